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


@cache
def tetrahedron_rule(count: int) -> tuple[Array, Array]:
    """Return 4 points that integrate quadratics exactly, or 8 that integrate cubics. All have the same weight.

    A point lies at the share t of the way from the centroid to a corner, or beyond the centroid if t is negative.
    Quadratics need the mean of t² to be 1/5, and cubics the mean of t³ to be 1/15 as well.
    """
    shares = [math.sqrt(1 / 5)] if count == 4 else [0.5481728219499559, -0.3154465997208116]
    corners = np.eye(4)[:, 1:]
    points = np.vstack([1 / 4 + t * (corners - 1 / 4) for t in shares])
    return frozen(points), frozen(np.full(count, 1 / (6 * count)))


def squeezed(unit: Array) -> tuple[Array, Array]:
    """Map points of the unit square or cube into the triangle or tetrahedron. Also return the map's determinant."""
    room = np.ones(unit.shape)  # what the directions before it leave to each direction
    room[..., 1:] = np.cumprod(1 - unit[..., :-1], axis=-1)
    return unit * room, room.prod(axis=-1)


@cache
def six_point_rule() -> tuple[Array, Array]:
    """Return the rule for a triangle that is exact up to degree 4: two points on each median."""
    signs = np.array([1, -1])
    near = (8 - np.sqrt(10) + signs * np.sqrt(38 - 44 * np.sqrt(0.4))) / 18
    shares = (620 + signs * np.sqrt(213125 - 53320 * np.sqrt(10))) / 3720
    points = [point for a in near for point in [(a, a), (1 - 2 * a, a), (a, 1 - 2 * a)]]
    return np.array(points), np.repeat(shares, 3) / 2
