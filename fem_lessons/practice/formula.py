"""Problems whose answer is a formula, or a list or matrix of formulas."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..core import Array, ModelError, listing
from ..show.render import html
from ..show.vocabulary.look import GREY
from ..show.vocabulary.numbers import decimal
from ..show.vocabulary.views import View
from ..show.vocabulary.working import equation, prose
from . import authoring
from .blanks import Blank, Field, Fields
from .comparing import SIGN, close, common_factor, form, matching, wrong_entries
from .problem import Problem
from .reading.errors import Unfinished, Unreadable
from .reading.mathml import typeset
from .reading.symbols import Symbols
from .reading.tree import Tree
from .sampling import entries_of, sampled, sampled_function, sympy_symbols
from .verdict import Verdict, one_of, slipped, unread

if TYPE_CHECKING:
    import sympy

TOLERANCE = 5e-3  # so that 0.167 passes for 1/6


@dataclass(frozen=True, kw_only=True)
class Formula(Problem):
    """A question whose answer is a formula, or a list or matrix of them. Any equal one passes, typed or in sympy.

    `symbols` names the symbols, as in "EA h q". The answer and each slip are functions of them.
    `hints` come one at a time, `working` is the solution, and `picture` stands under the statement.

    Formulas are compared by their values at a few points, so a typed one is judged without sympy.

    >>> from fem_lessons import exercise, problem
    >>> @problem("A rod's stiffness")
    ... def stiffness():
    ...     return Formula("How stiff is a rod of length L?", symbols="E A L", answer=lambda E, A, L: E * A / L)
    >>> exercise(stiffness).check("A E / L")
    Right.
    """

    symbols: str
    answer: Callable[..., object]
    slips: Mapping[str, Callable[..., object]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        super().__post_init__()
        names = self.symbols.split() if isinstance(self.symbols, str) else []
        if not names or "," in self.symbols or len(set(names)) < len(names):
            raise ModelError('Name each symbol once, with spaces between them, as in symbols="EA h q".')
        authoring.function(self.answer, "The answer", names)
        for reply, slip in authoring.replies(self.slips, "slips", '{"The reply.": lambda EA, h: EA * h}').items():
            authoring.function(slip, authoring.slip(reply), names)

    def judge(self, given: object) -> Verdict:
        try:
            values = sampled(entries_of(given, self._symbols), self._symbols)
        except Unreadable as error:
            return unread(str(error))
        if close(values, self._values, TOLERANCE):
            return Verdict(True)
        return self._named_slips(values) or self._described(values)

    def understood(self, given: object) -> object:
        from .reading.expressions import expression  # loads sympy

        try:
            entries = entries_of(given, self._symbols)
            values = sampled(entries, self._symbols)
        except Unreadable:
            return None
        if values.squeeze().shape != self._values.squeeze().shape:
            return None
        own = dict(zip(self._symbols.names, self.as_symbols(), strict=True))
        for place, entry in np.ndenumerate(entries):
            if isinstance(entry, Tree):
                entries[place] = expression(entry, self._symbols.with_letters(own, 1))
            elif hasattr(entry, "free_symbols"):
                entries[place] = entry.subs({symbol: own[str(symbol)] for symbol in entry.free_symbols})
        return entries.reshape(self._shape).tolist()

    def right_answer(self) -> object:
        return self.answer(*self.as_symbols())

    def wrong_answers(self) -> dict[str, object]:
        return {reply: slip(*self.as_symbols()) for reply, slip in self.slips.items()}

    def as_symbols(self) -> tuple["sympy.Symbol", ...]:
        return sympy_symbols(self._symbols.names)

    def blank(self) -> Blank:
        if self._shape:
            return Fields(self._shape, preview=True)
        return Field(preview=True)

    def question(self) -> list[View]:
        return [prose(f"Answer in terms of {self._listed}, with `*` for times.")]

    def guidance(self) -> str:
        return f"Write it in {self._listed}, with `*` or a space for times, `^` for a power, and brackets."

    def preview(self, typed: object) -> str:
        rows = _rows(typed)
        trees: list[list[Tree | None]] = []
        notes = []
        for row in rows:
            trees.append([])
            for text in row:
                tree, note = self._previewed(text, empty="0" if len(self._shape) == 2 else "")
                trees[-1].append(tree)
                notes.append(note)
        if not any(text.strip() for row in rows for text in row):
            return ""
        shown = typeset(trees) if any(map(any, trees)) else ""
        note = next(filter(None, notes), "")
        if note:
            shown += f'<span style="color:{GREY};font-size:12px">{html.text(note)}</span>'
        return shown

    def key(self) -> list[View]:
        return [equation("Answer:", self.right_answer())]

    @cached_property
    def _symbols(self) -> Symbols:
        return Symbols(self.symbols.split())

    @cached_property
    def _values(self) -> Array:
        return sampled_function(self.answer, self._symbols)

    @property
    def _shape(self) -> tuple[int, ...]:
        """That of the answer, in which a matrix of one column counts as a list."""
        return tuple(size for size in self._values.shape[1:] if size > 1)

    @property
    def _listed(self) -> str:
        return listing([f"`{name}`" for name in self._symbols.names], most=len(self._symbols.names))

    def _previewed(self, text: str, empty: str) -> tuple[Tree | None, str]:
        """Return the tree of one field, or else a note on why it has none."""
        text = text.strip() or empty
        if not text:
            return None, ""
        try:
            return self._symbols.read(text), ""
        except Unfinished:
            return None, "Not complete yet."
        except Unreadable as error:
            return None, str(error)

    def _named_slips(self, values: Array) -> Verdict | None:
        slips = {reply: sampled_function(slip, self._symbols) for reply, slip in self.slips.items()}
        named = [reply for reply, slip in slips.items() if close(values, slip, TOLERANCE)]
        if named:
            return one_of(named)
        if close(-values, self._values, TOLERANCE):
            return slipped(SIGN)
        for reply, slip in slips.items():
            if close(-values, slip, TOLERANCE):
                return Verdict(False, f"Check your signs, and this too. {reply}", (SIGN, reply))
        return None

    def _described(self, values: Array) -> Verdict:
        answer = self._values.reshape(-1, *self._shape)
        if values.squeeze().shape != answer.shape:
            got = form(values.shape[1:]).replace("number", "formula")
            wanted = form(self._shape).replace("number", "formula")
            return Verdict(False, f"You gave {got}, and the answer is {wanted}.")
        values = values.reshape(answer.shape)
        factor = common_factor(values, answer, TOLERANCE / 2)
        if factor:
            return Verdict(False, f"The form is right, but your formula is {decimal(factor, 3)} times the answer.")
        if self._shape:
            cells = np.argwhere(~matching(values, answer, TOLERANCE).all(axis=0)).tolist()
            return Verdict(False, wrong_entries(values, answer, TOLERANCE), cells=tuple(map(tuple, cells)))
        return Verdict(False, "That is another function. Check its units, and try it on a special case that you know.")


def _rows(typed: object) -> list[Sequence[str]]:
    """Return what the fields hold as rows of texts. A vector is one row."""
    entries = typed if isinstance(typed, list) else [typed]
    rows = [row for row in entries if isinstance(row, list)] or [entries]
    return [[str(cell) if isinstance(cell, str | int | float) else "" for cell in row] for row in rows]
