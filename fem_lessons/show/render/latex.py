"""Views as LaTeX that plain pdflatex compiles. Pictures become TikZ, so that one file holds everything."""

import io
import re
import unicodedata
from collections.abc import Callable
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from ..vocabulary.look import INK, Style
from ..vocabulary.views import Cell, Equation, Grid, Heading, Matrix, Note, Page, Picture, Term, View
from .blocks import in_blocks, lines_of, narrow_tables
from .plain import MARKUP

if TYPE_CHECKING:
    from .drawing import Raster

PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,xcolor,graphicx,longtable,tikz}
\setlength{\parindent}{0pt}\setlength{\parskip}{5pt}\setlength{\arraycolsep}{4pt}
"""

_SPECIAL = {c: "\\" + c for c in "#$%&{}"} | {
    "_": r"\_", "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}", "[": "{[}", "]": "{]}",
    "*": "{*}", "\n": r"\leavevmode\newline{}", "…": r"\dots{}", "–": "--", "—": "---", "“": "``", "”": "''", "‘": "`",
    "’": "'", "ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "æ": r"\ae{}", "ł": r"\l{}", "Ł": r"\L{}", '"': "''", "\t": " ",
}  # fmt: skip
_MATH = {
    "−": "-", "×": r"\times", "·": r"\cdot", "∫": r"\int", "∞": r"\infty", "≈": r"\approx", "≤": r"\le", "≥": r"\ge",
    "≠": r"\ne", "→": r"\to", "√": r"\surd", "′": "'", "″": "''", "‖": r"\|", "∂": r"\partial", "±": r"\pm",
    "∇": r"\nabla",
    "°": r"^\circ", "½": r"\frac12", "¼": r"\frac14", "<": "<", ">": ">", "|": "|", "µ": r"\mu", "✓": r"\surd",
}  # fmt: skip
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=.\"rHvc", strict=True))
_GREEK = {c: unicodedata.name(c).split()[-1].lower().replace("lamda", "lambda") for c in "αβγδζηθικλμνξπρστυχψω"}
_GREEK |= {c.upper(): name.title() for c, name in _GREEK.items() if c in "γδθλξπσψω"}
_GREEK |= {"ε": "varepsilon", "φ": "varphi", "Φ": "Phi"}


def latex(view: View) -> str:
    if isinstance(view, Page):
        return "\n\n".join(map(latex, view.items))
    if isinstance(view, Heading):
        return rf"\subsection*{{{text(view.text)}}}"
    if isinstance(view, Note):
        return _marked(view.text) if view.markup else text(view.text)
    if isinstance(view, Grid):
        return "\n\n".join(map(_table, narrow_tables(view)))
    if isinstance(view, Equation):
        blocks = in_blocks(view)
        assert isinstance(blocks, Equation)
        return "\n\n".join(map(_line, lines_of(blocks.parts)))
    assert isinstance(view, Picture)
    return _fitted(_tikz(view))


def _table(table: Grid) -> str:
    rows = [" & ".join(map(text, row)) + r" \\" for row in (table.header, *table.rows)]
    opening = rf"\begin{{longtable}}[l]{{{'r' * len(table.header)}}}"
    return "\n".join([opening, rows[0] + r" \hline", *rows[1:], r"\end{longtable}"])


def _line(parts: list[Term | Matrix]) -> str:
    return _fitted("$" + r"\;".join(_matrix(p) if isinstance(p, Matrix) else _cell([p]) for p in parts) + "$")


def text(words: str) -> str:
    """Return words that stay words. A letter that pdflatex lacks is named by its Unicode number."""
    return "".join(map(_character, unicodedata.normalize("NFC", words)))


def _character(c: str) -> str:
    if c in _SPECIAL:
        return _SPECIAL[c]
    if c in _MATH or c in _GREEK:
        return "\\ensuremath{{" + (_MATH.get(c) or "\\" + _GREEK[c]) + "}}"
    if " " <= c <= "~":
        return c
    kind = unicodedata.decomposition(c).partition(" ")[0]
    base = unicodedata.normalize("NFKD", c)
    if kind in ("<sub>", "<super>"):
        return rf"\text{kind[1:-1]}script{{{text(base)}}}"
    if len(base) == 2 and base[0].isascii() and base[1] in _ACCENTS:
        return f"\\{_ACCENTS[base[1]]}{{{base[0]}}}"
    return " " if c.isspace() else f"{{[U+{ord(c):04X}]}}"


def _marked(words: str) -> str:
    commands = {"code": "texttt", "bold": "textbf", "sub": "textsubscript", "sup": "textsuperscript"}
    parts = []
    start = 0
    for match in MARKUP.finditer(words):
        kind = str(match.lastgroup)
        inner: Callable[[str], str] = _marked if kind == "bold" else text
        parts += [text(words[start : match.start()]), rf"\{commands[kind]}{{{inner(match[kind])}}}"]
        start = match.end()
    return "".join(parts) + text(words[start:])


def _coloured(content: str, colour: str) -> str:
    return content if colour == INK else rf"\textcolor[HTML]{{{colour[1:].upper()}}}{{{content}}}"


def _cell(cell: Cell) -> str:
    return r"\text{" + " ".join(_coloured(text(term.text), term.colour) for term in cell) + "}"


def _matrix(matrix: Matrix) -> str:
    rows = [
        " & ".join(
            _cell([t._replace(colour="#aaaaaa") for t in cell] if (i, j) in matrix.struck else cell)
            for j, cell in enumerate(row)
        )
        for i, row in enumerate(matrix.cells)
    ]
    if matrix.is_block:
        return _block(matrix, rows)
    names = r" \\ ".join(map(_label, matrix.rows))
    cells = r" \\ ".join(rows)
    array = rf"\left[\begin{{array}}{{{'c' * len(matrix.cells[0])}}} {cells} \end{{array}}\right]"
    return array + (rf"\begin{{array}}{{l}} {names} \end{{array}}" if names else "")


def _block(matrix: Matrix, rows: list[str]) -> str:
    """Return some columns under their labels, with a rule on the side where the whole matrix starts or ends."""
    left = "" if matrix.before else "|"
    right = "" if matrix.after else "|"
    head = " & ".join(rf"\multicolumn{{1}}{{c}}{{{_label(name)}}}" for name in matrix.columns)
    lines = [f"{row} & {_label(name)}" for row, name in zip(rows, matrix.rows, strict=True)]
    cells = r" \\ ".join([f"{head} &", *lines])
    return rf"\begin{{array}}{{{left}{'c' * len(matrix.columns)}{right}l}} {cells} \end{{array}}"


def _label(name: str) -> str:
    return rf"\text{{\scriptsize {text(name)}}}"


def _fitted(content: str) -> str:
    return rf"\resizebox{{\ifdim\width>\linewidth\linewidth\else\width\fi}}{{!}}{{{content}}}"


def _tikz(picture: Picture) -> str:
    from .drawing import Discs, Raster, Stroke, Words  # these load matplotlib, which equations have no need of
    from .layout import draw

    drawing = draw(picture)
    lines = [
        r"\begin{tikzpicture}[x=0.7pt,y=-0.7pt,line join=round,inner sep=0]",
        rf"\useasboundingbox (0,0) rectangle ({drawing.width:g},{drawing.height:g});",
    ]
    for item in drawing.items:
        if isinstance(item, Words):
            anchor = {0: "west", 0.5: "center", 1: "east"}[item.anchor]
            font = r"\sffamily" + (r"\small" if item.size >= 13 else r"\footnotesize") + r"\bfseries" * item.bold
            lines.append(
                rf"\node[anchor={anchor},font={font}] at ({item.x:.1f},{item.y:.1f}) {{{_coloured(text(item.text), item.colour)}}};"
            )
        elif isinstance(item, Discs):
            circles = " ".join(f"({x:.1f},{y:.1f}) circle ({0.7 * item.radius:.1f}pt)" for x, y in item.centres)
            lines.append(rf"\path[{_paint(item.style)}] {circles};")
        elif isinstance(item, Raster):
            lines += _tiles(item)
        elif isinstance(item, Stroke):
            path = "--".join("|" if np.isnan(x + y) else f"({x:.1f},{y:.1f})" for x, y in item.points)
            path = re.sub(r"(--)?\|(--)?", "\n", path)
            clip = r"\clip ({:.1f},{:.1f}) rectangle ({:.1f},{:.1f});".format(*item.clip) if item.clip else ""
            lines.append(rf"\begin{{scope}}{clip}\path[{_paint(item.style)}] {' '.join(path.split())};\end{{scope}}")
    return "\n".join([*lines, r"\end{tikzpicture}"])


def _tiles(raster: "Raster") -> list[str]:
    """Return an image as runs of one colour, row by row, coarsely enough for TeX's memory."""
    from PIL import Image

    left, top, right, bottom = raster.box
    size = max(round((right - left) / 2.5), 1), max(round((bottom - top) / 2.5), 1)
    pixels = np.asarray(Image.open(io.BytesIO(raster.png)).resize(size, Image.Resampling.NEAREST).convert("RGBA"))
    x = np.linspace(left, right, size[0] + 1)
    y = np.linspace(top, bottom, size[1] + 1)
    lines = []
    for j, row in enumerate(pixels):
        edges = np.r_[0, np.flatnonzero(np.diff(row, axis=0).any(axis=1)) + 1, len(row)]
        for a, b in pairwise(edges):
            if row[a, 3]:
                paint = _paint(Style(None, fill="#" + row[a, :3].tobytes().hex()))
                lines.append(
                    rf"\path[{paint}] ({x[a]:.1f},{y[j]:.1f}) rectangle ({x[b] + 0.3:.1f},{y[j + 1] + 0.3:.1f});"
                )
    return lines


def _paint(style: Style) -> str:
    def rgb(colour: str) -> str:
        return "{{rgb,255:red,{};green,{};blue,{}}}".format(*bytes.fromhex(colour[1:]))

    options = [f"draw={rgb(style.colour)},line width={0.7 * style.width:.2f}pt"] if style.colour else []
    if style.fill:
        options.append(f"fill={rgb(style.fill)},fill opacity={style.opacity:.2f}")
    if style.dash:
        options.append(
            "dash pattern=" + " ".join(f"{('on', 'off')[i % 2]} {0.7 * d:.1f}pt" for i, d in enumerate(style.dash))
        )
    return ",".join(options)
