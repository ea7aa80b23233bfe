"""Natural vibrations: (K − ω²·M)·φ = 0."""

from typing import NamedTuple

import numpy as np

from ..common import checks
from ..core import Array, Matrix, MechanismError, ModelError, Solver, counted, eigen, factorise, singular
from ..core.limits import within_history
from ..physics.numbering import Numbering
from .inertia import Inertia
from .problem import AnyProblem


class ModeShapes(NamedTuple):
    """The angular frequencies, ascending, with a row of `shapes` and a modal mass φᵀ·M·φ for each."""

    omega: Array
    shapes: Array
    masses: Array


def solve(problem: AnyProblem, inertia: Inertia, count: int | None, normalise: str) -> ModeShapes:
    """Find the lowest modes. Elements, assembly and supports are those of statics, with M beside K."""
    K = problem.system.supported_K
    M = inertia.supported_M
    whole_M = M.sparse()
    count = _how_many(count, whole_M.diagonal())
    squares, q = _lowest(problem, K, M, count)
    shapes = eigen.with_fixed_sign(problem.constraints.expand(q))
    masses = np.array([row @ (whole_M @ row) for row in q])
    sizes = _sizes(shapes, masses, normalise, problem.numbering)
    return ModeShapes(np.sqrt(squares), shapes / sizes[:, None], masses / sizes**2)


def peaks(shapes: Array, numbering: Numbering) -> Array:
    """Return each shape's largest displacement, or its largest entry if no node is displaced."""
    moved = abs(shapes * numbering.translations).max(axis=1)
    largest = abs(shapes).max(axis=1)
    return np.where(moved > 1e-9 * largest, moved, largest)


def _how_many(asked: int | None, diagonal: Array) -> int:
    there_are = int((diagonal > 0).sum())
    count = checks.whole(min(there_are, 6) if asked is None else asked, "The number of modes", 1)
    if count > there_are:
        has = f"This model has {counted(there_are, 'mode')}, one for each free degree of freedom with mass"
        raise ModelError(f"{has}, and you asked for {count}. Ask for fewer, or use more elements.")
    within_history(3 * count * len(diagonal))
    return count


def _sizes(shapes: Array, masses: Array, normalise: str, numbering: Numbering) -> Array:
    checks.option(normalise, "normalise", ["mass", "max", "length"])
    if normalise == "mass":
        return np.sqrt(masses)
    if normalise == "max":
        return peaks(shapes, numbering)
    return np.linalg.norm(shapes, axis=1)


def _lowest(problem: AnyProblem, K: Matrix, M: Matrix, count: int) -> tuple[Array, Array]:
    """Return ω² and the unknowns of each mode."""
    try:
        solver = problem.solver()
    except MechanismError as mechanism:
        return _lowest_of_a_free_body(problem, K, M, count, mechanism)
    mu, q = eigen.largest(M, K, solver, count)
    return 1 / mu, q


def _lowest_of_a_free_body(
    problem: AnyProblem, K: Matrix, M: Matrix, count: int, mechanism: MechanismError
) -> tuple[Array, Array]:
    """K is singular, but K + shift·M is not, and has the same modes."""
    heavy = M.diagonal() > 0
    typical = np.median(K.diagonal()[heavy] / M.diagonal()[heavy]) or 1
    shifted = K + M * (typical * max(K.size**-3.0, 1e-11))
    try:
        solver = factorise(shifted)
    except np.linalg.LinAlgError:
        raise mechanism from None
    if singular.softness(solver, shifted.diagonal()) < 1e-15:  # a part has neither support nor mass
        raise mechanism from None
    rigid = _rigid(problem, M, max(count, 6))[:count]
    if len(rigid) == count:
        return np.zeros(count), rigid
    shift = _first_elastic(M, solver, rigid)  # so small a shift costs digits: take one of the size of the answer
    shifted = K + M * shift
    mu, q = eigen.largest(M, shifted, factorise(shifted), count)
    squares = 1 / mu[len(rigid) :] - shift
    return np.concatenate([np.zeros(len(rigid)), squares]), np.vstack([rigid, q[len(rigid) :]])


def _first_elastic(M: Matrix, solver: Solver, rigid: Array) -> float:
    """Estimate the first elastic ω², plus the solver's shift, by inverse iteration clear of the rigid-body modes."""

    def elastic_part(q: Array) -> Array:
        q = q - rigid.T @ (rigid @ (M @ q))
        return q - rigid.T @ (rigid @ (M @ q))  # again, since the rigid part may be many digits larger

    q = elastic_part(np.sin(np.arange(1.0, M.size + 1) ** 2))
    for _ in range(4):
        q = q / np.sqrt(q @ (M @ q))
        inertia = M @ q
        q = elastic_part(solver(inertia))
    return float(1 / (q @ inertia))


def _rigid(problem: AnyProblem, M: Matrix, most: int) -> Array:
    """Return the rigid-body modes. Any mix of them would do, so choose one that repeats: translations come first."""
    numbering = problem.numbering
    unknowns_of = problem.constraints.unknowns_of
    q = np.array([unknowns_of(motion) for motion in problem.free_motions(most)])
    masses = q @ np.array([M @ row for row in q]).T
    q = np.linalg.solve(np.linalg.cholesky(masses), q)  # now each has unit mass, and is orthogonal to the others
    probes = [unknowns_of(numbering.marks(dof)) for dof in numbering.leading]
    probes += [np.cos(np.arange(M.size) * (0.7 + i)) for i in range(len(q))]
    shares = q @ np.array([M @ probe for probe in probes]).T
    return np.linalg.qr(shares).Q.T @ q
