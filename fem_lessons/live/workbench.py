"""Any model as a lab, with sliders on the numbers that the learner names."""

import re
from collections.abc import Callable, Mapping
from itertools import permutations
from typing import Any

import numpy as np

from ..common import checks, places
from ..common.record import Record
from ..common.words import shown
from ..core import ModelError, listing
from ..inputs.loads import Couple, Distributed, Force
from ..models.continuum import Continuum
from ..models.model import Model
from ..models.skeleton import Skeleton
from ..models.straight import Straight
from ..results.members import MemberResult
from ..show.pictures.diagrams import diagrams
from ..show.pictures.fields import field
from ..show.pictures.sketches import deformed
from . import moving, sections
from .controls import Control, slider
from .lab import Lab, lab

Path = list[str | int]
_POSITIVE = {"k", "E", "A", "I", "EA", "EI", "kGA", "rho", "rhoA", "thickness", "kx", "ky", "kz", "krz", "m"}
MOST_LIVE = 3000  # unknowns; a larger model is solved when the slider is let go


def workbench(
    model: Any, *numbers: str | Mapping[str, Control], show: Callable[[Any], Any] | None = None, units: str = ""
) -> Lab:
    """Show a lab for any model, with a slider on each of the named `numbers`.

    A name is written as in Python: "EI", "EI[1]", "nodes[2]", "loads[0].fy", "supports[1].at". "refined" divides the
    elements. For ranges of your own, pass a dictionary from names to sliders. `show` turns a result into the picture.

    On a frame or a truss, "loads[0].at" moves a load along its member, and "loads[0].at[0]" does so by its x.
    "loads[0].over" moves a whole patch. If the model gives E and I, "EI" changes I, as "EA" does A and "rhoA" rho.

    >>> from fem_lessons import Fixed, Force, Springs
    >>> spring = Springs([[0, 1]], k=100, supports=[Fixed(0)], loads=[Force(fx=50, at=1)])
    >>> bench = workbench(spring, "k", "loads[0].fx", show=lambda result: f"u = {result.u[1]:g}")
    >>> bench.set(**{"loads[0].fx": 100})
    >>> bench.text
    'u = 1'
    """
    if not isinstance(model, Model) or model._symbolic or not numbers:
        raise ModelError(
            'workbench() takes a model in numbers and what to vary, as in workbench(beam, "EI", "loads[0].fy").'
        )
    named: dict[str, Any] = {}
    for entry in numbers:
        named |= entry if isinstance(entry, Mapping) else {str(entry): None}
    if "refined" in named and not hasattr(model, "refined"):
        raise ModelError("This model has no mesh to refine: its elements are exact as they are.")
    paths = {name: _path(name) for name in named if name != "refined"}
    _check_apart(model, paths)
    tracks = {name: _track(model, name, path) for name, path in paths.items() if _is_point_of_load(model, path)}
    usual = {name: _slider(model, name, path, tracks.get(name)) for name, path in paths.items()}
    usual["refined"] = slider(1, 4 if isinstance(model, Continuum) else 12, 1, "parts of each element")

    def bench(**values: Any) -> Any:
        points = {name: track.point(values[name]) for name, track in tracks.items()}
        changed = _changed(model, paths, values | points)
        result = (changed.refined(values["refined"]) if "refined" in values else changed).solve()
        picture = diagrams if isinstance(result, MemberResult) else field if isinstance(model, Continuum) else deformed
        return show(result) if show else picture(result, units=units)

    return lab(
        continuous=model._size <= MOST_LIVE, **{name: control or usual[name] for name, control in named.items()}
    )(bench)


def _path(name: str) -> Path:
    if not re.fullmatch(r"[A-Za-z]\w*(?:\[-?\d{1,9}\]|\.[A-Za-z]\w*)*", name, re.ASCII):
        raise ModelError(f'{name!r} names no number. Write it as in "EI", "nodes[2]" or "loads[0].fy".')
    return [word or int(index) for word, index in re.findall(r"([A-Za-z]\w*)|\[(-?\d+)\]", name)]


def _check_apart(model: Model, paths: dict[str, Path]) -> None:
    """Refuse two sliders that would pull at one number."""
    for (name, path), (other, other_path) in permutations(paths.items(), 2):
        inside = path == other_path[: len(path)]
        one_load = _is_point_of_load(model, path) and path[:3] == other_path[:3]
        key = str(path[0])
        implied = sections.is_implied(model, key) and other_path[0] in sections.carriers(model, key)
        if inside or one_load or implied:
            raise ModelError(f"{name} and {other} would change the same number. Vary one of them.")


def _is_point_of_load(model: Model, path: Path) -> bool:
    return isinstance(model, Skeleton) and path[0] == "loads" and path[2:3] == ["at"]


def _track(model: Any, name: str, path: Path) -> moving.Track:
    point = _found(model, name, path[:3])
    _found(model, name, path)
    return moving.track_through(model, point, int(path[3]) % 2 if path[3:] else None, name)


def _found(model: Any, name: str, path: Path) -> Any:
    """Return what a path names."""
    value = model
    for step in path:
        try:
            if value is model and sections.is_implied(model, str(step)):
                value = sections.implied(model, str(step)).tolist()
            else:
                value = _part(model, value, step)
        except (LookupError, TypeError):
            held = listing(list(value._given()), 20) if isinstance(value, Record) else shown(value)
            raise ModelError(f"This model has no {name}: look at {step!r}. There, it holds {held}.") from None
    return value


