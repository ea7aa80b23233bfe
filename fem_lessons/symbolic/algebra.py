"""Exact numbers, integrals, and the form in which a formula is handed back."""

from collections.abc import Collection
from fractions import Fraction
from functools import lru_cache
from itertools import compress

import sympy
from sympy import Expr
from sympy.simplify.fu import TR8  # products of sines and cosines as sums

from ..common import checks
from ..common.words import shown
from ..core import ModelError
from .ratios import Ratio, Ratios

X = sympy.Dummy("x", real=True)  # the position along a model
_S = sympy.Dummy("s", positive=True)  # runs from 0 to 1 over the range of an integral
_WAVES = sympy.sin, sympy.cos, sympy.sinh, sympy.cosh, sympy.exp


def exact(value: object, name: str) -> Expr:
    """Return a number or a formula with fractions for its decimals. Text is refused, never parsed."""
    if not isinstance(value, Expr):
        return _fraction(checks.number(value, name))
    if value.has(sympy.I, sympy.nan, sympy.oo, -sympy.oo, sympy.zoo) or value.atoms(sympy.core.function.AppliedUndef):
        raise ModelError(f"{name} is {shown(value)}. Give a formula that is real, finite and written out.")
    return value.xreplace({number: _fraction(float(number)) for number in value.atoms(sympy.Float)})


def along(value: object, name: str) -> Expr:
    """Return a property or an intensity as a formula in X. It may be a function, or hold a symbol named x."""
    if callable(value) and is_function(value):
        try:
            value = value(X)
        except Exception as error:
            raise ModelError(
                f"The function given for {name} fails when x is a symbol ({type(error).__name__}). Write it as one "
                "formula, with sympy.sin and the like, and no `if`. For a jump, use sympy.Piecewise or over=(from, to)."
            ) from error
    formula = exact(value, name)
    formula = formula.xreplace({symbol: X for symbol in formula.free_symbols if symbol.name == "x"})
    for part in formula.atoms(sympy.floor, sympy.ceiling, sympy.frac, sympy.Mod, sympy.KroneckerDelta):
        if part.has(X):
            raise ModelError(f"{name} holds {part.func.__name__}. In symbols, write each jump with sympy.Heaviside.")
    if formula.has(sympy.Derivative):
        formula = formula.doit()
    return formula.replace(sympy.SingularityFunction, _bracket)


def _bracket(x: Expr, a: Expr, order: Expr) -> Expr:
    """Return Macaulay's bracket ⟨x − a⟩ⁿ as a step, or as a DiracDelta or one of its derivatives."""
    if not order.is_number or (order < 0 and not order.is_integer):
        raise ModelError(f"A SingularityFunction has the order {order}. Give a whole number, from −2 up.")
    if order < 0:
        return sympy.DiracDelta(x - a, -order - 1)
    return (x - a) ** order * sympy.Heaviside(x - a, 1)


def is_function(value: object) -> bool:
    return isinstance(value, sympy.Lambda) or (callable(value) and not isinstance(value, Expr))


def integral(integrand: Expr, start: Expr, end: Expr) -> Expr:
    """Return the integral over X from start to end."""
    if integrand.is_polynomial(X):
        ratios = Ratios([integrand, X])
        top, bottom = ratios.of(integrand)
        ring = ratios.ring
        i = ring.symbols.index(X)
        primitive = (ring.from_dict({m: c / (m[i] + 1) for m, c in top.items()}) * ring.gens[i]).as_expr()
        change = primitive.xreplace({X: end}) - primitive.xreplace({X: start})
        return factored(change * ratios.formula(Ratio(ring.one, bottom)))
    # Told that the symbols are positive, and given the range 0 to 1, sympy has no special cases to tell apart.
    running = end == X  # it is not scaled, since dividing by its length would leave 0/0 at its start
    scaled = integrand.subs(X, _S) if running else integrand.subs(X, start + _S * (end - start)) * (end - start)
    positive = {old: sympy.Dummy(positive=True) for old in scaled.free_symbols - {_S} if not old.is_negative}
    scaled = scaled.xreplace(positive)
    ratios = Ratios([scaled])
    top, bottom = ratios.of(scaled)
    divisor = ratios.formula(Ratio(ratios.ring.one, bottom))
    terms = ((term * divisor).as_independent(_S, as_Add=False) for term in sympy.Add.make_args(top.as_expr()))
    found = sympy.Add(*(constant * _integrated(varying, running) for constant, varying in terms))
    found = found.xreplace({new: old for old, new in positive.items()})
    return found.subs(_S, end) - found.subs(_S, start) if running else found


