"""The counts of a class report: how each student stands at each exercise, and who made which slip."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from .outcomes import Outcome
from .samples import PREDICTION, Sample, sample_of
from .slip_groups import Slip, grouped

NO_SLIP = ""  # among an outcome's slips, a wrong answer that matched none
STRUGGLING = ("helped", "guessed", "partly", "wrong")


class Tally(NamedTuple):
    exercise: str
    title: str
    sample: Sample | None
    states: Mapping[str, str]  # by student, for those who answered
    counts: Counter[str]  # by state
    slips: Sequence[Slip]
    unexplained: Sequence[str]  # students in whose wrong answer no slip was recognised

    @property
    def is_prediction(self) -> bool:
        return self.exercise.startswith(PREDICTION)


def tallies(outcomes: Iterable[Outcome], present: int) -> list[Tally]:
    """Return a tally for each exercise, in the order in which they come. `present` students handed something in."""
    by_exercise = defaultdict(list)
    for outcome in outcomes:
        by_exercise[outcome.exercise].append(outcome)
    return [_tally(found, present) for found in by_exercise.values()]


def hardest(among: Sequence[Tally], states: Collection[str]) -> set[str]:
    """Return the few exercises at which most students are in these states. A tie is never split."""
    troubles = {tally.exercise: sum(tally.counts[state] for state in states) for tally in among}
    most = min(max(len(among) // 4, 1), 5)
    ranked = sorted(troubles.values(), reverse=True)
    if len(ranked) < 2:
        return set()
    bar = min(ranked[most], max(ranked[0] - 1, ranked[-1]))
    return {exercise for exercise, count in troubles.items() if count > bar}


def _tally(outcomes: Sequence[Outcome], present: int) -> Tally:
    states = {}
    made = defaultdict(list)
    unexplained = []
    for outcome in outcomes:
        if outcome.state == "blank":
            continue
        is_partly = outcome.state == "wrong" and outcome.share > 0
        states[outcome.student] = "partly" if is_partly else outcome.state
        for reply in outcome.slips:
            made[reply].append(outcome.student)
        if NO_SLIP in outcome.slips or (outcome.state == "wrong" and not outcome.slips and not outcome.unfinished):
            unexplained.append(outcome.student)
    made.pop(NO_SLIP, None)
    counts = Counter(states.values())
    counts["blank"] = present - len(states)
    first = outcomes[0]
    sample = sample_of(first.exercise)
    return Tally(first.exercise, first.title, sample, states, counts, grouped(made, sample), unexplained)
