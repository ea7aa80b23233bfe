"""A small table of results."""

from collections.abc import Iterator, Mapping

import numpy as np

from ..core import Array, frozen, listing
from .display import Shown


class Table(Mapping[str, Array], Shown):
    """Named columns with one row per node or per element: `table.ux[2]` or `table["ux"][2]`.

    In print, the `noun` heads the row numbers, which count from `first`, and only the `rows` named appear.
    What is only round-off beside `scale` is then written as 0, even if the whole table is no more than that.
    """

    def __init__(
        self, noun: str, columns: Mapping[str, Array], rows: Array | None = None, first: int = 0, scale: float = 0
    ) -> None:
        self._columns = {name: frozen(np.array(values)) for name, values in columns.items()}
        count = len(next(iter(columns.values())))
        self.noun = noun
        self.rows = np.arange(count) if rows is None else rows
        self.first = first
        self.scale = scale

    def __getitem__(self, name: str) -> Array:
        return self._columns[name]

    def __getattr__(self, name: str) -> Array:
        columns: dict[str, Array] = vars(self).get("_columns", {})
        if name not in columns:
            raise AttributeError(f"This table has no {name!r}. It has {listing(list(columns))}.")
        return columns[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    def __repr__(self) -> str:
        from ..show.tables import tabulate

        return str(tabulate(self))
