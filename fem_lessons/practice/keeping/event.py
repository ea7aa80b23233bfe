"""One thing that a learner did."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from ..typed import Typed

Action = Literal["answer", "hint", "solution", "numbers", "predict", "compare"]


def now() -> datetime:
    """Return the learner's time, with its offset from UTC."""
    return datetime.now().astimezone().replace(microsecond=0)


@dataclass(frozen=True)
class Event:
    exercise: str
    seed: int
    action: Action
    numbers: Mapping[str, Typed] = field(default_factory=dict)
    answer: Typed = None
    right: bool | None = None  # None also while parts are missing
    slips: tuple[str, ...] = ()
    hints: int = 0  # seen so far, with these numbers
    solution_seen: bool = False
    options: int = 0  # how many there were to choose from
    wrong_choices: int = 0  # in a problem in parts: how many of those with options were answered wrongly
    time: datetime = field(default_factory=now, compare=False)
