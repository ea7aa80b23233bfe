"""Keeping loads where they act, when the members under them are divided or cut short."""

from dataclasses import replace

import numpy as np

from .plan import Item, Plan, Size, tidy


def piece_of(item: Item, low: float, high: float) -> list[Item]:
    """Return the part of a load that lies between two values of `along`, if there is one."""
    if len(item.along) == 1:
        return [item] if low <= item.along[0] <= high else []
    start = max(item.along[0], low)
    end = min(item.along[1], high)
    if (start, end) == item.along:
        return [item]
    whole = item.along[1] - item.along[0]
    if end - start <= 1e-9 * whole:
        return []
    sizes: dict[str, Size] = dict(item.sizes)
    for name, size in item.sizes.items():
        if isinstance(size, tuple):
            first, last = np.interp([start, end], item.along, size)
            sizes[name] = tidy(first), tidy(last)
        elif name == "excess":  # a lack of fit is a length, which the pieces share
            sizes[name] = size * (end - start) / whole
    return [replace(item, sizes=sizes, along=(start, end))]


def on_halves(plan: Plan, item: Item, member: int, node: int, share: float) -> list[Item]:
    """Return what an item becomes when a node divides a member. The second half is the plan's next member."""
    second = len(plan.members)
    if item.member != member:
        return [item]
    if item.node is not None:  # a hinge at one end
        return [replace(item, member=second) if item.node == plan.members[member].end else item]
    if len(item.along) == 1 and abs(item.along[0] - share) < 1e-9:
        return [Item(item.kind, item.sizes, node)]
    return [
        replace(piece, member=half, along=tuple((at - low) / (high - low) for at in piece.along))
        for half, low, high in ((member, 0.0, share), (second, share, 1.0))
        for piece in piece_of(item, low, high)
    ]


def within_beam(plan: Plan) -> Plan:
    """Cut off the loads that reach beyond the ends of a beam."""
    items = []
    for item in plan.items:
        if not item.along:
            items.append(item)
        elif plan.members and (len(item.along) == 1 or item.along[0] < item.along[1]):
            items += piece_of(item, plan.nodes[0][0], plan.nodes[-1][0])
    return replace(plan, items=tuple(items))
