"""The supports and joints of a structure in space. Their symbols turn with it, and keep their size in pixels."""

from collections.abc import Sequence

import numpy as np

from ...core import Array
from ...models.space_frame import SpaceFrame
from ..vocabulary import symbols
from ..vocabulary.look import BODY, GREY, INK, OUTLINE, PALE, PAPER, Style, solid
from ..vocabulary.units import Units
from ..vocabulary.views import Dots, Label, Mark, Shape
from .space_stage import Stage

SQUARE = np.array([(1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1)])
PLATE = Style(GREY, 1.1, fill=PALE)
CONE = Style(INK, 1.1, fill=BODY.fill)
LINK = 24  # the length of a rod that holds one direction, in pixels
MOST_NOTES = 4


def supports(stage: Stage, nodes: Array, between: Sequence[Mark] = ()) -> list[Mark]:
    """Draw a plate for a wall, a pyramid for a pin, and else a rod or a spring in each direction that is held.

    What is `between` goes in front of the walls, and behind the other symbols, which it would hide.
    """
    page = stage.seen(nodes)
    supported = np.flatnonzero(stage.held.any(axis=1) | stage.springs.any(axis=1))
    walls: list[Mark] = []
    marks: list[Mark] = []
    for node in supported[np.argsort(page[supported, 2].round(9), kind="stable")].tolist():
        x, y, _ = page[node]
        held = stage.held[node]
        ground = ground_of(stage, node)
        is_wall = len(held) == 6 and held.all()
        if is_wall:
            walls.append(Shape(x, y, PLATE, stage.flat(_square(ground, _wall_size(len(supported))))))
        elif held[:3].all():
            marks += _pyramid(stage, x, y, ground)
        else:
            for direction in _rods(stage, node):
                marks += _rod(stage, x, y, direction)
        if held[3:].any() and not is_wall:
            marks.append(symbols.box(x, y, -5, -5, 5, 5, solid(INK)))
        for axis in np.flatnonzero(stage.springs[node, :3]).tolist():
            marks += _spring(stage, x, y, _outward(stage, node, np.eye(3)[axis]))
        if stage.springs[node, 3:].any():
            marks += symbols.coil(x, y)
    return [*walls, *between, *marks]


def support_notes(stage: Stage, units: Units) -> list[Mark]:
    """Write what a symbol cannot show: a settlement, a spring's stiffness, or which rotations are held."""
    numbering = stage.model.problem.numbering
    known = numbering.by_node(stage.model.problem.constraints.known)
    partly = np.asarray(stage.held[:, 3:].any(axis=1) & ~stage.held.all(axis=1))
    marks: list[Mark] = []
    for node in np.flatnonzero(known.any(axis=1) | stage.springs.any(axis=1) | partly)[:MOST_NOTES].tolist():
        notes = []
        for i, dof in enumerate(numbering.dofs):
            if known[node, i] or (partly[node] and dof.turns and stage.held[node, i]):
                notes.append(f"{dof.name} = {units.value(known[node, i], 'angle' if dof.turns else 'displacement')}")
            if stage.springs[node, i]:
                kind = "per angle" if dof.turns else "per length"
                notes.append(f"{dof.spring} = {units.value(stage.springs[node, i], kind)}")
        x, y = stage.flat(stage.nodes[node])
        side = 1 if x >= stage.flat(stage.nodes)[:, 0].mean() else -1
        marks.append(Label(x, y, ", ".join(notes), INK, (side, 0), (14 * side, -24), 12, optional=bool(marks)))
    return marks


def ground_of(stage: Stage, node: int) -> Array:
    """Return the axis that points from a node to what holds it: down, unless its members run level or hang from it."""
    spokes = stage.spokes(node)
    away = -spokes.sum(axis=0)
    heights = stage.nodes @ stage.up
    feet = stage.nodes[stage.held[:, :3].any(axis=1)]
    is_wall = stage.held.shape[1] == 6 and stage.held[node].all()
    is_level = len(feet) == 0 or np.ptp(feet @ stage.up) <= 1e-6 * stage.size
    if is_wall and len(spokes) > 1 and is_level and away @ stage.up < -0.5:
        return -stage.up
    if not is_wall and is_level:
        hangs = heights[node] == heights.max() and away @ stage.up > 0.5
        return stage.up if hangs else -stage.up
    if not is_wall and len(feet) > 2 and np.ptp(feet, axis=0).min() <= 1e-6 * stage.size:  # all are on one wall
        return _outward(stage, node, np.eye(3)[np.ptp(feet, axis=0).argmin()])
    axis = abs(away).argmax()
    return np.sign(away[axis]) * np.eye(3)[axis] if abs(away[axis]) > 1e-6 else -stage.up


