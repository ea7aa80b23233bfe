"""A small table of results."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from ..core import Array, frozen, listing
from . import hooks


class Table(Mapping[str, Array]):
    """Named columns with one row per node or per element: `table.ux[2]` or `table["ux"][2]`."""

    def __init__(self, noun: str, columns: Mapping[str, Array], rows: Array | None = None) -> None:
        self._noun = noun
        self._columns = {name: frozen(np.array(values)) for name, values in columns.items()}
        self._rows = np.arange(len(next(iter(columns.values())))) if rows is None else rows  # those worth printing

    def __getitem__(self, name: str) -> Array:
        return self._columns[name]

    def __getattr__(self, name: str) -> Array:
        if name not in self.__dict__.get("_columns", {}):
            raise AttributeError(f"This table has no {name!r}. It has {listing([*self.__dict__.get('_columns', {})])}.")
        return self._columns[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    def __repr__(self) -> str:
        return str(hooks.call("tabulate", self))

    def _repr_mimebundle_(self, **_: Any) -> Any:
        return hooks.call("tabulate", self)._repr_mimebundle_()
