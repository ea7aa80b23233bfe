"""The array type, and two small things done to arrays everywhere."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def frozen(values: Array) -> Array:
    """Return the array, made read-only: models and results never change."""
    values.flags.writeable = False
    return values


def without_noise(values: Array, size: Array | float) -> Array:
    """Return values with 0 where they are only the round-off of a sum of terms of this size."""
    return np.where(abs(values) <= 1e-14 * size, 0.0, values)
