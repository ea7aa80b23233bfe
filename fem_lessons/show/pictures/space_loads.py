"""The loads and reactions of a structure in space. A force is an arrow, and a couple one with two heads."""

from typing import NamedTuple

import numpy as np

from ...core import Array
from ...inputs.dofs import ACROSS, ALONG
from ...physics.loading import SpreadLoad
from ...results.result import Result
from ..round_off import RoundOff
from ..vocabulary import symbols
from ..vocabulary.look import GREEN, PAPER, RED, Style, solid, tint
from ..vocabulary.numbers import cleaned, decimal
from ..vocabulary.skin import broken
from ..vocabulary.steady import steady
from ..vocabulary.touch import Spot
from ..vocabulary.units import Units
from ..vocabulary.views import Dots, Label, Mark, Shape
from . import thermal
from .scene import Scene
from .space_stage import InSpace, Stage
from .space_supports import ground_of

GAP = 5  # between a node and its arrow, in pixels
END_ON = 0.2  # an arrow that is foreshortened to less than this is drawn as ⊙ or ⊗
MOST_WORDED = 6  # arrows that all have their values
MOST_LETTERS = 100  # in the values of all reactions, which else are left to their table
MOST_COMBED = 60  # distributed loads that get arrows


class Arrow(NamedTuple):
    """A force or a couple `at` a point. Its free end lies `reach` pixels from there, in x, y and z."""

    at: Array
    vector: Array
    reach: Array
    is_couple: bool


class Comb(NamedTuple):
    """A distributed load: the points `at` which it has arrows, and the `reach` of each in pixels."""

    load: SpreadLoad
    at: Array
    reach: Array
    largest: float


