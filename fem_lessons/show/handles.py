"""Where the handles of a lab's pictures stand."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..core import ModelError, listing
from .vocabulary.touch import Handle, Spot
from .vocabulary.views import Panel, Picture, View


class Hung(NamedTuple):
    """A handle on a `spot` of one `panel` of one `picture`, both counted from 0."""

    handle: Handle
    picture: int
    panel: int
    spot: Spot


def hung(views: Sequence[View]) -> list[Hung]:
    """Return all handles, with those that name a part of a sketch moved onto it."""
    panels = list(_panels(views))
    found = []
    for picture, number, panel in panels:
        for handle in panel.handles:
            if isinstance(handle.place, Spot):
                found.append(Hung(handle, picture, number, handle.place))
            else:
                found.append(_on_a_sketch(handle, handle.place, [(picture, number, panel), *panels]))
    return found


def _panels(views: Sequence[View]) -> Iterator[tuple[int, int, Panel]]:
    pictures = [view for view in views if isinstance(view, Picture)]
    for picture, view in enumerate(pictures):
        for number, panel in enumerate(view.panels()):
            yield picture, number, panel


def _on_a_sketch(handle: Handle, name: str, panels: Sequence[tuple[int, int, Panel]]) -> Hung:
    known: dict[str, Spot] = {}
    for picture, number, panel in panels:
        if name in panel.parts:
            return Hung(handle, picture, number, panel.parts[name])
        known |= panel.parts
    cure = f"It has {listing([repr(spot) for spot in known], 12)}." if known else "Give the handle an x and a y."
    raise ModelError(f"The picture has no {name!r} for the handle of {listing(handle.controls)}. {cure}")
