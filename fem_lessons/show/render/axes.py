"""Where a panel's data lands on the page, and the ticks that say so."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from matplotlib.ticker import MaxNLocator

from ...core import Array
from ..vocabulary.look import FAINT, GREY, PALE, Style
from ..vocabulary.numbers import DIGITS, decimal, power
from ..vocabulary.steady import Memory
from ..vocabulary.touch import Spot
from ..vocabulary.views import Label, Mark, Panel, Span
from .drawing import Box, Drawing, Stroke, Words, text_width

TICK_FONT = 11.5
SIDE = 14  # pixels between the data and the sides of a graph


@dataclass(frozen=True)
class Axes:
    box: Box
    x: Span  # the values at the box's edges; on a logarithmic axis, their logarithms
    y: Span
    log: str

    def pixel_of(self, spot: Spot) -> Array:
        """Return where a spot stands on the page, y down."""
        across, up = spot.offset
        return self.pixels(spot.x, spot.y)[0] + (across, -up)

    def pixels(self, x: object, y: object) -> Array:
        """Return where points land, as (point, 2)."""
        left, top, right, bottom = self.box
        across = _scaled(x, "x" in self.log)
        up = _scaled(y, "y" in self.log)
        points = np.empty((np.broadcast(across, up).size, 2))
        points[:, 0] = left + (across - self.x[0]) * ((right - left) / (self.x[1] - self.x[0]))
        points[:, 1] = bottom - (up - self.y[0]) * ((bottom - top) / (self.y[1] - self.y[0]))
        return points

    def place(self, marks: Sequence[Mark]) -> tuple[Array, list[slice]]:
        """Return the pixels of all the marks in one array, and the rows of each mark.

        A sketch has dozens of marks with a few points each, and numpy's cost is per call, not per point.
        """
        parts = []
        rows = []
        count = 0
        for mark in marks:
            x = _flat(mark.x)
            y = _flat(mark.y)
            offset = np.asarray(getattr(mark, "offset", 0.0))
            sizes = x.size, y.size, offset.size // 2 if offset.ndim else 1
            size = max(sizes) if all(sizes) else 0
            parts.append((x, y, offset))
            rows.append(slice(count, count + size))
            count += size
        xs, ys = np.empty((2, count))
        offsets = np.zeros((count, 2))
        for own, (x, y, offset) in zip(rows, parts, strict=True):
            xs[own] = x
            ys[own] = y
            if offset.ndim:
                offsets[own] = offset.reshape(-1, 2)
        points = self.pixels(xs, ys)
        points[:, 0] += offsets[:, 0]
        points[:, 1] -= offsets[:, 1]
        return points.clip(-2e4, 2e4, out=points), rows


def limits(panel: Panel, number: int, memory: Memory) -> tuple[Span, Span]:
    """Return the range of x and of y to show, which in a lab holds still."""
    spans = []
    for i, (axis, given) in enumerate(zip("xy", (panel.xlim, panel.ylim), strict=True)):
        log = axis in panel.log
        if given is not None:
            low, high = _scaled(given, log)
        else:
            data = (
                [panel.extent[i]]
                if panel.extent
                else [getattr(m, axis) for m in panel.marks if not isinstance(m, Label)]
            )
            values = np.concatenate([_scaled(values, log) for values in data] or [np.zeros(1)])
            values = values[np.isfinite(values)]
            low, high = (values.min(), values.max()) if len(values) else (0.0, 0.0)
            low, high = memory.span((number, axis, panel.xlabel, panel.ylabel), float(low), float(high))
        if high - low <= 1e-9 * max(abs(low), abs(high)) and not (panel.equal and axis == "y"):
            low = low - (abs(low) / 2 or 1)
            high = high + (abs(high) / 2 or 1)
        spans.append((float(low), float(high)))
    return spans[0], spans[1]


def fit(panel: Panel, box: Box, x: Span, y: Span) -> Axes:
    """Return axes that show these ranges inside the box, less the panel's margin."""
    sizes = box[2] - box[0], box[3] - box[1]
    margins = panel.margin if panel.margin != (0, 0) or not panel.axes else (SIDE, 9 if panel.ylim else 18)
    steps = [
        (high - low) / max(size - 2 * margin, 10)
        for (low, high), size, margin in zip((x, y), sizes, margins, strict=True)
    ]
    if panel.equal:
        steps = [max(steps)] * 2
    x, y = (
        ((a + b - step * size) / 2, (a + b + step * size) / 2)
        for (a, b), step, size in zip((x, y), steps, sizes, strict=True)
    )
    if panel.downward:
        y = (y[1], y[0])
    return Axes(box, x, y, panel.log)


