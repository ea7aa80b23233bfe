"""Formulas in X that jump or kink: where they do so, and the plain formula between two such places.

Each Heaviside, Abs, Min, Piecewise and the like has a *switch*: an expression whose sign chooses the branch.
"""

from collections.abc import Callable
from itertools import combinations, product

import sympy
from sympy import Expr
from sympy.core.relational import Relational

from ..core import ModelError
from .algebra import X
from .writing import text

JUMPS = (sympy.Heaviside, sympy.DiracDelta, sympy.Abs, sympy.sign, sympy.Min, sympy.Max, sympy.Piecewise)
MOST_PLACES = 24  # at which one formula jumps or kinks
MOST_BRANCHES = 64  # of one switch that holds further jumps


def switches(formula: Expr) -> list[Expr]:
    """Return the expressions whose signs choose the branches of a formula."""
    found = set()
    for jump in formula.atoms(*JUMPS):
        if isinstance(jump, sympy.Piecewise):
            for _, condition in jump.args:
                found |= {relation.lhs - relation.rhs for relation in condition.atoms(Relational)}
        elif isinstance(jump, sympy.Min | sympy.Max):
            found |= {one - other for one, other in combinations(jump.args, 2)}
        else:
            found.add(jump.args[0])
    return sorted(found, key=sympy.default_sort_key)


def zeros(switch: Expr, start: Expr, end: Expr) -> list[Expr]:
    """Return all places from start to end where a switch may change its sign, and perhaps some beyond them."""
    if switch.has(sympy.DiracDelta):
        raise ModelError("A DiracDelta stands inside Abs, Min, a condition or the like. Give it as a term of its own.")
    found = []
    for branch in _branches(switch):
        for factor in sympy.Mul.make_args(sympy.factor(branch)):
            base = factor.base if factor.is_Pow and not factor.exp.has(X) else factor
            found += _zeros_of_factor(base, start, end)
    return list(dict.fromkeys(found))


def branch(formula: Expr, sign: Callable[[Expr], int]) -> Expr:
    """Return the plain formula that holds on a stretch, given the `sign` that a plain switch has there."""
    if not formula.has(*JUMPS):
        return formula
    if isinstance(formula, sympy.Piecewise):
        return branch(_chosen(formula, sign), sign)
    parts = [branch(part, sign) for part in formula.args]
    if isinstance(formula, sympy.Min | sympy.Max):
        better = 1 if isinstance(formula, sympy.Max) else -1
        best = parts[0]
        for part in parts[1:]:
            if sign(part - best) == better:
                best = part
        return best
    if isinstance(formula, sympy.Abs):
        return sign(parts[0]) * parts[0]
    if isinstance(formula, sympy.sign):
        return sympy.Integer(sign(parts[0]))
    if isinstance(formula, sympy.Heaviside | sympy.DiracDelta):
        return formula.func(sign(parts[0]), *parts[1:])
    return formula.func(*parts)


def _chosen(cases: sympy.Piecewise, sign: Callable[[Expr], int]) -> Expr:
    """Return the first case whose condition holds."""
    for value, condition in cases.args:
        truths = {}
        for relation in condition.atoms(Relational):
            switch = branch(relation.lhs - relation.rhs, sign)
            truths[relation] = relation.func(sign(switch), 0)
        holds = condition.xreplace(truths)
        if holds is sympy.true:
            return value
        if holds is not sympy.false:
            raise ModelError(f"A Piecewise has the condition {condition}. Compare x with a place, as in x < l / 2.")
    raise ModelError("A Piecewise gives no value on a part of the model. End it with a case such as (0, True).")


def _branches(formula: Expr) -> set[Expr]:
    """Return every plain formula that a formula may equal somewhere."""
    if not formula.has(*JUMPS):
        return {formula}
    if isinstance(formula, sympy.Piecewise):
        return set().union(*(_branches(value) for value, _ in formula.args))
    if isinstance(formula, sympy.Min | sympy.Max):
        return set().union(*map(_branches, formula.args))
    if isinstance(formula, sympy.Abs):
        return {side * inner for inner in _branches(formula.args[0]) for side in (-1, 1)}
    if isinstance(formula, sympy.sign | sympy.Heaviside):
        return {formula.func(side) for side in (-1, 1)}
    found = set()
    for parts in product(*map(_branches, formula.args)):
        found.add(formula.func(*parts))
        if len(found) > MOST_BRANCHES:
            raise ModelError("A formula has too many jumps inside each other. Give it in parts, with over=(from, to).")
    return found


def _zeros_of_factor(factor: Expr, start: Expr, end: Expr) -> list[Expr]:
    if not factor.has(X) or factor.is_positive:
        return []
    if factor.is_polynomial(X):
        roots = sympy.roots(factor, X, cubics=False, quartics=False)
        if sum(roots.values()) == sympy.degree(factor, X):
            return [root for root in sorted(roots, key=sympy.default_sort_key) if not _is_complex(root)]
    if isinstance(factor, sympy.sin | sympy.cos) and not factor.args[0].diff(X).has(X):
        # A wave is zero wherever it has run through a whole number of half waves.
        half_waves = factor.args[0] / sympy.pi
        if isinstance(factor, sympy.cos):
            half_waves += sympy.S.Half
        limits = [sympy.cancel(half_waves.subs(X, x)) for x in (start, end)]
        if all(limit.is_number for limit in limits) and abs(limits[1] - limits[0]) <= MOST_PLACES:
            counts = range(sympy.floor(min(limits)), sympy.ceiling(max(limits)) + 1)
            return [sympy.expand((count - half_waves.subs(X, 0)) / half_waves.diff(X)) for count in counts]
    raise ModelError(
        f"A formula jumps or kinks where {text(factor)} = 0, and those places cannot be listed. "
        "Name each place, as in Heaviside(x - a) or over=(from, to)."
    )


def _is_complex(root: Expr) -> bool:
    signed = {symbol: sympy.Dummy(positive=True) for symbol in root.free_symbols if not symbol.is_negative}
    return root.xreplace(signed).is_real is False
