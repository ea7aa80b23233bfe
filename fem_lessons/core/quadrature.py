"""Gauss rules: an integral as a weighted sum of values."""

import math
from functools import cache

import numpy as np

from .arrays import Array, frozen


@cache
def gauss(count: int) -> tuple[Array, Array]:
    """Return the points and weights on −1 ≤ ξ ≤ 1 that integrate polynomials of degree 2·count − 1 exactly."""
    points, weights = np.polynomial.legendre.leggauss(count)
    return frozen(points), frozen(weights)


@cache
def box_rule(dimension: int, count: int) -> tuple[Array, Array]:
    """Return the Gauss rule with `count` points in each direction of a square or a cube: (point, direction), (point,)."""
    grid = np.indices((count,) * dimension).reshape(dimension, -1)
    index = grid[::-1].T  # ξ changes fastest
    points, weights = gauss(count)
    return points[index], weights[index].prod(axis=1)


@cache
def simplex_rule(dimension: int, count: int, three_point: bool = False) -> tuple[Array, Array]:
    """Return a rule for a triangle or a tetrahedron: the centroid, three points, or a box squeezed into it."""
    if count == 1:
        centroid = np.full((1, dimension), 1 / (dimension + 1))
        volume = 1 / math.factorial(dimension)
        return centroid, np.array([volume])
    if three_point:
        return np.array([(1, 1), (4, 1), (1, 4)]) / 6, np.full(3, 1 / 6)
    points, weights = box_rule(dimension, count + 1)
    inside, stretch = squeezed((1 + points) / 2)
    return inside, weights * stretch / 2**dimension


def squeezed(unit: Array) -> tuple[Array, Array]:
    """Map points of the unit square or cube into the triangle or tetrahedron. Also return the map's determinant."""
    room = np.ones(unit.shape)  # what the directions before it leave to each direction
    room[..., 1:] = np.cumprod(1 - unit[..., :-1], axis=-1)
    return unit * room, room.prod(axis=-1)
