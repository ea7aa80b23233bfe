"""The weak form of a·y″ + b·y′ + c·y = f."""

from ..core import Array


def stiffness(N: Array, B: Array, a: Array, da: Array, b: Array, c: Array, dx: Array) -> Array:
    """Return kᵉ = ∫ Bᵀ·a·B + Nᵀ·(a′ − b)·B − Nᵀ·c·N dx. N and B are (piece, point, dof), the rest (piece, point)."""
    a_dx = (a * dx)[..., None]
    drift_dx = ((da - b) * dx)[..., None]
    c_dx = (c * dx)[..., None]
    return (B * a_dx + N * drift_dx).mT @ B - (N * c_dx).mT @ N
