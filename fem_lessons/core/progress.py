"""A sign of life from a long run."""

import sys
import time
from collections.abc import Iterator

PATIENCE = 4.0  # seconds of silence


def counting(count: int, noun: str) -> Iterator[int]:
    """Yield 0, 1, … count − 1, and once that has taken a while, say how far it is."""
    due, said = time.monotonic() + PATIENCE, False
    for i in range(count):
        if time.monotonic() > due:
            print(f"\r{noun} {i:,} of {count:,} (interrupt to stop)", end="", file=sys.stderr, flush=True)
            due, said = time.monotonic() + 0.5, True
        yield i
    if said:
        print(f"\r{noun} {count:,} of {count:,}{' ' * 20}", file=sys.stderr)
