"""Figures of lesson 10."""

from itertools import combinations

import numpy as np

from ...core import Array
from ...core.cells import CELLS
from ..vocabulary import symbols
from ..vocabulary.look import BLUE, BODY, GREEN, GREY, INK, RED, Style
from ..vocabulary.skin import flat
from ..vocabulary.views import Label, Mark, Panel, Picture, Shape

__all__ = ["cube", "solids", "wedge"]

AXES = np.eye(3)
HIDDEN = Style(GREY, 1, (4, 4))


def _path(points: object, style: Style) -> Shape:
    x, y = flat(np.array(points, dtype=float)).T
    return Shape(x, y, style)


def _arrow(start: Array, direction: Array, length: float, name: str, colour: str) -> list[Mark]:
    """Return an arrow in space, foreshortened like the body, with its name beyond the tip."""
    (x, y), (dx, dy) = flat(start), flat(direction)
    seen = np.hypot(dx, dy)
    label = Label(x, y, name, colour, (dx / seen, dy / seen), (length * dx, length * dy))
    return [*symbols.arrow(x, y, (dx, dy), length * seen, colour=colour, head=8), label]


def _faces() -> list[Mark]:
    """Return the three faces that can be seen of the cube from −1 to 1."""
    square = np.array([(1, -1, -1), (1, 1, -1), (1, 1, 1), (1, -1, 1), (1, -1, -1)])
    return [_path(np.roll(square, axis, axis=1), BODY) for axis in range(3)]


def cube() -> Panel:
    marks = _faces()
    for i, colour in enumerate([RED, BLUE, GREEN]):
        for j in range(3):
            marks += _arrow(AXES[i], AXES[j], 44, f"σ{'xyz'[i]}{'xyz'[j]}", colour)
        marks += _arrow(np.array([-2.6, -1.3, 0]), AXES[i], 36, "xyz"[i], GREY)
    title = "The stresses on the three faces that look along +x, +y and +z"
    return Panel(marks, title=title, extent=((-2.7, 2.7), (-1.5, 1.5)), axes=False, equal=True, height=340)


def wedge() -> Panel:
    marks: list[Mark] = [Shape([0, 1.2, 0, 0], [0, 0, 1.6, 0], BODY)]
    marks += symbols.arrow(0, 0.8, (-1, 0), 30, "σxx · nx", RED, offset=(-14, 0), toward=(-1, 1))
    marks += symbols.arrow(0, 0.8, (0, -1), 32, "σxy · nx", RED, offset=(-8, -6), toward=(-1, 0))
    marks += symbols.arrow(0.6, 0, (0, -1), 54, "σyy · ny", BLUE, offset=(0, -14), toward=(1, 0))
    marks += symbols.arrow(0.6, 0, (-1, 0), 24, "σyx · ny", BLUE, offset=(-6, -8), toward=(-1, -1))
    marks += symbols.arrow(0.6, 0.8, (0.8, 0.6), 46, "n", GREY, toward=(1, -1))
    marks += symbols.arrow(0.6, 0.8, (54, 86), 101, "t", GREEN)
    title = "Forces on a wedge whose slanted face has area 1"
    return Panel(marks, title=title, extent=((-1.2, 2), (-0.85, 1.9)), axes=False, equal=True, height=260)


def _numbered(marks: list[Mark], nodes: Array, title: str) -> Panel:
    for number, (x, y) in enumerate(flat(nodes), 1):
        marks += symbols.node(x, y, number)
    return Panel(marks, title=title, axes=False, equal=True, margin=(20, 20), height=230)


def solids() -> Picture:
    corners = CELLS["Tet4"].nodes
    tetrahedron: list[Mark] = [_path(corners[[1, 2, 3, 1]], Style(INK, 1.4, fill=BODY.fill))]
    tetrahedron += [_path(corners[[0, other]], HIDDEN) for other in (1, 2, 3)]
    nodes = CELLS["Hex8"].nodes
    brick = _faces()
    brick += [_path([a, b], HIDDEN) for a, b in combinations(nodes, 2) if (a + b).sum() == -4]
    return _numbered(tetrahedron, corners, "Tetrahedron, Tet4") | _numbered(brick, nodes, "Brick, Hex8")
