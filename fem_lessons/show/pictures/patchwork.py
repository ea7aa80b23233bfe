"""A mesh cut into small triangles, over each of which a field can be drawn as linear."""

from functools import cache
from typing import NamedTuple

import numpy as np

from ...core import Array
from ...core.cells import CELLS, Cell
from ...meshing.region import Batch
from ...meshing.subdivision import pattern


class Cut(NamedTuple):
    """The master points `xi` that cut a cell into triangles, its shape functions there, and each triangle's points."""

    xi: Array
    N: Array
    corners: Array

    def by_triangle(self, values: Array) -> Array:
        """Return values at the master points, (element, point, …), as (triangle, corner, …)."""
        return values[:, self.corners.ravel()].reshape(-1, 3, *values.shape[2:])


def cut_of(batch: Batch, count: float) -> Cut:
    """Return a cut that shows the curves of elements in a mesh of so many."""
    cell = batch.cell
    if cell.name == "T3":
        return _cut(cell, 1)
    return _cut(cell, int(np.clip(np.sqrt(500 / count), cell.order if count < 5000 else 1, 8)))


@cache
def _cut(cell: Cell, parts: int) -> Cut:
    xi, corners = np.unique(pattern(cell, CELLS["T3"], parts).reshape(-1, 2).round(12), axis=0, return_inverse=True)
    return Cut(xi, cell.N(xi), corners)
