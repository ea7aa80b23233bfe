"""Solving K·x = b: factorise once, then solve for any number of right-hand sides.

The factors have entries where K has none. That fill sets the time and the memory, so it chooses the method.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.linalg import LinAlgError, lapack
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import SuperLU, splu

from .arrays import Array
from .limits import MOST_FILL, out_of_memory, within_fill
from .progress import announce
from .system import Matrix

Solver = Callable[[Array], Array]

TINY = 64  # unknowns up to which the full matrix is quickest
NARROW = 6e7  # size·band² up to which a band is not worth renumbering
FEW = 1_000_000  # entries of K, up to which a copy of them costs no memory to speak of
WIDE = 400  # the band beyond which a plane mesh has quicker and smaller sparse factors
SOLID_FILL = 40  # about so many entries of a solid's sparse factors come from each entry of K
LONG_BAND = 1e11  # size·band² that takes some seconds
LONG_FILL = 6e7  # entries of sparse factors that take some seconds
SYMMETRIC = {"permc_spec": "MMD_AT_PLUS_A", "diag_pivot_thresh": 0, "options": {"SymmetricMode": True}}


def factorise(K: Matrix) -> Solver:
    """Return the solver of a symmetric positive definite matrix, or raise LinAlgError."""
    return Elimination(K).solver()


class Elimination:
    """What it would cost to factorise a symmetric positive definite K, and the cheapest way to do it."""

    def __init__(self, K: Matrix) -> None:
        self.K = K
        self.order: Array | None = None  # of the unknowns, if another than their own gives a narrower band
        self.width = K.size if K.size <= TINY else bandwidth(K)
        if self.work > NARROW and (self.width > WIDE or self.width**2 > 4 * K.size):
            order = reverse_cuthill_mckee(self.whole, symmetric_mode=True)
            width = bandwidth(_renumbered(K, order))
            if width < self.width:
                self.order = order
                self.width = width

    @cached_property
    def whole(self) -> sparse.csr_array:
        try:
            return assembled(self.K)
        except MemoryError:
            raise out_of_memory(self.K.size) from None

    @property
    def work(self) -> int:
        """The number of operations that factorise the band."""
        return self.K.size * self.width**2

    @property
    def is_banded(self) -> bool:
        """Whether to factorise the whole band. In a solid, that is several times quicker than sparse factors."""
        if self.width <= WIDE:
            return True
        return self.K.size * self.width <= MOST_FILL and _is_solid(self.whole)

    @property
    def fits(self) -> bool:
        return self.is_banded or _fill(self.whole) <= MOST_FILL

    def solver(self) -> Solver:
        if self.K.size <= TINY:
            return _full_cholesky(self.K)
        if not self.is_banded:
            return factorise_any(self.whole, **SYMMETRIC)
        if self.work > LONG_BAND:
            announce(f"Factorising {self.K.size:,} equations")
        try:
            return self._band_solver()
        except MemoryError:
            raise out_of_memory(self.K.size) from None

    def _band_solver(self) -> Solver:
        order = self.order
        if order is None:
            is_assembled = "whole" in vars(self)
            if is_assembled and self.whole.nnz < FEW:  # a frame's sum has far fewer entries than its elements have
                return _band_cholesky(_band_of_sum(self.whole, self.width))
            return _band_cholesky(_band(self.K, self.width))
        solve = _band_cholesky(_band(_renumbered(self.K, order), self.width))
        back = np.argsort(order)
        return lambda b: solve(b[order])[back]


def factorise_any(K: sparse.csr_array, **options: object) -> Solver:
    """Return the solver of a matrix that may be unsymmetric or indefinite, or raise LinAlgError."""
    return sparse_factors(K, **options).solve


def sparse_factors(K: sparse.csr_array, **options: object) -> SuperLU:
    """Return the factors L·U, or raise LinAlgError. Factors that are too large are refused."""
    size = K.shape[0]
    if SOLID_FILL * K.nnz > LONG_FILL:
        fill = _fill(K.tocsr())
        within_fill(fill, size)
        if fill > LONG_FILL:
            announce(f"Factorising {size:,} equations")
    try:
        return splu(K.tocsc(), **options)
    except (MemoryError, SystemError):  # SuperLU has three ways to say that it ran out of memory
        raise out_of_memory(size) from None
    except RuntimeError as error:
        if "singular" in str(error):
            raise LinAlgError(str(error)) from None
        raise out_of_memory(size) from None


def assembled(K: Matrix) -> sparse.csr_array:
    """Return K.sparse() with each row's entries in no order, which spares a large mesh the time and memory to sort."""
    total = sparse.csr_array((K.size, K.size))
    for at, k in K.parts:
        rows = stacked(k.reshape(-1, at.shape[1]), np.repeat(at.astype(np.int32), at.shape[1], axis=0), K.size)
        adding = stacked(np.ones((at.size, 1)), at.reshape(-1, 1).astype(np.int32), K.size).T.tocsr()
        part = adding @ rows
        total = total + part if total.nnz else part
    return total


