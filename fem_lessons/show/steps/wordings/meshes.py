"""What the worked steps say about plane and solid models."""

from collections.abc import Iterator

import numpy as np

from ....analyses.problem import Problem
from ....core import Array, mapping
from ....meshing.region import Batch, Region
from ....models.continuum import Continuum
from ....physics.elasticity import Elasticity
from ....results.continuum import ContinuumResult, stress_in
from ....results.result import Result
from ...round_off import RoundOff, stress_scale
from ...tables import tabulate
from ...vocabulary.numbers import cleaned, decimal, written
from ...vocabulary.views import Note, View
from ...vocabulary.working import decimals, equation, matrix, prose
from .general import StructuralWording, Writer, wording

MOST_POINTS = 4  # of an element, that are all written out


@wording.register(Continuum)
class ContinuumWording(StructuralWording):
    problem: Problem[Region, Elasticity]

    most_elements = 3

    def own_parts(self) -> dict[str, Writer]:
        return {"forces": self._stresses}

    def rigid_motions(self) -> dict[str, Array]:
        motions = super().rigid_motions()
        if self.problem.elements.volume.revolved:  # a ring cannot move outward, or roll, without stretching
            return {"forces in y": motions["forces in y"]}
        return motions

    def formulas(self) -> Iterator[View]:
        elements = self.problem.elements
        dV = {"solid": "w·det J", "axisymmetric": "w·det J·2πr"}.get(elements.state, "w·det J·t")
        if elements.volume.revolved:
            yield prose(
                "Each element is a ring: x is the radius r, and y the axis. Its strains are ε = [∂u/∂r, ∂v/∂y, u/r, γ]. "
                "The third is the hoop strain, whose row of B holds N/r under each u. Forces are totals round the "
                "ring, and nodes on the axis are held at u = 0."
            )
        if elements.loading.omega_squared:
            yield prose("The spin pulls outward with b = [ρ·ω²·r, 0] per volume, which gives f = ∫ Nᵀ·b dV.")
        yield prose(
            "At each Gauss point, the Jacobian J = (∂N/∂ξ)·X maps the master element onto the real one, whose node "
            "coordinates are the rows of X. The gradients J⁻¹·∂N/∂ξ fill the matrix B of ε = B·d. "
            f"Then k = Σ Bᵀ·D·B·dV, where dV = {dV} with the Gauss weight w."
        )
        if elements.integration == "mean dilatation":
            yield prose("Here B has all six strains, and its change of volume is then smoothed over the element.")
        if self.problem.loading.thermal:
            yield prose(
                f"If it were free, the body would strain by ε₀ = {self._free_strain}. Only the rest causes stress, "
                "σ = D·(ε − ε₀). The known part moves to the loads, as f₀ = Σ Bᵀ·D·ε₀·dV."
            )

    @property
    def _free_strain(self) -> str:
        elements = self.problem.elements
        if elements.state == "solid" or elements.integration == "mean dilatation":
            return "α·ΔT·[1, 1, 1, 0, 0, 0]"
        if elements.state == "axisymmetric":
            return "α·ΔT·[1, 1, 1, 0]"
        if elements.state == "strain":
            return "(1 + ν)·α·ΔT·[1, 1, 0], since in plane strain it cannot grow in z and is squeezed out sideways"
        return "α·ΔT·[1, 1, 0]"

    def data(self, element: int) -> str:
        return cell_and_nodes(self.problem.geometry, element)

    def derivation(self, element: int) -> Iterator[View]:
        region = self.problem.geometry
        elements = self.problem.elements
        batch = alone(region, element)
        xi, weights, B, dV = elements.gauss_points(batch)
        J = mapping.jacobian(batch.cell, region.nodes[batch.nodes], xi)[0]
        E = elements.volume.values(elements.E, batch, xi)[0, 0]
        nu = elements.volume.values(elements.nu, batch, xi)[0, 0]
        D = elements.D(batch, xi, B.shape[2])[0, 0]
        named = {"solid": "a solid", "axisymmetric": "a body of revolution"}
        state = named.get(elements.state, f"plane {elements.state}")
        yield equation(f"For {state}, E = {written(E)} and ν = {written(nu)}: D =", matrix(D))
        for p in range(len(xi) if len(xi) <= MOST_POINTS else 1):
            where = f"At {point_text(xi[p], 1)}, w = {written(weights[p])}: J ="
            volume = f"det J = {written(np.linalg.det(J[p]))}, dV = {written(dV[0, p])}"
            if elements.volume.revolved:
                volume = f"r = {written(elements.volume.radii(batch, xi)[0, p])}, {volume}"
            yield equation(where, matrix(cleaned(J[p])), volume)
            yield equation("B =", matrix(cleaned(B[0, p]), digits=5 if B.shape[3] <= 8 else 3))
            if self.problem.loading.thermal:
                free = elements.free_strain(batch, xi, B.shape[2])[0, p]
                own_D = elements.D(batch, xi[[p]], B.shape[2])[0, 0]
                share = B[0, p].T @ own_D @ free * dV[0, p]
                yield equation("ε₀ =", decimals(free), "Bᵀ·D·ε₀·dV =", decimals(share))
        if len(xi) > MOST_POINTS:
            yield Note(f"The other {len(xi) - 1} Gauss points follow in the same way.")

    def _stresses(self, result: Result) -> Iterator[View]:
        assert isinstance(result, ContinuumResult)
        region = self.problem.geometry
        elements = self.problem.elements
        heated = bool(self.problem.loading.thermal)
        law = " and σ = D·(ε − ε₀), so the free strain is taken off again" if heated else " and σ = D·ε"
        if elements.integration != "full":
            strain = "(B·d − ε₀)" if heated else "B·d"
            law = f". With this integration σ = D·{strain} holds at the Gauss points alone, and is interpolated between them"
        yield Note(
            f"Pick each element's displacements d out of u. At any point, ε = B·d{law}. Here they are at the centre."
        )
        u = RoundOff(result).u
        for element in range(min(region.element_count, self.most_elements)):
            batch = alone(region, element)
            centre = batch.cell.nodes.mean(axis=0)[None]
            d = u[self.problem.numbering.of_nodes(batch.nodes)[0]]
            B, _ = elements.B(batch, centre, len(elements.components))
            stress = stress_in(result, batch, centre, "fe")[0, 0, elements.components]
            free = elements.free_strain(batch, centre, len(elements.components))[0, 0]
            size = (abs(B[0, 0]) @ abs(d)).max()
            yield equation(
                f"Element {element + region.first}: d =",
                decimals(d),
                "ε =",
                decimals(B[0, 0] @ d, size=size),
                *(["ε₀ =", decimals(free, size=max(size, abs(free).max()))] if heated else []),
                "σ =",
                decimals(stress, size=stress_scale(result)),
            )
        yield Note("Neighbours disagree along their edges. Each node gets the mean of what its elements give there:")
        yield tabulate(RoundOff(result).table(result.stresses) if heated else result.stresses)


def alone(region: Region, element: int) -> Batch:
    """Return a batch of one element."""
    batch = next(batch for batch in region.batches if element in batch.numbers)
    return batch.only(batch.numbers == element)


def cell_and_nodes(region: Region, element: int) -> str:
    batch = alone(region, element)
    size = np.ptp(region.nodes)
    points = ", ".join(point_text(node, size) for node in region.nodes[batch.nodes[0]])
    return f"{batch.cell.name} with nodes at {points}"


def point_text(coordinates: Array, size: float) -> str:
    return f"({', '.join(decimal(x) for x in cleaned(coordinates, size))})"
