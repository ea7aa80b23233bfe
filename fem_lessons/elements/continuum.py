"""Plane and solid elements. Strains are [εxx, εyy, γxy], or in full [εxx, εyy, εzz, γyz, γzx, γxy]."""

import numpy as np

from ..core import Array

PAIRS = {3: [(0, 0), (1, 1), (0, 1)], 6: [(0, 0), (1, 1), (2, 2), (1, 2), (2, 0), (0, 1)]}
IN_PLANE = [0, 1, 5]  # the places of the plane's three among the six
NORMAL = np.array([1.0, 1, 1, 0, 0, 0])


def strain_matrix(gradients: Array, strains: int) -> Array:
    """Return B of ε = B·d, (element, point, strain, dof), from ∂N/∂x, (element, point, direction, node)."""
    *batch, dimension, nodes = gradients.shape
    B = np.zeros((*batch, strains, nodes, dimension))
    for row, (i, j) in enumerate(PAIRS[strains]):
        if max(i, j) < dimension:
            B[..., row, :, i], B[..., row, :, j] = gradients[..., j, :], gradients[..., i, :]
    return B.reshape(*batch, strains, -1)


def mean_dilatation(B: Array, dV: Array) -> Array:
    """Return B̄, whose change of volume is the element's mean: one constraint for each element, so it does not lock."""
    swelling = NORMAL @ B
    mean = (swelling * dV[..., None]).sum(axis=1, keepdims=True) / dV.sum(axis=1)[:, None, None]
    return B + NORMAL[:, None] * (mean - swelling)[..., None, :] / 3


def stiffness(B: Array, D: Array, dV: Array) -> Array:
    """Return kᵉ = ∫ Bᵀ·D·B dV. dV is (element, point). Stacking the points turns the sum into one product."""
    stacked = (len(B), -1, B.shape[-1])
    return B.reshape(stacked).mT @ (D * dV[..., None, None] @ B).reshape(stacked)


def internal_forces(B: Array, stress: Array, dV: Array) -> Array:
    """Return ∫ Bᵀ·σ dV."""
    return np.einsum("epsd,eps->ed", B, stress * dV[..., None])


def load(N: Array, force: Array) -> Array:
    """Return fᵉ = Σ Nᵀ·force. N is (point, node), and the force at each point (element, point, direction)."""
    return (N.T @ force).reshape(len(force), -1)


def mass(N: Array, dm: Array, dimension: int) -> Array:
    """Return mᵉ = ∫ Nᵀ·N dm, the same in each direction."""
    return np.kron((N.T * dm[:, None, :]) @ N, np.eye(dimension))
