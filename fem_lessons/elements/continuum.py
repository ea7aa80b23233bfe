"""Plane and solid elements. Strains are [εxx, εyy, γxy], or in full [εxx, εyy, εzz, γyz, γzx, γxy].

A body of revolution has four, [εxx, εyy, εzz, γxy]: radial, axial, hoop and shear.
"""

import numpy as np

from ..core import Array

PAIRS = {
    3: [(0, 0), (1, 1), (0, 1)],
    4: [(0, 0), (1, 1), (2, 2), (0, 1)],
    6: [(0, 0), (1, 1), (2, 2), (1, 2), (2, 0), (0, 1)],
}
IN_PLANE = [0, 1, 5]  # the places of the plane's three among the six
IN_A_RING = [0, 1, 2, 5]
HOOP = 2
NORMAL = np.array([1.0, 1, 1, 0, 0, 0])


def strain_matrix(gradients: Array, strains: int) -> Array:
    """Return B of ε = B·d, (element, point, strain, dof), from ∂N/∂x, (element, point, direction, node)."""
    *batch, dimension, nodes = gradients.shape
    B = np.zeros((*batch, strains, nodes, dimension))
    for row, (i, j) in enumerate(PAIRS[strains]):
        if max(i, j) < dimension:
            B[..., row, :, i], B[..., row, :, j] = gradients[..., j, :], gradients[..., i, :]
    return B.reshape(*batch, strains, -1)


def hoop_row(N: Array, gradients: Array, r: Array, on_axis: Array) -> Array:
    """Return the row of B for the hoop strain u/r. On the axis that is 0/0, whose limit is ∂u/∂r."""
    over_r = N / np.where(on_axis, 1, r)[..., None]
    row = np.zeros((*over_r.shape, 2))
    row[..., 0] = np.where(on_axis[..., None], gradients[..., 0, :], over_r)
    return row.reshape(*r.shape, -1)


def mean_dilatation(B: Array, dV: Array, xi: Array, linear: bool) -> Array:
    """Return B̄, whose change of volume is the element's mean: so few constraints do not lock it.

    A Q8, Q9 or Hex20 can afford the best `linear` fit over its points `xi`, which it needs to bend correctly.
    """
    swelling, P = NORMAL @ B, np.c_[np.ones(len(xi)), xi] if linear else np.ones((len(xi), 1))
    weighted = P.T * dV[:, None, :]
    fitted = P @ np.linalg.solve(weighted @ P, weighted @ swelling)
    return B + NORMAL[:, None] * (fitted - swelling)[..., None, :] / 3


def stiffness(B: Array, D: Array, dV: Array) -> Array:
    """Return kᵉ = ∫ Bᵀ·D·B dV. dV is (element, point). Stacking the points turns the sum into one product."""
    stacked = (len(B), -1, B.shape[-1])
    return B.reshape(stacked).mT @ (D * dV[..., None, None] @ B).reshape(stacked)


def internal_forces(B: Array, stress: Array, dV: Array) -> Array:
    """Return ∫ Bᵀ·σ dV."""
    return np.einsum("epsd,eps->ed", B, stress * dV[..., None])


def load(N: Array, force: Array) -> Array:
    """Return fᵉ = Σ Nᵀ·force. N is (point, node), and the force at each point (element, point, direction)."""
    return (N.mT @ force).reshape(len(force), -1)


def mass(N: Array, dm: Array) -> Array:
    """Return ∫ Nᵀ·N dm, the mass matrix in one direction."""
    return (N.mT * dm[:, None, :]) @ N
