"""The entries of a model file: its supports, hinges, masses, ties, loads and conditions, and the ends of an equation.

A new list needs its key in `schema.LISTS`, and in `READERS` a function that reads one entry.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

from ..common import checks
from ..common.record import Record
from ..core import ModelError, listing
from ..inputs.ends import Mixed, Slope, Value
from ..inputs.hinges import Hinge
from ..inputs.masses import Mass
from ..inputs.supports import Support
from ..inputs.ties import Tie
from . import schema
from .keys import Keys, checked, word

MOST_ITEMS = 5_000  # in each list

Made = TypeVar("Made", bound=Record)
Reader = Callable[[object, str, Keys], list[Record]]  # from an entry, its name in messages, and the model's keys


def items_of(key: str, model: Keys) -> list[Record]:
    """Return what one of a model's lists holds."""
    listed = model[key]
    entries = listed if isinstance(listed, list) else [listed]
    if len(entries) > MOST_ITEMS:
        raise ModelError(
            f"There are {len(entries):,} {key}, and the limit is {MOST_ITEMS:,}. Name a group or a stretch instead."
        )
    items = []
    for i, entry in enumerate(entries):
        items += READERS[key](entry, f"{key}[{i}]", model)
    return items


def end_condition(entry: object, where: str) -> Record:
    table = checked(entry, ["value", "slope", "alpha", "beta"], where)
    if table.keys() == {"alpha", "beta", "value"}:
        return made(Mixed, table)
    if table.keys() == {"value"}:
        return made(Value, table)
    if table.keys() == {"slope"}:
        return made(Slope, {"value": table["slope"]})
    raise ModelError(f"{where} must give a value, or a slope, or alpha, beta and value together.")


def made(kind: type[Made], arguments: Mapping[str, object]) -> Made:
    """Return a record from arguments of any type, which it checks itself."""
    return kind(**arguments)


def _placed(entry: object, known: Sequence[str], where: str, model: Keys) -> Keys:
    table = checked(entry, known, where)
    if "at" in table and not isinstance(table["at"], list) and _has_points(model):
        raise ModelError(f"at in {where} is one number. Give a point, as in at = [1, 2], or a node, as in node = 3.")
    _check_lists_by_element(table, where)
    return table


def _has_points(model: Keys) -> bool:
    if model["kind"] in schema.CONDITIONS:
        return "mesh" in model or "elements" in model
    return model["kind"] in schema.WITH_POINTS


def _check_lists_by_element(table: Keys, where: str) -> None:
    """Beside a place, two numbers look like the [start, end] of qx and qy, and would be read as something else."""
    if table.keys().isdisjoint(["element", "from", "to"]):
        return
    for key in schema.BY_ELEMENT:
        values = table.get(key)
        if isinstance(values, list) and len(values) == 2:
            raise ModelError(
                f"A list of {key} has one value for each element, and is no start and end. "
                f"In {where}, give one number, or leave the place out."
            )


def _support(entry: object, where: str, model: Keys) -> list[Record]:
    table = _placed(entry, ["type", *schema.arguments(Support)], where, model)
    if "type" not in table:
        return [made(Support, table)]
    kind = checks.option(table.pop("type"), f"type in {where}", list(schema.SUPPORTS))
    return [made(schema.SUPPORTS[kind], table)]


def _hinge(entry: object, where: str, model: Keys) -> list[Record]:
    return [made(Hinge, _placed(entry, schema.arguments(Hinge), where, model))]


def _mass(entry: object, where: str, model: Keys) -> list[Record]:
    table = _placed(entry, schema.arguments(Mass), where, model)
    if "m" not in table:
        raise ModelError(f"{where} has no size. Give its mass, as in m = 2.5.")
    return [made(Mass, table)]


def _tie(entry: object, where: str, model: Keys) -> list[Record]:
    table = checked(entry, ["terms", "value", "type", "nodes", "at", "on", "directions"], where)
    if "terms" in table:
        table = checked(table, ["terms", "value"], where)
        terms = table["terms"] if isinstance(table["terms"], list) else [table["terms"]]
        keys = ["node", "at", *schema.DIRECTIONS]
        table["terms"] = [_placed(term, keys, f"terms[{i}] of {where}", model) for i, term in enumerate(terms)]
        return [made(Tie, table)]
    if "type" not in table or "value" in table:
        example = "terms = [{node = 3, ux = 1}, {node = 1, ux = -2}]"
        raise ModelError(f'{where} needs {example}, or else type = "equal" or "rigid" with nodes and no value.')
    kind = schema.TIES[checks.option(table.pop("type"), f"type in {where}", list(schema.TIES))]
    directions = table.get("directions")
    if isinstance(directions, list):
        table["directions"] = [_direction(name) for name in directions]
    elif directions is not None:
        table["directions"] = _direction(directions)
    return [made(kind, table)]


