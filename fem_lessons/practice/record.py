"""What a learner has done, event by event. In a notebook it is kept in a file, which other kernels share."""

import atexit
import threading
from functools import cache

from .keeping.event import Action, Event
from .keeping.journal import Journal
from .keeping.lines import read_record
from .keeping.place import on_binder, record_path

__all__ = ["Action", "Event", "add", "events", "forget", "notice", "read_record"]

_ONE_AT_A_TIME = threading.RLock()  # a kernel may run a box on another thread, while a cell runs


def add(event: Event) -> None:
    with _ONE_AT_A_TIME:
        _journal().add(event)


def events(exercise: str | None = None) -> list[Event]:
    """Return the events of one exercise, or of all, the oldest first."""
    with _ONE_AT_A_TIME:
        return _journal().events(exercise)


def notice() -> str:
    """Return what the learner must know about the record, such as that nothing can be kept."""
    with _ONE_AT_A_TIME:
        journal = _journal()
        journal.catch_up()
    if journal.path is None or journal.trouble:
        return journal.trouble
    name = journal.path.name
    notices = []
    if journal.set_aside:
        notices.append(
            f"{name} was damaged, and is set aside as {journal.set_aside}. What could be read is carried on."
        )
    if on_binder() and journal.path.exists():
        notices.append(f"Binder forgets: before you leave, right-click {name} in the file browser and download it.")
    return " ".join(notices)


def forget() -> None:
    """Drop what this process remembers, as a new kernel would."""
    _journal.cache_clear()


@cache
def _journal() -> Journal:
    return Journal(record_path())


@atexit.register
def _try_a_last_time() -> None:
    if _journal.cache_info().currsize:
        _journal().catch_up(at_once=True)
