"""What the worked steps say about plane and solid models."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...core import Array, mapping
from ...elements import continuum, elasticity
from ..round_off import RoundOff, stress_scale
from ..tables import tabulate
from ..vocabulary.numbers import cleaned, decimal, written
from ..vocabulary.views import Note, View
from ..vocabulary.working import decimals, equation, matrix, prose
from .wording import Wording

MOST_POINTS = 4  # of an element, that are all written out


class MeshWording(Wording):
    most_elements = 3

    def formulas(self) -> Iterator[View]:
        thickness = "·t" * (self.model._state != "solid")
        yield prose(
            "At each Gauss point, the Jacobian J = (∂N/∂ξ)·X maps the master element onto the real one, whose node "
            "coordinates are the rows of X. The gradients J⁻¹·∂N/∂ξ fill the matrix B of ε = B·d. "
            f"Then k = Σ Bᵀ·D·B·dV, where dV = w·det J{thickness} with the Gauss weight w."
        )
        if self.model.integration == "mean dilatation":
            yield prose("Here B has all six strains, and its change of volume is then smoothed over the element.")

    def data(self, element: int) -> str:
        batch = self._batch(element)
        points = ", ".join(
            f"({', '.join(map(decimal, cleaned(x, np.ptp(self.model.nodes))))})"
            for x in self.model.nodes[batch.nodes[0]]
        )
        return f"{batch.cell.name} with nodes at {points}"

    def derivation(self, element: int) -> Iterator[View]:
        model, batch = self.model, self._batch(element)
        (xi, weights), (B, dV, E, nu) = model._rule(batch), model._strain_matrix(batch)
        J = mapping.jacobian(batch.cell, model.nodes[batch.nodes], xi)[0]
        D = elasticity.hooke(E[0, 0], nu[0, 0], "solid" if B.shape[2] == 6 else model._state)
        state = "a solid" if model._state == "solid" else f"plane {model._state}"
        yield equation(f"For {state}, E = {written(E[0, 0])} and ν = {written(nu[0, 0])}: D =", matrix(D))
        for p in range(len(xi) if len(xi) <= MOST_POINTS else 1):
            where = f"At ({', '.join(map(decimal, cleaned(xi[p], 1)))}), w = {written(weights[p])}: J ="
            yield equation(
                where, matrix(cleaned(J[p])), f"det J = {written(np.linalg.det(J[p]))}, dV = {written(dV[0, p])}"
            )
            yield equation("B =", matrix(cleaned(B[0, p]), digits=5 if B.shape[3] <= 8 else 3))
        if len(xi) > MOST_POINTS:
            yield Note(f"The other {len(xi) - 1} Gauss points follow in the same way.")

    def inside(self, result: Any) -> Iterator[View]:
        model = self.model
        stresses = (
            " and σ = D·ε"
            if model.integration == "full"
            else ". With this integration σ = D·B·d holds at the Gauss points alone, and is interpolated between them"
        )
        yield Note(
            f"Pick each element's displacements d out of u. At any point, ε = B·d{stresses}. Here they are at the centre."
        )
        for element in range(min(len(model.elements), self.most_elements)):
            batch = self._batch(element)
            centre = batch.cell.nodes.mean(axis=0)[None]
            d = RoundOff(result).u[model._dofs_of(batch.nodes)[0]]
            B = continuum.strain_matrix(
                mapping.gradients(batch.cell, model.nodes[batch.nodes], centre)[0], len(result._own)
            )
            stress = result._stress(batch, centre, "fe")[result._own]
            yield equation(
                f"Element {element}: d =",
                decimals(d),
                "ε =",
                decimals(B[0, 0] @ d, size=(abs(B[0, 0]) @ abs(d)).max()),
                "σ =",
                decimals(stress, size=stress_scale(result)),
            )
        yield Note("Neighbours disagree along their edges. Each node gets the mean of what its elements give there:")
        yield tabulate(result.stresses)

    def rigid_motions(self) -> dict[str, Array]:
        model = self.model
        motions = {f"forces in {name[1]}": (model._kinds == name) * 1.0 for name in model._directions}
        arms = model.nodes - model.nodes[0]
        if model._state != "solid":
            return motions | {"moments about node 0": (arms[:, ::-1] * [-1, 1]).ravel()}
        axes = zip("xyz", np.eye(3), strict=True)
        return motions | {f"moments about {name}, through node 0": np.cross(axis, arms).ravel() for name, axis in axes}

    def _batch(self, element: int) -> Any:
        batch = next(batch for batch in self.model.mesh._batches if element in batch.numbers)
        return batch._replace(numbers=np.array([element]), nodes=batch.nodes[batch.numbers == element])
