"""Figures of lesson 16."""

import numpy as np

from ..vocabulary import symbols
from ..vocabulary.look import BLUE, BODY, GREEN, GREY, INK, RED, STYLES
from ..vocabulary.views import Label, Mark, Panel, Picture, Shape

__all__ = ["ends", "fin_slice", "growth", "slice_balance"]

HALF = 22  # of a slice's depth, in pixels


def slice_balance() -> Picture:
    marks = [*_slice(), Label(2, 0, "makes s·A·dx", RED, (0, 0))]
    return Panel(
        marks, title="A thin slice: what goes in must come out", xlim=(0, 4), ylim=(-1.4, 1), axes=False, height=135
    )


def fin_slice() -> Picture:
    marks = _slice()
    marks.append(Label(2, 0, "T", INK, (0, 0)))
    for x in np.linspace(1.6, 2.4, 5):
        marks += symbols.arrow(x, 0, (0, 1), 24, colour=BLUE, offset=(0, HALF), head=7)
    marks.append(Label(2, 0, "h·P·dx·(T − T∞), from all sides", BLUE, offset=(0, HALF + 26)))
    marks.append(Label(3.2, 0, "air at T∞", GREY, (0, 0), (0, HALF + 16)))
    return Panel(marks, title="A slice of a fin", xlim=(0, 4), ylim=(-0.8, 1), axes=False, height=175)


def ends() -> Picture:
    held = [_piece(0.2, 2), Shape(2, 0, STYLES["blue"], [(0, -HALF - 8), (0, HALF + 8)])]
    held_words = Label(2, 0, "T = T̄", BLUE, (1, 0), (6, 0))
    heated = symbols.arrow(2, 0, (-1, 0), 50, "q̄", pushing=True)
    cooled = symbols.arrow(2, 0, (-1, 0), 50, pushing=True)
    cooled.append(Label(2, 0, "h·(T∞ − T)", RED, (1, 1), (4, 6)))
    temperature = _end([*held, held_words], "Temperature")
    flux = _end([_piece(0.2, 2), *heated], "Flux")
    convection = _end([_piece(0.2, 2), *cooled], "Convection")
    return temperature | flux | convection


def growth() -> Picture:
    z = np.linspace(0, 8, 161)  # λ·Δt
    forward = z[z <= 2.5]
    marks: list[Mark] = [Shape([0, 8], [level, level], STYLES["guide"]) for level in (0, -1)]
    marks.append(Shape(z, np.exp(-z), STYLES["exact"], label="true decay"))
    marks.append(Shape(forward, 1 - forward, STYLES["red"], label="forward Euler"))
    marks.append(Shape(z, (1 - z / 2) / (1 + z / 2), STYLES["green"], label="Crank–Nicolson"))
    marks.append(Shape(z, 1 / (1 + z), STYLES["blue"], label="backward Euler"))
    marks.append(Label(5.5, -0.8, "flips its sign at each step", GREY, (0, 0)))
    marks.append(Label(5.5, -1.25, "flips and grows", GREY, (0, 0)))
    return Panel(
        marks, "λ·Δt", "factor g", title="What one step does to a pattern", xlim=(0, 8), ylim=(-1.5, 1.1), height=300
    )


def _piece(start: float, end: float) -> Shape:
    return Shape([start, end, end, start, start], 0, BODY, [(0, HALF * up) for up in (-1, -1, 1, 1, -1)])


def _slice() -> list[Mark]:
    marks: list[Mark] = [_piece(1.5, 2.5), *symbols.dimension(1.5, 2.5, 0, "dx", -HALF - 12)]
    marks += symbols.arrow(1.5, 0, (1, 0), 75, "Q", GREEN, pushing=True)
    marks += symbols.arrow(2.5, 0, (1, 0), 95, "Q + dQ", GREEN)
    return marks


def _end(marks: list[Mark], title: str) -> Panel:
    return Panel(marks, title=title, xlim=(0, 4), ylim=(-1, 1), axes=False, height=110)
