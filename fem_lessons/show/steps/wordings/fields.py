"""What the worked steps say about heat, seepage and torsion on a mesh."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ....analyses.conduction import ConductionProblem
from ....analyses.torsion import loops_of
from ....common.table import Table
from ....core import Array, Block, mapping
from ....inputs.conditions import Condition, Flux, PointSource, Source
from ....meshing.region import Batch, Region
from ....models.heat import Heat
from ....models.seepage import Seepage
from ....models.torsion import Torsion
from ....physics.conduction import MeshConduction
from ....results.heat import MeshHeatResult
from ....results.result import Result
from ....results.seepage import SeepageResult
from ....results.torsion import TorsionResult
from ...round_off import RoundOff
from ...tables import tabulate
from ...vocabulary.look import element_colour
from ...vocabulary.numbers import cleaned, decimal, written
from ...vocabulary.views import Note, Term, View
from ...vocabulary.working import decimals, equation, matrix, prose
from ..naming import dof_names
from ..sentences import Symbols
from .conduction import SENTENCES, TITLES, ConductionWording
from .general import Wording, Writer, wording
from .heat_lines import LineHeatWording
from .meshes import MOST_POINTS, alone, cell_and_nodes, point_text


@wording.register
def _heat(model: Heat) -> Wording:
    return LineHeatWording(model) if model.mesh is None else MeshHeatWording(model)


class MeshHeatWording(ConductionWording):
    problem: ConductionProblem[Region, MeshConduction]

    symbols = Symbols(u="T", R="Q")
    most_elements = 4
    material = "D holds the conductivities of Fourier's law, q = −D·∇T."
    law = "the flux is q = −D·B·d"
    flux = "q"

    def own_blocks(self) -> Sequence[Block]:
        return replace(self.problem.elements, terms=()).blocks(self.problem.numbering)

    def formulas(self) -> Iterator[View]:
        region = self.problem.geometry
        t = self._thickness
        yield prose(f"In an element ∇{self.symbols.u} = B·d, where d holds the values at its nodes. {self.material}")
        shown = [alone(region, element) for element in range(self.written_count)]
        if self._is_revolved:
            yield prose("Each element is a ring: x is the radius r, and y the axis. Flows are totals round the ring.")
        if any(_is_triangle(batch) for batch in shown):
            thickness = {"·t": " and thickness t", "·2πr": " with its centroid at the radius r"}.get(t, "")
            yield equation(
                f"A triangle of area A{thickness} has the matrix A{t}·Bᵀ·D·B, with B = 1/(2A) ·",
                matrix([["yⱼ − yₖ", "yₖ − yᵢ", "yᵢ − yⱼ"], ["xₖ − xⱼ", "xᵢ − xₖ", "xⱼ − xᵢ"]]),
            )
            yield prose("Its corners i, j and k run anticlockwise.")
        if not all(_is_triangle(batch) for batch in shown):
            yield prose(
                "At each Gauss point, the Jacobian J = (∂N/∂ξ)·X maps the master element onto the real one, whose "
                "node coordinates are the rows of X. Then B = J⁻¹·∂N/∂ξ, and the matrix is Σ Bᵀ·D·B·dV, "
                f"where dV = w·det J{t} with the Gauss weight w."
            )

    @property
    def _is_revolved(self) -> bool:
        return self.problem.elements.volume.revolved

    @property
    def _thickness(self) -> str:
        """The factor for the thickness in a formula, if the model has one."""
        if self._is_revolved:
            return "·2πr"
        return "·t" if isinstance(self.model, Heat) and self.problem.geometry.dimension == 2 else ""

    def data(self, element: int) -> str:
        return cell_and_nodes(self.problem.geometry, element)

    def derivation(self, element: int) -> Iterator[View]:
        region = self.problem.geometry
        elements = self.problem.elements
        batch = alone(region, element)
        xi, weights = batch.cell.rule()
        B, det = elements.B(batch, xi)
        D = elements.D(batch, xi)[0]
        t = elements.volume.width(batch, xi)[0]
        if _is_triangle(batch):
            area = det[0] @ weights
            thickness = f", {self._thickness[1:]} = {written(t[0])}" if self._thickness else ""
            yield equation(f"A = {written(area)}{thickness}, B =", matrix(cleaned(B[0, 0])), "D =", matrix(D[0]))
            return
        J = mapping.jacobian(batch.cell, region.nodes[batch.nodes], xi)[0]
        dV = det[0] * weights * t
        if len(D) == 1:
            yield equation("D =", matrix(D[0]))
        for p in range(len(xi) if len(xi) <= MOST_POINTS else 1):
            where = f"At {point_text(xi[p], 1)}, w = {written(weights[p])}: J ="
            yield equation(where, matrix(cleaned(J[p])), f"det J = {written(det[0, p])}, dV = {written(dV[p])}")
            own_D = ["D =", matrix(D[p])] if len(D) > 1 else []
            yield equation("B =", matrix(cleaned(B[0, p]), digits=5 if B.shape[3] <= 8 else 3), *own_D)
        if len(xi) > MOST_POINTS:
            yield Note(f"The other {len(xi) - 1} Gauss points follow in the same way.")

    def condition_rule(self, condition: Condition) -> str:
        t = self._thickness
        cells = {batch.cell.name for batch in self.problem.geometry.batches}
        even = not self._is_revolved  # in a ring the outer nodes get more, so the short formulas do not hold
        straight = even and cells <= {"T3", "Q4"}
        if isinstance(condition, Source):
            uniform = f" A uniform one gives s·A{t}/3 to each corner of a triangle." if even and "T3" in cells else ""
            return f"A **source** s per volume adds the vector ∫ Nᵀ·s dV.{uniform}"
        if isinstance(condition, PointSource):
            return "A **point source** goes to F as it stands."
        if isinstance(condition, Flux):
            uniform = f" If uniform, each end of an edge of length L gets the flux times L{t}/2." if straight else ""
            return f"A prescribed **flux** adds the vector ∫ Nᵀ·flux dS over its part of the boundary.{uniform}"
        uniform = f" On an edge of length L these are h·L{t}/6·[[2, 1], [1, 2]] and h·T∞·L{t}/2 at each end."
        return (
            "**Convection** brings in h·(T∞ − T) per area, with the ambient temperature T∞. The part with the unknown "
            f"T adds the matrix ∫ Nᵀ·h·N dS, and the known part the vector ∫ Nᵀ·h·T∞ dS.{uniform if straight else ''}"
        )

    def fluxes(self, result: Result) -> Iterator[View]:
        region = self.problem.geometry
        elements = self.problem.elements
        round_off = RoundOff(result)
        u = round_off.u
        yield Note(
            f"Pick each element's values d out of {self.symbols.u}. Its gradient is B·d, and {self.law}. "
            "Here they are at the centre."
        )
        for element in range(self.written_count):
            batch = alone(region, element)
            centre = batch.cell.nodes.mean(axis=0)[None]
            d = u[batch.nodes[0]]
            B = elements.B(batch, centre)[0][0, 0]
            flux = self.shown_flux(elements.flux(batch, centre, u)[0, 0])
            yield equation(
                Term(f"Element {element + region.first}:", element_colour(element)),
                "d =",
                decimals(d),
                f"∇{self.symbols.u} =",
                decimals(B @ d, size=(abs(B) @ abs(d)).max()),
                f"{self.flux} =",
                decimals(round_off.cleaned("flux", flux)),
            )
        yield Note("Neighbours disagree along their edges. Each node gets the mean of what its elements give there:")
        yield tabulate(round_off.table(_nodal_fluxes(result)))

    def shown_flux(self, flux: Array) -> Array:
        return flux


@wording.register(Seepage)
class SeepageWording(MeshHeatWording):
    titles: Mapping[str, str] = TITLES | {
        "prescribed": "Prescribed heads",
        "solution": "Heads",
        "flows": "Discharges",
        "fluxes": "Velocities in the elements",
        "balance": "Water balance",
    }
    symbols = Symbols(u="H", R="Q")
    sentences = replace(
        SENTENCES,
        striking_out=SENTENCES.striking_out.replace("heat flow", "discharge"),
        all_held=SENTENCES.all_held.replace("temperature", "head"),
        carried_over=SENTENCES.carried_over.replace("temperature", "head"),
        reactions=SENTENCES.reactions.replace("heat", "water"),
        balance=SENTENCES.balance.replace("heat", "water"),
        value="head",
    )
    entering = "water that enters"
    untouched = "A boundary without a condition is impermeable, and adds nothing."
    material = "D holds the permeabilities of Darcy's law, v = −D·∇H."
    law = "Darcy's velocity is v = −D·B·d"
    flux = "v"


@wording.register(Torsion)
class TorsionWording(MeshHeatWording):
    model: Torsion

    titles: Mapping[str, str] = {
        "numbering": TITLES["numbering"],
        "elements": TITLES["elements"],
        "assembly": TITLES["assembly"],
        "prescribed": "The edges",
        "solution": "The stress function",
        "stresses": "Shear stresses",
        "torque": "Torque",
    }
    aliases: Mapping[str, str] = {"supports": "prescribed", "forces": "stresses"}
    symbols = Symbols(u="φ", R="Q")
    sentences = replace(
        SENTENCES,
        element_loads="The element vectors are added in the same way.",
        striking_out=(
            "No shear stress crosses an edge, so φ is level along it. On the outer edge take {listed}. "
            "Each such row of {K}·{u} = {F} + {R} holds an unknown boundary term, so strike it out, with its column."
        ),
        all_held="Every node lies on the outer edge, so φ = 0 everywhere. Use a finer mesh.",
    )
    material = "Here D = I/G, with the shear modulus G. The twist θ per length gives the vector f = ∫ Nᵀ·2θ dA."
    law = "the stresses are τ = [∂φ/∂y, −∂φ/∂x]"
    flux = "τ"

    def own_blocks(self) -> Sequence[Block]:
        return self.problem.blocks

    def added_blocks(self) -> Sequence[Block]:
        return ()

    def own_parts(self) -> dict[str, Writer]:
        return {"stresses": self.fluxes, "torque": self._torque}

    def after_loads(self) -> Iterator[View]:
        names = dof_names(self.model)
        for loop in loops_of(self.problem.geometry):
            if loop.area < 0:
                load = decimal(2 * float(self.model.twist) * -loop.area)
                yield Note(f"A hole of area {decimal(-loop.area)} adds 2θ·area = {load}, at {names[loop.nodes[0]]}.")

    def ties(self, names: Sequence[str]) -> Iterator[View]:
        for loop in loops_of(self.problem.geometry):
            if loop.area < 0:
                tied = [names[node] for node in loop.nodes]
                listed = tied if len(tied) <= 12 else [*tied[:6], "…", tied[-1]]
                yield Note(
                    f"Round a hole φ is level, at a height that is not known: {' = '.join(listed)}. "
                    "These nodes share one unknown, so their columns are added, and so are their rows. "
                    "Their boundary terms add up to zero."
                )

    def reactions(self, result: Result) -> Array:
        """Round a hole the rows hold in their sum alone, so each has a boundary term."""
        system = self.problem.system
        return RoundOff(result).forces(system.K @ result.u - system.F)

    def shown_flux(self, flux: Array) -> Array:
        return float(self.model.G) * np.array([-flux[1], flux[0]])

    def _torque(self, result: Result) -> Iterator[View]:
        assert isinstance(result, TorsionResult)
        twist = written(float(self.model.twist))
        work = decimal(float(result.u @ self.problem.system.F))
        yield Note("The torque is twice the volume under φ, over any holes too. F holds these integrals, times 2θ.")
        yield Note(f"With θ = {twist} and φᵀ·F = {work}, the torque is φᵀ·F/θ = {decimal(result.torque)}.")
        G = written(float(self.model.G))
        yield Note(f"With G = {G}, the torsion constant is J = torque/(G·θ) = {decimal(result.J)}.")


def _is_triangle(batch: Batch) -> bool:
    """Tell whether an element is the triangle of three nodes, whose B is the same everywhere."""
    return batch.cell.name == "T3"


def _nodal_fluxes(result: Result) -> Table:
    if isinstance(result, SeepageResult):
        return result.velocities
    if isinstance(result, TorsionResult):
        return result.stresses
    assert isinstance(result, MeshHeatResult)
    return result.fluxes
