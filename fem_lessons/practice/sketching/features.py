"""What a true curve has that a sketch must show: its jumps, kinks, lobes and bends."""

from functools import cached_property
from itertools import pairwise

import numpy as np

from ...core import Array
from .lines import GRID, Line, runs

NIL = 0.004  # of the curve's size


class Features:
    """A curve on the pad, brought to the size 1. Without a `zero` line, its size is from its lowest to its highest."""

    def __init__(self, line: Line, zero: bool) -> None:
        self.zero = zero
        self.placed = line
        self.middle = 0.0 if zero else float(line.y.min() + line.y.max()) / 2
        self.size = float(abs(line.y).max() if zero else np.ptp(line.y))
        self.is_flat = self.size < 1e-6
        self.line = Line(line.x, (line.y - self.middle) / (1.0 if self.is_flat else self.size))
        self.y = self.line.at(GRID)

    @cached_property
    def jumps(self) -> dict[float, float]:
        """The height of each jump, by its place."""
        x, y = self.line
        steps = np.flatnonzero((np.diff(x) < 1e-4) & (abs(np.diff(y)) > NIL))
        return {float(x[i]): float(y[i + 1] - y[i]) for i in steps if 0.001 < x[i] < 0.999}

    @cached_property
    def kinks(self) -> list[float]:
        """The places where the slope changes at once, and not little by little."""
        x, y = self.line
        apart = np.append(True, np.diff(x) >= 1e-4)
        steps = np.cumsum(np.append(0, np.diff(y)) * ~apart)
        y = (y - steps)[apart]  # with its jumps closed
        x = x[apart]
        widths = np.diff(x)
        turns = np.pad(abs(np.diff(np.diff(y) / widths)), 2)
        beside = np.maximum(turns[1:-3], turns[3:-1])
        further = np.maximum(turns[:-4], turns[4:])  # a kink between two points is shared by both
        own = turns[2:-2]
        sudden = own > 2.5 * np.minimum(beside, further)
        between_straights = np.maximum(widths[:-1], widths[1:]) > 0.07
        found: list[float] = []
        for i in sorted(np.flatnonzero((own > 0.1) & (sudden | between_straights)), key=lambda i: -own[i]):
            if all(abs(x[i + 1] - other) > 0.02 for other in [*found, *self.jumps]):
                found.append(float(x[i + 1]))
        return sorted(found)

    @cached_property
    def breaks(self) -> list[float]:
        return sorted([0.0, *self.jumps, *self.kinks, 1.0])

    @cached_property
    def pieces(self) -> list[tuple[float, float]]:
        """The stretches on which it is smooth."""
        return list(pairwise(self.breaks))

    @cached_property
    def lobes(self) -> list[slice]:
        """The stretches of the grid on which it keeps one sign."""
        return sorted(runs(self.y > NIL) + runs(self.y < -NIL), key=lambda lobe: lobe.start)

    def room(self, at: float) -> tuple[float, float]:
        """Return how far it runs smoothly to the left and to the right of a place."""
        left = [at - other for other in self.breaks if other < at - 1e-3]
        right = [other - at for other in self.breaks if other > at + 1e-3]
        return min(left, default=0.0), min(right, default=0.0)

    def bends(self, start: float, end: float) -> list[tuple[float, float]]:
        """Return the stretches of a piece on which it curves one way."""
        x = np.linspace(start, end, max(5, round(40 * (end - start))))
        x[[0, -1]] += (2e-4, -2e-4)
        turns = np.diff(np.diff(self.line.at(x)) / np.diff(x))
        least = max(0.02 * abs(turns).max(), 1e-3)
        found = runs(turns > least) + runs(turns < -least)
        return [(float(x[run.start]), float(x[run.stop + 1])) for run in found]

    def beside(self, at: float) -> Array:
        """Return its values just left and just right of a place."""
        return self.line.at([at - 2e-4, at + 2e-4])
