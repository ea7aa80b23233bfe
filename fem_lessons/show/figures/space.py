"""Figures of lesson 20."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ...core import Array
from ..vocabulary import symbols
from ..vocabulary.look import BLUE, BODY, GREEN, GREY, INK, ORANGE, OUTLINE, PALE, PAPER, RED, Style, tint
from ..vocabulary.views import Dots, Label, Mark, Panel, Picture, Shape, Span

__all__ = ["bent_apart", "cosines", "four_parts", "local_axes", "open_and_closed", "shaft"]

X, Y, Z = np.eye(3)
PAGE = np.array([[1, 0], [0, 1], [-0.5, -0.42]])  # z points out of the page, drawn down and to the left
MEMBER = Style(PALE, 7)
DASHED = Style(GREY, 1, (4, 3))


def _flat(point: ArrayLike) -> Span:
    x, y = np.asarray(point) @ PAGE
    return float(x), float(y)


def _path(points: Sequence[ArrayLike], style: Style) -> Shape:
    x, y = (np.asarray(points) @ PAGE).T
    return Shape(x, y, style)


def _outline(points: Array, style: Style) -> Shape:
    """Return a shape from rows of x and y on the page."""
    return Shape(points[:, 0], points[:, 1], style)


def _word(point: ArrayLike, text: str, toward: Span, colour: str = INK) -> Label:
    return Label(*_flat(point), text, colour, toward, (4 * toward[0], 4 * toward[1]))


def _arrow(
    point: ArrayLike, direction: ArrayLike, name: str, colour: str, length: float = 44, heads: int = 1
) -> list[Mark]:
    """Return an arrow with its name at the tip. With two `heads` it is a rotation or a moment."""
    x, y = _flat(point)
    across, up = np.array(_flat(direction)) / np.hypot(*_flat(direction))
    marks = symbols.arrow(x, y, (across, up), length, colour=colour)
    if heads == 2:
        marks += symbols.arrow(x, y, (across, up), length - 8, colour=colour)
    return [*marks, Label(x, y, name, colour, (across, up), (length * across, length * up))]


def _triad(point: ArrayLike, prime: str = "") -> list[Mark]:
    marks: list[Mark] = []
    for direction, name, length in (X, "x", 34), (Y, "y", 34), (Z, "z", 26):
        marks += _arrow(point, direction, name + prime, GREY, length)
    return marks


def _panel(marks: list[Mark], title: str, xlim: Span, ylim: Span, height: int) -> Panel:
    return Panel(marks, title=title, xlim=xlim, ylim=ylim, axes=False, equal=True, height=height)


def cosines() -> Panel:
    end = np.array([5.0, 3, 2.4])
    marks: list[Mark] = [
        _path([[0, 0, 0], [5, 0, 0], [5, 0, 2.4], [0, 0, 2.4], [0, 0, 0]], tint(GREY)),
        _path([[0, 0, 0], [5, 0, 0], [5, 0, 2.4], end], Style(INK, 1.2, (4, 3))),
        _path([[0, 0, 0], [5, 0, 2.4]], Style(ORANGE, 3)),
        _path([[0, 0, 0], end], Style(BLUE, 5)),
        _word([2.3, 0, 0], "Δx", (0, 1)),
        _word([5, 0, 1.2], "Δz", (1, -0.5)),
        _word([5, 1.9, 2.4], "Δy", (1, 0)),
        _word([2.6, 0, 1.3], "its shadow", (-0.4, -1)),
        _word(end / 2, "h", (-0.5, 1), BLUE),
        *_arrow(end, end, "n", BLUE, 50),
        *symbols.node(0, 0, 1),
        *symbols.node(*_flat(end), 2),
        *_triad([-2.6, 0.7, 0]),
    ]
    return _panel(marks, "A bar is the diagonal of a box", (-3.5, 6), (-1.3, 2.8), 260)


def _ring(x: float, angles: Array, radius: float = 0.7) -> Array:
    """Return points of a shaft's section on the page, from the top toward the viewer."""
    return np.column_stack([x - 0.4 * radius * np.sin(angles), radius * np.cos(angles)])


def shaft() -> Panel:
    whole = np.linspace(0, 2 * np.pi, 49)
    body = np.vstack([_ring(0, whole[:25]), _ring(4, whole[24::-1]), _ring(0, whole[:1])])
    before, after = _ring(4, np.array([1.0, 1.9]))
    start = before - [4, 0]
    marks: list[Mark] = [
        _outline(body, BODY),
        _outline(_ring(4, whole), OUTLINE),
        Shape([start[0], before[0], 4], [start[1], before[1], 0], DASHED),
        Shape([start[0], after[0], 4], [start[1], after[1], 0], Style(BLUE, 2)),
        Label(2.2, 0.2, "γ", BLUE, (0, 0)),
        Label(3.7, 0.08, "dθ", BLUE, (-1, 0)),
        *symbols.dimension(0, 4, -0.95, "dx"),
        *_arrow([4.4, 0, 0], X, "Mx", RED, 56, heads=2),
        *_arrow([-0.4, 0, 0], -X, "Mx", RED, 56, heads=2),
    ]
    return _panel(marks, "A slice of a shaft, with a positive torque on both cuts", (-2, 6), (-1.4, 0.9), 200)