def _part(model: Any, thing: Any, step: str | int) -> Any:
    if isinstance(thing, Distributed) and step == "over" and thing.over is None:
        return moving.reach(model, thing) if isinstance(model, Skeleton) else list(model._span(thing)[:2])
    if isinstance(model, Skeleton) and isinstance(thing, Force | Couple) and step == "at" and thing.node is not None:
        return model.nodes[thing.node].tolist()
    return thing[step] if isinstance(step, int) or isinstance(thing, dict) else vars(thing)[step]


def _slider(model: Any, name: str, path: Path, track: moving.Track | None) -> Control:
    value = _found(model, name, path)
    if track:
        first, last = track.ends
        return _between(first, last, track.number(_found(model, name, path[:3])), name)
    if path[0] == "loads" and path[2:3] == ["over"]:
        first, last = moving.reach(model, model.loads[path[1]])
        if path[3:]:
            return _between(first, last, value, name)
        room = (last - first) - (value[1] - value[0])
        if room <= places.NEAR * (last - first):
            raise ModelError(f'This load covers the whole length, so it cannot move. Vary one end: "{name}[1]".')
        return _between(first, first + room, value[0], name)
    if value is None:
        raise ModelError(f"This model gives no {name}. Give it a value to start from, or vary something else.")
    if checks.is_list(value):
        raise ModelError(f'{name} is a list. Name one of its entries, as in "{name}[0]".')
    value, key = checks.number(value, name), str(next(step for step in reversed(path) if isinstance(step, str)))
    if key == "nu":
        low, high = min(0, value), max(0.49, value)
    elif key == "at" and np.ndim(getattr(model, "nodes", 0)) == 1:
        low, high = model.nodes[[0, -1]]
    elif key == "nodes":
        gaps = np.linalg.norm((model.nodes - model.nodes[path[1]]).reshape(len(model.nodes), -1), axis=1)
        low, high = value + np.array([-0.8, 0.8]) * gaps[gaps > 0].min()
    elif key in ("at", "node", "element", "elements", "on", "order"):
        raise ModelError(f"{name} names a node or an element, so it has no values in between. Vary something else.")
    elif (key in _POSITIVE or "parameters" in path) and value > 0:
        return slider(value / 10, value * 10, value, name, log=True, symbol="")
    else:
        low, high = (-90, 90) if key == "angle" and abs(value) <= 90 else (-2 * abs(value) or -1, 2 * abs(value) or 1)
    return slider(float(low), float(high), value, name, symbol="")


def _between(low: float, high: float, value: float, name: str) -> Control:
    """Return a slider for a place, which round-off may have left a hair outside its range."""
    return slider(float(low), float(high), float(np.clip(value, low, high)), name, symbol="")


def _changed(model: Any, paths: dict[str, Path], values: dict[str, Any]) -> Any:
    """Return the model with the value of each slider in its place."""
    changes: dict[str, Any] = {}
    for name, path in paths.items():
        key = str(path[0])
        steps = path[1:3] if _is_point_of_load(model, path) else path[1:]
        if not sections.is_implied(model, key):
            changes[key] = _with(model, changes.get(key, getattr(model, key)), steps, values[name])
    if any("over" in path for path in paths.values()):
        changes["loads"] = moving.with_rising_stretches(changes["loads"])
    if "nodes" in changes:
        changes = moving.carried_by_nodes(model, changes)
    # The properties go first, since a support that moves may renumber the elements.
    properties = {key: changes.pop(key) for key in sections.ORDER if key in changes}
    changed = model.replace(**properties) if properties else model
    changed = _with_implied(changed, paths, values)
    if changes:
        changed = changed.replace(**changes)
    return moving.without_idle_nodes(model, changed) if isinstance(model, Straight) else changed


def _with_implied(model: Any, paths: dict[str, Path], values: dict[str, Any]) -> Any:
    """Return the model with the sliders' values for properties that it does not give, such as EI beside E and I."""
    for key in sections.ORDER:
        names = [name for name, path in paths.items() if path[0] == key]
        if names and sections.is_implied(model, key):
            numbers = sections.implied(model, key).tolist()
            for name in names:
                numbers = _with(model, numbers, paths[name][1:], values[name])
            model = sections.with_implied(model, key, np.array(numbers))
    return model


def _with(model: Any, thing: Any, path: Path, value: Any) -> Any:
    """Return a copy of a record, list or dictionary with one number inside it changed."""
    if not path:
        return value
    step: Any = path[0]
    part = _part(model, thing, step)
    if path == ["over"]:
        return thing.replace(over=[value, value + (part[1] - part[0])], **_given_up(model, step))
    new = _with(model, part, path[1:], value)
    if isinstance(thing, Record):
        return thing.replace(**{step: new}, **_given_up(model, step))
    copy = dict(thing) if isinstance(thing, dict) else list(thing)
    copy[step] = new
    return copy


def _given_up(model: Model, key: str) -> dict[str, None]:
    """Return the other way to name the place that `key` names, since a load may use only one."""
    if key == "over" and isinstance(model, Straight):
        return {"element": None}
    if key == "at":
        return {"node": None}
    return {}
