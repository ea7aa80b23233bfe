"""A truss or a frame in space as a picture, at rest or deformed."""

from dataclasses import replace

import numpy as np

from ...core import Array
from ...inputs.loads import Couple
from ...models.space_frame import SpaceFrame
from ...results.space import SpaceTrussResult
from ..round_off import RoundOff
from ..vocabulary import symbols
from ..vocabulary.look import BLUE, BODY, GREEN, GREY, INK, PALE, PAPER, PURPLE, Style, element_colour, force_colour
from ..vocabulary.numbers import cleaned, decimal
from ..vocabulary.skin import broken
from ..vocabulary.steady import steady
from ..vocabulary.touch import Probe, Spot
from ..vocabulary.views import Label, Mark, Panel, Shape
from .frame_labels import on_member
from .scene import Scene, draw, magnification, magnified
from .space_loads import Loads, temperature_marks
from .space_members import MOST_BODIES, bodies, lines, movement
from .space_stage import InSpace, Stage
from .space_supports import ground_of, joints, support_notes, supports
from .spots import Parts, along_members

MOST_LABELLED = 25  # nodes, or members
FEW = 8  # members, which leave room for their shadows and for a wide swing
TRAVEL = 0.12  # of the structure's size: the most by which a point is drawn to move
TWIST_ARM = 0.15  # of its size: a twist counts as the movement of a point this far from the axis
MOVED = "#bfdcec"
AXIS = 30  # the length of a member's own axes, in pixels


@draw.register(SpaceFrame)
def draw_in_space(model: InSpace, scene: Scene[InSpace]) -> Panel:
    stage = Stage(model)
    return _at_rest(stage, scene) if scene.u is None else _deformed(stage, scene, scene.u)


def _at_rest(stage: Stage, scene: Scene[InSpace]) -> Panel:
    points = stage.ends
    marks: list[Mark] = [stage.floor()]
    if stage.count <= FEW and np.ptp(stage.nodes @ stage.up) > 0:
        marks.append(Shape(*broken(stage.flat(stage.shadow(points))), Style(PALE, 1.2)))
    marks += temperature_marks(stage, scene, points)
    if scene.local_axes and _has_bodies(stage):
        members = bodies(stage, points, np.zeros(points.shape[:2]), INK, (PAPER, str(BODY.fill)))
        marks += supports(stage, stage.nodes, between=members)
    else:
        marks += supports(stage, stage.nodes)
        marks += lines(stage, points, [Style(INK, line_width(stage))] * stage.count)
    if scene.highlight is not None:
        marks.append(Shape(*broken(stage.flat(points[[scene.highlight]])), Style(element_colour(scene.highlight), 5)))
    loads = Loads(stage, stage.nodes, points)
    marks += loads.spread(scene.units) + joints(stage, stage.nodes, points, at_rest=True) + loads.pointed(scene.units)
    marks += support_notes(stage, scene.units)
    if scene.local_axes:
        marks += _local_axes(stage, list(range(stage.count)) if scene.highlight is None else [scene.highlight])
    if len(stage.nodes) <= MOST_LABELLED:
        marks += _node_numbers(stage)
    if stage.count <= (FEW if scene.local_axes else MOST_LABELLED):
        marks += _member_numbers(stage, aside=scene.local_axes)
    panel = Panel(
        marks, margin=(56, 56), height=stage.height(), spots=lambda: _spots(stage, stage.nodes, points, loads)
    )
    return stage.framed(_with_headroom(panel, loads))


