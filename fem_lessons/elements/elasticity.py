"""Hooke's law, and what is read from a stress [σxx, σyy, σzz, σyz, σzx, σxy]."""

import numpy as np

from ..core import Array
from .continuum import IN_A_RING, IN_PLANE, NORMAL

# The places of each state's own strains and stresses among all six.
COMPONENTS = {"stress": IN_PLANE, "strain": IN_PLANE, "axisymmetric": IN_A_RING, "solid": list(range(6))}


def hooke(E: Array, nu: Array, state: str) -> Array:
    """Return D of σ = D·ε in one of the states above: λ for a change of volume, and μ for shear."""
    mu = E / (2 * (1 + nu))
    lame = E * nu / (1 - nu**2) if state == "stress" else E * nu / ((1 + nu) * (1 - 2 * nu))
    normal = NORMAL[COMPONENTS[state]]
    return lame[..., None, None] * np.outer(normal, normal) + mu[..., None, None] * np.diag(1 + normal)


def principal(stress: Array) -> Array:
    """Return σ₁ ≥ σ₂ ≥ σ₃."""
    places = np.array([[0, 5, 4], [5, 1, 3], [4, 3, 2]])
    tensor = stress[..., places]
    return np.linalg.eigvalsh(tensor)[..., ::-1]


def deviator(stress: Array) -> Array:
    return stress - (stress @ NORMAL / 3)[..., None] * NORMAL


def von_mises(stress: Array) -> Array:
    """Return σₑ = √(3·J₂). Each shear stress stands twice in the tensor."""
    return np.sqrt(1.5 * deviator(stress) ** 2 @ (2 - NORMAL))


def measures(stress: Array, dimension: int) -> dict[str, Array]:
    """Return the named components and measures of stresses [σxx, σyy, σzz, σyz, σzx, σxy]."""
    sxx, syy, szz, syz, szx, sxy = (stress[..., i] for i in range(6))
    if dimension == 2:
        named = {"sxx": sxx, "syy": syy, "sxy": sxy, "szz": szz}
        centre = (sxx + syy) / 2  # of Mohr's circle, which gives the two principal stresses in the plane
        radius = np.hypot((sxx - syy) / 2, sxy)
        extremes = {"s1": centre + radius, "s2": centre - radius}
    else:
        named = {"sxx": sxx, "syy": syy, "szz": szz, "syz": syz, "szx": szx, "sxy": sxy}
        s1, s2, s3 = np.moveaxis(principal(stress), -1, 0)
        extremes = {"s1": s1, "s2": s2, "s3": s3}
    return named | {"von_mises": von_mises(stress)} | extremes
