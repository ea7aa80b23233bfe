"""Fractions of polynomials whose numbers may hold square roots, and which know that (√2)² = 2."""

import math
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from itertools import combinations

import sympy
from sympy import Expr
from sympy.polys.domains import Domain
from sympy.polys.rings import PolyElement

from .ratios import Ratio, Ratios, divided, letters_of

MOST_ROOTS = 3  # each doubles the length of a number. Any further one counts as a symbol


def is_surd(formula: Expr) -> bool:
    return bool(formula.is_Pow and formula.base.is_Integer and formula.exp == sympy.S.Half)


class Surds(Ratios):
    """`field` holds the numbers, such as a + b·√2. `others` lists the constants that it lacks, such as π."""

    def __init__(self, formulas: Iterable[Expr]) -> None:
        letters = sorted(set().union(*map(letters_of, formulas)), key=sympy.default_sort_key)
        self.field, self._surds = _field(tuple(sorted(int(each.base) for each in letters if is_surd(each))))
        letters = [letter for letter in letters if letter not in self._surds]
        self.others = [letter for letter in letters if letter.is_number]
        self.ring = sympy.ring(letters or [sympy.Dummy()], self.field)[0]
        self._holds_roots = False
        self._met = {}

    def of(self, formula: Expr) -> Ratio:
        if formula in self._surds:
            return Ratio(self.ring.ground_new(self._surds[formula]), Counter())
        if formula.is_Rational:
            return Ratio(self.ring.ground_new(self.field.convert(sympy.QQ(formula.p, formula.q))), Counter())
        return super().of(formula)

    def number(self, formula: Expr) -> object:
        """Return a constant as a member of the field."""
        return self.of(formula).top.LC

    def formula(self, ratio: Ratio) -> Expr:
        if not ratio.top:
            return sympy.S.Zero
        number, powers = self._factors(ratio.top)
        powers.subtract(ratio.bottom)
        return sympy.Mul(self.field.to_sympy(number), *(factor.as_expr() ** n for factor, n in powers.items()))

    def _factors(self, polynomial: PolyElement) -> tuple[sympy.Rational, Counter[PolyElement]]:
        if self.field == sympy.QQ:
            return super()._factors(polynomial)
        found: Counter[PolyElement] = Counter()
        for factor in (*self.ring.gens, *self._met):
            while (quotient := divided(polynomial, factor)) is not None:
                polynomial = quotient
                found[factor] += 1
        if not polynomial.is_ground:
            rest = polynomial.monic()
            found[rest] += 1
            self._met[rest] = None
        return polynomial.LC, found


@lru_cache(maxsize=32)
def _field(radicands: tuple[int, ...]) -> tuple[Domain, dict[Expr, object]]:
    """Return a field, and the roots that it holds. With √2 and √3 it also holds √6."""
    basis: list[int] = []
    products: dict[int, tuple[int, ...]] = {}
    for radicand in radicands:
        for size in range(1, len(basis) + 1):
            for chosen in combinations(basis, size):
                square = radicand * math.prod(chosen)
                if math.isqrt(square) ** 2 == square:
                    products[radicand] = chosen
        if radicand not in products and len(basis) < MOST_ROOTS:
            basis.append(radicand)
            products[radicand] = (radicand,)
    if not basis:
        return sympy.QQ, {}
    roots = [sympy.sqrt(radicand) for radicand in basis]
    minimal, weights, digits = sympy.primitive_element(roots, sympy.Dummy(), ex=True, polys=True)
    generator = sum(weight * root for weight, root in zip(weights, roots, strict=True))
    field = sympy.QQ.algebraic_field((minimal, generator))
    members = {radicand: field(list(own)) for radicand, own in zip(basis, digits, strict=True)}
    surds = {}
    for radicand, chosen in products.items():
        whole = math.prod(chosen)
        member = field.convert(sympy.QQ(math.isqrt(radicand * whole), whole))
        for factor in chosen:
            member *= members[factor]
        surds[sympy.sqrt(radicand)] = member
    return field, surds
