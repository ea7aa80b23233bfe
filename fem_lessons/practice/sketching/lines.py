"""Curves as lines through points: the author's, and the strokes of a hand.

On the pad, x runs from 0 to 1 and y from −1 to 1. A drawing is a list of strokes, each a list of points [x, y].
"""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ...core import Array, Curve, ModelError

AnyCurve: TypeAlias = Curve | tuple[ArrayLike, ArrayLike]
Strokes: TypeAlias = list[list[list[float]]]

REACH = 100  # pixels from the middle of the pad to its top
FILLED = 0.8  # how much of that a true curve takes
MOST_POINTS = 20_000
GRID = np.linspace(0, 1, 201)  # where a drawing is read


class Line(NamedTuple):
    """Points from left to right. Two at one x are a jump."""

    x: Array
    y: Array

    def at(self, x: ArrayLike) -> Array:
        return np.asarray(np.interp(np.asarray(x, dtype=float), self.x, self.y))


def line_of(curve: object, what: str) -> Line:
    """Return a `Curve`, a pair (x, y) of lists or a single point as a line."""
    if isinstance(curve, Curve):
        return Line(*curve.points(160))
    line = _pair(curve)
    if line is None:
        raise ModelError(
            f"{what} must be a curve such as result.curve('M'), or a pair (x, y) of equally long lists with x rising."
        )
    return line


def _pair(given: object) -> Line | None:
    points = _numbers(given)
    if points is None or points.ndim not in (1, 2) or len(points) != 2 or points.size == 0:
        return None
    x, y = points.reshape(2, -1)
    if (np.diff(x) < -1e-9 * np.ptp(x)).any():
        return None
    return Line(np.maximum.accumulate(x), y)


def _numbers(given: object) -> Array | None:
    if not isinstance(given, list | tuple | np.ndarray):
        return None
    try:
        numbers = np.asarray(given)
    except (ValueError, TypeError, OverflowError):
        return None
    if numbers.dtype.kind not in "iuf" or numbers.size > 2 * MOST_POINTS:
        return None
    numbers = numbers.astype(float)
    return numbers if (abs(numbers) < 1e150).all() else None


def strokes_of(given: object) -> list[Line] | None:
    """Return the strokes of a drawing, or None if it is no drawing."""
    if not isinstance(given, list | tuple) or len(given) > len(GRID):
        return None
    strokes = []
    for stroke in given:
        points = _numbers(stroke)
        if points is None or points.ndim != 2 or points.shape[1] != 2 or len(points) == 0 or abs(points).max() > 2:
            return None
        if points[0, 0] > points[-1, 0]:
            points = points[::-1]
        strokes.append(Line(np.maximum.accumulate(points[:, 0]), points[:, 1]))
    return sorted(strokes, key=lambda stroke: stroke.x[0])


def written(line: Line) -> Strokes:
    """Return a line on the pad as a drawing, without the points that lie straight between their neighbours."""
    kept = {0, len(line.x) - 1}
    stretches = [(0, len(line.x) - 1)]
    points = np.column_stack([5 * line.x, line.y])  # about as they lie on the screen
    while stretches:
        first, last = stretches.pop()
        along = points[last] - points[first]
        between = points[first : last + 1] - points[first]
        aside = abs(along[0] * between[:, 1] - along[1] * between[:, 0])
        if aside.max() > 0.002 * np.hypot(*along):
            furthest = first + int(aside.argmax())
            kept.add(furthest)
            stretches += [(first, furthest), (furthest, last)]
    return [[[round(float(line.x[i]), 3), round(float(line.y[i]), 3)] for i in sorted(kept)]]


def runs(marked: Array) -> list[slice]:
    """Return each unbroken stretch of the grid that is marked."""
    edges = np.flatnonzero(np.diff(np.concatenate([[0], marked, [0]])))
    return [slice(first, last) for first, last in edges.reshape(-1, 2).tolist()]


@dataclass(frozen=True)
class Frame:
    """The values that the pad's ends, its middle and its top stand for."""

    start: float
    end: float
    middle: float
    reach: float

    @classmethod
    def around(cls, answer: Line, known: list[Line], zero: bool) -> "Frame":
        values = np.concatenate([line.y for line in [answer, *known]])
        middle = 0.0 if zero else (values.min() + values.max()) / 2
        reach = abs(values - middle).max()
        if reach <= 1e-9 * abs(middle):
            reach = abs(middle) or 1.0
        return cls(float(answer.x[0]), float(answer.x[-1]), float(middle), float(reach / FILLED))

    def across(self, x: float) -> float:
        return (x - self.start) / (self.end - self.start)

    def position(self, across: float) -> float:
        return self.start + across * (self.end - self.start)

    def placed(self, line: Line) -> Line:
        return Line((line.x - self.start) / (self.end - self.start), (line.y - self.middle) / self.reach)
