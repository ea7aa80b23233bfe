"""The paper: which part of the plane is in view, its grid, and the scales of what is drawn on it."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ...core import Array
from ...show.vocabulary.look import WIDTH
from ...show.vocabulary.units import Units
from .plan import Plan, Point, tidy

HEIGHT = 410
MIDDLE = np.array([WIDTH / 2, (HEIGHT + 1) / 2])  # of a panel without a heading, in pixels
BEAM_LIFT = 90  # pixels above the middle, which leaves room for the diagrams below
_FLIP = np.array([1, -1])
_PER_METRE = {"km": 1e-3, "cm": 1e2, "mm": 1e3, "µm": 1e6}
_PER_KILONEWTON = {"MN": 1e-3, "N": 1e3}


def round_up(size: float) -> float:
    """Return the next of 1, 2, 5, 10, 20, …."""
    power = 10.0 ** math.floor(math.log10(size))
    return tidy(next(step * power for step in (1, 2, 5, 10) if step * power >= size * (1 - 1e-9)))


def snapped(value: float, step: float) -> float:
    return tidy(round(value / step) * step)


@dataclass(frozen=True)
class Sheet:
    centre: Point
    scale: float  # pixels for a unit of length
    own_step: float | None = None  # of the grid, if the learner has typed one

    @classmethod
    def around(cls, plan: Plan, metre: float) -> "Sheet":
        """Return a sheet that shows the whole plan, with room to draw on."""
        points = np.array(plan.nodes).reshape(-1, 2)
        if not plan.members:
            points = np.vstack([points, (0, 0), (10 * metre, 5 * metre)])
        width, height = np.ptp(points, axis=0)
        x, y = points.min(axis=0) + np.array([width, height]) / 2
        return cls((float(x), float(y)), float(1 / max(width / (WIDTH - 190), height / (HEIGHT - 180)))).holding(plan)

    @property
    def step(self) -> float:
        """The distance between the points that the pointer snaps to."""
        if self.own_step is not None:
            return self.own_step
        step = round_up(14 / self.scale)
        return tidy(1.25 * step) if f"{step:e}".startswith("2") else step  # quarters, so that halves are on the grid

    def holding(self, plan: Plan) -> "Sheet":
        """Return the sheet with a beam at its one height."""
        return replace(self, centre=(self.centre[0], -BEAM_LIFT / self.scale)) if plan.is_beam else self

    def pixels(self, points: ArrayLike) -> Array:
        return MIDDLE + (np.asarray(points) - self.centre) * self.scale * _FLIP

    def point(self, pixel: ArrayLike) -> Array:
        return np.asarray(self.centre + (np.asarray(pixel) - MIDDLE) * _FLIP / self.scale)

    def shows(self, plan: Plan) -> bool:
        pixels = self.pixels(np.reshape(plan.nodes, (-1, 2)))
        return bool((abs(pixels - MIDDLE) < MIDDLE).all())


class Scales:
    """The size that is drawn at full length, for each kind of arrow and diagram.

    It holds still while it can, so that twice the load looks twice as large.
    """

    def __init__(self) -> None:
        self.held: dict[str, float] = {}
        self.frozen = False  # while the pointer pulls an arrow

    def of(self, name: str, peak: float) -> float:
        held = self.held.get(name)
        if held is not None and (peak == 0 or 0.3 * held <= peak <= 1.5 * held):
            return held
        if held is not None and self.frozen and name in ("force", "intensity"):
            return held
        if peak == 0:
            return 1.0
        self.held[name] = peak
        return peak


@dataclass(frozen=True)
class Usual:
    """What new members and loads start with: a steel section and everyday loads, in the board's units."""

    metre: float
    kilonewton: float

    @classmethod
    def of(cls, units: Units) -> "Usual":
        return cls(_PER_METRE.get(units.length, 1.0), _PER_KILONEWTON.get(units.force, 1.0))

    @property
    def section(self) -> dict[str, float]:
        return {"EA": tidy(1e6 * self.kilonewton), "EI": tidy(2e4 * self.kilonewton * self.metre**2)}

    def load(self, name: str) -> float:
        lever = {"force": 1, "moment": self.metre, "intensity": 0.5 / self.metre}[name]
        return tidy(10 * self.kilonewton * lever)