@lru_cache(maxsize=256)
def _integrated(integrand: Expr, running: bool) -> Expr:
    """Return a primitive, or else the integral from 0 to 1. The same few turn up in every entry of a matrix."""
    primitives = [_by_parts(term) for term in sympy.Add.make_args(sympy.expand_mul(TR8(integrand)))]
    if None not in primitives:
        found = sympy.Add(*primitives)
        return found if running else found.subs(_S, 1) - found.subs(_S, 0)
    found = sympy.integrate(integrand, _S if running else (_S, 0, 1), meijerg=False, conds="none")
    if found.has(sympy.Integral, sympy.Piecewise, sympy.RootSum, sympy.nan, sympy.I, sympy.oo, sympy.zoo):
        raise ModelError("A function of x in this model has no simple integral. Give a polynomial, or use numbers.")
    return sympy.expand_log(found)


def _by_parts(term: Expr) -> Expr | None:
    """Return a primitive of a polynomial times one sine, cosine or exponential of a straight line, or else None.

    sympy finds these too, but by a search that takes many seconds for each.
    """
    polynomial, wave = term.as_independent(*(f for f in term.atoms(*_WAVES) if f.has(_S)), as_Add=False)
    if not polynomial.is_polynomial(_S):
        return None
    if wave == 1:
        return sympy.Poly(polynomial, _S).integrate().as_expr()
    if not isinstance(wave, _WAVES):
        return None
    rate = sympy.cancel(wave.args[0].diff(_S))
    if rate.has(_S) or rate == 0:
        return None
    # The wave's second derivative is this multiple of it, so its primitive is its derivative over the same.
    multiple = -(rate**2) if isinstance(wave, sympy.sin | sympy.cos) else rate**2
    found = sympy.S.Zero
    while polynomial != 0:
        wave = wave.diff(_S) / multiple
        found += polynomial * wave
        polynomial = -polynomial.diff(_S)
    return found


def tidy(formula: Expr, loads: Collection[Expr]) -> Expr:
    """Return a formula as a sum with one term for each load, which is how superposition reads."""
    ratios = Ratios([formula])
    top, bottom = ratios.of(formula)
    marked = [letter in loads for letter in ratios.ring.symbols]
    shares: dict[tuple[int, ...], dict[tuple[int, ...], object]] = {}
    for powers, number in top.items():
        shares.setdefault(tuple(compress(powers, marked)), {})[powers] = number
    parts = (ratios.cancelled(Ratio(ratios.ring.from_dict(share), bottom)) for share in shares.values())
    return sympy.Add(*(_shortest(ratios.formula(part)) for part in parts))


def factored(formula: Expr) -> Expr:
    """Return a formula as one fraction, cancelled and in factors."""
    ratios = Ratios([formula])
    return ratios.formula(ratios.of(formula))


def _shortest(product: Expr) -> Expr:
    if sympy.denom(product).has(sympy.Add) or not 0 < sum(len(part.args) for part in product.atoms(sympy.Add)) <= 8:
        return product
    return min(sympy.expand(product), product, key=sympy.count_ops)


def _fraction(value: float) -> Expr:
    simple = Fraction(value).limit_denominator(1000)
    return sympy.Rational(simple if abs(simple - value) <= 1e-14 * abs(value) else Fraction(f"{value:.14g}"))
