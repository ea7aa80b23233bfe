"""Figures of lesson 18."""

import numpy as np

from ...core import Array
from ..vocabulary import symbols
from ..vocabulary.look import BLUE, BODY, GREEN, GREY, INK, RED, Style, solid, tint
from ..vocabulary.views import Dots, Label, Mark, Panel, Picture, Shape

__all__ = ["gradient", "load_vector", "restraint"]

WARM = Style(INK, 1.4, fill="#f8dcc6")
DASHED = Style(GREY, 1, (3, 3))


def restraint() -> Panel:
    marks: list[Mark] = [Shape([4, 4], [-0.4, 2.3], DASHED)]
    rows = [(2, 4.0, BODY, "as it was laid"), (1, 4.8, WARM, "warm and free"), (0, 4.0, WARM, "warm and held")]
    for y, length, style, words in rows:
        marks += [_bar(0, length, y, style), *symbols.wall(0, y, (-1, 0))]
        marks.append(Label(0, y, words, INK, (-1, 0), (-16, 0)))
    marks += symbols.dimension(0, 4, 2, "L", 32)
    marks += symbols.dimension(4, 4.8, 1, "ε₀·L", 32)
    marks += symbols.arrow(4, 0, (-1, 0), 50, "EA·ε₀", GREEN, offset=(2, 0), pushing=True)
    marks.append(Label(5.2, 1, "strain, but no stress", BLUE, (1, 0)))
    marks.append(Label(5.2, 0, "stress, but no strain", RED, (1, 0)))
    return Panel(marks, xlim=(-1.8, 7.4), ylim=(-0.5, 2.7), axes=False, height=240)


def load_vector() -> Picture:
    def element(style: Style, words: str, title: str) -> Panel:
        marks = [_bar(0, 1, 0, style), Dots([0, 1], 0, solid(INK), 3.5), Label(0.5, 0, words, INK, (0, 1), (0, 10))]
        marks += symbols.dimension(0, 1, 0, "h", -28)
        return Panel(marks, title=title, xlim=(-0.6, 1.6), ylim=(-1, 0.8), axes=False, height=130)

    left = symbols.arrow(0, 0, (-1, 0), 56, "EA·ε₀", offset=(-5, 0))
    right = symbols.arrow(1, 0, (1, 0), 56, "EA·ε₀", offset=(5, 0))
    warm = element(WARM, "warmer by ΔT", "A warm element …")
    return warm | element(BODY, "", "… and what the nodes get").adding(left + right)


def gradient() -> Picture:
    marks: list[Mark] = [Shape([0, 1.6, 0.6, 0, 0], [1, 1, -1, -1, 1], tint(RED))]
    marks += [Shape([1.6, 0.6], [1, -1], Style(RED, 2.4)), Shape([0, 0], [-1, 1], Style(INK, 1.4))]
    marks += [Shape([0, 1.1], [0, 0], DASHED), Label(0, 0, "y = 0", GREY, (-1, 0))]
    marks += [Label(0, 1, "top", GREY, (-1, 0)), Label(0, -1, "bottom", GREY, (-1, 0))]
    marks += [Label(1.1, 0, "mean rise", RED, (1, 0), (8, 0)), Label(1.6, 1, "slope g", RED, (1, 0))]
    title = "The rise through the depth …"
    profile = Panel(marks, title=title, xlim=(-1, 2.8), ylim=(-1.5, 1.5), axes=False, height=180)

    def arc(angles: Array, y: Array | float) -> tuple[Array, Array]:
        return (5 + y) * np.sin(angles), (5 + y) * np.cos(angles) - 5

    along = np.linspace(-0.45, 0.45, 31)
    outline = arc(np.r_[along, along[::-1], along[0]], np.repeat([0.4, -0.4, 0.4], [31, 31, 1]))
    marks = [Shape(*outline, WARM), Shape(*arc(along, 0), DASHED)]
    marks += [Label(0, 0.4, "warmer: longer", RED, (0, 1)), Label(0, -0.55, "cooler: shorter", BLUE, (0, -1))]
    title = "… makes a free beam hog: κ₀ = −α·g"
    return profile | Panel(marks, title=title, xlim=(-3, 3), ylim=(-1.3, 1.1), axes=False, equal=True, height=180)


def _bar(start: float, end: float, y: float, style: Style) -> Mark:
    return Shape([start, end, end, start, start], y, style, [(0, -8), (0, -8), (0, 8), (0, 8), (0, -8)])
