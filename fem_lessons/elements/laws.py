"""Stress–strain laws of bars, with their tangents dσ/dε."""

from collections.abc import Callable

import numpy as np

from ..core import Array


def power(strain: Array, E: Array, p: float) -> tuple[Array, Array]:
    """Return σ = E·εᵖ, mirrored in compression, and its tangent."""
    size = np.maximum(abs(strain), 1e-14) if p < 1 else abs(strain)  # below 1 the tangent at zero is infinite
    return E * np.sign(strain) * abs(strain) ** p, p * E * size ** (p - 1)


def slope(function: Callable[[Array], Array], at: Array) -> Array:
    """Return the derivative of a function by central differences."""
    step = 1e-5 * np.maximum(abs(at), 1e-3 * abs(at).max() or 1e-4)
    return (function(at + step) - function(at - step)) / (2 * step)
