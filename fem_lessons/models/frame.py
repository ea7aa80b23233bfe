"""The plane frame: members that stretch and bend."""

from collections.abc import Sequence
from dataclasses import KW_ONLY
from typing import ClassVar, Self

import numpy as np

from ..analyses.problem import Problem
from ..analyses.solution import AnySolution
from ..common import checks
from ..common.checks import Check, not_negative, number, positive
from ..common.features import need_numbers
from ..common.record import Converted, Record
from ..core import Array
from ..core.errors import raised_by
from ..core.limits import within_limit
from ..elements.rotation import rotation
from ..inputs.dofs import RZ, UX, UY
from ..inputs.hinges import Hinge
from ..inputs.kinds import Number, Numbers, Rows
from ..inputs.loads import Couple, Distributed, Force
from ..inputs.thermal import LackOfFit, TemperatureChange
from ..meshing.network import Network
from ..physics.bending import Bending
from ..physics.hinging import releases
from ..physics.loading import LineLoading
from ..physics.numbering import with_releases
from ..physics.rotated import Rotated, linear_bars, own_loads
from ..physics.supporting import constrain
from ..results.buckling import Buckling
from ..results.frames import FrameResult
from . import networks
from .model import built_once, inherited
from .structure import Structure


class Frame(Structure):
    """Members between `nodes` [x, y], joined rigidly except at `hinges`. Give `EA` and `EI`, or `E`, `A` and `I`.

    A `TemperatureChange` needs the expansion per degree, `alpha`.

    >>> from fem_lessons import Fixed, Force
    >>> arm = Frame([[0, 0], [0, 5], [5, 5]], [[0, 1], [1, 2]], EA=2e6, EI=2e4, supports=[Fixed(0)], loads=[Force(fy=-10, at=2)])
    >>> arm.solve().reactions.mz[0].round(6)
    np.float64(50.0)
    """

    nodes: Converted[Rows, Array]
    elements: Converted[Rows, Array]
    _: KW_ONLY
    E: Number | Numbers | None = None
    A: Number | Numbers | None = None
    rho: Number | Numbers | None = None
    rhoA: Number | Numbers | None = None
    EA: Number | Numbers | None = None
    EI: Number | Numbers | None = None
    I: Number | Numbers | None = None
    hinges: Sequence[Hinge] = ()
    alpha: Number | Numbers | None = None

    load_kinds = (Force, Couple, Distributed, TemperatureChange, LackOfFit)
    by_element: ClassVar[dict[str, Check]] = {
        "EA": positive,
        "EI": positive,
        "E": positive,
        "A": positive,
        "I": positive,
        "rho": not_negative,
        "rhoA": not_negative,
        "alpha": number,
    }

    @built_once
    def problem(self) -> Problem[Network, Rotated]:
        network = Network(self.nodes, self.elements, self.numbered_from)
        numbering = with_releases(network, [UX, UY, RZ], releases(self.hinges, network, self.supports, self.loads))
        loading = LineLoading(self.loads, numbering)
        section = networks.section_of(self, loading)
        along, across = own_loads(loading, section, network)
        bars = linear_bars(section, along)
        beams = Bending(section, across, section.product("E", "I"))
        elements = Rotated(section, bars, beams, rotation(network.directions, per_node=3))
        return Problem(network, numbering, elements, loading, constrain(self.supports, numbering))

    def result_of(self, solution: AnySolution) -> FrameResult:
        return FrameResult(self, solution)

    def buckle(self, count: int = 1) -> Buckling[FrameResult]:
        """Return the lowest factors on the loads at which the structure buckles, and the shapes.

        A factor multiplies prescribed displacements too.
        """
        need_numbers(self, "buckle()")
        with raised_by(self):
            return Buckling(self, count)

    def refined(self, parts: int) -> Self:
        """Return the same model with each element divided into parts, which follow each other. Nodes keep their numbers."""
        need_numbers(self, "refined()")
        parts = checks.whole(parts, "The number of parts", 1)
        network = self.problem.geometry
        count = network.element_count
        within_limit(3 * parts * count)
        nodes, elements = network.divided(parts)
        return self.replace(
            nodes=nodes,
            elements=elements + network.first,
            hinges=[networks.hinge_on_parts(hinge, network, parts) for hinge in self.hinges],
            loads=[share for load in self.loads for share in networks.load_on_parts(load, network, parts)],
            **inherited(self, np.repeat(np.arange(count), parts), count),
        )

    def _lists(self) -> dict[str, tuple[type[Record], ...]]:
        return super()._lists() | {"hinges": (Hinge,)}

    def _prepare(self) -> None:
        self._set(**networks.spelt_by_number(self))
        self._set(**networks.usual_form(self.problem.geometry))
