"""One line of a working: a number, a vector or a matrix, typed as it is written on paper."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ...core import Array
from ...show.vocabulary.numbers import cleaned
from ...show.vocabulary.views import View
from ...show.vocabulary.working import prose
from ..blanks import Blank, Fields
from ..comparing import THREE_DIGITS, as_numbers, close, form, matching
from ..numeric import Number, Replies
from ..reading import Unreadable, read_numbers
from ..verdict import Verdict

Slip = tuple[str, Array]  # the reply to a mistake, and what the mistake gives


class Slips(Mapping[Replies, ArrayLike]):
    """`more_slips` that are computed when a wrong answer first needs them."""

    def __init__(self, make: Callable[[], Iterator[Slip]]) -> None:
        self._make = make

    @cached_property
    def _values(self) -> dict[Replies, ArrayLike]:
        with np.errstate(all="ignore"):
            return dict(self._make())

    def __getitem__(self, reply: Replies) -> ArrayLike:
        return self._values[reply]

    def __iter__(self) -> Iterator[Replies]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)


@dataclass(frozen=True, kw_only=True)
class Line(Number):
    """`terms` is the size of what was rounded on the way to each entry, which is that much less sure.

    A vector that is `sparse` may have empty cells for its zeros. One that is a part of a longer vector may be given
    `within` that: these are the length of the whole, and the places of its own entries.
    """

    terms: Array | float = 0.0
    sparse: bool = False
    within: tuple[int, Array] | None = None

    def judge(self, given: object) -> Verdict:
        verdict = super().judge(given)
        if verdict.right or verdict.unread or not self.accepts(given):
            return verdict
        values = self._read(given)
        if any(close(values, slip) for slip in self._single_slips.values()):
            return verdict
        return Verdict(True)

    def accepts(self, given: object) -> bool:
        values = self.understood(given)
        if values is None:
            return False
        answer = self.right_answer()
        slack = THREE_DIGITS * np.asarray(self.terms)
        if answer.any():  # where large terms cancel, not everything may pass
            slack = np.minimum(slack, 2 * THREE_DIGITS * abs(answer).max())
        return bool((matching(values, answer) | (abs(values - answer) <= THREE_DIGITS * abs(answer) + slack)).all())

    def right_answer(self) -> Array:
        return self._answer

    def blank(self) -> Blank:
        blank = super().blank()
        if isinstance(blank, Fields) and len(blank.shape) == 2:
            return replace(blank, factor=blank.shape != (1, 1), caption="")
        return blank

    def question(self) -> list[View]:
        words = form(np.shape(self.answer)).capitalize()
        if self.columns:
            words += f", for {', '.join(self.columns)}"
        return [prose(f"{words}, in {self._unit}." if self._unit else f"{words}.")]

    def guidance(self) -> str:
        return ""

    @cached_property
    def _answer(self) -> Array:
        answer = cleaned(self.answer)
        return np.where(abs(answer) < 1e-10 * np.asarray(self.terms), 0.0, answer)

    def _read(self, given: object) -> Array:
        factor = 1.0
        if isinstance(given, Mapping) and given.keys() == {"factor", "entries"}:
            factor = _factor(given["factor"])
            given = given["entries"]
        if self.within is not None and isinstance(given, list | tuple | np.ndarray):
            length, places = self.within
            if np.ndim(np.array(given, dtype=object)) > 0 and len(given) == length:
                given = [given[place] for place in places]
        if self.sparse and isinstance(given, list):
            given = ["0" if _is_empty(entry) else entry for entry in given]
        return factor * super()._read(_mirrored(given))


def _factor(given: object) -> float:
    value = as_numbers(read_numbers(given, ""))
    if isinstance(value, str) or value.size != 1:
        raise Unreadable("The factor in front of the matrix must be one number.")
    return value.item()


def _is_empty(entry: object) -> bool:
    return isinstance(entry, str) and not entry.strip()


def _mirrored(given: object) -> object:
    """Return a typed matrix with its empty cells filled: by symmetry if all below the diagonal are empty, else by 0."""
    if not isinstance(given, list) or not all(isinstance(row, list) and len(row) == len(given) for row in given):
        return given
    rows = [list(row) for row in given]
    below = [(i, j) for i in range(len(rows)) for j in range(i)]
    if all(_is_empty(rows[i][j]) for i, j in below):
        for i, j in below:
            rows[i][j] = rows[j][i]
    return [["0" if _is_empty(entry) else entry for entry in row] for row in rows]
