"""Hooke's law, and what is read from a stress [σxx, σyy, σzz, σyz, σzx, σxy]."""

import numpy as np

from ..core import Array
from .continuum import IN_PLANE, NORMAL


def hooke(E: Array, nu: Array, state: str) -> Array:
    """Return D of σ = D·ε for plane "stress", plane "strain" or a "solid": λ for a change of volume, and μ for shear."""
    mu = E / (2 * (1 + nu))
    lame = E * nu / (1 - nu**2) if state == "stress" else E * nu / ((1 + nu) * (1 - 2 * nu))
    normal = NORMAL if state == "solid" else NORMAL[IN_PLANE]
    return lame[..., None, None] * np.outer(normal, normal) + mu[..., None, None] * np.diag(1 + normal)


def principal(stress: Array) -> Array:
    """Return σ₁ ≥ σ₂ ≥ σ₃."""
    return np.linalg.eigvalsh(stress[..., np.array([[0, 5, 4], [5, 1, 3], [4, 3, 2]])])[..., ::-1]


def deviator(stress: Array) -> Array:
    return stress - (stress @ NORMAL / 3)[..., None] * NORMAL


def von_mises(stress: Array) -> Array:
    """Return σₑ = √(3·J₂). Each shear stress stands twice in the tensor."""
    return np.sqrt(1.5 * deviator(stress) ** 2 @ (2 - NORMAL))


def measures(stress: Array, dimension: int) -> dict[str, Array]:
    """Return the named components and measures of stresses [σxx, σyy, σzz, σyz, σzx, σxy]."""
    names = ["sxx", "syy", "szz", "syz", "szx", "sxy"]
    named = {names[i]: stress[..., i] for i in ([0, 1, 5, 2] if dimension == 2 else range(6))}
    if dimension == 2:  # the two in the plane, from Mohr's circle
        centre, radius = (named["sxx"] + named["syy"]) / 2, np.hypot((named["sxx"] - named["syy"]) / 2, named["sxy"])
        extremes = {"s1": centre + radius, "s2": centre - radius}
    else:
        extremes = dict(zip(["s1", "s2", "s3"], np.moveaxis(principal(stress), -1, 0), strict=True))
    return named | {"von_mises": von_mises(stress)} | extremes
