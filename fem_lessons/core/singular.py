"""Telling a singular matrix from one that is merely ill-conditioned.

A small pivot cannot tell them apart: round-off hides a zero pivot, and a stiff part next to a soft one fakes it.
So `softness` screens every matrix cheaply, and `null_space` decides the doubtful ones from geometry alone.
"""

import numpy as np
from scipy import sparse

from .arrays import Array
from .linear import Solver, factorise_any
from .system import Matrix, assemble

DOUBTFUL = 1e-12  # a softness below this leaves fewer than four sure digits


def softness(solve: Solver, scale: Array) -> float:
    """Estimate the least eigenvalue of K·x = λ·scale·x by one inverse iteration. A solve's error is about 1e-16/λ."""
    load = 0.3 + np.sin(np.arange(1.0, len(scale) + 1) ** 2)  # patternless, so it excites everything
    root = np.sqrt(scale)
    with np.errstate(all="ignore"):
        x = solve(load * root) * root
        estimate = float(abs(x @ load) / (x @ x))
    return estimate if estimate > 0 and root.all() else 0.0  # NaN counts as singular


def pooled_diagonal(k: Array, alike: Array) -> Array:
    """Return the diagonals of element matrices, averaged over the entries marked `alike`, which have one unit.

    Unlike the plain diagonal, this does not change when the element is turned, so round-off cannot pose as stiffness.
    """
    diagonal, alike = np.abs(np.einsum("eii->ei", k), order="F"), np.asfortranarray(alike)  # quicker sums
    mean = (diagonal * alike).sum(axis=1, keepdims=True) / np.maximum(alike.sum(axis=1, keepdims=True), 1)
    return np.where(alike, mean, diagonal)


def scale_of(K: Matrix, alike: Array) -> Array:
    """Return the size of the stiffness around each degree of freedom."""
    return assemble(K.size, [(at, pooled_diagonal(k, alike[at])) for at, k in K.parts])


def null_space(K: Matrix, alike: Array, basis: sparse.csr_array, most: int = 1) -> Array:
    """Return up to `most` motions u = basis·q that strain no element, as rows."""
    strains, scale = _strains(K, alike)
    size = np.sqrt(basis.power(2).T @ scale)
    Z = basis @ sparse.diags_array(1 / np.where(size > 0, size, 1))
    A = sparse.csr_array(strains @ Z)
    solve = factorise_any(A.T @ A + 1e-14 * sparse.eye_array(A.shape[1]), permc_spec="MMD_AT_PLUS_A")
    q = np.random.default_rng(0).normal(size=(A.shape[1], min(most + 2, A.shape[1])))
    for _ in range(12):  # take out of q whatever strains the elements
        q = np.linalg.qr(q - solve(A.T @ (A @ q)))[0]
    _, strain, mix = np.linalg.svd(np.vstack([A @ q, np.zeros((q.shape[1],) * 2)]), full_matrices=False)
    return (Z @ (q @ mix[strain < 1e-9].T)).T[:most]


def _strains(K: Matrix, alike: Array) -> tuple[sparse.csr_array, Array]:
    """Return a matrix with a row for each way an element can deform, blind to its stiffness, and its columns' scale."""
    rows, sizes = [], []
    for at, k in K.parts:
        diagonal = pooled_diagonal(k, alike[at])
        root = np.sqrt(np.where(diagonal > 0, diagonal, 1))
        values, vectors = np.linalg.eigh(k / root[:, :, None] / root[:, None, :])
        element, mode = np.nonzero(values > 1e-13)
        root = root / np.where(alike[at].any(axis=1), (root * alike[at]).max(axis=1), root.max(axis=1))[:, None]
        entries = vectors[element, :, mode] * root[element]
        place = (np.repeat(np.arange(len(element)), at.shape[1]), at[element].ravel())
        rows.append(sparse.csr_array((entries.ravel(), place), shape=(len(element), K.size)))
        sizes.append((at, root**2))
    return sparse.vstack(rows, format="csr"), assemble(K.size, sizes)
