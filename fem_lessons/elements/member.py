"""The integrals that every line element is made of, piece by piece.

Shape functions N and their derivatives B are (piece, point, dof). Everything else is (piece, point).
"""

import numpy as np

from ..core import Array, without_noise


def stiffness(B: Array, rigidity: Array, dx: Array) -> Array:
    """Return kᵉ = ∫ Bᵀ·rigidity·B dx. The rigidity is EA for a bar and EI for a beam. With N and ρA this is the mass."""
    k = (B * (rigidity * dx)[..., None]).mT @ B
    root = np.sqrt(abs(k.diagonal(axis1=1, axis2=2)))
    return without_noise((k + k.mT) / 2, root[:, :, None] * root[:, None, :])


def load(N: Array, q: Array, dx: Array) -> Array:
    """Return fᵉ = ∫ Nᵀ·q dx."""
    return ((q * dx)[:, None, :] @ N)[:, 0]


def lumped(m: Array, moves: Array) -> Array:
    """Share each element's mass among the degrees of freedom that `moves` marks, in proportion to their diagonal."""
    total = np.einsum("ei,eij,ej->e", moves, m, moves)
    diagonal = np.where(moves, m.diagonal(axis1=1, axis2=2), 0.0)
    shares = diagonal.sum(axis=1)
    mass_per_share = total / np.where(shares > 0, shares, 1)
    masses = diagonal * mass_per_share[:, None]
    return masses[:, :, None] * np.eye(m.shape[1])
