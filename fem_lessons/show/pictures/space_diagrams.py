"""The internal forces of a truss or a frame in space, each drawn on the structure in the plane in which it acts."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from operator import or_, truediv
from typing import NamedTuple

import numpy as np

from ...common.conventions import TENSION, moment_side
from ...core import Array, Curve
from ...results.space import SpaceFrameResult, SpaceTrussResult
from ..round_off import RoundOff
from ..vocabulary.look import GREY, INK, PALE, Style, force_colour, solid, tint
from ..vocabulary.numbers import decimal
from ..vocabulary.skin import broken
from ..vocabulary.steady import steady, steady_span
from ..vocabulary.touch import Probe
from ..vocabulary.units import Units
from ..vocabulary.views import Dots, Label, Mark, Panel, Picture, Shape
from .sketches import deformed, sketch
from .space_frame import coloured, line_width
from .space_loads import Loads, reaction_marks
from .space_members import MOST_BODIES, lines
from .space_stage import InSpace, Stage
from .space_supports import joints, supports

SpaceResult = SpaceFrameResult | SpaceTrussResult


class Quantity(NamedTuple):
    """Its name, the kind of its unit, and the member's own axis along which it is drawn."""

    name: str
    kind: str
    axis: int = 1


QUANTITIES = {
    "N": Quantity("normal force N", "force"),
    "Vy": Quantity("shear force Vy", "force"),
    "Vz": Quantity("shear force Vz", "force", 2),
    "Mx": Quantity("torque Mx", "moment"),
    "My": Quantity("moment My", "moment", 2),
    "Mz": Quantity("moment Mz", "moment"),
    "strain": Quantity("strain ε", ""),
    "stress": Quantity("stress N/A", "stress"),
    "u": Quantity("displacement u", "displacement"),
    "v": Quantity("deflection v", "displacement"),
    "w": Quantity("deflection w", "displacement", 2),
    "theta_x": Quantity("twist θx", "angle"),
    "theta_y": Quantity("rotation θy", "angle", 2),
    "theta_z": Quantity("rotation θz", "angle"),
}
SIX = ("N", "Vy", "Vz", "Mx", "Mz", "My")  # in rows of three, each moment stands under its shear force
BENDING = ("My", "Mz")
OF_BARS = ("N", "strain", "stress", "plastic_strain")
REACTIONS = "reactions"
ROW = 250  # pixels: two such rows fit a lab
HATCHES = 12  # lines, at most, over the size of the structure
MOST_HATCHED = 40  # members


class Sampled(NamedTuple):
    """A curve, piece by piece: the `member` of each piece, and the `values` at points, (piece, point), at `x` along it."""

    member: Array
    x: Array
    values: Array


def in_space(
    result: SpaceResult, quantities: Sequence[str], method: str | None, units: str, shape: bool, height: float | None
) -> Picture:
    """Return the deflected `shape` and a diagram of each quantity, in rows of two or three."""
    assert isinstance(result.model, InSpace)
    stage = Stage(result.model)
    round_off = RoundOff(result)
    named = Units.of(units)
    if shape and not quantities and isinstance(result, SpaceTrussResult):  # its shape has the forces written on
        panel = deformed(result, units=units, title="", height=height)
        return replace(panel, ylabel=f"{named.axis('normal force N', 'force')}, {panel.ylabel}")
    idle: list[str] = []
    if not quantities and isinstance(result, SpaceFrameResult):
        idle = [name for name in SIX if _is_idle(round_off, name, method)]
        quantities = [name for name in SIX if name not in idle] or ["Mz"]
        idle = [name for name in idle if name not in quantities]
    quantities = quantities or ["N"]
    is_roomy = len(quantities) == 1 and (not shape or stage.count <= 12)
    most = 8 if is_roomy or stage.count <= 4 else 0  # small panels have only the extremes
    panels = []
    for name in quantities:
        if name == REACTIONS:
            panels.append(reactions(stage, result, named))
        else:
            panels.append(_diagram(stage, result, round_off, name, method, named, most))
    picture = _arranged(stage, deformed(result, units=units, title="") if shape else None, panels, height)
    if not idle:
        return picture
    return picture / Panel([], ylabel=f"{' = '.join(idle)} = 0 throughout", axes=False, height=24)