def _deformed(stage: Stage, scene: Scene[InSpace], u: Array) -> Panel:
    model = stage.model
    count = _point_count(stage)
    moves, twists = movement(stage, u, count)
    balance = None if scene.result is None else scene.result.solution.balance
    is_large = balance is not None and balance.axes is not None
    travel = TRAVEL * stage.size
    if _has_bodies(stage) and stage.count <= FEW:
        travel *= 1.5
    factor = 1.0  # large displacements are drawn as they are
    if not is_large:
        largest = max(np.linalg.norm(moves, axis=-1).max(), TWIST_ARM * stage.size * abs(twists).max())
        factor = magnification(travel / steady("displacement", largest))
    points = stage.along(count) + factor * moves
    nodes = stage.nodes + factor * model.problem.numbering.by_node(u)[:, :3]
    marks: list[Mark] = [stage.floor(), Shape(*broken(stage.flat(stage.ends)), Style(PALE, 1.2, (4, 3)))]
    marks += temperature_marks(stage, scene, points)
    if isinstance(scene.result, SpaceTrussResult):
        N = RoundOff(scene.result).cleaned("N", scene.result.forces.N.mean(axis=1))
        marks += supports(stage, nodes) + coloured(stage, points, N, "normal force") + _legend(stage)
    elif _has_bodies(stage):
        marks += supports(stage, nodes, between=bodies(stage, points, factor * twists, BLUE, (PAPER, MOVED)))
        marks.append(Shape(*broken(stage.flat(points)), Style(None, 0), ghost=True))  # seen only as a lab's ghost
        marks += _twist_words(stage, scene, points, twists)
    else:
        marks += supports(stage, nodes)
        marks += lines(stage, points, [Style(BLUE, line_width(stage))] * stage.count, ghost=True)
    loads = Loads(stage, nodes, points)
    marks += loads.spread(scene.units) + joints(stage, nodes, points, at_rest=False) + loads.pointed(scene.units)
    panel = Panel(
        marks,
        ylabel=magnified(factor),
        margin=(44, 44),
        height=stage.height() + 19,
        spots=lambda: _spots(stage, nodes, points, loads),
        probes=lambda: _probes(stage, scene, factor),
    )
    sway = 0.4 * travel * np.vstack([np.eye(3), -np.eye(3)])  # the margin takes the rest
    return stage.framed(_with_headroom(panel, loads), points if is_large else stage.nodes[:, None] + sway)


def line_width(stage: Stage) -> float:
    if stage.count <= 30:
        return 2.8
    return 1.9 if stage.count <= 120 else 1.0


def coloured(stage: Stage, points: Array, values: Array, name: str) -> list[Mark]:
    """Draw bars with tension in blue and compression in red, each as thick as its value, which is written on it."""
    grades = np.sign(values) * np.ceil(6 * abs(values) / steady(name, abs(values).max()) - 1e-9)
    step = 0.26 * line_width(stage)
    marks = lines(stage, points, [Style(force_colour(g), 1 + step * abs(g)) for g in grades.tolist()], taper=False)
    written = np.argsort(-abs(values).round(9), kind="stable").tolist()
    if stage.count > 12:  # more would hide the bars, so only the largest of each sign
        written = [int(np.argmax(sign * values.round(9))) for sign in (1, -1) if (sign * values).max() > 0]
    ends = stage.flat(points[:, [0, -1]])
    return marks + [on_member(ends, e, decimal(values[e], 3), force_colour(values[e])) for e in written]


def _legend(stage: Stage) -> list[Mark]:
    x, y = stage.flat(stage.nodes[0])
    return [
        Shape(x, y, Style(force_colour(sign), 3), label=name) for name, sign in [("tension", 1), ("compression", -1)]
    ]


def _twist_words(stage: Stage, scene: Scene[InSpace], points: Array, twists: Array) -> list[Mark]:
    """Write how far the ends of the most twisted member turn against each other."""
    if scene.result is None or not scene.result.solution.static or stage.count > FEW:
        return []
    angles = RoundOff(scene.result).cleaned("theta_x", twists[:, -1] - twists[:, 0])
    member = int(abs(angles).argmax())
    is_divided = any(stage.is_run_through(node) for node in stage.network.elements[member])
    if not angles[member] or is_divided:
        return []
    x, y = stage.flat(points[member].mean(axis=0))
    words = f"twists by {decimal(angles[member], 3)} rad"
    return [Label(x, y, words, BLUE, (0.5, 1), (0, 14), 12, optional=True)]


def _has_bodies(stage: Stage) -> bool:
    return isinstance(stage.model, SpaceFrame) and stage.count <= MOST_BODIES


def _point_count(stage: Stage) -> int:
    if not isinstance(stage.model, SpaceFrame):
        return 2
    return int(np.clip(12 * stage.network.lengths.max() / stage.size, 4, 12 if stage.count <= FEW else 6)) + 1


