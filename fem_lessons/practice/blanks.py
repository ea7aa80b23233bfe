"""Where an answer is entered: a field, a grid of fields, options or a pad to sketch on.

Each writes itself as HTML, live or as a still picture of itself. live/browser/answer/fields.js reads the live ones.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

from ..show.render import html
from ..show.vocabulary.look import GREY, INK, PALE

LONGEST = 200  # letters in one field

_TYPING = f'type="text" maxlength="{LONGEST}" autocomplete="off" autocapitalize="off" spellcheck="false"'
_ROW = "padding:4px 10px;overflow-x:auto"
_TABLE = f"border-collapse:collapse;width:auto;margin:0;border:0;color:{INK}"
_PLAIN = "background:none;border:0"


class Blank(ABC):
    @abstractmethod
    def html(self, name: str, live: bool) -> str:
        """Return an element of the class fem-blank, whose data-name and data-kind tell the browser how to read it."""


@dataclass(frozen=True)
class Field(Blank):
    """One line of text. With `preview`, it is shown typeset as it is typed."""

    unit: str = ""
    label: str = "Your answer"
    preview: bool = False

    def html(self, name: str, live: bool) -> str:
        entry = _entry(self.label, 22 if self.preview else 10, live)
        shown = '<span class="fem-preview" aria-live="polite"></span>' if self.preview and live else ""
        return wrapped(name, "field", f"{entry} {html.text(self.unit)} {shown}")


@dataclass(frozen=True)
class Fields(Blank):
    """A vector, set in a row, or a matrix. `units` has one for all entries, or one for each entry of a vector."""

    shape: tuple[int, ...]
    units: Sequence[str] = ("",)
    rows: Sequence[str] = ()
    columns: Sequence[str] = ()
    preview: bool = False
    factor: bool = False  # whether a common factor may be written in front
    caption: str = "Empty cells count as 0."  # under a matrix

    def html(self, name: str, live: bool) -> str:
        is_matrix = len(self.shape) == 2
        count = self.shape[-1]
        width = 11 if self.preview else 6 if count <= 8 else 4.2
        if self.factor and count > 10:  # or it would not fit beside the factor
            width = 3.9
        lines = []
        if self.columns:
            lines.append(_line([_caption(label) for label in self.columns]))
        for i in range(self.shape[0] if is_matrix else 1):
            cells = [_entry(self._place(i, j), width, live) for j in range(count)]
            if self.rows and is_matrix:
                cells.append(_caption(self.rows[i]))
            if len(self.units) == 1 and i == 0:
                cells.append(html.text(self.units[0]))
            lines.append(_line(cells))
        if len(self.units) > 1:
            lines.append(_line([_caption(unit) for unit in self.units]))
        table = f'<table style="{_TABLE}">{"".join(lines)}</table>'
        if self.factor:
            table = _after_factor(table, live)
        if is_matrix and self.caption:
            table += _caption(self.caption)
        if self.preview and live:
            table += '<div class="fem-preview" aria-live="polite"></div>'
        return wrapped(name, "matrix" if is_matrix else "vector", table)

    def _place(self, i: int, j: int) -> str:
        column = self.columns[j] if self.columns else str(j)
        if len(self.shape) == 1:
            return f"Entry {column}"
        return f"Row {self.rows[i] if self.rows else i}, column {column}"


@dataclass(frozen=True)
class Options(Blank):
    """`options` pairs each letter with its words."""

    options: Sequence[tuple[str, str]]

    def html(self, name: str, live: bool) -> str:
        lines = []
        for letter, words in self.options:
            words = f"<span><b>{letter})</b> {html.marked(words)}</span>"
            if live:
                lines.append(f'<label><input type="radio" value="{letter}">{words}</label>')
            else:
                lines.append(f"<div>{words}</div>")
        return wrapped(name, "options", "".join(lines))


def wrapped(name: str, kind: str, content: str) -> str:
    return f'<div class="fem-blank" data-name="{escape(name)}" data-kind="{kind}" style="{_ROW}">{content}</div>'


def _entry(label: str, width: float, live: bool) -> str:
    if live:
        return f'<input {_TYPING} aria-label="{escape(label)}" style="width:{width}em">'
    return f'<span style="display:inline-block;width:{width}em;border:1px solid {PALE};border-radius:3px">&nbsp;</span>'


def _after_factor(table: str, live: bool) -> str:
    entry = _entry("Common factor", 5, live).replace("<input", '<input class="fem-factor" placeholder="1"')
    factor = f'<div style="flex:none;text-align:center">{_caption("factor")}<br>{entry}</div>'
    return f'<div style="display:flex;align-items:center;gap:6px">{factor}<div>·</div>{table}</div>'


def _caption(words: str) -> str:
    return f'<span style="color:{GREY};font-size:12px">{html.text(words)}</span>'


def _line(cells: Sequence[str]) -> str:
    style = f"{_PLAIN};padding:1px 2px;text-align:center;white-space:nowrap"
    return f'<tr style="{_PLAIN}">' + "".join(f'<td style="{style}">{cell}</td>' for cell in cells) + "</tr>"
