"""Changes to the nodes and members of a plan. Each returns a new plan, or says in a ModelError why it cannot."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ...core import ModelError
from . import loads
from .plan import MOST_MEMBERS, Member, Part, Plan, Point, tidy

Section = Mapping[str, float]
NEAR = 1e-9  # of the drawing's size: closer points are one


def node_at(plan: Plan, point: Point) -> int | None:
    if not plan.nodes:
        return None
    distances = np.linalg.norm(np.subtract(plan.nodes, point), axis=1)
    if distances.min() > NEAR * np.ptp(plan.nodes, axis=0).max():
        return None
    return int(distances.argmin())


def share_of(start: Point, end: Point, point: Point) -> float | None:
    """Return how far along the line from start to end a point lies, or None unless it lies between the two."""
    chord = np.subtract(end, start)
    arm = np.subtract(point, start)
    share = float(arm @ chord / (chord @ chord))
    on_the_line = np.linalg.norm(arm - share * chord) <= NEAR * np.linalg.norm(chord)
    return share if on_the_line and NEAR < share < 1 - NEAR else None


def with_node(plan: Plan, point: Point, usual: Section) -> Plan:
    """Add a node, unless there is one. It divides the members that it lies on, and it lengthens a beam."""
    if node_at(plan, point) is not None:
        return plan
    node = len(plan.nodes)
    if node > 2 * MOST_MEMBERS:
        raise ModelError(f"The board is full: it takes {2 * MOST_MEMBERS} nodes.")
    grown = replace(plan, nodes=(*plan.nodes, point))
    for number, member in enumerate(plan.members):
        share = share_of(plan.nodes[member.start], plan.nodes[member.end], point)
        if share is not None:
            grown = _divided(grown, number, node, share)
    if plan.is_beam and plan.nodes:
        if point < plan.nodes[0]:
            grown = _joined(grown, node, 0, usual)
        if point > plan.nodes[-1]:
            grown = _joined(grown, node - 1, node, usual)
    return in_order(grown)


def with_member(plan: Plan, start: Point, end: Point, usual: Section) -> Plan:
    """Join two points, and with them every node that lies between."""
    plan = with_node(with_node(plan, start, usual), end, usual)
    first = node_at(plan, start)
    last = node_at(plan, end)
    if plan.is_beam or first is None or last is None or first == last:
        return plan
    shares = {node: share_of(start, end, point) for node, point in enumerate(plan.nodes)}
    between = sorted((share, node) for node, share in shares.items() if share is not None)
    for a, b in pairwise([first, *(node for _, node in between), last]):
        plan = _joined(plan, a, b, usual)
    return plan


def with_nodes_moved(plan: Plan, places: Mapping[int, Point]) -> Plan:
    nodes = tuple(places.get(node, point) for node, point in enumerate(plan.nodes))
    nodes = tuple((tidy(x), tidy(y)) if node in places else (x, y) for node, (x, y) in enumerate(nodes))
    if len(set(nodes)) < len(set(plan.nodes)):
        raise ModelError("Another node stands there. To join the two, draw a member.")
    moved = replace(plan, nodes=nodes)
    if not plan.is_beam:
        return moved
    if list(nodes) != sorted(nodes):
        raise ModelError("A node of a beam stays between its neighbours.")
    new_x = {plan.nodes[node][0]: nodes[node][0] for node in places}
    items = [replace(item, along=tuple(new_x.get(x, x) for x in item.along)) for item in plan.items]
    moved = replace(moved, items=tuple(items))
    if loads.within_beam(moved) != moved:
        raise ModelError("That would leave a load off the beam. Move the load first.")
    return moved


def with_section(plan: Plan, members: list[int], changes: Section) -> Plan:
    changed = [
        replace(member, section={**member.section, **changes}) if number in members else member
        for number, member in enumerate(plan.members)
    ]
    return replace(plan, members=tuple(changed))


def without(plan: Plan, part: Part) -> Plan:
    """Delete a part, and what stands on it."""
    what, number = part
    if what == "item":
        return replace(plan, items=plan.items[:number] + plan.items[number + 1 :])
    if plan.is_beam:
        return _beam_without(plan, part)
    if what == "node":
        return _dropping(plan, [number], plan.members_at(number))
    ends = plan.members[number].start, plan.members[number].end
    in_use = {item.node for item in plan.items}
    bare = [node for node in ends if plan.members_at(node) == [number] and node not in in_use]
    return _dropping(plan, bare, [number])


def in_order(plan: Plan) -> Plan:
    """Number a beam from left to right."""
    if not plan.is_beam:
        return plan
    nodes = sorted(range(len(plan.nodes)), key=lambda node: plan.nodes[node])
    members = sorted(range(len(plan.members)), key=lambda member: plan.nodes[plan.members[member].start])
    return plan.keeping(nodes, members)


def _beam_without(plan: Plan, part: Part) -> Plan:
    last = len(plan.nodes) - 1
    node = part.number
    if part.what == "member" and node > 0:
        if node < last - 1:
            raise ModelError("A beam is one piece. Delete a member at its end, or make it a frame.")
        node = last
    if node in (0, last):
        return loads.within_beam(_dropping(plan, [node], plan.members_at(node)))
    members = list(plan.members)
    members[node - 1] = replace(members[node - 1], end=node + 1)  # the member on the left takes the place of both
    items = [replace(item, member=node - 1) if item.member == node else item for item in plan.items]
    return _dropping(replace(plan, members=tuple(members), items=tuple(items)), [node], [node])


def _dropping(plan: Plan, nodes: list[int], members: list[int]) -> Plan:
    return plan.keeping(
        [node for node in range(len(plan.nodes)) if node not in nodes],
        [member for member in range(len(plan.members)) if member not in members],
    )


def _joined(plan: Plan, start: int, end: int, usual: Section) -> Plan:
    """Add a member with the section of the last one, unless these nodes are joined already."""
    if any({member.start, member.end} == {start, end} for member in plan.members):
        return plan
    _check_room(plan)
    section = plan.members[-1].section if plan.members else usual
    return replace(plan, members=(*plan.members, Member(start, end, section)))


def _divided(plan: Plan, number: int, node: int, share: float) -> Plan:
    _check_room(plan)
    member = plan.members[number]
    members = [*plan.members, replace(member, start=node)]
    members[number] = replace(member, end=node)
    items = [piece for item in plan.items for piece in loads.on_halves(plan, item, number, node, share)]
    return replace(plan, members=tuple(members), items=tuple(items))


def _check_room(plan: Plan) -> None:
    if len(plan.members) >= MOST_MEMBERS:
        raise ModelError(f"The board is full: it takes {MOST_MEMBERS} members.")
