"""Moving things on a model: a load along a member, what stands on a node, and the node under a support."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..common import checks, places
from ..common.record import Record
from ..core import Array, ModelError
from ..inputs.loads import Distributed
from ..models.skeleton import Skeleton
from ..models.straight import Straight

Changes = dict[str, object]  # arguments for a model's `replace`


@dataclass(frozen=True)
class Track:
    """A straight run of members. A place on it is named by one coordinate, or else by the distance from its start."""

    start: Array
    end: Array
    axis: int | None

    def number(self, point: Sequence[float] | Array) -> float:
        if self.axis is None:
            return float(np.linalg.norm(np.subtract(point, self.start)))
        return float(point[self.axis])

    def point(self, number: float) -> list[float]:
        first = self.number(self.start)
        share = (number - first) / (self.number(self.end) - first)
        return (self.start + share * (self.end - self.start)).tolist()

    @property
    def ends(self) -> list[float]:
        return sorted([self.number(self.start), self.number(self.end)])


def track_through(model: Skeleton, point: Sequence[float], axis: int | None, name: str) -> Track:
    """Return the run of members on which a point lies. At a joint, it is the one most nearly along the axis, or x."""
    near = places.NEAR * np.ptp(model.nodes, axis=0).max()
    members = _members_at(model, point)
    element = members[np.argmax(abs(model._T[members, 0, axis or 0]))]
    along, across = model._T[element, :2, :2]
    if axis is not None and abs(along[axis]) < places.NEAR:
        raise ModelError(f"{name} would take the load off its member. Vary {name[: name.rindex('[')]}[{1 - axis}].")
    ends = model.nodes[model.elements] - model.nodes[model.elements[element, 0]]
    in_line = (abs(ends @ across) <= near).all(axis=1)
    run = set(model.elements[element])
    while True:
        joined = in_line & np.isin(model.elements, list(run)).any(axis=1)
        longer = set(model.elements[joined].ravel())
        if longer == run:
            break
        run = longer
    nodes = model.nodes[sorted(run)]
    return Track(nodes[np.argmin(nodes @ along)], nodes[np.argmax(nodes @ along)], axis)


def _members_at(model: Skeleton, point: Sequence[float]) -> Array:
    near = places.NEAR * np.ptp(model.nodes, axis=0).max()
    x, y = np.einsum("eij,ej->ie", model._T[:, :2, :2], point - model.nodes[model.elements[:, 0]])
    return np.flatnonzero((abs(y) <= near) & (x >= -near) & (x <= model._lengths + near))


def reach(model: Skeleton | Straight, load: Distributed) -> list[float]:
    """Return the least and the greatest value that a load's `over` may hold."""
    if isinstance(model, Skeleton):
        return [0.0, model._lengths.item(load.element or 0)]
    return model.nodes[[0, -1]].tolist()


def with_rising_stretches(loads: Sequence[Record]) -> list[Record]:
    """Return loads that bear one end of `over` being moved onto the other, or past it."""
    kept = []
    for load in loads:
        if not isinstance(load, Distributed) or load.over is None:
            kept.append(load)
        elif load.over[0] != load.over[1]:
            kept.append(load.replace(over=sorted(load.over)))
    return kept


def carried_by_nodes(model: Skeleton | Straight, changes: Changes) -> Changes:
    """Let whatever stands on a node that moves go with it, and a load on a member stay on that member."""
    nodes = np.array(changes["nodes"], dtype=float)
    moves = [(old, new) for old, new in zip(model.nodes, nodes, strict=True) if np.any(old != new)]

    def moved(place: object) -> object:
        for old, new in moves:
            if np.array_equal(old, place):  # type: ignore[arg-type]
                return new.tolist()
        return place

    def carried(item: Record) -> Record:
        if isinstance(model, Skeleton) and moves:
            item = _on_moved_member(model, nodes, item)
        elif getattr(item, "over", None) is not None:
            return item.replace(over=[moved(end) for end in vars(item)["over"]])
        place = getattr(item, "at", None)
        return item if place is None else item.replace(at=moved(place))

    lists = {name: changes.get(name, items) for name, items in model._placed.items()}
    return changes | {name: list(map(carried, items)) for name, items in lists.items()}  # type: ignore[call-overload]


def _on_moved_member(model: Skeleton, nodes: Array, item: Record) -> Record:
    """Return a load between two nodes at the same share of its member's length."""
    if isinstance(item, Distributed):
        if item.over is None:
            return item
        start, end = nodes[model.elements[item.element]]
        stretch = np.linalg.norm(end - start) / model._lengths[item.element]
        return item.replace(over=(stretch * np.array(item.over)).tolist())
    position = model._position(item)
    if position is None:
        return item
    element = np.searchsorted(model._starts, position) - 1
    share = (position - model._starts[element]) / model._lengths[element]
    start, end = nodes[model.elements[element]]
    return item.replace(at=(start + share * (end - start)).tolist())


def without_idle_nodes(before: Straight, after: Straight) -> Straight:
    """Return the model without the inner nodes that a support, a hinge or a mass has left, unless they are needed."""
    for x in _occupied(before) - _occupied(after):
        found = np.flatnonzero(after.nodes[1:-1] == x)
        if len(found) and _is_idle(after, found[0] + 1):
            after = _without_node(after, int(found[0]) + 1)
    return after


def _occupied(model: Straight) -> set[float]:
    items = [item for name, items in model._placed.items() if name != "loads" for item in items]
    return {float(model.nodes[node]) for item in items for node in model._find(item)}


def _is_idle(model: Straight, node: int) -> bool:
    """Tell whether the two elements at a node are alike, and nothing names the node or one of them by its number."""
    for items in model._placed.values():
        for item in items:
            if getattr(item, "node", None) == node or getattr(item, "element", None) in (node - 1, node):
                return False
    sides = model._inherited(np.array([node - 1, node]))
    parameters = getattr(model, "parameters", None) or {}
    if any(map(checks.is_list, parameters.values())):
        return False
    return all(np.array_equal(left, right) for left, right in sides.values())


def _without_node(model: Straight, node: int) -> Straight:
    def renumbered(item: Record) -> Record:
        numbers = {key: getattr(item, key, None) for key in ("node", "element")}
        return item.replace(**{key: n - 1 for key, n in numbers.items() if n is not None and n > node})

    elements = np.delete(np.arange(len(model.nodes) - 1), node)
    placed = {name: list(map(renumbered, items)) for name, items in model._placed.items()}
    return model.replace(nodes=np.delete(model.nodes, node), **model._inherited(elements), **placed)
