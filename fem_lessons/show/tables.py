"""Tables of results, as they are printed."""

from typing import Any

import numpy as np

from ..common.table import Table
from ..files.results import extremes as extremes_of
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
        if values.ndim > 2:
            values = values.reshape(len(rows), -1, 2)[:, 0]  # of a history, the first element
            name = f"{name} of element 0"
        if values.ndim == 1:
            columns[name] = values
        else:
            columns |= {f"{name} at start": values[:, 0], f"{name} at end": values[:, 1]}
    return table(columns) if whole else shortened(table(columns))


def extremes(result: Any, corner: str = "") -> Grid:
    """Return the smallest and the largest of each quantity along the members."""
    found = extremes_of(result)
    return table({corner: list(found), **{end: [pair[end] for pair in found.values()] for end in ("min", "max")}})
