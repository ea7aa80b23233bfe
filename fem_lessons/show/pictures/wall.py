"""Heat along a line as a picture: a wall in section with its layers, or a fin."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...common.record import given
from ...core import Array
from ...inputs.conditions import Condition, Convection, Flux, PointSource, Source, Temperature
from ...inputs.properties import Property
from ...meshing.axis import Axis
from ...models.heat import Heat
from ...physics.conditioning import is_along_the_line
from ..vocabulary import symbols
from ..vocabulary.look import GREEN, GREY, INK, RED, WIDTH, Style, element_colour, solid, tint
from ..vocabulary.numbers import decimal
from ..vocabulary.steady import steady_span
from ..vocabulary.touch import Spot
from ..vocabulary.units import Units
from ..vocabulary.views import Dots, Label, Mark, Panel, Shape
from .axis import MARGIN
from .conduction_words import MOST_MATERIALS, colour_of, fills, spanned, words_of
from .scene import Scene
from .spots import Parts, along_members

WALL = 27  # half its height, in pixels
FIN = 8
NODES = -14  # their place in a wall, below its words
LENGTH = WIDTH - 170  # about that of the whole line, in pixels


class Layer(NamedTuple):
    """A stretch of one material. `k` has one value, several if they are too many to tell apart, or none if it varies."""

    start: float
    end: float
    k: Array
    fill: str


def layers_of(model: Heat) -> list[Layer]:
    nodes = model.nodes
    conductivity = Property("k", model.k)
    if conductivity.is_function:
        inside = conductivity.along(nodes[:-1, None] + np.diff(nodes)[:, None] * np.linspace(0.01, 0.99, 7))
        if np.ptp(inside, axis=1).any():
            return [Layer(nodes[0], nodes[-1], np.zeros(0), fills(1)[0])]
        k = inside[:, 0]
    else:
        k = conductivity.by_element(len(nodes) - 1)
    kinds, kind = np.unique(k, return_inverse=True)
    if len(kinds) > MOST_MATERIALS:
        return [Layer(nodes[0], nodes[-1], kinds, fills(1)[0])]
    joints = [0, *(np.flatnonzero(np.diff(kind)) + 1), len(k)]
    colours = fills(len(kinds))
    return [Layer(nodes[a], nodes[b], k[[a]], colours[kind[a]]) for a, b in pairwise(joints)]


def is_a_fin(model: Heat) -> bool:
    return any(isinstance(condition, Convection) and is_along_the_line(condition) for condition in model.conditions)


def draw_line(model: Heat, scene: Scene[Heat]) -> Panel:
    axis = model.problem.geometry
    assert isinstance(axis, Axis)
    layers = layers_of(model)
    fin = is_a_fin(model)
    half = FIN if fin else WALL
    marks: list[Mark] = [
        _body(model, layer.start, layer.end, half, Style(INK, 1.2, fill=layer.fill)) for layer in layers
    ]
    if scene.highlight is not None:
        start, end = axis.nodes[axis.elements[scene.highlight]]
        marks.append(_body(model, start, end, half, tint(element_colour(scene.highlight), 0.35)))
    level = 0 if fin else NODES  # of the nodes
    if not fin:
        marks.append(Shape([axis.start, axis.end], 0, Style(GREY, 1), (0, level)))
    if len(axis.nodes) <= 65:
        marks.append(Dots(axis.nodes, 0, solid(INK), 2.4 if len(axis.nodes) <= 25 else 1.6, (0, level)))
    top = half + (20 if fin else 1)  # of what is drawn, where the words begin
    marks += _conditions(model, axis, scene.units, half, top)
    below = -half - (18 if fin else 0)
    left, right = steady_span("wall", axis.start, axis.end)  # in a lab, the wall may fill only a part of the picture
    for layer in layers:
        marks.append(_conductivity(layer, LENGTH / (right - left), scene.units, below if fin else None))
    joints = [axis.start, axis.end, *(layer.start for layer in layers[1:])]
    for x in joints:
        words = f"x = {scene.units.value(x, 'length')}" if x in (axis.start, axis.end) else decimal(x, 4)
        marks.append(Label(x, 0, words, GREY, (0, -1), (0, below), 11.5, optional=True))
    return Panel(
        marks, ylim=(-50, 66), axes=False, margin=(MARGIN, 0), height=122, spots=lambda: _spots(model, axis, level)
    )


def _spots(model: Heat, axis: Axis, level: float) -> Parts:
    def place(condition: Condition) -> Spot:
        if isinstance(condition, Source | Convection) and is_along_the_line(condition):
            return Spot(sum(axis.span(condition)[:2]) / 2, 0)
        return Spot(axis.position(condition), 0)

    parts = along_members(model, lambda x: Spot(x, 0, (0, level)))
    if not is_a_fin(model):  # its nodes lie below the middle
        parts.course = along_members(model, lambda x: Spot(x, 0)).course
        parts.breadth = 2 * WALL + 12
    parts.add_list("condition {}", model.conditions, place)
    return parts


def _heights(model: Heat, x: Array, half: float) -> Array:
    """Return half the height of the body at x, which follows its area."""
    if "A" not in given(model):
        return np.full(len(x), half)
    area = Property("A", model.A)
    if area.is_function:
        ends = model.nodes[[0, -1]] + np.array([1e-6, -1e-6]) * np.ptp(model.nodes)  # a tip may have no area
        shares = area.along(x.clip(*ends)) / area.along(np.linspace(ends[0], ends[1], 41)).max()
    else:
        areas = area.by_element(len(model.nodes) - 1)
        shares = areas[(np.searchsorted(model.nodes, x) - 1).clip(0, len(areas) - 1)] / areas.max()
    return half * shares.clip(0.15, 1)


def _body(model: Heat, start: float, end: float, half: float, style: Style) -> Shape:
    x = np.array([start, end])
    if "A" in given(model):
        x = np.union1d(np.linspace(start, end, 21), model.nodes[(model.nodes > start) & (model.nodes < end)])
    near = 1e-7 * (end - start)
    x = np.c_[x[:-1] + near, x[1:] - near].ravel()  # both sides of a step in the area
    up = _heights(model, x, half)
    outline = np.r_[up, -up[::-1], up[0]]
    return Shape(np.r_[x, x[::-1], x[0]], 0, style, np.c_[0 * outline, outline])


def _conductivity(layer: Layer, scale: float, units: Units, below: float | None) -> Label:
    """Write k in a layer, as fully as there is room for, or `below` a fin."""
    room = scale * (layer.end - layer.start)
    words = "k(x)"
    if len(layer.k):
        words = f"k = {spanned(layer.k, units, 'conductivity')}"
        if 6.3 * len(words) > room:
            words = f"k = {spanned(layer.k, Units(), '')}"
        if 6.3 * len(words) > room:
            words = spanned(layer.k, Units(), "")
    middle = (layer.start + layer.end) / 2
    if below is None:
        return Label(middle, 0, words, INK, (0, 0), (0, 7), 12, optional=True)
    return Label(middle, 0, words, INK, (0, -1), (0, below), 12, optional=True)


def _conditions(model: Heat, axis: Axis, units: Units, half: float, top: float) -> list[Mark]:
    marks: list[Mark] = []
    bare = {axis.start: -1, axis.end: 1}
    for number, condition in enumerate(model.conditions):
        lines = words_of(condition, units, "x")
        if isinstance(condition, Source | Convection) and is_along_the_line(condition):
            start, end = axis.span(condition)[:2]
            x = (start + end) / 2
            marks += _along(model, condition, start, end, half)
            lines = [", ".join(lines)]
        else:
            x = axis.nodes[axis.nodes_under(condition)[0]]
            side = int(x == axis.end) - int(x == axis.start)
            bare.pop(x, None)
            marks += _at_a_point(condition, x, side, half)
        for row, words in enumerate(reversed(lines)):
            lift = (0, top + 15 * row)
            marks.append(Label(x, 0, words, colour_of(condition), (0, 1), lift, 12, optional=number > 3))
    for x, side in bare.items():
        marks += symbols.wall(x, 0, (side, 0), max(half, 12))
        marks.append(Label(x, 0, "insulated", GREY, (0, 1), (0, top), 12, optional=True))
    return marks


def _wave(length: float) -> Array:
    along = np.linspace(0, 1, 17)
    return np.c_[length * along, 2.2 * np.sin(4 * np.pi * along)]


def _at_a_point(condition: Condition, x: float, side: int, half: float) -> list[Mark]:
    """Draw a condition at the left end, inside or at the right end: on the `side` −1, 0 or 1."""
    colour = colour_of(condition)
    rows = [-0.62 * half, 0, 0.62 * half] if half == WALL else [0]
    reach = max(half, 16)
    face = Shape(x, 0, Style(colour, 4.5 if isinstance(condition, Temperature) else 2.2), [(0, -reach), (0, reach)])
    if isinstance(condition, PointSource | Flux) and not side:
        return [Dots(x, 0, solid(colour), 4.5, (0, NODES if half == WALL else 0))]
    if isinstance(condition, Temperature) or not side:
        return [face]
    if isinstance(condition, Convection):  # air that rises past the face
        waves = [np.add(symbols.turned(_wave(2 * reach - 8), (0, 1)), (side * gap, 4 - reach)) for gap in (9, 17, 25)]
        return [face, *(Shape(x, 0, Style(colour, 1.3), wave) for wave in waves)]
    size = condition.flux if isinstance(condition, Flux) else getattr(condition, "heat", 0)
    if isinstance(condition, PointSource):
        rows = [0]
    enters = np.array(size, dtype=float) >= 0
    direction = (-side if enters else side, 0)
    marks: list[Mark] = []
    for row in rows if size else []:
        marks += symbols.arrow(x, 0, direction, 28, offset=(2 * side, row), pushing=bool(enters), head=8)
    return marks


def _along(model: Heat, condition: Condition, start: float, end: float, half: float) -> list[Mark]:
    """Draw a source as dots in the body, and the air at the sides of a fin as waves."""
    count = max(1, round(16 * (end - start) / np.ptp(model.nodes)))
    x = start + (end - start) * (np.arange(count) + 0.5) / count
    if isinstance(condition, Source):
        source = Property("source", condition.source, lambda value, name: float(np.array(value)))
        if source.is_function:
            x = x[source.along(x) != 0]
        else:
            x = x[source.by_element(len(model.nodes) - 1)[np.searchsorted(model.nodes, x) - 1] != 0]
        up = 0.75 * _heights(model, x, half)
        return [Dots(x, 0, solid(RED), 1.5, np.c_[0 * x, side * up]) for side in (-1, 1) if len(x)]
    marks: list[Mark] = []
    for side in -1, 1:
        wave = np.vstack([symbols.turned(_wave(14) * (1, 0.7), (0, side)), symbols.GAP])
        offsets = wave + np.c_[0 * x, side * (_heights(model, x, half) + 3)][:, None]
        marks.append(Shape(np.repeat(x, len(wave)), 0, Style(GREEN, 1.2), offsets.reshape(-1, 2)))
    return marks
