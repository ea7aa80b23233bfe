"""Figures of lesson 06."""

import numpy as np

from ..vocabulary import symbols
from ..vocabulary.look import BLUE, BODY, GREEN, INK, RED, Style, tint
from ..vocabulary.views import Label, Mark, Panel, Picture, Shape

__all__ = ["free_body", "two_masses"]

HALF = 18  # of a bar's depth, in pixels


def free_body() -> Picture:
    marks: list[Mark] = [_piece(1.5, 2.5, BODY), Label(2, 0, "mass ρA·dx", INK, (0, 0))]
    for x in np.linspace(1.625, 2.375, 4):
        marks += symbols.arrow(x, 0, (1, 0), 24, offset=(-12, HALF + 8), head=6)
    marks.append(Label(2, 0, "q·dx", RED, offset=(0, HALF + 11)))
    marks += symbols.arrow(1.5, 0, (-1, 0), 75, "N", GREEN) + symbols.arrow(2.5, 0, (1, 0), 95, "N + dN", GREEN)
    marks += symbols.arrow(2, 0, (1, 0), 60, "acceleration ü", BLUE, offset=(-30, -HALF - 14), head=7, toward=(0, -1))
    return Panel(marks, title="A thin slice in motion", xlim=(0, 4), ylim=(-1, 1), axes=False, height=150)


def two_masses() -> Picture:
    spread: list[Mark] = [_piece(1, 3, tint(BLUE)), _piece(1, 3, Style(INK, 1.2))]
    spread.append(Label(2, 0, "ρA per length", INK, (0, 0)))
    lumped: list[Mark] = [symbols.spring(1, 3, 0, Style(INK, 1.6)), Label(2, 0, "no mass", INK, offset=(0, 12))]
    for x, name in (1, "i"), (3, "j"):
        spread += symbols.node(x, 0, name)
        lumped += symbols.mass(x, 0, "ρAh/2", radius=14)
    left, right = (
        Panel(
            [*marks, *symbols.dimension(1, 3, 0, "h", -HALF - 12)],
            title=title,
            xlim=(0.4, 3.6),
            ylim=(-1.1, 0.9),
            axes=False,
            height=140,
        )
        for marks, title in ((spread, "Consistent: the mass stays spread out"), (lumped, "Lumped: half on each node"))
    )
    return left | right


def _piece(start: float, end: float, style: Style) -> Shape:
    return Shape([start, end, end, start, start], 0, style, [(0, HALF * up) for up in (-1, -1, 1, 1, -1)])
