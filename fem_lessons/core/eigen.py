"""The one eigen solver, for vibrations and for buckling."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.linalg import LinAlgError, cholesky, eigh, solve_triangular
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

from .arrays import Array
from .errors import ModelError
from .limits import out_of_memory
from .linear import SYMMETRIC, Solver, factorise_any, sparse_factors
from .system import Matrix

SMALL = 150  # up to this many rows of A, full matrices are quicker
ALIKE = 1e-7  # eigenvalues that differ by less than this share count as one repeated value
NOTHING = 1e-10  # below this share of the largest |Aᵢᵢ|/Kᵢᵢ, an eigenvalue of an indefinite A counts as zero


def largest(A: Matrix, K: Matrix, solve: Solver, count: int, tolerance: float = 1e-10) -> tuple[Array, Array]:
    """Return the largest μ of A·x = μ·K·x, descending, and their x as rows. K is positive definite, and `solve` its solver.

    With A = M, μ is 1/ω². Turned this way round, the lowest modes are the most accurate, and M may be singular.
    A repeated μ is there as often as it occurs. If fewer than `count` are positive, the others may be left out.
    """
    whole = A.sparse()
    active = np.flatnonzero(abs(whole).sum(axis=1))
    if len(active) <= max(SMALL, 3 * count):
        return _with_full_matrices(whole, active, solve, count)
    stiffness = K.sparse()
    unit = abs(whole.diagonal() / stiffness.diagonal()).max() or 1.0  # ARPACK is careless with very small μ
    pencil = _Pencil(whole / unit, stiffness, solve, tolerance)
    if whole.diagonal().min() < 0:
        mu, x = _positive_ones(pencil, count)
    else:
        mu, x = _with_sparse_matrices(pencil, count)
    return mu * unit, x


def with_fixed_sign(shapes: Array) -> Array:
    """Make each row's first clear entry positive. The largest would not do: it changes place under a slider."""
    signed = np.empty(shapes.shape)
    for row, shape in enumerate(shapes):
        size = abs(shape)
        first = np.argmax(size > 1e-7 * size.max())
        signed[row] = shape * np.sign(shape[first]) + 0.0  # adding zero turns −0.0 into 0.0
    return signed


def _with_full_matrices(A: sparse.csr_array, active: Array, solve: Solver, count: int) -> tuple[Array, Array]:
    """Only the `active` rows, where A has entries, matter: reduce to them through the flexibility K⁻¹ = L·Lᵀ."""
    unit_loads = np.zeros((A.shape[0], len(active)))
    unit_loads[active, np.arange(len(active))] = 1
    flexibility = solve(unit_loads)
    L = cholesky(flexibility[active], lower=True)
    mu, y = eigh(L.T @ A[active][:, active].toarray() @ L)
    mu = mu[::-1][:count]
    y = y[:, ::-1][:, :count]
    x = flexibility @ solve_triangular(L.T, y)
    x[active] = L @ y
    return mu, x.T


def _positive_ones(pencil: "_Pencil", count: int) -> tuple[Array, Array]:
    """Large negative μ, as of a member in high tension, would drown the positive ones.

    So solve A·x = ν·(top·K − A)·x, with `top` above every μ. It has the same x, and no ν = μ/(top − μ) is below −1.
    """
    count = min(count, pencil.count_above(NOTHING))  # Lanczos would search in vain for more
    if count == 0:
        return np.zeros(0), np.zeros((0, pencil.size))
    top = max((pencil.A.diagonal() / pencil.K.diagonal()).max(), NOTHING)
    if top > 0.1:  # the positive ones can hold their own
        return _with_sparse_matrices(pencil, count)
    while pencil.count_above(top / 2) > 0:
        top *= 10
    shifted = top * pencil.K - pencil.A
    solve = factorise_any(shifted, **SYMMETRIC)
    nu, x = _with_sparse_matrices(_Pencil(pencil.A, shifted, solve, pencil.tolerance), count)
    mu = top * nu / (1 + nu)
    return mu, x * np.sqrt(top - mu)[:, None]


