"""Hinges: an element's end gets a rotation of its own, apart from its node's."""

from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np

from ..core.errors import ModelError
from . import inputs
from .record import Record


@dataclass(frozen=True, eq=False, repr=False)
class Hinge(Record):
    """A joint that carries no moment, `at` a place or on a `node`. With `element`, only that element's end is released.

    >>> Hinge(5)
    Hinge(at=5)
    """

    at: Any = None
    _: KW_ONLY
    node: int | None = None
    element: int | None = None


def released_ends(model: Any) -> list[tuple[int, int]]:
    """Return each (element, end) that needs a new degree of freedom, where the end is 0 or 1."""
    ends: set[tuple[int, int]] = set()
    for hinge in model.hinges:
        [node] = model._find(hinge)
        meeting = [(int(element), int(end)) for element, end in np.argwhere(model.elements == node)]
        if hinge.element is not None:
            element = inputs.index(hinge.element, len(model.elements), "element", hinge)
            if not (meeting := [pair for pair in meeting if pair[0] == element]):
                raise ModelError(f"{hinge}: element {element} does not end there. Name one that does.")
        ends.update(meeting)
    for node in {model.elements[pair] for pair in ends}:
        meeting = [(int(element), int(end)) for element, end in np.argwhere(model.elements == node)]
        here = [item for item in (*model.supports, *model.loads) if hasattr(item, "at") and node in model._find(item)]
        held = any(
            "rz" in (*s._held(model._directions), *filter(s._springs().get, ["rz"]))
            for s in here
            if s in model.supports
        )
        if ends.issuperset(meeting) and not held:
            if len(meeting) > 1 and any(getattr(load, "mz", 0) for load in here):
                raise ModelError(
                    f"A couple acts on the hinge at node {node}, which would spin as a mechanism. "
                    "Say which side carries it: release only the other element, with Hinge(..., element=...)."
                )
            ends.remove(meeting[0])  # with nothing else on the node's own rotation, the first element keeps it
    return sorted(ends)
