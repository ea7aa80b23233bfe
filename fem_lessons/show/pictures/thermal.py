"""Temperature loads and lack of fit in the pictures of structures: a glow around members, and a tint on a mesh."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...core import Array, Line
from ...meshing.region import Batch
from ...models.continuum import Continuum
from ...models.model import Model
from ...physics.loading import AlongLine, LineLoading
from ...physics.members import LineFamily
from ..vocabulary import skin
from ..vocabulary.look import BLUE, ORANGE, PURPLE, SKY, Style, tint
from ..vocabulary.numbers import cleaned, decimal
from ..vocabulary.steady import steady
from ..vocabulary.units import Units
from ..vocabulary.views import Label, Mark, Shape, Span
from .scene import Scene

WARM_TEXT = "#9a6a00"  # orange is too pale to read
SHADES = 8
STRIPS = 24  # in which a stretch is drawn, if it curves or its temperature varies
MOST_WORDS = 6  # labels of one kind
GLOW = 6  # pixels beyond a member's outline


class Course(NamedTuple):
    """Where a member is drawn: its `points` on the page, its +y `normal`, and half its `depth` in pixels."""

    points: Array
    normal: Array
    depth: Array


class Stretch(NamedTuple):
    """A part of a member, with the lowest and the highest value of a load on it."""

    start: float
    end: float
    low: float
    high: float


Drawn = Callable[[Array], Course]  # from places on the line of all members, which lie in one member
Written = Callable[[Stretch, str, str], Label]  # from a stretch, its words and their colour
Load = Callable[[Array], Array]


def on_members(
    scene: Scene[Model], drawn: Drawn, lift: float = 0, apart: bool = False, written: Written | None = None
) -> list[Mark]:
    """Return what goes behind the members. Members that lie `apart` never join.

    Words are lifted by so many pixels, unless they are `written` in another way.
    """
    problem = scene.model.problem
    loading = problem.loading
    if not loading.thermal:
        return []
    assert isinstance(loading, LineLoading) and isinstance(problem.elements, LineFamily)
    line = problem.elements.line
    units = scene.units
    marks: list[Mark] = []
    labels: list[tuple[Stretch, str, str]] = []
    for factors, name in (loading.rises, "rise"), (loading.gradients, "gradient"):
        load = _sum_of(factors)
        stretches = _stretches(load, line, apart) if factors else []
        full = steady(name, max((max(-each.low, each.high) for each in stretches), default=0))
        for stretch in stretches:
            marks += _glow(stretch, load, full, drawn, name, _rim(loading, name))
        words = _rise_words if name == "rise" else _gradient_words
        labels += _few([(each, words(each.low, each.high, units), _ink(each.low, each.high)) for each in stretches])
    misfits = []
    for misfit in loading.misfits:
        stretch = Stretch(misfit.start, misfit.end, 0, 0)
        excess = float(misfit.listed[0]) * (misfit.end - misfit.start) if misfit.listed is not None else 0
        if excess:
            marks += [_band(drawn(_places(stretch)), side, (0, GLOW), tint(PURPLE, 0.45)) for side in (1, -1)]
            words_for_it = f"{units.value(abs(excess), 'displacement')} too {'long' if excess > 0 else 'short'}"
            misfits.append((stretch, words_for_it, PURPLE))
    if written is not None:
        return marks + [written(*label) for label in labels + _few(misfits)]
    return marks + [_label(*label, drawn, lift) for label in labels + _few(misfits)]


def _rim(loading: LineLoading, name: str) -> Span:
    """Return from where to where a glow reaches beyond a member's outline. A gradient lies outside a rise."""
    if not (loading.rises and loading.gradients):
        return 0, GLOW
    return (0, GLOW / 2) if name == "rise" else (GLOW / 2, GLOW + 1)


def _sum_of(factors: Sequence[AlongLine]) -> Load:
    return lambda x: sum((factor(x) for factor in factors), np.zeros(x.shape))


def _stretches(load: Load, line: Line, apart: bool) -> list[Stretch]:
    """Return the stretches on which a load is even, and those on which it varies, leaving out those without any."""
    inside = np.linspace(1e-9, 1 - 1e-9, 9)
    values = _rounded(load(line.breaks[:-1, None] + np.diff(line.breaks)[:, None] * inside))
    stretches: list[Stretch] = []
    for piece, own in enumerate(values):
        new = Stretch(line.breaks[piece], line.breaks[piece + 1], own.min(), own.max())
        joins = piece > 0 and not (apart and line.element[piece] != line.element[piece - 1])
        if joins and _alike(stretches[-1], new):
            old = stretches.pop()
            new = Stretch(old.start, new.end, min(old.low, new.low), max(old.high, new.high))
        stretches.append(new)
    return [stretch for stretch in stretches if stretch.low or stretch.high]


def _rounded(values: Array) -> Array:
    """Return values that were read just inside the elements, without the trace that this leaves beside a zero."""
    return cleaned(values, 1e4 * abs(values).max(initial=0))


def _alike(first: Stretch, second: Stretch) -> bool:
    both_vary = first.low < first.high and second.low < second.high
    return both_vary or (first.low, first.high) == (second.low, second.high)


