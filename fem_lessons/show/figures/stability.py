"""Figures of lesson 13."""

from ..vocabulary import symbols
from ..vocabulary.look import BLUE, GREEN, GREY, INK, OUTLINE, RED, Style
from ..vocabulary.views import Dots, Label, Mark, Panel, Shape

__all__ = ["arch", "rod", "tilted_bar"]

BEFORE = Style(GREY, 1.2, (4, 3))


def rod() -> Panel:
    marks: list[Mark] = [Shape([0, 0], [0, 2], BEFORE), Shape([0, 0.5], [0, 2], Style(BLUE, 3))]
    marks += [*symbols.pin(0, 0), symbols.spring(-1.3, 0.5, 2, Style(INK, 1.4)), *symbols.wall(-1.3, 2, (-1, 0))]
    marks += [Label(-0.4, 2, "k", INK, offset=(0, 10)), Label(0, 1, "L", GREY, (-1, 0))]
    for foot in 0, 3.4:
        marks += symbols.arrow(foot + 0.5, 2, (0, -1), 40, "P", RED, offset=(0, 5), pushing=True)
    marks += [Shape([3.4, 3.4], [0, 2], BEFORE), Shape([3.4, 3.9], [0, 2], Style(BLUE, 3))]
    marks += symbols.arrow(3.9, 2, (-1, 0), 60, "k·v", GREEN, offset=(-5, 0))
    marks += symbols.arrow(3.4, 0, (0, 1), 30, "P", GREEN, offset=(0, -5), pushing=True)
    marks += symbols.arrow(3.4, 0, (1, 0), 60, "k·v", GREEN, offset=(5, 0))
    marks += symbols.dimension(0, 0.5, 1.7, "v")
    marks.append(Dots([0, 0.5, 3.4, 3.9], [0, 2, 0, 2], OUTLINE, 4))
    title = "A rigid rod held by a spring, and its free body"
    return Panel(marks, title=title, xlim=(-1.8, 5.2), ylim=(-0.8, 2.9), axes=False, equal=True, height=270)


def tilted_bar() -> Panel:
    marks: list[Mark] = [Shape([0, 3], [0, 0], BEFORE), Shape([0, 3], [0.4, 1.3], Style(BLUE, 3))]
    marks += symbols.dimension(0, 3, 0, "h", -16)
    for x, y, sign, name in (0, 0.4, -1, "v₁"), (3, 1.3, 1, "v₂"):
        marks += [Shape([x, x], [0, y], Style(GREY, 1)), Label(x, y / 2, name, INK, (-sign, 0))]
        marks += symbols.arrow(x, y, (3 * sign, 0.9 * sign), 94, "N", RED)
        marks.append(Shape(x, y, BEFORE, [(0, 0), (90 * sign, 0)]))
        marks += symbols.arrow(x, y, (0, sign), 27, "", GREEN, offset=(90 * sign, 0))
        marks.append(Label(x, y, "N·(v₂ − v₁)/h", GREEN, (sign, 0), (94 * sign, 8 * sign)))
    marks.append(Dots([0, 3], [0.4, 1.3], OUTLINE, 4))
    title = "A bar in tension turns, and its force turns with it"
    return Panel(marks, title=title, xlim=(-3, 6), ylim=(-0.7, 2.1), axes=False, equal=True, height=220)


def arch() -> Panel:
    x = [-2.4, 0, 2.4]
    marks: list[Mark] = [Shape(x, [0, 1.2, 0], BEFORE), Shape(x, [0, 0.6, 0], Style(BLUE, 3))]
    marks += [*symbols.pin(-2.4, 0), *symbols.pin(2.4, 0), *symbols.dimension(-2.4, 0, 0, "a", -28)]
    marks += [Shape([0, 3.9], [y, y], Style(GREY, 0.6, (2, 3))) for y in (0.6, 1.2)]
    for place, low, name in (3.1, 0.6, "w"), (3.8, 0, "h"):
        marks += [Shape([place, place], [low, 1.2], Style(INK, 1)), Label(place, (low + 1.2) / 2, name, INK, (1, 0))]
    marks += [Shape([2.4, 3.9], [0, 0], Style(GREY, 0.6, (2, 3))), Label(-1.2, 0.6, "L", GREY)]
    marks += [Label(-0.9, 0.37, "l", BLUE, (0, -1)), *symbols.arrow(0, 0.6, (0, -1), 40, "P", RED, offset=(0, -4))]
    marks.append(Dots(x, [0, 0.6, 0], OUTLINE, 4))
    title = "Two bars before loading (dashed) and after"
    return Panel(marks, title=title, xlim=(-3.2, 4.4), ylim=(-0.8, 1.5), axes=False, equal=True, height=220)
