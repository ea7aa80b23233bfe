"""Members in space: their own axes, and the way from these to the global ones."""

import numpy as np

from ..core import Array, without_noise

PARALLEL = 1e-6  # the sine of an angle below which two directions count as one


def usual_up(x: Array) -> Array:
    """Return the global y for members along `x`. An upright one gets what it has in a plane frame: −x if it rises."""
    up = np.tile([0.0, 1.0, 0.0], (len(x), 1))
    upright = np.hypot(x[:, 0], x[:, 2]) < PARALLEL
    up[upright] = np.cross([0.0, 0.0, 1.0], x[upright])
    return up


def local_axes(x: Array, up: Array) -> Array:
    """Return the direction cosines Λ of each member: its rows are the unit vectors x′, y′ and z′.

    x′ runs along the member, z′ is square to both x′ and `up`, and y′ completes a right-handed set.
    """
    z = np.cross(x, up)
    z /= np.linalg.norm(z, axis=1, keepdims=True)
    y = np.cross(z, x)
    return without_noise(np.stack([x, y, z], axis=1), 1)


def transformation(axes: Array, vectors: int) -> Array:
    """Return T of d′ = T·d. It has Λ on its diagonal, once for each of the `vectors` of three that make up d."""
    T = np.zeros((len(axes), 3 * vectors, 3 * vectors))
    for start in range(0, 3 * vectors, 3):
        T[:, start : start + 3, start : start + 3] = axes
    return T
