"""The isoparametric map x = N(ξ)·X, for all elements at once. X is (element, node, direction)."""

import numpy as np

from .arrays import Array
from .cells import Cell


def jacobian(cell: Cell, X: Array, xi: Array) -> Array:
    """Return J = ∂x/∂ξ with one row for each master direction, (element, point, ξ, x)."""
    if xi.ndim == 3:  # each element has its own points
        dN = cell.dN(xi)
        stacked = dN.reshape(len(dN), -1, dN.shape[-1]) @ (X - X[:, :1])  # one product for each element
        return stacked.reshape(len(X), *dN.shape[1:3], X.shape[-1])
    X = np.ascontiguousarray(X.T)  # numpy is quickest with the long axis, the elements, last in memory
    local = X - X[:, :1]  # keeps the digits of a small element far from the origin
    return (cell.dN(xi) @ local[:, None]).transpose(3, 1, 2, 0)


def determinant(J: Array) -> Array:
    """Return det J. For such small matrices the formula is far quicker than numpy's factorisation."""
    if J.shape[-1] == 2:
        return J[..., 0, 0] * J[..., 1, 1] - J[..., 0, 1] * J[..., 1, 0]
    return np.einsum("...i,...i", J[..., 0, :], _cross(J[..., 1, :], J[..., 2, :]))


def _cross(a: Array, b: Array) -> Array:
    """Return a × b along the last axis. np.cross spends longer on its arguments than on a small mesh."""
    product = np.empty_like(a)
    for i, j, k in (0, 1, 2), (1, 2, 0), (2, 0, 1):
        product[..., i] = a[..., j] * b[..., k] - a[..., k] * b[..., j]
    return product


def gradients(cell: Cell, X: Array, xi: Array) -> tuple[Array, Array]:
    """Return ∂N/∂x = J⁻¹·∂N/∂ξ, (element, point, direction, node), and det J."""
    J = jacobian(cell, X, xi)
    det = determinant(J)
    if cell.dimension == 2:
        inverse = J[..., ::-1, ::-1].mT * [[1, -1], [-1, 1]] / det[..., None, None]
    else:
        inverse = _cross(J[..., [1, 2, 0], :], J[..., [2, 0, 1], :]).mT / det[..., None, None]
    return (inverse.transpose(2, 1, 0, 3) @ cell.dN(xi)).transpose(2, 1, 0, 3), det  # few long products


def outward(face: Cell, X: Array, xi: Array) -> Array:
    """Return the outward normal of edges or faces, as long as their size per unit of master size: (face, point, x)."""
    J = jacobian(face, X, xi)
    return J[..., 0, ::-1] * [1, -1] if face.dimension == 1 else _cross(J[..., 0, :], J[..., 1, :])


def inverse(cell: Cell, X: Array, point: Array) -> Array:
    """Return the master point of each element that maps to a given point, by Newton's method, or else one far outside.

    The search ends as soon as one element is found to hold the point well inside.
    """
    xi = np.tile(cell.centre, (len(X), 1))
    X = X - point
    for _ in range(25):
        miss = (cell.N(xi)[:, None] @ X)[:, 0]
        step = (miss[:, None] @ _inverted(cell.dN(xi) @ X))[:, 0]
        before = xi
        xi = (xi - step).clip(-1.5, 1.5)
        at_rest = abs(xi - before).max(axis=1) < 1e-12  # it has arrived, or is held at the clip
        if at_rest.all() or (cell.outside(xi[at_rest]) < -1e-3).any():
            break
    return np.where(abs(miss).max(axis=1, keepdims=True) < 1e-8 * np.ptp(X, axis=1).max(axis=1, keepdims=True), xi, 9.0)


def _inverted(J: Array) -> Array:
    """Return J⁻¹. Where an element has collapsed there is none, and the slower pseudo-inverse stands in."""
    if (abs(determinant(J)) > 1e-9 * abs(J).max(initial=0) ** J.shape[-1]).all():
        return np.linalg.inv(J)
    return np.linalg.pinv(J)
