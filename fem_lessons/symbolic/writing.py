"""Formulas in plain Unicode, as on paper: −(F + p·l/2)·l³/(24·EI)."""

from collections.abc import Collection, Iterable

import sympy
from sympy import Expr
from sympy.printing.pretty.pretty_symbology import pretty_symbol

from ..show.vocabulary.numbers import power


def text(formula: Expr, loads: Collection[Expr] = ()) -> str:
    """Return a formula with the `loads` first in each product, and a denominator that all terms share set once.

    >>> F, l, EI = sympy.symbols("F l EI")
    >>> text(-F * l**3 / (3 * EI), [F])
    '−F·l³/(3·EI)'
    """
    if formula.is_Add:
        terms = _terms(formula, loads)
        factor = shared(terms)
        if sympy.denom(factor).free_symbols:
            number = (terms[0] / factor).as_coeff_Mul()[0]
            inner = sympy.Add(*(term / factor / number for term in terms))
            return _product(sympy.Mul(inner, number, *sympy.Mul.make_args(factor), evaluate=False), loads)
    return _plain(formula, loads)


def shared(formulas: Iterable[Expr]) -> Expr:
    """Return the powers of symbols and of brackets that all formulas hold, or that divide them all."""
    powers = [formula.as_coeff_Mul()[1].as_powers_dict() for formula in formulas if formula != 0]
    factor = sympy.S.One
    for base in powers[0] if powers else ():
        exponents = [sympy.S(each.get(base, 0)) for each in powers]
        if all(n.is_Integer and n > 0 for n in exponents) or all(n.is_Integer and n < 0 for n in exponents):
            factor *= base ** min(exponents)
    return factor


def _plain(formula: Expr, loads: Collection[Expr]) -> str:
    if not formula.is_Add:
        return _product(formula, loads)
    first, *rest = (_product(term, loads) for term in _terms(formula, loads))
    return first + "".join(f" − {term[1:]}" if term[0] == "−" else f" + {term}" for term in rest)


def _terms(formula: Expr, loads: Collection[Expr]) -> list[Expr]:
    """Return the terms of a sum, load by load, and otherwise with the positive ones first."""

    def key(term: Expr) -> tuple[list[str], bool]:
        return sorted(symbol.name for symbol in term.free_symbols if symbol in loads), _negative(term)

    return sorted(formula.as_ordered_terms(), key=key)


def _negative(term: Expr) -> bool:
    return bool(term.as_coeff_Mul()[0] < 0)


def _product(formula: Expr, loads: Collection[Expr]) -> str:
    number = sympy.S.One
    above: list[tuple[Expr, Expr]] = []
    below: list[tuple[Expr, Expr]] = []
    for factor in sympy.Mul.make_args(formula):
        base, exponent = factor.as_base_exp() if factor.is_Pow else (factor, sympy.S.One)
        if factor.is_Rational:
            number *= factor
            continue
        if factor.is_Float and factor < 0:
            base = -base
            number = -number
        if _negative(exponent):
            below.append((base, -exponent))
        else:
            above.append((base, exponent))
    for side in (above, below):
        for i, (base, exponent) in enumerate(side):  # −(a − l) reads better as (l − a)
            if base.is_Add and exponent.is_Integer and not base.has(*loads) and _backwards(base):
                side[i] = (-base, exponent)
                number *= (-1) ** exponent

    def written(side: list[tuple[Expr, Expr]], count: int) -> list[str]:
        side = sorted(side, key=lambda f: (not f[0].is_number, not f[0].has(*loads), not f[0].is_Atom, str(f[0])))
        powers = [_power(base, exponent, loads) for base, exponent in side]
        return powers if count == 1 else [str(count), *powers]

    top = "·".join(written(above, abs(number.p))) or "1"
    if number < 0:
        top = "−" + top
    bottom = written(below, number.q)
    if not bottom:
        return top
    if len(bottom) == 1:
        return f"{top}/{bottom[0]}"
    return f"{top}/({'·'.join(bottom)})"


def _backwards(total: Expr) -> bool:
    """Tell whether a bracket reads better with its signs turned: a span, named l or L, is longer than its parts."""

    def rank(term: Expr) -> list[tuple[bool, int]]:
        return sorted(((s.name.lower() == "l", sympy.degree(term, s)) for s in term.free_symbols), reverse=True)

    if all(map(_negative, total.args)):
        return True
    lengths = [term for term in total.args if any(s.name in ("l", "L") for s in term.free_symbols)]
    return bool(lengths) and total.is_polynomial() and _negative(max(lengths, key=rank))


def _power(base: Expr, exponent: Expr, loads: Collection[Expr]) -> str:
    if base.is_Symbol:
        name = pretty_symbol(base.name)
    elif base.is_Function and not base.is_Piecewise:
        function = {"log": "ln"}.get(base.func.__name__, base.func.__name__)
        name = f"{function}({', '.join(_plain(argument, loads) for argument in base.args)})"
    elif base.is_Add or base.is_Mul or base.is_Pow or (base.is_Rational and not (base.is_Integer and base >= 0)):
        name = f"({_plain(base, loads)})"
    elif base.is_Float:
        name = f"{float(base):g}" if base > 0 else f"(−{-float(base):g})"
    else:
        name = {sympy.pi: "π", sympy.E: "e"}.get(base, str(base))
    if exponent == 1:
        return name
    if exponent.is_Integer:
        return name + power(exponent)
    return f"√{name}" if exponent == sympy.S.Half else f"{name}^({_plain(exponent, loads)})"
