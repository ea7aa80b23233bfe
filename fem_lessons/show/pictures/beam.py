"""A beam as a picture, with the usual symbols. The panel's y is in pixels."""

from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np

from ..round_off import RoundOff
from ..vocabulary import symbols
from ..vocabulary.look import BLUE, GREEN, GREY, INK, OUTLINE, PALE, RED, Style, element_colour, solid, tint
from ..vocabulary.steady import steady
from ..vocabulary.views import Dots, Label, Mark, Panel, Shape
from .bar import MARGIN
from .sketches import Scene

DEPTH = 4.5  # half of the greatest depth
SAG = 36  # the largest deflection as drawn
Lift = Callable[[Any], Any]  # the deflection as drawn, as a function of x


def draw(scene: Scene) -> Panel:
    model, moves = scene.model, scene.u is not None
    lift = _lift(scene)
    marks = _distributed(scene, lift) + _supports(scene, lift) + _body(scene, lift) + _point_loads(scene, lift)
    if scene.result is not None:
        marks += _reactions(scene, lift)
    elif not moves:
        keys = (
            model.nodes
            if len(model.nodes) <= 7
            else np.unique([*model.nodes[[0, -1]], *map(model._position, model.supports)])
        )
        more = np.union1d(keys, [x for x, _ in model._between_nodes])  # where point loads stand, if there is room
        keys = more if len(more) <= 9 else keys
        for a, b in pairwise(keys if len(keys) <= 9 else []):
            marks += symbols.dimension(a, b, 0, scene.units.value(b - a, "length"), -43)
    above = 66 + (0 if not moves else SAG if model.loads else -20)
    below = 86 if scene.result is not None else 64 if not moves else 52
    extent = (model.nodes[0], model.nodes[-1]), (0, 0)
    return Panel(marks, extent=extent, ylim=(-below, above), axes=False, margin=(MARGIN, 0), height=above + below + 7)


def _lift(scene: Scene) -> Lift:
    if scene.u is None:
        return lambda x: 0 * x
    v = scene.model._line.curve(scene.model._member.interpolated(scene.u[scene.model._block.dofs])["v"])
    return v * (SAG / steady("displacement", np.nan_to_num(abs(v.points()[1]).max())))


def _body(scene: Scene, lift: Lift) -> list[Mark]:
    model, nodes = scene.model, scene.model.nodes
    x, EI = model._line.curve(model._member.EI).points(60)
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
            for n, (at, up) in enumerate(zip(nodes, lift(nodes), strict=True))
        ]
    for item in model.masses:
        at = model._position(item)
        marks += symbols.mass(at, lift(at), f"m = {scene.units.value(item.m, 'mass')}" * (scene.u is None))
    for hinge in model.hinges:
        at = model._position(hinge)
        aside = 0 if hinge.element is None else 9 if model.nodes[hinge.element] >= at - model._gap else -9
        marks.append(Dots(at, lift(at), Style(INK, 1.8, fill=OUTLINE.fill), 5.5, (aside, 0)))
    return marks


def _supports(scene: Scene, lift: Lift) -> list[Mark]:
    model, units = scene.model, scene.units
    constraints = model._constraints
    held, springs, known = (
        model._by_node(a) for a in (constraints.unknown < 0, constraints.springs, constraints.known)
    )
    pinned = {model._find(support)[0] for support in model.supports if "ux" in support._holds(("ux", "uy"))}
    marks: list[Mark] = []
    for node in np.flatnonzero((held | (springs > 0)).any(axis=1)):
        x, y = model.nodes[node], lift(model.nodes[node])
        side = 1 if node == len(model.nodes) - 1 else -1
        if held[node, 1] and 0 < node < len(model.nodes) - 1:
            marks += [
                mark
                for up in (1, -1)
                for mark in symbols.wall(x, y, (0, up), 12, (0, up * (DEPTH + 3 * (not held[node, 0]))))
            ]
        elif held[node, 1]:
            marks += symbols.wall(x, y, (side, 0), 20, (side * 6 * (not held[node, 0]), 0))
            marks += [] if held[node, 0] else [Shape(x, y, Style(INK, 2), [(0, -14), (0, 14)])]  # it slides in y
        elif held[node, 0]:
            marks += (symbols.pin if node in pinned else symbols.roller)(x, y, gap=DEPTH)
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


def _reactions(scene: Scene, lift: Lift) -> list[Mark]:
    marks: list[Mark] = []
    reactions = RoundOff(scene.result).table(scene.result.reactions)
    for x, force, moment in zip(scene.model.nodes, reactions.fy, reactions.mz, strict=True):
        if force:
            marks += symbols.arrow(x, -64 if force > 0 else -36, (0, np.sign(force)), 28, colour=GREEN)
            marks.append(Label(x, -64, scene.units.value(force, "force"), GREEN, (0, -1), size=12, optional=True))
        if moment:
            marks += symbols.couple(x, lift(x), moment, scene.units.value(moment, "moment"), GREEN, 27)
    return marks


def _distributed(scene: Scene, lift: Lift) -> list[Mark]:
    """Draw the sum of the distributed loads as one outline, filled with arrows."""
    model = scene.model
    q = model._line.curve(model._member.loading.q)
    x, values = q.points(60)
    scale = 30 / steady("intensity", abs(values).max())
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
    sizes = q(at)
    at, sizes = at[scale * abs(sizes) > 5], sizes[scale * abs(sizes) > 5]
    low = lift(at) + DEPTH + 2
    high = low + scale * abs(sizes)
    tip, tail = np.where(sizes < 0, low, high), np.where(sizes < 0, high, low)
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
    for stretch in model._stretches[:6]:
        middle = (stretch.start + stretch.end) / 2
        if callable(stretch.q) or any(stretch.q):
            marks.append(Label(middle, np.interp(middle, x, top), scene.units.intensity(stretch), RED))
    return marks


def _point_loads(scene: Scene, lift: Lift) -> list[Mark]:
    model, units = scene.model, scene.units
    on_nodes = model._by_node(model._point_loads)
    totals = {model.nodes[node]: on_nodes[node] for node in np.flatnonzero(on_nodes.any(axis=1))}
    for x, sizes in model._between_nodes:
        totals[x] = totals.get(x, 0) + np.array([sizes.get("uy", 0), sizes.get("rz", 0)])
    full = steady("force", max((abs(force) for force, _ in totals.values()), default=0))
    marks: list[Mark] = []
    for x, (force, moment) in totals.items():
        if force:
            words = units.value(abs(force), "force") * (len(totals) <= 8)
            marks += symbols.arrow(
                x, lift(x) + DEPTH + 1, (0, np.sign(force)), 24 + 18 * abs(force) / full, words, pushing=force < 0
            )
        if moment:
            marks += symbols.couple(x, lift(x), moment, units.value(abs(moment), "moment") * (len(totals) <= 8))
    return marks
