"""A second guard on what students get. The first is that only what course.toml lists is copied."""

import re
from pathlib import Path

from fem_lessons.core import ModelError
from fem_lessons.files import headers

_OF_A_KEY = ("assignment.json", "register.json", "secret.txt")
_WRITTEN_BY_US = re.compile(rb"Written by fem-lessons (?!report)")
_OF_PEOPLE = {*headers.FULL, *headers.NAME, *headers.LAST, *headers.PERSON, "firstname", "email", "studentid"}
_TABLES = (".csv", ".tsv", ".txt")
_WORKBOOKS = (".xlsx", ".xls", ".ods")


def refuse(folder: Path, name: str, is_named: bool) -> None:
    """Refuse a file that must not reach students. One that only may be private passes if it is listed by its name."""
    path = folder / name
    reason = _certain(folder, path)
    if reason:
        raise ModelError(f"{name} is not for students: {reason}. Move it, or take it out of course.toml.")
    doubt = "" if is_named else _doubt(path)
    if doubt:
        raise ModelError(f'{name} may be {doubt}. Move it out, or if it is for students, list "{name}" itself in data.')


def _certain(folder: Path, path: Path) -> str:
    if not path.resolve().is_relative_to(folder.resolve()):
        return "it is a link to a file outside the course"
    inside = path.resolve().relative_to(folder.resolve())
    if "private" in [part.lower() for part in inside.parts[:-1]]:
        return "it lies in a folder called private"
    for parent in inside.parents[:-1]:
        if any((folder / parent / marker).exists() for marker in _OF_A_KEY):
            return "it belongs to the key of a sheet"
    if inside.name in _OF_A_KEY:
        return "it belongs to the key of a sheet"
    if inside.name.startswith("fem-progress"):
        return "it is a record of someone's work"
    return ""


def _doubt(path: Path) -> str:
    suffix = path.suffix.lower()
    if suffix in (".ipynb", ".py"):
        return ""
    if "secret" in path.name.lower():
        return "a secret"
    if suffix in _WORKBOOKS:
        return "a class list"
    with path.open("rb") as file:
        start = file.read(4000).replace(b"\0", b"")
    if _WRITTEN_BY_US.search(start):
        return "one student's sheet or feedback"
    if suffix in _TABLES and _lists_people(start.decode("utf-8", errors="ignore")):
        return "a class list"
    return ""


def _lists_people(start: str) -> bool:
    cells = {headers.folded(cell) for line in start.splitlines()[:3] for cell in re.split(r"[,;\t]", line)}
    return bool(cells & _OF_PEOPLE) or bool(re.search(r"\w@\w+\.\w", start))
