"""Names such as "loads[0].fy": reading the number that one names in a model, and changing it.

The indices are Python's, however the model counts its nodes and elements.
"""

import re
from collections.abc import Mapping

import numpy as np

from ..common import checks
from ..common.record import Record, given
from ..common.words import shown
from ..core import ModelError, listing
from ..inputs.loads import Couple, Force
from ..meshing.axis import Axis
from ..meshing.network import Network
from ..models.model import Model
from . import moving, sections

Step = str | int
Path = list[Step]

_WORD = r"([A-Za-z]\w*)"
_INDEX = r"\[(-?\d{1,9})\]"
_QUOTED = r"""\[("[^"]+"|'[^']+')\]"""  # the name of a group, as in k["outer leaf"]


def path_of(name: str) -> Path:
    if not re.fullmatch(rf"{_WORD}(?:{_INDEX}|{_QUOTED}|\.{_WORD})*", name, re.ASCII):
        raise ModelError(f'{name!r} names no number. Write it as in "EI", "nodes[2]" or "loads[0].fy".')
    path: Path = []
    for word, index, quoted in re.findall(f"{_WORD}|{_INDEX}|{_QUOTED}", name):
        if index:
            path.append(int(index))
        else:
            path.append(word or quoted[1:-1])
    return path


def is_point_of_load(model: Model, path: Path) -> bool:
    return isinstance(model.problem.geometry, Network) and path[0] == "loads" and path[2:3] == ["at"]


def found(model: Model, name: str, path: Path) -> object:
    """Return what a path names."""
    value: object = model
    for step in path:
        try:
            if value is model and sections.is_implied(model, str(step)):
                value = sections.implied(model, str(step)).tolist()
            else:
                value = _part(model, value, step)
        except (LookupError, TypeError):
            held = listing(list(given(value)), 20) if isinstance(value, Record) else shown(value)
            raise ModelError(f"This model has no {name}: look at {step!r}. There, it holds {held}.") from None
    return value


def changed(model: Model, paths: dict[str, Path], values: Mapping[str, object]) -> Model:
    """Return the model with the value of each slider in its place."""
    changes: moving.Changes = {}
    for name, path in paths.items():
        key = str(path[0])
        steps = path[1:3] if is_point_of_load(model, path) else path[1:]
        if not sections.is_implied(model, key):
            changes[key] = _with(model, changes.get(key, getattr(model, key)), steps, values[name])
    for key in "loads", "conditions":
        items = changes.get(key)
        if isinstance(items, list) and any("over" in path for path in paths.values()):
            changes[key] = moving.with_rising_stretches(items)
    if "nodes" in changes:
        changes = moving.carried_by_nodes(model, changes)
    # The properties go first, since a support that moves may renumber the elements.
    properties = {key: changes.pop(key) for key in sections.ORDER if key in changes}
    new = model.replace(**properties) if properties else model
    new = _with_implied(new, paths, values)
    if changes:
        new = new.replace(**changes)
    if isinstance(model.problem.geometry, Axis):
        return moving.without_idle_nodes(model, new)
    return new


def _part(model: Model, thing: object, step: Step) -> object:
    """Return what one step of a path names. A load has a stretch or a point, even if it was placed by a number."""
    geometry = model.problem.geometry
    if moving.has_stretch(thing) and step == "over" and thing.over is None:
        if isinstance(geometry, Network):
            return moving.reach(geometry, thing)
        if isinstance(geometry, Axis):
            span = geometry.span(thing)
            return [span.start, span.end]
    if isinstance(geometry, Network) and isinstance(thing, Force | Couple) and step == "at" and thing.node is not None:
        return geometry.nodes[geometry.node(thing.node, thing)].tolist()
    if isinstance(thing, dict):
        return thing[step]
    if isinstance(step, str) and not step.startswith("_"):
        return vars(thing)[step]
    if isinstance(step, int) and checks.is_list(thing):
        return thing[step]
    raise LookupError(step)


def _with_implied(model: Model, paths: dict[str, Path], values: Mapping[str, object]) -> Model:
    """Return the model with the sliders' values for properties that it does not give, such as EI beside E and I."""
    for key in sections.ORDER:
        names = [name for name, path in paths.items() if path[0] == key]
        if names and sections.is_implied(model, key):
            numbers = sections.implied(model, key).tolist()
            for name in names:
                numbers = _with(model, numbers, paths[name][1:], values[name])
            model = sections.with_implied(model, key, np.array(numbers))
    return model


def _with(model: Model, thing: object, path: Path, value: object) -> object:
    """Return a copy of a record, list or dictionary with one number inside it changed."""
    if not path:
        return value
    step = path[0]
    part = _part(model, thing, step)
    if path == ["over"]:  # the whole patch moves
        start, end = checks.array(part, "over").tolist()
        new: object = [value, value + (end - start)]
    else:
        new = _with(model, part, path[1:], value)
    if isinstance(thing, Record):
        return thing.replace(**{str(step): new}, **_given_up(model, step))
    if isinstance(thing, dict):
        return thing | {step: new}
    assert checks.is_list(thing)
    entries = list(thing)
    entries[int(step)] = new
    return entries


def _given_up(model: Model, key: Step) -> dict[str, None]:
    """Return the other way to name the place that `key` names, since a load may use only one."""
    if key == "over" and isinstance(model.problem.geometry, Axis):
        return {"element": None}
    if key == "at":
        return {"node": None}
    return {}
