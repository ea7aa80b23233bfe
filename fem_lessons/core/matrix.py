"""Assembly: global matrices and vectors as sums of those of the elements."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from .arrays import Array, without_noise
from .constraints import Constraints
from .ties import TiedConstraints


@dataclass(frozen=True, eq=False)
class Matrix:
    """A global matrix kept as what it is, a sum of element matrices. Entries at location −1 are struck out."""

    size: int
    parts: Sequence[tuple[Array, Array]]  # (location arrays, element matrices) of each batch

    @classmethod
    def of(cls, full: Array) -> "Matrix":
        return cls(len(full), [(np.arange(len(full))[None], full[None])])

    def __add__(self, other: "Matrix") -> "Matrix":
        return Matrix(self.size, [*self.parts, *other.parts])

    def __mul__(self, factor: float) -> "Matrix":
        return Matrix(self.size, [(at, factor * k) for at, k in self.parts])

    def __matmul__(self, u: Array) -> Array:
        padded = np.zeros(len(u) + 1)  # location −1 reads the zero at the end
        padded[:-1] = u
        return assemble(self.size, [(at, np.einsum("eij,ej->ei", k, padded[at])) for at, k in self.parts])

    def diagonal(self) -> Array:
        # Two degrees of freedom of one element may share an unknown, as on an inclined roller.
        shares = []
        for at, k in self.parts:
            on_diagonal = at[:, :, None] == at[:, None, :]
            shares.append((at, np.where(on_diagonal, k, 0.0).sum(axis=2)))
        return assemble(self.size, shares)

    def plain_diagonal(self) -> Array:
        """Return the sum of the elements' diagonals, which is the diagonal unless two of their entries share a row."""
        return assemble(self.size, [(at, k.diagonal(axis1=1, axis2=2)) for at, k in self.parts])

    def reduced(self, constraints: Constraints) -> "Matrix":
        """Return Zᵀ·K·Z: strike out the rows and columns that are held."""
        if isinstance(constraints, TiedConstraints):
            return self._with_ties(constraints)
        return self._struck_out(constraints)

    def _struck_out(self, constraints: Constraints) -> "Matrix":
        parts = []
        inclined = ((constraints.weight != 1) & (constraints.unknown >= 0)).any()
        for dofs, k in self.parts:
            if inclined:
                weight = constraints.weight[dofs]
                k = k * weight[:, :, None] * weight[:, None, :]
            parts.append((constraints.places[dofs], k))
        return Matrix(constraints.count, parts)

    def _with_ties(self, constraints: TiedConstraints) -> "Matrix":
        """Only the elements at a slave need the product with Z. The others keep their matrices."""
        at_slaves = []
        others = []
        for dofs, k in self.parts:
            touches = constraints.following[dofs].any(axis=1)
            at_slaves.append((dofs[touches], k[touches]))
            if not touches.all():
                others.append((dofs[~touches], k[~touches]))
        Z = constraints.basis
        K = Matrix(self.size, at_slaves).sparse()
        product = Z.T @ K @ Z
        is_real = abs(product) > 1e-14 * (abs(Z).T @ abs(K) @ abs(Z))  # a rigid link cancels the element beside it
        return Matrix(self.size, others)._struck_out(constraints) + _in_pairs(sparse.csr_array(product * is_real))

    def sparse(self) -> sparse.csr_array:
        """Add every entry of every element matrix to the row and column that its location array names."""
        total = sparse.csr_array((self.size + 1, self.size + 1))
        for at, k in self.parts:
            at = (at + 1).astype(np.int32)
            rows, columns = np.broadcast_arrays(at[:, :, None], at[:, None, :])
            total += sparse.csr_array((k.ravel(), (rows.ravel(), columns.ravel())), shape=total.shape)
        return total[1:, 1:]

    def dense(self) -> Array:
        """The same sum as a full array, for small models."""
        n = self.size + 1
        places = [((at[:, :, None] + 1) * n + at[:, None, :] + 1, k) for at, k in self.parts]
        total = assemble(n * n, places)
        size = assemble(n * n, [(at, abs(k)) for at, k in places])
        return without_noise(total, size).reshape(n, n)[1:, 1:]


def _in_pairs(whole: sparse.csr_array) -> Matrix:
    """Return a sparse matrix as a sum of small ones: its diagonal entries, and the pairs that face each other."""
    size = whole.shape[0]
    parts = [(np.arange(size)[:, None], whole.diagonal()[:, None, None])]
    rows, columns = sparse.triu(abs(whole) + abs(whole.T), 1).nonzero()
    if len(rows) > 0:
        pairs = np.zeros((len(rows), 2, 2))
        pairs[:, 0, 1] = whole[rows, columns]
        pairs[:, 1, 0] = whole[columns, rows]
        parts.append((np.column_stack([rows, columns]).astype(int), pairs))
    return Matrix(size, parts)


def assemble(size: int, parts: Sequence[tuple[Array, Array]]) -> Array:
    """Add element vectors into a global one, each entry at its location."""
    total = np.zeros(size + 1)
    for at, values in parts:
        total += np.bincount(at.ravel() + 1, values.ravel(), size + 1)
    return total[1:]
