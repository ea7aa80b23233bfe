"""Telling a singular matrix from one that is merely ill-conditioned.

A small pivot cannot tell them apart: round-off hides a zero pivot, and a stiff part next to a soft one fakes it.
So `softness` screens every matrix cheaply, and `null_space` decides the doubtful ones from geometry alone.
"""

from contextlib import suppress

import numpy as np
from scipy import sparse

from .arrays import Array
from .iterative import MOST_ITERATIONS, ConjugateGradients, StalledError
from .linear import Solver, factorise_any, stacked
from .system import Matrix, assemble

DOUBTFUL = 1e-12  # a softness below this leaves fewer than four sure digits
UNSTRAINED = 1e-9  # a motion of size 1 with less strain than this is a free one
AT_ONCE = 4_000  # elements whose ways of deforming are found together


def softness(solve: Solver, scale: Array) -> float:
    """Estimate the least eigenvalue of K·x = λ·scale·x by one inverse iteration. A solve's error is about 1e-16/λ."""
    load = 0.3 + np.sin(np.arange(1.0, len(scale) + 1) ** 2)  # patternless, so it excites everything
    root = np.sqrt(scale)
    with np.errstate(all="ignore"):
        x = solve(load * root) * root
        estimate = float(abs(x @ load) / (x @ x))
    if estimate > 0 and root.all():
        return estimate
    return 0.0  # also for NaN


def pooled_diagonal(k: Array, alike: Array) -> Array:
    """Return the diagonals of element matrices, averaged over the entries marked `alike`, which have one unit.

    Unlike the plain diagonal, this does not change when the element is turned, so round-off cannot pose as stiffness.
    """
    diagonal = np.abs(k.diagonal(axis1=1, axis2=2))
    ones = np.ones(k.shape[1])  # a product with these sums short rows far quicker than sum() does
    mean = (diagonal * alike) @ ones / np.maximum(alike @ ones, 1)
    return np.where(alike, mean[:, None], diagonal)


def scale_of(K: Matrix, alike: Array) -> Array:
    """Return the size of the stiffness around each degree of freedom."""
    return assemble(K.size, [(at, pooled_diagonal(k, alike[at])) for at, k in K.parts])


def null_space(
    K: Matrix, alike: Array, basis: sparse.csr_array, most: int = 1, smooth: sparse.csr_array | None = None
) -> Array:
    """Return up to `most` motions u = basis·q that strain no element, as rows.

    With `smooth` fields of q, the search iterates, and factorises only if that stalls.
    """
    strains, scale = _strains(K, alike)
    size = np.sqrt(basis.power(2).T @ scale)
    size = np.where(size > 0, size, 1)
    Z = basis @ sparse.diags_array(1 / size)
    A = sparse.csr_array(strains @ Z)
    del strains  # as large as all element matrices together
    even = sparse.csr_array(A.T @ A + 1e-14 * sparse.eye_array(A.shape[1]))  # K, were all equally stiff
    if smooth is not None:
        with suppress(StalledError):
            iterate = ConjugateGradients(even, sparse.csr_array(sparse.diags_array(size) @ smooth), MOST_ITERATIONS)
            return (Z @ _unstrained(A, iterate, most, passes=4)).T
    solve = factorise_any(even, permc_spec="MMD_AT_PLUS_A")
    return (Z @ _unstrained(A, solve, most + 2, passes=12)).T[:most]


def _unstrained(A: sparse.csr_array, solve: Solver, count: int, passes: int) -> Array:
    """Return up to `count` columns q with A·q = 0. From random motions, take out whatever strains the elements."""
    count = min(count, A.shape[1])
    q = np.random.default_rng(0).normal(size=(A.shape[1], count))
    for _ in range(passes):
        q = np.linalg.qr(q - solve(A.T @ (A @ q))).Q
        if np.linalg.norm(A @ q) < UNSTRAINED / 1e5:
            break
    padded = np.vstack([A @ q, np.zeros((count, count))])  # so that there is a strain for each column
    _, strain, mix = np.linalg.svd(padded, full_matrices=False)
    return q @ mix[strain < UNSTRAINED].T


def _strains(K: Matrix, alike: Array) -> tuple[sparse.csr_array, Array]:
    """Return a matrix with a row for each way an element can deform, blind to its stiffness, and its columns' scale."""
    rows = []
    sizes = []
    for locations, matrices in K.parts:
        for start in range(0, len(locations), AT_ONCE):
            at = locations[start : start + AT_ONCE]
            element, entries, size = _deformations(matrices[start : start + AT_ONCE], alike[at])
            rows.append(stacked(entries, at[element].astype(np.int32), K.size))
            sizes.append((at, size))
    return sparse.vstack(rows, format="csr"), assemble(K.size, sizes)


def _deformations(k: Array, alike: Array) -> tuple[Array, Array, Array]:
    """Return the element of each way of deforming, its row of entries, and the scale of each element's columns."""
    diagonal = pooled_diagonal(k, alike)
    root = np.sqrt(np.where(diagonal > 0, diagonal, 1))
    values, vectors = np.linalg.eigh(k / root[:, :, None] / root[:, None, :])
    element, mode = np.nonzero(values > 1e-13)
    unit = np.where(alike.any(axis=1), (root * alike).max(axis=1), root.max(axis=1))
    root = root / unit[:, None]
    return element, vectors[element, :, mode] * root[element], root**2
