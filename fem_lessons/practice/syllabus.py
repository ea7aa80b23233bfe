"""The lessons in order. A file of problems names its lesson's number in its docstring, and that notebook has the title."""

import json
import re
from functools import cache
from importlib import import_module
from typing import NamedTuple

from ..files.notebooks import notebook_folder
from . import register


class Lesson(NamedTuple):
    number: str  # such as "05"
    title: str
    name: str  # with which the names of its exercises start

    def __str__(self) -> str:
        return f"{self.number} {self.title}".strip()


def course() -> list[Lesson]:
    return sorted(map(_lesson, register.lessons()))


def lesson_of(exercise: str) -> Lesson | None:
    """Return the lesson that treats an exercise or a prediction.

    >>> print(lesson_of("beam.working"))
    05 Beam
    """
    name = exercise.removeprefix("predict:").partition(".")[0]
    return _lesson(name) if name in register.lessons() else None


@cache
def _lesson(name: str) -> Lesson:
    words = import_module(f"{__package__}.problems.{name}").__doc__ or ""
    found = re.search(r"[Ll]esson (\d\d)\b", words)
    number = found[1] if found else ""
    return Lesson(number, _title(number) or name.replace("_", " ").capitalize(), name)


def _title(number: str) -> str:
    """Return the words of a notebook's first heading, as in "# 05 · Beam"."""
    for path in sorted(notebook_folder().glob(f"{number}_*.ipynb")):
        source = "".join(json.loads(path.read_bytes())["cells"][0]["source"])
        found = re.match(rf"# {number} · (.+)", source)
        if found:
            return found[1]
    return ""
