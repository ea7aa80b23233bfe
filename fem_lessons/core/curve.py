"""A function of position that may jump: what every diagram is made of."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.polynomial import legendre

from .arrays import Array, without_noise
from .errors import ModelError
from .quadrature import gauss

TOLERANCE = 1e-9  # positions closer than this fraction of a model's length are one place
NEAR = 1e-6  # and these were meant as one: mesh files and 32-bit numbers keep only seven digits
_STEPS = 32  # of a grid on which a turning point is sought
_GRID = np.linspace(-1, 1, _STEPS + 1)

Positions = float | Sequence[float] | Array
Reading: TypeAlias = Any  # a number at one position and an array at several, which the caller alone knows


class Extreme(NamedTuple):
    """The largest or smallest value of a curve, and where it is first reached."""

    value: float
    at: float


@cache
def to_series(count: int) -> Array:
    """Return the matrix that turns values at `count` Gauss points into Legendre coefficients."""
    xi, weights = gauss(count)
    return weights[:, None] * legendre.legvander(xi, count - 1) * (np.arange(count) + 0.5)


@cache
def _to_slopes(count: int) -> tuple[Array, Array]:
    """Return the matrices that turn `count` Legendre coefficients into those of the slope, and its values on the grid."""
    derivative = legendre.legder(np.eye(count), axis=1)
    return derivative, derivative @ _polynomials(_GRID, derivative.shape[1]).T


def _polynomials(xi: Array, count: int) -> Array:
    """Return the first Legendre polynomials along a new last axis, without the overhead of numpy's `legvander`."""
    P = np.ones((count, *np.shape(xi)))
    P[1:2] = xi
    for n in range(2, count):
        P[n] = (P[n - 1] * xi * (2 * n - 1) - P[n - 2] * (n - 1)) / n
    return P.transpose(*range(1, P.ndim), 0)


@dataclass(frozen=True, eq=False)
class Curve:
    """One polynomial on each piece between `breaks`, given by its `values` at Gauss points, (piece, point).

    Call it with a position, or an array of them. At a jump, `side` chooses the "left" or the "right" value.

    >>> from fem_lessons import Beam, Force, Pin, Roller
    >>> V = Beam([0, 4], EI=1, supports=[Pin(0), Roller(4)], loads=[Force(fy=-8, at=1)]).solve().curve("V")
    >>> round(V(1, "left"), 6), round(V(1), 6), V.min.at
    (6.0, -2.0, 1.0)
    """

    breaks: Array
    values: Array

    def __call__(self, x: Positions, side: str = "right") -> Reading:
        if side not in ("left", "right"):
            raise ModelError(f'side is {side!r}. Choose "left" or "right".')
        try:
            x = np.asarray(x, dtype=float)
        except (TypeError, ValueError, OverflowError):
            raise ModelError("x is not a position. Give a number, or a list of numbers.") from None
        start = self.breaks[0]
        end = self.breaks[-1]
        slack = NEAR * (end - start)
        outside = ~((x >= start - slack) & (x <= end + slack))
        if outside.any():
            raise ModelError(f"x = {x[outside].flat[0]:g} is off the model. Ask between {start:g} and {end:g}.")
        nudge = self._gap if side == "right" else -self._gap
        nudged = np.clip(x + nudge, start + self._gap, end - self._gap)
        piece = np.searchsorted(self.breaks[1:-1], nudged)
        xi = 2 * (x - self.breaks[piece]) / (self.breaks[piece + 1] - self.breaks[piece]) - 1
        values = self._at(piece, np.clip(xi, -1, 1))
        return values if values.ndim else float(values)

    def __mul__(self, factor: float) -> "Curve":
        return Curve(self.breaks, self.values * factor)

    __rmul__ = __mul__

    def __repr__(self) -> str:
        start, end = self.breaks[[0, -1]]
        return f"Curve from x = {start:g} to {end:g}, min {self.min.value:.5g}, max {self.max.value:.5g}"

    @cached_property
    def max(self) -> Extreme:
        """The largest value, also where it lies between nodes."""
        return self._extreme(1)

    @cached_property
    def min(self) -> Extreme:
        """The smallest value, also where it lies between nodes."""
        return self._extreme(-1)

    def points(self, count: int = 120) -> tuple[Array, Array]:
        """Return about `count` points x, y to plot. A jump is two points at one x."""
        pieces = self._visible
        widths = np.diff(self.breaks)[pieces]
        counts = np.ceil(count * widths / widths.sum()).astype(int) + 1
        piece = np.repeat(pieces, counts)
        first_points = np.cumsum(counts) - counts
        place = np.arange(counts.sum()) - np.repeat(first_points, counts)  # of each point within its piece
        xi = 2 * place / np.repeat(counts - 1, counts) - 1
        return self._position(piece, xi), self._at(piece, xi)

    @property
    def _gap(self) -> float:
        return TOLERANCE * (self.breaks[-1] - self.breaks[0]) / 2

    @cached_property
    def _visible(self) -> Array:
        # The sliver that holds a jump of a learner's function has no trustworthy polynomial.
        return np.flatnonzero(np.diff(self.breaks) > self._gap)

    @cached_property
    def _series(self) -> Array:
        return self.values @ to_series(self.values.shape[1])

    def _at(self, piece: Array, xi: Array) -> Array:
        series = self._series[piece]
        terms = series * _polynomials(xi, series.shape[-1])
        return without_noise(terms.sum(axis=-1), 10 * abs(series).sum(axis=-1))

    def _position(self, piece: Array, xi: Array) -> Array:
        return (self.breaks[piece] * (1 - xi) + self.breaks[piece + 1] * (1 + xi)) / 2

    @cached_property
    def _candidates(self) -> tuple[Array, Array]:
        """Return x and y at the ends of every piece and wherever the slope changes sign."""
        pieces = self._visible
        piece = np.concatenate([pieces, pieces])
        xi = np.repeat([-1.0, 1.0], len(pieces))
        to_slope, to_grid = _to_slopes(self.values.shape[1])
        slopes = self._series[pieces] @ to_slope
        on_grid = self._series[pieces] @ to_grid
        signs = np.sign(without_noise(on_grid, 1e3 * abs(self.values).max()))
        row, cell = np.nonzero(signs[:, :-1] != signs[:, 1:])
        if len(row) > 0:
            piece = np.append(piece, pieces[row])
            xi = np.append(xi, _zeros(slopes[row], _GRID[cell], _GRID[1] - _GRID[0]))
        return self._position(piece, xi), self._at(piece, xi)

    def _extreme(self, sign: int) -> Extreme:
        x, y = self._candidates
        size = abs(y).max()
        height = sign * y
        reached = np.flatnonzero(height >= height.max() - 1e-12 * size)
        first = reached[np.argmin(x[reached])]
        value = without_noise(y[first], 100 * size)
        return Extreme(float(value), float(x[first]))


def _zeros(series: Array, low: Array, width: float) -> Array:
    """Close in on the zero of each Legendre series between `low` and `low + width`, by two grids and a secant."""
    each = np.arange(len(series))
    for _ in range(2):
        width /= _STEPS
        grid = low[:, None] + width * np.arange(_STEPS + 1)
        values = (_polynomials(grid, series.shape[1]) @ series[:, :, None])[..., 0]
        cell = np.argmin(abs(values[:, :-1] + values[:, 1:]), axis=1)
        low = grid[each, cell]
    before = abs(values[each, cell])
    after = abs(values[each, cell + 1])
    return low + width * before / np.maximum(before + after, 1e-300)