def _places(stretch: Stretch) -> Array:
    return stretch.start + (stretch.end - stretch.start) * np.linspace(1e-6, 1 - 1e-6, STRIPS + 1)


def _glow(stretch: Stretch, load: Load, full: float, drawn: Drawn, name: str, rim: Span) -> list[Mark]:
    x = _places(stretch)
    course = drawn(x)
    shades = _shades(load((x[:-1] + x[1:]) / 2), full)
    edges = np.r_[0, np.flatnonzero(np.diff(shades)) + 1, STRIPS]
    marks: list[Mark] = []
    for first, last in pairwise(edges):
        shade = shades[first]
        part = Course(course.points[first : last + 1], course.normal, course.depth[first : last + 1])
        if shade:
            other_side = shade if name == "rise" else -shade
            marks += [_band(part, 1, rim, _tint(shade)), _band(part, -1, rim, _tint(other_side))]
    return marks


def _band(course: Course, side: int, rim: Span, style: Style) -> Shape:
    """Return a band along a member's +y or −y side."""
    near, far = rim
    points = np.concatenate([course.points, course.points[::-1]])
    across = side * np.concatenate([course.depth + near, course.depth[::-1] + far])
    return Shape(points[:, 0], points[:, 1], style, across[:, None] * course.normal)


def _few(labels: list[tuple[Stretch, str, str]]) -> list[tuple[Stretch, str, str]]:
    """Return all the labels, or of many the first with each wording."""
    if len(labels) <= 3:
        return labels
    first_ones = {words: (stretch, words, colour) for stretch, words, colour in reversed(labels)}
    return list(first_ones.values())[-MOST_WORDS:]


def _label(stretch: Stretch, words: str, colour: str, drawn: Drawn, lift: float) -> Label:
    course = drawn(np.array([(stretch.start + stretch.end) / 2]))
    [[x, y]] = course.points
    side = course.normal * (np.sign(course.normal[1].round(9)) or 1)  # above a member, or on the +y side of a post
    dx, dy = side * (course.depth[0] + GLOW + lift)
    return Label(x, y, words, colour, tuple(side.round(1)), (dx, dy), 12)


def _shades(values: Array, full: float) -> Array:
    """Return whole numbers up to ±SHADES. Only a value of zero gets none."""
    return np.sign(values) * np.ceil(SHADES * np.minimum(abs(values) / full, 1) - 1e-6)


def _tint(shade: float) -> Style:
    return tint(ORANGE if shade > 0 else SKY, 0.1 + 0.6 * abs(shade) / SHADES)


def _ink(low: float, high: float) -> str:
    return WARM_TEXT if high >= -low else BLUE


def _range(low: float, high: float) -> str:
    if decimal(low, 4) == decimal(high, 4):
        return decimal(high, 4)
    return f"{decimal(low, 4)} to {decimal(high, 4)}"


def _rise_words(low: float, high: float, units: Units) -> str:
    return f"ΔT = {_range(low, high)}{' °C' if units.length else ''}"


def _gradient_words(low: float, high: float, units: Units) -> str:
    unit = f" °C/{units.length}" if units.length else ""
    return f"gradient {_range(low, high)}{unit}"


# On a mesh.


def on_a_mesh(scene: Scene[Continuum], nodes: Array) -> list[Mark]:
    """Return a tint for each element of a model whose `nodes` are drawn here."""
    if not scene.model.problem.loading.thermal:
        return []
    region = scene.model.problem.geometry
    means = np.zeros(region.element_count)
    for batch in region.batches:
        means[batch.numbers] = _rise_at_nodes(scene.model, batch).mean(axis=1)
    shades = _shades(means, steady("rise", abs(means).max()))
    marks: list[Mark] = []
    for batch in skin.visible(region, nodes):
        own = shades[batch.numbers]
        for shade in np.unique(own[own != 0]):
            outlines = skin.outlines(batch.only(own == shade), skin.flat(nodes))
            marks.append(Shape(*outlines, _tint(shade)))
    return marks


def words_on_a_mesh(scene: Scene[Continuum], body: Array) -> list[Mark]:
    """Return the range of the rise, to stand above the points of a `body` on the page."""
    model = scene.model
    if not model.problem.loading.thermal:
        return []
    rises = _rounded(np.concatenate([_rise_at_nodes(model, batch).ravel() for batch in model.problem.geometry.batches]))
    words = _rise_words(rises.min(), rises.max(), scene.units)
    x = (body[:, 0].min() + body[:, 0].max()) / 2
    return [Label(x, body[:, 1].max(), words, _ink(rises.min(), rises.max()), (0, 1), (0, 6), 12)]


def _rise_at_nodes(model: Continuum, batch: Batch) -> Array:
    """Return the rise at the nodes of each element, as read just inside it."""
    elements = model.problem.elements
    xi = batch.cell.nodes + 1e-9 * (batch.cell.centre - batch.cell.nodes)
    total = np.zeros(batch.nodes.shape)
    for rise in elements.loading.rises:
        values = elements.volume.values(rise.given, batch, xi) if rise.at_nodes is None else rise.at_nodes[batch.nodes]
        acts = np.full(len(batch.numbers), True) if rise.element is None else batch.numbers == rise.element
        total += values * acts[:, None]
    return total
