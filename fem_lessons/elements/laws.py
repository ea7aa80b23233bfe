"""Stress–strain laws of bars, with their tangents dσ/dε."""

from collections.abc import Callable

import numpy as np

from ..core import Array

# A law that starts vertically turns the round-off in a strain into a real stress: (10⁻¹⁶)^0.1 is 0.025.
# So up to this share of the largest strain, such a law follows its chord.
STRAIGHT = 1e-11


def power(strain: Array, E: Array, p: float) -> tuple[Array, Array]:
    """Return σ = E·εᵖ, mirrored in compression, and its tangent."""
    size = abs(strain)
    if p >= 1:
        return E * np.sign(strain) * size**p, p * E * size ** (p - 1)
    edge = _end_of_chord(strain)
    secant = E * np.maximum(size, edge) ** (p - 1)
    return secant * strain, np.where(size < edge, secant, p * secant)


def given(law: Callable[[Array], Array], strain: Array) -> tuple[Array, Array]:
    """Return the stress of any function σ(ε), and its tangent."""
    stress = law(strain)
    tangent = slope(law, strain)
    size = abs(strain)
    small = size <= 1e-7 * size.max()  # here the differences of `slope` reach across zero, or nearly
    if not small.any():
        return stress, tangent
    edge = _end_of_chord(strain)
    reach = np.where(strain < 0, -1, 1) * np.maximum(size, edge)
    reach = np.where(np.isfinite(law(reach)), reach, -reach)  # a law may be meant for one sign alone
    at_zero = law(np.zeros(strain.shape))
    secant = (law(reach) - at_zero) / reach
    close_up = (law(1.001 * reach) - law(reach)) / (0.001 * reach)
    wider = (law(1000 * reach) - at_zero) / (1000 * reach)
    vertical = (abs(secant) > 1.01 * abs(wider)) & (size.max() > 0)
    steep = small & (vertical | ~np.isfinite(tangent))
    on_chord = steep & (size < edge)
    stress = np.where(on_chord, at_zero + secant * strain, stress)
    tangent = np.where(steep, close_up, tangent)
    return stress, np.where(on_chord, secant, tangent)


def slope(function: Callable[[Array], Array], at: Array) -> Array:
    """Return the derivative of a function by central differences."""
    least = 1e-3 * abs(at).max()
    if least == 0:
        least = 1e-4
    step = 1e-5 * np.maximum(abs(at), least)
    return (function(at + step) - function(at - step)) / (2 * step)


def _end_of_chord(strain: Array) -> float:
    edge = STRAIGHT * abs(strain).max()
    return 1e-14 if edge == 0 else edge
