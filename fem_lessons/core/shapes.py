"""Shape functions of line elements, at points s that run from 0 to 1 along an element of length h.

Each returns the functions, or a derivative with respect to x, along a new last axis.
"""

from functools import cache

import numpy as np
from numpy.polynomial import Legendre, legendre, polynomial

from .arrays import Array


def lagrange(order: int, s: Array, h: Array, derivative: int = 0) -> Array:
    """Return the functions that are 1 at one of the evenly spaced nodes, from left to right, and 0 at the others."""
    if order == 1 and derivative < 2:
        return np.stack([1 - s, s] if derivative == 0 else [-1 / h + 0 * s, 1 / h + 0 * s], axis=-1)
    return through(tuple(np.linspace(0, 1, order + 1)), s, h, derivative)


def through(nodes: tuple[float, ...], s: Array, h: Array, derivative: int = 0) -> Array:
    """Return the Lagrange functions of any nodes between 0 and 1."""
    return _evaluated(_products(nodes), s, h, derivative)


def hierarchic(order: int, s: Array, h: Array, derivative: int = 0) -> Array:
    """Return the two linear functions, the bubble x·(x − h), and higher bubbles.

    The slope of the bubble of degree k is h times the Legendre polynomial of degree k − 1. These are orthogonal, so
    with constant EA no bubble is coupled to any other function.
    """
    bubbles = legendre.legint(np.eye(order)[:, 1:], lbnd=-1) if order > 1 else np.zeros((1, 0))
    inner = _evaluated(bubbles, s, h, derivative) * h[..., None] ** 2 / 2
    return np.concatenate([lagrange(1, s, h, derivative), inner], axis=-1)


def hermite(s: Array, h: Array, derivative: int = 0) -> Array:
    """Return the cubics that belong to the value and the slope at the start, and to those at the end."""
    N = np.vander(s.ravel(), 4 - derivative, increasing=True) @ _hermite_coefficients(derivative)
    return N.reshape(*s.shape, 4) * h[..., None] ** (np.array([0.0, 1, 0, 1]) - derivative)


@cache
def _hermite_coefficients(derivative: int) -> Array:
    """The coefficients of 1, s, s², s³ in 1 − 3s² + 2s³, s − 2s² + s³, 3s² − 2s³ and s³ − s², one column each."""
    return polynomial.polyder(np.array([[1.0, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]]).T, derivative)


@cache
def _products(nodes: tuple[float, ...]) -> Array:
    """The product formula Nᵢ = Π (ξ − ξⱼ)/(ξᵢ − ξⱼ), as Legendre series, which stay accurate at high order."""
    xi = 2 * np.array(nodes) - 1
    products = [Legendre.fromroots(np.delete(xi, i)) for i in range(len(xi))]
    return np.stack([product.coef / product(at) for product, at in zip(products, xi, strict=True)], axis=1)


def _evaluated(series: Array, s: Array, h: Array, derivative: int) -> Array:
    series = legendre.legder(series, derivative)
    return legendre.legvander(2 * s - 1, len(series) - 1) @ series * (2 / h[..., None]) ** derivative
