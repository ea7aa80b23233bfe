"""Figures of lesson 05."""

import numpy as np
from numpy.typing import ArrayLike

from ...core import Array
from ...studies.toolbox import shape_functions
from ..vocabulary import symbols
from ..vocabulary.look import BLUE, BODY, GREEN, GREY, INK, PALE, RED, Style, solid
from ..vocabulary.views import Dots, Label, Mark, Panel, Picture, Shape

__all__ = ["clamped", "element", "load_vector", "nodal_functions", "plane_sections", "signs", "slice_balance"]


def plane_sections() -> Panel:
    def bent(angle: ArrayLike, y: ArrayLike) -> tuple[Array, Array]:
        turn = np.asarray(angle)
        radius = 7 - np.asarray(y)
        return radius * np.sin(turn), 7 - radius * np.cos(turn)

    along = np.linspace(-0.5, 0.5, 41)
    cut = 0.3
    marks: list[Mark] = [
        Shape(*bent(np.r_[along, along[::-1], along[0]], np.repeat([0.6, -0.6, 0.6], [41, 41, 1])), BODY)
    ]
    marks += [Shape(*bent(angle, [-0.6, 0.6]), Style(PALE, 1.2)) for angle in along[4:-1:4]]
    x = 7 * np.sin(cut)
    y = 7 - 7 * np.cos(cut)
    marks += [
        Shape(*bent(along, 0), Style(GREY, 1.2, (6, 3))),
        Shape([x, x], [y, y + 1.6], Style(GREY, 1, (3, 3))),
        Shape(*bent(cut, [0.6, 1.65]), Style(BLUE, 1, (3, 3))),
        Shape(*bent(cut, [-0.6, 0.6]), Style(BLUE, 3)),
        Dots(x, y, solid(INK), 3),
        Label(x - 0.2, y + 1.3, "θ", BLUE, (0, 0)),
        Label(x + 0.2, y - 0.65, "the section turns by θ = v′", BLUE, (1, -1)),
        Label(0, 0.6, "shorter: compression", RED, (0, 1), (0, 8)),
        Label(0, -0.6, "longer: tension", BLUE, (0, -1)),
        Label(-3.5, 0.86, "axis, y = 0", GREY, (-1, 0)),
    ]
    title = "Sections stay plane, and square to the axis"
    return Panel(marks, title=title, xlim=(-5.5, 5.5), ylim=(-1.2, 2.1), axes=False, equal=True, height=220)


def slice_balance() -> Panel:
    marks: list[Mark] = [symbols.box(0, 0, -55, -30, 55, 30, BODY), Label(0, 0, "dx", GREY, (0, -1), (0, -32))]
    for i in range(-2, 3):
        marks += symbols.arrow(0, 0, (0, 1), 24, "q" if i == 0 else "", RED, offset=(24 * i, 31), head=7)
    marks += symbols.arrow(0, 0, (0, 1), 56, "V", GREEN, offset=(-70, -28))
    marks += symbols.arrow(0, 0, (0, -1), 56, "V + dV", GREEN, offset=(70, 28))
    marks += _end_couple(0, -1, -1, "M", BLUE, 78) + _end_couple(0, 1, 1, "M + dM", BLUE, 78)
    return Panel(marks, title="A slice of the beam, cut free", xlim=(-1, 1), ylim=(-0.8, 1.1), axes=False, height=175)


def element() -> Picture:
    moves = _ends(["v₁", "θ₁", "v₂", "θ₂"], [1, 1, 1, 1], INK, "Displacements d")
    forces = _ends(["p₁", "p₂", "p₃", "p₄"], [1, 1, 1, 1], RED, "End forces p")
    return moves.adding(symbols.dimension(0, 1, 0, "h", -34)) | forces.adding(symbols.dimension(0, 1, 0, "h", -34))