def _is_idle(round_off: RoundOff, quantity: str, method: str | None) -> bool:
    """Tell whether a force is zero everywhere: in a lab, wherever its controls have been."""
    peak = float(abs(round_off.curve(quantity, method).values).max())
    return steady_span(f"any {quantity}", 0, peak)[1] == 0


def _arranged(stage: Stage, shape: Panel | None, panels: list[Panel], height: float | None) -> Picture:
    """Put the panels in rows of two or three. The `shape` fills a gap in them, or else has a row of its own."""
    rows = []
    if shape is not None and len(panels) % 2:
        panels = [shape, *panels]
    elif shape is not None:
        rows.append([shape])
    across = 2 if len(panels) in (1, 2, 4) else 3
    rows += [panels[start : start + across] for start in range(0, len(panels), across)]
    usual = min(stage.height(), (420, ROW, 210)[min(len(rows), 3) - 1])
    pictures: list[Picture] = []
    for row in rows:
        own = height or (0.85 * stage.height() if len(row) == 1 and len(rows) > 2 else usual)
        sized: list[Picture] = []
        for panel in row:
            corner = () if pictures or sized else panel.corner  # all face the same way, so one triad serves
            sized.append(replace(panel, height=round(own), corner=corner))
        pictures.append(reduce(or_, sized))
    return reduce(truediv, pictures)


def for_bench(result: SpaceFrameResult, units: str) -> Picture:
    """Return the usual diagrams if they fit a lab, and else all but the shear forces."""
    round_off = RoundOff(result)
    if sum(not _is_idle(round_off, name, None) for name in SIX) <= 3:
        return in_space(result, [], None, units, True, ROW)
    above = in_space(result, ["N"], None, units, True, ROW + 40)
    moments = in_space(result, ["Mx", "My", "Mz"], None, units, False, ROW - 20)
    return above / reduce(or_, [replace(panel, corner=()) for panel in moments.panels()])


def for_report(result: SpaceResult) -> list[Panel]:
    """Return what a report adds to the usual pictures: the members' own axes, which the signs refer to, and the reactions."""
    assert isinstance(result.model, InSpace)
    stage = Stage(result.model)
    panels = [reactions(stage, result, Units())]
    if isinstance(result, SpaceFrameResult) and stage.count <= MOST_BODIES:
        panels.insert(0, sketch(result.model.replace(loads=[]), title="The members' own axes", local_axes=True))
    return panels


def reactions(stage: Stage, result: SpaceResult, units: Units) -> Panel:
    """Return the structure as a free body, with its loads and the reactions that balance them."""
    marks: list[Mark] = [stage.floor(), *lines(stage, stage.ends, [Style(GREY, 0.7 * line_width(stage))] * stage.count)]
    if result.solution.static:
        loads = Loads(stage, stage.nodes, stage.ends)
        marks += loads.spread(units) + loads.pointed(units)
    marks += reaction_marks(stage, result, units)
    return stage.framed(Panel(marks, ylabel="loads and reactions", margin=(52, 56), height=stage.height() + 40))


