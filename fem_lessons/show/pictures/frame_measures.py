"""What a report adds to the pictures of a truss or a frame: its dimensions, and its reactions."""

from itertools import pairwise

import numpy as np

from ...core import Array
from ...results.frames import NetworkResult
from ..round_off import RoundOff
from ..vocabulary import symbols
from ..vocabulary.look import GREEN, GREY, INK, Style
from ..vocabulary.numbers import decimal
from ..vocabulary.skin import broken
from ..vocabulary.views import Label, Mark, Panel, Shape
from .frame_layout import Skeleton, height_of, size_of
from .frame_loads import on_page
from .frame_supports import ground_of, supports

MARGIN = (150, 92)  # pixels, with room for the dimensions
BELOW = 68
BESIDE = 100
MOST_DIMENSIONS = 14  # in a row. Beyond that only the whole width or height is given


def dimensions(model: Skeleton, points: Array) -> list[Mark]:
    """Return a row of dimensions below the structure and one beside it, between its nodes and its loads."""
    loading = model.problem.loading
    along = [load.x for load in loading.inner]
    for load in loading.spread:
        along += [load.start, load.end]
    places = np.array([*model.nodes, *(on_page(model, points, x) for x in along)])
    right = places[:, 0].max()
    bottom = places[:, 1].min()
    marks: list[Mark] = []
    for start, end in pairwise(_apart(places[:, 0], size_of(model))):
        marks += symbols.dimension(start, end, bottom, decimal(end - start, 4), -BELOW)
    ticks = np.add([(-4, 0), (4, 0), (0, 0), (0, 0), (4, 0), (-4, 0)], (BESIDE, 0))
    for start, end in pairwise(_apart(places[:, 1], size_of(model))):
        marks.append(Shape(right, [start] * 3 + [end] * 3, Style(GREY, 1), ticks))
        marks.append(Label(right, (start + end) / 2, decimal(end - start, 4), GREY, (1, 0), (BESIDE, 0), optional=True))
    return marks


def _apart(values: Array, size: float) -> Array:
    values = np.sort(values)
    values = values[np.r_[True, np.diff(values) > 1e-6 * size]]
    return values if len(values) <= MOST_DIMENSIONS + 1 else values[[0, -1]]


def reactions(result: NetworkResult) -> Panel:
    """Return the structure with each reaction as an arrow that points the way it acts, and its size."""
    model = result.model
    assert isinstance(model, Skeleton)
    table = RoundOff(result).table(result.reactions)
    members = model.nodes[model.problem.geometry.elements]
    marks: list[Mark] = [*supports(model, model.nodes), Shape(*broken(members), Style(INK, 2))]
    for node, (x, y) in enumerate(model.nodes):
        across, up = ground_of(model, node)
        side = np.sign(across) or np.sign(x - model.nodes[:, 0].mean()) or -1
        if table["fx"][node]:
            marks += _force(x, y, (side, 0), (np.sign(table["fx"][node]), 0), table["fx"][node])
        if table["fy"][node]:
            marks += _force(x, y, (0, 1 if up > 0 else -1), (0, np.sign(table["fy"][node])), table["fy"][node])
        if "mz" in table and table["mz"][node]:
            marks += symbols.couple(x, y, table["mz"][node], colour=GREEN, radius=22)
            marks.append(Label(x, y, decimal(abs(table["mz"][node]), 4), GREEN, (side, 1), (12 * side, 18), 12))
    height = height_of(model) + 50
    remark = "each acts the way its arrow points"
    return Panel(marks, ylabel="reactions", remark=remark, axes=False, equal=True, margin=(110, 80), height=height)


def _force(x: float, y: float, away: tuple[float, float], direction: tuple[float, float], value: float) -> list[Mark]:
    """Return an arrow that lies `away` from a node, clear of its support."""
    middle = 44 * np.array(away)
    tail = middle - 14 * np.array(direction)
    marks = symbols.arrow(x, y, direction, 28, colour=GREEN, offset=(tail[0], tail[1]))
    words = decimal(abs(value), 4)
    if away[0]:
        return [*marks, Label(x, y, words, GREEN, (0, -1), (middle[0] + 4 * away[0], -3), 12)]
    return [*marks, Label(x, y, words, GREEN, away, (0, 58 * away[1]), 12)]
