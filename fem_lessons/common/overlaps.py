"""Refusing a mesh whose elements overlap, or would leave a gap, and warning of one that is not joined."""

from typing import Any

import numpy as np

from ..core import Array, ModelError, listing
from ..core.cells import Cell
from . import seams


def check_neighbours(mesh: Any, joined: bool = False) -> None:
    _check_twins(mesh)
    directions = [_directions(batch.cell, mesh._marks[batch.nodes.T]) for batch in mesh._batches]
    _check_folds(mesh, directions)
    _check_middle_nodes(mesh)
    if not joined and len(mesh.elements) > 1:
        seams.warn_if_unjoined(mesh.nodes, _boundary(mesh, directions))


def _repeated(keys: Array) -> list[Array]:
    """Return a mask of some equal keys, in a list that is empty if all differ."""
    ordered = np.sort(keys)
    return [keys == key for key in ordered[1:][ordered[1:] == ordered[:-1]][:1]]


def _check_twins(mesh: Any) -> None:
    for _, numbers, nodes in mesh._batches:
        for same in _repeated(mesh._key(nodes)):
            raise ModelError(f"Elements {listing(numbers[same])} have the same nodes. Keep one of them.")


def _directions(cell: Cell, marks: Array) -> tuple[Array, Array]:
    """Return a number for each (side, element) as its element passes it, and another for the opposite direction."""
    faces = cell.linear.faces.T
    steps = list(zip(faces, np.roll(faces, -1, axis=0), strict=True)) if cell.dimension == 3 else [faces]
    # A number for each step from node a to node b, unlike that from b to a.
    onward = np.sum([marks[a] * marks[b].byteswap() for a, b in steps], axis=0)
    back = np.sum([marks[b] * marks[a].byteswap() for a, b in steps], axis=0)
    return onward, back


def _boundary(mesh: Any, directions: list[tuple[Array, Array]]) -> list[seams.Sides]:
    """Return the edges or faces that have one element. This is much quicker than sorting them all."""
    # A side that is passed in both directions cancels, so only the nodes of the boundary keep a balance.
    balance = np.zeros(len(mesh.nodes), dtype=np.uint64)
    for (cell, _, nodes), (onward, back) in zip(mesh._batches, directions, strict=True):
        difference = onward - back
        for corner in range(len(cell.linear.nodes)):
            meeting = (cell.linear.faces == corner).any(axis=1)
            np.add.at(balance, nodes[:, corner], difference[meeting].sum(axis=0))
    outer = balance != 0
    candidates = []
    for (cell, _, nodes), (onward, back) in zip(mesh._batches, directions, strict=True):
        side, element = np.nonzero(outer[nodes.T][cell.linear.faces].all(axis=1))
        candidates.append((side, element, onward[side, element], back[side, element]))
    passed = np.sort(np.concatenate([onward for _, _, onward, _ in candidates]))
    boundary = []
    for (cell, numbers, nodes), (side, element, _, back) in zip(mesh._batches, candidates, strict=True):
        alone = passed.take(np.searchsorted(passed, back), mode="clip") != back
        owners = element[alone]
        faces = nodes[owners[:, None], cell.faces[side[alone]]]
        if len(faces):
            boundary.append(seams.Sides(cell, faces, numbers[owners], nodes[owners]))
    return boundary


def _check_folds(mesh: Any, directions: list[tuple[Array, Array]]) -> None:
    """Neighbours pass their common edge or face in opposite directions, unless they lie on the same side of it."""
    keys, owners = [], []
    for batch, (onward, back) in zip(mesh._batches, directions, strict=True):
        directed = onward != back  # a side that has collapsed has no direction
        keys.append(onward[directed])
        owners.append(np.broadcast_to(batch.numbers, onward.shape)[directed])
    for same in _repeated(np.concatenate(keys)):
        both = listing(np.sort(np.concatenate(owners)[same]))
        raise ModelError(f"Elements {both} overlap: the mesh is folded there. Check the coordinates of their nodes.")


def _check_middle_nodes(mesh: Any) -> None:
    if len({batch.cell.order for batch in mesh._batches}) == 1:
        return
    linear, quadratic = (
        np.vstack([b.nodes[:, b.cell.faces[:, :2]].reshape(-1, 2) for b in mesh._batches if b.cell.order == order])
        for order in (1, 2)
    )
    for edge in linear[np.isin(mesh._key(linear), mesh._key(quadratic), kind="sort")][:1]:
        fault = "has a middle node in one element and none in its neighbour, so a gap would open"
        raise ModelError(f"The edge between nodes {listing(edge)} {fault}. Make both linear, or both quadratic.")
