"""The engineer's symbols: walls, springs, arrows. Each sits at a point (x, y), and has its size in pixels."""

import math
from functools import lru_cache

import numpy as np

from ...core import Array
from .look import GREY, INK, OUTLINE, RED, Style, solid
from .views import Dots, Label, Mark, Shape, Span

GAP = (np.nan, np.nan)


def turned(points: object, direction: Span) -> Array:
    """Return points turned so that their x axis lies along `direction`."""
    length = math.hypot(*direction) or math.nan
    c = direction[0] / length
    s = direction[1] / length
    return np.asarray(points, dtype=float) @ np.array([[c, s], [-s, c]])


def arrow(
    x: float,
    y: float,
    direction: Span,
    length: float = 44,
    text: str = "",
    colour: str = RED,
    *,
    offset: Span = (0, 0),
    pushing: bool = False,
    head: float = 9,
    toward: Span | None = None,
) -> list[Mark]:
    """Return an arrow that starts at the point, or ends there if it is `pushing`."""
    start = -length if pushing else 0.0
    tip = start + length
    head = min(head, length)
    shaft = [(start, 0), (tip - 0.8 * head, 0)]
    point = [(tip, 0), (tip - head, 0.4 * head), (tip - head, -0.4 * head), (tip, 0)]
    both = turned(shaft + point, direction) + offset
    marks: list[Mark] = [
        Shape(x, y, Style(colour, 2.2 if head >= 8 else 1.2), both[:2]),
        Shape(x, y, solid(colour), both[2:]),
    ]
    if text:
        level = abs(direction[0]) > abs(direction[1])
        at = turned([(start + length / 2 if level else start if pushing else tip, 0)], direction)[0] + offset
        away = (0, 1) if level else (0, np.sign(direction[1]) * (-1 if pushing else 1))
        toward = toward or away
        marks.append(Label(x, y, text, colour, toward, (at[0], at[1] + 2 * toward[1] * level)))
    return marks


def wall(x: float, y: float, behind: Span, half: float = 20, offset: Span = (0, 0)) -> list[Mark]:
    """Return a wall or the ground through the point, hatched on the side `behind`."""
    hatch, face = _wall_lines(*behind, half)
    return [Shape(x, y, Style(GREY, 1), hatch + offset), Shape(x, y, Style(INK, 2), face + offset)]


@lru_cache(maxsize=64)  # in an animation the walls hold still
def _wall_lines(across: float, up: float, half: float) -> tuple[Array, Array]:
    hatch = [point for t in np.arange(-half, half - 3, 6) for point in ((0, t + 6), (7, t), GAP)]
    return turned(hatch, (across, up)), turned([(0, -half), (0, half)], (across, up))


def _zigzag(turns: int) -> tuple[Array, Array]:
    along = np.r_[0, 0.2, np.linspace(0.2, 0.8, 4 * turns + 1)[1::2], 0.8, 1]
    return along, np.r_[0, 0, np.tile([1, -1], turns), 0, 0]


def spring(start: float, end: float, y: float, style: Style, lift: float = 0, ghost: bool = False) -> Shape:
    """Return a level spring between two values of x, `lift` pixels above y."""
    along, side = _zigzag(5)
    return Shape(start + (end - start) * along, y, style, np.c_[0 * side, lift + 8 * side], ghost=ghost)


def ground_spring(x: float, y: float, direction: Span, offset: Span = (0, 0), length: float = 36) -> list[Mark]:
    """Return a short spring from the point to a piece of ground."""
    along, side = _zigzag(3)
    end = turned([(length, 0)], direction)[0] + offset
    coil = Shape(x, y, Style(INK, 1.4), turned(np.c_[length * along, 5 * side], direction) + offset)
    return [coil, *wall(x, y, direction, 9, (end[0], end[1]))]


def node(x: float, y: float, name: object, offset: Span = (0, 0)) -> list[Mark]:
    """Return a node's number in a circle."""
    return [Dots(x, y, OUTLINE, 9.5, offset), Label(x, y, str(name), INK, (0, 0), offset, 12)]


def box(x: float, y: float, left: float, bottom: float, right: float, top: float, style: Style) -> Shape:
    return Shape(x, y, style, [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)])


def dimension(start: float, end: float, y: float, text: str, lift: float = 0) -> list[Mark]:
    """Return a level dimension line with its text below."""
    ticks = np.array([(0, -4), (0, 4), (0, 0), (0, 0), (0, 4), (0, -4)]) + np.array([0, lift])
    line = Shape([start] * 3 + [end] * 3, y, Style(GREY, 1), ticks)
    return [line, Label((start + end) / 2, y, text, GREY, (0, -1), (0, lift), optional=True)]


def pin(x: float, y: float, down: Span = (0, -1), gap: float = 0) -> list[Mark]:
    """Return a triangle that stands on the ground, its tip `gap` pixels from the point."""
    triangle = turned(np.add([(0, 0), (14, 8), (14, -8), (0, 0)], (gap, 0)), down)
    return [Shape(x, y, OUTLINE, triangle), *wall(x, y, down, 13, _along(down, gap + 14))]


def roller(x: float, y: float, down: Span = (0, -1), gap: float = 0) -> list[Mark]:
    """Return a triangle on wheels."""
    triangle = turned(np.add([(0, 0), (11, 8), (11, -8), (0, 0)], (gap, 0)), down)
    wheels = Dots(x, y, Style(INK, 1.1, fill=OUTLINE.fill), 2.2, turned([(gap + 13.6, -4.5), (gap + 13.6, 4.5)], down))
    return [Shape(x, y, OUTLINE, triangle), wheels, *wall(x, y, down, 13, _along(down, gap + 17))]


def coil(x: float, y: float) -> list[Mark]:
    """Return a spiral spring around the point."""
    angle = np.linspace(0, 4.75 * np.pi, 50)
    points = (4 + 0.85 * angle)[:, None] * np.c_[np.cos(angle), np.sin(angle)]
    return [Shape(x, y, Style(INK, 1.2), points), *wall(x, y, (-1, 1), 7, (points[-1, 0], points[-1, 1]))]


def couple(x: float, y: float, sign: float, text: str = "", colour: str = RED, radius: float = 19) -> list[Mark]:
    """Return a curved arrow over the point: anticlockwise if `sign` is positive."""
    angle = np.pi / 2 + np.sign(sign) * np.linspace(-1.9, 1.55, 18)
    arc = radius * np.c_[np.cos(angle), np.sin(angle)]
    heading = (0.1 * np.sign(sign), -1.0)
    head = arrow(x, y, heading, 9, colour=colour, offset=(arc[-1, 0], arc[-1, 1]))
    return [Shape(x, y, Style(colour, 2.2), arc), *head, Label(x, y, text, colour, (0, 1), (0, radius))]


def _along(direction: Span, distance: float) -> Span:
    [[x, y]] = turned([(distance, 0)], direction)
    return x, y


def mass(x: float, y: float, text: str = "", offset: Span = (0, 0), radius: float = 10) -> list[Mark]:
    """Return a point mass."""
    ball = Dots(x, y, Style(INK, 1.4, fill=GREY), radius, offset)
    return [ball, Label(x, y, text, INK, (0, 1), (offset[0], offset[1] + radius), 12, optional=True)]
