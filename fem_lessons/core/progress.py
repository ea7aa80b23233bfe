"""A sign of life from a long run."""

import sys
import time
from collections.abc import Iterator

PATIENCE = 4.0  # seconds of silence


class Progress:
    """One line that is written over and over, once the work has taken a while. A `with` block ends the line."""

    def __init__(self) -> None:
        self.due = time.monotonic() + PATIENCE
        self.said = False

    def say(self, text: str) -> None:
        if time.monotonic() > self.due:
            print(f"\r{text} (interrupt to stop)", end="", file=sys.stderr, flush=True)
            self.due = time.monotonic() + 0.5
            self.said = True

    def __enter__(self) -> None:
        self.said = False

    def __exit__(self, *error: object) -> None:
        if self.said:
            print(file=sys.stderr)


def counting(count: int, noun: str) -> Iterator[int]:
    """Yield 0, 1, … count − 1, and once that has taken a while, say how far it is."""
    progress = Progress()
    for i in range(count):
        if time.monotonic() > progress.due:
            progress.say(f"{noun} {i:,} of {count:,}")
        yield i
    if progress.said:
        print(f"\r{noun} {count:,} of {count:,}{' ' * 20}", file=sys.stderr)


def announce(work: str) -> None:
    """Say what comes next, before one long step that cannot tell how far it is."""
    print(f"{work}. This may take a while.", file=sys.stderr, flush=True)
