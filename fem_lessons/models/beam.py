"""The Euler–Bernoulli beam: (EI·v″)″ = q."""

from collections.abc import Sequence
from dataclasses import KW_ONLY
from typing import ClassVar, Self

from ..analyses.problem import Problem
from ..analyses.solution import AnySolution
from ..common.checks import Check, not_negative, number, positive
from ..common.record import Converted, Record
from ..core import Array
from ..inputs.dofs import RZ, UY
from ..inputs.hinges import Hinge
from ..inputs.kinds import Numbers, Varying
from ..inputs.loads import Couple, Distributed, Force
from ..inputs.thermal import TemperatureChange
from ..inputs.ties import ends_of
from ..meshing import slivers
from ..meshing.axis import Axis
from ..physics.bending import Bending
from ..physics.free_strain import bent
from ..physics.hinging import releases
from ..physics.loading import LineLoading, MemberLoads
from ..physics.numbering import with_releases
from ..physics.section import Section
from ..physics.supporting import constrain
from ..results.beam import BeamResult
from . import along_x
from .model import built_once, properties_of
from .structure import Structure


class Beam(Structure):
    """A straight beam, loaded across its axis, with an element between each two `nodes`.

    Give `EI`, or `E` and `I`: each one number, one per element, or a function of x.
    For vibrations add the mass per length `rhoA`, or the density `rho` with `A`, or point `masses`.
    A `TemperatureChange` with a gradient needs the expansion per degree, `alpha`.
    A support, a hinge or a mass between nodes adds a node, and a point load does not.
    Results and `replace` count that node.

    >>> from fem_lessons import Force, Pin, Roller
    >>> beam = Beam([0, 10], EI=1e4, supports=[Pin(0), Roller(10)], loads=[Force(fy=-100, at=3)])
    >>> round(beam.solve().moment(3), 6)
    210.0
    """

    nodes: Converted[Numbers, Array]
    _: KW_ONLY
    E: Varying | None = None
    A: Varying | None = None
    rho: Varying | None = None
    rhoA: Varying | None = None
    EI: Varying | None = None
    I: Varying | None = None
    hinges: Sequence[Hinge] = ()
    alpha: Varying | None = None

    load_kinds = (Force, Couple, Distributed, TemperatureChange)
    by_element: ClassVar[dict[str, Check]] = {
        "EI": positive,
        "E": positive,
        "I": positive,
        "A": positive,
        "rho": not_negative,
        "rhoA": not_negative,
        "alpha": number,
    }

    @built_once
    def problem(self) -> Problem[Axis, Bending]:
        axis = along_x.axis_of(self, self.nodes)
        hinged_ends = releases(self.hinges, axis, self.supports, self.loads)
        numbering = with_releases(axis, [UY, RZ], hinged_ends)  # v and θ of each node, and then those ends' own θ
        loading = LineLoading(self.loads, numbering)
        section = Section(properties_of(self), loading)
        loads = bent(loading.inside(section.line, UY), loading, section)
        elements = self._elements(section, loads)
        constraints = constrain(self.supports, numbering)
        return Problem(axis, numbering, elements, loading, constraints)

    def result_of(self, solution: AnySolution) -> BeamResult:
        return BeamResult(self, solution)

    @property
    def elements(self) -> Array:
        """The two nodes of each element."""
        return along_x.elements_between(self.nodes, self.numbered_from)

    def refined(self, parts: int) -> Self:
        """Return the same model with every element divided into equal parts."""
        return along_x.refined(self, parts)

    def _elements(self, section: Section, loads: MemberLoads) -> Bending:
        return Bending(section, loads, section.product("E", "I"))

    def _lists(self) -> dict[str, tuple[type[Record], ...]]:
        return super()._lists() | {"hinges": (Hinge,)}

    def _prepare(self) -> None:
        """Put a node under every support, hinge and mass."""
        axis = along_x.axis_of(self, self.nodes)
        nodes = along_x.with_needed_nodes(self, axis)
        if len(nodes) > len(axis.nodes):
            self._set(masses=slivers.gathered(self.masses, axis, self.supports, self.hinges))
            others = [*self.hinges, *self.masses, *ends_of(self.ties)]
            nodes = slivers.without(along_x.with_needed_nodes(self, axis), axis, self.supports, others)
        self._set(**along_x.on_nodes(self, axis, nodes))
