"""A beam as a picture, with the usual symbols. The panel's y is in pixels."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...core import Array, Curve
from ...inputs.dofs import RZ, UY
from ...inputs.loads import Distributed, Force, Load
from ...inputs.supports import Fixed, Pin
from ...models.beam import Beam
from ...results.result import Result
from ..round_off import RoundOff
from ..vocabulary import symbols
from ..vocabulary.look import BLUE, GREEN, GREY, INK, OUTLINE, PALE, RED, Style, element_colour, solid, tint
from ..vocabulary.steady import steady
from ..vocabulary.touch import Probe, Spot
from ..vocabulary.views import Dots, Label, Mark, Panel, Shape
from . import thermal
from .axis import MARGIN
from .scene import Scene, draw
from .spots import Parts, along_members, free_end

DEPTH = 4.5  # half of the greatest depth
SAG = 36  # the largest deflection as drawn
Lift = Callable[[Array | float], Array]  # the deflection as drawn, as a function of x


class _Spread(NamedTuple):
    """The sum `q` of the distributed loads, its `values` at the places `x`, and the pixels for a unit of it."""

    q: Curve
    x: Array
    values: Array
    scale: float


@draw.register(Beam)
def draw_beam(model: Beam, scene: Scene[Beam]) -> Panel:
    moves = scene.u is not None
    lift = _lift(scene)
    marks = _temperature(scene, lift)
    spread = _spread(model)
    arrows = _point_loads(scene, lift)
    marks += _distributed(scene, lift, spread) + _supports(scene, lift) + _body(scene, lift) + arrows
    if scene.result is not None:
        marks += _reactions(scene, scene.result, lift)
    elif not moves:
        marks += _dimensions(scene)
    if moves:
        above = 66 + SAG if model.loads else 46
        below = 52 if scene.result is None else 86
    else:
        above = 66
        below = 64
    extent = (model.nodes[0], model.nodes[-1]), (0, 0)
    return Panel(
        marks,
        extent=extent,
        ylim=(-below, above),
        axes=False,
        margin=(MARGIN, 0),
        height=above + below + 7,
        spots=lambda: _spots(model, lift, spread, arrows),
        probes=lambda: _probes(scene, lift),
    )


def _spots(model: Beam, lift: Lift, spread: _Spread, arrows: list[Mark]) -> Parts:
    axis = model.problem.geometry

    def on_line(x: float) -> Spot:
        return Spot(x, float(lift(x)))

    def tail(load: Load, at: Spot) -> Spot:
        if isinstance(load, Distributed):
            return Spot(at.x, at.y + DEPTH + 2 + spread.scale * abs(float(spread.q(at.x))))
        here = [mark for mark in arrows if isinstance(mark, Shape) and abs(np.subtract(mark.x, at.x)) <= 2 * axis.gap]
        forces = free_end(Spot(at.x, at.y + DEPTH + 1), here, DEPTH + 2)
        return forces if isinstance(load, Force) else free_end(at, here, DEPTH)

    def under(support: object) -> Spot:
        return on_line(axis.position(support))._replace(offset=(0, 0) if isinstance(support, Fixed) else (0, -14))

    parts = along_members(model, on_line, tail)
    parts.add_list("support {}", model.supports, under)
    return parts


def _probes(scene: Scene[Beam], lift: Lift) -> list[Probe]:
    if scene.result is None:
        return []
    nodes = scene.model.nodes
    x = np.union1d(np.linspace(nodes[0], nodes[-1], 201), nodes[:200])
    v = RoundOff(scene.result).curve("v", "fe")(x)
    return [scene.probe("x", "length", x, lift(x), x), scene.probe("v", "displacement", x, lift(x), v)]


def _dimensions(scene: Scene[Beam]) -> list[Mark]:
    """Return the distances between the nodes, or if these are many between the supports."""
    model = scene.model
    axis = model.problem.geometry
    places = axis.nodes
    if len(places) > 7:
        places = np.unique([axis.start, axis.end, *map(axis.position, model.supports)])
    with_loads = np.union1d(places, [load.x for load in model.problem.loading.inner])
    most = 9
    if scene.measured:
        most = 16
        ends = [x for load in model.problem.loading.spread for x in (load.start, load.end)]
        with_loads = np.union1d(with_loads, ends)
        with_loads = with_loads[np.r_[True, np.diff(with_loads) > axis.gap]]
    if len(with_loads) <= most:
        places = with_loads
    if len(places) > most:
        if not scene.measured:
            return []
        places = places[[0, -1]]
    marks: list[Mark] = []
    for a, b in pairwise(places):
        marks += symbols.dimension(a, b, 0, scene.units.value(b - a, "length"), -43)
    return marks


def _lift(scene: Scene[Beam]) -> Lift:
    if scene.u is None:
        return lambda x: 0 * np.asarray(x)
    v = scene.model.problem.elements.line.curve(
        scene.model.problem.elements.interpolated(scene.u[scene.model.problem.numbering.locations])["v"]
    )
    drawn = v * (SAG / steady("displacement", np.nan_to_num(abs(v.points()[1]).max())))
    return lambda x: np.asarray(drawn(x))


def _temperature(scene: Scene[Beam], lift: Lift) -> list[Mark]:
    def drawn(x: Array) -> thermal.Course:
        return thermal.Course(np.column_stack([x, lift(x)]), np.array([0.0, 1.0]), np.full(len(x), DEPTH))

    return thermal.on_members(scene, drawn, lift=38 if scene.model.problem.loading.spread else 0)


def _body(scene: Scene[Beam], lift: Lift) -> list[Mark]:
    model = scene.model
    nodes = scene.model.nodes
    x, EI = model.problem.elements.line.curve(model.problem.elements.EI).points(60)
    depth = np.maximum(DEPTH * (EI / steady("section", EI.max())) ** (1 / 3), 1.5)
    y = lift(x)
    outline = np.r_[x, x[::-1], x[0]], np.r_[y + depth, (y - depth)[::-1], y[0] + depth[0]]
    marks: list[Mark] = [] if scene.u is None else [Shape(nodes[[0, -1]], 0, Style(PALE, 1.2, (4, 3)))]
    marks.append(
        Shape(
            *outline,
            Style(INK, 1.3, fill="#dfe7ee") if scene.u is None else Style(BLUE, 1.3, fill="#bfdcec"),
            ghost=scene.u is not None,
        )
    )
    if scene.highlight is not None:
        marks.append(Shape(nodes[scene.highlight : scene.highlight + 2], 0, Style(element_colour(scene.highlight), 7)))
    if len(nodes) <= 41:
        marks.append(Dots(nodes, lift(nodes), solid(INK), 2.2))
    if len(nodes) <= 13 and scene.result is None:  # a mechanism's message names a node
        marks += [
            Label(at, up, str(n), GREY, (1, -1), (-4, -12) if abs(up) > 1 else (6, -2), 11.5, optional=True)
            for n, (at, up) in enumerate(zip(nodes, lift(nodes), strict=True), model.numbered_from)
        ]
    for item in model.masses:
        at = model.problem.geometry.position(item)
        marks += symbols.mass(at, float(lift(at)), scene.mass_words(item.m))
    for hinge in model.hinges:
        at = model.problem.geometry.position(hinge)
        aside = 0
        if hinge.element is not None:  # it is drawn on that element's side of the node
            axis = model.problem.geometry
            start = axis.nodes[axis.element(hinge.element)]
            aside = 9 if start >= at - axis.gap else -9
        marks.append(Dots(at, lift(at), Style(INK, 1.8, fill=OUTLINE.fill), 5.5, (aside, 0)))
    return marks


def _supports(scene: Scene[Beam], lift: Lift) -> list[Mark]:
    model = scene.model
    units = scene.units
    constraints = model.problem.constraints
    by_node = model.problem.numbering.by_node
    held = by_node(constraints.unknown < 0)
    springs = by_node(constraints.springs)
    known = by_node(constraints.known)
    pinned = {model.problem.geometry.find(support)[0] for support in model.supports if isinstance(support, Pin | Fixed)}
    marks: list[Mark] = []
    for node in np.flatnonzero((held | (springs > 0)).any(axis=1)):
        x = model.nodes[node]
        y = float(lift(x))
        side = 1 if node == len(model.nodes) - 1 else -1
        slides = not held[node, 0]  # in y
        if held[node, 1] and 0 < node < len(model.nodes) - 1:
            grip = DEPTH + 3 if slides else DEPTH
            for up in 1, -1:
                marks += symbols.wall(x, y, (0, up), 12, (0, up * grip))
        elif held[node, 1]:
            marks += symbols.wall(x, y, (side, 0), 20, (6 * side if slides else 0, 0))
            if slides:
                marks.append(Shape(x, y, Style(INK, 2), [(0, -14), (0, 14)]))
        elif held[node, 0]:
            symbol = symbols.pin if node in pinned else symbols.roller
            marks += symbol(x, y, gap=DEPTH)
        if springs[node, 0]:
            marks += symbols.ground_spring(x, y, (0, -1), (0, -DEPTH), max(26 + y, 10))
        if springs[node, 1]:
            marks += symbols.coil(x, y)
        if scene.u is None:
            notes = [
                ("v", known[node, 0], "displacement"),
                ("θ", known[node, 1], "angle"),
                ("k", springs[node, 0], "per length"),
                ("kθ", springs[node, 1], "per angle"),
            ]
            words = ", ".join(f"{name} = {units.value(value, kind)}" for name, value, kind in notes if value)
            marks.append(Label(x, 0, words, INK, (-side, 0), (-16 * side, -30), 12))
    return marks


def _reactions(scene: Scene[Beam], result: Result, lift: Lift) -> list[Mark]:
    marks: list[Mark] = []
    reactions = RoundOff(result).table(result.reactions)
    for x, force, moment in zip(scene.model.nodes, reactions.fy, reactions.mz, strict=True):
        if force:
            marks += symbols.arrow(x, -64 if force > 0 else -36, (0, np.sign(force)), 28, colour=GREEN)
            marks.append(Label(x, -64, scene.units.value(force, "force"), GREEN, (0, -1), size=12, optional=True))
        if moment:
            marks += symbols.couple(x, float(lift(x)), moment, scene.units.value(moment, "moment"), GREEN, 27)
    return marks


def _spread(model: Beam) -> _Spread:
    q = model.problem.elements.line.curve(model.problem.elements.loads.q)
    x, values = q.points(60)
    return _Spread(q, x, values, 30 / steady("intensity", abs(values).max()))


def _distributed(scene: Scene[Beam], lift: Lift, spread: _Spread) -> list[Mark]:
    """Draw the sum of the distributed loads as one outline, filled with arrows."""
    model = scene.model
    q, x, values, scale = spread
    if not values.any():
        return []
    base = lift(x) + DEPTH + 2
    top = base + scale * abs(values)
    loaded = np.convolve(values != 0, [1, 1, 1], "same") > 0
    marks: list[Mark] = [
        Shape(np.r_[x, x[::-1]], np.r_[top, base[::-1]], tint(RED, 0.1)),
        Shape(x, np.where(loaded, top, np.nan), Style(RED, 1.2)),
    ]
    at = np.linspace(x[0], x[-1], 29)
    sizes = np.asarray(q(at))
    long_enough = scale * abs(sizes) > 5
    at = at[long_enough]
    sizes = sizes[long_enough]
    low = lift(at) + DEPTH + 2
    high = low + scale * abs(sizes)
    tip = np.where(sizes < 0, low, high)
    tail = np.where(sizes < 0, high, low)
    back = tip - 5 * np.sign(sizes)
    y = np.c_[tail, tip, back, tip, back, np.nan * tip].ravel()
    marks.append(
        Shape(
            np.repeat(at, 6),
            y,
            Style(RED, 1.2),
            np.tile([(0, 0), (0, 0), (-2.5, 0), (0, 0), (2.5, 0), (0, 0)], (len(at), 1)),
        )
    )
    for stretch in model.problem.loading.spread[:6]:
        middle = (stretch.start + stretch.end) / 2
        if stretch.function is not None or any(stretch.ends):
            marks.append(Label(middle, np.interp(middle, x, top), scene.units.intensity(stretch), RED))
    return marks


def _point_loads(scene: Scene[Beam], lift: Lift) -> list[Mark]:
    model = scene.model
    units = scene.units
    on_nodes = model.problem.numbering.by_node(model.problem.loading.nodal)
    totals = {model.nodes[node]: on_nodes[node] for node in np.flatnonzero(on_nodes.any(axis=1))}
    for x, sizes in model.problem.loading.inner:
        totals[x] = totals.get(x, 0) + np.array([sizes.get(UY, 0), sizes.get(RZ, 0)])
    labelled = len(totals) <= 8
    full = steady("force", max((abs(force) for force, _ in totals.values()), default=0))
    marks: list[Mark] = []
    for x, (force, moment) in totals.items():
        if force:
            words = units.value(abs(force), "force") if labelled else ""
            marks += symbols.arrow(
                x,
                float(lift(x)) + DEPTH + 1,
                (0, np.sign(force)),
                24 + 18 * abs(force) / full,
                words,
                pushing=force < 0,
            )
        if moment:
            marks += symbols.couple(x, float(lift(x)), moment, units.value(abs(moment), "moment") if labelled else "")
    return marks
