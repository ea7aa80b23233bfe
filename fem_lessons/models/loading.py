"""The loads inside line elements, as values at the Gauss points."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.arrays import Array
from ..core.errors import ModelError
from ..core.line import Line, nearest
from ..elements import member
from . import inputs
from .loads import takes_time


@dataclass(frozen=True)
class Stretch:
    """One distributed load as a function of x, zero outside its stretch."""

    q: Any  # a function, or the values at the start and the end
    start: float
    end: float
    name: str

    @classmethod
    def of(cls, q: Any, start: float, end: float, name: str) -> "Stretch":
        if inputs.is_list(q) and len(q) != 2:
            raise ModelError(f"{name} has {len(q)} values. Give one number, [start, end], or a function of x.")
        if not callable(q):
            q = [inputs.number(value, name) for value in (q if inputs.is_list(q) else (q, q))]
        return cls(q, start, end, name)

    @property
    def is_function(self) -> bool:
        return callable(self.q)

    @property
    def timed(self) -> bool:
        return takes_time(self.q)

    def __call__(self, x: Array, t: Array | float = 0.0) -> Array:
        inside = (x >= self.start) & (x <= self.end)
        if not self.is_function:
            return inside * (self.q[0] + (self.q[1] - self.q[0]) * (x - self.start) / (self.end - self.start))
        values = np.zeros(np.shape(t) + x.shape)
        if inside.any():
            at = (x[inside], np.asarray(t)[..., None]) if self.timed else (x[inside],)
            values[..., inside] = inputs.evaluate(self.q, self.name, *at, symbols="xt"[: len(at)])
        return values


@dataclass(frozen=True)
class Loading:
    """The intensity `q`, (piece, point), and the point `forces` and `couples` at the start of each piece."""

    q: Array
    forces: Array
    couples: Array

    @classmethod
    def of(
        cls, line: Line, stretches: Sequence[Stretch], points: Sequence[tuple[float, dict[str, float]]], direction: str
    ) -> "Loading":
        forces, couples = np.zeros((2, len(line.x)))
        for x, sizes in points:
            piece = nearest(line.breaks[:-1], x)
            forces[piece] += sizes.get(direction, 0)
            couples[piece] += sizes.get("rz", 0)
        q = np.zeros(line.x.shape)
        for stretch in stretches:
            first, last = line.breaks.searchsorted((stretch.start, stretch.end)).tolist()
            pieces = slice(max(first - 1, 0), last)  # not the whole line, as a frame has a load on every beam
            q[pieces] += stretch(line.x[pieces])
        return cls(q, forces, couples)

    def vectors(self, line: Line, basis: Callable[..., Array]) -> Array:
        """Return fᵉ = ∫ Nᵀ·q dx + Σ Nᵀ·P + Σ N′ᵀ·C of every element: the nodal forces that do the same work."""
        f = member.load(basis(line.s), self.q, line.dx)
        for derivative, sizes in enumerate([self.forces, self.couples]):
            if sizes.any():
                f += basis(line.start, derivative)[:, 0] * sizes[:, None]
        return line.total(f)

    def resultant(self, line: Line) -> Array:
        """Return the sum of the forces inside each element."""
        return line.integral(self.q) + line.total(self.forces)
