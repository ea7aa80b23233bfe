"""Any model as a lab, with sliders on the numbers that the learner names."""

import re
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ..common import inputs
from ..common.record import Record
from ..core import ModelError, listing
from ..models.continuum import Continuum
from ..models.member_result import MemberResult
from ..models.model import Model
from ..show.diagrams import diagrams
from ..show.fields import field
from ..show.sketches import deformed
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
    usual = {name: _slider(model, name, path) for name, path in paths.items()}
    usual["refined"] = slider(1, 4 if isinstance(model, Continuum) else 12, 1, "parts of each element")

    def bench(**values: Any) -> Any:
        changes: dict[str, Any] = {}
        for name, path in paths.items():
            key = str(path[0])
            changes[key] = _with(changes.get(key, getattr(model, key)), path[1:], values[name])
        changed = model.replace(**_following(model, changes))
        result = (changed.refined(values["refined"]) if "refined" in values else changed).solve()  # type: ignore[attr-defined]
        picture = diagrams if isinstance(result, MemberResult) else field if isinstance(model, Continuum) else deformed
        return show(result) if show else picture(result, units=units)

    return lab(
        continuous=model._size <= MOST_LIVE, **{name: control or usual[name] for name, control in named.items()}
    )(bench)


def _path(name: str) -> Path:
    if not re.fullmatch(r"[A-Za-z]\w*(?:\[-?\d{1,9}\]|\.[A-Za-z]\w*)*", name, re.ASCII):
        raise ModelError(f'{name!r} names no number. Write it as in "EI", "nodes[2]" or "loads[0].fy".')
    return [word or int(index) for word, index in re.findall(r"([A-Za-z]\w*)|\[(-?\d+)\]", name)]


def _slider(model: Any, name: str, path: Path) -> Control:
    value = model
    for step in path:
        try:
            value = value[step] if isinstance(step, int) or isinstance(value, dict) else vars(value)[step]
        except (LookupError, TypeError):
            held = listing(list(value._given()), 20) if isinstance(value, Record) else inputs.shown(value)
            raise ModelError(f"This model has no {name}: look at {step!r}. There, it holds {held}.") from None
    if inputs.is_list(value):
        raise ModelError(f'{name} is a list. Name one of its entries, as in "{name}[0]".')
    value, key = inputs.number(value, name), str(next(step for step in reversed(path) if isinstance(step, str)))
    if key == "nu":
        low, high = min(0, value), max(0.49, value)
    elif key in ("at", "over") and np.ndim(getattr(model, "nodes", 0)) == 1:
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


def _with(thing: Any, path: Path, value: float) -> Any:
    """Return a copy of a record, list or dictionary with one number inside it changed."""
    if not path:
        return value
    step: Any = path[0]
    if isinstance(thing, Record):
        return thing.replace(**{step: _with(getattr(thing, step), path[1:], value)})
    copy = dict(thing) if isinstance(thing, dict) else list(thing)
    copy[step] = _with(copy[step], path[1:], value)
    return copy


def _following(model: Any, changes: dict[str, Any]) -> dict[str, Any]:
    """Let whatever stands on a node that moves go with it."""
    if "nodes" not in changes:
        return changes
    moves = [(old, new) for old, new in zip(model.nodes, changes["nodes"], strict=True) if np.any(old != new)]

    def moved(place: Any) -> Any:
        return next((new for old, new in moves if np.shape(old) == np.shape(place) and np.all(old == place)), place)

    def carried(item: Any) -> Any:
        if getattr(item, "over", None) is not None and model.nodes.ndim == 1:
            return item.replace(over=tuple(map(moved, item.over)))
        return item if getattr(item, "at", None) is None else item.replace(at=moved(item.at))

    lists = [name for name in ("supports", "hinges", "masses", "loads") if getattr(model, name, ())]
    return changes | {name: [carried(item) for item in changes.get(name, getattr(model, name))] for name in lists}