def _direction(typed: object) -> object:
    """Return the name of a direction as we spell it."""
    return next((name for name in schema.DIRECTIONS if word(name) == word(typed)), typed)


def _loads(entry: object, where: str, model: Keys) -> list[Record]:
    """Return a load of each kind whose size the entry gives."""
    table = _placed(entry, schema.LOAD_KEYS, where, model)
    place = {key: value for key, value in table.items() if key not in schema.LOAD_SIZES}
    acts = any(table.get(key) for key in schema.LOAD_SIZES)
    loads = []
    for kind, keys in schema.LOADS.items():
        size = {key: table[key] for key in keys.sizes if key in table}
        if not size:
            continue
        if acts and not any(size.values()):
            continue  # fx = 0 beside a distributed load
        everywhere = model["kind"] == "plate" and "pressure" in size and not place
        if not everywhere:
            _check_place(place, keys.places, next(iter(size)), where)
        if "pressure" in size:
            size["p"] = size.pop("pressure")
        loads.append(made(kind, size | _with_stretch(place, where, model)))
    if not loads:
        raise ModelError(f"{where} has no size. Give one, such as fy = -10 or qy = -2.")
    return loads


def _conditions(entry: object, where: str, model: Keys) -> list[Record]:
    """Return a condition of each kind whose size the entry gives."""
    kinds = schema.CONDITIONS[str(model["kind"])]
    sizes = [key for keys in kinds.values() for key in keys.sizes]
    places = dict.fromkeys(key for keys in kinds.values() for key in keys.places)
    table = _placed(entry, [*sizes, *places], where, model)
    _check_sizes(table, sizes, where)
    place = {key: value for key, value in table.items() if key in places}
    conditions = []
    for kind, keys in kinds.items():
        size = {key: table[key] for key in keys.sizes if key in table}
        if size:
            _check_place(place, keys.places, keys.sizes[0], where)
            conditions.append(made(kind, size | _with_stretch(place, where, model)))
    return conditions


def _check_sizes(condition: Keys, sizes: list[str], where: str) -> None:
    given = [key for key in sizes if key in condition]
    if not given:
        raise ModelError(f"{where} has no size. The sizes here are {listing(sizes)}.")
    if ("h" in given) != ("ambient" in given):
        raise ModelError(f"{where} needs both the film coefficient h and the ambient temperature, for convection.")
    if given[0] in ("T", "H") and len(given) > 1:
        raise ModelError(f"{where} gives {listing(given)}. Where {given[0]} is prescribed, give nothing else.")
    for key in [*given, "perimeter"]:
        if isinstance(condition.get(key), list) and key not in schema.BY_ELEMENT:
            raise ModelError(f"{key} in {where} is a list. Give one number, and another entry for each other place.")


def _check_place(place: Keys, allowed: tuple[str, ...], size: str, where: str) -> None:
    foreign = place.keys() - allowed
    missing = allowed == ("on",) and not place
    if foreign or missing:
        takes = f"takes its place from {listing(allowed)}" if allowed else "acts everywhere"
        noun = "load" if where.startswith("loads") else "condition"
        cure = f"Give each kind of {noun} an entry of its own."
        if "on" in foreign and size in ("dT", "source"):
            cure = f"For a group of a mesh, write {size} = {{name = 10}}."
        raise ModelError(f"In {where}, {size} {takes}. {cure}")


def _with_stretch(place: Keys, where: str, model: Keys) -> Keys:
    """Turn from and to into over. Along x, the one that is left out is that end."""
    if "from" not in place and "to" not in place:
        return place
    place = dict(place)
    nodes = model.get("nodes")
    if isinstance(nodes, list) and nodes and not isinstance(nodes[0], list):
        place.setdefault("from", nodes[0])
        place.setdefault("to", nodes[-1])
    if "from" not in place or "to" not in place:
        raise ModelError(f"{where} needs both from and to: distances along its member, or points on a plate.")
    place["over"] = (place.pop("from"), place.pop("to"))
    return place


READERS: dict[str, Reader] = {
    "supports": _support,
    "hinges": _hinge,
    "masses": _mass,
    "ties": _tie,
    "loads": _loads,
    "conditions": _conditions,
}