def _with_sparse_matrices(pencil: "_Pencil", count: int) -> tuple[Array, Array]:
    """Lanczos may find a repeated eigenvalue only once. So count how many there are, and look for those it missed."""
    nothing_yet = np.zeros((0, pencil.size))
    mu, x = pencil.lanczos(count, nothing_yet, attempt=1)
    for attempt in range(2, count + 2):  # each attempt finds at least the largest that is missing
        bound = mu[-1] * (1 + ALIKE) if mu[-1] > 1e-15 else 1e-15
        missing = pencil.count_above(bound) - int((mu > bound).sum())
        if missing == 0:
            break
        more_mu, more_x = pencil.lanczos(min(max(missing, 1), count), x, attempt)
        found = int((more_mu > bound).sum())
        if found == 0:  # round-off carried an eigenvalue across the bound
            break
        mu = np.concatenate([mu, more_mu])
        best = np.argsort(-mu, kind="stable")[:count]
        mu = mu[best]
        x = np.vstack([x, more_x])[best]
        if found == missing:
            break
    return mu, x


@dataclass(frozen=True)
class _Pencil:
    """The two sparse matrices of A·x = μ·K·x, and the solver of K."""

    A: sparse.csr_array
    K: sparse.csr_array
    solve: Solver
    tolerance: float

    @property
    def size(self) -> int:
        return self.K.shape[0]

    def count_above(self, bound: float) -> int:
        """Return how many μ exceed the bound: as many as bound·K − A has negative pivots, by Sylvester's law."""
        first_columns = np.minimum.reduceat(self.K.indices, self.K.indptr[:-1])
        narrow = (np.arange(self.size) - first_columns).max() < 10  # a bar or a beam, which is quickest as it stands
        for nudge in (0, 1e-9, 1e-7, 1e-5, 1e-3):  # a pivot of exactly zero has no sign
            shifted = (bound * (1 + nudge) * self.K - self.A).T  # the same matrix, stored by columns
            try:
                factors = sparse_factors(
                    shifted,
                    permc_spec="NATURAL" if narrow else "MMD_AT_PLUS_A",
                    diag_pivot_thresh=0,
                    panel_size=1 if narrow else None,
                    options={"SymmetricMode": True},
                )
            except LinAlgError:
                continue
            if np.array_equal(factors.perm_r, factors.perm_c):  # the law needs pivots from the diagonal
                try:
                    return int((factors.U.diagonal() < 0).sum())
                except MemoryError:  # U is a copy
                    raise out_of_memory(self.size) from None
        raise _lost()

    def lanczos(self, count: int, known: Array, attempt: int) -> tuple[Array, Array]:
        """Return large μ, descending, and their x, other than the `known` ones. Each attempt has its own start."""
        A = self._without(known)
        inverse = LinearOperator(self.K.shape, self.solve, dtype=float)
        patternless = 1.5 + np.sin(attempt * np.arange(self.size) ** 2.0)  # fixed, so that results repeat
        start = self.solve(A @ patternless)
        for room in (1, 3, 9):  # a crowd of eigenvalues needs more Lanczos vectors
            vectors = min(room * max(2 * count + 1, 20), self.size)
            try:
                mu, x = eigsh(
                    A, count, self.K, Minv=inverse, which="LA", v0=start, ncv=vectors, maxiter=300, tol=self.tolerance
                )
            except ArpackError:
                continue
            return mu[::-1], x.T[::-1]
        raise _lost()

    def _without(self, known: Array) -> sparse.csr_array | LinearOperator:
        """Return A with the eigenvalues of the known x moved to zero. They are scaled so that xᵀ·K·x = 1."""
        if len(known) == 0:
            return self.A
        forces = self.K @ known.T

        def times(x: Array) -> Array:
            rest = x - known.T @ (forces.T @ x)
            product = self.A @ rest
            return product - forces @ (known @ product)

        return LinearOperator(self.K.shape, times, dtype=float)


def _lost() -> ModelError:
    cure = "Ask for fewer, or use fewer elements, or stiffnesses that differ less."
    return ModelError(f"The modes of this model cannot be told apart from round-off. {cure}")
