"""What is drawn on a board. Unlike a model, a plan may be unfinished. It never changes: an edit returns a new one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ...common.record import Record
from ...core import Array
from ...inputs.hinges import Hinge
from ...inputs.loads import Couple, Distributed, Force
from ...inputs.masses import Mass
from ...inputs.supports import Fixed, Pin, Roller, Support
from ...inputs.thermal import LackOfFit, TemperatureChange
from ...models.beam import Beam
from ...models.frame import Frame
from ...models.truss import Truss

Point = tuple[float, float]
Size = float | tuple[float, float]  # a distributed load may have one at its start and one at its end
Drawable = Beam | Truss | Frame

MOST_MEMBERS = 200  # with more, the picture no longer follows the hand
MODELS: dict[str, type[Drawable]] = {"beam": Beam, "truss": Truss, "frame": Frame}
SUPPORTS = ("Pin", "Roller", "Fixed", "Support")
POINT_LOADS = ("Force", "Couple")
SPREAD_LOADS = ("Distributed", "TemperatureChange", "LackOfFit")
RECORDS: dict[str, type[Record]] = {
    kind.__name__: kind
    for kind in (Pin, Roller, Fixed, Support, Hinge, Mass, Force, Couple, Distributed, TemperatureChange, LackOfFit)
}


@dataclass(frozen=True)
class Member:
    start: int
    end: int
    section: Mapping[str, float]  # such as EA and EI


@dataclass(frozen=True)
class Item:
    """A support, hinge, mass or load: the name of its class, its numbers, and its place.

    It stands on a `node`, or else `along` a `member`, at one share of its length or between two.
    On a beam `along` holds values of x, and names no member. A hinge on a node names a member to release that alone.
    """

    kind: str
    sizes: Mapping[str, Size] = field(default_factory=dict)
    node: int | None = None
    member: int | None = None
    along: tuple[float, ...] = ()


class Part(NamedTuple):
    """Something that can be selected: a "node", a "member" or an "item", by its place in the plan's list."""

    what: str
    number: int


@dataclass(frozen=True)
class Plan:
    """The nodes and members of a beam run from left to right, at y = 0."""

    kind: str = "frame"
    nodes: tuple[Point, ...] = ()
    members: tuple[Member, ...] = ()
    items: tuple[Item, ...] = ()
    title: str = ""
    numbered_from: int = 0

    @property
    def is_beam(self) -> bool:
        return self.kind == "beam"

    def ends(self, member: int) -> Array:
        return np.array([self.nodes[self.members[member].start], self.nodes[self.members[member].end]])

    def length(self, member: int) -> float:
        start, end = self.ends(member)
        return float(np.linalg.norm(end - start))

    def track(self, member: int | None) -> Array:
        """Return the points at which `along` is 0 and 1."""
        if self.is_beam or member is None:
            return np.array([(0.0, 0.0), (1.0, 0.0)])
        return self.ends(member)

    def points(self, item: Item) -> Array:
        """Return where an item stands, or where it starts and ends. One that acts everywhere has no points."""
        if item.node is not None:
            return np.array([self.nodes[item.node]])
        start, end = self.track(item.member)
        return start + np.outer(item.along, end - start)

    def members_at(self, node: int) -> list[int]:
        return [number for number, member in enumerate(self.members) if node in (member.start, member.end)]

    def joined_nodes(self) -> list[int]:
        """Return the nodes that a member touches. They alone go into the model."""
        return sorted({node for member in self.members for node in (member.start, member.end)})

    def keeping(self, nodes: Sequence[int], members: Sequence[int]) -> "Plan":
        """Return the plan with only these nodes and members, in this order, and with what stands on them."""
        new_node: dict[int | None, int] = {old: new for new, old in enumerate(nodes)}
        new_member: dict[int | None, int] = {old: new for new, old in enumerate(members)}
        kept = [self.members[number] for number in members]
        items = [
            replace(item, node=new_node.get(item.node), member=new_member.get(item.member))
            for item in self.items
            if item.node in (None, *nodes) and item.member in (None, *members)
        ]
        return replace(
            self,
            nodes=tuple(self.nodes[number] for number in nodes),
            members=tuple(Member(new_node[one.start], new_node[one.end], one.section) for one in kept),
            items=tuple(items),
        )


def tidy(value: float) -> float:
    """Return 0.3 for 0.30000000000000004, and 0 for −0."""
    return float(f"{value:.12g}") + 0.0


def both_ends(size: Size) -> tuple[float, float]:
    return size if isinstance(size, tuple) else (size, size)
