"""Moving things on a model: a load along a member, what stands on a node, and the node under a support."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeGuard, cast

import numpy as np

from ..common import checks
from ..common.record import Record
from ..core import Array, ModelError
from ..core.curve import NEAR
from ..inputs.conditions import Convection, Source
from ..inputs.loads import Distributed, Load
from ..inputs.thermal import LackOfFit, TemperatureChange
from ..meshing.axis import Axis
from ..meshing.geometry import LineGeometry
from ..meshing.network import Network
from ..models.model import Model, handed_down, inherited, placed_items

Changes = dict[str, object]  # arguments for a model's `replace`
Stretched = Distributed | TemperatureChange | LackOfFit | Source | Convection  # which may act `over` a stretch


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


def track_through(network: Network, point: Array, axis: int | None, name: str) -> Track:
    """Return the run of members on which a point lies. At a joint, it is the one most nearly along the axis, or x."""
    members = _members_at(network, point)
    element = int(members[np.argmax(abs(network.directions[members, axis or 0]))])
    along = network.directions[element]
    if axis is not None and abs(along[axis]) < NEAR:
        place = name[: name.rindex("[")]
        raise ModelError(f"{name} would take the load off its member. Vary {place}[{1 - axis}].")
    nodes = network.nodes[_run_of(network, element)]
    distances = nodes @ along
    return Track(nodes[np.argmin(distances)], nodes[np.argmax(distances)], axis)


def _run_of(network: Network, element: int) -> list[int]:
    """Return the nodes of an element, and of all that continue it in a straight line."""
    arms = network.nodes[network.elements] - network.nodes[network.elements[element, 0]]
    _, aside = _along_and_aside(arms, network.directions[element])
    in_line = (aside <= _near(network)).all(axis=1)
    run = set(network.elements[element])
    while True:
        joined = in_line & np.isin(network.elements, list(run)).any(axis=1)
        longer = set(network.elements[joined].ravel())
        if longer == run:
            return sorted(run)
        run = longer


def _members_at(network: Network, point: Array) -> Array:
    near = _near(network)
    arms = point - network.nodes[network.elements[:, 0]]
    along, aside = _along_and_aside(arms, network.directions)
    return np.flatnonzero((aside <= near) & (along >= -near) & (along <= network.lengths + near))


def _along_and_aside(arms: Array, directions: Array) -> tuple[Array, Array]:
    """Return how far each arm reaches in its direction, and how far off that line it ends."""
    along = (arms * directions).sum(axis=-1)
    return along, np.linalg.norm(arms - along[..., None] * directions, axis=-1)


def _near(network: Network) -> float:
    return NEAR * float(np.ptp(network.nodes, axis=0).max())


def has_stretch(item: object) -> TypeGuard[Stretched]:
    """Tell whether a load or a condition acts along a length, and not at a point."""
    if isinstance(item, Convection):
        return item.perimeter is not None
    return isinstance(item, Stretched)


def reach(geometry: LineGeometry, load: Stretched) -> list[float]:
    """Return the least and the greatest value that a load's `over` may hold."""
    if isinstance(geometry, Network):
        if load.element is None:
            raise ModelError(f"{load} acts on every member, so it has no stretch to vary. Give it an element=.")
        element = geometry.element(load.element, load)
        return [0.0, geometry.lengths.item(element)]
    return geometry.nodes[[0, -1]].tolist()


def with_rising_stretches(loads: Sequence[Record]) -> list[Record]:
    """Return loads or conditions that bear one end of `over` being moved onto the other, or past it."""
    kept = []
    for load in loads:
        if not has_stretch(load) or np.ndim(np.array(load.over)) != 1:  # it has none, or is a line on a plate
            kept.append(load)
        elif load.over is not None and load.over[0] != load.over[1]:
            kept.append(load.replace(over=np.sort(np.array(load.over)).tolist()))
    return kept


