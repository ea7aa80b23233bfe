"""What it costs to solve a model's equations, and how many digits that loses."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from ..common.features import need_numbers
from ..core import Array, ModelError
from ..models.model import Model

MOST = 3000  # unknowns, as the matrices here are full


@dataclass(frozen=True, eq=False, repr=False)
class Elimination:
    """The supported matrix `K`, and the entries that are `filled` once it has been eliminated in this order."""

    K: Array
    filled: Array

    @property
    def bandwidth(self) -> int:
        """The distance from the diagonal to the furthest entry."""
        rows, columns = np.nonzero(self.K)
        return int(abs(rows - columns).max(initial=0))

    @property
    def fill_in(self) -> int:
        """How many zeros of K the elimination turns into entries, on both sides of the diagonal."""
        return int(self.filled.sum() - np.count_nonzero(self.K))

    @property
    def condition(self) -> float:
        """The largest eigenvalue of K over the smallest. Solving may lose as many digits as this has."""
        sizes = np.linalg.svd(self.K, compute_uv=False)
        return float(sizes[0] / sizes[-1]) if sizes[-1] > 1e-16 * sizes[0] else np.inf

    def __repr__(self) -> str:
        size = f"{len(self.K)} unknowns, half-bandwidth {self.bandwidth}"
        return f"{size}, fill-in {self.fill_in}, condition number {self.condition:.3g}"


def elimination(model: Model, *, renumber: bool = False) -> Elimination:
    """Return the band, the fill-in and the condition number of a model's matrix, with the supports struck out.

    `renumber` first orders the unknowns for a narrow band, by the reverse Cuthill–McKee method.

    >>> from fem_lessons import Fixed, Springs
    >>> elimination(Springs([[0, 1], [1, 2], [1, 3]], k=1, supports=[Fixed(0)]))
    3 unknowns, half-bandwidth 2, fill-in 2, condition number 13.9
    """
    need_numbers(model, "elimination()")
    if not isinstance(model, Model) or not 0 < model.problem.constraints.count <= MOST:
        raise ModelError(f"elimination() takes a model with from 1 to {MOST:,} unknowns.")
    K = model.problem.system.supported_K.dense()
    if renumber:
        order = reverse_cuthill_mckee(sparse.csr_array(K))
        K = K[np.ix_(order, order)]
    filled = K != 0
    for pivot in range(len(K)):  # eliminating an unknown couples all the later ones that it was coupled to
        later = pivot + np.flatnonzero(filled[pivot, pivot:])
        filled[np.ix_(later, later)] = True
    return Elimination(K, filled)