def joints(stage: Stage, nodes: Array, points: Array, at_rest: bool) -> list[Mark]:
    """Draw the pins of a truss, or the nodes and hinges of a frame, and any point masses."""
    model = stage.model
    network = stage.network
    page = stage.flat(nodes)
    marks: list[Mark] = []
    if not isinstance(model, SpaceFrame):
        marks.append(Dots(page[:, 0], page[:, 1], OUTLINE, 3.6 if len(nodes) <= 40 else 1.8))
    elif at_rest and len(nodes) <= 60:
        marks.append(Dots(page[:, 0], page[:, 1], solid(INK), 2.4))
    hinges = model.hinges if isinstance(model, SpaceFrame) else ()
    for hinge in hinges:
        [node] = network.find(hinge)
        x, y = page[node]
        aside = np.zeros(2)
        if hinge.element is not None:
            element = network.element(hinge.element)
            course = points[element] if network.elements[element, 0] == node else points[element, ::-1]
            inward = course[1] - course[0]
            aside = 13 * stage.flat(inward) / (np.linalg.norm(inward) or 1)
        marks.append(Dots(x, y, Style(INK, 1.6, fill=PAPER), 4.5, aside))
        if at_rest and hinge.about is not None and len(hinges) <= 6:
            words = "free about " + ", ".join(f"{axis}′" for axis in hinge.about.lower())
            marks.append(Label(x, y, words, GREY, (0, -1), (aside[0], aside[1] - 4), 11, optional=True))
    for item in model.masses:
        x, y = page[network.find(item)[0]]
        marks += symbols.mass(x, y, radius=7)
    return marks


def _wall_size(count: int) -> float:
    if count <= 2:
        return 21
    return 13 if count <= 12 else 7


def _rods(stage: Stage, node: int) -> list[Array]:
    """Return the directions in which a node is held, each pointing away from the structure."""
    problem = stage.model.problem
    slide = problem.numbering.by_node(problem.constraints.weight)[node, :3]
    directions = list(np.eye(3)[stage.held[node, :3]])
    if slide[:2].all() and stage.held[node, :2].any():  # a roller on a slope
        directions = [np.array([slide[1], -slide[0], 0]), *(one for one in directions if one[2])]
    return [_outward(stage, node, direction) for direction in directions]


def _outward(stage: Stage, node: int, direction: Array) -> Array:
    if abs(direction @ stage.up) > 0.5 and (stage.spokes(node) @ stage.up > -0.9).all():
        return -np.sign(direction @ stage.up) * direction
    return direction if direction @ (stage.nodes[node] - stage.nodes.mean(axis=0)) > 0 else -direction


def _square(normal: Array, half: float) -> Array:
    """Return the corners of a square across a direction."""
    one = np.cross(normal, np.eye(3)[abs(normal).argmin()])
    one /= np.linalg.norm(one)
    return half * SQUARE @ np.array([one, np.cross(normal, one)])


def _pyramid(stage: Stage, x: float, y: float, ground: Array) -> list[Mark]:
    base = stage.seen(15 * ground + _square(ground, 6.5))
    sides = np.stack([0 * base[1:], base[:-1], base[1:], 0 * base[1:]], axis=1)
    nearest = sides[np.argsort(sides[..., 2].sum(axis=1))]
    marks: list[Mark] = [Shape(x, y, CONE, side[:, :2]) for side in nearest]
    plate = Shape(x, y, PLATE, stage.flat(15 * ground + _square(ground, 11)))
    return [*marks, plate] if stage.seen(ground)[2] > 0 else [plate, *marks]


def _rod(stage: Stage, x: float, y: float, direction: Array) -> list[Mark]:
    end = stage.flat(LINK * direction)
    return [
        Shape(x, y, PLATE, stage.flat(LINK * direction + _square(direction, 6))),
        Shape(x, y, Style(GREY, 2), np.array([(0, 0), end])),
        Dots(x, y, Style(GREY, 1.2, fill=PAPER), 2.6, end),
    ]


def _spring(stage: Stage, x: float, y: float, direction: Array) -> list[Mark]:
    across, up = stage.flat(direction)
    length = float(np.hypot(across, up))
    if length < 0.1:
        return []
    coil = symbols.ground_spring(x, y, (across, up), length=36 * length)[0]
    return [Shape(x, y, PLATE, stage.flat(36 * direction + _square(direction, 6))), coil]
