"""The ways to name a place: `at` a position, on a `node`, or `on` a part of a mesh."""

import numbers
from typing import NamedTuple, Protocol, runtime_checkable

from ..common import checks
from ..common.record import Record
from ..common.words import shown
from ..core import Array, ModelError


class Place(NamedTuple):
    key: str  # "at", "node" or "on"
    value: object


@runtime_checkable
class Spanning(Protocol):
    """Something that acts `over` a stretch, or on an `element`, or with neither everywhere."""

    @property
    def over(self) -> object: ...

    @property
    def element(self) -> object: ...


def place_of(item: object, in_a_mesh: bool = False) -> Place:
    """Return the one place that a support, a load or the like names."""
    named = [key for key in ("at", "node", "on") if getattr(item, key, None) is not None]
    if len(named) != 1 or (named == ["on"] and not in_a_mesh):
        raise ModelError(f"{item} must name one place. Give either at= or node=, or in a mesh on=.")
    key = named[0]
    value = getattr(item, key)
    if in_a_mesh and key == "at" and isinstance(value, str | dict):
        raise ModelError(f"{item}: a group or a line of a mesh is named with on=, as in on={shown(value)}.")
    if key == "node":
        checks.number(value, "The node", item)
    return Place(key, value)


def point(value: object, dimension: int, name: str) -> Array:
    if checks.is_list(value):
        at = checks.array(value, name)
        if at.shape == (dimension,):
            return at
    raise ModelError(f"{name} is {shown(value)}. Give a point, as [{', '.join('xyz'[:dimension])}].")


def by_number(item: Record) -> Record:
    """Return a support or load whose `at` is a node's number as one that says so: one place, one spelling."""
    at = getattr(item, "at", None)
    if isinstance(at, numbers.Real) and getattr(item, "node", None) is None:
        return item.replace(at=None, node=at)
    return item


def first_number(numbered_from: object) -> int:
    """Return the number of the first node and of the first element."""
    return checks.whole(numbered_from, "numbered_from", 0, 1)
