"""A tree as a sympy expression. It is built node by node, since sympy's parser would evaluate text."""

from collections.abc import Mapping

import sympy

from .tree import Name, Numeral, Power, Product, Sum, Tree

_CONSTANTS = {"π": sympy.pi, "ℯ": sympy.E}
_OTHER_NAMES = {"ln": "log", "abs": "Abs"}


def expression(tree: Tree, symbols: Mapping[str, sympy.Expr]) -> sympy.Expr:
    """Numbers under a power or a function become floats: in exact fractions, a power can take any time."""
    if isinstance(tree, Numeral):
        if tree.value.is_integer():
            return sympy.Integer(int(tree.value))
        return sympy.Float(tree.value)
    if isinstance(tree, Name):
        return {**_CONSTANTS, **symbols}[tree.name]
    if isinstance(tree, Sum):
        return sympy.Add(*(sign * expression(term, symbols) for sign, term in tree.terms))
    if isinstance(tree, Product):
        above = sympy.Mul(*(expression(factor, symbols) for factor in tree.above))
        below = sympy.Mul(*(expression(factor, symbols) for factor in tree.below))
        return above / below
    if isinstance(tree, Power):
        return expression(tree.base, symbols).evalf() ** expression(tree.exponent, symbols)
    function = getattr(sympy, _OTHER_NAMES.get(tree.function, tree.function))
    return function(expression(tree.argument, symbols).evalf())
