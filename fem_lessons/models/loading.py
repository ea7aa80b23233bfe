"""The loads inside line elements, as values at the Gauss points."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..common import inputs
from ..core import Array, Line, ModelError, nearest
from .loads import INTENSITY, takes_time


class Stretch:
    """A distributed load in one direction, as a function along the line that is zero outside its stretch.

    A learner's function q counts its x from the `origin`.
    """

    def __init__(self, load: Any, direction: str, start: float, end: float, origin: float) -> None:
        self.load, self.direction, self.start, self.end, self.origin = load, direction, start, end, origin
        q = getattr(load, key := INTENSITY[direction])
        if inputs.is_list(q) and len(q) != 2:
            raise ModelError(f"{key} of {load} has {len(q)} values. Give one number, [start, end], or a function of x.")
        ends = q if inputs.is_list(q) else (q, q)
        self.q: Any = q if callable(q) else [inputs.number(value, key, load) for value in ends]
        self.timed = takes_time(q)

    def __call__(self, x: Array, t: Array | float = 0.0) -> Array:
        inside = (x >= self.start) & (x <= self.end)
        if not callable(self.q):
            slope = (self.q[1] - self.q[0]) / (self.end - self.start)
            return inside * (self.q[0] + slope * (x - self.start) if slope else self.q[0])
        x, t, inside = np.broadcast_arrays(x, t, inside)
        values = np.zeros(x.shape)
        if inside.any():
            name = f"{INTENSITY[self.direction]} of {self.load}"
            at = [x[inside] - self.origin, t[inside]] if self.timed else [x[inside] - self.origin]
            values[inside] = inputs.evaluate(self.q, name, *at, symbols="xt"[: len(at)])
        return values


class Loading(NamedTuple):
    """The intensity `q`, (piece, point), and the point `forces` and `couples` at the start of each piece."""

    q: Array
    forces: Array
    couples: Array
    leaning: Array | float = 0.0  # N·v′: in a second-order analysis the normal force adds this to dM/dx


def loading(line: Line, stretches: Sequence[Stretch], points: Sequence[Any], direction: str) -> Loading:
    """Return the loads in one direction. Each of the `points` is a place, with the sizes of the load there."""
    q, (forces, couples) = np.zeros(line.x.shape), np.zeros((2, len(line.x)))
    for x, sizes in points:
        piece = nearest(line.breaks[:-1], x)
        forces[piece] += sizes.get(direction, 0)
        couples[piece] += sizes.get("rz", 0)
    for stretch in stretches:
        if stretch.direction == direction:
            first, last = line.breaks.searchsorted((stretch.start, stretch.end)).tolist()
            pieces = slice(max(first - 1, 0), last)  # not the whole line, as a frame has a load on every beam
            q[pieces] += stretch(line.x[pieces])
    return Loading(q, forces, couples)
