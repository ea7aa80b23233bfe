"""What every kind of problem has."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass

import numpy as np

from ..show.vocabulary.views import View
from ..show.vocabulary.working import prose
from . import authoring
from .blanks import Blank
from .verdict import BLANK, Verdict


@dataclass(frozen=True)
class Problem(ABC):
    """Texts may use **bold**, `code`, x_{sub} and x^{sup}. `working` holds texts and views, like `result.steps()`."""

    statement: str
    _: KW_ONLY
    hints: Sequence[str] = ()
    working: Sequence[str | View] = ()
    picture: View | None = None

    def __post_init__(self) -> None:
        authoring.words(self.statement, "The statement")
        hints = authoring.listed(self.hints, "The hints")
        for hint in hints:
            authoring.words(hint, "A hint")
        steps = authoring.listed(self.working, "The working")
        working = [
            one if isinstance(one, str) else authoring.view(one, "What is no text in the working") for one in steps
        ]
        object.__setattr__(self, "hints", hints)
        object.__setattr__(self, "working", working)
        if self.picture is not None:
            object.__setattr__(self, "picture", authoring.view(self.picture, "The picture"))

    def verdict(self, given: object) -> Verdict:
        """Judge whatever was handed in, from code or as it was typed into the blank."""
        if is_blank(given):
            return Verdict(None, BLANK)
        with np.errstate(all="ignore"):  # an answer may be as large or as small as a float can be
            return self.judge(given)

    @abstractmethod
    def judge(self, given: object) -> Verdict:
        """Judge an answer that is not blank."""

    @abstractmethod
    def right_answer(self) -> object:
        """Return what a learner who is right would hand in."""

    @abstractmethod
    def wrong_answers(self) -> dict[str, object]:
        """Return what a learner who slips would hand in, under the reply that it must get."""

    @abstractmethod
    def key(self) -> list[View]:
        """Return the answer as the solution gives it."""

    def accepts(self, given: object) -> bool:
        """Tell whether an answer is right. A kind may do that more quickly than it finds a verdict."""
        return bool(self.verdict(given).right)

    def blank(self) -> Blank | None:
        """Return where the answer is entered, unless that is a code cell."""
        return None

    def question(self) -> list[View]:
        """Return what stands in place of the blank in plain text: the options, or the form of the answer."""
        return []

    def guidance(self) -> str:
        """Return a few words that stand under the blank."""
        return ""

    def preview(self, typed: object) -> str:
        """Return HTML that shows how what is being typed is read."""
        return ""

    def understood(self, given: object) -> object:
        """Return an answer in the form of `right_answer`, for a later part to go on from, or None if it has no such."""
        return None

    def truth(self, given: object) -> list[View]:
        """Return what a prediction is compared with."""
        return [] if self.verdict(given).right else self.key()

    def is_fair(self) -> bool:
        """Tell whether these numbers let every slip be told from the answer and from the others."""
        return True

    def unfairness(self) -> str:
        """Return for the author why `is_fair` fails."""
        return "A slip cannot be told from the answer or from another slip. Change it, or take it out."

    def worked(self) -> list[View]:
        """Return the working, and then the answer."""
        return [*(prose(item) if isinstance(item, str) else item for item in self.working), *self.key()]


def is_blank(given: object, depth: int = 3) -> bool:
    """Tell whether an answer, or an entry of it, is still missing."""
    if isinstance(given, np.ndarray) and given.dtype == object:
        given = given.tolist()
    if isinstance(given, list | tuple):
        return depth > 0 and any(is_blank(entry, depth - 1) for entry in given)
    return given is None or given is ...
