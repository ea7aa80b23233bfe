"""What the worked steps say about trusses and frames."""

from collections.abc import Iterator, Sequence

from ....analyses.problem import Problem
from ....core import Block, listing
from ....elements.rotation import places_of
from ....meshing.network import Network
from ....models.frame import Frame
from ....physics.bending import Bending
from ....physics.rotated import Rotated
from ....results.frames import NetworkResult
from ....results.result import Result
from ...round_off import RoundOff
from ...tables import tabulate
from ...vocabulary.look import element_colour
from ...vocabulary.numbers import decimal, written
from ...vocabulary.views import Note, Term, View
from ...vocabulary.working import decimals, equation, matrix, prose, tidy
from ..naming import dof_names
from . import thermal
from .general import StructuralWording, Writer, wording


class TrussWording(StructuralWording):
    problem: Problem[Network, Rotated]

    most_elements = 15
    most_written = 18  # nine nodes
    member = "a bar for u, with no stiffness for v"
    signs = "−N at the start and N at the end, along x′"

    @property
    def is_warmed(self) -> bool:
        """Whether the steps speak of α·ΔT, as they do for a lack of fit too."""
        return bool(self.problem.loading.thermal)

    def own_parts(self) -> dict[str, Writer]:
        return {"forces": self._end_forces}

    def formulas(self) -> Iterator[View]:
        yield prose(
            "In its own axes (x′ from its first node to its second, y′ turned 90° anticlockwise) a member is "
            f"{self.member}. That gives k′ and f′. The rotation matrix T turns global displacements into these axes, "
            "d′ = T·d. So in global axes k = Tᵀ·k′·T and f = Tᵀ·f′."
        )
        if self.is_warmed:
            yield prose(
                "A member's angle to the x axis is called φ here, since α is the coefficient of thermal expansion. "
                "T by itself is always the rotation matrix, and ΔT is the change of temperature."
            )
        if any(load.dof.axis is None for load in self.problem.loading.spread):
            yield Note("The loads qt and qn act along x′ and y′, so they go into f′ as they are.")
        yield from thermal.formulas(self.problem.elements.along)
        yield from thermal.formulas(self.problem.elements.across)

    def data(self, element: int) -> str:
        members = self.problem.elements
        c, s = members.T[element, 0, :2]
        piece = members.line.first[element]
        angle = "φ" if self.is_warmed else "α"
        data = [
            f"h = {decimal(self.problem.geometry.lengths[element])}",
            f"cos {angle} = {decimal(c)}",
            f"sin {angle} = {decimal(s)}",
            f"EA = {written(members.along.EA[piece, 0])}",
        ]
        if isinstance(members.across, Bending):
            data.append(f"EI = {written(members.across.EI[piece, 0])}")
        return ", ".join(data)

    def derivation(self, element: int) -> Iterator[View]:
        members = self.problem.elements
        k, f = members.matrices()
        yield from thermal.load_vector(members.along, element)
        yield from thermal.load_vector(members.across, element)
        load = ["f′ =", matrix(f[element])] if f[element].any() else []
        yield equation("k′ =", matrix(k[element], factored=True), *load, "T =", matrix(members.T[element]))

    def _end_forces(self, result: Result) -> Iterator[View]:
        assert isinstance(result, NetworkResult)
        d, ends = result.local
        k, f = self.problem.elements.matrices()
        yield Note(
            "Pick each element's displacements out of u, and turn them into its own axes: d′ = T·d. "
            "Its end forces are k′·d′ − f′."
        )
        size = abs(ends).max()
        if self.problem.loading.thermal:  # members that are free have no forces to judge round-off by
            size = max(size, abs(f).max())
        for e in range(self.written_count):
            load = ["−", matrix(f[e])] if f[e].any() else []
            yield equation(
                Term(f"Element {e + self.problem.geometry.first}:", element_colour(e)),
                matrix(tidy(k[e]), factored=True),
                decimals(d[e], size=abs(d).max()),
                *load,
                "=",
                decimals(ends[e], size=size),
            )
        members = self.problem.elements
        for member, own in zip((members.along, members.across), places_of(d.shape[1]), strict=True):
            yield from thermal.taken_off(
                member, d[:, own], self.written_count, self.problem.geometry.first, RoundOff(result)
            )
        yield Note(f"The end forces are {self.signs}.")
        yield tabulate(RoundOff(result).table(result.forces))


@wording.register(Frame)
class FrameWording(TrussWording):
    most_elements = 12
    most_written = 32  # nine nodes and some hinges
    member = "a bar for u and a beam for v and θ"
    signs = "−N, V, −M at the start and N, −V, M at the end"

    def own_blocks(self) -> Sequence[Block]:
        return self.problem.blocks[:1]

    def added_blocks(self) -> Sequence[Block]:
        return self.problem.blocks[1:]

    def formulas(self) -> Iterator[View]:
        yield from super().formulas()
        if self.problem.elements.bars.any():
            yield Note(
                "A member with EI = 0 is a pin-ended bar, and has the bar's terms alone. "
                "It hands a load across it to its two nodes, as a simply supported beam does."
            )
        joints = self.problem.elements.joints
        if joints is None:
            return
        yield Note("A semi-rigid joint is a spring between the rotation of a node and that of a member's end.")
        names = dof_names(self.model)
        for dofs, k in zip(joints.dofs[: self.most_elements], joints.k, strict=False):
            own = [names[dof] for dof in dofs]
            yield equation("k =", matrix(k, own, own, factored=True))

    def remark_on_assembly(self) -> str:
        return "" if self.problem.elements.joints is None else " The springs of the joints are added in black."

    def ties(self, names: Sequence[str]) -> Iterator[View]:
        yield from super().ties(names)
        idle = [names[dof] for dof in self.problem.numbering.idle]
        if idle:
            yield Note(
                f"A node that only bars reach has no stiffness against turning, and needs none. "
                f"So we set {listing(idle)} to 0, as if held. That takes no moment."
            )