def stacked(values: Array, columns: Array, size: int) -> sparse.csr_array:
    """Return a sparse matrix with a row for each row of `values`. Those in column −1 are struck out."""
    kept = columns >= 0
    starts = np.zeros(len(columns) + 1, dtype=columns.dtype)
    starts[1:] = np.cumsum(kept.sum(axis=1))
    return sparse.csr_array((values[kept], columns[kept], starts), shape=(len(columns), size))


def bandwidth(K: Matrix) -> int:
    """Return how far from the diagonal the furthest entry lies."""
    width = 0
    for at, _ in K.parts:
        at = np.asfortranarray(at)  # columns are far quicker to compare than many short rows
        first = np.where(at < 0, K.size, at).min(axis=1)
        last = at.max(axis=1)
        width = max(width, int((last - first).max(initial=0)))
    return width


def _renumbered(K: Matrix, order: Array) -> Matrix:
    place = np.append(np.argsort(order), -1)  # what is struck out stays so
    return Matrix(K.size, [(place[at], k) for at, k in K.parts])


def _is_solid(K: sparse.csr_array) -> bool:
    """Tell a mesh in space from a plane one: its rows have more entries, or reach much further from the diagonal."""
    size = K.shape[0]
    if K.nnz > 36 * size:  # 9-node quadrilaterals have 32
        return True
    filled = np.diff(K.indptr) > 0
    place = np.argsort(reverse_cuthill_mckee(K, symmetric_mode=True))
    first = np.minimum.reduceat(place[K.indices], K.indptr[:-1][filled])
    reach = np.mean(place[filled] - first)
    return bool(reach**2 > 25 * size)


def _fill(K: sparse.csr_array) -> int:
    """Estimate the entries of the sparse factors. A plane mesh has few, and the limit on unknowns is enough for it."""
    if _is_solid(K):
        return SOLID_FILL * K.nnz
    return min(10 * K.nnz, MOST_FILL)


def _full_cholesky(K: Matrix) -> Solver:
    """Assemble the full matrix, and factorise it as L·Lᵀ."""
    if K.size == 0:
        return np.copy
    size = K.size + 1  # a first row and column take what is struck out
    full = np.zeros(size * size)
    for at, k in K.parts:
        at = at + 1
        places = size * at[:, :, None] + at[:, None, :]
        full += np.bincount(places.ravel(), k.ravel(), size * size)
    L, failed = lapack.dpotrf(full.reshape(size, size)[1:, 1:], lower=1)
    if failed:
        raise LinAlgError("The matrix is not positive definite.")
    return lambda b: lapack.dpotrs(L, b, lower=1)[0]


def _band(K: Matrix, width: int) -> Array:
    """Assemble the lower band alone, with a row for each column of K."""
    band = np.zeros(K.size * (width + 1) + 1)  # a last place takes what is struck out
    for at, k in K.parts:
        i, j = np.nonzero(np.tri(at.shape[1], dtype=bool))  # k is symmetric, so half of it is enough
        half = k[:, i, j].T
        rows = np.maximum(at.T[i], at.T[j])
        columns = np.minimum(at.T[i], at.T[j])
        half[(rows == columns) & (i != j)[:, None]] *= 2  # on an inclined roller, kᵢⱼ and kⱼᵢ meet on the diagonal
        places = columns * width + rows
        places[columns < 0] = len(band) - 1
        np.add.at(band, places.ravel(), half.ravel())
    return band[:-1].reshape(K.size, width + 1)


def _band_of_sum(K: sparse.csr_array, width: int) -> Array:
    """Copy the same band out of a matrix that is already assembled."""
    entries = K.tocoo()
    lower = entries.row >= entries.col
    columns = entries.col[lower]
    band = np.zeros((K.shape[0], width + 1))
    band[columns, entries.row[lower] - columns] = entries.data[lower]
    return band


def _band_cholesky(band: Array) -> Solver:
    """Factorise a band as L·Lᵀ."""
    L, failed = lapack.dpbtrf(band.T, lower=1, overwrite_ab=1)
    if failed:
        raise LinAlgError("The matrix is not positive definite.")
    return lambda b: lapack.dpbtrs(L, b, lower=1)[0]
