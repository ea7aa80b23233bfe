"""Members in the plane: from their own axes to the global ones."""

import numpy as np

from ..core import Array


def rotation(direction: Array, per_node: int) -> Array:
    """Return T of d_local = T·d. `direction` is (element, 2) with cos α and sin α. A node has u, v and perhaps θ."""
    c, s = direction.T
    T = np.tile(np.eye(2 * per_node), (len(c), 1, 1))
    for u in 0, per_node:
        T[:, u, u], T[:, u, u + 1], T[:, u + 1, u], T[:, u + 1, u + 1] = c, s, -s, c
    return T


def combined(along: Array, across: Array) -> Array:
    """Interleave the matrices or vectors for u with those for v (and θ), node by node."""
    size = along.shape[1] + across.shape[1]
    whole = np.zeros((len(along), *[size] * (along.ndim - 1)))
    for part, places in zip((along, across), places_of(size), strict=True):
        whole[np.ix_(np.arange(len(along)), *[places] * (along.ndim - 1))] = part
    return whole


def places_of(size: int) -> tuple[Array, Array]:
    """Return where the degrees of freedom along and across a member stand among all of its own."""
    along = np.array([0, size // 2])
    return along, np.delete(np.arange(size), along)