def carried_by_nodes(model: Model, changes: Changes) -> Changes:
    """Let whatever stands on a node that moves go with it, and a load on a member stay on that member."""
    geometry = model.problem.geometry
    nodes = np.array(changes["nodes"], dtype=float)
    before = geometry.coordinates.reshape(nodes.shape)
    moves = [(old, new) for old, new in zip(before, nodes, strict=True) if np.any(old != new)]

    def moved(place: object) -> object:
        for old, new in moves:
            if np.array_equal(old, np.asarray(place)):
                return new.tolist()
        return place

    def carried(item: Record) -> Record:
        if isinstance(geometry, Network) and moves:
            on_member = _on_moved_member(geometry, nodes, item)
            if on_member is not item:
                return on_member  # even if it lands where the node has been
        elif has_stretch(item) and item.over is not None:
            return item.replace(over=[moved(end) for end in item.over])
        place = getattr(item, "at", None)
        return item if place is None else item.replace(at=moved(place))

    lists: Changes = {}
    for name, items in placed_items(model).items():
        changed = cast(Sequence[Record], changes.get(name, items))
        lists[name] = [carried(item) for item in changed]
    if model.ties and isinstance(geometry, Axis | Network):
        lists["ties"] = [tie._moved(lambda end: nodes[geometry.nodes_under(end)[0]].tolist()) for tie in model.ties]
    return changes | lists


def _on_moved_member(network: Network, nodes: Array, item: Record) -> Record:
    """Return a load between two nodes at the same share of its member's length."""
    if has_stretch(item):
        if item.over is None:
            return item
        element = network.element(item.element, item)
        start, end = nodes[network.elements[element]]
        stretch = np.linalg.norm(end - start) / network.lengths[element]
        return item.replace(over=(stretch * np.array(item.over)).tolist())
    if not isinstance(item, Load) or getattr(item, "at", None) is None or len(network.find(item)):
        return item
    position = network.position(item)
    element = int(np.searchsorted(network.starts, position)) - 1
    share = (position - network.starts[element]) / network.lengths[element]
    start, end = nodes[network.elements[element]]
    return item.replace(at=(start + share * (end - start)).tolist())


def without_idle_nodes(before: Model, after: Model) -> Model:
    """Return a model along x without the inner nodes that a support or the like has left, unless needed."""
    for x in _occupied(before) - _occupied(after):
        found = np.flatnonzero(_axis(after).nodes[1:-1] == x)
        if len(found) == 0:
            continue
        node = int(found[0]) + 1
        if _is_idle(after, node):
            after = _without_node(after, node)
    return after


def _axis(model: Model) -> Axis:
    axis = model.problem.geometry
    assert isinstance(axis, Axis)
    return axis


def _occupied(model: Model) -> set[float]:
    axis = _axis(model)
    items = [item for name, items in placed_items(model).items() if name != "loads" for item in items]
    at_points = [item for item in items if not has_stretch(item)]
    return {float(axis.nodes[node]) for item in at_points for node in axis.find(item)}


def _is_idle(model: Model, node: int) -> bool:
    """Tell whether the two elements at a node are alike, and nothing names the node or one of them by its number."""
    if model.ties:  # which may name this node, or later ones by their numbers
        return False
    number = node + model.numbered_from
    for items in placed_items(model).values():
        for item in items:
            if getattr(item, "node", None) == number or getattr(item, "element", None) in (number - 1, number):
                return False
            for name in getattr(item, "by_element", ()):
                values = getattr(item, name)
                if checks.is_list(values) and values[node - 1] != values[node]:
                    return False
    parameters = getattr(model, "parameters", None) or {}
    if any(map(checks.is_list, parameters.values())):
        return False
    sides = inherited(model, np.array([node - 1, node]), _axis(model).element_count)
    return all(np.array_equal(*np.asarray(pair)) for pair in sides.values())


def _without_node(model: Model, node: int) -> Model:
    axis = _axis(model)
    kept = np.delete(np.arange(axis.element_count), node)
    changes = inherited(model, kept, axis.element_count)
    for name, items in placed_items(model).items():
        shortened = [handed_down(item, kept, axis.element_count) for item in items]
        changes[name] = [_renumbered(item, node + axis.first) for item in shortened]
    return model.replace(nodes=np.delete(axis.nodes, node), **changes)


def _renumbered(item: Record, removed: int) -> Record:
    """Return a support, a load or the like once the node with this number has gone."""
    changes = {}
    for key in "node", "element":
        number = getattr(item, key, None)
        if number is not None and number > removed:
            changes[key] = number - 1
    return item.replace(**changes)
