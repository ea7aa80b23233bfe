"""Estimating the error without knowing the exact solution, and refining where it is large."""

import numpy as np

from ..common import checks
from ..common.features import need_numbers
from ..core import Array, ModelError
from ..models.along_x import with_nodes
from ..models.bar import Bar
from ..results.accuracy import energy_gaps
from ..results.bar import BarResult
from ..results.beam import BeamResult
from ..results.conduction import ConductionResult, MeshConductionResult
from ..results.continuum import ContinuumResult
from ..results.heat import LineHeatResult


def estimate(result: BarResult | BeamResult | ContinuumResult | ConductionResult) -> Array:
    """Return each element's estimated error in the energy norm: how far its own stress is from a recovered one.

    A bar or beam recovers by equilibrium, and a mesh by averaging at the nodes. The whole error is the root of the sum
    of squares; the energy norm of the solution itself, to compare it with, is √(2·strain energy).
    In conduction the flux stands for the stress, and that norm is √∫ k·∇T·∇T dV.

    >>> from fem_lessons import Distributed, Fixed
    >>> estimate(Bar([0, 1, 3], EA=12, supports=[Fixed(0)], loads=[Distributed(qx=12)]).solve()).round(5)
    array([1.     , 2.82843])
    """
    need_numbers(result, "estimate()")
    if isinstance(result, BarResult | BeamResult):
        result.solution.check_static("An error estimate")
        return np.sqrt(energy_gaps(result, "recovered"))
    if isinstance(result, LineHeatResult):
        return _along_a_conductor(result)
    if isinstance(result, MeshConductionResult):
        return _in_a_conductor(result)
    if not isinstance(result, ContinuumResult):
        raise ModelError(
            "estimate() takes the result of a Bar, a Beam, a Plane or a Solid, or of Heat, Seepage or Torsion."
        )
    elements = result.problem.elements
    own = elements.components
    squares = np.zeros(result.problem.geometry.element_count)
    for batch in result.problem.geometry.batches:
        xi, weights = batch.cell.rule(1)
        gap = (result.field.averaged(batch, xi) - result.field.inside(batch, xi))[..., own]
        strain = (np.linalg.inv(elements.D(batch, xi, len(own))) @ gap[..., None])[..., 0]
        density = (gap * strain).sum(axis=-1)
        squares[batch.numbers] = (density * elements.volume.dV(batch, xi, weights)).sum(axis=1)
    return np.sqrt(squares)


def _along_a_conductor(result: LineHeatResult) -> Array:
    result.solution.check_static("An error estimate")
    elements = result.problem.elements
    gap = result.curve("flow", "recovered").values - result.curve("flow", "fe").values
    return np.sqrt(elements.line.integral(gap**2 / (elements.k * elements.A)))


def _in_a_conductor(result: MeshConductionResult) -> Array:
    elements = result.problem.elements
    squares = np.zeros(result.problem.geometry.element_count)
    for batch in result.problem.geometry.batches:
        xi, weights = batch.cell.rule(1)
        gap = result.field.averaged(batch, xi) - result.field.inside(batch, xi)
        gradient = (np.linalg.inv(elements.D(batch, xi)) @ gap[..., None])[..., 0]
        density = (gap * gradient).sum(axis=-1)
        squares[batch.numbers] = (density * elements.volume.dV(batch, xi, weights)).sum(axis=1)
    return np.sqrt(squares)


def adapt(bar: Bar, tolerance: float = 0.01, most_passes: int = 30) -> list[BarResult]:
    """Halve a bar's worst elements until the estimated error is below `tolerance` times the solution, both in energy.

    Returns the result of every pass, the last on the final mesh.

    >>> from fem_lessons import Distributed, Fixed
    >>> len(adapt(Bar([0, 1], EA=1, supports=[Fixed(0)], loads=[Distributed(qx=1)]), 0.1)[-1].model.nodes)
    9
    """
    need_numbers(bar, "adapt()")
    if not isinstance(bar, Bar):
        raise ModelError("adapt() takes a Bar. For other models, compare meshes with convergence().")
    results = []
    for _ in range(checks.whole(most_passes, "most_passes", 1)):
        results.append(bar.solve())
        errors = estimate(results[-1])
        error = np.linalg.norm(errors)
        size = np.sqrt(2 * abs(results[-1].strain_energy) + error**2)
        noise = 1e-10 * np.sqrt(bar.problem.system.K.diagonal() @ results[-1].u ** 2)  # all that a rigid motion leaves
        if error <= checks.positive(tolerance, "tolerance") * size + noise:
            return results
        middles = (bar.nodes[:-1] + bar.nodes[1:]) / 2
        worst = errors >= 0.499 * errors.max()
        bar = with_nodes(bar, np.union1d(bar.nodes, middles[worst]))
    raise ModelError(f"The error is still above the tolerance after {most_passes} passes. Allow more, or ask for less.")
