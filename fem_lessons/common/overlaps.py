"""Refusing a mesh whose elements overlap, or would leave a gap."""

from typing import Any

import numpy as np

from ..core import Array, ModelError, listing


def check_neighbours(mesh: Any) -> None:
    _check_twins(mesh)
    _check_folds(mesh)
    _check_middle_nodes(mesh)


def _repeated(keys: Array) -> list[Array]:
    """Return a mask of some equal keys, in a list that is empty if all differ."""
    ordered = np.sort(keys)
    return [keys == key for key in ordered[1:][ordered[1:] == ordered[:-1]][:1]]


def _check_twins(mesh: Any) -> None:
    for _, numbers, nodes in mesh._batches:
        for same in _repeated(mesh._key(nodes)):
            raise ModelError(f"Elements {listing(numbers[same])} have the same nodes. Keep one of them.")


def _check_folds(mesh: Any) -> None:
    """Neighbours pass their common edge or face in opposite directions, unless they lie on the same side of it."""
    keys, owners = [], []
    for cell, numbers, nodes in mesh._batches:
        faces, marks = cell.linear.faces.T, mesh._marks[nodes.T]
        steps = list(zip(faces, np.roll(faces, -1, axis=0), strict=True)) if cell.dimension == 3 else [faces]
        # A number for each step from node a to node b, unlike that from b to a.
        onward = np.sum([marks[a] * marks[b].byteswap() for a, b in steps], axis=0).ravel()
        back = np.sum([marks[b] * marks[a].byteswap() for a, b in steps], axis=0).ravel()
        keys.append(onward[onward != back])  # a side that has collapsed has no direction
        owners.append(np.tile(numbers, faces.shape[1])[onward != back])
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
