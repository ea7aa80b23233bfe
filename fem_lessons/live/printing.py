"""Catching what a lab's function prints, while other threads go on printing to their own cells."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from io import StringIO
from typing import Any

MOST_LINES, LONGEST_LINE = 200, 500  # the rest would only slow the slider down

_THREAD = threading.local()


class _Fork:
    """Stands in for a stream. A thread that is diverted writes to its own text, and all others to the stream."""

    def __init__(self, stream: Any) -> None:
        self._stream = stream

    def write(self, words: str) -> int:
        return (getattr(_THREAD, "text", None) or self._stream).write(words)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


_kept_fork = lru_cache(4)(_Fork)  # Python may crash if sys.stdout is freed while another thread prints to it


@contextmanager
def diverted(text: StringIO) -> Iterator[None]:
    """Send what this thread prints in the block to `text`."""
    stream, outer = sys.stdout, getattr(_THREAD, "text", None)
    fork = stream if isinstance(stream, _Fork) else _kept_fork(stream)
    sys.stdout, _THREAD.text = fork, text
    try:
        yield
    finally:
        _THREAD.text = outer
        if sys.stdout is fork:  # or else another thread has redirected it meanwhile
            sys.stdout = stream


def abridged(text: str) -> str:
    """Return the start and the end of a long print-out."""
    lines = text.rstrip().splitlines()
    if len(lines) > MOST_LINES:
        half = MOST_LINES // 2
        lines[half:-half] = [f"… {len(lines) - MOST_LINES:,} more …"]
    return "\n".join(line if len(line) <= LONGEST_LINE else line[:LONGEST_LINE] + " …" for line in lines)