def draw_axes(drawing: Drawing, panel: Panel, axes: Axes, x_labels: bool) -> None:
    drawing.items += _grid_and_ticks(
        axes, tuple((at, words) for at, words in panel.xticks or ()), panel.xlabel, x_labels
    )


@lru_cache(maxsize=32)  # in a lab the axes hold still
def _grid_and_ticks(
    axes: Axes, xticks: Sequence[tuple[float, str]], xlabel: str, x_labels: bool
) -> list[Stroke | Words]:
    left, top, right, bottom = axes.box
    items: list[Stroke | Words] = []
    across = xticks or _ticks(axes.x, "x" in axes.log, right - left, 70)
    up = _ticks((min(axes.y), max(axes.y)), "y" in axes.log, bottom - top, 30)
    xs = axes.pixels([v for v, _ in across], 1)[:, 0]
    ys = axes.pixels(1, [v for v, _ in up])[:, 1]
    gap = (np.nan, np.nan)
    grid = [p for x in xs for p in ((x, top), (x, bottom), gap)] + [p for y in ys for p in ((left, y), (right, y), gap)]
    zero = [p for y, (value, _) in zip(ys, up, strict=True) if value == 0 for p in ((left, y), (right, y))]
    items.append(Stroke(np.array(grid).reshape(-1, 2), Style(FAINT, 1)))
    items.append(Stroke(np.array([(left, top), (left, bottom), (right, bottom)]), Style(PALE, 1)))
    items.append(Stroke(np.array(zero).reshape(-1, 2), Style(GREY, 0.8)))
    for y, (_, text) in zip(ys, up, strict=True):
        if top + 3 <= y <= bottom - 3:
            items.append(Words(left - 5, y, text, GREY, TICK_FONT, anchor=1))
    if x_labels:
        edge = -math.inf
        for x, (_, text) in zip(xs, across, strict=True):
            half = text_width(text, TICK_FONT) / 2
            if x - half > edge + 4 and left <= x <= right and x + half <= right + 14:
                items.append(Words(x, bottom + 11, text, GREY, TICK_FONT))
                edge = x + half
        items.append(Words((left + right) / 2, bottom + 27, xlabel))
    return items


def _ticks(span: Span, log: bool, length: float, spacing: float) -> list[tuple[float, str]]:
    """Return round values about `spacing` pixels apart, or down to half that if there would be only two."""
    (low, high), room = span, length / spacing
    if log:
        every = math.ceil((high - low) / max(room, 2))
        multiples = (1, 2, 5) if high - low < room / 2.5 else (1,)
        decades = range(math.floor(low / every) * every, math.ceil(high) + 1, every)
        ticks = [
            (m * 10.0**e, decimal(m * 10.0**e) if -3 <= e <= 4 else (f"{m}×" if m > 1 else "") + f"10{power(e)}")
            for e in decades
            for m in multiples
        ]
        ticks = [(value, text) for value, text in ticks if low <= math.log10(value) <= high]
        if len(ticks) > 1:
            return ticks
        low, high = 10.0**low, 10.0**high  # too short a stretch for those
    values = _round_values(low, high, max(int(room), 4))
    if len(values) < 3:
        values = _round_values(low, high, max(int(2 * room), 4))
    digits = next((n for n in range(DIGITS, 12) if len({decimal(v, n) for v in values}) == len(values)), 12)
    return [(value, decimal(value, digits)) for value in values if value > 0 or not log]


def _round_values(low: float, high: float, most: int) -> Array:
    values = np.asarray(MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high))
    values = np.where(abs(values) < 1e-9 * (high - low), 0, values)
    return values[(low <= values) & (values <= high)]


def _flat(values: object) -> Array:
    return np.asarray(values, dtype=float).ravel()


def _scaled(values: object, log: bool) -> Array:
    values = _flat(values)
    return np.log10(np.where(values > 0, values, np.nan)) if log else values
