"""What algebra alone cannot tell, settled at sample values: the sign of a length, and whether a formula is zero."""

import zlib
from collections.abc import Collection, Mapping

import sympy
from sympy import Expr

from .algebra import factored, tidy
from .writing import text


class Signs:
    """`values` are those of the symbols that place things. `relied_on` gathers the formulas taken as positive."""

    def __init__(self, values: Mapping[Expr, float]) -> None:
        self.values = dict(values)
        self.relied_on: list[Expr] = []

    @property
    def assumption(self) -> str:
        return " and ".join(f"{text(formula)} > 0" for formula in self.relied_on)

    def value(self, formula: Expr, digits: int = 30) -> Expr:
        numbers = {symbol: sympy.Float(self._sample(symbol), digits) for symbol in formula.free_symbols}
        return formula.xreplace(numbers).evalf(digits)

    def vanishes(self, formula: Expr) -> bool:
        """Tell whether a formula is zero, such as sin² + cos² − 1. Then its value is round-off, and changes with it."""
        rough = self.value(formula, 30)
        fine = self.value(formula, 60)
        return bool(abs(rough - fine) >= abs(fine) / 1000)

    def size(self, formula: Expr) -> Expr:
        """Return |formula| without its bars."""
        if self.value(formula) < 0:
            formula = -formula
        positive = {symbol: sympy.Dummy(positive=True) for symbol in formula.free_symbols if not symbol.is_negative}
        if not formula.xreplace(positive).is_nonnegative and formula not in self.relied_on:
            self.relied_on.append(formula)
        return formula

    def root(self, square: Expr) -> Expr:
        """Return a square root with all squares taken out of it: √(2·L²) is √2·L."""
        square = factored(square)
        if square.is_number:
            return sympy.sqrtdenest(sympy.sqrt(sympy.expand(square)))
        number, rest = square.as_independent(*square.free_symbols, as_Add=False)
        outside = sympy.sqrtdenest(sympy.sqrt(sympy.expand(abs(number))))
        inside = sympy.sign(number)
        for factor in sympy.Mul.make_args(rest):
            base, exponent = factor.as_base_exp()
            if not exponent.is_Integer:
                inside *= factor
                continue
            pairs = int(exponent / 2)
            if pairs:
                outside *= self.size(base) ** pairs
            inside *= base ** (exponent - 2 * pairs)
        return outside * sympy.sqrt(inside)

    def tidy(self, formula: Expr, loads: Collection[Expr] = ()) -> Expr:
        """Return a formula with one term for each load, shortened by sin² + cos² = 1 and (√a)² = a."""
        formula = tidy(formula, loads)
        has_roots = any(not power.exp.is_Integer for power in formula.atoms(sympy.Pow))
        if not has_roots and not formula.has(sympy.sin, sympy.cos):
            return formula
        if self.vanishes(formula):
            return sympy.S.Zero
        shorter = tidy(formula.replace(lambda part: part.is_Add, _shortened), loads)
        return min(formula, shorter, key=sympy.count_ops)

    def _sample(self, symbol: sympy.Symbol) -> float:
        size = 1 + zlib.crc32(symbol.name.encode()) / 2**32
        return self.values.get(symbol, -size if symbol.is_negative else size)


def without_squares(formula: Expr, old: type[Expr], new: type[Expr]) -> Expr:
    """Return a formula with 1 − cos² for each sin², or the other way round."""
    changes = {}
    for power in formula.atoms(sympy.Pow):
        if isinstance(power.base, old) and power.exp.is_Integer and power.exp > 1:
            square = 1 - new(power.base.args[0]) ** 2
            changes[power] = square ** (power.exp // 2) * power.base ** (power.exp % 2)
    return formula.xreplace(changes)


def _shortened(total: Expr) -> Expr:
    if not total.has(sympy.sin, sympy.cos):
        return total
    in_cosines = factored(without_squares(total, sympy.sin, sympy.cos))
    in_sines = factored(without_squares(total, sympy.cos, sympy.sin))
    return min(total, in_cosines, in_sines, key=sympy.count_ops)