def _diagram(
    stage: Stage, result: SpaceResult, round_off: RoundOff, quantity: str, method: str | None, units: Units, most: int
) -> Panel:
    """Draw a quantity toward each member's own y or z, and a bending moment on the side that is in force."""
    curve = round_off.curve(quantity, method)
    name, kind, axis = QUANTITIES.get(quantity, Quantity(quantity.replace("_", " "), ""))
    factor = units.unit(kind)[0]
    member, x, values = _sampled(stage, curve)
    values = factor * round_off.cleaned(quantity, values)
    sampled = Sampled(member, x, values)
    peak = float(abs(values).max())
    words = units.axis(name, kind)
    if isinstance(result, SpaceTrussResult) and quantity in OF_BARS and _is_level(sampled, peak):
        by_member = values[member.searchsorted(np.arange(stage.count)), 0]
        marks = [stage.floor(), *supports(stage, stage.nodes)]
        marks += coloured(stage, stage.ends, by_member, f"diagram {quantity}")
        marks += joints(stage, stage.nodes, stage.ends, at_rest=False)
        probe = _probe(stage, units.axis(quantity, kind), sampled, [_on_members(stage, sampled)])
        return stage.framed(Panel(marks, ylabel=words, margin=(30, 34), probes=lambda: [probe]))
    depth = _depth(stage)
    scale = depth / steady(f"diagram {quantity}", peak)
    if quantity in BENDING:
        side = moment_side(TENSION)
        words += f", {side}"
        if side == TENSION:
            scale = -scale
    base = _on_members(stage, sampled)
    tips = base + scale * values[..., None] * stage.axes[member, None, axis]
    marks = [stage.floor()]
    if peak:
        marks += _bands(stage, stage.flat(base), stage.flat(tips), sampled)
    marks.append(Shape(*broken(stage.flat(stage.ends)), Style(INK if peak else PALE, 0.6 * line_width(stage))))
    if peak:
        marks += _extremes(stage, curve * factor, sampled, scale * stage.axes[:, axis], most)
    else:
        across, up = stage.flat(stage.nodes.mean(axis=0))
        marks.append(Label(across, up, "0 throughout", GREY, (0, 0), size=12, backed=True))
    panel = Panel(
        marks,
        ylabel=words,
        margin=(20, 14),
        probes=lambda: [_probe(stage, units.axis(quantity, kind), sampled, [base, tips])],
    )
    aside = depth * np.concatenate([stage.axes[:, 1:], -stage.axes[:, 1:]], axis=1)
    return stage.framed(panel, stage.ends[:, :, None] + aside[:, None])


def _depth(stage: Stage) -> float:
    """Return how far the largest value stands from its member. The denser the structure, the less room there is."""
    density = stage.network.lengths.sum() / stage.size
    return stage.size * float(np.clip(0.45 / np.sqrt(density), 0.035, 0.22))


def _sampled(stage: Stage, curve: Curve) -> Sampled:
    widths = np.diff(curve.breaks)
    pieces = np.flatnonzero(widths > 1e-8 * curve.breaks[-1])
    count = 13 if len(pieces) <= 8 else 9 if len(pieces) <= 100 else 5
    x = curve.breaks[pieces, None] + widths[pieces, None] * np.linspace(0, 1, count)
    values = np.c_[curve(x[:, :-1], "right"), curve(x[:, -1], "left")]
    member = stage.member_at(x.mean(axis=1))
    return Sampled(member, x - stage.network.starts[member, None], values)


def _is_level(sampled: Sampled, peak: float) -> bool:
    """Tell whether every member has one value all along."""
    at_start = sampled.values[sampled.member.searchsorted(sampled.member), :1]
    return bool(abs(sampled.values - at_start).max() <= 1e-6 * peak)


def _on_members(stage: Stage, sampled: Sampled) -> Array:
    return stage.ends[sampled.member, :1] + sampled.x[..., None] * stage.axes[sampled.member, None, 0]


def _bands(stage: Stage, base: Array, tips: Array, sampled: Sampled) -> list[Mark]:
    """Shade the positive parts blue and the negative ones red. The hatching shows the plane of each."""
    marks: list[Mark] = []
    values = sampled.values
    outlines = np.concatenate([base[:, :1], tips, base[:, -1:]], axis=1)
    continued = np.flatnonzero(np.diff(sampled.member) == 0)  # these pieces join the next, and not the member
    outlines[continued, -1] = tips[continued + 1, 0]
    outlines[continued + 1, 0] = tips[continued + 1, 0]
    strips = (HATCHES * (stage.network.starts[sampled.member, None] + sampled.x) / stage.size + 1e-6).astype(int)
    is_hatched = np.diff(strips.ravel(), prepend=0).reshape(strips.shape) > 0
    for sign in 1, -1:
        is_own = sign * values > 0
        pieces = is_own.any(axis=1)
        if not pieces.any():
            continue
        edge = np.where(is_own[..., None], tips, base)
        areas = np.concatenate([base[:, :1], edge, base[:, -1:]], axis=1)[pieces]
        marks.append(Shape(*broken(_anticlockwise(areas)), tint(force_colour(sign), 0.2)))
        if stage.count <= MOST_HATCHED and (is_own & is_hatched).any():
            hatching = np.stack([base, tips], axis=2)[is_own & is_hatched]
            marks.append(Shape(*broken(hatching), Style(force_colour(sign), 0.45)))
    loaded = np.isin(sampled.member, sampled.member[values.any(axis=1)])
    return [*marks, Shape(*broken(outlines[loaded]), Style(GREY, 1 if stage.count <= 120 else 0.4), ghost=True)]


