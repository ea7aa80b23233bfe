"""What the analysis found, as marks on the drawing: the deflected shape, the reactions, and N, V and M."""

from dataclasses import dataclass

import numpy as np

from ...common.conventions import COMPRESSION, TENSION, moment_side
from ...core import Array
from ...core.shapes import hermite
from ...elements.rotation import places_of
from ...models.beam import Beam
from ...results.members import MemberResult
from ...show.round_off import RoundOff
from ...show.vocabulary import symbols
from ...show.vocabulary.look import BLUE, GREEN, GREY, PALE, Style, force_colour, tint
from ...show.vocabulary.numbers import decimal
from ...show.vocabulary.skin import broken
from ...show.vocabulary.units import Units
from ...show.vocabulary.views import Label, Mark, Shape
from .items import ground_of
from .plan import SUPPORTS, Drawable, Plan
from .sheet import Scales, Sheet

DEFLECTION = 26  # pixels at full scale
DIAGRAM = 36
BEAM_ROWS = {"V": -122, "M": -226}  # pixels above the beam
BEAM_DIAGRAM = 26
KINDS = {"N": "force", "V": "force", "M": "moment"}
SHARES = np.linspace(0, 1, 33)
FINE = 16  # steps of integration between two of them


def at_rest(plan: Plan) -> Array:
    """Return points along each member, as (member, point, xy)."""
    ends = np.array([plan.ends(member) for member in range(len(plan.members))])
    return ends[:, :1] + SHARES[:, None] * (ends[:, 1:] - ends[:, :1])


def moves_of(model: Drawable, u: Array) -> Array:
    """Return how those points move, by the shape functions."""
    problem = model.problem
    d = u[problem.numbering.locations, None]
    lengths = problem.geometry.lengths[:, None]
    shares = np.tile(SHARES, (len(lengths), 1))
    if isinstance(model, Beam):
        return (hermite(shares, lengths) @ d) * (0, 1)
    T = model.problem.elements.T
    d = T @ d
    along, across = places_of(d.shape[1])
    linear = np.stack([1 - shares, shares], axis=-1)
    sideways = linear
    if len(across) == 4:
        sideways = hermite(shares, lengths)
        bars = model.problem.elements.bars
        sideways[bars] = linear[bars] @ np.eye(4)[[0, 2]]
    return np.concatenate([linear @ d[:, along], sideways @ d[:, across]], axis=-1) @ T[:, :2, :2]


