"""Solving K·x = b by conjugate gradients, which need no factors of K and so suit a large mesh."""

import numpy as np
from scipy import sparse
from scipy.linalg import LinAlgError

from .arrays import Array
from .linear import SYMMETRIC, WIDE, Elimination, factorise_any
from .progress import Progress

MOST_ITERATIONS = 3_000
TOLERANCE = 1e-7  # the share of the load that one solve may leave out of balance
LIMP = 1e-13  # a motion with less than this share of the stiffness around it may be a free one


class StalledError(LinAlgError):
    """The iteration did not converge."""


class LimpError(StalledError):
    """The iteration ran into a motion that takes next to no force."""


def is_quicker(elimination: Elimination) -> bool:
    """Whether a few hundred products with K cost less than its factors."""
    if elimination.width <= WIDE:
        return False
    entries = sum(k.size for _, k in elimination.K.parts)
    return elimination.work > 3_000 * entries


def patience(elimination: Elimination) -> int:
    """Return how many iterations to spend on one solve: fewer, if factorising is a cheap way out."""
    if not elimination.fits:
        return MOST_ITERATIONS
    as_costly = elimination.work // (100 * elimination.whole.nnz)
    return min(max(as_costly, 200), MOST_ITERATIONS)


class ConjugateGradients:
    """A solver of K·x = b. The columns of `smooth` are a few smooth fields, such as those of a coarse grid."""

    def __init__(self, K: sparse.csr_array, smooth: sparse.csr_array, most: int = MOST_ITERATIONS) -> None:
        self.K = K
        self.most = most
        self.tolerance = TOLERANCE
        self.diagonal = K.diagonal()
        if not (self.diagonal > 0).all():
            raise LimpError
        self.progress = Progress()
        coarse = smooth.T.tocsr() @ (K @ smooth)
        size = smooth.power(2).T @ self.diagonal
        # Some of the fields may be alike on the mesh, or zero. A trace of stiffness keeps their equations regular.
        trace = sparse.diags_array(np.where(size > 0, 1e-12 * size, 1))
        self.solve_coarse = factorise_any(sparse.csr_array(coarse + trace), **SYMMETRIC)
        self.smooth = smooth

    def __call__(self, b: Array) -> Array:
        if b.ndim == 2:
            return np.column_stack([self(column) for column in b.T])
        size = abs(b).max()
        if size == 0:
            return np.zeros(len(b))
        with self.progress:
            return size * self._iterate(b / size)

    def _guess(self, residual: Array) -> Array:
        """Return a cheap guess at K⁻¹·residual: the diagonal answers its rough part, and the coarse grid the rest."""
        return residual / self.diagonal + self.smooth @ self.solve_coarse(self.smooth.T @ residual)

    def _size(self, forces: Array) -> float:
        return float(np.sqrt(forces @ (forces / self.diagonal)))

    def _iterate(self, b: Array) -> Array:
        load = self._size(b)
        x = np.zeros(len(b))
        residual = b.copy()
        direction = self._guess(residual)
        work = residual @ direction
        for count in range(1, self.most + 1):
            forces = self.K @ direction
            stiffness = direction @ forces
            if not stiffness > LIMP * (direction @ (self.diagonal * direction)):
                raise LimpError
            x += work / stiffness * direction
            residual -= work / stiffness * forces
            left = self._size(residual) / load
            if left < self.tolerance:
                return x
            self.progress.say(f"Solving {len(b):,} equations: iteration {count:,}, residual {left:.0e}")
            guess = self._guess(residual)
            last_work = work
            work = residual @ guess
            direction = guess + work / last_work * direction
        raise StalledError
