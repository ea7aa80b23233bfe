"""Figures of lesson 00."""

from collections.abc import Sequence

import numpy as np

from ...core import Array
from ..vocabulary import symbols
from ..vocabulary.look import BLUE, BODY, GREY, INK, OUTLINE, PALE, RED, Style, solid, tint
from ..vocabulary.views import Dots, Label, Mark, Panel, Shape

__all__ = ["models", "elements", "signs"]  # noqa: RUF022 (in the order of the lesson)


def _canvas(marks: list[Mark], height: float) -> Panel:
    """Return a panel whose coordinates are pixels, from the bottom left."""
    return Panel(marks, xlim=(0, 680), ylim=(0, height - 7), axes=False, equal=True, height=height)


Points = Sequence[Sequence[float] | Array] | Array


def _apart(points: Points) -> tuple[Array, Array]:
    return np.array(points)[:, 0], np.array(points)[:, 1]


def _closed(points: Points, style: Style) -> Shape:
    return Shape(*_apart([*points, points[0]]), style)


def models() -> Panel:
    marks: list[Mark] = []
    names = ["the structure", "mechanical model", "mathematical model", "numerical model"]
    errors = ["modelling error", "error of the theory", "discretisation error"]
    for i, name in enumerate(names):
        x = 80 + 173 * i
        marks.append(Label(x, 205, name, INK, (0, 0), size=14))
        if i < 3:
            marks += symbols.arrow(x + 66, 125, (1, 0), 40, colour=GREY)
            marks.append(Label(x + 86, 14, errors[i], RED, (0, 0), size=12))
            marks.append(Shape([x + 86] * 2, [26, 112], Style(PALE, 1, (3, 3))))
    marks += [Shape([15, 62, 62], [175, 175, 45], Style(GREY, 2)), Shape([145, 98, 98], [175, 175, 45], Style(GREY, 2))]
    marks += [
        Shape([80, 80], [182, 78], Style(INK, 2.5)),
        Dots(72, 182, OUTLINE, 8),
        symbols.box(80, 66, -12, -13, 12, 13, BODY),
    ]
    for x in 253, 599:
        marks += [symbols.box(x, 130, -6, -50, 6, 50, BODY), *symbols.wall(x, 180, (0, 1))]
        marks += symbols.arrow(x, 80, (0, -1), 30, "P", toward=(1, 0))
    for y in range(172, 90, -20):
        marks += symbols.arrow(267, y, (0, -1), 15, head=6)
    marks += [Label(272, 130, "q", RED, (1, 0)), Label(244, 130, "EA", INK, (-1, 0))]
    for y, words in (150, "−(EA·u′)′ = q"), (125, "u(0) = 0"), (100, "EA·u′(L) = P"):
        marks.append(Label(426, y, words, INK, (0, 0)))
    marks += [Dots(599, np.linspace(80, 180, 5), solid(BLUE)), Label(608, 130, "K·u = F", BLUE, (1, 0))]
    return _canvas(marks, 226)


def elements() -> Panel:
    face = Style(INK, 1.4, fill=BODY.fill)
    cube = np.array([(-32, -28), (14, -28), (14, 14), (-32, 14)])
    back = np.add(cube, (20, 16))
    solids = {
        "triangle": [(-36, -26), (36, -20), (-6, 30)],
        "quadrilateral": [(-36, -26), (30, -22), (38, 28), (-26, 18)],
        "tetrahedron": [(-38, -18), (10, -30), (38, -6), (-2, 32)],
    }
    marks: list[Mark] = []
    nodes: list[Sequence[float] | Array] = []
    for i, (name, use) in enumerate(
        [("spring", "force along it"), ("bar", "stretches"), ("beam", "bends"), ("frame", "does both")]
    ):
        x = 85 + 170 * i
        y = 205
        ends = [(x - 50, y - 16 * (i == 3)), (x + 50, y + 16 * (i == 3))]
        s = np.linspace(-1, 1, 21)
        if i == 0:
            marks.append(symbols.spring(x - 50, x + 50, y, Style(INK, 1.8)))
        else:
            sag = 10 * (s**2 - 1) * (i > 1) + 16 * s * (i == 3)
            marks += [Shape(x + 50 * s, y + sag, Style(INK, 9)), Shape(x + 50 * s, y + sag, Style(BODY.fill, 6.5))]
        nodes += ends
        marks += [Label(x, y - 38, name, INK, (0, 0), size=14), Label(x, y - 55, use, GREY, (0, 0), size=12)]
    for i, name in enumerate([*solids, "brick"]):
        centre = np.array([85 + 170 * i, 88])
        corners = np.array(solids[name]) if name in solids else np.array([*cube[:2], *back[1:], cube[3]])
        marks.append(_closed(corners + centre, face))
        inner = {2: [corners[1], corners[3 if i == 2 else 0]], 3: [cube[1], cube[2], cube[3], cube[2], back[2]]}.get(i)
        if inner:
            marks.append(Shape(*_apart(inner + centre), Style(INK, 1.2)))
        nodes += list(np.vstack([corners, cube[2:3]] if i == 3 else [corners]) + centre)
        use = "plates and walls" if i < 2 else "solid parts"
        marks += [Label(centre[0], 38, name, INK, (0, 0), size=14), Label(centre[0], 21, use, GREY, (0, 0), size=12)]
    return _canvas([*marks, Dots(*_apart(nodes), solid(BLUE), 4)], 245)


def signs() -> Panel:
    turn = np.linspace(-0.6, 3.6, 25)
    marks = [
        *symbols.arrow(50, 40, (1, 0), 70, "x, u", INK, toward=(0, -1)),
        *symbols.arrow(50, 40, (0, 1), 60, "y, v", INK),
    ]
    marks.append(Shape(255 + 26 * np.cos(turn), 62 + 26 * np.sin(turn), Style(INK, 2.2)))
    marks += symbols.arrow(255 + 26 * np.cos(3.6), 62 + 26 * np.sin(3.6), (0.55, -1), 9, colour=INK)
    marks += [Label(255, 18, "anticlockwise", INK, (0, 0)), Label(505, 18, "tension", INK, (0, 0))]
    marks += [
        symbols.box(505, 62, -55, -11, 55, 11, tint(BLUE, 0.25)),
        symbols.box(505, 62, -55, -11, 55, 11, Style(INK, 1.4)),
    ]
    marks += [*symbols.arrow(560, 62, (1, 0), 48, "N"), *symbols.arrow(450, 62, (-1, 0), 48, "N")]
    return _canvas(marks, 132)
