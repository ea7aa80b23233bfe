"""Tables whose entries are formulas."""

from collections.abc import Mapping, Sequence

import numpy as np
import sympy

from ..common.table import Table
from ..core import Array
from ..show.vocabulary.views import Grid
from .writing import text


class Formulas(Table):
    """Named columns of formulas, with one row per node or per element."""

    def __init__(
        self,
        noun: str,
        columns: Mapping[str, Array | Sequence[object]],
        loads: set[sympy.Symbol],
        rows: Array | None,
        first: int,
    ) -> None:
        super().__init__(noun, {name: np.array(values, dtype=object) for name, values in columns.items()}, rows, first)
        self._loads = loads

    def grid(self) -> Grid:
        """Return the table as it is shown."""
        columns: dict[str, Array] = {}
        for name, values in self.items():
            if values.ndim == 1:
                columns[name] = values
            else:
                columns[f"{name} at start"] = values[:, 0]
                columns[f"{name} at end"] = values[:, -1]
        rows = []
        for row in self.rows:
            entries = [text(values[row], self._loads) for values in columns.values()]
            rows.append([str(row + self.first), *entries])
        return Grid([self.noun, *columns], rows)

    def __repr__(self) -> str:
        return repr(self.grid())

    def _repr_mimebundle_(self, **_: object) -> object:
        return self.grid()._repr_mimebundle_()
