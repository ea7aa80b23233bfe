"""From a plan to its model."""

from ...common.record import Record
from ...core import ModelError
from .plan import MODELS, RECORDS, SUPPORTS, Drawable, Item, Plan, tidy

_LISTS = dict.fromkeys(SUPPORTS, "supports") | {"Hinge": "hinges", "Mass": "masses"}  # all else are loads


def model_of(plan: Plan) -> Drawable:
    """Return the model of all that is joined by members."""
    if not plan.members:
        raise ModelError("The board has no member yet. Choose Member, and drag from one point to another.")
    joined = plan.joined_nodes()
    for item in plan.items:
        if item.node is not None and item.node not in joined and item.kind not in SUPPORTS:
            x, y = plan.nodes[item.node]
            raise ModelError(f"No member reaches the {item.kind.lower()} at ({x:g}, {y:g}). Draw one, or delete it.")
    plan = plan.keeping(joined, range(len(plan.members)))
    lists: dict[str, list[Record]] = {}
    for item in plan.items:
        lists.setdefault(_LISTS.get(item.kind, "loads"), []).append(record_of(plan, item))
    arguments = _geometry(plan) | _sections(plan) | lists | {"title": plan.title, "numbered_from": plan.numbered_from}
    return MODELS[plan.kind](**arguments)  # type: ignore[arg-type]


def record_of(plan: Plan, item: Item) -> Record:
    return RECORDS[item.kind](**item.sizes, **_place(plan, item))


def section_names(plan: Plan) -> list[str]:
    """Return the properties that the members have, and that this kind of model takes."""
    section = plan.members[0].section
    names = [name for name in MODELS[plan.kind].by_element if name in section]
    factors = {"beam": ["I"], "truss": ["A"], "frame": ["A", "I"]}[plan.kind]
    if "E" in names and section.keys().isdisjoint(factors):
        names.remove("E")
    return names


def _geometry(plan: Plan) -> dict[str, object]:
    if plan.is_beam:
        return {"nodes": [x for x, _ in plan.nodes]}
    first = plan.numbered_from
    return {"nodes": plan.nodes, "elements": [(one.start + first, one.end + first) for one in plan.members]}


def _sections(plan: Plan) -> dict[str, object]:
    sections: dict[str, object] = {}
    for name in section_names(plan):
        values = [member.section[name] for member in plan.members]
        sections[name] = values[0] if len(set(values)) == 1 else values
    return sections


def _place(plan: Plan, item: Item) -> dict[str, object]:
    place: dict[str, object] = {}
    if item.member is not None and len(item.along) != 1:
        place["element"] = item.member + plan.numbered_from
    if item.node is not None and plan.is_beam:
        place["at"] = plan.nodes[item.node][0]
    elif item.node is not None:
        place["node"] = item.node + plan.numbered_from
    elif len(item.along) == 1:
        [(x, y)] = plan.points(item)
        place["at"] = tidy(x) if plan.is_beam else (tidy(x), tidy(y))
    elif item.member is not None and item.along != (0, 1):
        place["over"] = [tidy(share * plan.length(item.member)) for share in item.along]
    elif plan.is_beam and item.along not in ((), (plan.nodes[0][0], plan.nodes[-1][0])):
        place["over"] = item.along
    return place
