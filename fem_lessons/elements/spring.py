"""The spring."""

import numpy as np

from ..core import Array


def stiffness(k: Array) -> Array:
    """Return kᵉ = k·[[1, −1], [−1, 1]]. k is (element,)."""
    return k[:, None, None] * np.array([[1, -1], [-1, 1]])
