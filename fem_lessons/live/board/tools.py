"""What a click or a drag does to a plan, with each tool."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...core import Array, ModelError
from . import edits
from .items import FORCE_LENGTH, SPREAD_LENGTH, force_of, spread_direction
from .plan import POINT_LOADS, SUPPORTS, Item, Part, Plan, Point, Size, both_ends, tidy
from .sheet import Scales, Sheet, Usual, round_up, snapped
from .targets import Target, target_at

Outcome = tuple[Plan, Part | None]  # the new plan, and what is selected in it
ON_NODES = {"pin": "Pin", "roller": "Roller", "fixed": "Fixed", "hinge": "Hinge"}


class Spot(NamedTuple):
    """Where the pointer means: a node, or else a point of a member, or else a point of the grid."""

    point: Point
    node: int | None = None
    member: int | None = None


@dataclass(frozen=True)
class Hand:
    """The board as it was when the pointer went down. Each step of a drag starts from here, and so leaves no trail."""

    plan: Plan
    sheet: Sheet
    targets: list[Target]
    scales: Scales
    usual: Usual

    def spot(self, pixel: Array) -> Spot:
        if self.plan.is_beam:
            pixel = np.array([pixel[0], self.sheet.pixels((0, 0))[1]])
        target = target_at([target for target in self.targets if target.part.what != "item"], pixel)
        if target is None:
            point = self.on_grid(pixel)
        elif target.part.what == "node":
            point = self.plan.nodes[target.part.number]
        else:
            point = self.on_line(self.plan.ends(target.part.number), pixel)
        node = edits.node_at(self.plan, point)
        if node is not None:
            return Spot(self.plan.nodes[node], node)
        for number, member in enumerate(self.plan.members):
            if edits.share_of(self.plan.nodes[member.start], self.plan.nodes[member.end], point) is not None:
                return Spot(point, member=number)
        return Spot(point)

    def on_grid(self, pixel: Array) -> Point:
        x, y = self.sheet.point(pixel)
        return snapped(x, self.sheet.step), 0.0 if self.plan.is_beam else snapped(y, self.sheet.step)

    def on_line(self, ends: Array, pixel: Array) -> Point:
        """Return the point of a line, near the pointer, at which it crosses the grid."""
        start, end = ends
        chord = end - start
        nearest = start + chord * ((self.sheet.point(pixel) - start) @ chord) / (chord @ chord)
        axis = int(abs(chord).argmax())
        share = np.clip((snapped(nearest[axis], self.sheet.step) - start[axis]) / chord[axis], 0, 1)
        x, y = start + share * chord
        return tidy(x), tidy(y)

    def on_structure(self, pixel: Array) -> Spot:
        spot = self.spot(pixel)
        if spot.node is None and spot.member is None:
            raise ModelError("That needs something to stand on. Put it on a node or a member.")
        return spot

    def along(self, member: int | None, point: Point) -> float:
        start, end = self.plan.track(member)
        return tidy(float((point - start) @ (end - start) / ((end - start) @ (end - start))))

    def along_at(self, member: int | None, pixel: Array) -> float:
        """Return the place under the pointer, on a member or on the whole of a beam."""
        ends = np.array([self.plan.nodes[0], self.plan.nodes[-1]]) if member is None else self.plan.ends(member)
        return self.along(member, self.on_line(ends, pixel))

    def full(self, name: str) -> float:
        """Return the size of a new load, which is drawn at about the full length."""
        held = self.scales.held.get(name)
        return self.usual.load(name) if held is None else float(f"{held:.2g}")

    def size(self, name: str, pixels: float) -> float:
        """Return the round size of a load whose arrow is so long."""
        full = self.scales.held.get(name, self.usual.load(name))
        length = FORCE_LENGTH if name == "force" else SPREAD_LENGTH
        return snapped(full * pixels / length, round_up(full / 10))


def drawn(hand: Hand, tool: str, start: Array, end: Array | None) -> Outcome:
    """Use a drawing tool. A click has no `end`."""
    plan = hand.plan
    last = start if end is None else end
    if plan.kind == "truss" and tool in ("hinge", "moment"):
        raise ModelError(f"A truss has a pin at every node, so it takes no {tool}. Make it a frame first.")
    if tool == "node":
        point = hand.spot(last).point
        return _selecting(edits.with_node(plan, point, hand.usual.section), point)
    if tool == "member":
        point = hand.spot(last).point
        return _selecting(edits.with_member(plan, hand.spot(start).point, point, hand.usual.section), point)
    if tool in ON_NODES:
        return _put(hand, plan, Item(ON_NODES[tool]), last)
    if tool == "moment":
        return _put(hand, plan, Item("Couple", {"mz": hand.full("moment")}), last)
    if tool == "force":
        sizes = {"fy": -hand.full("force")} if end is None else _force(hand, end - start)
        return _put(hand, plan, Item("Force", sizes), start)
    return _spread(hand, start, end)


def dragged(hand: Hand, target: Target, start: Array, end: Array) -> Outcome:
    """Move what the pointer holds, or change its size."""
    plan = hand.plan
    what, number = target.part
    if what == "node":
        return edits.with_nodes_moved(plan, {number: hand.on_grid(target.line[0] + end - start)}), target.part
    if what == "member":
        shift = np.subtract(hand.on_grid(end), hand.on_grid(start))
        ends = plan.members[number].start, plan.members[number].end
        return edits.with_nodes_moved(plan, {node: tuple(plan.nodes[node] + shift) for node in ends}), target.part
    item = plan.items[number]
    anchors = hand.sheet.pixels(plan.points(item))
    if not len(anchors):
        raise ModelError("This load acts on every member, so it cannot be moved.")
    held = target.line[0] + end - start
    if target.grip == "size" and item.kind == "Force":
        hangs = (target.line[0] - anchors[0]) * (1, -1) @ force_of(item) > 0  # then its free end is its head
        item = replace(item, sizes=_force(hand, held - anchors[0] if hangs else anchors[0] - held))
    elif target.grip == "size":
        item = replace(item, sizes=_scaled(hand, item, anchors.mean(axis=0) - held))
    elif target.grip:
        which = ("start", "end").index(target.grip)
        item = _stretched(item, item.along[1 - which], hand.along_at(item.member, anchors[which] + end - start))
    elif len(item.along) == 2:
        item = _shifted(hand, item, end - start)
    else:
        pixel = anchors[0] + end - start
        spot = hand.spot(pixel)
        if item.node is not None and item.kind not in POINT_LOADS and spot.node is None and spot.member is None:
            return edits.with_nodes_moved(plan, {item.node: spot.point}), target.part  # it takes its node along
        return _put(hand, edits.without(plan, target.part), item, pixel, number)
    return with_item(plan, number, item), target.part


def with_item(plan: Plan, number: int, item: Item) -> Plan:
    return replace(plan, items=(*plan.items[:number], item, *plan.items[number + 1 :]))


def _selecting(plan: Plan, point: Point) -> Outcome:
    node = edits.node_at(plan, point)
    return plan, None if node is None else Part("node", node)


def _put(hand: Hand, plan: Plan, item: Item, pixel: Array, number: int | None = None) -> Outcome:
    """Put a support, hinge, mass or point load under the pointer. One that is moved keeps its `number` in the list."""
    spot = hand.on_structure(pixel)
    if item.kind in POINT_LOADS and spot.node is None:
        member = None if plan.is_beam else spot.member
        item = Item(item.kind, item.sizes, member=member, along=(hand.along(member, spot.point),))
    elif item.node is None or item.node != spot.node:
        plan = edits.with_node(plan, spot.point, hand.usual.section)
        item = Item(item.kind, item.sizes, edits.node_at(plan, spot.point))
    items = [other for other in plan.items if not _replaces(item, other)]
    number = len(items) if number is None else min(number, len(items))
    items.insert(number, item)
    return replace(plan, items=tuple(items)), Part("item", number)


def _replaces(item: Item, other: Item) -> bool:
    """A node has room for one support, and for one hinge."""
    if other.node != item.node:
        return False
    return item.kind == other.kind == "Hinge" or (item.kind in SUPPORTS and other.kind in SUPPORTS)


def _force(hand: Hand, arrow: Array) -> dict[str, Size]:
    """Return the force of an arrow in pixels. One that is nearly level or upright becomes exactly so."""
    across, down = np.where(abs(arrow) < 0.2 * abs(arrow).max(), 0, arrow)
    sizes = {"fx": 0 if hand.plan.is_beam else hand.size("force", across), "fy": hand.size("force", -down)}
    if not any(sizes.values()):
        raise ModelError("Pull the arrow further out, to give the force a size.")
    return {name: size for name, size in sizes.items() if size}


def _scaled(hand: Hand, item: Item, arrow: Array) -> dict[str, Size]:
    direction, peak = spread_direction(item)
    factor = hand.size("intensity", float(arrow * (1, -1) @ direction)) / peak
    if factor == 0:
        raise ModelError("Pull the load further out, to give it a size.")
    sizes: dict[str, Size] = {}
    for name, size in item.sizes.items():
        first, last = (float(f"{factor * value:.4g}") for value in both_ends(size))
        sizes[name] = first if first == last else (first, last)
    return sizes


def _spread(hand: Hand, start: Array, end: Array | None) -> Outcome:
    """Load the member that is clicked, or the stretch that is dragged over."""
    plan = hand.plan
    middle = start if end is None else (start + end) / 2
    members = [target for target in hand.targets if target.part.what == "member"]
    nearest = min(members, key=lambda target: target.distance(start) + target.distance(middle), default=None)
    if nearest is None or nearest.distance(start) > 3 * nearest.reach:
        raise ModelError("A distributed load needs a member. Click one, or drag along it.")
    member = None if plan.is_beam else nearest.part.number
    ends = plan.ends(nearest.part.number)
    upright = abs(ends[1, 0] - ends[0, 0]) < 1e-9 * plan.length(nearest.part.number)
    sizes = {"qx": hand.full("intensity")} if upright else {"qy": -hand.full("intensity")}
    item = Item("Distributed", sizes, member=member, along=tuple(ends[:, 0].tolist()) if plan.is_beam else (0.0, 1.0))
    if end is not None:
        item = _stretched(item, hand.along_at(member, start), hand.along_at(member, end))
    return replace(plan, items=(*plan.items, item)), Part("item", len(plan.items))


def _stretched(item: Item, one: float, other: float) -> Item:
    if one == other:
        raise ModelError("A distributed load needs some length.")
    return replace(item, along=(min(one, other), max(one, other)))


def _shifted(hand: Hand, item: Item, shift: Array) -> Item:
    """Slide a distributed load along its member or its beam, or carry it over to another member."""
    plan = hand.plan
    pixels = hand.sheet.pixels(plan.points(item)) + shift
    member = hand.spot(pixels.mean(axis=0)).member
    if not plan.is_beam and member not in (None, item.member):
        return replace(item, member=member)
    start, end = item.along
    limit = plan.nodes[-1][0] if plan.is_beam else 1.0
    moved = min(hand.along_at(item.member, pixels[0]), limit - (end - start))
    return replace(item, along=(tidy(moved), tidy(moved + end - start)))
