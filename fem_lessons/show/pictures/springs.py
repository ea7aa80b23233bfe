"""Springs as a picture. They have no positions, so one is chosen in which every spring runs from left to right."""

import numpy as np

from ...core import Array
from ..round_off import RoundOff
from ..vocabulary import symbols
from ..vocabulary.look import BODY, GREEN, GREY, INK, PALE, RED, Style, element_colour, force_colour
from ..vocabulary.numbers import cleaned, sub
from ..vocabulary.steady import steady
from ..vocabulary.views import Dots, Label, Mark, Panel, Shape
from .sketches import Scene

LANE = 72  # pixels between parallel springs
MOST_LABELLED = 12


def draw(scene: Scene) -> Panel:
    model, units, result = scene.model, scene.units, scene.result
    home = _columns(model.elements, model._node_count)
    lanes = _lanes(home[model.elements])
    x = home if scene.u is None else home + 0.36 * scene.u / scene.full_scale()
    lift = LANE * (lanes - lanes.max() / 2)
    sparse = len(home) <= MOST_LABELLED
    marks: list[Mark] = []
    N = RoundOff(result).cleaned("N", result.forces.N[:, 0]) if result else None
    for e, (i, j) in enumerate(model.elements):
        colour = element_colour(e) if scene.u is None else INK if N is None else force_colour(N[e])
        coil = colour if scene.highlight in (None, e) else PALE  # the words keep their colour, as a key to K
        marks.append(symbols.spring(x[i], x[j], 0, Style(coil, 3 if scene.highlight == e else 2), lift[e]))
        words = (
            f"k{sub(e)} = {units.value(model._block.k[e, 0, 0], 'per length')}"
            if N is None
            else f"N{sub(e)} = {units.value(N[e], 'force')}"
        )
        words = words if len(home) <= 6 else words.partition(" = ")[0 if N is None else 2]
        marks.append(
            Label(
                (x[i] + x[j]) / 2,
                0,
                words,
                colour,
                (0, 1),
                (0, lift[e] + 8),
                12,
                optional=True,
            )
        )
    P = model._point_loads
    R = RoundOff(result).R if result else np.zeros(len(x))
    full = steady("force", max(abs(P).max(), abs(R).max()))
    floor = lift.min() - 30
    for node, place in enumerate(x):
        own = lift[(model.elements == node).any(axis=1)]
        low, high = own.min() - 17, own.max() + 17
        marks += _support(scene, node, place, low, high, home)
        if m := sum(item.m for item in model.masses if model._find(item)[0] == node):
            marks.append(symbols.box(place, 0, -17, low, 17, high, BODY))
            if scene.u is None:
                words = f"m = {scene.units.value(m, 'mass')}"
                marks.append(Label(place, 0, words, INK, (0, -1), (0, low), 12, optional=True))
        if sparse:
            marks += symbols.node(place, 0, node, (0, (low + high) / 2))
        if P[node]:
            marks.append(Shape(place, 0, Style(RED, 1.2), [(0, high), (0, high + 19)]))
            marks += symbols.arrow(
                place,
                0,
                (np.sign(P[node]), 0),
                16 + 40 * abs(P[node]) / full,
                units.value(abs(P[node]), "force") * sparse,
                offset=(0, high + 19),
            )
        if R[node]:
            words = f"R{sub(node)} = {units.value(R[node], 'force')}" * sparse
            marks += symbols.arrow(
                place,
                0,
                (np.sign(R[node]), 0),
                16 + 40 * abs(R[node]) / full,
                words,
                GREEN,
                offset=(0, high + 19 + 30 * bool(P[node])),
            )
        if scene.u is not None:
            marks.append(
                Shape(
                    [home[node], home[node], home[node], place],
                    0,
                    Style(GREY, 1),
                    [(0, floor + 4), (0, floor - 4), (0, floor), (0, floor)],
                )
            )
            words = f"u{sub(node)} = {units.value(cleaned(scene.u)[node], 'displacement')}"
            marks.append(Label(place, 0, words, INK, (0, -1), (0, floor - 3), 12, optional=True))
    if scene.u is not None:
        marks.append(Dots(x, 0, Style(INK, 1, fill=INK), 3, (0, floor), ghost=True))
    above = 62 + 28 * bool((P * (model._constraints.unknown < 0)).any() and result)
    height = lift.max() - lift.min() + above + 58
    shift = (above - 58) / height
    return Panel(
        marks, xlim=(-0.4, len(x) - 0.6), ylim=(shift - 1, shift + 1), axes=False, margin=(30, 0), height=height + 8
    )


def _support(scene: Scene, node: int, x: float, low: float, high: float, home: Array) -> list[Mark]:
    constraints = scene.model._constraints
    side = -1 if home[node] < home.mean() else 1
    marks: list[Mark] = [symbols.box(x, 0, -4, low, 4, high, BODY)]
    if constraints.unknown[node] < 0:
        marks = symbols.wall(x, 0, (side, 0), (high - low) / 2 + 7, (0, (low + high) / 2))
        if constraints.known[node] and scene.u is None:
            words = f"u{sub(node)} = {scene.units.value(constraints.known[node], 'displacement')}"
            marks += symbols.arrow(
                x,
                0,
                (np.sign(constraints.known[node]), 0),
                26,
                words,
                INK,
                offset=(0, low - 15),
                head=7,
                toward=(0, -1),
            )
    if constraints.springs[node]:
        marks += symbols.ground_spring(x, 0, (side, 0), (4 * side, low - 2))
        if scene.u is None:
            marks.append(
                Label(
                    x,
                    0,
                    f"k = {scene.units.value(constraints.springs[node], 'per length')}",
                    INK,
                    (0, -1),
                    (22 * side, low - 10),
                    12,
                )
            )
    return marks


def _columns(elements: Array, count: int) -> Array:
    """Return each node's place in an order that puts a spring's first node left of its second, where one exists."""
    following: list[list[int]] = [[] for _ in range(count)]
    for i, j in elements:
        following[i].append(j)
    waiting = np.bincount(elements[:, 1], minlength=count)
    column = np.full(count, -1.0)
    ready = list(np.flatnonzero(waiting == 0)[::-1])
    for place in range(count):
        node = ready.pop() if ready else int(np.argmin(column))  # springs that run in a circle have no such order
        column[node] = place
        for other in reversed(following[node]):
            waiting[other] -= 1
            if waiting[other] == 0 and column[other] < 0:
                ready.append(other)
    return column


def _lanes(ends: Array) -> Array:
    """Return for each spring the lowest lane that is free, short springs first."""
    ends = np.sort(ends, axis=1).astype(int)
    used, lanes = np.zeros(ends.max() + 1, dtype=int), np.zeros(len(ends), dtype=int)
    for e in np.argsort(ends[:, 1] - ends[:, 0], kind="stable"):
        lanes[e] = used[slice(*ends[e])].max()
        used[slice(*ends[e])] = lanes[e] + 1
    return lanes
