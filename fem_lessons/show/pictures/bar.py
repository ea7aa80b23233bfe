"""A bar as a picture: its depth follows the section, and stripes painted on it show where it stretches."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from ...core import Array, Constraints
from ...inputs.dofs import UX
from ...inputs.loads import Force, Load
from ...models.bar import Bar
from ...physics.loading import SpreadLoad
from ..round_off import RoundOff
from ..vocabulary import symbols
from ..vocabulary.look import (
    BLUE,
    BODY,
    GREEN,
    GREY,
    INK,
    OUTLINE,
    PALE,
    PAPER,
    RED,
    Style,
    element_colour,
    force_colour,
    solid,
    tint,
)
from ..vocabulary.numbers import cleaned, decimal
from ..vocabulary.steady import steady
from ..vocabulary.touch import Probe, Spot
from ..vocabulary.views import Dots, Label, Mark, Panel, Shape
from . import thermal
from .axis import MARGIN
from .scene import Scene, draw
from .spots import Parts, along_members, free_end

# In pixels.
DEPTH = 17  # half of the greatest depth
SPRING_ROW = 32  # the extra height that a spring under the bar needs
# As shares of the bar's length.
STRETCH = 0.13  # the largest displacement as drawn
COIL = STRETCH + 0.05  # a spring support at rest, if the bar is drawn moved
ARROW_SPACING = 1 / 18

Shift = Callable[[Array | float], Array]  # how far each point is moved in the picture, as a function of x


@draw.register(Bar)
def draw_bar(model: Bar, scene: Scene[Bar]) -> Panel:
    nodes = model.nodes
    constraints = model.problem.constraints
    shift = _shift(scene)
    moves = scene.u is not None
    extra = SPRING_ROW if constraints.springs[1 : len(nodes) - 1].any() else 0
    row = -DEPTH - 29 - extra  # of the dimensions, or of the reactions
    marks = _temperature(scene, shift)
    arrows = _point_loads(scene, shift)
    marks += _body(scene, shift) + _supports(scene, shift) + arrows + _distributed(scene, shift)
    if scene.result is not None:
        marks += _results(scene, RoundOff(scene.result), shift, row)
    elif not moves and len(nodes) <= 9:
        for a, b in pairwise(nodes):
            name = "" if scene.units.length else "h = "  # a bare number would pass for a node's
            marks += symbols.dimension(a, b, 0, name + scene.units.value(b - a, "length"), row)
    left = _room_beyond(model, 0, -1) if moves else 0
    right = _room_beyond(model, len(nodes) - 1, 1) if moves else 0
    above = DEPTH + 53
    below = 22 - row
    return Panel(
        marks,
        extent=((nodes[0] - left, nodes[-1] + right), (0, 0)),
        ylim=(-below, above),
        axes=False,
        margin=(MARGIN, 0),
        height=above + below + (7 if scene.result is None else 26),
        spots=lambda: _spots(model, shift, arrows),
        probes=lambda: _probes(scene, shift),
    )


def _spots(model: Bar, shift: Shift, arrows: list[Mark]) -> Parts:
    def tail(load: Load, at: Spot) -> Spot:
        if isinstance(load, Force):
            return free_end(at, arrows, 1e-6 * np.ptp(model.nodes))
        return at._replace(offset=(0, DEPTH + 8))

    parts = along_members(model, lambda x: Spot(x + float(shift(x)), 0), tail)
    parts.breadth = 2 * DEPTH + 10
    return parts


def _probes(scene: Scene[Bar], shift: Shift) -> list[Probe]:
    if scene.result is None:
        return []
    nodes = scene.model.nodes
    x = np.union1d(np.linspace(nodes[0], nodes[-1], 201), nodes[:200])
    u = RoundOff(scene.result).curve("u", "fe")(x)
    drawn = x + shift(x)
    return [scene.probe("x", "length", drawn, 0, x), scene.probe("u", "displacement", drawn, 0, u)]


def _room_beyond(model: Bar, node: int, side: int) -> float:
    """Return the length kept free beyond an end of a bar that moves."""
    if model.problem.constraints.springs[node]:
        return float(np.ptp(model.nodes) * COIL)
    if _can_leave(model.problem.constraints, node, side):
        return float(np.ptp(model.nodes) * STRETCH)
    return 0.0


def _can_leave(constraints: Constraints, node: int, side: int) -> bool:
    """Tell whether an end may move outwards."""
    return bool(constraints.unknown[node] >= 0 or side * constraints.known[node] > 0)


def _shift(scene: Scene[Bar]) -> Shift:
    model = scene.model
    if scene.u is None:
        return lambda x: 0 * np.asarray(x)
    fields = model.problem.elements.interpolated(scene.u[model.problem.numbering.locations])
    u = model.problem.elements.line.curve(fields["u"])
    # The second term keeps a squeezed element from being drawn inside out.
    full = steady(
        "displacement", max(abs(u.points()[1]).max() / STRETCH / np.ptp(model.nodes), -fields["strain"].min() / 0.7)
    )
    return lambda x: np.asarray(u(x)) / full


def _depths(model: Bar) -> tuple[Array, Array]:
    """Return places along the bar, and half its depth there in pixels."""
    bars = model.problem.elements
    x, area = bars.line.curve(bars.EA if model.A is None else bars.section.values("A")).points(40)
    return x, 3 + (DEPTH - 3) * area / steady("section", area.max())


def _temperature(scene: Scene[Bar], shift: Shift) -> list[Mark]:
    def drawn(x: Array) -> thermal.Course:
        points = np.column_stack([x + shift(x), np.zeros(len(x))])
        return thermal.Course(points, np.array([0.0, 1.0]), np.interp(x, *_depths(scene.model)))

    return thermal.on_members(scene, drawn, lift=22 if scene.model.problem.loading.spread else 0)


def _body(scene: Scene[Bar], shift: Shift) -> list[Mark]:
    model = scene.model
    nodes = scene.model.nodes
    x, depth = _depths(model)
    moved = x + shift(x)
    moved_nodes = nodes + shift(nodes)
    marks: list[Mark] = [] if scene.u is None else [_outline(x, depth, Style(PALE, 1.2, (4, 3)))]
    marks.append(_outline(moved, depth, tint(BODY.fill if scene.result is None else PAPER, 1)))
    if scene.result is not None:
        # Where the temperature varies in an element, EA·(B·d − ε₀) swings about a force that may well be zero.
        method = "recovered" if model.problem.loading.thermal else "fe"
        signs = np.sign(cleaned(RoundOff(scene.result).curve("N", method)((x[:-1] + x[1:]) / 2)))
        for a, b in pairwise(np.r_[0, np.flatnonzero(np.diff(signs)) + 1, len(signs)]):
            marks.append(_outline(moved[a : b + 1], depth[a : b + 1], tint(force_colour(signs[a]), 0.25)))
        for name, sign in ("tension", 1), ("compression", -1):  # both always, so that the legend holds still
            marks.append(Shape(moved[0], 0, tint(force_colour(sign), 0.25), label=name))
    if scene.highlight is not None:
        inside = (x >= nodes[scene.highlight]) & (x <= nodes[scene.highlight + 1])
        marks.append(_outline(moved[inside], depth[inside], tint(element_colour(scene.highlight), 0.45)))
    if scene.u is not None:
        stripes = np.linspace(nodes[0], nodes[-1], 25)
        marks.append(_uprights(stripes + shift(stripes), np.interp(stripes, x, depth), Style(GREY, 0.6)))
    marks.append(_outline(moved, depth, Style(INK, 1.4), ghost=scene.u is not None))
    if len(nodes) <= 65:
        marks.append(_uprights(moved_nodes, np.interp(nodes, x, depth), Style(INK, 1.2)))
        marks.append(Dots(moved_nodes, 0, OUTLINE, 3.5 if len(nodes) <= 33 else 2))
    inner = _inner_nodes(model)
    if 0 < len(inner) <= 65:
        marks.append(Dots(inner + shift(inner), 0, solid(INK), 2))
    for item in model.masses:
        at = model.problem.geometry.position(item)
        words = scene.mass_words(item.m)
        marks += symbols.mass(at + float(shift(at)), 0, words, radius=DEPTH - 3)
    if len(nodes) <= 17:
        marks += [
            Label(at, 0, str(n), GREY, (0, -1), (0, -DEPTH - 5), 11.5, optional=True)
            for n, at in enumerate(moved_nodes, model.numbered_from)
        ]
    for node in (
        np.flatnonzero(model.problem.constraints.unknown[1 : len(nodes) - 1] < 0) + 1
    ):  # a clamp grips the outline
        grip = depth[np.isclose(x, nodes[node], rtol=0, atol=model.problem.geometry.gap)].max()
        marks += [mark for up in (1, -1) for mark in symbols.wall(moved_nodes[node], 0, (0, up), 12, (0, up * grip))]
    return marks


def _inner_nodes(model: Bar) -> Array:
    """Return where Lagrange elements of higher order have unknowns between their ends. A bubble has no place."""
    if model.basis != "lagrange" or model.problem.elements.functions.orders.max() == 1:
        return np.empty(0)
    return np.concatenate(
        [
            np.linspace(a, b, p + 1)[1:-1]
            for (a, b), p in zip(pairwise(model.nodes), model.problem.elements.functions.orders, strict=True)
        ]
    )


def _outline(x: Array, depth: Array, style: Style, ghost: bool = False) -> Shape:
    up = np.concatenate([depth, -depth[::-1], depth[:1]])
    return Shape(np.concatenate([x, x[::-1], x[:1]]), 0, style, _raised(up), ghost=ghost)


def _uprights(x: Array, depth: Array, style: Style) -> Shape:
    return Shape(np.repeat(x, 3), 0, style, _raised((depth[:, None] * [-1, 1, np.nan]).ravel()))


def _raised(up: Array) -> Array:
    return up[:, None] * [0, 1]


def _supported(model: Bar) -> Array:
    return ((model.problem.constraints.unknown < 0) | (model.problem.constraints.springs > 0))[: len(model.nodes)]


def _supports(scene: Scene[Bar], shift: Shift) -> list[Mark]:
    nodes = scene.model.nodes
    constraints = scene.model.problem.constraints
    marks: list[Mark] = []
    for node in np.flatnonzero(_supported(scene.model)):
        x = nodes[node]
        side = {0: -1, len(nodes) - 1: 1}.get(int(node), 0)  # 0 between the ends
        at = x + shift(x)
        if constraints.unknown[node] >= 0:
            marks += _spring(scene, int(node), at, side)
            continue
        if side:
            marks += symbols.wall(at, 0, (side, 0), DEPTH + 7)
        u = constraints.known[node]
        if u:
            words = f"u = {scene.units.value(u, 'displacement')}"
            marks += symbols.arrow(at, 0, (np.sign(u), 0), 24, words, BLUE, offset=(0, DEPTH + 18), head=7)
    return marks


def _spring(scene: Scene[Bar], node: int, at: float, side: int) -> list[Mark]:
    """Return a spring from a node to ground that stays where it is: beyond an end, or else under the bar."""
    nodes = scene.model.nodes
    lift = 0 if side else -DEPTH - 35
    marks: list[Mark] = [] if side else [Shape(at, 0, Style(INK, 1.4), [(0, -4), (0, lift)])]
    toward = side or (1 if nodes[node] < nodes.mean() else -1)
    if scene.u is None:
        ground = at
        beyond = 40 * toward
        marks += symbols.ground_spring(at, 0, (toward, 0), (0, lift), abs(beyond))
    else:
        ground = nodes[node] + toward * COIL * np.ptp(nodes)
        beyond = 0
        marks.append(symbols.spring(at, ground, 0, Style(INK, 1.4), lift))
        marks += symbols.wall(ground, 0, (toward, 0), 12, (0, lift))
    words = f"k = {scene.units.value(scene.model.problem.constraints.springs[node], 'per length')}"
    if side:
        return [*marks, Label((at + ground) / 2, 0, words, INK, (0, 1), (beyond / 2, DEPTH + 12), 12)]
    return [*marks, Label(ground, 0, words, INK, (toward, 0), (beyond + 8 * toward, lift), 12)]


def _results(scene: Scene[Bar], round_off: RoundOff, shift: Shift, row: float) -> list[Mark]:
    """Return the reactions, and the largest displacement."""
    nodes = scene.model.nodes
    units = scene.units
    supported = _supported(scene.model)
    at = nodes + shift(nodes)
    R = round_off.R
    u = round_off.u[: len(nodes)]
    marks: list[Mark] = []
    for node in np.flatnonzero(supported & (R[: len(nodes)] != 0)):
        words = f"R = {units.value(R[node], 'force')}"
        direction = (np.sign(R[node]), 0)
        marks += symbols.arrow(at[node], 0, direction, 34, words, GREEN, offset=(0, row), toward=(0, -1))
    most = np.argmax(abs(u))
    if u[most] and not supported[most]:
        words = f"u = {units.value(u[most], 'displacement')}"
        marks.append(Label(at[most], 0, words, BLUE, (0, -1), (0, row + 6)))
    return marks


def _forces(model: Bar) -> list[tuple[float, float]]:
    on_nodes = [(x, P) for x, P in zip(model.nodes, model.problem.loading.nodal, strict=False) if P]
    return on_nodes + [(x, sizes[UX]) for x, sizes in model.problem.loading.inner if sizes.get(UX)]


def _point_loads(scene: Scene[Bar], shift: Shift) -> list[Mark]:
    """Return arrows that pull or push on a free end, and elsewhere stand on a lever above the bar."""
    nodes = scene.model.nodes
    forces = _forces(scene.model)
    supported = _supported(scene.model)
    free_ends = {nodes[n]: side for n, side in ((0, -1), (-1, 1)) if not supported[n]}
    full = steady("force", max((abs(P) for _, P in forces), default=0))
    marks: list[Mark] = []
    for x, P in forces:
        at = x + float(shift(x))
        direction = (np.sign(P), 0)
        size = 20 + 28 * abs(P) / full
        words = scene.units.value(abs(P), "force") if len(forces) <= 8 else ""
        side = free_ends.get(x)
        if side:
            marks += symbols.arrow(at, 0, direction, size, offset=(5 * side, 0), pushing=side * P < 0)
            marks.append(Label(at, 0, words, RED, (side, 1), (2 * side, 3)))
        else:
            marks += [Shape(at, 0, Style(RED, 1.2), [(0, 0), (0, DEPTH + 28)]), Dots(at, 0, solid(RED), 1.6)]
            marks += symbols.arrow(at, 0, direction, size, words, offset=(0, DEPTH + 28))
    return marks


def _distributed(scene: Scene[Bar], shift: Shift) -> list[Mark]:
    """Return a row of arrows whose lengths follow the sum of the distributed loads, and the size of each load."""
    model = scene.model
    stretches = scene.model.problem.loading.spread
    cuts = sorted({x for stretch in stretches for x in (stretch.start, stretch.end)})
    counts = [max(round((b - a) / np.ptp(model.nodes) / ARROW_SPACING), 1) for a, b in pairwise(cuts)]
    rows = [a + (b - a) * (np.arange(n) + 0.5) / n for (a, b), n in zip(pairwise(cuts), counts, strict=True)]
    x = np.concatenate([[], *rows])
    q = cleaned(sum((stretch(x) for stretch in stretches), 0 * x))
    full = steady("intensity", abs(q).max(initial=0))
    x = x[q != 0]
    q = q[q != 0]
    marks = _arrow_row(x + shift(x), np.sign(q) * (7 + 17 * abs(q) / full)) if len(x) else []
    for stretch in stretches:
        if stretch.function is not None or any(stretch.ends):
            # The words go into the widest gap between the point loads.
            stops = [
                stretch.start,
                *sorted(x for x, _ in _forces(model) if stretch.start < x < stretch.end),
                stretch.end,
            ]
            middle = sum(max(pairwise(stops), key=lambda gap: gap[1] - gap[0])) / 2
            marks.append(
                Label(middle + float(shift(middle)), 0, _intensity(scene, stretch), RED, (0, 1), (0, DEPTH + 11))
            )
    return marks


def _arrow_row(x: Array, lengths: Array) -> list[Mark]:
    """Return small arrows centred on x, as two shapes in all: a lab draws them at every move."""
    tip = lengths / 2
    neck = lengths / 2 - 6 * np.sign(lengths)
    gap = np.nan * lengths
    marks: list[Mark] = []
    for style, along, up in (
        (Style(RED, 1.2), [-tip, neck, gap], [0, 0, 0]),
        (solid(RED), [tip, neck, neck, tip, gap], [0, 2.4, -2.4, 0, 0]),
    ):
        offsets = np.column_stack([np.ravel(along, order="F"), np.tile(up, len(x)) + DEPTH + 8])
        marks.append(Shape(np.repeat(x, len(up)), 0, style, offsets))
    return marks


def _intensity(scene: Scene[Bar], stretch: SpreadLoad) -> str:
    words = scene.units.intensity(stretch)
    if any(
        s is not stretch and s.start < stretch.end and stretch.start < s.end for s in scene.model.problem.loading.spread
    ):
        words += f" on {decimal(stretch.start, 4)} ≤ x ≤ {decimal(stretch.end, 4)}"
    return words
