"""Views as HTML. Matrices are tables, since MathJax is too slow to follow a slider and needs the network in a file.

Styles are inline, as Jupyter strips style sheets from notebooks it does not trust yet. Everything stands on a white
card, which keeps its contrast in the dark theme.
"""

import re
from collections.abc import Callable, Sequence
from html import escape
from itertools import pairwise
from typing import NamedTuple

from ..vocabulary.look import FAINT, GREY, INK, PALE, PAPER
from ..vocabulary.views import Cell, Equation, Grid, Heading, Matrix, Note, Picture, Term, View, flattened
from .blocks import in_blocks, lines_of
from .plain import MARKUP, plain

CARD = f"background:{PAPER};color:{INK};font:14px/21px Arial,Helvetica,sans-serif;border-radius:6px;text-align:left"
_TABLE = f"border-collapse:collapse;table-layout:auto;width:auto;margin:0;border:0;color:{INK};font-size:13px;line-height:21px;white-space:nowrap"
_ROW = '<tr style="background:none;border:0;height:21px">'
_CELL = "padding:0 6px;text-align:center"
_HEAD = f"padding:0 10px;text-align:right;font-weight:normal;color:{GREY};border-bottom:1px solid {PALE}"
_FLOW = "display:flex;flex-wrap:wrap;align-items:center;gap:6px 7px;padding:5px 10px;overflow-x:auto;break-inside:avoid"
_RULE = f"1.5px solid {INK}"
_GOES_ON = f'<td style="padding:0;border-left:1px dashed {GREY}"></td>'  # where a matrix is cut into blocks


class Classes(NamedTuple):
    """The classes of each entry and each row of an equation's matrices, by which a style sheet lights them up."""

    entry: Callable[[int, int], str]
    row: Callable[[int], str]


def card(views: Sequence[View], accent: str | None = None) -> str:
    return framed(body(views), accent)


def framed(content: str, accent: str | None = None) -> str:
    border = f"border:1px solid {FAINT}" + (f";border-left:4px solid {accent}" if accent else "")
    return f'<div class="tex2jax_ignore mathjax_ignore" style="{CARD};{border};padding:4px 2px;max-width:820px">{content}</div>'


def body(views: Sequence[View]) -> str:
    views = [in_blocks(view) for view in flattened(views)]
    origins = [view.origin for view in views if isinstance(view, Equation) and view.origin]
    has_sketch = any(isinstance(view, Picture) for view in views) or any(origin.wants_sketch for origin in origins)
    if origins and has_sketch:
        from ..linking.page import linked_page  # loads matplotlib, which a table has no need of

        return linked_page(views)
    return "".join(map(fragment, views))


def fragment(view: View, classes: Classes | None = None) -> str:
    if isinstance(view, Heading):
        return f'<div style="margin:11px 10px 4px;font-size:15px;font-weight:bold;break-after:avoid">{text(view.text)}</div>'
    if isinstance(view, Note):
        content = marked(view.text) if view.markup else text(view.text)
        return f'<div style="padding:4px 10px;white-space:pre-line;color:{view.colour}">{content}</div>'
    if isinstance(view, Grid):
        head = "".join(f'<th style="{_HEAD}">{text(name)}</th>' for name in view.header)
        rows = "".join(
            _ROW + "".join(f'<td style="padding:0 10px;text-align:right">{text(value)}</td>' for value in row) + "</tr>"
            for row in view.rows
        )
        return f'<div style="padding:5px 10px;overflow-x:auto"><table style="{_TABLE}">{_ROW}{head}</tr>{rows}</table></div>'
    if isinstance(view, Equation):
        if any(isinstance(part, Matrix) and part.is_block for part in view.parts):  # a page may end between blocks
            lines = ["".join(_part(part, classes) for part in line) for line in lines_of(view.parts)]
            return "".join(f'<div style="{_FLOW}">{line}</div>' for line in lines)
        parts: list[str] = []
        for before, part in pairwise([Term(""), *view.parts]):
            piece = _part(part, classes)
            begins_anew = isinstance(before, Term) and before.text.startswith("\u2003")  # as the "T =" of k′ = … T = …
            if before == Term("=") or begins_anew:  # a long equation breaks before these, and not after
                piece = f'<div style="display:flex;align-items:center;gap:7px">{parts.pop()}{piece}</div>'
            parts.append(piece)
        return f'<div style="{_FLOW}">{"".join(parts)}</div>'
    assert isinstance(view, Picture)
    from .layout import draw  # loads matplotlib, which a table has no need of
    from .svg import svg

    return svg(draw(view), plain(view))


def text(words: str) -> str:
    """Return words that stay words: neither tags nor, between dollar signs, a formula for MathJax."""
    return escape(words).replace("$", "<span>$</span>")


def marked(words: str) -> str:
    def tagged(match: re.Match[str]) -> str:
        kind = str(match.lastgroup)
        if kind == "code":
            return f'<code style="background:{FAINT};color:{INK};padding:1px 3px;white-space:pre-wrap">{match[kind]}</code>'
        return f"<b>{MARKUP.sub(tagged, match[kind])}</b>" if kind == "bold" else f"<{kind}>{match[kind]}</{kind}>"

    return MARKUP.sub(tagged, text(words))


def _part(part: Term | Matrix, classes: Classes | None) -> str:
    return _matrix(part, classes) if isinstance(part, Matrix) else f"<span>{_cell([part])}</span>"


def _cell(cell: Cell) -> str:
    return " ".join(
        text(t.text) if t.colour == INK else f'<span style="color:{t.colour}">{text(t.text)}</span>' for t in cell
    )


def _matrix(matrix: Matrix, classes: Classes | None) -> str:
    def tagged(i: int, j: int, more: str = "") -> str:
        return f' class="{classes.entry(i, j)}{more}"' if classes else ""

    is_vector = all(len(row) == 1 for row in matrix.cells) and not matrix.is_block
    label = f"{_CELL};color:{GREY};font-size:11px"
    last = len(matrix.cells) - 1
    rows = []
    for i, row in enumerate(matrix.cells):
        lips = f";border-top:{_RULE}" if i == 0 else ""
        if i == last:
            lips += f";border-bottom:{_RULE}"
        struck = f";background:{FAINT};text-decoration:line-through;opacity:.6"
        cells = "".join(
            f'<td{tagged(i, i if is_vector else matrix.before + j)} style="{_CELL}{struck if (i, j) in matrix.struck else ""}">'
            f"{_cell(cell)}</td>"
            for j, cell in enumerate(row)
        )
        name = f'<td{tagged(i, i, " name")} style="{label}">{text(matrix.rows[i])}</td>' if matrix.rows else ""
        left, right = (f'<td style="padding:0 2px;border-{side}:{_RULE}{lips}"></td>' for side in ("left", "right"))
        if matrix.before:
            left = _GOES_ON
        if matrix.after:
            right = _GOES_ON
        start = _ROW.replace("<tr", f'<tr class="{classes.row(i)}"') if classes else _ROW
        rows.append(f"{start}{left}{cells}{right}{name}</tr>")
    if matrix.columns:
        names = "".join(
            f'<td{tagged(j, j, " name")} style="{label}">{text(name)}</td>'
            for j, name in enumerate(matrix.columns, matrix.before)
        )
        rows = [
            f'{_ROW}<td style="padding:0"></td>{names}</tr>',
            *rows,
            f'{_ROW}<td style="padding:0;height:21px"></td></tr>',
        ]
    return f'<table style="{_TABLE}">{"".join(rows)}</table>'
