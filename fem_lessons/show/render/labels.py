"""Placing labels so that, wherever a slider stands, they cover neither each other nor the lines."""

import math
from functools import lru_cache

import numpy as np

from ...core import Array
from ..vocabulary.views import Label, Span
from .drawing import Box, Words, contains, text_width

CELL = 3  # pixels
_GAP = np.full((1, 2), np.nan)


class Room:
    """What is free inside a box: labels keep off `taken` boxes always, and off inked cells if they can."""

    def __init__(self, box: Box, lines: list[Array]) -> None:
        self.box, self.taken = box, list[Box]()
        self.precious: list[Box] = []  # worse to cover than other ink
        self.inked = np.zeros((int(box[2] / CELL) + 2, int(box[3] / CELL) + 2), dtype=bool)
        if not lines:
            return
        # Walk along every segment, a cell at a time. x and y are kept apart, as numpy is slow on rows of two.
        x, y = np.concatenate([part for line in lines for part in (line, _GAP)]).T / CELL
        dx = x[1:] - x[:-1]
        dy = y[1:] - y[:-1]
        counts = np.minimum(np.fmax(np.ceil(np.maximum(abs(dx), abs(dy))), 0), 250).astype(int)  # none across a gap
        which = np.repeat(np.arange(len(counts)), counts)
        along = (np.arange(len(which)) - (counts.cumsum() - counts)[which]) / counts[which]
        i = (x[which] + dx[which] * along).astype(int)
        j = (y[which] + dy[which] * along).astype(int)
        inside = (i >= 0) & (j >= 0) & (i < self.inked.shape[0]) & (j < self.inked.shape[1])
        self.inked[i[inside], j[inside]] = True

    def place(self, label: Label, x: float, y: float) -> Words | None:
        half_width = text_width(label.text, label.size) / 2 + 1.5
        half_height = 0.55 * label.size + 0.5
        best = None
        least = math.inf
        candidates = _candidates(label.toward)
        if label.optional:
            candidates = candidates[: 1 if label.backed else 3]  # off its line, it could pass for another's
        for (dx, dy), gap, cost in candidates:
            if cost >= least:
                break
            cx = min(max(x + dx * (half_width + gap), self.box[0] + half_width), self.box[2] - half_width)
            cy = y - dy * (half_height + gap)
            box = cx - half_width, cy - half_height, cx + half_width, cy + half_height
            if not contains(self.box, (cx, box[1], cx, box[3])) or _meets(box, self.taken):
                cost += 100
            elif (gap or label.backed) and _meets(box, self.precious):  # a node's number stays in its circle
                cost += 10
            elif (
                gap
                and self.inked[
                    int(box[0] / CELL + 0.5) : int(box[2] / CELL + 0.5),
                    int(box[1] / CELL + 0.5) : int(box[3] / CELL + 0.5),
                ].any()
            ):
                cost += 3
            if cost < least:
                best = (cx, cy, box)
                least = cost
        too_costly = 10 if label.backed else 100  # half hidden by a handle, a number would read as another
        if best is None or (label.optional and least >= too_costly):
            return None
        self.taken.append(best[2])
        return Words(best[0], best[1], label.text, label.colour, label.size, halo=label.toward != (0, 0))


def _meets(box: Box, others: list[Box]) -> bool:
    """Tell whether a box overlaps any other. A label may ask this of forty places, so it makes no further calls."""
    left, top, right, bottom = box
    return any(left < other[2] and other[0] < right and top < other[3] and other[1] < bottom for other in others)


@lru_cache(maxsize=256)
def _candidates(toward: Span) -> list[tuple[Span, float, float]]:
    """Return places to try as (direction, gap, cost), cheapest first."""
    length = math.hypot(*toward)
    found: list[tuple[Span, float, float]] = [] if length else [((0, 0), 0, 0)]
    for direction in (0, 1), (1, 1), (-1, 1), (1, 0), (-1, 0), (1, -1), (-1, -1), (0, -1):
        cosine = (direction[0] * toward[0] + direction[1] * toward[1]) / (math.hypot(*direction) * length or 1)
        found += [(direction, gap, 1 - cosine + far) for gap, far in ((4, 0), (10, 0.5), (20, 2.1), (35, 4), (52, 6))]
    return sorted(found, key=lambda candidate: candidate[2])
