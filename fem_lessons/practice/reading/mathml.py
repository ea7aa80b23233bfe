"""A tree as MathML, which browsers typeset by themselves."""

from collections.abc import Sequence
from html import escape

from .symbols import stem_and_index
from .tree import Call, Name, Numeral, Power, Product, Sum, Tree

_STYLE = "font-size:17px;padding:0 6px"


def typeset(rows: Sequence[Sequence[Tree | None]]) -> str:
    """Return one formula, or a table of them in square brackets. A question mark stands for None."""
    cells = [["<mo>?</mo>" if tree is None else _written(tree) for tree in row] for row in rows]
    if len(cells) == 1 and len(cells[0]) == 1:
        content = cells[0][0]
    else:
        lines = "".join("<mtr>" + "".join(f"<mtd>{cell}</mtd>" for cell in row) + "</mtr>" for row in cells)
        content = f'<mrow><mo>[</mo><mtable displaystyle="true">{lines}</mtable><mo>]</mo></mrow>'
    return f'<math displaystyle="true" style="{_STYLE}">{content}</math>'


def _written(tree: Tree) -> str:
    """Return exactly one element."""
    if isinstance(tree, Numeral):
        return _numeral(tree.value)
    if isinstance(tree, Name):
        return _name(tree.name)
    if isinstance(tree, Sum):
        return _sum(tree)
    if isinstance(tree, Product):
        if tree.below:
            return f"<mfrac>{_factors(tree.above)}{_factors(tree.below)}</mfrac>"
        return _factors(tree.above)
    if isinstance(tree, Power):
        plain = isinstance(tree.base, Name) or (isinstance(tree.base, Numeral) and not _has_exponent(tree.base.value))
        base = _written(tree.base) if plain else _bracketed(tree.base)
        return f"<msup>{base}{_written(tree.exponent)}</msup>"
    return _call(tree)


def _has_exponent(value: float) -> bool:
    return "e" in f"{value:.12g}"


def _numeral(value: float) -> str:
    digits, _, exponent = f"{value:.12g}".partition("e")
    if not exponent:
        return f"<mn>{digits}</mn>"
    tens = str(int(exponent)).replace("-", "−")
    return f"<mrow><mn>{digits}</mn><mo>×</mo><msup><mn>10</mn><mn>{tens}</mn></msup></mrow>"


def _name(name: str) -> str:
    if name == "ℯ":
        return '<mi mathvariant="normal">e</mi>'
    stem, index = stem_and_index(name)
    letters = "<mrow>" + "".join(f"<mi>{escape(letter)}</mi>" for letter in stem) + "</mrow>"  # each in italics
    if index:
        return f"<msub>{letters}<mn>{escape(index)}</mn></msub>"
    return letters


def _sum(tree: Sum) -> str:
    pieces = []
    for sign, term in tree.terms:
        if sign < 0:
            pieces.append("<mo>−</mo>")
        elif pieces:
            pieces.append("<mo>+</mo>")
        pieces.append(_bracketed(term) if isinstance(term, Sum) else _written(term))
    return f"<mrow>{''.join(pieces)}</mrow>"


def _factors(factors: Sequence[Tree]) -> str:
    if len(factors) == 1:
        return _written(factors[0])
    pieces = [_bracketed(factor) if isinstance(factor, Sum) else _written(factor) for factor in factors]
    return "<mrow>" + '<mo lspace="0.1em" rspace="0.1em">·</mo>'.join(pieces) + "</mrow>"


def _call(tree: Call) -> str:
    if tree.function == "sqrt":
        return f"<msqrt>{_written(tree.argument)}</msqrt>"
    if tree.function == "abs":
        return f"<mrow><mo>|</mo>{_written(tree.argument)}<mo>|</mo></mrow>"
    return f"<mrow><mi>{tree.function}</mi>{_bracketed(tree.argument)}</mrow>"


def _bracketed(tree: Tree) -> str:
    return f"<mrow><mo>(</mo>{_written(tree)}<mo>)</mo></mrow>"
