"""Mindlin's plate. A node has w, θx and θy, and a fibre through the thickness leans by βx = −θy and βy = θx.

Curvatures are κ = [∂βx/∂x, ∂βy/∂y, ∂βx/∂y + ∂βy/∂x], and shear strains γ = [∂w/∂x − βx, ∂w/∂y − βy].
"""

import numpy as np

from ..core import Array

W, THETA_X, THETA_Y = range(3)
SHEAR_FACTOR = 5 / 6
TYING_POINTS = np.array([(0.0, -1), (0, 1), (-1, 0), (1, 0)])  # the middles of the bottom, top, left and right edges


def curvature_matrix(gradients: Array) -> Array:
    """Return B of κ = B·d, (element, point, 3, dof), from ∂N/∂x, (element, point, direction, node)."""
    by_x = gradients[..., 0, :]
    by_y = gradients[..., 1, :]
    B = np.zeros((*by_x.shape[:-1], 3, by_x.shape[-1], 3))
    B[..., 0, :, THETA_Y] = -by_x
    B[..., 1, :, THETA_X] = by_y
    B[..., 2, :, THETA_Y] = -by_y
    B[..., 2, :, THETA_X] = by_x
    return B.reshape(*B.shape[:-2], -1)


def shear_matrix(N: Array, gradients: Array) -> Array:
    """Return B of γ = B·d, (element, point, 2, dof), just as the shape functions give it."""
    B = np.zeros((*gradients.shape, 3))
    B[..., W] = gradients
    B[..., 0, :, THETA_Y] = N
    B[..., 1, :, THETA_X] = -N
    return B.reshape(*B.shape[:-2], -1)


def tied_shear_matrix(tied: Array, J: Array, xi: Array) -> Array:
    """Return the B of MITC4 at master points: the shear along each edge is read at its middle, and blended across.

    `tied` is J·B at the `TYING_POINTS`, whose rows are the shear strains along ξ and along η. `J` is at the points.
    """
    across = xi[:, 0, None]
    up = xi[:, 1, None]
    along_xi = (1 - up) / 2 * tied[:, None, 0, 0] + (1 + up) / 2 * tied[:, None, 1, 0]
    along_eta = (1 - across) / 2 * tied[:, None, 2, 1] + (1 + across) / 2 * tied[:, None, 3, 1]
    return np.linalg.inv(J) @ np.stack([along_xi, along_eta], axis=-2)


def shear_rigidity(E: Array, nu: Array, thickness: Array) -> Array:
    """Return k·G·t."""
    return SHEAR_FACTOR * E / (2 * (1 + nu)) * thickness


def principal(mxx: Array, myy: Array, mxy: Array) -> tuple[Array, Array]:
    """Return the greatest and the least bending moment in any direction, from Mohr's circle."""
    centre = (mxx + myy) / 2
    radius = np.hypot((mxx - myy) / 2, mxy)
    return centre + radius, centre - radius
