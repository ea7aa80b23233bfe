"""What the worked steps say about trusses and frames in space."""

from collections.abc import Iterator, Sequence

import numpy as np

from ....analyses.space import SpaceProblem
from ....core import Array
from ....models.space_frame import SpaceFrame
from ....models.truss import Truss
from ....physics.space_members import PARTS, share
from ....results.result import Result
from ....results.space import SpaceFrameResult, SpaceTrussResult
from ...round_off import RoundOff
from ...tables import tabulate
from ...vocabulary.look import element_colour
from ...vocabulary.numbers import decimal, written
from ...vocabulary.views import Note, Term, View
from ...vocabulary.working import decimals, equation, matrix, prose
from . import thermal
from .frames import TrussWording
from .general import StructuralWording, Wording, Writer, wording

LOCAL = [f"{symbol}′{end}" for end in "ᵢⱼ" for symbol in ("u", "v", "w", "θx", "θy", "θz")]
PART_NAMES = ("Bar", "Shaft", "Beam in x′y′", "Beam in x′z′")


@wording.register(Truss)
def _truss(model: Truss) -> Wording:
    return SpaceTrussWording(model) if model.problem.geometry.in_space else TrussWording(model)


class SpaceTrussWording(TrussWording):
    def formulas(self) -> Iterator[View]:
        yield prose(
            "A bar's direction cosines are n = [Δx, Δy, Δz]/h, from its first node to its second, with "
            "h = √(Δx² + Δy² + Δz²). It feels only its stretch, b·d with b = [−n, n]. So in global axes k = EA/h·bᵀ·b."
        )
        if self.loaded:
            yield prose("What acts along a bar is shared between its two nodes, as on a simply supported span.")
        yield from thermal.formulas(self.problem.elements.along)

    def data(self, element: int) -> str:
        bars = self.problem.elements.along
        EA = bars.EA[bars.line.first[element], 0]
        network = self.problem.geometry
        return (
            f"h = {decimal(network.lengths[element])}, n = {_listed(network.directions[element])}, EA = {written(EA)}"
        )

    def derivation(self, element: int) -> Iterator[View]:
        yield from thermal.load_vector(self.problem.elements.along, element)
        yield equation("b =", matrix(self._b(element)[None]))

    def _b(self, element: int) -> Array:
        n = self.problem.geometry.directions[element]
        return np.concatenate([-n, n]) + 0.0

    def _end_forces(self, result: Result) -> Iterator[View]:
        assert isinstance(result, SpaceTrussResult)
        round_off = RoundOff(result)
        bars = self.problem.elements.along
        first = self.problem.geometry.first
        k, f = bars.matrices()
        forces = round_off.table(result.forces)
        yield Note("Pick each bar's displacements d out of u. Its stretch is b·d, and EA/h times that is its force.")
        if f.any():
            yield Note(
                "At its ends, take off its loads f′ along the bar: −N at the start, and N at the end, is k′·d′ − f′."
            )
        for e in range(self.written_count):
            d = round_off.u[self.problem.numbering.locations[e]]
            row = [decimal(k[e, 0, 0]), "·", matrix(self._b(e)[None]), decimals(d)]
            if f[e].any():
                row += ["−", f"({decimal(f[e, 1])})"]
            name = "N at its end =" if f[e].any() else "N ="
            yield equation(Term(f"Element {e + first}:", element_colour(e)), name, *row, "=", decimal(forces.N[e, 1]))
        yield tabulate(forces)


