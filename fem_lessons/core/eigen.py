"""The one eigen solver, for vibrations and for buckling."""

import numpy as np
from scipy.linalg import cholesky, eigh, solve_triangular
from scipy.sparse.linalg import LinearOperator, eigsh

from .arrays import Array
from .linear import Solver
from .system import Matrix

SMALL = 150  # up to this many rows of A, full matrices are quicker


def largest(A: Matrix, K: Matrix, solve: Solver, count: int, tolerance: float = 1e-10) -> tuple[Array, Array]:
    """Return the largest μ of A·x = μ·K·x, descending, and their x as rows. K is positive definite, and `solve` its solver.

    With A = M, μ is 1/ω². Turned this way round, the lowest modes are the most accurate, and M may be singular.
    """
    whole = A.sparse()
    active = np.flatnonzero(abs(whole).sum(axis=1))
    if len(active) > max(SMALL, 3 * count):
        inverse = LinearOperator(whole.shape, solve, dtype=float)
        start = solve(whole @ (1.5 + np.sin(np.arange(A.size) ** 2.0)))  # fixed, so that results repeat
        mu, x = eigsh(whole, count, K.sparse(), Minv=inverse, which="LA", v0=start, tol=tolerance)
        return mu[::-1], x.T[::-1]
    # Only the rows where A has entries matter: reduce to them through the flexibility matrix K⁻¹ = L·Lᵀ.
    units = np.zeros((A.size, len(active)))
    units[active, np.arange(len(active))] = 1
    flexibility = solve(units)
    L = cholesky(flexibility[active], lower=True)
    mu, y = eigh(L.T @ whole[active][:, active].toarray() @ L)
    mu, y = mu[::-1][:count], y[:, ::-1][:, :count]
    x = flexibility @ solve_triangular(L.T, y)
    x[active] = L @ y
    return mu, x.T


def with_fixed_sign(shapes: Array) -> Array:
    """Make each row's first clear entry positive. The largest would not do: it changes place under a slider."""
    first = np.argmax(abs(shapes) > 1e-7 * abs(shapes).max(axis=1, keepdims=True), axis=1)
    return shapes * np.sign(shapes[np.arange(len(shapes)), first])[:, None] + 0.0