def open_and_closed() -> Picture:
    panels = []
    for title, gap in (
        ("Closed: one stream, with the lever r", 0.0),
        ("Slit: there and back, with a lever below t", 0.09),
    ):
        angles = np.linspace(gap, 2 * np.pi - gap, 80)
        circle = np.column_stack([np.sin(angles), np.cos(angles)])
        wall = np.vstack([1.22 * circle, 0.78 * circle[::-1], 1.22 * circle[:1]])
        marks: list[Mark] = [_outline(wall, Style(None, 0, fill=BODY.fill))]
        marks += [_outline(wall, Style(INK, 1.4))] if gap else [_outline(r * circle, Style()) for r in (0.78, 1.22)]
        streams = [(1.11, 1), (0.89, -1)] if gap else [(1.0, 1)]
        for angle in np.pi / 8 + np.pi / 4 * np.arange(8):
            for radius, sign in streams:
                along = (-sign * np.cos(angle), sign * np.sin(angle))
                x, y = radius * np.sin(angle), radius * np.cos(angle)
                marks += symbols.arrow(x, y, along, 22, head=7, offset=(-11 * along[0], -11 * along[1]))
        marks.append(Label(0, 0, "J = 2π·r·t³/3" if gap else "J = 2π·r³·t", INK, (0, 0)))
        panels.append(_panel(marks, title, (-1.4, 1.4), (-1.35, 1.35), 235))
    return panels[0] | panels[1]


def bent_apart() -> Picture:
    tip = [0, 0, 3.2]
    outer: list[Mark] = [
        _path([[0, 0, 0], tip], MEMBER),
        Dots(0, 0, OUTLINE, 4),
        *_arrow(tip, -Y, "P", RED),
        *_arrow([0, 0, 0], Y, "P", BLUE),
        *_arrow([0, 0, 0], -X, "P·b", BLUE, 56, heads=2),
        _word([0, 0, 1.6], "b", (1, -1)),
    ]
    inner: list[Mark] = [
        _path([[0, 0, 0], [3, 0, 0]], MEMBER),
        *symbols.wall(0, 0, (-1, 0), 26),
        Dots(3, 0, OUTLINE, 4),
        *_arrow([3, 0, 0], -Y, "P", BLUE),
        *_arrow([3, 0, 0], X, "P·b", BLUE, 56, heads=2),
        _word([1.5, 0, 0], "a", (0, 1)),
        *_triad([0.6, -1.7, 0]),
    ]
    left = _panel(inner, "The inner leg bends and twists", (-0.6, 5), (-2.6, 1.3), 240)
    return left | _panel(outer, "The outer leg only bends", (-3.6, 2), (-2.6, 1.3), 240)


def _part(title: str, moves: Array | None, move: str, turns: Array | None, turn: str) -> Panel:
    marks: list[Mark] = [_path([[0, 0, 0], [3, 0, 0]], MEMBER)]
    for end, index in ([0, 0, 0], "₁"), ([3, 0, 0], "₂"):
        if moves is not None:
            marks += _arrow(end, moves, move + index, BLUE, 38)
        if turns is not None:
            marks += _arrow(end, turns, turn + index, GREEN, 38, heads=2)
        marks.append(Dots(*_flat(end), OUTLINE, 4))
    both_ways = moves is not None and turns is not None
    return _panel(marks, title, (-1.6, 4.8), (-1.1, 1.3) if both_ways else (-0.5, 0.5), 150 if both_ways else 85)


def four_parts() -> Picture:
    along = _part("A bar, with EA", X, "u", None, "") | _part("A shaft, with GJ", None, "", X, "θx")
    across = _part("A beam in x′y′, with EIz", Y, "v", Z, "θz") | _part("A beam in x′z′, with EIy", Z, "w", Y, "θy")
    return along / across


def local_axes() -> Picture:
    along = np.array([0.9, np.sqrt(0.19), 0])
    across = np.cross(Z, along)
    end = 4 * along
    marks: list[Mark] = [
        _path([[0, 0, 0], end, end + 1.9 * Y, 1.9 * Y, [0, 0, 0]], tint(BLUE)),
        _path([[0, 0, 0], end], MEMBER),
        *_arrow([0, 0, 0], Y, "up", GREEN, 72),
        *_arrow([0, 0, 0], along, "x′", BLUE, 58),
        *_arrow([0, 0, 0], across, "y′", BLUE, 58),
        *_arrow([0, 0, 0], Z, "z′", BLUE, 42),
        *symbols.node(0, 0, 1),
        *symbols.node(*_flat(end), 2),
    ]
    outline = np.array([[1, 1.5], [1, 1.3], [0.09, 1.3], [0.09, -1.3], [1, -1.3], [1, -1.5]])
    section: list[Mark] = [
        _outline(np.vstack([outline, -outline, outline[:1]]), BODY),
        *_arrow([0, 0, 0], Y, "y′", BLUE, 88),
        *_arrow([0, 0, 0], X, "z′", BLUE, 70),
        Dots(0, 0, Style(INK, 1, fill=PAPER), 3),
        Label(-1.1, 0.3, "Iz = ∫ y′² dA", INK, (-1, 0)),
        Label(-1.1, -0.3, "Iy = ∫ z′² dA", INK, (-1, 0)),
    ]
    member = _panel(marks, "y′ lies in the plane of x′ and “up”", (-1.3, 4.2), (-1, 3.8), 260)
    return member | _panel(section, "Its section, seen from node 1", (-3.6, 2.2), (-1.9, 2.5), 260)
