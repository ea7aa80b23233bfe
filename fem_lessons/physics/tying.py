"""From the ties that a learner lists to the equations C·u = g, and these into the constraints."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..common import checks
from ..common.words import shown
from ..core import Array, Constraints, ModelError, listing, ties
from ..core.ties import ContradictionError, TiedConstraints
from ..elements import rigid
from ..inputs.dofs import Dof
from ..inputs.ties import EXAMPLE, AnyTie, Equal, RigidLink, Tie, factors_of
from ..meshing.geometry import Geometry
from .numbering import Numbering

MOST_TERMS = 2_000  # in one equation, which fills K between all of them


class Equation(NamedTuple):
    """One row of C·u = g."""

    dofs: Sequence[int]
    factors: Sequence[float]
    value: float = 0.0


def with_ties(
    supports: Constraints, listed: Sequence[AnyTie], numbering: Numbering, loose: Array, heaviness: Array
) -> TiedConstraints:
    """Return the constraints of supports and ties together. `loose` marks the rotations that no joint has."""
    units = np.where(numbering.translations, size_of(numbering.geometry), 1.0)
    equations: list[Equation] = []
    owners: list[int] = []
    for number, tie in enumerate(listed):
        own = [_without_round_off(equation, units) for equation in _equations(tie, numbering, loose)]
        equations += own
        owners += [number] * len(own)
    starts = np.cumsum([0] + [len(equation.dofs) for equation in equations])
    dofs = np.array([dof for equation in equations for dof in equation.dofs], dtype=int)
    factors = np.array([factor for equation in equations for factor in equation.factors])
    C = sparse.csr_array((factors, dofs, starts), shape=(len(equations), numbering.size))
    g = np.array([equation.value for equation in equations])
    try:
        return ties.tied(supports, C, g, np.array(owners, dtype=int), units, heaviness)
    except ContradictionError as found:
        raise contradiction(found, [listed[owner] for owner in owners], numbering) from None


def contradiction(found: ContradictionError, by_row: Sequence[AnyTie], numbering: Numbering) -> ModelError:
    """Return the error that names the ties, and the supports, that cannot all hold."""
    *others, last = dict.fromkeys(str(by_row[row]) for row in found.rows)
    if len(found.held) > 0:
        nodes = np.unique(found.held // len(numbering.dofs))
        noun = "node" if len(nodes) == 1 else "nodes"
        others.append(f"what is prescribed at {noun} {numbering.geometry.listed(nodes)}")
    against = listing(others) if others else "itself"
    return ModelError(f"{last} contradicts {against}: they cannot all hold. Change a value, or leave one out.")


def nodes_of(tie: AnyTie, geometry: Geometry) -> Array:
    """Return the nodes that a tie names, each once and in its order."""
    nodes = np.concatenate([geometry.nodes_under(end) for end in tie._ends()])
    return np.array(list(dict.fromkeys(nodes[geometry.used[nodes]].tolist())), dtype=int)


def size_of(geometry: Geometry) -> float:
    return float(np.ptp(points_of(geometry), axis=0).max()) or 1.0


def points_of(geometry: Geometry) -> Array:
    """Return x, y and z of each node. Springs have no places, and lie at the origin."""
    points = np.zeros((geometry.node_count, 3))
    points[:, : geometry.coordinates.shape[1]] = geometry.coordinates
    return points


def _equations(tie: AnyTie, numbering: Numbering, loose: Array) -> list[Equation]:
    if isinstance(tie, Tie):
        equations = [_sum(tie, numbering)]
    else:
        nodes = nodes_of(tie, numbering.geometry)
        if len(nodes) < 2:
            raise ModelError(f"{tie} names only one node. Name two or more.")
        dofs = _directions(tie, numbering)
        if isinstance(tie, RigidLink):
            return _rigid(tie, nodes, dofs, numbering, loose)
        equations = _alike(nodes, dofs, numbering)
    for equation in equations:
        _check_rotations(tie, equation, numbering, loose)
    return equations


def _sum(tie: Tie, numbering: Numbering) -> Equation:
    if len(tie.terms) > MOST_TERMS:
        raise ModelError(f"A Tie has {len(tie.terms):,} terms, and can take {MOST_TERMS:,}. Use Equal, or fewer terms.")
    factors: dict[int, float] = {}
    for end, term in zip(tie._ends(), tie.terms, strict=True):
        if not factors_of(term) or (end.at is None) == (end.node is None):
            fault = f'{tie}: each term needs one place, "node" or "at", and a factor.'
            raise ModelError(f"{fault} Write it as in {EXAMPLE}.")
        for name, factor in factors_of(term).items():
            dof = _direction(name, tie, numbering)
            [row] = numbering.at(numbering.geometry.nodes_under(end), dof).tolist()
            factors[row] = factors.get(row, 0.0) + checks.number(factor, f"The factor on {name}", tie)
    if not any(factors.values()):
        raise ModelError(f"{tie} ties nothing, since its factors are zero or cancel. Name different nodes or factors.")
    return Equation(list(factors), list(factors.values()), checks.number(tie.value, "value", tie))


def _alike(nodes: Array, dofs: Sequence[Dof], numbering: Numbering) -> list[Equation]:
    equations = []
    for dof in dofs:
        first, *others = numbering.at(nodes, dof).tolist()
        equations += [Equation([other, first], [1.0, -1.0]) for other in others]
    return equations


def _rigid(link: RigidLink, nodes: Array, dofs: Sequence[Dof], numbering: Numbering, loose: Array) -> list[Equation]:
    """A few degrees of freedom fix the motion of a rigid body. Each of the others gets an equation."""
    if any(dof.axis is None for dof in dofs):
        raise ModelError(f"{link} needs a model that moves. Use Equal to give nodes one {dofs[0].name}.")
    points = points_of(numbering.geometry)[nodes]
    length = float(np.ptp(points, axis=0).max()) or 1.0
    motions = rigid.motions((points - points[0]) / length)
    columns = [3 * dof.turns + (dof.axis or 0) for dof in dofs]
    rows = np.column_stack([numbering.at(nodes, dof) for dof in dofs]).ravel()
    joined = ~loose[rows]
    rows = rows[joined]
    motions = motions[:, columns].reshape(-1, 6)[joined]
    leaders, shares = rigid.leaders(motions)
    units = np.where(numbering.translations[rows], length, 1.0)
    shares = shares * units[:, None] / units[leaders]
    followers = np.setdiff1d(np.arange(len(rows)), leaders)
    if len(followers) == 0:
        raise ModelError(f"{link} ties nothing: these nodes can already move only as a rigid body. Name more of them.")
    return [Equation([rows[i], *rows[leaders]], [1.0, *-shares[i]]) for i in followers]


def _directions(tie: Equal | RigidLink, numbering: Numbering) -> Sequence[Dof]:
    if tie.directions is None:
        return numbering.dofs
    names = tie.directions if checks.is_list(tie.directions) and len(tie.directions) > 0 else [tie.directions]
    return list(dict.fromkeys(_direction(name, tie, numbering) for name in names))


def _direction(name: object, tie: AnyTie, numbering: Numbering) -> Dof:
    for dof in numbering.dofs:
        if dof.name == name:
            return dof
    known = listing([dof.name for dof in numbering.dofs])
    raise ModelError(f"{tie} names {shown(name)}, and the nodes of this model have {known}. Give one of these.")


def _check_rotations(tie: AnyTie, equation: Equation, numbering: Numbering, loose: Array) -> None:
    for dof, factor in zip(equation.dofs, equation.factors, strict=True):
        if loose[dof] and factor != 0:
            node = dof // len(numbering.dofs) + numbering.geometry.first
            fault = f"{tie} ties the rotation of node {node}, where every member is hinged and turns on its own."
            raise ModelError(f"{fault} Tie its displacements alone, or leave one member without a hinge.")


def _without_round_off(equation: Equation, units: Array) -> Equation:
    """Leave out a factor such as cos 90°, which would hold a node where the other terms stand on supports."""
    dofs = np.array(equation.dofs)
    factors = np.array(equation.factors)
    sizes = abs(factors) * units[dofs]
    real = sizes > 1e-13 * sizes.max()
    return Equation(dofs[real].tolist(), factors[real].tolist(), equation.value)
