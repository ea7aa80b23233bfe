"""What the pointer can take hold of."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...core import Array
from .plan import Part

REACH = 11  # pixels


class Target(NamedTuple):
    """A point or a line in pixels. Its `grip` is "size", "start" or "end" if it changes a load, and does not move it."""

    part: Part
    line: Array
    grip: str = ""
    reach: float = REACH

    def distance(self, pixel: Array) -> float:
        start = self.line[0]
        chord = self.line[-1] - start
        share = np.clip((pixel - start) @ chord / (chord @ chord or 1), 0, 1)
        return float(np.linalg.norm(start + share * chord - pixel))


def target_at(targets: Sequence[Target], pixel: Array) -> Target | None:
    """Return the nearest target within reach. A point wins against a line, which can be taken elsewhere."""
    near = [target for target in targets if target.distance(pixel) <= target.reach]
    return min(near, key=lambda target: (len(target.line), target.distance(pixel)), default=None)
