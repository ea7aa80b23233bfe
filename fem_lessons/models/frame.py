"""The plane frame: members that stretch and bend."""

from collections.abc import Sequence
from dataclasses import KW_ONLY
from typing import ClassVar, Self, Unpack

import numpy as np

from ..analyses import large_rotations, second_order
from ..analyses.links import refuse_links
from ..analyses.nonlinear import NewtonKeywords, NewtonOptions
from ..analyses.problem import Problem
from ..analyses.solution import AnySolution
from ..common import checks
from ..common.checks import Check, not_negative, number, positive
from ..common.features import need_numbers
from ..common.record import Converted, Record
from ..core import Array, ModelError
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
from ..physics.hinging import releases, sprung_ends
from ..physics.joints import joint_springs
from ..physics.loading import LineLoading
from ..physics.numbering import with_releases
from ..physics.pin_ended import BeamsAndBars, check_no_couples, idle_rotations
from ..physics.rotated import Rotated, linear_bars, own_loads
from ..physics.supporting import constrain
from ..results.buckling import Buckling
from ..results.frames import FrameResult
from ..results.nonlinear import NonlinearRun, run_of
from ..results.second_order import SecondOrderResult
from . import networks
from .model import built_once, inherited, properties_of
from .structure import Structure


class Frame(Structure):
    """Members between `nodes` [x, y], joined rigidly except at `hinges`. Give `EA` and `EI`, or `E`, `A` and `I`.

    A member with `EI` = 0 is a pin-ended bar, as in a `Truss`. A `TemperatureChange` needs the expansion per degree, `alpha`.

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
        "EI": not_negative,
        "E": positive,
        "A": positive,
        "I": not_negative,
        "rho": not_negative,
        "rhoA": not_negative,
        "alpha": number,
    }

    @built_once
    def problem(self) -> Problem[Network, Rotated]:
        network = Network(self.nodes, self.elements, self.numbered_from)
        is_bar = self._bars(network)
        bars = set(np.flatnonzero(is_bar).tolist())
        hinged_ends = releases(self.hinges, network, self.supports, self.loads, bars)
        numbering = with_releases(network, [UX, UY, RZ], hinged_ends)
        if bars:
            numbering.idle = idle_rotations(is_bar, numbering, self.supports)
        loading = LineLoading(self.loads, numbering)
        check_no_couples(loading)
        section = networks.section_of(self, loading)
        along, across = own_loads(loading, section, network)
        stretching = linear_bars(section, along)
        family = BeamsAndBars if bars else Bending
        bending = family(section, across, section.product("E", "I"))
        springs = sprung_ends(self.hinges, network, bars)
        joints = joint_springs(springs, numbering) if springs else None
        elements = Rotated(section, stretching, bending, rotation(network.directions, per_node=3), joints=joints)
        return Problem(network, numbering, elements, loading, constrain(self.supports, numbering))

    def result_of(self, solution: AnySolution) -> FrameResult:
        if isinstance(solution, second_order.SecondOrderSolution):
            return SecondOrderResult(self, solution)
        return FrameResult(self, solution)

    def solve_second_order(self) -> SecondOrderResult:
        """Solve (K + K_G)·u = F: equilibrium on the deflected members, while their slopes stay small.

        Compression makes deflections and moments grow, and tension shrinks them. Loads past buckling are refused.
        """
        need_numbers(self, "solve_second_order()")
        refuse_links(self.ties, "a second-order analysis")
        with raised_by(self):
            solution = second_order.solve(self.problem)
            kh = second_order.coarseness(solution)
            if kh.min() < -second_order.COARSE:  # so long an element may hide that it buckles between its nodes
                second_order.check_below_buckling(self.refined(4).buckle().factors)
        second_order.warn_if_coarse(kh, self.numbered_from)
        return SecondOrderResult(self, solution)

    def solve_nonlinear(self, **newton: Unpack[NewtonKeywords]) -> NonlinearRun[FrameResult]:
        """Solve for rotations of any size by Newton's method, with the keywords of `Bar.solve_nonlinear`.

        The material stays elastic, and loads keep their direction, `qt` and `qn` too. N and V act along and across
        the chord of each moved element. Use enough elements for each to bend only a little.
        A load step is taken in parts where it needs them, unless `start`, `modified` or `most_iterations` is given.
        """
        need_numbers(self, "solve_nonlinear()")
        refuse_links(self.ties, "solve_nonlinear()")
        if newton.keys() & {"material", "geometry"}:
            raise ModelError("A Frame always stays elastic and has large rotations. Leave material= and geometry= out.")
        with raised_by(self):
            path = large_rotations.solve(self.problem, NewtonOptions(**newton))
        return run_of(self, path)

    def buckle(self, count: int = 1) -> Buckling[FrameResult]:
        """Return the lowest factors on the loads at which the structure buckles, and the shapes.

        A factor multiplies prescribed displacements too.
        """
        need_numbers(self, "buckle()")
        with raised_by(self):
            return Buckling(self, count)

    def refined(self, parts: int) -> Self:
        """Return the same model with each element divided into parts, which follow each other. Nodes keep their numbers.

        A pin-ended bar stays whole, since a node inside it would be a mechanism.
        """
        need_numbers(self, "refined()")
        parts = checks.whole(parts, "The number of parts", 1)
        network = self.problem.geometry
        count = network.element_count
        within_limit(3 * parts * count)
        counts = np.where(self.problem.elements.bars, 1, parts)
        nodes, elements = network.divided(counts)
        return self.replace(
            nodes=nodes,
            elements=elements + network.first,
            hinges=[networks.hinge_on_parts(hinge, network, counts) for hinge in self.hinges],
            loads=[share for load in self.loads for share in networks.load_on_parts(load, network, counts)],
            **inherited(self, np.repeat(np.arange(count), counts), count),
        )

    def _bars(self, network: Network) -> Array:
        """Mark the members whose EI or I is 0."""
        properties = properties_of(self)
        stiffness = properties["I" if self.EI is None else "EI"]
        if not stiffness.is_given or stiffness.is_function:  # which the section refuses
            return np.zeros(network.element_count, dtype=bool)
        return stiffness.by_element(network.element_count) == 0

    def _lists(self) -> dict[str, tuple[type[Record], ...]]:
        return super()._lists() | {"hinges": (Hinge,)}

    def _prepare(self) -> None:
        self._set(**networks.spelt_by_number(self))
        self._set(**networks.usual_form(self.problem.geometry))
