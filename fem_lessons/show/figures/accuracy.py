"""Figures of lesson 14."""

import numpy as np

from ..vocabulary import symbols
from ..vocabulary.look import BLUE, GREEN, GREY, INK, RED, Style, solid, tint
from ..vocabulary.views import Dots, Label, Mark, Panel, Picture, Shape

__all__ = ["false_shear"]

CURVATURE = 0.3


def false_shear() -> Picture:
    return _bent(True) | _bent(False)


def _bent(truly: bool) -> Panel:
    """Return a piece of length 3 and depth 1 in bending, either as it should be or as a Q4 can manage."""

    def moved(x: object, y: object) -> tuple[np.ndarray, np.ndarray]:
        along, up = np.broadcast_arrays(np.asarray(x, dtype=float), np.asarray(y, dtype=float))
        if not truly:
            return along * (1 - CURVATURE * up), up
        radius = 1 / CURVATURE - up
        angle = CURVATURE * along
        return radius * np.sin(angle), 1 / CURVATURE - 0.15 - radius * np.cos(angle)

    colour = GREEN if truly else BLUE
    x = np.linspace(-1.5, 1.5, 25)
    outline = moved(np.r_[x, x[::-1], x[0]], np.repeat([-0.5, 0.5, -0.5], [25, 25, 1]))
    marks: list[Mark] = [Shape(*outline, tint(colour)), Shape(*outline, Style(colour, 2))]
    marks += [Shape(*moved(section, [-0.5, 0.5]), Style(colour, 1)) for section in np.linspace(-1, 1, 5)]
    marks.append(Shape(*moved(x, 0), Style(GREY, 1, (4, 3))))
    for side in -1, 1:
        marks += symbols.couple(1.95 * side, 0.1, side, "M", RED, 15)
    if not truly:
        marks.append(Dots(*moved([-1.5, 1.5, 1.5, -1.5], [-0.5, -0.5, 0.5, 0.5]), solid(INK), 4))
    note = "Sections stay square to the axis: γ = 0" if truly else "Sections tilt, the axis cannot: γ = −c·x"
    marks.append(Label(0, -0.75, note, INK, (0, -1)))
    title = "True bending" if truly else "What a Q4 can do"
    return Panel(marks, title=title, xlim=(-2.5, 2.5), ylim=(-1.2, 0.9), axes=False, equal=True, height=190)