def _anticlockwise(areas: Array) -> Array:
    """Return outlines that all run one way round, since two that do not would leave a hole where they overlap."""
    x, y = np.moveaxis(areas, -1, 0)
    is_clockwise = (x * np.roll(y, -1, axis=1) - y * np.roll(x, -1, axis=1)).sum(axis=1) < 0
    return np.where(is_clockwise[:, None, None], areas[:, ::-1], areas)


def _probe(stage: Stage, name: str, sampled: Sampled, places: list[Array]) -> Probe:
    x, y = stage.flat(np.concatenate(places)).reshape(-1, 2).T
    return Probe(name, x, y, np.tile(sampled.values.ravel(), len(places)))


class Peak(NamedTuple):
    """The `value` `at` a distance along a `member`."""

    value: float
    at: float
    member: int
    is_level: bool = False


def _extremes(stage: Stage, curve: Curve, sampled: Sampled, steps: Array, most: int) -> list[Mark]:
    """Write the largest and the smallest value, and then other members' as far as there is room.

    `steps` leads from each member to where a value of 1 is drawn.
    """
    marks: list[Mark] = []
    said: set[str] = set()
    signs: set[bool] = set()
    for value, at, member, is_level in _peaks(stage, curve, sampled):
        words = decimal(value, 4)
        is_extreme = (value > 0) not in signs
        is_repeat = words in said and stage.count > 4
        if not is_extreme and (is_repeat or len(said) >= most):
            continue
        said.add(words)
        signs.add(value > 0)
        x, y = stage.flat(stage.ends[member, 0] + at * stage.axes[member, 0] + value * steps[member])
        outward = stage.flat(value * steps[member])
        across, up = (outward / (np.hypot(*outward) or 1)).round(1).tolist()
        toward = (across, up) if across or up else (0, 1)
        colour = force_colour(value)
        marks.append(Label(x, y, words, colour, toward, size=12, optional=not is_extreme, backed=stage.count > 4))
        if is_extreme and (stage.count > 4 or not is_level):
            marks.append(Dots(x, y, solid(colour), 2.2))
    return marks


def _peaks(stage: Stage, curve: Curve, sampled: Sampled) -> list[Peak]:
    """Return the extremes of each sign in the members that carry most of it, the greatest first."""
    member, x, values = sampled
    peak = abs(values).max()
    found = []
    for sign in 1, -1:
        heights = (sign * values / peak).round(9)  # so that round-off breaks no tie
        order = np.argsort(-heights.max(axis=1), kind="stable")
        members = list(dict.fromkeys(member[order].tolist()))
        for rank, e in enumerate(members[:6]):
            own = member == e
            best = heights[own].argmax()
            value = values[own].flat[best]
            at = x[own].flat[best]
            if sign * value <= (0.1 if rank else 1e-6) * peak:
                break
            if rank and _runs_on(stage, sampled, e, at, abs(value)):
                continue
            if np.ptp(heights[own]) <= 1e-6:
                found.append(Peak(value, stage.network.lengths[e] / 2, e, True))
                continue
            found.append(_true_peak(stage, curve, e, sign))
    return sorted(found, key=lambda entry: -round(abs(entry.value) / peak, 9))


def _true_peak(stage: Stage, curve: Curve, member: int, sign: int) -> Peak:
    """Return a member's extreme of one sign, which may lie between the points that are drawn."""
    first, last = curve.breaks.searchsorted(stage.network.starts[member : member + 2])
    own = Curve(curve.breaks[first : last + 1] - curve.breaks[first], curve.values[first:last])
    value, at = own.max if sign > 0 else own.min
    return Peak(value, at, member)


def _runs_on(stage: Stage, sampled: Sampled, member: int, at: float, size: float) -> bool:
    """Tell whether a place is a node within a straight run, beyond which the curve is no smaller."""
    network = stage.network
    share = at / network.lengths[member]
    if 1e-6 < share < 1 - 1e-6:
        return False
    node = network.elements[member, round(share)]
    if not stage.is_run_through(node):
        return False
    joined = np.flatnonzero((network.elements == node).any(axis=1))
    [other] = joined[joined != member]
    return bool(abs(sampled.values[sampled.member == other]).max() >= (1 - 1e-6) * size)
