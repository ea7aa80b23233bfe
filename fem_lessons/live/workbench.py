"""Any model as a lab, with sliders on the numbers that the learner names."""

from collections.abc import Callable, Mapping
from functools import singledispatch
from itertools import permutations
from typing import Any, Protocol, runtime_checkable

import numpy as np

from ..common import checks
from ..common.conventions import moments_on, side_called
from ..core import ModelError
from ..core.curve import NEAR
from ..meshing.axis import Axis
from ..meshing.geometry import LineGeometry
from ..meshing.network import Network
from ..meshing.region import Region
from ..models.heat import Heat
from ..models.model import Model, placed_items
from ..models.plate import Plate
from ..results.conduction import MeshConductionResult
from ..results.continuum import ContinuumResult
from ..results.members import MemberResult
from ..results.plate import PlateResult
from ..results.result import Result
from ..results.space import SpaceFrameResult
from ..show.pictures.diagrams import diagrams
from ..show.pictures.fields import field
from ..show.pictures.sketches import deformed
from ..show.pictures.space_diagrams import for_bench
from . import moving, sections
from .bench_handles import handles_for
from .controls import Control, Slider, slider
from .lab import Lab, lab
from .paths import Path, changed, found, is_point_of_load, path_of

_POSITIVE = {
    "k",
    "E",
    "A",
    "I",
    "EA",
    "EI",
    "kGA",
    "rho",
    "rhoA",
    "thickness",
    "kx",
    "ky",
    "kz",
    "krx",
    "kry",
    "krz",
    "m",
}
_POSITIVE |= {"G", "h", "perimeter", "Iy", "Iz", "J", "EIy", "EIz", "GJ"}
_LEVELS = ("T", "ambient", "H")  # of which only the differences matter
_COUNTED = {"at", "node", "element", "elements", "on", "order", "numbered_from"}
MOST_LIVE = 3000  # unknowns; a larger model is solved when the slider is let go


@runtime_checkable
class Refinable(Protocol):
    def refined(self, parts: int) -> Model: ...


@singledispatch
def usual_picture(result: Result, units: str) -> object:
    """Return what the workbench shows of a kind of result, unless it is told otherwise."""
    return deformed(result, units=units)


@usual_picture.register
def _(result: MemberResult, units: str) -> object:
    return diagrams(result, units=units)


@usual_picture.register
def _(result: SpaceFrameResult, units: str) -> object:
    return for_bench(result, units)


@usual_picture.register
def _(result: ContinuumResult | MeshConductionResult | PlateResult, units: str) -> object:
    return field(result, units=units)


