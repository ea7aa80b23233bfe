"""Figures of lesson 08."""

from ..vocabulary import symbols
from ..vocabulary.look import BLUE, GREEN, GREY, INK, RED, Style, tint
from ..vocabulary.views import Label, Mark, Panel, Shape

__all__ = ["residual", "stretch"]


def _piece(start: float, end: float, y: float, colour: str) -> list[Mark]:
    x = [start, end, end, start, start]
    offset = [(0, -9), (0, -9), (0, 9), (0, 9), (0, -9)]
    return [Shape(x, y, tint(colour), offset), Shape(x, y, Style(colour, 1.6), offset)]


def stretch() -> Panel:
    marks: list[Mark] = [
        *_piece(1, 2.5, 1, GREY),
        *_piece(1.8, 4.3, 0, BLUE),
        Label(1.75, 1, "dx", INK, (0, 0)),
        Label(3.05, 0, "(1 + u′) dx", INK, (0, 0)),
        Label(0.2, 1, "before", GREY, (0, 0)),
        Label(0.2, 0, "after", BLUE, (0, 0)),
    ]
    for start, end, name in (1, 1.8, "u"), (2.5, 4.3, "u + u′ dx"):
        marks.append(Shape([start, start, end, end], [0.85, 0.5, 0.5, 0.15], Style(GREY, 1)))
        marks += symbols.arrow(end, 0.5, (1, 0), 20, "", GREY, pushing=True, head=7)
        marks.append(Label((start + end) / 2, 0.5, name, INK, (0, 1)))
    marks += symbols.arrow(1.8, 0, (-1, 0), 44, "N", RED) + symbols.arrow(4.3, 0, (1, 0), 44, "N", RED)
    return Panel(marks, title="A slice of the cord", xlim=(-0.2, 5.2), ylim=(-0.35, 1.35), axes=False, height=170)


def residual() -> Panel:
    marks: list[Mark] = [
        *_piece(0, 1.2, 0, BLUE),
        *_piece(4.2, 5.4, 0, GREEN),
        Label(0.6, 0, "element 0", INK, (0, 0)),
        Label(4.8, 0, "element 1", INK, (0, 0)),
        *symbols.arrow(1.2, 0, (1, 0), 40, "N⁽⁰⁾", BLUE),
        *symbols.arrow(4.2, 0, (-1, 0), 40, "N⁽¹⁾", GREEN),
        *symbols.arrow(2.7, 0, (-1, 0), 40, "N⁽⁰⁾", BLUE, offset=(-11, 0)),
        *symbols.arrow(2.7, 0, (1, 0), 40, "N⁽¹⁾", GREEN, offset=(11, 0)),
        *symbols.arrow(2.7, 0, (1, 0), 40, "F₁", RED, offset=(0, 24)),
        *symbols.node(2.7, 0, 1),
        Label(2.7, 0, "Left over: r₁ = F₁ − N⁽⁰⁾ + N⁽¹⁾", INK, (0, -1), (0, -28)),
    ]
    title = "Node 1 at a guess that is not yet in equilibrium"
    return Panel(marks, title=title, xlim=(-0.1, 5.5), ylim=(-1.1, 0.9), axes=False, height=140)
