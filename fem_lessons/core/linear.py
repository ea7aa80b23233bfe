"""Solving K·x = b: factorise once, then solve for any number of right-hand sides."""

from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.linalg import LinAlgError, lapack
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import splu

from .arrays import Array
from .system import Matrix

Solver = Callable[[Array], Array]

NARROW = 6e7  # size·band² up to which a band is not worth renumbering
WIDE = 400  # the band beyond which a sparse factorisation is quicker and smaller


def factorise(K: Matrix) -> Solver:
    """Return the solver of a symmetric positive definite matrix, or raise LinAlgError."""
    width = bandwidth(K)
    if K.size * width**2 <= NARROW or (width <= WIDE and width**2 <= 4 * K.size):
        return _cholesky(K, width)
    whole = K.sparse()
    order = reverse_cuthill_mckee(whole, symmetric_mode=True)
    place = np.append(np.argsort(order), -1)
    renumbered = Matrix(K.size, [(place[at], k) for at, k in K.parts])
    if (narrower := bandwidth(renumbered)) < min(width, WIDE):
        solve = _cholesky(renumbered, narrower)
        return lambda b: solve(b[order])[place[:-1]]
    if width <= WIDE:
        return _cholesky(K, width)
    return factorise_any(whole, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})


def factorise_any(K: sparse.csr_array, **options: object) -> Solver:
    """Return the solver of a matrix that may be unsymmetric or indefinite, or raise LinAlgError."""
    try:
        return splu(K.tocsc(), **options).solve
    except RuntimeError as error:
        raise LinAlgError(str(error)) from None


def bandwidth(K: Matrix) -> int:
    """Return how far from the diagonal the furthest entry lies."""
    columns = [np.asfortranarray(at) for at, _ in K.parts]  # far quicker to compare than many short rows
    spans = [at.max(axis=1) - np.where(at < 0, K.size, at).min(axis=1) for at in columns]
    return max(int(span.max(initial=0)) for span in spans)


def _cholesky(K: Matrix, width: int) -> Solver:
    """Assemble the lower band alone, column by column, and factorise it as L·Lᵀ."""
    places, entries = [], []
    for at, k in K.parts:
        i, j = np.nonzero(np.tri(at.shape[1], dtype=bool))  # k is symmetric, so half of it is enough
        rows, columns, half = np.maximum(at.T[i], at.T[j]), np.minimum(at.T[i], at.T[j]), k[:, i, j].T
        half[(rows == columns) & (i != j)[:, None]] *= 2  # on an inclined roller, kᵢⱼ and kⱼᵢ meet on the diagonal
        places.append((columns * width + rows)[columns >= 0])
        entries.append(half[columns >= 0])
    band = np.bincount(np.concatenate(places), np.concatenate(entries), K.size * (width + 1))
    L, failed = lapack.dpbtrf(band.reshape(K.size, width + 1).T, lower=1, overwrite_ab=1)
    if failed:
        raise LinAlgError("The matrix is not positive definite.")
    return lambda b: lapack.dpbtrs(L, b, lower=1)[0]
