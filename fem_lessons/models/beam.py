"""The Euler–Bernoulli beam: (EI·v″)″ = q."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from ..core import Array, Line
from .hinges import Hinged
from .line_model import Slender
from .member_result import Bent, Comparable
from .members import Bending
from .straight import Straight

HAIR = 2e-4  # of a beam's length: a free element shorter than this leaves fewer than four digits


class BeamResult(Bent, Comparable):
    """The solution of a `Beam`. Its curves are "v", "theta", "V" and "M".

    The methods below take a position x or an array of them, a `method` ("fe" from the curvature, "recovered",
    "smoothed" or "exact"), and the `side` ("left" or "right") to read at a jump.
    """

    _methods: tuple[str, ...] = ("fe", "recovered", "smoothed", "exact")
    _interpolated = ("v", "theta")

    def displacement(self, x: Any, method: str = "fe") -> Any:
        """Return the deflection v at x, upward positive."""
        return self.curve("v", method)(x)


class Beam(Hinged, Straight, Slender):
    """A straight beam, loaded across its axis, with an element between each two `nodes`.

    Give `EI`, or `E` and `I`: each one number, one per element, or a function of x.
    For vibrations add the mass per length `rhoA`, or the density `rho` with `A`, or point `masses`.
    A support, a hinge or a mass between nodes adds a node, and a point load does not.
    Results and `replace` count that node.

    >>> from fem_lessons import Force, Pin, Roller
    >>> beam = Beam([0, 10], EI=1e4, supports=[Pin(0), Roller(10)], loads=[Force(fy=-100, at=3)])
    >>> round(beam.solve().moment(3), 6)
    210.0
    """

    _directions = ("uy", "rz")
    _properties: ClassVar[tuple[str, ...]] = ("EI", "E", "I", "A", "rho", "rhoA")
    _Result = BeamResult

    @cached_property
    def _member(self) -> Bending:
        return Bending(self._line, self._loading("uy"), self._product("E", "I"))

    def _needed_nodes(self) -> Array:
        """A sliver of an element is so stiff that round-off swamps the rest. So a bare node gives way to a new one."""
        nodes = super()._needed_nodes()
        if len(nodes) == len(self.nodes):
            return nodes
        hair = HAIR * (nodes[-1] - nodes[0])
        held = [self._position(item) for item in self.supports if "uy" in item._held(self._directions)]
        taken = [self._position(item) for item in (*self.supports, *self.hinges)] + [nodes[0], nodes[-1]]
        masses = []
        for mass in self.masses:  # where the node cannot give way, the mass does
            x = self._position(mass)
            near = [place for place in taken if abs(place - x) < hair and place not in held]
            masses.append(mass.replace(at=near[0], node=None) if near and near[0] != x else mass)
            taken.append(near[0] if near else x)
        self._set(masses=tuple(masses))
        nodes = super()._needed_nodes()
        for x in np.setdiff1d(nodes, [*self.nodes, *held]):
            crowded = (abs(nodes - x) < hair) & ~np.isin(nodes, taken)
            nodes = nodes[~crowded]
        return nodes

    def _interpolated(self, function: Callable[[Array], Array]) -> Array:
        """Return the u that has the values and the slopes of a function at the nodes."""
        line, u = Line(self.nodes, 12, functions=[function]), np.zeros(self._size)
        slope, start, end = line.curve(line.derivative(function(line.x))), self.nodes[:-1], self.nodes[1:]
        u[self._dofs] = np.stack([function(start), slope(start), function(end), slope(end, "left")], axis=1)
        return u
