"""Ties: equations between the displacements of different places."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY
from typing import NamedTuple, Self

from ..common import checks
from ..common.record import Record
from ..core import ModelError
from .kinds import Group, Number, Point

PLACE_KEYS = ("at", "node")
EXAMPLE = 'Tie([{"node": 3, "ux": 1}, {"node": 1, "ux": -2}]) for u₃ − 2·u₁ = 0'


class End(NamedTuple):
    """One of the places that a `tie` names. In a message it reads as the tie."""

    tie: Record
    at: object = None
    node: object = None
    on: object = None

    def __str__(self) -> str:
        return str(self.tie)


class Tie(Record):
    """A sum of factors times displacements that must equal a `value`.

    Each of the `terms` names a place, by "node" or "at", and gives a factor for any of its directions.
    In a heat model the direction is "T". This lever says that u₃ − 2·u₁ = 0:

    >>> Tie([{"node": 3, "ux": 1}, {"node": 1, "ux": -2}])
    Tie(terms=[{'node': 3, 'ux': 1}, {'node': 1, 'ux': -2}])
    """

    terms: Sequence[Mapping[str, Number | Point]]
    value: Number = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        if isinstance(self.terms, dict):
            self._set(terms=(self.terms,))
        is_a_list = isinstance(self.terms, tuple) and len(self.terms) > 0
        if not is_a_list or not all(isinstance(term, dict) for term in self.terms):
            raise ModelError(f"A Tie needs a list of terms, each with a place and a factor, as in {EXAMPLE}.")

    def _ends(self) -> list[End]:
        return [End(self, term.get("at"), term.get("node")) for term in self.terms]

    def _moved(self, position: Callable[[End], object]) -> Self:
        """Return the same tie with each of its places given as a position."""
        pairs = zip(self._ends(), self.terms, strict=True)
        return self.replace(terms=[{"at": position(end), **factors_of(term)} for end, term in pairs])


class Joining(Record):
    """Several places that move together."""

    at: Sequence[Point] | None = None
    directions: str | Sequence[str] | None = None
    _: KW_ONLY
    nodes: Sequence[int] | None = None
    on: Group | None = None

    def _ends(self) -> list[End]:
        named = [place for place in (self.at, self.nodes, self.on) if place is not None]
        if len(named) == 1 and self.on is not None:
            return [End(self, on=self.on)]
        if len(named) != 1 or not checks.is_list(named[0]) or len(named[0]) < 2:
            raise ModelError(f"{self} must name two places or more. Give a list as at= or nodes=, or in a mesh on=.")
        if self.nodes is None:
            return [End(self, at=place) for place in named[0]]
        return [End(self, node=node) for node in self.nodes]

    def _moved(self, position: Callable[[End], object]) -> Self:
        return self.replace(nodes=None, at=[position(end) for end in self._ends()])


class Equal(Joining):
    """Places that move alike, in some `directions` or else in all.

    The places are a list of positions `at`, or of `nodes`, or in a mesh all the nodes `on` a group or a line.
    Where a position is not one number, a number in `at` is a node.

    >>> Equal([1, 2], "ux")
    Equal(at=[1, 2], directions='ux')
    """


class RigidLink(Joining):
    """Places that move as one rigid body, through a small rotation. They are named as those of `Equal` are.

    Between two nodes that cannot turn, as in a truss or at a hinge, it is a bar that keeps its length.
    With `directions` it holds in these alone: ["ux", "uy", "rz"] is a floor that is rigid in its own plane.

    >>> RigidLink([1, 2])
    RigidLink(at=[1, 2])
    """


AnyTie = Tie | Equal | RigidLink


def factors_of(term: Mapping[str, object]) -> dict[str, object]:
    """Return a term's factors, by the names of their directions."""
    return {key: factor for key, factor in term.items() if key not in PLACE_KEYS}


def ends_of(ties: Sequence[AnyTie]) -> list[End]:
    return [end for tie in ties for end in tie._ends()]
