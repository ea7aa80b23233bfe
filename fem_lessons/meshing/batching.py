"""Sorting the elements that a learner lists into batches of one kind, each the right way round."""

from collections.abc import Sequence

import numpy as np

from ..common import checks
from ..core import Array, ModelError, listing, mapping
from ..core.cells import BY_SHAPE
from .connectivity import node_lists
from .region import Batch


def batches_of(nodes: Array, elements: Sequence[object], first: int) -> list[Batch]:
    """Return the elements by kind, with their nodes counted from 0. They were typed counting from `first`."""
    dimension = nodes.shape[1]
    shape: tuple[int, ...] = elements.shape if isinstance(elements, np.ndarray) else ()
    alike = len(shape) == 2
    if alike:
        counts = np.full(len(elements), shape[1])
    else:
        counts = np.array([len(row) if checks.is_list(row) else 0 for row in elements])
    batches = []
    for count in np.flatnonzero(np.bincount(counts)).tolist():
        numbers = np.flatnonzero(counts == count)
        if (dimension, count) not in BY_SHAPE:
            known = listing([n for d, n in sorted(BY_SHAPE) if d == dimension])
            raise ModelError(f"Element {numbers[0] + first} has {count} nodes. Elements in {dimension}D have {known}.")
        rows = elements if alike else [elements[e] for e in numbers.tolist()]
        lists = node_lists(rows, len(nodes), "Element", first, numbers).copy()
        batches.append(_oriented(Batch(BY_SHAPE[dimension, count], numbers, lists), nodes, first))
    return batches


def _oriented(batch: Batch, nodes: Array, first: int) -> Batch:
    """Turn clockwise elements round, and refuse those that have no way round."""
    cell = batch.cell
    X = np.asfortranarray(nodes.take(batch.nodes, axis=0))  # quicker to reduce
    probes = cell.nodes if cell.name == "Q4" else np.vstack([cell.nodes, cell.rule()[0]])  # a Q4's det J is linear
    det = mapping.determinant(mapping.jacobian(cell, X, probes))
    size = det.mean(axis=1)
    clockwise = size < 0
    tiny = 1e-10 * abs(X - X[:, :1]).max(axis=(1, 2)) ** cell.dimension
    crossed = (det * np.where(clockwise, -1, 1)[:, None]).min(axis=1) < -tiny
    bad = crossed | (abs(size) <= tiny)
    if bad.any():
        row = np.argmax(bad)
        element = batch.numbers[row] + first
        flat = "has no area" if cell.dimension == 2 else "has no volume"
        fault = "crosses itself or is dented inward" if crossed[row] else flat
        cure = f"List the corners of element {element} in order round it, and check their coordinates."
        if cell.dimension == 3 and cell.order == 2:
            ends = ", ".join(f"{a + 1}–{b + 1}" for a, b, _ in sorted(cell.edges.tolist(), key=lambda edge: edge[2]))
            cure += f" The other nodes follow in Gmsh's order, and must lie near the middles of the edges {ends}."
        raise ModelError(f"Element {element}, on nodes {listing(batch.nodes[row] + first, 9)}, {fault}. {cure}")
    batch.nodes[clockwise] = batch.nodes[clockwise][:, cell.mirrored]
    return batch
