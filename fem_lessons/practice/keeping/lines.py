"""The format of a record: a header line, and then one JSON object for each event. See docs/practice.md."""

import codecs
import json
import os
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import get_args

from ...core import ModelError
from ..typed import as_typed
from .event import Action, Event

FORMAT = "fem-lessons progress"
VERSION = 1
HEADER = json.dumps({"format": FORMAT, "version": VERSION}).encode()

LARGEST_FILE = 20_000_000  # bytes
MOST_LINES = 200_000
LONGEST_LINE = 200_000  # bytes

_ACTIONS = get_args(Action)
_REQUIRED = {"time": str, "exercise": str, "seed": int, "action": str}
_OPTIONAL = {
    "numbers": dict,
    "right": bool,
    "slips": list,
    "hints": int,
    "solution_seen": bool,
    "options": int,
    "wrong_choices": int,
}


@dataclass
class Contents:
    """What can be read of a record."""

    events: list[Event] = field(default_factory=list)
    lines: list[bytes] = field(default_factory=list)  # all that are sound, with whatever we do not know in them
    damaged: int = 0  # how many are not
    has_header: bool = False


def read_record(source: bytes | str | Path, name: str = "The record") -> Contents:
    """Read a record from its bytes or its path, and change nothing. Damaged lines are counted and left out."""
    if not isinstance(source, bytes):
        name = Path(source).name
        try:
            source = read_bytes(Path(source))
        except OSError as error:
            raise ModelError(f"{name} cannot be read: {error.strerror or error}.") from None
    contents = parse(source, name)
    if not contents.has_header and not contents.events:
        raise ModelError(f"{name} is not a record of progress. That is the file fem-progress.jsonl beside the lessons.")
    return contents


def read_bytes(path: Path) -> bytes:
    """Return a file, but no more of it than shows that it is too large."""
    if os.path.exists(path) and not os.path.isfile(path):
        raise ModelError(f"{path.name} is not a file.")
    with path.open("rb") as file:
        return file.read(min(os.fstat(file.fileno()).st_size, LARGEST_FILE) + 1)


def parse(data: bytes, name: str) -> Contents:
    if len(data) > LARGEST_FILE:
        raise ModelError(f"{name} is larger than {LARGEST_FILE // 10**6} MB, which is the limit for a record.")
    data = as_utf8(data)
    if max(data.count(b"\n"), data.count(b"\r")) > MOST_LINES:
        raise ModelError(f"{name} has more than {MOST_LINES:,} lines, which is the limit for a record.")
    contents = Contents()
    for raw in data.splitlines():
        line = raw.removeprefix(codecs.BOM_UTF8).strip()
        if not line:
            continue
        try:
            _take(line, contents)
        except _Newer:
            raise ModelError(f"{name} was written by a newer version of fem-lessons. Update to read it.") from None
        except (ValueError, OverflowError, RecursionError):
            contents.damaged += 1
        else:
            contents.lines.append(line)
    return contents


def as_utf8(data: bytes) -> bytes:
    """Undo what Notepad and PowerShell do to a file."""
    for start, encoding in [
        (b"\xff\xfe", "utf-16"),
        (b"\xfe\xff", "utf-16"),
        (b"{\0", "utf-16-le"),
        (b"\0{", "utf-16-be"),
    ]:
        if data.startswith(start):
            return data.decode(encoding, errors="replace").encode()
    return data


def line_of(event: Event) -> bytes:
    """Return an event's line, without the keys that have nothing to say."""
    entries: dict[str, object] = {"time": event.time.isoformat()}
    for key, value in vars(event).items():
        if key in ("answer", "right"):
            is_needed = value is not None
        else:
            is_needed = key in _REQUIRED or bool(value)
        if is_needed:
            entries.setdefault(key, value)
    line = _dumped(entries)
    if len(line) > LONGEST_LINE:
        line = _dumped({key: value for key, value in entries.items() if key not in ("answer", "numbers", "slips")})
    return line


class _Newer(Exception):
    pass


def _dumped(entries: dict[str, object]) -> bytes:
    return json.dumps(entries, ensure_ascii=False).encode(errors="backslashreplace")


def _take(line: bytes, contents: Contents) -> None:
    """Add a line to the contents, or raise ValueError."""
    if len(line) > LONGEST_LINE:
        raise ValueError("too long")
    entries = json.loads(line.decode())
    if not isinstance(entries, dict):
        raise ValueError("not an object")
    if entries.get("format") == FORMAT:
        if type(entries.get("version")) is not int:
            raise ValueError("no version")
        if entries["version"] > VERSION:
            raise _Newer
        contents.has_header = True
        return
    known = {key: entries.get(key) for key in _REQUIRED}
    known |= {key: entries[key] for key in _OPTIONAL if entries.get(key) is not None}
    kinds = _REQUIRED | _OPTIONAL
    for key, value in known.items():
        if type(value) is not kinds[key] or (isinstance(value, int) and value < 0):
            raise ValueError(key)
    if entries["action"] not in _ACTIONS:
        return  # a later release may note other things
    time = datetime.fromisoformat(entries["time"])
    if time.tzinfo is None:
        raise ValueError("no offset from UTC")
    event = Event(
        entries["exercise"],
        entries["seed"],
        entries["action"],
        numbers={name: as_typed(value) for name, value in (entries.get("numbers") or {}).items()},
        answer=as_typed(entries.get("answer")),
        right=entries.get("right"),
        slips=tuple(slip for slip in entries.get("slips") or () if isinstance(slip, str)),
        hints=entries.get("hints") or 0,
        solution_seen=entries.get("solution_seen") or False,
        options=entries.get("options") or 0,
        wrong_choices=entries.get("wrong_choices") or 0,
        time=time,
    )
    contents.events.append(event)