@dataclass
class Answers:
    plan: Plan
    sheet: Sheet
    scales: Scales
    units: Units
    result: MemberResult

    def __post_init__(self) -> None:
        self.round_off = RoundOff(self.result)
        self.captions: list[str] = []  # what the marks that were asked for mean

    def shape(self) -> list[Mark]:
        model = self.result.model
        assert isinstance(model, Drawable)
        moves = moves_of(model, self.round_off.u)
        if self.plan.kind != "truss":
            moves = self._with_sag(moves)
        sizes = np.linalg.norm(moves, axis=-1)
        if not sizes.any():
            return []
        factor = DEFLECTION / self.sheet.scale / self.scales.of("shape", sizes.max())
        self.captions.append(f"moves up to {self.units.value(sizes.max(), 'displacement', 3)}")
        colour = GREY if self.plan.kind == "truss" else BLUE  # in a truss, blue is tension
        return [Shape(*broken(at_rest(self.plan) + factor * moves), Style(colour, 1.8, (6, 3)))]

    def _with_sag(self, moves: Array) -> Array:
        """Add what the loads inside members do, which the shape functions miss: a clamped span would stay straight.

        Its curvature is the part of M that the element leaves out, over EI. That is integrated twice.
        """
        moves = moves.copy()
        first = self.plan.numbered_from
        for number, member in enumerate(self.plan.members):
            M = self.round_off.curve("M", None, number + first)
            x = np.linspace(0, M.breaks[-1], FINE * (len(SHARES) - 1) + 1)
            missed = self.round_off.cleaned(
                "M", np.asarray(M(x) - self.result.curve("M", "fe", element=number + first)(x))
            )
            section = member.section
            EI = section["EI"] if "EI" in section else section["E"] * section["I"]
            if EI == 0:  # a pin-ended bar stays straight
                continue
            curvature = missed / EI
            sag = _integral(_integral(curvature, x), x)[::FINE]
            moves[number] += np.outer(sag - SHARES * sag[-1], self._axes(number)[1])
        return moves

    def reactions(self) -> list[Mark]:
        table = self.round_off.table(self.result.reactions)
        joined = self.plan.joined_nodes()
        supports = {item.node: item for item in self.plan.items if item.kind in SUPPORTS}
        middle = np.mean(self.plan.nodes, axis=0)[0]
        marks: list[Mark] = []
        for number, node in enumerate(joined):
            if node not in supports:
                continue
            x, y = self.plan.nodes[node]
            fx, fy, mz = (table[name][number] if name in table else 0.0 for name in ("fx", "fy", "mz"))
            side = 1 if x > middle else -1
            below = 1 if ground_of(self.plan, supports[node])[1] > 0 else -1
            if fy:
                marks += _reaction(x, y, np.array([0, below]), np.array([0, np.sign(fy)]))
                marks.append(Label(x, y, self._words(fy, "force"), GREEN, (-side, 0), (-3 * side, 44 * below), 12))
            if fx:
                marks += _reaction(x, y, np.array([side, 0]), np.array([np.sign(fx), 0]))
                marks.append(Label(x, y, self._words(fx, "force"), GREEN, (0, -1), (52 * side, -3), 12))
            if mz:
                marks += symbols.couple(x, y, mz, colour=GREEN, radius=24)
                marks.append(Label(x, y, self._words(mz, "moment"), GREEN, (side, 1), (14 * side, 18), 12))
        return marks

    def bar_forces(self) -> list[Mark]:
        """Colour the bars of a truss, each as thick as its force."""
        forces = [max(values, key=abs) for _, values in self._sampled("N")]
        full = self.scales.of("N", max(map(abs, forces)))
        self.captions.append(f"{self.units.axis('N', 'force')}: tension blue, compression red")
        marks: list[Mark] = []
        for member, N in enumerate(forces):
            ends = self.plan.ends(member)
            normal = self._axes(member)[1]
            x, y = ends.mean(axis=0)
            toward = tuple((normal * (np.sign(normal[1]) or 1)).round(1))
            marks.append(Shape(ends[:, 0], ends[:, 1], Style(force_colour(N), 3 + 3 * abs(N) / full)))
            marks.append(Label(x, y, decimal(N, 3), force_colour(N), toward, size=12, optional=True))
        return marks

    def diagram(self, quantity: str) -> list[Mark]:
        """Draw N, V or M: as a graph below a beam, and on the members of a frame."""
        sampled = self._sampled(quantity)
        peak = max(abs(values).max() for _, values in sampled)
        name = self.units.axis(quantity, KINDS[quantity])
        scale = (BEAM_DIAGRAM if self.plan.is_beam else DIAGRAM) / self.scales.of(quantity, peak) / self.sheet.scale
        drop = np.zeros(2)
        marks: list[Mark] = []
        if quantity == "M":
            side = moment_side(COMPRESSION if self.plan.is_beam else TENSION)
            self.captions.append(f"{name}, on the {side}")
            if side == TENSION:
                scale = -scale
        if self.plan.is_beam:
            drop[1] = BEAM_ROWS[quantity] / self.sheet.scale
            marks.append(Shape([self.plan.nodes[0][0], self.plan.nodes[-1][0]], drop[1], Style(PALE, 1.5)))
            marks.append(Label(self.sheet.point((0, 0))[0], drop[1], name, GREY, (1, 0), (4, 0), 12))
        elif quantity != "M":
            self.captions.append(f"{name}: positive blue, negative red")

        def beside(member: int, x: Array, values: Array) -> Array:
            return self.plan.ends(member)[0] + drop + np.c_[x, scale * values] @ self._axes(member)

        for style, low, high in (
            (tint(force_colour(1), 0.22), 0, np.inf),
            (tint(force_colour(-1), 0.22), -np.inf, 0),
            (Style(GREY, 1.1), -np.inf, np.inf),
        ):
            outlines = [
                beside(member, np.r_[x[0], x, x[-1]], np.r_[0, values.clip(low, high), 0])
                for member, (x, values) in enumerate(sampled)
            ]
            marks.append(Shape(*broken(outlines), style))
        written: list[tuple[str, Array]] = []
        for value, x, member in self._extremes(quantity, sampled, peak):
            [point] = beside(member, np.array([x]), np.array([value]))
            words = decimal(value, 4)
            if not any(words == other and np.hypot(*point - near) * self.sheet.scale < 90 for other, near in written):
                toward = tuple((np.sign(scale * value) * self._axes(member)[1]).round(1))
                colour = force_colour(value)
                marks.append(Label(point[0], point[1], words, colour, toward, size=12, optional=len(written) > 1))
                written.append((words, point))
        return marks

    def _extremes(
        self, quantity: str, sampled: list[tuple[Array, Array]], peak: float
    ) -> list[tuple[float, float, int]]:
        """Return the values worth writing, each with its x and its member, the largest first."""
        found = []
        for member, (x, values) in enumerate(sampled):
            if np.ptp(values) <= 1e-6 * peak:
                found.append((values[0], x[-1] / 2, member))
            else:
                curve = self.result.curve(quantity, element=member + self.plan.numbered_from)
                found += [(value, at, member) for value, at in (curve.max, curve.min)]
        large = [entry for entry in found if peak and abs(entry[0]) > 0.06 * peak]
        return sorted(large, key=lambda entry: -round(abs(entry[0]) / peak, 9))[:14]

    def _sampled(self, quantity: str) -> list[tuple[Array, Array]]:
        first = self.plan.numbered_from
        curves = [self.round_off.curve(quantity, None, member + first) for member in range(len(self.plan.members))]
        return [(x, self.round_off.cleaned(quantity, values)) for x, values in (one.points(16) for one in curves)]

    def _axes(self, member: int) -> Array:
        start, end = self.plan.ends(member)
        c, s = (end - start) / self.plan.length(member)
        return np.array([(c, s), (-s, c)])

    def _words(self, size: float, kind: str) -> str:
        return self.units.value(abs(size), kind)


def _integral(values: Array, x: Array) -> Array:
    """Return the area under a curve up to each x, by the trapezium rule."""
    return np.append(0, np.cumsum(np.diff(x) * (values[:-1] + values[1:]) / 2))


def _reaction(x: float, y: float, side: Array, direction: Array) -> list[Mark]:
    """Return an arrow on one side of a support, clear of its symbol."""
    inward = bool(side @ direction < 0)
    return symbols.arrow(x, y, tuple(direction), 28, colour=GREEN, offset=tuple(30 * side), pushing=inward)
