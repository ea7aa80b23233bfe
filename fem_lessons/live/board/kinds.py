"""Turning a beam, a truss or a frame into one of the others."""

from dataclasses import replace

from ...core import ModelError
from . import edits, loads
from .plan import Item, Plan, tidy


def as_kind(plan: Plan, kind: str, usual: edits.Section) -> Plan:
    """Return the same drawing as another kind. A stiffness that the members lack is taken from the `usual` section."""
    if kind == plan.kind:
        return plan
    if kind == "truss" and any(item.kind in ("Hinge", "Couple") for item in plan.items):
        raise ModelError("A truss has a pin at every node, so it takes no hinges and no moments. Delete them first.")
    if plan.is_beam:
        plan = replace(plan, items=tuple(piece for item in plan.items for piece in _on_members(plan, item)))
    if kind == "beam":
        plan = _as_beam(plan)
    for product, factor in ("EA", "A"), ("EI", "I"):
        if plan.members and not _has(plan.members[0].section, product, factor):
            plan = edits.with_section(plan, list(range(len(plan.members))), {product: usual[product]})
    return replace(plan, kind=kind)


def _has(section: edits.Section, product: str, factor: str) -> bool:
    return product in section or ("E" in section and factor in section)


def _on_members(plan: Plan, item: Item) -> list[Item]:
    """Return a load along a beam as loads on its members."""
    if not item.along:
        return [item]
    pieces = []
    for member in range(len(plan.members)):
        low, high = plan.ends(member)[:, 0].tolist()
        for piece in loads.piece_of(item, low, high):
            pieces.append(replace(piece, member=member, along=tuple((x - low) / (high - low) for x in piece.along)))
    return pieces[:1] if len(item.along) == 1 else pieces


def _as_beam(plan: Plan) -> Plan:
    if len({y for _, y in plan.nodes}) > 1:
        raise ModelError("A beam lies on one level line, and this drawing does not. Delete the rest first.")
    items = [replace(item, member=None, along=_xs(plan, item)) if item.along else item for item in plan.items]
    nodes = tuple((x, 0.0) for x, _ in plan.nodes)
    beam = edits.in_order(replace(plan, kind="beam", nodes=nodes, items=tuple(items)))
    if [(one.start, one.end) for one in beam.members] != [(node, node + 1) for node in range(len(nodes) - 1)]:
        raise ModelError("The members of a beam follow each other from left to right. Draw them that way first.")
    return beam


def _xs(plan: Plan, item: Item) -> tuple[float, ...]:
    return tuple(tidy(x) for x, _ in plan.points(item))