def workbench(
    model: Model,
    *numbers: str | Mapping[str, Control],
    show: Callable[[Any], object] | None = None,
    units: str = "",
    moments: str | None = None,
) -> Lab:
    """Show a lab for any model, with a slider on each of the named `numbers`.

    A name is written as in Python: "EI", "EI[1]", "nodes[2]", "loads[0].fy", "supports[1].at", "conditions[0].h",
    or "k['brick']" for a group of a mesh. "refined" divides the elements. For ranges of your own, pass a dictionary
    from names to sliders. `show` turns a result into the picture. `moments` is as in `diagrams`.
    Places, loads and settlements can also be dragged in the picture.
    The indices count from 0, also in a model with `numbered_from=1`.

    On a frame or a truss, "loads[0].at" moves a load along its member, and "loads[0].at[0]" does so by its x.
    "loads[0].over" moves a whole patch. If the model gives E and I, "EI" changes I, as "EA" does A and "rhoA" rho.

    >>> from fem_lessons import Fixed, Force, Springs
    >>> spring = Springs([[0, 1]], k=100, supports=[Fixed(0)], loads=[Force(fx=50, at=1)])
    >>> bench = workbench(spring, "k", "loads[0].fx", show=lambda result: f"u = {result.u[1]:g}")
    >>> bench.set(**{"loads[0].fx": 100})
    >>> bench.text
    'u = 1'
    """
    if not isinstance(model, Model) or model.in_symbols or not numbers:
        raise ModelError(
            'workbench() takes a model in numbers and what to vary, as in workbench(beam, "EI", "loads[0].fy").'
        )
    if moments is not None:
        moments = side_called(moments)
    named: dict[str, Control | None] = {}
    for entry in numbers:
        named.update(entry if isinstance(entry, Mapping) else {str(entry): None})
    if "refined" in named and not isinstance(model, Refinable):
        raise ModelError("This model has no mesh to refine: its elements are exact as they are.")
    paths = {name: path_of(name) for name in named if name != "refined"}
    _check_apart(model, paths)
    tracks = {name: _track(model, name, path) for name, path in paths.items() if is_point_of_load(model, path)}
    usual = {name: _slider(model, name, path, tracks.get(name)) for name, path in paths.items()}
    most_parts = 4 if isinstance(model.problem.geometry, Region) else 12
    usual["refined"] = slider(1, most_parts, 1, "parts of each element")

    def bench(**values: float) -> object:
        points = {name: track.point(values[name]) for name, track in tracks.items()}
        new = changed(model, paths, {**values, **points})
        if "refined" in values and isinstance(new, Refinable):
            new = new.refined(checks.whole(values["refined"], "The number of parts", 1))
        result = new.solve()
        with moments_on(moments):
            shown = show(result) if show else usual_picture(result, units)
        handles = handles_for(shown, model, new, dragged, values)
        return (shown, handles) if handles else shown

    controls = {name: control or usual[name] for name, control in named.items()}
    dragged = {name: path for name, path in paths.items() if isinstance(controls[name], Slider)}
    return lab(continuous=model.problem.numbering.size <= MOST_LIVE, **controls)(bench)


def _check_apart(model: Model, paths: dict[str, Path]) -> None:
    """Refuse two sliders that would pull at one number."""
    for (name, path), (other, other_path) in permutations(paths.items(), 2):
        inside = path == other_path[: len(path)]
        one_load = is_point_of_load(model, path) and path[:3] == other_path[:3]
        key = str(path[0])
        implied = sections.is_implied(model, key) and other_path[0] in sections.carriers(model, key)
        if inside or one_load or implied:
            raise ModelError(f"{name} and {other} would change the same number. Vary one of them.")


def _track(model: Model, name: str, path: Path) -> moving.Track:
    network = model.problem.geometry
    assert isinstance(network, Network)
    point = checks.array(found(model, name, path[:3]), name)
    found(model, name, path)  # which refuses a coordinate that the point lacks
    axis = int(path[3]) % len(point) if path[3:] else None
    return moving.track_through(network, point, axis, name)


def _slider(model: Model, name: str, path: Path, track: moving.Track | None) -> Control:
    value = found(model, name, path)
    if track:
        first, last = track.ends
        point = checks.array(found(model, name, path[:3]), name)
        return _between(first, last, track.number(point), name)
    if path[2:3] == ["over"] and isinstance(model.problem.geometry, LineGeometry) and value is not None:
        return _slider_of_stretch(model, name, path)
    if value is None:
        raise ModelError(f"This model gives no {name}. Give it a value to start from, or vary something else.")
    if isinstance(value, dict) and value:
        entry = f"{name}[{next(iter(value))!r}]"
        raise ModelError(f'{name} has a value for each of several names. Name one, as in "{entry}".')
    if checks.is_list(value):
        raise ModelError(f'{name} is a list. Name one of its entries, as in "{name}[0]".')
    return _slider_of_number(model, name, path, checks.number(value, name))


def _slider_of_stretch(model: Model, name: str, path: Path) -> Control:
    """Return a slider for one end of a load or a source along a length, or for the whole patch."""
    geometry = model.problem.geometry
    load = found(model, name, path[:2])
    assert isinstance(geometry, LineGeometry)
    assert moving.has_stretch(load)
    first, last = moving.reach(geometry, load)
    over = checks.array(found(model, name, path[:3]), name).tolist()
    if path[3:]:
        return _between(first, last, over[int(path[3])], name)
    room = (last - first) - (over[1] - over[0])
    if room <= NEAR * (last - first):
        raise ModelError(f'This covers the whole length, so it cannot move. Vary one end: "{name}[1]".')
    return _between(first, first + room, over[0], name)


