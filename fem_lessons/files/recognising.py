"""Telling whether a kernel runs one of our lessons: of any version, and however it was renamed or worked in."""

import json
import os
import sys
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ..core import ModelError
from . import course_file
from .notebooks import notebook_folder


class Notebook(NamedTuple):
    name: str
    heading: str
    cells: frozenset[str]


@cache
def runs_a_lesson() -> bool:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if shell is None or not hasattr(shell, "kernel"):
        return False
    folder = course_file.starting_folder()
    lessons = _notebooks_in(notebook_folder())

    # JupyterLab and VS Code name the notebook.
    name = shell.user_ns.get("__vsc_ipynb_file__") or os.environ.get("JPY_SESSION_NAME", "")
    named = _read(folder / Path(name).name)
    if named is not None:
        return is_lesson(named, lessons)

    # Elsewhere it is the one that holds most of the cells that have been run.
    running = (shell.parent_header or {}).get("content", {}).get("code", "")
    run = {_tidy(cell) for cell in [*shell.history_manager.input_hist_raw, running]}
    known = _notebooks_in(folder) + lessons
    most = max((len(notebook.cells & run) for notebook in known), default=0)
    if most == 0:
        return False
    verdicts = {is_lesson(notebook, lessons) for notebook in known if len(notebook.cells & run) == most}
    if len(verdicts) > 1:
        raise ModelError(
            "This course counts from 1, its lessons count from 0, and the cells so far stand both in a lesson and in "
            "another notebook. Say which is meant at the top, with conventions(numbered_from=0) or 1."
        )
    return verdicts.pop()


def is_lesson(notebook: Notebook, lessons: list[Notebook]) -> bool:
    """It is one if it has a lesson's numbered heading, or half of its cells, or its file name and three of them."""
    for lesson in lessons:
        shared = len(notebook.cells & lesson.cells)
        if notebook.heading == lesson.heading and lesson.name[0].isdigit():
            return True
        if 2 * shared >= len(lesson.cells):
            return True
        if notebook.name.startswith(lesson.name) and shared >= 3:
            return True
    return False


def _notebooks_in(folder: Path) -> list[Notebook]:
    found = [_read(path) for path in sorted(folder.glob("*.ipynb"))]
    return [notebook for notebook in found if notebook is not None and notebook.cells]


def _read(path: Path) -> Notebook | None:
    try:
        cells = json.loads(path.read_bytes())["cells"]
        sources = [_tidy("".join(cell["source"])) for cell in cells]
        texts = [source for source, cell in zip(sources, cells, strict=True) if cell["cell_type"] == "markdown"]
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        return None
    headings = [line for text in texts for line in text.splitlines() if line.startswith("# ")]
    return Notebook(path.stem, headings[0] if headings else "", frozenset(sources) - {""})


def _tidy(source: str) -> str:
    return "\n".join(line.rstrip() for line in source.strip().splitlines())
