"""What the worked steps say about plates."""

from collections.abc import Iterator

import numpy as np

from ....analyses.problem import Problem
from ....common.table import Table
from ....meshing.region import Region
from ....models.plate import Plate
from ....physics.plate import PlateBending
from ....results.plate import PlateResult, forces_in
from ....results.result import Result
from ...round_off import RoundOff
from ...tables import tabulate
from ...vocabulary.numbers import cleaned, written
from ...vocabulary.views import Note, View
from ...vocabulary.working import decimals, equation, matrix, prose
from .general import StructuralWording, Writer, wording
from .meshes import cell_and_nodes, point_text

SHEAR = {
    "mitc4": "The shear strain along each edge is read at that edge's middle, and blended across the element (MITC4). "
    "So a thin element can bend without shearing.",
    "full": "The shear strain is read at all four Gauss points. A thin element then cannot bend without it, and locks.",
    "reduced": "The shear strain is read at the centre alone. That does not lock, but leaves two hourglass modes.",
}


@wording.register(Plate)
class PlateWording(StructuralWording):
    problem: Problem[Region, PlateBending]

    most_elements = 2

    def own_parts(self) -> dict[str, Writer]:
        return {"forces": self._moments}

    def formulas(self) -> Iterator[View]:
        yield prose(
            "A fibre through the thickness leans by βx = −θy and βy = θx. The curvatures are "
            "κ = [∂βx/∂x, ∂βy/∂y, ∂βx/∂y + ∂βy/∂x] = B_{b}·d, and the shear strains γ = [∂w/∂x − βx, ∂w/∂y − βy] = "
            "B_{s}·d. Then k = Σ (B_{b}ᵀ·D_{b}·B_{b} + kGt·B_{s}ᵀ·B_{s})·dA over the Gauss points, where dA is the Gauss "
            "weight times det J, and kGt = (5/6)·G·t."
        )
        yield prose(SHEAR[self.problem.elements.integration])
        if self.loaded:
            yield prose(
                "A load q per area, positive toward +z, gives f = ∫ Nᵀ·q dA on the w alone. A pressure is q = −p."
            )

    def data(self, element: int) -> str:
        return cell_and_nodes(self.problem.geometry, element)

    def derivation(self, element: int) -> Iterator[View]:
        elements = self.problem.elements
        batch = self.problem.geometry.alone(element)
        xi, weights = batch.cell.rule()
        E, nu, t = (written(values[0, 0]) for values in elements.section(batch, xi))
        yield equation(
            f"For E = {E}, ν = {nu} and t = {t}: Db =",
            matrix(elements.D(batch, xi)[0, 0]),
            f"kGt = {written(elements.kGt(batch, xi)[0, 0])}",
        )
        yield Note(
            f"At the Gauss point {point_text(xi[0], 1)}, dA = {written(elements.area.dV(batch, xi, weights)[0, 0])}:"
        )
        yield equation("Bb =", matrix(cleaned(elements.B_bending(batch, xi)[0, 0]), digits=3))
        yield equation("Bs =", matrix(cleaned(elements.B_shear(batch, xi)[0, 0]), digits=3))
        yield Note("The other three Gauss points follow in the same way.")

    def _moments(self, result: Result) -> Iterator[View]:
        assert isinstance(result, PlateResult)
        region = self.problem.geometry
        elements = self.problem.elements
        round_off = RoundOff(result)
        yield prose(
            "Pick each element's d out of u. The moments are m = [mxx, myy, mxy] = D_{b}·κ, positive where the plate sags. "
            "The shear forces are v = [vx, vy] = −kGt·γ, so that they are the moments' slopes, as in a beam. All are per "
            "length. They are found at the Gauss points, and read between them. Here they are at the centre."
        )
        for element in range(min(region.element_count, self.most_elements)):
            batch = region.alone(element)
            xi, _ = batch.cell.rule()
            d = round_off.u[self.problem.numbering.of_nodes(batch.nodes)[0]]
            bending = elements.B_bending(batch, xi)[0].mean(axis=0)
            shear = elements.B_shear(batch, xi)[0].mean(axis=0)
            forces = forces_in(result, batch, batch.cell.centre, "fe")[0, 0]
            yield equation(
                f"Element {element + region.first}: κ =",
                decimals(bending @ d, size=np.max(abs(bending) @ abs(d))),
                "m =",
                decimals(round_off.cleaned("mxx", forces[:3])),
                "γ =",
                decimals(shear @ d, size=1e-2 * np.max(abs(shear) @ abs(d))),
                "v =",
                decimals(round_off.cleaned("vx", forces[3:])),
            )
        yield Note("Neighbours disagree along their edges. Each node gets the mean of what its elements give there:")
        both = Table("node", {**result.moments, **result.shears}, result.moments.rows, region.first)
        yield tabulate(round_off.table(both))
