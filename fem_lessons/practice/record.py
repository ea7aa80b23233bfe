"""What a learner has done, event by event."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from .typed import Typed

Action = Literal["answer", "hint", "solution", "numbers", "predict", "compare"]


@dataclass(frozen=True)
class Event:
    exercise: str
    seed: int
    action: Action
    numbers: Mapping[str, Typed] = field(default_factory=dict)
    answer: Typed = None
    right: bool | None = None
    slips: tuple[str, ...] = ()
    hints: int = 0  # seen so far, with these numbers
    solution_seen: bool = False
    options: int = 0  # how many there were to choose from


_EVENTS: list[Event] = []


def add(event: Event) -> None:
    _EVENTS.append(event)


def events(exercise: str | None = None) -> list[Event]:
    """Return the events of one exercise, or of all, the oldest first."""
    return [event for event in _EVENTS if exercise in (None, event.exercise)]


def notice() -> str:
    """Return what the learner must know about the record, such as that nothing can be kept."""
    return ""


def forget() -> None:
    """Drop what this process remembers, as a new kernel would."""
    _EVENTS.clear()
