"""A panel that the learner can turn: its size holds still, and small axes show which way it faces."""

from dataclasses import replace

import numpy as np

from ...core import Array
from . import symbols
from .look import GREY
from .space import Angles, seen
from .steady import USUAL_ANGLES, is_turned, largest_so_far, steady_span
from .views import Label, Mark, Panel, Shape, Span

TRIAD = 20  # the length of its arrows, in pixels
INSET = 36


def turnable(panel: Panel, rest: Array, moved: Array | None = None) -> Panel:
    """Return the panel of a body with these points, to be turned about its middle. A plane body stays as it is."""
    if rest.shape[1] == 2:
        return panel
    points = rest if moved is None else np.vstack([rest, moved])
    usual = seen(points, USUAL_ANGLES)
    x = steady_span("solid x", usual[:, 0].min(), usual[:, 0].max())
    y = steady_span("solid y", usual[:, 1].min(), usual[:, 1].max())
    if not is_turned():
        return replace(panel, turnable=True)
    middle = (rest.min(axis=0) + rest.max(axis=0)) / 2
    drift = seen(middle) - seen(middle, USUAL_ANGLES)
    x, y = holding(points, (x[0] + drift[0], x[1] + drift[0]), (y[0] + drift[1], y[1] + drift[1]))
    words = panel.ylabel or " "  # its row is kept, since words on what is out of sight come and go
    return replace(panel, corner=triad(), ylabel=words, xlim=x, ylim=y, turnable=True)


def holding(points: Array, x: Span, y: Span, angles: Angles | None = None) -> tuple[Span, Span]:
    """Return these limits, widened if the points need it. They never narrow again, or a turning body would pulse."""
    if not is_turned():
        return x, y
    page = seen(points, angles)
    spans = []
    for axis, (low, high) in enumerate([x, y]):
        middle = (low + high) / 2
        half = (high - low) / 2
        half *= largest_so_far("turned", max(abs(page[:, axis] - middle).max() / half, 1))
        spans.append((float(middle - half), float(middle + half)))
    return spans[0], spans[1]


def triad(axes: Array | None = None) -> list[Shape | Label]:
    """Return the three axes, as small arrows for the corner of a panel. A body with z upright gives its own `axes`."""
    marks: list[Mark] = []
    for name, (dx, dy, _) in zip("xyz", seen(np.eye(3) if axes is None else axes), strict=True):
        length = np.hypot(dx, dy)
        if length > 0.2:
            marks += symbols.arrow(0, 0, (dx, dy), TRIAD * length, colour=GREY, offset=(INSET, INSET), head=5)
            tip = INSET + TRIAD * dx, INSET + TRIAD * dy
            marks.append(Label(0, 0, name, GREY, (dx / length, dy / length), tip, 11, optional=True))
    return [mark for mark in marks if isinstance(mark, Shape | Label)]
