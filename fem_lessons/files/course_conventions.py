"""The [conventions] of a course's course.toml, and where they hold. They are read once by each kernel or command."""

import os
from functools import cache
from pathlib import Path

from ..common import checks
from ..common.conventions import USUAL, Conventions, side_called
from ..core import ModelError
from . import course_file, recognising


def of(course: course_file.Course | None) -> Conventions:
    if course is None:
        return Conventions()
    try:
        for key in course.conventions:
            if key not in Conventions._fields:
                raise ModelError(f"There is no convention {key!r}. There are moments and numbered_from.")
        moments = side_called(course.conventions.get("moments", USUAL))
        first = checks.whole(course.conventions.get("numbered_from", 0), "numbered_from", 0, 1)
    except ModelError as error:
        raise ModelError(f"{course.folder / course_file.NAME}: {error}") from None
    return Conventions(moments, first)


def here() -> Conventions:
    """Return the conventions of the course in which this notebook or command runs."""
    try:
        folder = course_file.starting_folder()
    except OSError:  # the current folder has been deleted
        return Conventions()
    return _around(folder)


def first_in_notebook() -> int:
    """Our lessons are written from 0, so they count from 0 in any course."""
    first = here().numbered_from
    if first and recognising.runs_a_lesson():
        return 0
    return first


@cache
def first_in_file(file: Path) -> int:
    """A file counts as the course in which it lies, whoever runs it. An installed library belongs to no course."""
    if "site-packages" in file.parts or "dist-packages" in file.parts:
        return 0
    return of(course_file.find(file.parent)).numbered_from


def forget() -> None:
    _around.cache_clear()
    first_in_file.cache_clear()
    recognising.runs_a_lesson.cache_clear()


@cache
def _around(folder: Path) -> Conventions:
    course = course_file.find(folder)
    if course is None and os.environ.get(course_file.SWITCH):
        course = course_file.current()
    return of(course)
