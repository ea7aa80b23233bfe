"""Making new elements out of old ones: smaller, of higher order, or of another shape."""

from itertools import permutations

import numpy as np

from .arrays import Array
from .cells import Cell


def pattern(cell: Cell, into: Cell, parts: int) -> Array:
    """Return the master coordinates of the nodes of each new element inside an old one, (new element, node, ξ)."""
    d = cell.dimension
    origins = np.indices((parts,) * d).reshape(d, -1).T[:, None]
    if into.simplex:  # a walk along the edges of a cube, one direction after another, outlines a simplex
        walks = [
            np.cumsum(np.vstack([np.zeros(d), np.eye(d)[list(order)]]), axis=0) for order in permutations(range(d))
        ]
        corners = np.concatenate([origins + walk for walk in walks]) / parts
    else:
        corners = (origins + (into.linear.nodes + 1) / 2) / parts
    if cell.simplex:  # those with x ≥ y ≥ z fill a simplex, which is sheared onto the master
        corners = corners[(np.diff(corners.mean(axis=1), axis=1) < 0).all(axis=1)]
        corners[..., :-1] -= corners[..., 1:].copy()
    else:
        corners = 2 * corners - 1
    if into.simplex:
        inverted = np.linalg.det(corners[:, 1:] - corners[:, :1]) < 0
        # Only this swap keeps a tetrahedron's inner diagonal, so that refining again makes no slivers.
        corners[inverted] = corners[inverted][:, [2, 1, 0, 3] if d == 3 else into.linear.mirrored]
    return into.linear.N(into.nodes) @ corners


def fingerprints(cell: Cell, elements: Array, xi: Array, parts: int, marks: Array) -> Array:
    """Return a number for each new node that neighbours agree on: the corners' `marks`, mixed as they are interpolated."""
    weights = np.rint(cell.linear.N(xi) * (2 * parts) ** 3).astype(np.uint64)
    return np.einsum("snc,ec->esn", weights, marks[elements[:, : weights.shape[-1]]]).reshape(-1, xi.shape[1])
