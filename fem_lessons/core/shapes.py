"""Shape functions of line elements, at points s that run from 0 to 1 along an element of length h.

Each returns the functions, or a derivative with respect to x, along a new last axis.
"""

from functools import cache

import numpy as np
from numpy.polynomial import Legendre, legendre, polynomial

from .arrays import Array


def lagrange(order: int, s: Array, h: Array, derivative: int = 0) -> Array:
    """Return the functions that are 1 at one of the evenly spaced nodes, from left to right, and 0 at the others."""
    if order == 1 and derivative == 0:
        return np.stack([1 - s, s], axis=-1)
    if order == 1 and derivative == 1:
        slope = np.ones(s.shape) / h
        return np.stack([-slope, slope], axis=-1)
    return through(tuple(np.linspace(0, 1, order + 1)), s, h, derivative)


def through(nodes: tuple[float, ...], s: Array, h: Array, derivative: int = 0) -> Array:
    """Return the Lagrange functions of any nodes between 0 and 1."""
    return _evaluated(_products(nodes), s, h, derivative)


def hierarchic(order: int, s: Array, h: Array, derivative: int = 0) -> Array:
    """Return the two linear functions, the bubble x·(x − h), and higher bubbles.

    The slope of the bubble of degree k is h times the Legendre polynomial of degree k − 1. These are orthogonal, so
    with constant EA no bubble is coupled to any other function.
    """
    bubbles: Array = np.zeros((1, 0))
    if order > 1:
        bubbles = legendre.legint(np.eye(order)[:, 1:], lbnd=-1)
    inner = _evaluated(bubbles, s, h, derivative) * h[..., None] ** 2 / 2
    return np.concatenate([lagrange(1, s, h, derivative), inner], axis=-1)


def hermite(s: Array, h: Array, derivative: int = 0) -> Array:
    """Return the cubics that belong to the value and the slope at the start, and to those at the end."""
    coefficients, powers_of_h = _hermite_cubics(derivative)
    powers_of_s = np.empty((s.size, len(coefficients)))
    powers_of_s[:, 0] = 1
    for power in range(1, len(coefficients)):
        powers_of_s[:, power] = powers_of_s[:, power - 1] * s.ravel()
    N = (powers_of_s @ coefficients).reshape(*s.shape, 4)
    return N * h[..., None] ** powers_of_h


@cache
def _hermite_cubics(derivative: int) -> tuple[Array, Array]:
    """The coefficients of 1, s, s², s³ in a derivative of the cubics, one column each, and the power of h in each."""
    cubics = np.array(
        [
            [1.0, 0, -3, 2],  # 1 − 3s² + 2s³
            [0, 1, -2, 1],  # h·(s − 2s² + s³)
            [0, 0, 3, -2],  # 3s² − 2s³
            [0, 0, -1, 1],  # h·(s³ − s²)
        ]
    )
    powers_of_h = np.array([0.0, 1, 0, 1])
    return polynomial.polyder(cubics.T, derivative), powers_of_h - derivative


@cache
def _products(nodes: tuple[float, ...]) -> Array:
    """The product formula Nᵢ = Π (ξ − ξⱼ)/(ξᵢ − ξⱼ), as Legendre series, which stay accurate at high order."""
    xi = 2 * np.array(nodes) - 1
    products = [Legendre.fromroots(np.delete(xi, i)) for i in range(len(xi))]
    return np.stack([product.coef / product(at) for product, at in zip(products, xi, strict=True)], axis=1)


def _evaluated(series: Array, s: Array, h: Array, derivative: int) -> Array:
    series = legendre.legder(series, derivative)
    in_xi = legendre.legvander(2 * s - 1, len(series) - 1) @ series
    return in_xi * (2 / h[..., None]) ** derivative  # dξ/dx = 2/h