def _with_headroom(panel: Panel, loads: Loads) -> Panel:
    """Return a panel with less margin, if it has no loads to make room for."""
    return panel if loads.stage.model.loads else replace(panel, margin=(26, 26))


def _node_numbers(stage: Stage) -> list[Mark]:
    first = stage.network.first
    page = stage.flat(stage.nodes)
    is_crowded = len(page) > 12
    marks: list[Mark] = []
    for node, (x, y) in enumerate(page):
        across = 1 if x >= page[:, 0].mean() else -1
        marks.append(Label(x, y, str(node + first), INK, (across, 1), (2 * across, 0), 12, optional=is_crowded))
    return marks


def _member_numbers(stage: Stage, aside: bool) -> list[Mark]:
    """Number the members: on them, or `aside` if their middles are taken."""
    first = stage.network.first
    ends = stage.flat(stage.ends)
    marks: list[Mark] = []
    for e, (start, end) in enumerate(ends):
        words = f"({e + first})"
        if not aside:
            marks.append(on_member(ends, e, words, element_colour(e)))
        else:
            x, y = start + 0.22 * (end - start)
            marks.append(Label(x, y, words, element_colour(e), (0, -1), (0, -7), 12, optional=True))
    return marks


def _local_axes(stage: Stage, members: list[int]) -> list[Mark]:
    """Draw the own axes of members at their middles. Of many, the legend alone names them."""
    is_crowded = len(members) > 4
    length = 0.7 * AXIS if is_crowded else AXIS
    marks: list[Mark] = []
    for name, colour in zip("xyz", (GREY, GREEN, PURPLE), strict=True):
        x, y = stage.flat(stage.nodes[0])
        marks.append(Shape(x, y, Style(colour, 2), label=f"{name}′"))
        for member in members[: 4 * MOST_BODIES]:
            x, y = stage.flat(stage.ends[member].mean(axis=0))
            across, up = stage.flat(stage.axes[member, "xyz".index(name)])
            shortening = float(np.hypot(across, up))
            if shortening < 0.15:
                continue
            marks += symbols.arrow(x, y, (across, up), length * shortening, colour=colour, head=6 if is_crowded else 8)
            if not is_crowded:
                toward = round(across / shortening, 1), round(up / shortening, 1)
                marks.append(Label(x, y, f"{name}′", colour, toward, (length * across, length * up), 12))
    return marks


def _spots(stage: Stage, nodes: Array, points: Array, loads: Loads) -> Parts:
    model = stage.model
    first = stage.network.first

    def at_node(number: int) -> Spot:
        return Spot(*stage.flat(nodes[number - first]))

    def beside(support: object) -> Spot:
        [node] = stage.network.find(support)
        across, up = stage.flat(11 * ground_of(stage, node))
        return at_node(node + first)._replace(offset=(across, up))

    parts = along_members(
        model,
        lambda x: Spot(*stage.flat(stage.on_line(points, x))),
        lambda load, spot: loads.tail(load, spot, isinstance(load, Couple)),
    )
    parts.add("node {}", range(first, first + len(nodes)), at_node)
    parts.add_list("support {}", model.supports, beside)
    return parts


def _probes(stage: Stage, scene: Scene[InSpace], factor: float) -> list[Probe]:
    """Return the displacements along the members as they are drawn, with a frame's twist or a truss's forces."""
    result = scene.result
    if result is None:
        return []
    round_off = RoundOff(result)
    count = 21 if stage.count <= 100 else 3
    moves, twists = movement(stage, round_off.u, count)
    x, y = np.moveaxis(stage.flat(stage.along(count) + factor * moves), -1, 0)
    moves = cleaned(moves)
    probes = [scene.probe(name, "displacement", x, y, moves[..., i]) for i, name in enumerate(["ux", "uy", "uz"])]
    if isinstance(result, SpaceTrussResult):
        N = round_off.cleaned("N", result.forces.N)
        along = N[:, :1] + (N[:, 1:] - N[:, :1]) * np.linspace(0, 1, count)
        return [*probes, scene.probe("N", "force", x[:, 1:-1], y[:, 1:-1], along[:, 1:-1])]
    twists = round_off.cleaned("theta_x", twists)
    return [*probes, scene.probe("twist", "angle", x[:, 1:-1], y[:, 1:-1], twists[:, 1:-1])]