class Loads:
    """The loads on a structure whose `nodes`, and the `points` along its members, are drawn here."""

    def __init__(self, stage: Stage, nodes: Array, points: Array) -> None:
        self.stage = stage
        self.arrows = _arrows(stage, nodes, points)
        self.combs = _combs(stage, points)

    def spread(self, units: Units) -> list[Mark]:
        """Return the distributed loads, as sheets with small arrows."""
        if not self.combs:
            return []
        stage = self.stage
        marks: list[Mark] = []
        said: set[str] = set()
        for comb in self.combs:
            page = stage.flat(comb.at)
            reach = stage.flat(comb.reach)
            x, y = np.vstack([page, page[::-1]]).T
            marks.append(Shape(x, y, tint(RED, 0.1), np.vstack([reach, 0 * reach])))
            words = _intensity(comb, units)
            if words not in said and len(said) < MOST_WORDED and comb.largest:
                lengths = np.linalg.norm(comb.reach, axis=1)
                longest = np.flatnonzero(lengths >= 0.99 * lengths.max())
                i = longest[len(longest) // 2]
                x, y = page[i]
                marks.append(Label(x, y, words, RED, _toward(reach[i]), tuple(reach[i]), 12, optional=bool(said)))
                said.add(words)
        if len(self.combs) <= MOST_COMBED:
            at = np.vstack([comb.at for comb in self.combs])
            marks += _teeth(stage.flat(at), stage.flat(np.vstack([comb.reach for comb in self.combs])))
        return marks

    def pointed(self, units: Units) -> list[Mark]:
        """Return the forces and couples. Of many, only the first of each size has its value."""
        marks: list[Mark] = []
        said: set[str] = set()
        for arrow in self.arrows:
            words = vector_words(arrow, units)
            if len(self.arrows) > MOST_WORDED and (words in said or len(said) >= MOST_WORDED):
                words = ""
            marks += arrow_marks(self.stage, arrow, words, RED)
            said.add(words)
        return marks

    def tail(self, load: object, spot: Spot, is_couple: bool) -> Spot:
        """Return the free end of the arrow of a load that acts at a spot."""
        stage = self.stage
        ends = [(arrow.at, arrow.reach) for arrow in self.arrows if arrow.is_couple == is_couple]
        near = 1e-6 * stage.size
        for comb in self.combs:
            if comb.load.load is load:
                ends = list(zip(comb.at, comb.reach, strict=True))
                near = np.inf
        distances = [np.linalg.norm(stage.flat(at) - (spot.x, spot.y)) for at, _ in ends]
        if not ends or min(distances) > near:
            return spot
        across, up = stage.flat(ends[int(np.argmin(distances))][1])
        return Spot(spot.x, spot.y, (float(across), float(up)))


def reaction_marks(stage: Stage, result: Result, units: Units) -> list[Mark]:
    """Return what each support exerts on the structure: one force, and one couple."""
    R = stage.model.problem.numbering.by_node(RoundOff(result).R)
    R = np.where(stage.held | (stage.springs > 0), R, 0.0)
    acting: list[tuple[int | None, Array, Array]] = [
        (node, stage.nodes[node], R[node]) for node in np.flatnonzero(R.any(axis=1)).tolist()
    ]
    arrows = _scaled(stage, acting, "reaction", on_supports=False)
    words = [vector_words(arrow, units, 3) for arrow in arrows]
    has_room = sum(len(text) for text in words) <= MOST_LETTERS
    marks: list[Mark] = []
    for arrow, text in zip(arrows, words, strict=True):
        marks += arrow_marks(stage, arrow, text if has_room else "", GREEN)
    return marks


def temperature_marks(stage: Stage, scene: Scene[InSpace], points: Array) -> list[Mark]:
    """Return the temperature loads and lacks of fit, to go behind the members."""

    def drawn(x: Array) -> thermal.Course:
        x_axis, y_axis, _ = stage.flat(stage.axes[stage.member_at(x.mean())])
        normal = np.array([-x_axis[1], x_axis[0]]) / (np.hypot(*x_axis) or 1)
        side = -1 if normal @ y_axis < 0 else 1
        return thermal.Course(stage.flat(stage.on_line(points, x)), side * normal, np.ones(len(x)))

    return thermal.on_members(scene, drawn, apart=True)


def vector_words(arrow: Arrow, units: Units, digits: int = 4) -> str:
    """Return the size of an arrow along an axis, and the three components of any other."""
    kind = "moment" if arrow.is_couple else "force"
    if np.count_nonzero(arrow.vector) == 1:
        return units.value(abs(arrow.vector).max(), kind, digits)
    components = ", ".join(decimal(entry, 3) for entry in arrow.vector)
    return f"({components}) {units.unit(kind)[1]}".strip()


def arrow_marks(stage: Stage, arrow: Arrow, words: str, colour: str) -> list[Mark]:
    x, y = stage.flat(arrow.at)
    across, up, nearer = stage.seen(arrow.vector / np.linalg.norm(arrow.vector))
    shortening = float(np.hypot(across, up))
    if shortening < END_ON:
        return [*_end_on(x, y, nearer > 0, arrow.is_couple, colour), Label(x, y, words, colour, (1, 1), (7, 7), 12)]
    heading = np.array([across, up]) / shortening
    free = stage.flat(arrow.reach)
    is_pushing = bool(arrow.reach @ arrow.vector < 0)
    length = max(float(np.hypot(*free)) - GAP, 9)
    tip = -GAP * heading if is_pushing else (GAP + length) * heading
    marks = symbols.arrow(x, y, tuple(heading), length, colour=colour, offset=tuple(tip), pushing=True)
    if arrow.is_couple:
        marks += symbols.arrow(x, y, tuple(heading), 9, colour=colour, offset=tuple(tip - 7 * heading), pushing=True)
    return [*marks, Label(x, y, words, colour, _toward(free), tuple(free), 12)]


def _end_on(x: float, y: float, is_coming: bool, is_couple: bool, colour: str) -> list[Mark]:
    radii = (9.5, 6.5) if is_couple else (6.5,)
    rings: list[Mark] = [Dots(x, y, Style(colour, 1.5, fill=PAPER), radius) for radius in radii]
    if is_coming:
        return [*rings, Dots(x, y, solid(colour), 2)]
    return [*rings, Shape(x, y, Style(colour, 1.5), [(-4, -4), (4, 4), symbols.GAP, (-4, 4), (4, -4)])]


def _toward(direction: Array) -> tuple[float, float]:
    across, up = (direction / (np.hypot(*direction) or 1)).round(1).tolist()
    return (across, up) if across or up else (0, 1)


def _arrows(stage: Stage, nodes: Array, points: Array) -> list[Arrow]:
    problem = stage.model.problem
    nodal = problem.numbering.by_node(problem.loading.nodal)
    acting: list[tuple[int | None, Array, Array]] = [
        (node, nodes[node], nodal[node]) for node in np.flatnonzero(nodal.any(axis=1)).tolist()
    ]
    for load in problem.loading.inner:
        sizes = np.array([load.sizes.get(dof, 0) for dof in problem.numbering.dofs])
        acting.append((None, stage.on_line(points, load.x), sizes))
    return _scaled(stage, acting, "load", on_supports=True)


def _scaled(stage: Stage, acting: list[tuple[int | None, Array, Array]], name: str, on_supports: bool) -> list[Arrow]:
    """Return arrows for what acts on nodes, or between them, each the longer the larger it is among its kind."""
    arrows = []
    for is_couple, part in (False, slice(0, 3)), (True, slice(3, 6)):
        vectors = [cleaned(sizes[part]) for *_, sizes in acting]
        lengths = [float(np.linalg.norm(vector)) for vector in vectors]
        full = steady(f"{name} couple" if is_couple else f"{name} force", max(lengths, default=0))
        for (node, at, sizes), vector, length in zip(acting, vectors, lengths, strict=True):
            if not length:
                continue
            taken = np.zeros((0, 3)) if node is None else stage.spokes(node)
            if node is not None and on_supports and stage.held[node].any():
                taken = np.vstack([taken, ground_of(stage, node)])
            if is_couple and sizes[:3].any():
                taken = np.vstack([taken, _free_side(sizes[:3] / np.linalg.norm(sizes[:3]), taken)])
            pixels = 26 + 24 * length / full if len(acting) <= 12 else 16 + 14 * length / full
            side = _free_side(-vector / length if is_couple else vector / length, taken)
            arrows.append(Arrow(at, vector, pixels * side, is_couple))
    return arrows


def _free_side(direction: Array, taken: Array) -> Array:
    """Return the side for an arrow: behind its point, unless something lies there and the other side is clearer."""
    behind = (taken @ -direction).max(initial=-1)
    ahead = (taken @ direction).max(initial=-1)
    return direction if behind > 0.8 and ahead < behind - 1e-6 else -direction


def _combs(stage: Stage, points: Array) -> list[Comb]:
    loads = stage.model.problem.loading.spread
    places = []
    for load in loads:
        length = load.end - load.start
        count = max(3, round(12 * length / stage.size) + 1)
        places.append(load.start + length * np.linspace(1e-6, 1 - 1e-6, count))
    sizes = [load(x) for load, x in zip(loads, places, strict=True)]
    full = steady("intensity", max((abs(q).max() for q in sizes), default=0))
    longest = 26 if len(loads) <= 4 else 17 if len(loads) <= MOST_COMBED else 7
    combs = []
    for load, x, q in zip(loads, places, sizes, strict=True):
        largest = float(abs(q).max())
        pixels = longest * (0.35 + 0.65 * largest / full) * q / (largest or 1)
        combs.append(Comb(load, stage.on_line(points, x), -pixels[:, None] * _direction(stage, load, x), largest))
    return combs


def _direction(stage: Stage, load: SpreadLoad, x: Array) -> Array:
    """Return the way in which a positive load acts at these places: qt and qn follow their member's own axes."""
    if load.dof == ALONG:
        return stage.axes[stage.member_at(x), 0]
    if load.dof == ACROSS:
        return stage.axes[stage.member_at(x), 1]
    return np.asarray(np.eye(3)[load.dof.axis])


def _teeth(page: Array, reach: Array) -> list[Mark]:
    """Return small arrows that end at points of the page, all in two marks."""
    lengths = np.hypot(*reach.T)
    shown = lengths > 5
    if not shown.any():
        return []
    back = reach[shown] / lengths[shown, None]
    aside = back[:, ::-1] * (2, -2)
    shafts = np.stack([reach[shown], 5 * back], axis=1)
    heads = np.stack([2 * back, 7 * back + aside, 7 * back - aside], axis=1)
    marks: list[Mark] = []
    for offsets, style in (shafts, Style(RED, 1)), (heads, tint(RED, 1)):
        x, y = broken(np.broadcast_to(page[shown, None], offsets.shape))
        marks.append(Shape(x, y, style, np.c_[broken(offsets)]))
    return marks


def _intensity(comb: Comb, units: Units) -> str:
    first, last = np.abs(comb.load.ends)
    if first != last:
        return f"{decimal(first, 4)} to {units.value(last, 'per length')}"
    return units.value(comb.largest if comb.load.function else last, "per length")
