"""Figures of lesson 12."""

import numpy as np

from ..vocabulary import symbols
from ..vocabulary.look import BLUE, GREEN, GREY, INK, OUTLINE, PALE, Style
from ..vocabulary.views import Dots, Label, Mark, Panel, Picture, Shape, Span

__all__ = ["axes", "element"]

ALONG = (0.8, 0.6)
ACROSS = (-0.6, 0.8)
ENDS = ((0.0, 0.0, "₁"), (3.2, 2.4, "₂"))


def _arrow(x: float, y: float, direction: Span, name: str, colour: str) -> list[Mark]:
    tip = (46 * direction[0], 46 * direction[1])
    return [*symbols.arrow(x, y, direction, 46, colour=colour), Label(x, y, name, colour, direction, tip)]


def _member(title: str, first: Span, second: Span, prime: str, colour: str, *more: Mark) -> Panel:
    """Return a sloping member with the two displacements of each end."""
    marks: list[Mark] = [Shape([0, 3.2], [0, 2.4], Style(PALE, 6)), *more]
    for x, y, index in ENDS:
        marks += _arrow(x, y, first, f"u{index}{prime}", colour) + _arrow(x, y, second, f"v{index}{prime}", colour)
        marks.append(Dots(x, y, OUTLINE, 4))
    return Panel(marks, title=title, xlim=(-1.3, 4.9), ylim=(-0.8, 3.9), axes=False, equal=True, height=270)


def axes() -> Picture:
    arc = np.linspace(0, np.arctan2(3, 4), 12)
    angle = (
        Shape([0, 2.3], [0, 0], Style(GREY, 1, (4, 3))),
        Shape(1.8 * np.cos(arc), 1.8 * np.sin(arc), Style(INK, 1)),
        Label(1.72, 0.57, "α", INK, (1, 0)),
    )
    length = Label(1.6, 1.2, "h", INK, ACROSS, (-3, 4))
    return _member("Global axes x, y", (1, 0), (0, 1), "", GREEN, length) | _member(
        "Local axes x′, y′", ALONG, ACROSS, "′", BLUE, *angle
    )


def element() -> Panel:
    turns: list[Mark] = [Label(1.6, 1.2, "EA, EI, h", INK, (0.6, -0.8), (3, -4))]
    for x, y, index in ENDS:
        turns += [*symbols.couple(x, y, 1, colour=GREEN), Label(x, y, f"θ{index}", GREEN, (-1, 0), (-22, -6))]
    return _member("A frame element in its own axes", ALONG, ACROSS, "′", BLUE, *turns)
