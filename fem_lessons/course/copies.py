"""Copying the lessons without ever losing a learner's work.

A manifest in the learner's folder holds the hash of each file as we wrote it. A file is replaced only while it still
has that hash, so a lost or damaged manifest can only make us keep more.
"""

import hashlib
import itertools
import json
import os
from collections.abc import Mapping, Sequence
from pathlib import Path, PurePosixPath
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
    if any(os.path.isdir(folder) and folder.samefile(lesson.parent) for lesson in lessons):
        raise Refusal(f"{folder} holds the course's originals; name another folder for your copies.")
    return copy_files({lesson.name: lesson.read_bytes() for lesson in lessons}, folder, fresh)


def copy_files(files: Mapping[str, bytes], folder: Path, fresh: bool = False) -> list[Copy]:
    """Do the same for any files, given by their paths inside the folder, with forward slashes."""
    try:
        if folder.exists() and not folder.is_dir():
            raise Refusal(f"{folder} is a file; name a folder for the lessons.")
        folder.mkdir(parents=True, exist_ok=True)
        before = read_manifest(folder)
        hashes = dict(before)
        try:
            return [_copy(name, content, folder, hashes, fresh) for name, content in files.items()]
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


def is_untouched(path: Path, hashes: Mapping[str, str]) -> bool:
    return _hash(path.read_bytes()) == hashes.get(path.name)


def _copy(name: str, content: bytes, folder: Path, hashes: dict[str, str], fresh: bool) -> Copy:
    outcome = _place(content, folder, name, hashes)
    if outcome != "kept":
        return Copy(name, outcome)
    outdated = name in hashes and hashes[name] != _hash(content)
    if not fresh or _is_blocked(folder, name):
        return Copy(name, outcome, outdated)
    path = PurePosixPath(name)
    names = (str(path.with_stem(f"{path.stem}_fresh{'' if n == 1 else f'_{n}'}")) for n in itertools.count(1))
    beside = next(other for other in names if _place(content, folder, other, hashes) != "kept")
    return Copy(name, outcome, outdated, beside)


def _is_blocked(folder: Path, name: str) -> bool:
    """Tell whether a file or a link of the learner's stands where a subfolder should."""
    above = [folder / parent for parent in PurePosixPath(name).parents[:-1]]
    return any(path.is_symlink() or path.is_file() for path in above)


def _place(content: bytes, folder: Path, name: str, hashes: dict[str, str]) -> Outcome:
    """Make a file hold `content`, unless what is there may be the learner's."""
    target = folder / name
    outcome: Outcome
    if target.is_symlink() or _is_blocked(folder, name):  # we make no links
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
        elif _hash(present) == hashes.get(name):
            outcome = "updated"
        else:
            return "kept"
    if outcome != "current":
        target.parent.mkdir(parents=True, exist_ok=True)
        write_whole(target, content)  # half a notebook would pass for the learner's work, and be kept for ever
    hashes[name] = _hash(content)
    return outcome


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def read_manifest(folder: Path) -> dict[str, str]:
    try:
        hashes = json.loads((folder / MANIFEST).read_bytes())
    except (OSError, ValueError):
        return {}
    return hashes if isinstance(hashes, dict) else {}
