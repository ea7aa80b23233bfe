"""The box of a prediction: commit, try the lab, and compare."""

from dataclasses import replace

from ..live.answering import Message
from ..show.render import html
from ..show.vocabulary.look import GREEN, ORANGE, PURPLE
from ..show.vocabulary.views import Heading, View
from ..show.vocabulary.working import prose
from . import cards
from .attempts import Attempts
from .box import Box, button, replies, ruled
from .problem import Problem
from .verdict import Verdict

COMMITTED = "**Committed.** Now try the lab, and then come back and compare."


class PredictionBox(Box):
    accent = PURPLE

    def __init__(self, attempts: Attempts) -> None:
        super().__init__()
        self._attempts = attempts
        self._stage = "open"  # then "committed", and then "compared"
        self._refused: Verdict | None = None

    @property
    def attempts(self) -> Attempts:
        return self._attempts

    def heading(self) -> Heading:
        return Heading("Predict")

    def recall(self) -> None:
        committed = self.attempts.events("predict")
        if committed:
            self._stage = "compared" if self.attempts.events()[-1].action == "compare" else "committed"

    def press(self, button: str) -> None:
        if button == "check" and self._stage == "open":
            self._commit()
        elif button == "compare" and self._stage == "committed":
            self.attempts.note("compare")
            self._stage = "compared"
        elif button == "again":
            self._entered = {}
            self._stage = "open"

    def state(self) -> Message:
        if self._stage == "open":
            return {"buttons": [button("check", "Commit")]} | replies(self._refused)
        self._entered = cards.entries_of(self.attempts.problem, self.attempts.events("predict")[-1].answer)
        if self._stage == "committed":
            waiting = html.fragment(prose(COMMITTED))
            return {"buttons": [button("compare", "Compare")], "locked": True, "verdict": waiting, "marks": {}}
        marks = {}
        for name, asked in cards.lines(self.attempts.problem).items():
            marks[name] = _compared(asked, self._entered.get(name))
        whole = marks[cards.WHOLE].pop("html") if cards.WHOLE in marks else ""
        return {"buttons": [button("again", "Predict again")], "locked": True, "verdict": whole, "marks": marks}

    def _commit(self) -> None:
        answer = cards.answer_of(self.attempts.problem, self._entered)
        verdict = self.attempts.problem.verdict(answer)
        unfinished = [one for one in verdict.parts.values() or [verdict] if not one.is_attempt]
        if unfinished:
            self._refused = replace(unfinished[0], parts={})
            return
        self._refused = None
        self.attempts.note("predict", answer, verdict)
        self._stage = "committed"


def _compared(asked: Problem, given: object) -> dict[str, str]:
    verdict = asked.verdict(given)
    views: list[View] = []
    if verdict.right:
        views.append(prose(f"**As you predicted.** {verdict.reason}"))
    else:
        views.append(prose(f"**It turns out otherwise.** {verdict.reason if verdict.slips else ''}"))
    views += asked.truth(given)
    colour = GREEN if verdict.right else ORANGE
    return {"kind": "right" if verdict.right else "carried", "html": ruled(views, colour)}
