"""Supports, hinges, masses and loads as marks, each with the places at which it can be held."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from ...core import Array
from ...inputs.dofs import RZ, UX, UY
from ...inputs.supports import Support, held_by
from ...show.vocabulary import symbols
from ...show.vocabulary.look import INK, PAPER, PURPLE, RED, Style, solid, tint
from ...show.vocabulary.numbers import decimal
from ...show.vocabulary.units import Units
from ...show.vocabulary.views import Dots, Label, Mark, Shape, Span
from .building import record_of
from .plan import SUPPORTS, Item, Part, Plan, both_ends
from .sheet import Scales, Sheet
from .targets import REACH, Target

FORCE_LENGTH = 52  # pixels, of an arrow at full scale
SPREAD_LENGTH = 26


def intensities(item: Item) -> Array:
    """Return a distributed load as (start or end, x or y)."""
    return np.array([both_ends(item.sizes.get(name, 0.0)) for name in ("qx", "qy")]).T


def spread_direction(item: Item) -> tuple[Array, float]:
    """Return the direction and the size of a distributed load, at the end where it is larger."""
    larger = max(intensities(item), key=np.linalg.norm)
    peak = float(np.linalg.norm(larger))
    return (larger / peak if peak else np.array([0.0, -1.0])), peak


def force_of(item: Item) -> Array:
    return np.array([item.sizes.get("fx", 0.0), item.sizes.get("fy", 0.0)])


def ground_of(plan: Plan, item: Item) -> Span:
    """Return the direction from a support to the ground that it stands on."""
    assert item.node is not None
    held = _held(plan, item)
    spokes = _spokes(plan, item.node)
    x, y = -sum(spokes, np.zeros(2))
    if "angle" in item.sizes:
        angle = np.radians(both_ends(item.sizes["angle"])[0])
        return np.sin(angle), -np.cos(angle)
    if held - {"rz"} == {"ux"} or ("rz" in held and abs(x) > 2 * abs(y) + 1e-9):
        return np.sign(x) or -1, 0
    return (0, 1) if spokes and all(spoke[1] < -0.7 for spoke in spokes) else (0, -1)


def _spokes(plan: Plan, node: int) -> list[Array]:
    """Return the direction in which each member leaves a node."""
    spokes = [plan.ends(member).mean(axis=0) - plan.nodes[node] for member in plan.members_at(node)]
    return [spoke / np.linalg.norm(spoke) for spoke in spokes]


def _held(plan: Plan, item: Item) -> set[str]:
    support = record_of(plan, item)
    assert isinstance(support, Support)
    return {dof.name for dof in held_by(support, [UX, UY] if plan.kind == "truss" else [UX, UY, RZ])}


@dataclass
class Items:
    """Gathers the `marks` and `targets` of all the items of a plan."""

    plan: Plan
    sheet: Sheet
    scales: Scales
    units: Units
    marks: list[Mark] = field(default_factory=list)
    targets: list[Target] = field(default_factory=list)

    def __post_init__(self) -> None:
        items = self.plan.items
        self._full_force = self.scales.of("force", max((np.hypot(*force_of(item)) for item in items), default=0))
        self._full_spread = self.scales.of("intensity", max((spread_direction(item)[1] for item in items), default=0))
        self.scales.of("moment", max((abs(both_ends(item.sizes.get("mz", 0))[0]) for item in items), default=0))
        drawers = dict.fromkeys(SUPPORTS, self._support) | {
            "Hinge": self._hinge,
            "Mass": self._mass,
            "Force": self._force,
            "Couple": self._couple,
            "Distributed": self._distributed,
        }
        for number, item in enumerate(items):
            self._part = Part("item", number)
            drawers.get(item.kind, self._strain)(item, self.plan.points(item))

    def _hold(self, points: ArrayLike, offsets: ArrayLike, grip: str = "", reach: float = REACH) -> None:
        line = self.sheet.pixels(points) + np.multiply(offsets, (1, -1))
        self.targets.append(Target(self._part, line.reshape(-1, 2), grip, reach))

    def _support(self, item: Item, points: Array) -> None:
        [(x, y)] = points
        held = _held(self.plan, item)
        ground = ground_of(self.plan, item)
        if held >= {"ux", "uy", "rz"}:
            self.marks += symbols.wall(x, y, ground, 18)
        elif held >= {"ux", "uy"}:
            self.marks += symbols.pin(x, y, ground, 3)
        elif held - {"rz"} or "angle" in item.sizes:
            self.marks += symbols.roller(x, y, ground, 3)
        if "rz" in held and not held >= {"ux", "uy"}:
            self.marks.append(symbols.box(x, y, -6, -6, 6, 6, solid(INK)))
        for name, direction in ("kx", (-1, 0)), ("ky", (0, -1)):
            if name in item.sizes:
                self.marks += symbols.ground_spring(x, y, direction)
        if "krz" in item.sizes:
            self.marks += symbols.coil(x, y)
        notes = [f"{name} = {decimal(both_ends(size)[0], 4)}" for name, size in item.sizes.items() if size]
        self.marks.append(Label(x, y, ", ".join(notes), INK, (1, 0), (16, -16), 11.5, optional=True))
        self._hold(points, np.multiply(ground, 14), reach=15)

    def _hinge(self, item: Item, points: Array) -> None:
        aside = np.zeros(2)
        if item.member is not None:
            spoke = self.plan.ends(item.member).mean(axis=0) - points[0]
            aside = 12 * spoke / np.linalg.norm(spoke)
        self.marks.append(Dots(points[:, 0], points[:, 1], Style(INK, 1.8, fill=PAPER), 5.5, aside))
        self._hold(points, aside, reach=6)

    def _mass(self, item: Item, points: Array) -> None:
        self.marks += symbols.mass(points[0, 0], points[0, 1], radius=8)
        self._hold(points, (0, 0), reach=6)

    def _force(self, item: Item, points: Array) -> None:
        [(x, y)] = points
        force = force_of(item)
        size = float(np.hypot(*force))
        direction = force / size if size else np.array([0.0, -1.0])
        length = max(FORCE_LENGTH * size / self._full_force, 20)
        hangs = self._is_taken(item, -direction) and not self._is_taken(item, direction)
        side = direction if hangs else -direction
        free_end = length * side
        self.marks += symbols.arrow(x, y, tuple(direction), length - 4, offset=tuple(4 * side), pushing=not hangs)
        toward = (0, 1) if abs(side[1]) < 0.3 else tuple(side.round(1))
        words = self.units.value(size, "force")
        self.marks.append(Label(x, y, words, RED, toward, tuple(free_end + 3 * np.sign(toward))))
        self._hold(points, free_end, "size", 8)
        self._hold(points, [8 * side, free_end])

    def _is_taken(self, item: Item, side: Array) -> bool:
        """Tell whether a member or a support lies on one side of an item's node."""
        if item.node is None:
            return False
        supports = [other for other in self.plan.items if other.node == item.node and other.kind in SUPPORTS]
        directions = _spokes(self.plan, item.node) + [np.array(ground_of(self.plan, one)) for one in supports]
        return any(direction @ side > 0.7 for direction in directions)

    def _couple(self, item: Item, points: Array) -> None:
        [(x, y)] = points
        size = both_ends(item.sizes["mz"])[0]
        self.marks += symbols.couple(x, y, size or 1, self.units.value(abs(size), "moment"))
        self._hold(points, [(-15, 15), (15, 15)], reach=9)

    def _distributed(self, item: Item, points: Array) -> None:
        ends = intensities(item)
        tails = -ends * SPREAD_LENGTH / self._full_spread
        longest = np.linalg.norm(tails, axis=1).max()
        if 0 < longest < 10:
            tails = tails * 10 / longest
        count = int(np.clip(np.linalg.norm(points[1] - points[0]) * self.sheet.scale / 24, 1, 40)) + 1
        for share in np.linspace(0, 1, count):
            x, y = points[0] + share * (points[1] - points[0])
            tail = tails[0] + share * (tails[1] - tails[0])
            if np.hypot(*tail) > 3:
                self.marks += symbols.arrow(x, y, tuple(-tail), np.hypot(*tail), pushing=True, head=6)
        outline = [(0, 0), tails[0], tails[1], (0, 0)]
        self.marks.append(Shape(points[[0, 0, 1, 1], 0], points[[0, 0, 1, 1], 1], tint(RED, 0.08), outline))
        self.marks.append(Shape(points[:, 0], points[:, 1], Style(RED, 1.2), tails))
        first, last = np.linalg.norm(ends, axis=1)
        words = self.units.value(last, "per length")
        if first != last:
            words = f"{decimal(first, 4)} to {words}"
        x, y = points.mean(axis=0)
        away = -spread_direction(item)[0]
        self.marks.append(Label(x, y, words, RED, tuple(away.round(1)), tuple(tails.mean(axis=0) + 3 * away), 12))
        self._hold(points[0], tails[0], "start", 7)
        self._hold(points[1], tails[1], "end", 7)
        if longest:
            self._hold((x, y), spread_direction(item)[0] * -max(longest, 10), "size", 7)
        self._hold(points, 0.7 * tails)

    def _strain(self, item: Item, points: Array) -> None:
        """Write a change of temperature or a lack of fit beside its member, or below the plan if it acts on all."""
        words = ", ".join(f"{name} = {decimal(both_ends(size)[0], 4)}" for name, size in item.sizes.items())
        if len(points):
            self.marks.append(Shape(points[:, 0], points[:, 1], Style(PURPLE, 1.5, (3, 3)), (0, -7)))
        elif self.plan.nodes:
            points = np.array([(np.mean(self.plan.nodes, axis=0)[0], np.min(self.plan.nodes, axis=0)[1])])
            words += " everywhere"
        else:
            return
        x, y = points.mean(axis=0)
        self.marks.append(Label(x, y, words, PURPLE, (0, -1), (0, -14), 12))
        self._hold((x, y), [(-30, -24), (30, -24)])
