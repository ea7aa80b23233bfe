"""Measures of a shape that a shaky hand hardly changes. Each fits a polynomial to values on the grid."""

import numpy as np

from ...core import Array
from .lines import GRID

BLUR = 0.025  # how far from its place a hand may put a jump or a corner


def within(start: float, end: float) -> Array:
    return (start - 1e-9 <= GRID) & (end + 1e-9 >= GRID)


def _fit(columns: list[Array], y: Array) -> Array:
    return np.linalg.lstsq(np.column_stack(columns), y, rcond=None)[0]


def arriving(y: Array, at: float, room: float) -> float:
    """Return the value at which a curve arrives at a place, from the right or, if `room` is negative, the left."""
    far = min(abs(room) - BLUR / 2, BLUR + 0.05)
    inside = within(*sorted(at + np.sign(room) * np.array([BLUR, far])))
    x = GRID[inside] - at
    return float(_fit([x**0, x], y[inside])[0])


def step(y: Array, at: float, left: float, right: float) -> float:
    return arriving(y, at, right) - arriving(y, at, -left)


def rise_and_bulge(y: Array, start: float, end: float) -> tuple[float, float]:
    """Return how much a stretch rises, and how far its middle stands above its chord."""
    inside = within(start, end)
    x = (2 * GRID[inside] - start - end) / (end - start)
    _, slope, bulge = _fit([x**0, x, 1 - x**2], y[inside])
    return 2 * float(slope), float(bulge)


def corner(y: Array, at: float, left: float, right: float) -> float:
    """Return the change of slope at a place, beyond what a smooth curve through both sides accounts for."""
    inside = within(at - left, at + right)
    x = GRID[inside] - at
    return float(_fit([abs(x) / 2, x**0, x, x**2], y[inside])[0])


def turn(y: Array, at: float, reach: float) -> float:
    """Return the slope just right of a place less that just left of it."""
    before, here, after = np.interp([at - reach, at, at + reach], GRID, y)
    return float(before - 2 * here + after) / reach


def leaving(y: Array, at: float, reach: float) -> tuple[float, float]:
    """Return how much a curve rises over `reach` from a place: along its tangent there, and along itself."""
    inside = within(*sorted([at + np.sign(reach) * 0.01, at + reach]))
    x = (GRID[inside] - at) / reach
    _, slope, bend = _fit([x**0, x, x**2], y[inside])
    return float(slope), float(slope + bend)


def smoothed(y: Array, count: int) -> Array:
    """Return the mean of each value and `count` neighbours on each side."""
    return np.convolve(np.pad(y, count, mode="edge"), np.full(2 * count + 1, 1 / (2 * count + 1)), mode="valid")


def roughness(y: Array) -> float:
    """Return how far a line commonly strays from a parabola through its neighbours. A few corners do not count."""
    return float(np.median(abs(y[24:] - 3 * y[16:-8] + 3 * y[8:-16] - y[:-24])))
