"""Exact numbers, integrals, and the form in which a formula is handed back."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import sympy

from ..core.errors import ModelError
from ..models import inputs

X = sympy.Dummy("x", real=True)  # the position along a model


def exact(value: Any, name: str) -> Any:
    """Return a number or a formula with fractions for its decimals. Text is refused, never parsed."""
    if not isinstance(value, sympy.Expr):
        return _fraction(inputs.number(value, name))
    if value.has(sympy.I, sympy.nan, sympy.oo, -sympy.oo, sympy.zoo) or value.atoms(sympy.core.function.AppliedUndef):
        raise ModelError(f"{name} is {inputs.shown(value)}. Give a formula that is real, finite and written out.")
    return value.xreplace({number: _fraction(float(number)) for number in value.atoms(sympy.Float)})


def along(value: Any, name: str) -> Any:
    """Return a property or an intensity as a formula in X. It may be a function, or hold a symbol named x."""
    if is_function(value):
        try:
            value = value(X)
        except Exception as error:
            raise ModelError(
                f"The function given for {name} fails when x is a symbol ({type(error).__name__}). Write it as one "
                "formula, with sympy.sin and the like, and no `if`. For a jump, use a node or over=(from, to)."
            ) from error
    formula = exact(value, name)
    if formula.has(sympy.Piecewise, sympy.Heaviside, sympy.Abs, sympy.Max, sympy.Min, sympy.sign):
        raise ModelError(f"{name} has a jump or a kink. In symbols, put a node there, or use over=(from, to).")
    return formula.xreplace({symbol: X for symbol in formula.free_symbols if symbol.name == "x"})


def is_function(value: Any) -> bool:
    return isinstance(value, sympy.Lambda) or (callable(value) and not isinstance(value, sympy.Expr))


def integral(integrand: Any, start: Any, end: Any) -> Any:
    """Return the integral over X from start to end."""
    if integrand.is_polynomial(X):
        primitive = sympy.Poly(integrand, X).integrate().as_expr()
        return sympy.expand(primitive.subs(X, end) - primitive.subs(X, start))
    # Told that the symbols are positive, and given the range 0 to 1, sympy has no special cases to tell apart.
    s = sympy.Dummy("s", positive=True)
    scaled = integrand.subs(X, start + s * (end - start)) * (end - start)
    positive = {old: sympy.Dummy(positive=True) for old in scaled.free_symbols - {s} if not old.is_negative}
    scaled = scaled.xreplace(positive)
    terms = [sympy.apart(scaled, s)] if scaled.is_rational_function(s) else sympy.Add.make_args(sympy.expand(scaled))
    found = sympy.Add(*(sympy.integrate(term, (s, 0, 1), meijerg=False, conds="none") for term in terms))
    if found.has(sympy.Integral, sympy.Piecewise, sympy.RootSum, sympy.nan, sympy.I, sympy.oo, sympy.zoo):
        raise ModelError("A function of x in this model has no simple integral. Give a polynomial, or use numbers.")
    return sympy.expand(found).xreplace({new: old for old, new in positive.items()})


def tidy(formula: Any, loads: Iterable[Any]) -> Any:
    """Return a formula as a sum with one term for each load, which is how superposition reads."""
    top, bottom = sympy.fraction(sympy.together(formula))
    shares: dict[Any, Any] = {}
    for term in sympy.Add.make_args(sympy.expand(top)):
        rest, load = term.as_independent(*loads, as_Add=False) if loads else (term, 1)
        shares[load] = shares.get(load, 0) + rest
    return sympy.Add(*(_shortest(load * share / bottom) for load, share in shares.items()))


def _shortest(formula: Any) -> Any:
    factored = sympy.factor(formula)
    if sympy.denom(factored).has(sympy.Add):
        return factored
    return min(sympy.expand(factored), factored, key=sympy.count_ops)


def _fraction(value: float) -> Any:
    simple = Fraction(value).limit_denominator(1000)
    return sympy.Rational(simple if abs(simple - value) <= 1e-14 * abs(value) else Fraction(f"{value:.14g}"))
