"""Problems that ask for a prediction, by multiple choice."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..show.vocabulary.views import View
from ..show.vocabulary.working import prose
from .blanks import Blank, Options
from .problem import Problem
from .verdict import Verdict, slipped, unread

LETTERS = "abcdefgh"


@dataclass(frozen=True, kw_only=True)
class Prediction(Problem):
    """A question with options to choose from.

    `options` maps each option to the reason why it is right or wrong. `answer` is the right one's letter.
    """

    options: Mapping[str, str]
    answer: str

    def judge(self, given: object) -> Verdict:
        letter = self.understood(given)
        if letter is None:
            return unread(f'Answer with one letter in quotes, from "a" to "{list(self._reasons)[-1]}".')
        if letter == self.answer:
            return Verdict(True, self._reasons[letter])
        return slipped(self._reasons[letter])

    def understood(self, given: object) -> str | None:
        letter = given.strip(" ().").lower() if isinstance(given, str) else ""
        return letter if letter in self._reasons else None

    def right_answer(self) -> str:
        return self.answer

    def wrong_answers(self) -> dict[str, object]:
        return {reason: letter for letter, reason in self._reasons.items() if letter != self.answer}

    def blank(self) -> Blank:
        return Options(self._lettered)

    def question(self) -> list[View]:
        options = "\n".join(f"**{letter})** {option}" for letter, option in self._lettered)
        return [prose(options), prose('Answer with a letter in quotes, such as `"a"`.')]

    def key(self) -> list[View]:
        return [prose(f"**Answer: {self.answer}.** {self._reasons[self.answer]}")]

    @property
    def _lettered(self) -> list[tuple[str, str]]:
        return list(zip(LETTERS, self.options, strict=False))

    @property
    def _reasons(self) -> dict[str, str]:
        return dict(zip(LETTERS, self.options.values(), strict=False))
