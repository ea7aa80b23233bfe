"""Ties C·u = g, by elimination: each equation makes one unknown a slave, which follows the masters that are left."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from .arrays import Array, without_noise
from .constraints import Constraints

CANCELLED = 1e-10  # a sum that is this much smaller than its terms is zero
FAIR_PIVOT = 0.05  # of an equation's largest factor: dividing by this much costs no digits to speak of
LEAST_PIVOT = 1e-5  # the same, where the other choices have more mass
CONSTANT = -1  # in a sum, the key of the term that multiplies no unknown

Sum = dict[int, float]  # the factor on each unknown


class ContradictionError(Exception):
    """No displacements meet these `rows` of C·u = g together, or together with the supports of the dofs `held`."""

    def __init__(self, rows: Array, held: Array) -> None:
        self.rows = rows
        self.held = held


@dataclass(frozen=True, eq=False)
class TiedConstraints(Constraints):
    """Supports and ties, as u = known + Z·q. `unknown` and `weight` tell of the supports alone.

    Of the unknowns p that the supports leave, the ties leave the masters q, and p = T·q + a constant.
    """

    supports: Constraints
    C: sparse.csr_array
    g: Array
    owners: Array  # the tie that each equation comes from
    rows: Array  # the equations that say something new
    slaves: Array  # the unknown p that each of these takes out
    masters: Array
    T: sparse.csr_array

    @cached_property
    def count(self) -> int:
        return len(self.masters)

    @cached_property
    def basis(self) -> sparse.csr_array:
        return sparse.csr_array(self.supports.basis @ self.T)

    @cached_property
    def leading(self) -> Array:
        return self.supports.leading[self.masters]

    @cached_property
    def following(self) -> Array:
        return np.isin(self.unknown, self.slaves)

    @cached_property
    def places(self) -> Array:
        place = np.full(self.supports.count + 1, -1)  # the last entry serves what is held
        place[self.masters] = np.arange(self.count)
        return place[self.unknown]

    @cached_property
    def tied(self) -> Array:
        return np.isin(np.arange(len(self.known)), self.C.indices)

    def reduce(self, forces: Array) -> Array:
        return forces @ self.basis

    def unknowns_of(self, u: Array) -> Array:
        return self.supports.unknowns_of(u)[self.masters]

    def expand(self, q: Array) -> Array:
        return (self.basis @ q.T).T

    def still_to_move(self, u: Array, factor: float) -> Array:
        allowed = factor * self.known + self.expand(self.unknowns_of(u))
        size = abs(factor * self.known) + abs(self.basis) @ abs(self.unknowns_of(u))
        by_ties = without_noise(allowed - u, 100 * size)
        return np.where(self.following, by_ties, super().still_to_move(u, factor))

    def with_ties_met(self, u: Array) -> Array:
        """Return u, or each of its rows, with the slaves moved to where the ties want them."""
        gaps = self.g - u @ self.C.T
        moves = self._on_slaves.solve(gaps[..., self.rows].T)
        return u + (self.supports.basis[:, self.slaves] @ moves).T

    def multipliers(self, unbalanced: Array) -> Array:
        """Return the λ of K·u + Cᵀ·λ = F + R, from K·u − F. An equation that only repeats others carries nothing."""
        on_slaves = (unbalanced @ self.supports.basis)[..., self.slaves]
        multipliers = np.zeros((*unbalanced.shape[:-1], len(self.g)))
        multipliers[..., self.rows] = self._on_slaves.solve(-on_slaves.T, trans="T").T
        return multipliers + 0.0  # which turns −0 into 0

    def tie_forces(self, unbalanced: Array) -> Array:
        multipliers = self.multipliers(unbalanced)
        return without_noise(-multipliers @ self.C, abs(multipliers) @ abs(self.C))

    def contradiction(self, row: int) -> ContradictionError:
        """Return the error for an equation whose left side follows from the others, and whose right side does not."""
        own = self.C[[row]].toarray()[0]
        mix = self.multipliers(own)
        mix[row] = 1
        sizes = abs(mix) * abs(self.C).sum(axis=1)
        mix[sizes < CANCELLED * sizes.max()] = 0
        left_over = abs(mix @ self.C) > CANCELLED * (abs(mix) @ abs(self.C))
        return ContradictionError(np.flatnonzero(mix), np.flatnonzero(left_over))

    @cached_property
    def _on_slaves(self) -> SuperLU:
        """The factors of the square part of C: the rows that say something new, and the columns of their slaves."""
        return splu(sparse.csc_array(self.C[self.rows] @ self.supports.basis[:, self.slaves]))


def tied(
    supports: Constraints, C: sparse.csr_array, g: Array, owners: Array, units: Array, heaviness: Array
) -> TiedConstraints:
    """Add ties to the supports, one equation after another.

    `units` makes the factors on rotations and on lengths comparable. A slave follows only masters of its own
    `heaviness` or more, so that whatever has no mass is a whole unknown, and no mix of several.
    """
    elimination = _Elimination(units[supports.leading], _largest_by_unknown(heaviness, supports))
    for row in range(len(g)):
        equation = elimination.in_masters(_terms(supports, C, g, row))
        if equation.keys() - {CONSTANT}:
            elimination.take_out(equation, row)
        elif equation:  # it reads 0 = something
            raise _constraints(supports, C, g, owners, elimination).contradiction(row)
    return _constraints(supports, C, g, owners, elimination)


class _Elimination:
    """Gauss–Jordan elimination, as by hand. Each slave is kept as a sum over the masters."""

    def __init__(self, units: Array, heaviness: Array) -> None:
        self.units = units
        self.heaviness = heaviness
        self.rows: list[int] = []
        self.sums: dict[int, Sum] = {}
        self.followers: defaultdict[int, set[int]] = defaultdict(set)  # the slaves in whose sums a master stands

    def in_masters(self, terms: Iterable[tuple[int, float]]) -> Sum:
        """Add up terms, with each slave replaced by its sum."""
        total: defaultdict[int, float] = defaultdict(float)
        size: defaultdict[int, float] = defaultdict(float)
        for unknown, factor in terms:
            for master, share in self.sums.get(unknown, {unknown: 1.0}).items():
                total[master] += factor * share
                size[master] += abs(factor * share)
        return {master: factor for master, factor in total.items() if abs(factor) > CANCELLED * size[master]}

    def take_out(self, equation: Sum, row: int) -> None:
        """Solve "this sum = 0" for one unknown, and put that into the sums of the earlier slaves."""
        slave = self._pivot(equation)
        pivot = equation.pop(slave)
        self.rows.append(row)
        self._keep(slave, {master: -factor / pivot for master, factor in equation.items()})
        for follower in self.followers.pop(slave, set()):
            self._keep(follower, self.in_masters(self.sums[follower].items()))

    def _keep(self, slave: int, masters: Sum) -> None:
        self.sums[slave] = masters
        for master in masters:
            self.followers[master].add(slave)

    def _pivot(self, equation: Sum) -> int:
        """Choose the slave: the first unknown of the equation, unless its factor is small or others follow it."""
        sizes = {key: abs(factor) * self.units[key] for key, factor in equation.items() if key != CONSTANT}
        least = LEAST_PIVOT * max(sizes.values())
        usable = [key for key in sizes if sizes[key] >= least]
        lightest = min(self.heaviness[key] for key in usable)
        light = [key for key in usable if self.heaviness[key] == lightest]
        fair = FAIR_PIVOT * max(sizes[key] for key in light)
        return min((key for key in light if sizes[key] >= fair), key=lambda key: len(self.followers[key]))


def _terms(supports: Constraints, C: sparse.csr_array, g: Array, row: int) -> list[tuple[int, float]]:
    """Return the terms of one row of C·u − g, in the unknowns that the supports leave."""
    terms = [(CONSTANT, -float(g[row]))]
    entries = slice(C.indptr[row], C.indptr[row + 1])
    for dof, factor in zip(C.indices[entries], C.data[entries], strict=True):
        terms.append((CONSTANT, float(factor * supports.known[dof])))
        if supports.unknown[dof] >= 0:
            terms.append((int(supports.unknown[dof]), float(factor * supports.weight[dof])))
    return terms


def _largest_by_unknown(values: Array, supports: Constraints) -> Array:
    largest = np.zeros(supports.count + 1)  # the last entry takes what is held
    np.maximum.at(largest, supports.unknown, values)
    return largest[:-1]


def _constraints(
    supports: Constraints, C: sparse.csr_array, g: Array, owners: Array, elimination: _Elimination
) -> TiedConstraints:
    slaves = np.array(list(elimination.sums), dtype=int)
    masters = np.setdiff1d(np.arange(supports.count), slaves)
    constants = np.zeros(supports.count)
    rows = masters.tolist()
    columns = masters.tolist()
    shares = [1.0] * len(masters)
    for slave, terms in elimination.sums.items():
        for master, share in terms.items():
            if master == CONSTANT:
                constants[slave] = share
            else:
                rows.append(slave)
                columns.append(master)
                shares.append(share)
    at = (np.array(rows, dtype=int), np.searchsorted(masters, columns))
    return TiedConstraints(
        unknown=supports.unknown,
        weight=supports.weight,
        known=supports.known + supports.expand(constants),
        springs=supports.springs,
        supports=supports,
        C=sparse.csr_array(C.sorted_indices()),
        g=g,
        owners=owners,
        rows=np.array(elimination.rows, dtype=int),
        slaves=slaves,
        masters=masters,
        T=sparse.csr_array((shares, at), shape=(supports.count, len(masters))),
    )
