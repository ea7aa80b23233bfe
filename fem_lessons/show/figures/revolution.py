"""Figures of lesson 21: bodies of revolution."""

import numpy as np

from ..vocabulary import symbols
from ..vocabulary.look import BLUE, BODY, GREEN, GREY, INK, PAPER, RED, Style, solid
from ..vocabulary.views import Dots, Label, Mark, Panel, Picture, Shape

__all__ = ["half_tube", "ring"]

TURN = np.linspace(0, 2 * np.pi, 121)
HALF = TURN[:61]
TILT = 0.3  # a circle round the axis looks this much less deep than wide


def ring() -> Picture:
    """Return a tube with its slice, and one of its fibres from above."""
    return _tube() | _fibre()


def _tube() -> Panel:
    top = 1.3
    front = -TILT * np.sin(HALF)
    side = Shape(2 * np.r_[np.cos(HALF), -1, 1, 1], np.r_[2 * front, top, top, 0], BODY)
    marks: list[Mark] = [side, Shape(2 * np.cos(TURN), top + 2 * TILT * np.sin(TURN), BODY)]
    marks += [
        Shape(np.cos(TURN), top + TILT * np.sin(TURN), Style(INK, 1.4, fill=PAPER)),
        Shape([1, 2, 2, 1, 1], [0, 0, top, top, 0], Style(BLUE, 2, fill="#b9d9ee")),
        Shape(1.5 * np.cos(TURN), 0.5 + 1.5 * TILT * np.sin(TURN), Style(GREY, 1, (4, 3))),
        Shape([0, 0], [-0.9, 2.3], Style(GREY, 1.1, (12, 3, 2, 3))),
        Label(0, 2.3, "the axis, y", GREY, (1, 0)),
        Dots(1.5, 0.5, solid(INK), 3),
        Label(2, 0, "the slice", BLUE, (1, -1), (4, -4)),
    ]
    marks += symbols.arrow(1.5, 0.5, (1, 0), 44, "u")
    marks += symbols.arrow(1.5, 0.5, (0, 1), 28, "v")
    return Panel(marks, title="A point stands for a ring", axes=False, equal=True, height=250, margin=(36, 14))


def _fibre() -> Panel:
    marks: list[Mark] = [
        Shape(np.cos(TURN), np.sin(TURN), Style(GREY, 1.4, (4, 3))),
        Shape(1.35 * np.cos(TURN), 1.35 * np.sin(TURN), Style(BLUE, 2.2)),
        Shape([0, 1], [0, 0], Style(INK, 1)),
        Shape([1, 1.35], [0, 0], Style(RED, 3)),
        Dots(0, 0, solid(INK), 2.5),
        Label(0.5, 0, "r"),
        Label(1.17, 0, "u", RED),
        Label(0, -1, "2πr", GREY),
        Label(0.96, -0.96, "2π(r + u)", BLUE, (1, -1)),
    ]
    return Panel(
        marks, title="From above: moving out stretches it", axes=False, equal=True, height=250, margin=(36, 14)
    )


def half_tube() -> Panel:
    """Return the free body of half a tube under pressure."""
    x = np.r_[2 * np.cos(HALF), -np.cos(HALF), 2]
    y = np.r_[2 * np.sin(HALF), np.sin(HALF), 0]
    marks: list[Mark] = [Shape(x, y, BODY), Dots(0, 0, solid(INK), 2.5), Label(0, 0.3, "p", RED, (0, 0))]
    for angle in np.radians(np.linspace(15, 165, 7)):
        outward = np.cos(angle), np.sin(angle)
        marks += symbols.arrow(*outward, outward, 22, pushing=True, head=7)
    for r in np.linspace(1, 2, 5):
        for side in -1, 1:
            marks += symbols.arrow(side * r, 0, (0, -1), 10 * (1 + 4 / r**2), colour=GREEN, head=7)
    marks += [
        Label(-2, 0, "hoop stress σθ", GREEN, (-1, 0), (-6, -16)),
        Label(2, 0, "r = b", INK, (1, 0), (4, 0)),
        Label(1, 0, "r = a", INK, (-1, 0), (-4, -12)),
    ]
    title = "Half a tube: only the hoop stress holds it"
    return Panel(marks, title=title, xlim=(-3.5, 3.5), ylim=(-0.9, 2.1), axes=False, equal=True, height=250)
