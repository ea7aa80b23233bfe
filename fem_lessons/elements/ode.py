"""The weak form of a·y″ + b·y′ + c·y = f."""

from ..core import Array


def stiffness(N: Array, B: Array, a: Array, da: Array, b: Array, c: Array, dx: Array) -> Array:
    """Return kᵉ = ∫ Bᵀ·a·B + Nᵀ·(a′ − b)·B − Nᵀ·c·N dx. N and B are (piece, point, dof), the rest (piece, point)."""
    a, drift, c = ((factor * dx)[..., None] for factor in (a, da - b, c))
    return (B * a + N * drift).mT @ B - (N * c).mT @ N
