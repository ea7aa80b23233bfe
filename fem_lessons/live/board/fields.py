"""The exact numbers of the selected part: showing them, and taking what is typed."""

import math
import re
from dataclasses import replace
from typing import NamedTuple

from ...core import ModelError
from ...show.vocabulary.units import Units
from . import edits
from .building import section_names
from .plan import Item, Part, Plan, Size, both_ends, tidy
from .tools import with_item

_NAMES = {
    "Fixed": "Fixed support",
    "Couple": "Moment",
    "Distributed": "Distributed load",
    "TemperatureChange": "Change of temperature",
    "LackOfFit": "Lack of fit",
}
_OFFERED = {  # besides the numbers that an item has already
    "Force": ["fx", "fy"],
    "Distributed": ["qx", "qy"],
    "Pin": ["uy", "krz"],
    "Roller": ["angle", "uy", "ky"],
    "Fixed": ["uy"],
}
_NOT_FOR = {"beam": ("fx", "qx", "angle"), "truss": ("krz",), "frame": ()}
_OPTIONAL = ("ux", "uy", "rz", "kx", "ky", "krz", "angle")  # an empty field takes these away
_LABELS = {"uy": "settles, uy", "ky": "spring ky", "krz": "spring krz", "angle": "slides at"}
_UNITS = {
    "{L}": ("x", "y", "ux", "uy", "at", "from", "to", "excess"),
    "{F}": ("fx", "fy", "EA"),
    "{F}·{L}": ("mz", "krz"),
    "{F}/{L}": ("qx", "qy", "kx", "ky"),
    "{F}·{L}²": ("EI",),
    "{F}/{L}²": ("E",),
    "{L}²": ("A",),
    "{L}⁴": ("I",),
    "°": ("angle",),
}
LARGEST = 1e30  # products of larger numbers, or of their inverses, would overflow


class Field(NamedTuple):
    name: str
    value: float | None

    def shown(self, units: Units) -> dict[str, str]:
        pattern = next((unit for unit, names in _UNITS.items() if self.name.split()[0] in names), "")
        unit = pattern.format(F=units.force, L=units.length) if units.force or pattern == "°" else ""
        text = "" if self.value is None else f"{self.value:.10g}"
        return {"name": self.name, "label": _LABELS.get(self.name, self.name), "text": text, "unit": unit}


def title_of(plan: Plan, part: Part) -> str:
    what, number = part
    if what == "item":
        return _NAMES.get(plan.items[number].kind, plan.items[number].kind)
    if what == "member":
        return f"Member {number + plan.numbered_from}"
    joined = plan.joined_nodes()
    return f"Node {joined.index(number) + plan.numbered_from}" if number in joined else "Node without a member"


def fields_of(plan: Plan, part: Part) -> list[Field]:
    what, number = part
    if what == "node":
        x, y = plan.nodes[number]
        return [Field("x", x)] if plan.is_beam else [Field("x", x), Field("y", y)]
    if what == "member":
        return [Field(name, plan.members[number].section[name]) for name in section_names(plan)]
    item = plan.items[number]
    if item.kind == "Hinge":
        return [Field("only member", None if item.member is None else item.member + plan.numbered_from)]
    offered = [name for name in _OFFERED.get(item.kind, []) if name not in _NOT_FOR[plan.kind]]
    fields = []
    for name in dict.fromkeys([*offered, *item.sizes]):
        first, last = both_ends(item.sizes.get(name, 0.0))
        fields.append(Field(name, None if name in _OPTIONAL and name not in item.sizes else first))
        if item.kind == "Distributed":
            fields.append(Field(f"{name} at end", None if last == first else last))
    places = ["at"] if len(item.along) == 1 else ["from", "to"]
    return fields + [Field(name, at * _length(plan, item)) for name, at in zip(places, item.along, strict=False)]


def typed(plan: Plan, part: Part, name: str, text: str) -> Plan:
    """Return the plan with what was typed into a field."""
    what, number = part
    may_be_empty = name in _OPTIONAL or name == "only member" or name.endswith(" at end")
    value = None if may_be_empty and not text.strip() else number_in(text, name)
    if what == "item":
        return with_item(plan, number, _changed(plan, plan.items[number], name, value))
    assert value is not None
    if what == "node":
        x, y = plan.nodes[number]
        return edits.with_nodes_moved(plan, {number: (value, y) if name == "x" else (x, value)})
    return edits.with_section(plan, [number], {name: value})


def number_in(text: str, name: str) -> float:
    """Read a number, with a decimal point or a decimal comma. Nothing is evaluated."""
    text = text.strip().replace("−", "-")
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", text):
        raise ModelError(f"{text} can be read in two ways. Type {text.replace(',', '')} or {text.replace(',', '.')}.")
    try:
        value = float(text.replace(",", "."))
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise ModelError(f"{name} needs a number without a unit, such as -2.5 or 2e4.")
    if value and not 1 / LARGEST < abs(value) < LARGEST:
        raise ModelError(
            f"{name} is too {'large' if abs(value) > 1 else 'small'} to compute with. Check its power of ten."
        )
    return value


def _changed(plan: Plan, item: Item, name: str, value: float | None) -> Item:
    if name == "only member":
        return replace(item, member=None if value is None else _member(plan, item, value))
    if name in ("at", "from", "to") and value is not None:
        along = list(item.along)
        along[-1 if name == "to" else 0] = tidy(value / _length(plan, item))
        low, high = (plan.nodes[0][0], plan.nodes[-1][0]) if plan.is_beam else (0, 1)
        slack = 1e-9 * (high - low)  # a length is shown to ten digits
        if along != sorted(set(along)) or along[0] < low - slack or along[-1] > high + slack:
            length = _length(plan, item)
            raise ModelError(f"A load lies between {low * length:g} and {high * length:g}, and starts before it ends.")
        return replace(item, along=tuple(min(max(at, low), high) for at in along))
    sizes: dict[str, Size] = dict(item.sizes)
    key = name.removesuffix(" at end")
    first, last = both_ends(sizes.get(key, 0.0))
    if key != name:
        sizes[key] = first if value is None or value == first else (first, value)
    elif value is None:
        sizes.pop(key, None)
    else:
        sizes[key] = value if last in (first, value) else (value, last)
    return replace(item, sizes=sizes)


def _member(plan: Plan, item: Item, value: float) -> int:
    assert item.node is not None
    numbers = [member + plan.numbered_from for member in plan.members_at(item.node)]
    if value not in numbers:
        raise ModelError(f"The members that end here are {numbers}. Name one, or leave it empty to release all.")
    return int(value) - plan.numbered_from


def _length(plan: Plan, item: Item) -> float:
    return 1.0 if item.member is None else plan.length(item.member)
