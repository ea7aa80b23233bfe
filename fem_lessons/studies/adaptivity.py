"""Estimating the error without knowing the exact solution, and refining where it is large."""

from typing import Any

import numpy as np

from ..common import inputs
from ..core import Array, ModelError
from ..elements import elasticity
from ..models.bar import Bar, BarResult
from ..models.beam import BeamResult
from ..models.continuum_result import ContinuumResult
from .exact import energy_gaps


def estimate(result: Any) -> Array:
    """Return each element's estimated error in the energy norm: how far its own stress is from a recovered one.

    A bar or beam recovers by equilibrium, and a mesh by averaging at the nodes. The whole error is the root of the sum
    of squares; the energy norm of the solution itself, to compare it with, is √(2·strain energy).

    >>> from fem_lessons import Distributed, Fixed
    >>> estimate(Bar([0, 1, 3], EA=12, supports=[Fixed(0)], loads=[Distributed(qx=12)]).solve()).round(5)
    array([1.     , 2.82843])
    """
    inputs.need_numbers(result, "estimate()")
    if isinstance(result, BarResult | BeamResult):
        result._need(result._is_static, "An error estimate")
        return np.sqrt(energy_gaps(result, "recovered"))
    if not isinstance(result, ContinuumResult):
        raise ModelError("estimate() takes the result of a Bar, a Beam, a Plane or a Solid.")
    model, squares = result.model, np.zeros(len(result.model.elements))
    for batch in model.mesh._batches:
        xi, dV = model._volumes(batch)
        gap = (batch.cell.N(xi) @ result._averaged[batch.nodes] - result._inside(batch, xi))[..., result._own]
        D = elasticity.hooke(model._property("E", batch, xi), model._property("nu", batch, xi), model._state)
        squares[batch.numbers] = ((gap * (np.linalg.inv(D) @ gap[..., None])[..., 0]).sum(axis=-1) * dV).sum(axis=1)
    return np.sqrt(squares)


def adapt(bar: Bar, tolerance: float = 0.01, most_passes: int = 30) -> list[BarResult]:
    """Halve a bar's worst elements until the estimated error is below `tolerance` times the solution, both in energy.

    Returns the result of every pass, the last on the final mesh.

    >>> from fem_lessons import Distributed, Fixed
    >>> len(adapt(Bar([0, 1], EA=1, supports=[Fixed(0)], loads=[Distributed(qx=1)]), 0.1)[-1].model.nodes)
    9
    """
    inputs.need_numbers(bar, "adapt()")
    if not isinstance(bar, Bar):
        raise ModelError("adapt() takes a Bar. For other models, compare meshes with convergence().")
    results = []
    for _ in range(inputs.whole(most_passes, "most_passes", 1)):
        results.append(bar.solve())
        errors = estimate(results[-1])
        error = np.linalg.norm(errors)
        size = np.sqrt(2 * abs(results[-1].strain_energy) + error**2)
        noise = 1e-10 * np.sqrt(bar._system.K.diagonal() @ results[-1].u ** 2)  # all that a rigid motion leaves
        if error <= inputs.positive(tolerance, "tolerance") * size + noise:
            return results
        middles = ((bar.nodes[:-1] + bar.nodes[1:]) / 2)[errors >= 0.499 * errors.max()]
        bar = bar.replace(**bar._moved_to(np.union1d(bar.nodes, middles)))
    raise ModelError(f"The error is still above the tolerance after {most_passes} passes. Allow more, or ask for less.")
