"""Shape functions of line elements, at points s that run from 0 to 1 along an element of length h.

Each returns the functions, or their derivative with respect to x, along a new last axis.
"""

import numpy as np

from .arrays import Array


def linear(s: Array, h: Array, derivative: int = 0) -> Array:
    """Return N₁ = 1 − s and N₂ = s."""
    return np.stack([1 - s, s] if derivative == 0 else [-1 / h + 0 * s, 1 / h + 0 * s], axis=-1)
