"""The space frame: members that stretch, twist and bend in two planes. A grid is one that lies flat."""

from collections.abc import Sequence
from dataclasses import KW_ONLY
from typing import ClassVar, Self

import numpy as np

from ..analyses.solution import AnySolution
from ..analyses.space import SpaceProblem
from ..common import checks
from ..common.checks import Check, not_negative, number, positive
from ..common.features import need_numbers
from ..common.record import Converted, Record
from ..core import Array, ModelError
from ..core.limits import within_limit
from ..elements.space import PARALLEL, local_axes, usual_up
from ..inputs.hinges import Hinge
from ..inputs.kinds import Number, Numbers, Rows
from ..inputs.loads import Couple, Distributed, Force
from ..inputs.thermal import LackOfFit, TemperatureChange
from ..meshing.network import Network
from ..physics.loading import LineLoading
from ..physics.space_hinging import SpaceHinging
from ..physics.space_members import members_in_space
from ..physics.supporting import constrain
from ..results.space import SpaceFrameResult
from . import networks
from .model import built_once, inherited
from .structure import Structure


class SpaceFrame(Structure):
    """Members between `nodes` [x, y, z]. Give `E`, `G`, `A`, `Iy`, `Iz` and `J`, or `EA`, `EIy`, `EIz` and `GJ`.

    A member's x runs from its first node, and its y points as nearly `up` as it can: one vector, or one per element.
    Without `up` that is the global y, and an upright member has the y of a plane frame: −x if it rises, else x.
    `Iz` resists a load along the member's y, as the I of a plane frame does, and `Iy` one along its z.

    A `Hinge` is a ball joint, unless it turns only `about` some of the member's axes.

    >>> from fem_lessons import Fixed, Force
    >>> nodes = [[0, 0, 0], [3, 0, 0], [3, 0, 2]]
    >>> bent = SpaceFrame(nodes, [[0, 1], [1, 2]], EA=1e6, EIy=2e3, EIz=2e3, GJ=1e3, supports=[Fixed(0)], loads=[Force(fy=-5, at=2)])
    >>> bent.solve().forces.Mx[0].round(6)
    array([10., 10.])
    """

    nodes: Converted[Rows, Array]
    elements: Converted[Rows, Array]
    _: KW_ONLY
    E: Number | Numbers | None = None
    G: Number | Numbers | None = None
    A: Number | Numbers | None = None
    Iy: Number | Numbers | None = None
    Iz: Number | Numbers | None = None
    J: Number | Numbers | None = None
    EA: Number | Numbers | None = None
    EIy: Number | Numbers | None = None
    EIz: Number | Numbers | None = None
    GJ: Number | Numbers | None = None
    up: Numbers | Rows | None = None
    rho: Number | Numbers | None = None
    rhoA: Number | Numbers | None = None
    alpha: Number | Numbers | None = None
    hinges: Sequence[Hinge] = ()

    load_kinds = (Force, Couple, Distributed, TemperatureChange, LackOfFit)
    by_element: ClassVar[dict[str, Check]] = {
        **dict.fromkeys(["E", "G", "A", "Iy", "Iz", "J", "EA", "EIy", "EIz", "GJ"], positive),
        "rho": not_negative,
        "rhoA": not_negative,
        "alpha": number,
    }

    @built_once
    def problem(self) -> SpaceProblem:
        network = Network(self.nodes, self.elements, self.numbered_from, dimensions=[3])
        self._check_section()
        axes = local_axes(network.directions, _up_of(self.up, network))
        hinging = SpaceHinging(self.hinges, self.supports, self.ties, network, axes)
        numbering = hinging.numbering
        loading = LineLoading(self.loads, numbering)
        section = networks.section_of(self, loading)
        elements = members_in_space(section, loading, axes, hinging.released, hinging.own)
        if hinging.spins:
            hinging.check_couples(loading.nodal, elements.matrices()[1])
        constraints = constrain([*self.supports, *hinging.holds], numbering)
        return SpaceProblem(network, numbering, elements, loading, constraints, hinging.stilled)

    def result_of(self, solution: AnySolution) -> SpaceFrameResult:
        return SpaceFrameResult(self, solution)

    def axes(self, element: int) -> Array:
        """Return a member's direction cosines: the rows are its own x, y and z, as unit vectors."""
        return self.problem.elements.axes[self.problem.geometry.element(element)].copy()

    def refined(self, parts: int) -> Self:
        """Return the same model with each element divided into parts, which follow each other. Nodes keep their numbers."""
        need_numbers(self, "refined()")
        parts = checks.whole(parts, "The number of parts", 1)
        network = self.problem.geometry
        count = network.element_count
        within_limit(6 * parts * count)
        nodes, elements = network.divided(parts)
        parents = np.repeat(np.arange(count), parts)
        return self.replace(
            nodes=nodes,
            elements=elements + network.first,
            up=np.array(self.up)[parents] if np.ndim(np.array(self.up)) == 2 else self.up,
            hinges=[networks.hinge_on_parts(hinge, network, parts) for hinge in self.hinges],
            loads=[share for load in self.loads for share in networks.load_on_parts(load, network, parts)],
            **inherited(self, parents, count),
        )

    def _lists(self) -> dict[str, tuple[type[Record], ...]]:
        return super()._lists() | {"hinges": (Hinge,)}

    def _prepare(self) -> None:
        self._set(**networks.spelt_by_number(self))
        self._set(**networks.usual_form(self.problem.geometry))

    def _check_section(self) -> None:
        """Say what the two properties are that a plane frame does without."""
        if self.GJ is None and self.J is None:
            what = "Members in space twist, so they need the torsion constant: Iy + Iz for a round bar or tube"
            raise ModelError(f"J is missing. {what}, and Σ b·t³/3 for an open section. Give G= and J=, or GJ=.")
        if self.GJ is None and self.G is None:
            raise ModelError(
                "G is missing. Twisting needs the shear modulus G = E/(2·(1 + ν)). Give G= and J=, or GJ=."
            )


def _up_of(typed: object, network: Network) -> Array:
    """Return the vector toward which each member's y points."""
    if typed is None:
        return usual_up(network.directions)
    up = checks.array(typed, "up")
    if up.shape not in [(3,), (network.element_count, 3)]:
        raise ModelError("up must be one direction, such as [0, 0, 1], or a list with one for each element.")
    up = np.broadcast_to(up, network.directions.shape)
    aside = np.linalg.norm(np.cross(network.directions, up), axis=1)
    along = aside <= PARALLEL * np.linalg.norm(up, axis=1)
    if along.any():
        element = int(np.argmax(along))
        vector = ", ".join(f"{entry:g}" for entry in up[element])
        fault = "runs along" if up[element].any() else "has no direction for"
        cure = "Give a direction across that member: up may be a list with one for each element."
        raise ModelError(
            f"up = [{vector}] {fault} element {element + network.first}, so it cannot say how its section is turned. {cure}"
        )
    return up
