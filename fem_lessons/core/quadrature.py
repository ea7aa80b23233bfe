"""Gauss rules: an integral as a weighted sum of values."""

from functools import cache

import numpy as np

from .arrays import Array, frozen


@cache
def gauss(count: int) -> tuple[Array, Array]:
    """Return the points and weights on −1 ≤ ξ ≤ 1 that integrate polynomials of degree 2·count − 1 exactly."""
    points, weights = np.polynomial.legendre.leggauss(count)
    return frozen(points), frozen(weights)
