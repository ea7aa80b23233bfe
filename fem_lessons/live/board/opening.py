"""From a model, or its file, to a plan. What a plan cannot hold is refused by name."""

from os import PathLike

import numpy as np

from ...common import checks
from ...common.record import Record, given
from ...common.words import shown
from ...core import ModelError
from ...files.reading import load
from ...inputs.hinges import Hinge
from ...inputs.loads import Distributed
from ...inputs.places import Spanning
from ...meshing.geometry import LineGeometry
from ...models.model import Model, placed_items, properties_of
from .plan import MODELS, MOST_MEMBERS, RECORDS, Drawable, Item, Member, Plan, Size

_PLACES = ("at", "node", "over", "element")


def opened(start: object) -> Drawable:
    """Return the model that a board is asked to open."""
    model = load(start) if isinstance(start, str | PathLike) else start
    if not isinstance(model, Drawable) or type(model) not in MODELS.values():
        name = f"a {type(model).__name__}" if isinstance(model, Model) else shown(model)
        raise ModelError(f"The board cannot open {name}. Give it a Beam, a Truss, a Frame, or the name of their file.")
    if model.in_symbols:
        raise ModelError("The board cannot draw a model that holds symbols. Give numbers.")
    if model.ties:
        raise ModelError("The board cannot draw ties, and would lose them. Use workbench().")
    if model.nodes.shape[1:] == (3,):
        raise ModelError("The board draws in one plane, and this truss stands in space. Use workbench().")
    if len(model.elements) > MOST_MEMBERS:
        raise ModelError(
            f"This model has {len(model.elements):,} members, and the board takes {MOST_MEMBERS}. Use workbench()."
        )
    return model


def plan_of(model: Drawable) -> Plan:
    kind = type(model).__name__.lower()
    geometry = model.problem.geometry
    points = np.c_[model.nodes, 0 * model.nodes] if kind == "beam" else model.nodes
    members = [
        Member(start, end, section)
        for (start, end), section in zip(geometry.elements.tolist(), _sections(model), strict=True)
    ]
    records = [record for listed in placed_items(model).values() for record in listed]
    return Plan(
        kind,
        tuple((float(x), float(y)) for x, y in points),
        tuple(members),
        tuple(_item(record, geometry, kind == "beam") for record in records),
        model.title,
        model.numbered_from,
    )


def _sections(model: Drawable) -> list[dict[str, float]]:
    count = len(model.elements)
    sections: list[dict[str, float]] = [{} for _ in range(count)]
    for name, each in properties_of(model).items():
        if each.is_function:
            raise _not_a_number(name, "a function")
        if each.value is not None:
            for section, value in zip(sections, each.by_element(count), strict=True):
                section[name] = float(value)
    return sections


def _item(record: Record, geometry: LineGeometry, on_a_beam: bool) -> Item:
    kind = type(record).__name__
    if RECORDS.get(kind) is not type(record):
        raise ModelError(f"The board cannot draw {record}. Leave it out, and add it to the board's model afterwards.")
    if given(record).keys() & {"qt", "qn", "k"}:
        raise ModelError(f"The board cannot draw {record}: it has no qt, qn or semi-rigid joints. Use workbench().")
    sizes = {name: _size(value, name, record) for name, value in given(record).items() if name not in _PLACES}
    if isinstance(record, Spanning):
        if record.element is None and record.over is None and not isinstance(record, Distributed):
            return Item(kind, sizes)
        span = geometry.span(record)
        places = [span.start, span.end]
    else:
        nodes = geometry.find(record)
        if isinstance(record, Hinge) and record.element is not None:
            return Item(kind, sizes, int(nodes[0]), geometry.element(record.element))
        if len(nodes):
            return Item(kind, sizes, int(nodes[0]))
        places = [geometry.position(record)]
    if on_a_beam:
        return Item(kind, sizes, along=tuple(places))
    member = int(np.searchsorted(geometry.starts, np.mean(places))) - 1
    shares = (np.array(places) - geometry.starts[member]) / geometry.lengths[member]
    return Item(kind, sizes, member=member, along=tuple(shares.round(13).tolist()))


def _size(value: object, name: str, record: Record) -> Size:
    if callable(value):
        raise _not_a_number(f"{name} of {record}", "a function")
    if isinstance(record, Distributed) and checks.is_list(value):
        return checks.number(value[0], name), checks.number(value[1], name)
    try:
        return checks.number(value, name)
    except ModelError:
        raise _not_a_number(f"{name} of {record}", "not one number") from None


def _not_a_number(name: str, what: str) -> ModelError:
    return ModelError(f"{name} is {what}, and the board holds only numbers. Give a number, or use workbench().")