def _slider_of_number(model: Model, name: str, path: Path, value: float) -> Control:
    geometry = model.problem.geometry
    key = _quantity(model, path)
    if path[0] == "ties" and path[2] in ("at", "nodes"):
        raise ModelError(f"{name} names a node of a tie, so it has no values in between. Vary something else.")
    if key == "nu":
        return _linear(min(0, value), max(0.49, value), value, name)
    if key == "at" and isinstance(geometry, Axis):
        return _linear(geometry.start, geometry.end, value, name)
    if key == "at" and isinstance(model, Plate) and path[3:]:
        return _slider_in_plan(model, name, path, value)
    if key == "over" and isinstance(model, Plate) and path[4:]:
        return _slider_in_plan(model, name, path, value)
    if key == "nodes":
        node = next(step for step in path if isinstance(step, int))
        gaps = np.linalg.norm(geometry.coordinates - geometry.coordinates[node], axis=1)
        room = 0.8 * gaps[gaps > 0].min()
        return _linear(value - room, value + room, value, name)
    if key in _COUNTED:
        raise ModelError(f"{name} names a node or an element, so it has no values in between. Vary something else.")
    if key in _LEVELS and path[0] == "conditions":
        return _slider_of_level(model, name, value)
    if path[0] == "alpha" and value > 0:
        return _linear(0, 3 * value, value, name)
    if key == "dT" and value == 0:
        return _linear(-50, 50, value, name)
    is_capacity = key == "c" and isinstance(model, Heat)  # an equation's c may have either sign
    if (key in _POSITIVE or is_capacity or "parameters" in path) and value > 0:
        return slider(value / 10, value * 10, value, name, log=True, symbol="")
    if key == "angle" and abs(value) <= 90:
        return _linear(-90, 90, value, name)
    largest = 2 * abs(value) or 1
    return _linear(-largest, largest, value, name)


def _slider_in_plan(plate: Plate, name: str, path: Path, value: float) -> Control:
    """Return a slider for the x or y of a place. A load may stand anywhere, but a column steps from node to node."""
    along = plate.nodes[plate.problem.geometry.used, int(path[-1])]
    low = float(along.min())
    high = float(along.max())
    if path[0] == "loads":
        return _between(low, high, value, name)
    gaps = np.diff(np.sort(along))
    gaps = gaps[gaps > NEAR * (high - low)]
    if np.ptp(gaps) > NEAR * (high - low):
        raise ModelError(f"{name} must stay on a node, and these are not evenly spaced. Vary something else.")
    return slider(low, high, value, name, step=(high - low) / len(gaps), symbol="")


def _quantity(model: Model, path: Path) -> str:
    """Return the argument in which a path ends. The name of a group may follow it."""
    words = [step for step in path if isinstance(step, str)]
    if words[0] in model.by_element:
        return words[0]
    if len(words) > 2 and words[1] in ("dT", "source"):
        return words[1]
    return words[-1]


def _slider_of_level(model: Model, name: str, value: float) -> Control:
    """Return a slider for a temperature or a head, which reaches past all the others in the model."""
    given = [getattr(condition, key, None) for condition in placed_items(model)["conditions"] for key in _LEVELS]
    levels = [float(level) for level in given if level is not None and not callable(level)]
    room = (max(levels) - min(levels)) / 2 or abs(value) or 10
    return _linear(min(levels) - room, max(levels) + room, value, name)


def _linear(low: float, high: float, value: float, name: str) -> Control:
    return slider(float(low), float(high), value, name, symbol="")


def _between(low: float, high: float, value: float, name: str) -> Control:
    """Return a slider for a place, which round-off may have left a hair outside its range."""
    return _linear(low, high, float(np.clip(value, low, high)), name)
