"""Hinges: an element's end gets a rotation of its own, apart from its node's."""

from collections import defaultdict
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
    if not model.hinges:
        return []
    meeting = defaultdict(list)
    for (element, end), node in np.ndenumerate(model.elements):
        meeting[node].append((element, end))
    ends: set[tuple[int, int]] = set()
    for hinge in model.hinges:
        here = meeting[model._find(hinge)[0]]
        if hinge.element is not None:
            element = inputs.index(hinge.element, len(model.elements), "element", hinge)
            if not (here := [pair for pair in here if pair[0] == element]):
                raise ModelError(f"{hinge}: element {element} does not end there. Name one that does.")
        ends.update(here)
    held = {model._find(s)[0] for s in model.supports if "rz" in s._held(model._directions) or s.krz}
    turned = {node for load in model.loads if getattr(load, "mz", 0) for node in model._find(load)}
    for node, here in meeting.items():
        if ends.issuperset(here) and node not in held:
            if len(here) > 1 and node in turned:
                raise ModelError(
                    f"A couple acts on the hinge at node {node}, which would spin as a mechanism. "
                    "Say which side carries it: release only the other element, with Hinge(..., element=...)."
                )
            ends.remove(here[0])  # with nothing else on the node's own rotation, the first element keeps it
    return sorted(ends)
