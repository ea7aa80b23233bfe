"""What students get of a lecturer's course: the lessons that it has chosen, and the files that it lists."""

import json
import os
import re
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from fem_lessons.core import ModelError
from fem_lessons.course import places, private
from fem_lessons.files import course_file
from fem_lessons.files.course_file import Course

MOST_FILES = 2000
MOST_BYTES = 500_000_000

_LINK = re.compile(r"\[([^\]]*)\]\((\w+\.ipynb)(#[^)]*)?\)")


class Offer(NamedTuple):
    lessons: dict[str, bytes]  # ours, by their names
    own: dict[str, bytes]  # the lecturer's files, by their paths in the folder
    first: str  # the notebook to open


def offer(course: Course, with_own: bool = True) -> Offer:
    """Without `with_own`, the lecturer's files are left out: for a folder that has them already."""
    own = own_files(course) if with_own else {}
    notebooks = [name for pattern in course.notebooks for name in _matches(course, pattern)]
    lessons = chosen_lessons(course)
    first = [*notebooks, *lessons][0]
    return Offer(lessons, {name: path.read_bytes() for name, path in own.items()}, first)


def chosen_lessons(course: Course) -> dict[str, bytes]:
    """Return our lessons, without those of which the lecturer has a version. The glossary and reference always come."""
    shipped = places.shipped_lessons()
    numbers = [path.name[:2] for path in shipped if path.name[:2].isdigit()]
    chosen = numbers if course.lessons is None else course.lessons
    for number in chosen:
        if number not in numbers:
            where = course.folder / course_file.NAME
            raise ModelError(f"{where}: There is no lesson {number}. They run from {numbers[0]} to {numbers[-1]}.")
    wanted = [path for path in shipped if path.name[:2] in chosen or not path.name[:2].isdigit()]
    missing = {path.name for path in shipped if path not in wanted} - set(course.notebooks)
    return {path.name: _unlinked(path.read_bytes(), missing) for path in wanted if path.name not in course.notebooks}


def own_files(course: Course) -> dict[str, Path]:
    """Return course.toml and all that it lists. Nothing else ever leaves the folder."""
    names = [course_file.NAME]
    for pattern in [*course.notebooks, *course.exercises, *course.data]:
        found = list(_matches(course, pattern))
        if not found:
            raise ModelError(f"{course_file.NAME} lists {pattern}, but {course.folder} has no such file for students.")
        for name in found:
            private.refuse(course.folder, name, is_named=name in course.data)
        names += found
    files = {name: course.folder / name for name in names}
    _refuse_clashes(files)
    if len(files) > MOST_FILES or sum(path.stat().st_size for path in files.values()) > MOST_BYTES:
        raise ModelError(f"A course may give students {MOST_FILES:,} files and {MOST_BYTES // 10**6} MB. List fewer.")
    return files


def _matches(course: Course, pattern: str) -> Iterator[str]:
    """Yield the files that an entry names, by itself, by a pattern or as their folder."""
    ours = {path.name for path in places.shipped_lessons()}
    exact = course.folder / pattern
    for match in [exact] if os.path.lexists(exact) else sorted(course.folder.glob(pattern)):
        for path in sorted(match.rglob("*")) if match.is_dir() else [match]:
            name = path.relative_to(course.folder).as_posix()
            is_litter = any(part.startswith((".", "~$")) or part == "__pycache__" for part in name.split("/"))
            is_our_copy = name in ours and name not in course.notebooks
            if path.is_file() and not is_litter and not is_our_copy:
                yield name


def _refuse_clashes(names: Collection[str]) -> None:
    seen = {path.name.casefold(): path.name for path in places.shipped_lessons()}
    for name in names:
        other = seen.setdefault(name.casefold(), name)
        if other != name:
            raise ModelError(f"{name} and {other} are one file on Windows and macOS. Rename {name}.")


def _unlinked(notebook: bytes, missing: Collection[str]) -> bytes:
    """Return a notebook whose links to lessons that are left out say so, and lead nowhere."""
    if not any(name.encode() in notebook for name in missing):
        return notebook

    def replaced(link: re.Match[str]) -> str:
        return f"{link[1]} (not in this course)" if link[2] in missing else link[0]

    content = json.loads(notebook)
    for cell in content["cells"]:
        if cell["cell_type"] == "markdown":
            cell["source"] = _LINK.sub(replaced, "".join(cell["source"])).splitlines(keepends=True)
    return (json.dumps(content, indent=1, ensure_ascii=False) + "\n").encode()
