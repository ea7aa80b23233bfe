"""Members in the plane: from their own axes to the global ones."""

import numpy as np

from ..core import Array
from .space import local_axes, transformation, usual_up


def rotation(direction: Array, per_node: int) -> Array:
    """Return T of d_local = T·d. `direction` is (element, 2) with cos α and sin α. A node has u, v and perhaps θ.

    The bars of a space truss have three direction cosines, and u, v and w at a node.
    """
    if direction.shape[1] == 3:
        return transformation(local_axes(direction, usual_up(direction)), vectors=2)
    c, s = direction.T
    T = np.tile(np.eye(2 * per_node), (len(c), 1, 1))
    for u in 0, per_node:
        v = u + 1
        T[:, u, u] = c
        T[:, u, v] = s
        T[:, v, u] = -s
        T[:, v, v] = c
    return T


def combined(along: Array, across: Array) -> Array:
    """Interleave the matrices or vectors for u with those for v (and θ), node by node."""
    size = along.shape[1] + across.shape[1]
    axial, transverse = places_of(size)
    if along.ndim == 2:
        whole = np.zeros((len(along), size))
        whole[:, axial] = along
        whole[:, transverse] = across
    else:
        whole = np.zeros((len(along), size, size))
        whole[:, axial[:, None], axial] = along
        whole[:, transverse[:, None], transverse] = across
    return whole


def places_of(size: int) -> tuple[Array, Array]:
    """Return where the degrees of freedom along and across a member stand among all of its own."""
    along = np.array([0, size // 2])
    return along, np.delete(np.arange(size), along)