@wording.register(SpaceFrame)
class SpaceFrameWording(StructuralWording):
    problem: SpaceProblem

    most_elements = 3

    def own_parts(self) -> dict[str, Writer]:
        return {"forces": self._end_forces}

    def rigid_motions(self) -> dict[str, Array]:
        """A hinged end turns with the whole frame too, but its rotations are about the member's own axes."""
        members = self.problem.elements
        has_own = members.own >= 0
        motions = super().rigid_motions()
        for motion in motions.values():
            turned = np.einsum("eij,ej->ei", members.T, motion[self.problem.numbering.locations])
            motion[members.own[has_own]] = turned[has_own]
        return motions

    def formulas(self) -> Iterator[View]:
        yield prose(
            "A member's x′ runs from its first node i to its second j. Then z′ is along x′ × up, and y′ = z′ × x′. "
            "These three unit vectors are the rows of Λ, the direction cosines."
        )
        yield prose(
            "In those axes a member is four things that do not interact: a bar with EA, a shaft with GJ, a beam in the "
            "plane x′y′ with EIz, and a beam in the plane x′z′ with EIy. In the last the slope is −θy′, which changes "
            "some signs. Together they fill the 12 × 12 matrix k′, and the loads f′."
        )
        yield prose("T has Λ four times on its diagonal, and d′ = T·d. So in global axes k = Tᵀ·k′·T and f = Tᵀ·f′.")
        if self.problem.elements.released.any():
            yield prose(
                "A rotation that a hinge releases is about the member's own axis, and does not follow the node. "
                "Its row of T picks the member's own unknown instead."
            )
        yield from thermal.formulas(self.problem.elements.bar)
        yield from thermal.formulas(self.problem.elements.beam_xy)

    def data(self, element: int) -> str:
        members = self.problem.elements
        piece = members.line.first[element]
        rigidities = {
            "EA": members.bar.EA,
            "GJ": members.shaft.EA,
            "EIz": members.beam_xy.EI,
            "EIy": members.beam_xz.EI,
        }
        data = [f"{name} = {written(values[piece, 0])}" for name, values in rigidities.items()]
        return ", ".join([f"h = {decimal(self.problem.geometry.lengths[element])}", *data])

    def derivation(self, element: int) -> Iterator[View]:
        members = self.problem.elements
        yield equation("Λ =", matrix(members.axes[element] + 0.0, ["x′", "y′", "z′"], ["x", "y", "z"]))
        yield from thermal.load_vector(members.bar, element)
        yield from thermal.load_vector(members.beam_xy, element)
        k, f = members.matrices()
        for name, part in zip(PART_NAMES, PARTS, strict=True):
            names = [LOCAL[place] for place in part.places]
            own_f = f[element, part.places]
            load = ["f′ =", matrix(own_f, names)] if own_f.any() else []
            own_k = k[element][np.ix_(part.places, part.places)]
            yield equation(f"{name}: k′ =", matrix(own_k, names, names, factored=True), *load)

    def ties(self, names: Sequence[str]) -> Iterator[View]:
        yield from super().ties(names)
        if len(self.problem.stilled):
            listed = ", ".join(names[dof] for dof in self.problem.stilled[:16])
            more = ", …" if len(self.problem.stilled) > 16 else ""
            yield Note(
                f"The hinges let a joint or a member spin without straining anything. No load drives that, so {listed}"
                f"{more} can be held at 0, like a support that carries nothing."
            )

    def _end_forces(self, result: Result) -> Iterator[View]:
        assert isinstance(result, SpaceFrameResult)
        round_off = RoundOff(result)
        members = self.problem.elements
        first = self.problem.geometry.first
        d, ends = result.local
        k, f = members.matrices()
        moved = _cleaned(d, round_off, "u", "theta")
        forces = _cleaned(ends, round_off, "N", "M")
        yield Note(
            "Pick each element's displacements out of u, and turn them into its own axes: d′ = T·d. "
            "Its end forces are k′·d′ − f′, one part at a time."
        )
        for e in range(self.written_count):
            yield Note(f"Element {e + first}", colour=element_colour(e))
            for name, part in zip(PART_NAMES, PARTS, strict=True):
                at = part.places
                if not moved[e, at].any() and not f[e, at].any():
                    yield Note(f"{name}: it does not move, and carries nothing.")
                    continue
                load = ["−", matrix(f[e, at])] if f[e, at].any() else []
                own_k = matrix(k[e][np.ix_(at, at)], factored=True)
                yield equation(f"{name}:", own_k, decimals(moved[e, at]), *load, "=", decimals(forces[e, at]))
        for member, part in zip(members.members, PARTS, strict=True):
            yield from thermal.taken_off(member, share(d, part), self.written_count, first, round_off)
        yield Note(
            "The bar's end forces are −N and N, and the shaft's −Mx and Mx. "
            "Those of the beams are Vy, −Mz, −Vy, Mz in x′y′, and Vz, My, −Vz, −My in x′z′."
        )
        yield tabulate(round_off.table(result.forces))


def _listed(vector: Array) -> str:
    return f"[{', '.join(map(decimal, vector + 0.0))}]"


def _cleaned(vectors: Array, round_off: RoundOff, moving: str, turning: str) -> Array:
    """Return rows of twelve without round-off, which differs for what moves and for what turns."""
    limits = np.tile(np.repeat([round_off.of(moving), round_off.of(turning)], 3), 2)
    return np.where(abs(vectors) < limits, 0.0, vectors)
