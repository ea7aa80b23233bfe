"""Problems that ask for a prediction, by multiple choice."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..show.vocabulary.views import View
from ..show.vocabulary.working import prose
from .problem import Problem, Verdict

LETTERS = "abcdefgh"


@dataclass(frozen=True, kw_only=True)
class Prediction(Problem):
    """`options` maps each option to the reason why it is right or wrong. `answer` is the right one's letter."""

    options: Mapping[str, str]
    answer: str

    def judge(self, given: Any) -> Verdict:
        letter = given.strip(" ().").lower() if isinstance(given, str) else ""
        if letter not in self._reasons:
            return Verdict(False, f'Answer with one letter in quotes, from "a" to "{list(self._reasons)[-1]}".')
        return Verdict(letter == self.answer, self._reasons[letter])

    def right_answer(self) -> str:
        return self.answer

    def wrong_answers(self) -> dict[str, Any]:
        return {reason: letter for letter, reason in self._reasons.items() if letter != self.answer}

    def question(self) -> list[View]:
        options = "\n".join(f"**{letter})** {option}" for letter, option in zip(LETTERS, self.options, strict=False))
        return [prose(options), prose('Answer with a letter in quotes, such as `"a"`.')]

    def key(self) -> list[View]:
        return [prose(f"**Answer: {self.answer}.** {self._reasons[self.answer]}")]

    @property
    def _reasons(self) -> dict[str, str]:
        return dict(zip(LETTERS, self.options.values(), strict=False))