def nodal_functions() -> Picture:
    s = np.linspace(0, 1, 31)
    N = shape_functions("hermite", s)

    def joined(own: int, names: tuple[str, str], title: str, ylim: tuple[float, float]) -> Panel:
        marks: list[Mark] = [Shape([0, 1], 0, Style(GREY, 2)), Shape([3, 4], 0, Style(GREY, 2))]
        for start, column, name, colour in (1, own + 2, names[0], BLUE), (2, own, names[1], RED):
            marks.append(Shape(start + s, N[:, column], Style(colour, 2.6)))
            side = (2 * start - 3, 0) if own == 0 else (0, 2 * start - 3)
            marks.append(Label(start + 0.5, N[15, column], name, colour, side, (6 * side[0], 8 * side[1])))
        marks += [Shape([0, 4], 0, Style(PALE, 1, (4, 3))), Dots(np.arange(5), 0, solid(INK), 3.5)]
        return Panel(marks, title=title, xlim=(-0.4, 4.4), ylim=ylim, axes=False, height=150)

    lift = joined(0, ("N₃", "N₁"), "Lift the middle node: v = 1, θ = 0", (-0.6, 1.15))
    return lift | joined(1, ("N₄", "N₂"), "Turn it: v = 0, θ = 1", (-0.3, 0.575))


def load_vector() -> Picture:
    marks = [_member(0, 1), *_uniform(0, 1, 1, "q"), *symbols.dimension(0, 1, 0, "h", -22)]
    load = Panel(marks, title="A uniform load …", xlim=(-0.5, 1.5), ylim=(-1, 1.1), axes=False, height=160)
    return load | _ends(["qh/2", "qh²/12", "qh/2", "qh²/12"], [1, 1, 1, -1], RED, "… and what the nodes get")


def signs() -> Picture:
    forces = _ends(["p₁", "p₂", "p₃", "p₄"], [1, 1, 1, 1], RED, "End forces: up and anticlockwise")
    return forces | _ends(["V", "M", "V", "M"], [1, -1, -1, 1], BLUE, "Positive shear force and sagging moment")


def clamped() -> Panel:
    marks = [_member(0, 2), *symbols.wall(0, 0, (-1, 0)), *symbols.wall(2, 0, (1, 0)), *_uniform(1, 2, -1, "q")]
    marks += symbols.arrow(1, 0, (0, -1), 56, "P", offset=(0, 5), pushing=True)
    marks += _end_couple(1, -1, 1, "", RED, -8)
    marks += [Label(1, 0, "C", RED, (-1, 1), (-22, 10)), Dots([0, 1, 2], 0, solid(INK), 3)]
    marks += symbols.dimension(0, 1, 0, "h", -36) + symbols.dimension(1, 2, 0, "h", -36)
    return Panel(marks, xlim=(-0.4, 2.4), ylim=(-0.8, 1.1), axes=False, height=160)


def _member(start: float, end: float) -> Mark:
    return Shape([start, end, end, start, start], 0, BODY, [(0, -5), (0, -5), (0, 5), (0, 5), (0, -5)])


def _uniform(start: float, end: float, sign: int, name: str) -> list[Mark]:
    marks: list[Mark] = [Shape([start, end], 0, Style(RED, 1.2), (0, 32))]
    for x in np.linspace(start, end, 9):
        marks += symbols.arrow(x, 0, (0, sign), 26, offset=(0, 6), pushing=sign < 0, head=7)
    return [*marks, Label((start + end) / 2, 0, name, RED, (0, 1), (0, 33))]


def _end_couple(x: float, side: int, sign: int, name: str, colour: str, gap: float = 0) -> list[Mark]:
    """Return a curved arrow on the left (−1) or right (1) `side` of a point, anticlockwise if `sign` is positive."""
    angle = np.pi * (side < 0) + sign * np.linspace(-1.1, 0.85, 16)
    arc = 26 * np.c_[np.cos(angle), np.sin(angle)] + (side * gap, 0)
    last = angle[-1] + 0.15 * sign
    heading = (-sign * np.sin(last), sign * np.cos(last))
    head = symbols.arrow(x, 0, heading, 9, colour=colour, offset=(arc[-1, 0], arc[-1, 1]))
    return [Shape(x, 0, Style(colour, 2.2), arc), *head, Label(x, 0, name, colour, (side, 0), (side * (gap + 28), 0))]


def _ends(names: list[str], directions: list[int], colour: str, title: str) -> Panel:
    """Return an element with a straight and a curved arrow at each end."""
    marks = [_member(0, 1), Dots([0, 1], 0, solid(INK), 3.5)]
    for x in 0, 1:
        up, turn = directions[2 * x : 2 * x + 2]
        marks += symbols.arrow(x, 0, (0, up), 38, names[2 * x], colour, offset=(0, 7), pushing=up < 0)
        marks += _end_couple(x, 2 * x - 1, turn, names[2 * x + 1], colour)
    return Panel(marks, title=title, xlim=(-0.6, 1.6), ylim=(-1, 1.1), axes=False, height=160)
