"""Figures of lesson 19."""

import numpy as np

from ..vocabulary import symbols
from ..vocabulary.look import BLUE, GREEN, GREY, INK, OUTLINE, PURPLE, RED, Style
from ..vocabulary.views import Dots, Label, Mark, Panel, Picture, Shape

__all__ = ["common_ties", "lever_forces", "lever_moves", "mirror"]

RIGID = Style(PURPLE, 6)
BEFORE = Style(GREY, 1, (4, 4))
MEMBER = Style(BLUE, 2.4)


def lever_moves() -> Panel:
    marks: list[Mark] = [Shape([0, 2], 0, BEFORE), Shape([0, 2], [0, -0.9], RIGID), *symbols.pin(0, 0)]
    for x, top, name in (1, 1, "u₁"), (2, 3, "u₃ = 2·u₁"):
        marks.append(Shape([x, x], [0, -0.45 * x], Style(INK, 1.4)))
        length = 86 - 28 * x  # both feet stand on about one level
        marks += symbols.ground_spring(x, -0.45 * x, (0, -1), (0, -9), length)
        marks += symbols.node(x, -0.45 * x, top)
        marks += symbols.node(x, -0.45 * x, top - 1, (24, -9 - length))
        marks.append(Label(x, -0.14 * x, name, INK, (1, 0), (8, 0)))
    marks += symbols.dimension(0, 1, 0.5, "100 mm")
    marks += symbols.dimension(1, 2, 0.5, "100 mm")
    title = "Twice as far from the pivot, twice the movement"
    return Panel(marks, title=title, xlim=(-0.4, 2.6), ylim=(-1.9, 0.7), axes=False, height=200)


def lever_forces() -> Picture:
    lever: list[Mark] = [Shape([0, 2], 0, RIGID), Dots([0, 1, 2], 0, OUTLINE, 4)]
    lever += symbols.arrow(2, 0, (0, -1), 30, "λ", PURPLE, offset=(0, 5), pushing=True)
    lever += symbols.arrow(1, 0, (0, 1), 56, "2λ", PURPLE, offset=(0, -5), pushing=True)
    lever += symbols.arrow(0, 0, (0, -1), 30, "λ, from the pivot", GREEN, offset=(0, 5), pushing=True)
    nodes: list[Mark] = [*symbols.node(0.5, 0, 1), *symbols.node(1.7, 0, 3)]
    nodes += symbols.arrow(0.5, 0, (0, -1), 50, "2λ", PURPLE, offset=(0, 11), pushing=True)
    nodes += symbols.arrow(0.5, 0, (0, 1), 50, "100·u₁", BLUE, offset=(0, -11), pushing=True)
    nodes += symbols.arrow(1.7, 0, (0, -1), 50, "150 N", RED, offset=(0, 11), pushing=True)
    nodes += symbols.arrow(1.7, 0, (0, 1), 50, "50·u₃", BLUE, offset=(-8, -9), pushing=True)
    nodes += symbols.arrow(1.7, 0, (0, 1), 28, "λ", PURPLE, offset=(12, -9), pushing=True)
    left = Panel(lever, title="The lever, cut free", xlim=(-0.7, 2.4), ylim=(-1, 1), axes=False, height=200)
    return left | Panel(nodes, title="The two nodes, cut free", xlim=(-0.2, 2.4), ylim=(-1, 1), axes=False, height=200)


def common_ties() -> Picture:
    slope = (np.cos(0.5), np.sin(0.5))
    roller: list[Mark] = [Shape([-1, 0], [0.7, 0], MEMBER), *symbols.roller(0, 0, (slope[1], -slope[0]))]
    roller += symbols.arrow(0, 0, slope, 52, colour=INK, head=7)
    roller.append(Label(0, 0, "slides at α", INK, (0, 1), (46, 30)))
    link: list[Mark] = [Shape([-0.7, 0.7], -0.3, BEFORE), Shape([-0.7, 0.7], [0, 0.6], RIGID)]
    link += [Shape([-0.7, 0.7], 0, Style(GREY, 1)), Shape([0.7, 0.7], [-0.3, 0.6], Style(INK, 1.4))]
    link += [Shape([-0.7, -0.7], [-0.3, 0], Style(INK, 1.4)), Dots([-0.7, 0.7], [0, 0.6], OUTLINE, 4)]
    link += [Label(-0.7, -0.15, "v₁", INK, (-1, 0), (-4, 0)), Label(0.7, -0.15, "v₁", INK, (1, 0))]
    link += [Label(0.7, 0.28, "e·θ₁", INK, (1, 0)), *symbols.dimension(-0.7, 0.7, -0.5, "e")]
    height = np.linspace(0, 1, 21)
    floor: list[Mark] = [Shape([-0.5, 0.9], 0.6, RIGID)]
    for x in -0.8, -0.1, 0.6:
        floor.append(Shape(x + 0.15 * height**2 * (3 - height), 1.3 * height - 0.7, MEMBER))
        floor += symbols.wall(x, -0.7, (0, -1), 12)
        floor.append(Dots(x + 0.3, 0.6, OUTLINE, 4))
    panels = [
        Panel(marks, title=title, xlim=(-1.25, 1.35), ylim=(-1, 1), axes=False, height=170)
        for title, marks in (("An inclined roller", roller), ("A rigid link", link), ("A rigid floor", floor))
    ]
    return panels[0] | panels[1] | panels[2]


def mirror() -> Picture:
    x = np.linspace(-1, 1, 61)
    return _mirrored(x, -0.45 * np.cos(np.pi * x / 2), -1, "Symmetric: the middle sinks") | _mirrored(
        x, 0.3 * np.sin(np.pi * x), 1, "Antisymmetric: the middle tilts"
    )


def _mirrored(x: np.ndarray, v: np.ndarray, second: int, title: str) -> Panel:
    """Return a deflected beam whose `second` load points up (1) or down (−1)."""
    marks: list[Mark] = [Shape([-1, 1], 0, BEFORE), Shape([0, 0], [-0.8, 0.8], Style(GREY, 1, (9, 3, 2, 3)))]
    marks += [Shape(x, v, MEMBER), *symbols.pin(-1, 0), *symbols.pin(1, 0)]
    marks += symbols.arrow(-0.5, float(np.interp(-0.5, x, v)), (0, -1), 34, "P", pushing=True)
    marks += symbols.arrow(0.5, float(np.interp(0.5, x, v)), (0, second), 34, "P", pushing=second < 0)
    return Panel(marks, title=title, xlim=(-1.3, 1.3), ylim=(-0.9, 1.2), axes=False, height=175)
