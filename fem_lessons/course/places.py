"""Where the course's notebooks are, and where a learner's copies go."""

import os
import sys
from pathlib import Path

from fem_lessons.course import Refusal
from fem_lessons.files.notebooks import is_checkout, notebook_folder

PACKAGE = Path(__file__).resolve().parents[1]


def shipped_lessons() -> list[Path]:
    """The course's notebooks, lesson 00 first."""
    folder = notebook_folder(PACKAGE)
    lessons = [path for path in folder.glob("*.ipynb") if not path.name.startswith(".")]
    if not lessons:
        raise Refusal(f"the lessons are missing from {folder}; install the course again.")
    return sorted(lessons)


def runs_in_own_venv() -> bool:
    """Whether the course runs from a clone, in the .venv that start.py keeps there."""
    clone = PACKAGE.parent
    return is_checkout(clone) and Path(sys.prefix).resolve() == (clone / ".venv").resolve()


def course_source(chosen: str | None) -> str | None:
    """The lecturer's course that the learner chose, or else the one that a hub has set, if any."""
    if chosen == "":
        raise Refusal('the name of the course is empty; use "." for the current folder.')
    return chosen or os.environ.get("FEM_LESSONS_COURSE") or None


def holds_course(folder: Path) -> bool:
    if not os.path.isfile(folder / "course.toml"):
        return False
    from fem_lessons.files import course_file  # loads numpy

    return course_file.folder_above(folder) == folder


def learner_folder(chosen: str | None) -> Path:
    """The folder that the learner chose, or else the default one."""
    if chosen is None:
        chosen = os.environ.get("FEM_LESSONS_DIR") or None
    if chosen == "":
        raise Refusal('the name of the folder is empty; use "." for the current folder.')
    try:
        # Windows shells, and --dir=~/x in any shell, leave the ~ to us.
        folder = Path(chosen or "~/fem-lessons").expanduser().resolve()
    except RuntimeError as error:
        raise Refusal(f"cannot find {chosen or 'your home folder'} ({error}); give a folder's full path.") from None
    if chosen is not None:
        return folder
    if is_checkout(folder):  # "git clone" in the home folder takes the default's name
        folder = folder / "my-lessons"
    if runs_in_own_venv():
        in_clone = PACKAGE.parent / "my-lessons"
        if in_clone.is_dir() or not folder.is_dir():  # copies that exist only in the home folder stay in use
            return in_clone
    return folder
