"""Bringing a folder up to date with a lecturer's course."""

import os
from pathlib import Path
from typing import NamedTuple

from fem_lessons.core import ModelError
from fem_lessons.course import Refusal, copies, launch, offering, places, zipped
from fem_lessons.files import course_file
from fem_lessons.files.course_file import Course


class Handed(NamedTuple):
    folder: Path
    first: str  # the notebook to open
    report: str


def hand_out(source: str | None, target: str | None, fresh: bool) -> Handed:
    """Copy the course in `source`. Without one, the target is a course's folder, and gets only its choice of lessons."""
    try:
        with zipped.opened(_path(source) if source else places.learner_folder(target)) as origin:
            course = course_file.read(origin)
            folder = _folder_for(course, target)
            is_home = folder.is_dir() and folder.samefile(origin)
            offer = offering.offer(course, with_own=not is_home)
    except ModelError as error:
        raise Refusal(str(error)) from None
    done = copies.copy_files(offer.own | offer.lessons, folder, fresh)
    launch.trust(list(offer.lessons.values()))  # the lecturer's notebooks earn their trust by being run
    return Handed(folder, offer.first, f"{course.title}. {copies.describe(done, folder)}")


def pack(source: str, target: str) -> str:
    """Write what students get of the lecturer's files as a zip. Our lessons come with their install."""
    try:
        with zipped.opened(_path(source)) as origin:
            offer = offering.offer(course_file.read(origin))
        zipped.write(_path(target), offer.own)
    except ModelError as error:
        raise Refusal(str(error)) from None
    name = Path(target).name
    return f"{target} holds {', '.join(offer.own)}.\nStudents open it with: fem-lessons --course {name}"


def _path(name: str) -> Path:
    return Path(os.path.expanduser(name)).resolve()


def _folder_for(course: Course, target: str | None) -> Path:
    """By default each course has its own folder, so that two courses never share a file."""
    folder = places.learner_folder(target)
    if target is None and _name_in(folder) != course.name:
        folder = folder / course.name
    other = _name_in(folder)
    if other not in (None, course.name):
        raise ModelError(f"{folder} holds another course, {other}. Name another folder for {course.name}.")
    return folder


def _name_in(folder: Path) -> str | None:
    try:
        return course_file.read(folder).name
    except ModelError:  # there is none, or one that the student has changed, which is kept
        return None
