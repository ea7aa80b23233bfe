"""Quick arithmetic with fractions of polynomials.

sympy cancels by greatest common divisors, which takes minutes with five symbols. Here denominators are kept as lists of
factors, so that cancelling is only a trial division.
"""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

import sympy
from sympy.polys.rings import PolyElement

from ..core import ModelError

MOST_TERMS = 600  # of any numerator on the way
MOST_CLEARED = 3  # roots that are worth clearing from a denominator
MOST_FACTORED = 16  # terms of a polynomial that is worth factorising


class Ratio(NamedTuple):
    top: PolyElement
    bottom: Counter[PolyElement]  # the power of each factor


class Ratios:
    """Fractions in the symbols of some formulas. Whatever is no polynomial, such as π or ln 2, counts as a symbol."""

    def __init__(self, formulas: Iterable[sympy.Expr]) -> None:
        letters = sorted(set().union(*map(letters_of, formulas)), key=sympy.default_sort_key)
        self.ring = sympy.ring(letters or [sympy.Dummy()], sympy.QQ)[0]
        self._holds_roots = any(letter.is_Pow for letter in letters)
        self._met: dict[PolyElement, None] = {}  # the factors found so far, in order

    def of(self, formula: sympy.Expr) -> Ratio:
        if formula.is_Rational:
            return Ratio(self.ring(formula), Counter())
        if formula.is_Add:
            return self.sum(map(self.of, formula.args))
        if formula.is_Mul:
            return self.product(map(self.of, formula.args))
        if formula.is_Pow and formula.exp.is_Integer:
            base = self.of(formula.base)
            return self.product([base if formula.exp > 0 else self.inverse(base)] * abs(int(formula.exp)))
        if _is_power_of_a_root(formula):
            root = self.of(sympy.sqrt(formula.base))
            return self.product([root if formula.exp > 0 else self.inverse(root)] * abs(formula.exp.p))
        return Ratio(self.ring.gens[self.ring.symbols.index(formula)], Counter())

    def sum(self, terms: Iterable[Ratio]) -> Ratio:
        terms = list(terms)
        total = self.ring.zero
        common: Counter[PolyElement] = Counter()
        for term in terms:
            common |= term.bottom
        for top, bottom in terms:
            for factor in (common - bottom).elements():
                top = _bounded(top * factor)
            total += top
        return self.cancelled(Ratio(total, common))

    def product(self, factors: Iterable[Ratio]) -> Ratio:
        result = Ratio(self.ring.one, Counter())
        for top, bottom in factors:
            one = self.cancelled(Ratio(result.top, bottom))
            other = self.cancelled(Ratio(top, result.bottom))
            result = Ratio(_bounded(one.top * other.top), one.bottom + other.bottom)
        return result

    def combined(self, start: sympy.Expr, weights: Iterable[sympy.Expr], values: Iterable[Ratio]) -> Ratio:
        """Return start + Σ weight·value."""
        pairs = zip(weights, values, strict=True)
        terms = [self.product([self.of(weight), value]) for weight, value in pairs if weight != 0]
        return self.sum([self.of(start), *terms])

    def is_zero(self, ratio: Ratio) -> bool:
        """Tell whether a fraction vanishes, also if only because (√3)² = 3, which the ring does not know."""
        if self._holds_roots:
            return bool(sympy.expand(ratio.top.as_expr()) == 0)
        return not ratio.top

    def inverse(self, ratio: Ratio) -> Ratio:
        number, factors = self._factors(ratio.top)
        top = self.ring.ground_new(self.ring.domain.one / number)
        for factor in ratio.bottom.elements():
            top *= factor
        return Ratio(top, factors)

    def cancelled(self, ratio: Ratio) -> Ratio:
        top = ratio.top
        bottom = ratio.bottom.copy()
        for factor in bottom:
            while bottom[factor] and (quotient := divided(top, factor)) is not None:
                top = quotient
                bottom[factor] -= 1
        return Ratio(top, +bottom)

    def formula(self, ratio: Ratio) -> sympy.Expr:
        """Return a fraction as a product of its factors."""
        if not ratio.top:
            return sympy.S.Zero
        number, powers = self._factors(ratio.top)
        powers.subtract(ratio.bottom)
        product = sympy.Mul(sympy.QQ.to_sympy(number), *(factor.as_expr() ** n for factor, n in powers.items()))
        if not self._holds_roots:
            return product
        constant, rest = product.as_independent(*product.free_symbols, as_Add=False)
        divisor = sympy.denom(constant)
        if divisor.has(sympy.sin, sympy.cos) or len(divisor.atoms(sympy.Pow)) > MOST_CLEARED:
            return product
        return sympy.factor_terms(sympy.expand(sympy.radsimp(constant))) * rest

    def _factors(self, polynomial: PolyElement) -> tuple[sympy.Rational, Counter[PolyElement]]:
        """Return a number and factors with whole coefficients. A long polynomial may be left in one piece."""
        found: Counter[PolyElement] = Counter()
        for factor in (*self.ring.gens, *self._met):
            while (quotient := divided(polynomial, factor)) is not None:
                polynomial = quotient
                found[factor] += 1
        number, polynomial = polynomial.primitive()
        if polynomial.LC < 0:
            number = -number
            polynomial = -polynomial
        if polynomial != 1:
            short = max(polynomial.degrees()) > 1 and len(polynomial) <= MOST_FACTORED
            for letter, degree in zip(self.ring.symbols, polynomial.degrees(), strict=True):
                if degree and letter.is_Pow and letter.free_symbols:
                    short = False  # h³ + (a² + h²)^(3/2) reads better than its factors
            extra, parts = polynomial.factor_list() if short else (1, [(polynomial, 1)])
            number *= extra
            found.update(dict(parts))
            self._met |= dict.fromkeys(dict(parts))
        return number, found


def letters_of(formula: sympy.Expr) -> set[sympy.Expr]:
    if formula.is_Rational or formula.is_Add or formula.is_Mul or (formula.is_Pow and formula.exp.is_Integer):
        return set().union(*map(letters_of, formula.args))
    if _is_power_of_a_root(formula):
        return letters_of(sympy.sqrt(formula.base))
    return {formula}


def _is_power_of_a_root(formula: sympy.Expr) -> bool:
    """Tell whether a formula is such as (a² + h²)^(3/2), which counts as the cube of one letter."""
    return bool(formula.is_Pow and formula.exp.is_Rational and formula.exp.q == 2 and formula.exp.p != 1)


def divided(polynomial: PolyElement, factor: PolyElement) -> PolyElement | None:
    """Return the quotient, or None at the first sign of a remainder."""
    ring = polynomial.ring
    lead, size = factor.LT
    rest = dict(polynomial)
    quotient = {}
    while rest:
        first = max(rest)
        powers = ring.monomial_div(first, lead)
        if powers is None:
            return None
        quotient[powers] = rest[first] / size
        for monomial, number in factor.items():
            key = ring.monomial_mul(monomial, powers)
            rest[key] = rest.get(key, ring.domain.zero) - number * quotient[powers]
            if not rest[key]:
                del rest[key]
    return ring.from_dict(quotient)


def _bounded(polynomial: PolyElement) -> PolyElement:
    if len(polynomial) > MOST_TERMS:
        raise ModelError(
            "The formulas for this model would fill pages. Use fewer elements, or fewer symbols for the "
            "stiffnesses and lengths: write them as multiples of one, such as l and 2 * l."
        )
    return polynomial
