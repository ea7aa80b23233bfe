"""A coarse grid laid over a mesh. Its hat functions describe the smooth part of any field on the mesh."""

from itertools import product

import numpy as np
from scipy import sparse

from .arrays import Array
from .linear import stacked

NODES_IN_A_CELL = 27
MOST_CELLS = {1: 20_000, 2: 20_000, 3: 1_500}  # by dimension, so that the coarse equations stay quick to factorise


def smooth_fields(points: Array, per_node: int) -> sparse.csr_array:
    """Return the hat functions' values at the points: a column for each grid point and each unknown of a node."""
    points = points - points.min(axis=0)
    dimension = points.shape[1]
    counts = _cell_counts(points)
    cell, within = _located(points, counts)
    columns = []
    values = []
    for corner in product((0, 1), repeat=dimension):
        columns.append(np.ravel_multi_index((cell + corner).T, counts + 1))
        values.append(np.where(corner, within, 1 - within).prod(axis=1))
    used, numbers = np.unique(np.column_stack(columns), return_inverse=True)
    hats = stacked(np.column_stack(values), numbers.reshape(len(points), -1).astype(np.int32), len(used))
    fields = sparse.csr_array(sparse.kron(hats, sparse.eye_array(per_node), format="csr"))
    fields.eliminate_zeros()
    return fields


def _cell_counts(points: Array) -> Array:
    """Return the number of cells along each axis. They are near to cubes, and only those with points in them count."""
    dimension = points.shape[1]
    extent = points.max(axis=0)
    wanted = np.clip(len(points) / NODES_IN_A_CELL, 1, MOST_CELLS[dimension])
    spacing = extent.max() / wanted ** (1 / dimension)
    for _ in range(6):
        counts = np.clip(np.round(extent / spacing), 1, 100_000).astype(np.int64)
        cell, _ = _located(points, counts)
        occupied = len(np.unique(np.ravel_multi_index(cell.T, counts)))
        if 0.75 * wanted < occupied < 1.25 * wanted:
            break
        spacing *= (occupied / wanted) ** (1 / dimension)
    return counts


def _located(points: Array, counts: Array) -> tuple[Array, Array]:
    """Return the cell of each point, and its place in that cell, from 0 to 1."""
    extent = points.max(axis=0)
    position = points * counts / np.where(extent > 0, extent, 1)
    cell = np.minimum(position.astype(np.int64), counts - 1)
    return cell, position - cell
