"""Problems whose answer is a formula, or a list or matrix of formulas."""

import numbers
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..core import Array, listing
from ..show.vocabulary.numbers import decimal
from ..show.vocabulary.views import View
from ..show.vocabulary.working import prose
from .comparing import SIGN, close, form, wrong_entries
from .problem import Problem
from .verdict import Verdict

TOLERANCE = 5e-3  # so that 0.167 passes for 1/6


@dataclass(frozen=True, kw_only=True)
class Formula(Problem):
    """`symbols` names the symbols, as in "EA h q". The answer and each slip are functions of them.

    So sympy is loaded only by a learner who uses it. Formulas are compared by their values at a few points.
    """

    symbols: str
    answer: Any
    slips: Mapping[str, Any] = field(default_factory=dict)

    def judge(self, given: Any) -> Verdict:
        names = self.symbols.split()
        entries = _entries(given)
        if entries is None:
            how = "with `*` for times and `**` for a power. The task’s `.symbols` gives you the symbols"
            return Verdict(False, f"Write a formula in {listing(names)}, without quotes, {how}.")
        if unknown := sorted({str(s) for entry in entries.flat for s in entry.free_symbols} - set(names)):
            return Verdict(False, f"Your formula holds {listing(unknown)}. Write it with {listing(names)} alone.")
        try:
            values = self._sampled(entries)
        except Exception:
            return Verdict(
                False, "Your formula has no real, finite value for positive symbols. Look for a division by zero."
            )
        answer = self._sampled(_entries(self.right_answer()))
        if close(values, answer, TOLERANCE):
            return Verdict(True)
        for reply, slip in self.wrong_answers().items():
            if close(values, self._sampled(_entries(slip)), TOLERANCE):
                return Verdict(False, reply, (reply,))
        if values.squeeze().shape != answer.squeeze().shape:
            wanted, got = (form(v.shape[1:]).replace("number", "formula") for v in (answer, values))
            return Verdict(False, f"You gave {got}, and the answer is {wanted}.")
        values = values.reshape(answer.shape)
        ratio = values.flat[np.argmax(abs(answer))] / answer.flat[np.argmax(abs(answer))]
        if close(-values, answer, TOLERANCE):
            return Verdict(False, SIGN)
        if ratio and close(values, ratio * answer, TOLERANCE):
            return Verdict(False, f"The form is right, but your formula is {decimal(ratio, 3)} times the answer.")
        if answer[0].size > 1:
            return Verdict(False, wrong_entries(values, answer, TOLERANCE))
        return Verdict(False, "That is another function. Check its units, and try it on a special case that you know.")

    def right_answer(self) -> Any:
        return self.answer(*self.as_symbols())

    def wrong_answers(self) -> dict[str, Any]:
        return {reply: slip(*self.as_symbols()) for reply, slip in self.slips.items()}

    def as_symbols(self) -> tuple[Any, ...]:
        import sympy

        return sympy.symbols(self.symbols, positive=True, seq=True)

    def question(self) -> list[View]:
        return [
            prose(f"Answer in terms of {listing([f'`{name}`' for name in self.symbols.split()])}, with `*` for times.")
        ]

    def key(self) -> list[View]:
        return [prose(f"**Answer:** `{self.right_answer()}`")]

    def _sampled(self, entries: Any) -> Array:
        """Return the values at five points, (point, ...). Symbols count by name, whatever was assumed of them."""
        rows = []
        for point in np.random.default_rng(1).uniform(0.4, 2.3, (5, len(self.symbols.split()))):
            at = dict(zip(self.symbols.split(), point, strict=True))
            rows.append(
                [float(entry.subs({s: at[str(s)] for s in entry.free_symbols}).doit()) for entry in entries.flat]
            )
        return np.asarray_chkfinite(rows).reshape(5, *entries.shape)


def _entries(given: Any) -> Any:
    """Return an array of sympy expressions, or None. Text is never parsed, since parsing would evaluate it."""
    import sympy

    try:
        entries = np.array(given.tolist() if isinstance(given, sympy.MatrixBase) else given, dtype=object)
        for place, entry in np.ndenumerate(entries):
            if not isinstance(entry, sympy.Expr | numbers.Number):
                return None  # even a strict sympify parses the text inside a set, a dict or a tuple
            entries[place] = sympy.sympify(entry, strict=True)
    except Exception:
        return None
    return entries if entries.size and all(isinstance(entry, sympy.Expr) for entry in entries.flat) else None
