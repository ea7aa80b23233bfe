"""Figures of lesson 02."""

import numpy as np

from ..vocabulary import symbols
from ..vocabulary.look import BLUE, BODY, GREEN, GREY, INK, OUTLINE, PALE, RED, STYLES, Style, tint
from ..vocabulary.views import Dots, Label, Mark, Panel, Picture, Shape

__all__ = ["element", "free_body", "recovery", "shape_functions", "strain"]

HALF = 18  # of a bar's depth, in pixels


def free_body() -> Picture:
    marks = [_piece(1.5, 2.5), *_load(1.5, 2.5, 4, "q·dx"), *symbols.dimension(1.5, 2.5, 0, "dx", -HALF - 12)]
    marks += symbols.arrow(1.5, 0, (-1, 0), 75, "N", GREEN) + symbols.arrow(2.5, 0, (1, 0), 95, "N + dN", GREEN)
    return _panel(marks, "A thin slice, cut free", 135)


def strain() -> Picture:
    marks: list[Mark] = [_piece(0.9, 1.8, Style(GREY, 1.2, (4, 3))), _piece(2.1, 3.3)]
    marks += [Label(1.35, 0, "before", GREY, (0, 0)), Label(2.7, 0, "after", INK, (0, 0))]
    marks += symbols.dimension(0.9, 1.8, 0, "dx", -HALF - 12) + symbols.dimension(2.1, 3.3, 0, "dx + du", -HALF - 12)
    for start, end, lift, words in (0.9, 2.1, HALF + 12, "u"), (1.8, 3.3, HALF + 34, "u + du"):
        marks += [Shape(x, 0, Style(PALE, 1), [(0, HALF), (0, lift + 4)]) for x in (start, end)]
        marks.append(Shape([start, end], 0, Style(BLUE, 1.2), (0, lift)))
        marks += symbols.arrow(end, 0, (1, 0), 7, colour=BLUE, offset=(0, lift), pushing=True, head=7)
        marks.append(Label((start + end) / 2, 0, words, BLUE, offset=(0, lift)))
    return _panel(marks, "The slice moves and stretches", 160, 0.75)


def element() -> Picture:
    marks = [_piece(1, 3), Label(2, 0, "EA", INK, (0, 0)), *_load(1, 3, 8, "q")]
    marks += symbols.dimension(1, 3, 0, "h", -HALF - 12)
    marks += symbols.arrow(1, 0, (1, 0), 60, "pᵢ", GREEN, offset=(-11, 0), pushing=True)
    marks += symbols.arrow(3, 0, (1, 0), 60, "pⱼ", GREEN, offset=(11, 0))
    for x, name, words in (1, "i", "uᵢ"), (3, "j", "uⱼ"):
        marks += symbols.node(x, 0, name)
        marks += symbols.arrow(x, 0, (1, 0), 34, words, BLUE, offset=(0, -HALF - 26), head=7, toward=(0, -1))
    return _panel(marks, "One element, cut free: every arrow points the positive way", 155, 1.3)


def recovery() -> Picture:
    marks = [_piece(2.2, 3.4, Style(PALE, 1.2, (4, 3))), _piece(1, 2.2), *_load(1, 2.2, 5, "q·s")]
    marks += symbols.node(1, 0, "i") + symbols.dimension(1, 2.2, 0, "s", -HALF - 12)
    marks += symbols.arrow(1, 0, (1, 0), 60, "pᵢ", GREEN, offset=(-11, 0), pushing=True)
    marks += symbols.arrow(2.2, 0, (1, 0), 70, "N(s)", GREEN)
    return _panel(marks, "The first part of an element, cut free", 135)


def shape_functions() -> Picture:
    ticks = [(0.0, "0"), (1.0, "h")]
    shapes: list[Mark] = [Shape([0, 1], [1, 0], STYLES["blue"]), Shape([0, 1], [0, 1], STYLES["red"])]
    shapes += [Label(0.15, 0.85, "N₁ = 1 − s/h", BLUE, (1, 1)), Label(0.2, 0.2, "N₂ = s/h", RED, (1, -1))]
    blend: list[Mark] = [Shape([0, 0, 1, 1], [0, 0.4, 1, 0], tint(BLUE)), Shape([0, 1], [0.4, 1], STYLES["fe"])]
    blend += [Dots([0, 1], [0.4, 1], OUTLINE), Label(0, 0.4, "uᵢ"), Label(1, 1, "uⱼ", toward=(-1, 1))]
    blend.append(Label(0.55, 0.3, "u = N₁·uᵢ + N₂·uⱼ", BLUE, (0, 0)))
    left, right = (
        Panel(marks, "s", title=title, ylim=(0, 1.15), xticks=ticks, height=200)
        for marks, title in ((shapes, "The two shape functions"), (blend, "The straight line that they make"))
    )
    return left | right


def _piece(start: float, end: float, style: Style = BODY) -> Shape:
    return Shape([start, end, end, start, start], 0, style, [(0, HALF * up) for up in (-1, -1, 1, 1, -1)])


def _load(start: float, end: float, count: int, words: str) -> list[Mark]:
    places = start + (end - start) * (np.arange(count) + 0.5) / count
    arrows = [mark for x in places for mark in symbols.arrow(x, 0, (1, 0), 24, offset=(-12, HALF + 8), head=6)]
    return [*arrows, Label((start + end) / 2, 0, words, RED, offset=(0, HALF + 11))]


def _panel(marks: list[Mark], title: str, height: float, below: float = 1) -> Panel:
    return Panel(marks, title=title, xlim=(0, 4), ylim=(-below, 1), axes=False, height=height)
