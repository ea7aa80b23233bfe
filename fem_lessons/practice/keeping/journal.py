"""A record and its file, kept in step.

Events are only ever appended, so a kill can spoil no more than the line that is being written. What cannot be written
waits in memory.
"""

import errno
import itertools
import os
import time
from contextlib import suppress
from pathlib import Path

from ...core import ModelError
from ...files.atomic import write_whole
from . import lines
from .event import Event
from .lock import turn_at

PAUSE = 1.0  # seconds after a failure, before mere reading tries again


class Journal:
    """Without a path, all events wait for ever."""

    def __init__(self, path: Path | None) -> None:
        self.path = path
        self.trouble = ""  # why nothing can be written at present
        self.set_aside = ""  # the name that a damaged file was given
        self._waiting: list[Event] = []
        self._next_try = 0.0
        self._stamp: tuple[int, ...] | None = None  # of the file, when it was last found sound
        self._data = b""  # the file as it was last read
        self._contents = lines.Contents()
        self._by_exercise: dict[str, list[Event]] = {}
        if path is not None and path.parent.is_dir() and not os.access(path.parent, os.W_OK):
            self.trouble = _why(PermissionError(), path)

    def add(self, event: Event) -> None:
        self._waiting.append(event)
        self.catch_up(at_once=True)

    def events(self, exercise: str | None = None) -> list[Event]:
        self.catch_up()
        if exercise is None:
            return self._contents.events + self._waiting
        return self._by_exercise.get(exercise, []) + [event for event in self._waiting if event.exercise == exercise]

    def catch_up(self, at_once: bool = False) -> None:
        """Read what others have written, and write what is waiting."""
        path = self.path
        if path is None or (time.monotonic() < self._next_try and not at_once):
            return
        try:
            if self._waiting or _stamp(path) != self._stamp:
                self._exchange(path)
        except (OSError, ModelError) as error:
            self.trouble = _why(error, path)
            with suppress(OSError, ModelError):  # a file that cannot be written may still be read
                self._read(path)
            self._next_try = time.monotonic() + PAUSE

    def _exchange(self, path: Path) -> None:
        if self._waiting:
            path.parent.mkdir(parents=True, exist_ok=True)
        with turn_at(path):
            self._read(path)
            if self._contents.damaged:
                self._copy_aside(path)
            if self._contents.damaged or (self._waiting and not self._can_append()):
                self._rewrite(path)
            if self._waiting:
                self._append(path)
                self._read(path)
            self._stamp = _stamp(path)
        self.trouble = ""
        self._next_try = 0.0

    def _read(self, path: Path) -> None:
        """Take in the file. If it has only grown, only its new lines are parsed."""
        try:
            data = lines.read_bytes(path)
        except FileNotFoundError:
            data = b""
        if data == self._data:
            return
        if self._can_append() and data.startswith(self._data):
            new = lines.parse(data[len(self._data) :], path.name)
        else:
            new = lines.parse(data, path.name)
            if new.damaged:
                new = self._with_remembered(new, path.name)
            self._start_again()
        self._data = data
        self._contents.events += new.events
        self._contents.lines += new.lines
        self._contents.damaged += new.damaged
        self._contents.has_header |= new.has_header
        for event in new.events:
            self._by_exercise.setdefault(event.exercise, []).append(event)

    def _with_remembered(self, damaged: lines.Contents, name: str) -> lines.Contents:
        """Make up for the damage with the lines that this process read before it."""
        remembered = set(self._contents.lines)
        others = [line for line in damaged.lines if line not in remembered]
        whole = lines.parse(b"\n".join(self._contents.lines + others), name)
        whole.damaged = damaged.damaged
        return whole

    def _start_again(self) -> None:
        self._data = b""
        self._contents = lines.Contents()
        self._by_exercise = {}

    def _can_append(self) -> bool:
        is_utf8 = self._data.startswith(b'{"')
        return is_utf8 and self._contents.has_header and self._data.endswith(b"\n")

    def _copy_aside(self, path: Path) -> None:
        for number in itertools.count(1):
            copy = path.with_name(f"{path.stem}.damaged-{number}{path.suffix}")
            if not os.path.lexists(copy):
                write_whole(copy, self._data)
            if copy.is_file() and lines.read_bytes(copy) == self._data:
                self.set_aside = copy.name
                return

    def _rewrite(self, path: Path) -> None:
        """Write the sound lines as plain UTF-8."""
        header = [] if self._contents.has_header else [lines.HEADER]
        write_whole(path, b"\n".join(header + self._contents.lines) + b"\n")
        self._start_again()
        self._read(path)

    def _append(self, path: Path) -> None:
        new = b"".join(lines.line_of(event) + b"\n" for event in self._waiting)
        too_many = len(self._contents.lines) + len(self._waiting) > lines.MOST_LINES
        if too_many or len(self._data) + len(new) > lines.LARGEST_FILE:
            raise ModelError(f"{path.name} is full. Rename it to start a new record.")
        with path.open("ab", buffering=0) as file:
            size = file.tell()
            try:
                while new:
                    new = new[file.write(new) :]
                os.fsync(file.fileno())
            except BaseException:
                file.truncate(size)  # leave no half of a line
                raise
        self._waiting.clear()


def _stamp(path: Path) -> tuple[int, ...] | None:
    try:
        status = path.stat()
    except FileNotFoundError:
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns


def _why(error: OSError | ModelError, path: Path) -> str:
    if isinstance(error, ModelError):
        return f"{error} It is left as it is, and nothing is kept once this kernel stops."
    if isinstance(error, PermissionError) or error.errno == errno.EROFS:
        return f"Nothing is kept once this kernel stops: this folder, or its {path.name}, is read-only."
    reason = error.strerror or str(error)
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        reason = "the disk is full"
    return (
        f"{path.name} cannot be written: {reason}. Leave this kernel running, and your answers are saved once it can."
    )
