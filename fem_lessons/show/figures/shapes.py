"""Figures of lesson 04."""

import numpy as np

from ...studies.toolbox import shape_functions
from ..vocabulary import symbols
from ..vocabulary.look import BLUE, GREY, INK, SERIES, STYLES, Style, solid
from ..vocabulary.views import Dots, Label, Mark, Panel, Picture, Shape

__all__ = ["families", "mapping"]


def mapping() -> Panel:
    master = np.linspace(2, 4, 3)
    real = np.linspace(1.4, 5.6, 3)
    marks: list[Mark] = [Shape([a, b], [1, 0], STYLES["guide"]) for a, b in zip(master, real, strict=True)]
    for at, y, colour, name in (master, 1, BLUE, "master element"), (real, 0, INK, "real element"):
        marks += [Shape(at, y, Style(colour, 3)), Dots(at, y, solid(colour), 5), Label(0, y, name, colour, (1, 0))]
    for a, b, above, below in zip(master, real, ["ξ = −1", "ξ = 0", "ξ = 1"], ["xᵢ", "xᵢ + h/2", "xⱼ"], strict=True):
        marks += [Label(a, 1, above, BLUE, offset=(0, 6)), Label(b, 0, below, INK, (0, -1), (0, -6))]
    marks += symbols.dimension(real[0], real[-1], 0, "h", lift=-36)
    marks.append(Label(4.95, 0.55, "dx = (h/2)·dξ", GREY, (1, 0)))
    title = "A length of 2 is stretched to a length of h"
    return Panel(marks, title=title, xlim=(-0.1, 6.2), ylim=(-1, 1.5), axes=False, height=200)


def families() -> Picture:
    return _cubics("lagrange", [0, 1 / 3, 2 / 3, 1]) | _cubics("hermite", [0, 1]) | _cubics("hierarchic", [0, 1])


def _cubics(kind: str, nodes: list[float]) -> Panel:
    s = np.linspace(0, 1, 61)
    marks: list[Mark] = [Shape([0, 1], [0, 0], STYLES["thin"]), Shape([0, 1], [1, 1], STYLES["guide"])]
    marks += [Label(0, level, str(level), GREY, (-1, 0), (-4, 0)) for level in (0, 1)]
    for N, name, style in zip(shape_functions(kind, s, order=3).T, ["N₁", "N₂", "N₃", "N₄"], SERIES, strict=False):
        peak = np.argmax(abs(N).round(9))
        label = Label(s[peak], N[peak], name, STYLES[style].colour or INK, (0, np.sign(N[peak])))
        marks += [Shape(s, N, STYLES[style]), label]
    marks.append(Dots(nodes, 0, solid(INK), 4))
    return Panel(marks, title=kind.capitalize(), xlim=(-0.14, 1.1), ylim=(-0.45, 1.25), axes=False, height=250)
