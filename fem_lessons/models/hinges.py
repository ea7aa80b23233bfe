"""Hinges: an element's end gets a rotation of its own, apart from its node's."""

from collections.abc import Sequence
from dataclasses import KW_ONLY
from functools import cached_property
from typing import Any

import numpy as np

from ..common import Property, Record, inputs
from ..core import Array, ModelError
from .line_model import LineModel
from .loads import Couple, Distributed, Force
from .supports import Support


class Hinge(Record):
    """A joint that carries no moment, `at` a place or on a `node`. With `element`, only that element's end is released.

    >>> Hinge(5)
    Hinge(at=5)
    """

    at: Any = None
    _: KW_ONLY
    node: int | None = None
    element: int | None = None


def _has_krz(support: Support) -> bool:
    return support.krz is not None and inputs.number(support.krz, "krz", support) != 0


class Hinged(LineModel, kw_only=True):
    """What beams and frames share: a bending stiffness, and hinges."""

    EI: Property | None = None
    I: Property | None = None
    hinges: Sequence[Hinge] = ()

    _load_kinds = (Force, Couple, Distributed)

    def __post_init__(self) -> None:
        self._set(hinges=inputs.items(self.hinges, "hinges", (Hinge,)))
        super().__post_init__()

    @property
    def _inner_dofs(self) -> list[str]:
        return ["rz"] * len(self._released)

    @cached_property
    def _dofs(self) -> Array:
        dofs, count = super()._dofs, len(self._directions)
        for number, (element, end) in enumerate(self._released):
            dofs[element, count * (end + 1) - 1] = count * len(self.nodes) + number
        return dofs

    @cached_property
    def _released(self: Any) -> list[tuple[int, int]]:
        """Each (element, end) that needs a new degree of freedom, where the end is 0 or 1."""
        ends: set[tuple[int, int]] = set()
        meeting = {}
        for hinge in self.hinges:
            [node] = self._find(hinge)
            here = meeting[node] = [(element, end) for element, end in np.argwhere(self.elements == node).tolist()]
            if hinge.element is not None:
                element = inputs.index(hinge.element, len(self.elements), "element", hinge)
                if not (here := [pair for pair in here if pair[0] == element]):
                    raise ModelError(f"{hinge}: element {element} does not end there. Name one that does.")
            ends.update(here)
        if not meeting:
            return []
        held = {self._find(s)[0] for s in self.supports if "rz" in s._held(self._directions) or _has_krz(s)}
        turned = {node for load in self.loads if "rz" in self._components(load) for node in self._find(load)}
        for node, here in meeting.items():
            if ends.issuperset(here) and node not in held:
                if len(here) > 1 and node in turned:
                    fault = f"A couple acts on the hinge at node {node}, which would spin as a mechanism."
                    cure = "Say which side carries it: release only the other element, with Hinge(..., element=...)."
                    raise ModelError(f"{fault} {cure}")
                ends.remove(here[0])  # with nothing else on the node's own rotation, the first element keeps it
        return sorted(ends)
