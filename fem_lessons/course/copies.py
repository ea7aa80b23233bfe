"""Copying the lessons without ever losing a learner's work.

A manifest in the learner's folder holds the hash of each file as we wrote it. A file is replaced only while it still
has that hash, so a lost or damaged manifest can only make us keep more.
"""

import hashlib
import itertools
import json
from collections.abc import Sequence
from pathlib import Path
from typing import Literal, NamedTuple

from fem_lessons.course import Refusal
from fem_lessons.files.atomic import write_whole

MANIFEST = ".fem-lessons.json"

Outcome = Literal["copied", "updated", "current", "kept"]


class Copy(NamedTuple):
    """What became of one lesson."""

    name: str
    outcome: Outcome
    outdated: bool = False  # kept, and the course's version has changed since it was copied
    fresh: str | None = None  # the name of the fresh copy beside it


def copy_lessons(lessons: Sequence[Path], folder: Path, fresh: bool = False) -> list[Copy]:
    """Bring the copies in `folder` up to date. With `fresh`, put a clean copy beside each one that was changed."""
    try:
        if folder.exists() and not folder.is_dir():
            raise Refusal(f"{folder} is a file; name a folder for the lessons.")
        folder.mkdir(parents=True, exist_ok=True)
        if any(folder.samefile(lesson.parent) for lesson in lessons):
            raise Refusal(f"{folder} holds the course's originals; name another folder for your copies.")
        before = _read_manifest(folder)
        hashes = dict(before)
        try:
            return [_copy(lesson, folder, hashes, fresh) for lesson in lessons]
        finally:
            if hashes != before:
                write_whole(folder / MANIFEST, json.dumps(hashes, indent=1, sort_keys=True).encode())
    except OSError as error:
        raise Refusal(f"cannot copy the lessons to {folder}: {error.strerror or error}; try another folder.") from None


def describe(copies: Sequence[Copy], folder: Path) -> str:
    outcomes = [copy.outcome for copy in copies]
    words = {"copied": "copied", "updated": "updated", "current": "up to date", "kept": "kept"}
    counts = ", ".join(f"{outcomes.count(outcome)} {word}" for outcome, word in words.items() if outcome in outcomes)
    lines = [f"Your lessons are in {folder} ({counts})."]
    kept = [copy for copy in copies if copy.outcome == "kept"]
    for copy in kept:
        newer = " The course has a newer version." if copy.outdated else ""
        beside = f" A fresh copy is beside it: {copy.fresh}" if copy.fresh else ""
        lines.append(f"Kept {copy.name}, which you changed.{newer}{beside}")
    if any(copy.fresh is None for copy in kept):
        lines.append("For a fresh copy beside each changed notebook, add --fresh to the command.")
    return "\n".join(lines)


def _copy(lesson: Path, folder: Path, hashes: dict[str, str], fresh: bool) -> Copy:
    content = lesson.read_bytes()
    outcome = _place(content, folder / lesson.name, hashes)
    if outcome != "kept":
        return Copy(lesson.name, outcome)
    outdated = lesson.name in hashes and hashes[lesson.name] != _hash(content)
    if not fresh:
        return Copy(lesson.name, outcome, outdated)
    names = (f"{lesson.stem}_fresh{'' if n == 1 else f'_{n}'}.ipynb" for n in itertools.count(1))
    beside = next(name for name in names if _place(content, folder / name, hashes) != "kept")
    return Copy(lesson.name, outcome, outdated, beside)


def _place(content: bytes, target: Path, hashes: dict[str, str]) -> Outcome:
    """Make `target` hold `content`, unless what is there may be the learner's."""
    outcome: Outcome
    if target.is_symlink():  # we make no links
        return "kept"
    if not target.exists():
        outcome = "copied"
    else:
        try:
            present = target.read_bytes()
        except OSError:
            return "kept"
        if present == content:
            outcome = "current"
        elif _hash(present) == hashes.get(target.name):
            outcome = "updated"
        else:
            return "kept"
    if outcome != "current":
        write_whole(target, content)  # half a notebook would pass for the learner's work, and be kept for ever
    hashes[target.name] = _hash(content)
    return outcome


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _read_manifest(folder: Path) -> dict[str, str]:
    try:
        hashes = json.loads((folder / MANIFEST).read_bytes())
    except (OSError, ValueError):
        return {}
    return hashes if isinstance(hashes, dict) else {}
