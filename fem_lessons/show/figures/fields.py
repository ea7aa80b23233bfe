"""Figures of lesson 17."""

import numpy as np
from numpy.typing import ArrayLike

from ...models.heat import Heat
from ..pictures.mesh import mesh_spots
from ..vocabulary import symbols
from ..vocabulary.look import BLUE, BODY, GREEN, GREY, INK, RED, Style, element_colour, tint
from ..vocabulary.views import Label, Mark, Panel, Picture, Shape

__all__ = ["block", "cancelling", "small_rectangle"]

SQUARE = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
NORMALS = [(1, 0), (0, 1), (-1, 0), (0, -1)]


def polygon(corners: ArrayLike, style: Style) -> Shape:
    points = np.asarray(corners)
    x, y = np.vstack([points, points[:1]]).T
    return Shape(x, y, style)


def small_rectangle() -> Panel:
    marks: list[Mark] = [polygon(SQUARE * [1.5, 1], BODY), Label(0.75, 0.5, "makes s dx dy", INK, (0, 0))]
    marks += symbols.arrow(0, 0.5, (1, 0), 46, "qx", pushing=True)
    marks += symbols.arrow(1.5, 0.5, (1, 0), 46)
    marks.append(Label(1.5, 0.5, "qx + (∂qx/∂x) dx", RED, (1, 0), (50, 0)))
    marks += symbols.arrow(0.75, 0, (0, 1), 36, pushing=True)
    marks.append(Label(0.75, 0, "qy", RED, (1, 0), (4, -24)))
    marks += symbols.arrow(0.75, 1, (0, 1), 36)
    marks.append(Label(0.75, 1, "qy + (∂qy/∂y) dy", RED, (1, 0), (4, 24)))
    marks += [Label(0.2, 0, "dx", GREY, (0, -1)), Label(0, 0.12, "dy", GREY, (-1, 0))]
    title = "A small rectangle, cut free"
    return Panel(marks, title=title, xlim=(-1, 3), ylim=(-0.5, 1.5), axes=False, equal=True, height=220)


def cancelling() -> Picture:
    tiles = [(0, 0), (1, 0), (2, 0), (0, 1), (1, 1)]
    apart: list[Mark] = []
    joined: list[Mark] = [polygon([(0, 0), (3, 0), (3, 1), (2, 1), (2, 2), (0, 2)], BODY)]
    for column, row in tiles:
        corner = 1.7 * np.array([column, row])
        apart.append(polygon(SQUARE + corner, BODY))
        for nx, ny in NORMALS:
            to_side = 0.5 + np.array([nx, ny]) / 2
            x, y = corner + to_side
            if (column + nx, row + ny) in tiles:
                apart += symbols.arrow(x, y, (nx, ny), 24, colour=GREY, offset=(-7 * ny, 7 * nx), head=7)
            else:
                apart += symbols.arrow(x, y, (nx, ny), 24, head=7)
                joined += symbols.arrow(column + to_side[0], row + to_side[1], (nx, ny), 24, head=7)
    joined += [Label(1, 0.9, "region Ω", INK, (0, 0)), Label(2, 2, "boundary Γ", INK, (1, 1))]
    joined += symbols.arrow(3, 0.15, (1, 0), 24, "n", BLUE, head=7)
    left = Panel(apart, title="Outflows between tiles cancel", axes=False, equal=True, margin=(40, 32), height=240)
    right = Panel(joined, title="Only the boundary is left", axes=False, equal=True, margin=(60, 44), height=240)
    return left | right


def block() -> Panel:
    nodes = np.vstack([SQUARE, [(0.5, 0.5)]])
    marks: list[Mark] = []
    for element in range(4):
        corners = nodes[[4, element, (element + 1) % 4]]
        x, y = corners.mean(axis=0)
        colour = element_colour(element)
        marks += [polygon(corners, tint(colour)), polygon(corners, Style(INK, 1.2))]
        marks.append(Label(x, y, f"({element})", colour, (0, 0)))
    marks += [Shape([0, 1], 0, Style(RED, 4)), Label(0.5, 0, "held at 40 °C", RED, (0, -1), (0, -4))]
    for y in 0.25, 0.5, 0.75:
        marks += symbols.arrow(1, y, (1, 0), 28, colour=BLUE)
    marks.append(Label(1, 0.5, "h = 6 W/(m²·K), T∞ = 10 °C", BLUE, (1, 0), (32, 0)))
    marks += [Label(0.5, 1, "insulated", GREEN), Label(0, 0.5, "insulated", GREEN, (-1, 0))]
    for number, (x, y) in enumerate(nodes):
        marks += symbols.node(x, y, number)
    title = "A block of 1 m × 1 m, with k = 2 W/(m·K) and s = 120 W/m³"
    triangles = [[4, element, (element + 1) % 4] for element in range(4)]
    return Panel(
        marks,
        title=title,
        xlim=(-0.8, 2.2),
        ylim=(-0.2, 1.2),
        axes=False,
        equal=True,
        height=280,
        spots=lambda: mesh_spots(Heat(nodes, triangles, k=2), nodes),
    )
