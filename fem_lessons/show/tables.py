"""Tables of results, as they are printed."""

import numpy as np

from ..common.table import Table
from ..files.contents import extremes as extremes_of
from ..results.result import ForcesResult
from .round_off import RoundOff
from .vocabulary.numbers import cleaned
from .vocabulary.views import Grid
from .vocabulary.working import MOST_ROWS, shortened, table

_RELATIVES = [  # columns that share a unit
    ("ux", "uy", "uz"),
    ("fx", "fy", "fz"),
    ("N", "V"),
    ("qx", "qy", "qz"),
    ("vx", "vy", "vz"),
    ("tx", "ty"),
]


def tabulate(results: Table, whole: bool = False) -> Grid:
    rows = results.rows
    if len(rows) > MOST_ROWS and not whole:
        rows = np.r_[rows[:MOST_ROWS], rows[-MOST_ROWS:]]  # enough to cut the middle out of
    first = 0 if results.noun == "step" else results.first  # time steps always count from 0
    columns: dict[str, object] = {results.noun: [str(row + first) for row in rows]}
    for name, values in results.items():
        values = cleaned(cleaned(values, _size(results, name)), results.scale)[rows]
        if values.ndim > 2:
            values = values.reshape(len(rows), -1, 2)[:, 0]  # of a history, the first element
            name = f"{name} of element {results.first}"
        if values.ndim == 1:
            columns[name] = values
        else:
            columns |= {f"{name} at start": values[:, 0], f"{name} at end": values[:, 1]}
    return table(columns) if whole else shortened(table(columns))


def _size(results: Table, name: str) -> float | None:
    """Return the largest value beside which an entry of a column may be round-off, if not the column's own."""
    if "von_mises" in results:
        return abs(results["von_mises"]).max()
    for relatives in _RELATIVES:
        if name in relatives:
            return max(abs(results[other]).max() for other in relatives if other in results)
    return None


def extremes(result: ForcesResult, corner: str = "") -> Grid:
    """Return the smallest and the largest of each quantity along the members."""
    found = extremes_of(result)
    round_off = RoundOff(result)
    columns: dict[str, object] = {corner: list(found)}
    for end in "min", "max":
        columns[end] = [round_off.cleaned(name, np.array(pair[end])).item() for name, pair in found.items()]
    return table(columns)
