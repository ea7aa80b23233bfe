"""Tables of results, as they are printed."""

from typing import Any

import numpy as np

from ..common.table import Table
from .numbers import cleaned
from .views import Grid
from .working import MOST_ROWS, shortened, table


def tabulate(results: Table, whole: bool = False) -> Grid:
    rows = results._rows
    if len(rows) > MOST_ROWS and not whole:
        rows = np.r_[rows[:MOST_ROWS], rows[-MOST_ROWS:]]  # enough to cut the middle out of
    columns: dict[str, Any] = {results._noun: [str(row) for row in rows]}
    size = abs(results["von_mises"]).max() if "von_mises" in results else None
    for name, values in results.items():
        values = cleaned(values, size)[rows]
        values = (
            values.reshape(len(rows), -1, 2)[:, 0] if values.ndim > 2 else values
        )  # of a history, the first element
        columns |= (
            {name: values} if values.ndim == 1 else {f"{name} at start": values[:, 0], f"{name} at end": values[:, 1]}
        )
    return table(columns) if whole else shortened(table(columns))
