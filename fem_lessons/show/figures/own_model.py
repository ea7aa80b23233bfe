"""Figures of lesson 15."""

import numpy as np

from ..vocabulary import symbols
from ..vocabulary.look import BLUE, BODY, GREEN, INK, RED, Style
from ..vocabulary.views import Label, Mark, Panel, Shape

__all__ = ["foundation"]


def foundation() -> Panel:
    x = np.linspace(0.2, 4.4, 41)
    v = -14 * np.exp(-((x - 2.3) ** 2))
    marks: list[Mark] = []
    for at, sunk in zip(x[2::4], v[2::4], strict=True):
        marks += symbols.ground_spring(at, sunk - 3, (0, -1), length=44 + sunk)
    marks += [Shape(x, v, Style(BLUE, 5)), *symbols.arrow(2.3, -10, (0, -1), 50, "P", pushing=True)]
    marks.append(Label(2.3, -56, "a bed of springs, of stiffness k per unit length", INK, (0, -1)))
    marks += [symbols.box(6.4, 0, -34, -12, 34, 12, BODY), Label(6.4, 0, "ds", INK, (0, 0))]
    for shift in -24, 0, 24:
        marks += symbols.arrow(6.4, 13, (0, 1), 24, "q" if shift == 0 else "", RED, offset=(shift, 0), head=7)
        marks += symbols.arrow(6.4, -13, (0, -1), 24, "k·v" if shift == 0 else "", GREEN, offset=(shift, 0), head=7)
    marks += symbols.arrow(6.4, -20, (0, 1), 40, "V", INK, offset=(-43, 0))
    marks += symbols.arrow(6.4, 20, (0, -1), 40, "V + dV", INK, offset=(43, 0), toward=(1, -1))
    title = "A rail on ballast, and the vertical forces on a slice that has risen by v"
    return Panel(marks, title=title, xlim=(0, 7.6), ylim=(-82, 66), axes=False, height=175)
