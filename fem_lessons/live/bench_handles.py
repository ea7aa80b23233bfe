"""The handles that the workbench hangs on its picture: one for each place, load or settlement that it varies."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ..meshing.axis import Axis
from ..models.model import Model, placed_items
from ..show.pictures.space_stage import InSpace, Stage
from ..show.vocabulary.touch import Handle, Spot
from ..show.vocabulary.views import Picture, flattened
from .paths import Path

_PARTS = {"loads": "load", "supports": "support", "hinges": "hinge", "masses": "mass"}
_GROWS = {"fx": "right", "qx": "right", "ux": "right", "fy": "up", "qy": "up", "uy": "up", "mz": "left"}
_AXES = {kind + letter: axis for kind in "fqum" for axis, letter in enumerate("xyz")}


class _Wish(NamedTuple):
    """The spots on which the handle of a slider may stand, best first."""

    name: str
    spots: list[str]
    along: str | None = None


def handles_for(
    shown: object, first: Model, model: Model, paths: Mapping[str, Path], values: Mapping[str, float]
) -> list[Handle]:
    """Return handles for what is `shown` of a model, into which the sliders' values have turned the `first` one."""
    pictures = [thing for thing in flattened(shown) if isinstance(thing, Picture)]
    panels = [panel for picture in pictures for panel in picture.panels()]
    if any(panel.handles for panel in panels) or any(isinstance(thing, Handle) for thing in flattened(shown)):
        return []  # the learner has hung their own
    sketches = [panel.spots() for panel in panels if panel.spots is not None]

    def place(spot: str) -> Spot | None:
        return next((sketch[spot] for sketch in sketches if spot in sketch), None)

    wishes = [wish for name in paths for wish in _wishes(first, model, name, paths, values)]
    wishes.sort(key=lambda wish: wish.along is not None)  # a place has no other spot to go to, so it chooses first
    handles: dict[str, Handle] = {}
    for wish in wishes:
        drawn = [spot for spot in wish.spots if place(spot) is not None]
        free = [spot for spot in drawn if spot not in handles]
        if wish.along is not None:  # it must not hide another, as it would that of the node under its load
            taken = [place(spot) for spot in handles]
            free = [spot for spot in free if place(spot) not in taken]
        if free:
            handles[free[0]] = Handle((wish.name,), free[0], wish.along)
        elif drawn and wish.along is None and len(handles[drawn[0]].controls) == 1:  # the x and the y of one place
            handles[drawn[0]] = Handle((*handles[drawn[0]].controls, wish.name), drawn[0], None)
    return list(handles.values())


def _wishes(
    first: Model, model: Model, name: str, paths: Mapping[str, Path], values: Mapping[str, float]
) -> Iterator[_Wish]:
    path = paths[name]
    kind = str(path[0])
    if kind == "nodes":
        yield from _wish_of_node(first, model, name, paths, values)
    if kind not in _PARTS or len(path) < 3:
        return
    count = len(placed_items(first)[kind])
    if len(placed_items(model).get(kind, ())) != count:
        return  # one has been split or has shrunk to nothing, so the numbers name others
    part = f"{_PARTS[kind]} {int(path[1]) % count}"
    key = str(path[2])
    if key == "over" and path[4:]:  # the x or y of one end of a line on a plate
        yield _Wish(name, [f"{part} {'end' if int(path[3]) % 2 else 'start'}"])
    elif key == "over" and path[3:]:
        yield _Wish(name, [f"{part} {'start' if _is_lower_end(first, name, paths, values) else 'end'}"])
    elif key in ("at", "over"):
        yield _Wish(name, [part])
    elif key in _AXES and not path[3:] and _is_in_space(model):
        assert isinstance(model, InSpace)
        yield _Wish(name, [f"{part} tail", part], Stage(model).heading(_AXES[key]))
    elif key in _GROWS and not path[3:]:
        yield _Wish(name, [f"{part} tail", part], _GROWS[key])


def _is_in_space(model: Model) -> bool:
    return isinstance(model, InSpace) and model.problem.geometry.in_space


def _is_lower_end(first: Model, name: str, paths: Mapping[str, Path], values: Mapping[str, float]) -> bool:
    """Tell which end of a stretch a slider holds. It may have been moved past the other."""
    path = paths[name]
    end = int(path[3]) % 2
    over = getattr(placed_items(first)["loads"][int(path[1])], "over", None)
    others = [values[other] for other in paths if other != name and paths[other][:3] == path[:3]]
    if others:
        return values[name] < others[0]
    if over is None:
        return end == 0
    return bool(values[name] < over[1 - end])


def _wish_of_node(
    first: Model, model: Model, name: str, paths: Mapping[str, Path], values: Mapping[str, float]
) -> Iterator[_Wish]:
    """Find a node by where it stands, since supports and refinement add nodes and so renumber them."""
    given = np.array(vars(first)["nodes"], dtype=float)
    for other, path in paths.items():
        if path[0] == "nodes":
            given[tuple(int(step) for step in path[1:])] = values[other]
    geometry = model.problem.geometry
    nodes = geometry.nodes if isinstance(geometry, Axis) else geometry.coordinates
    apart = abs(nodes - given[int(paths[name][1])]).reshape(len(nodes), -1).max(axis=1)
    yield _Wish(name, [f"node {int(apart.argmin()) + geometry.first}"])
