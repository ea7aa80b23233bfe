"""`fem-lessons check`: a lecturer's exercises, notebooks or whole course, tried as our own tests try ours."""

import json
import re
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import unquote

from ..core import ModelError
from ..course import copies, offering
from ..files import course_conventions, course_file, text
from ..files.course_file import Course
from ..practice import auditing, own
from .solving import refusing
from .trial_run import scratch_folder, trial_run

MOST_SEEDS = 10_000
_LINK = re.compile(r"""\]\(([^)#\s]+)[^)]*\)|(?:src|href)=["']([^"'#]+)""")


class Report:
    """Prints each finding as it is made."""

    def __init__(self) -> None:
        self.checked = 0
        self.failed = 0

    def add(self, name: str, faults: Sequence[str]) -> None:
        self.checked += 1
        self.failed += bool(faults)
        print(f"{'FAULT' if faults else 'ok':6}{name}", flush=True)
        for fault in faults:
            print("      " + fault.replace("\n", "\n      "), flush=True)

    def note(self, words: str) -> None:
        print(f"note  {words}", flush=True)


@refusing()
def check(names: Sequence[str], seeds: int) -> int:
    """Return the exit status: 0 if all is well, and 1 if there is a fault."""
    if not 1 <= seeds <= MOST_SEEDS:
        raise ModelError(f"--seeds must be from 1 to {MOST_SEEDS:,}.")
    paths = [text.path_of(name) for name in names]
    for path in paths:
        if not path.exists():
            raise ModelError(f"There is no file or folder {path}.")
        if path.is_dir() and not (path / course_file.NAME).is_file():
            course_file.read(path.resolve())  # which says so
        if path.is_file() and path.suffix.lower() not in (".py", ".ipynb") and path.name != course_file.NAME:
            raise ModelError(f"{path.name} is no file of exercises (.py), no notebook (.ipynb) and no course.")
    report = Report()
    for path in paths:
        if path.is_dir() or path.name == course_file.NAME:
            _course((path if path.is_dir() else path.parent).resolve(), seeds, report)
        elif path.suffix.lower() == ".py":
            _exercises(path, seeds, report)
        else:
            report.add(path.name, trial_run(path, seeds))
    if report.failed:
        print(
            f"{report.failed} of {report.checked} failed. `exercise(name, seed)` shows an exercise with a seed's numbers."
        )
        return 1
    print(f"All is well, over {seeds} seeds. Whether each answer is the true one is for you to check.")
    return 0


def _exercises(path: Path, seeds: int, report: Report, may_be_empty: bool = False) -> None:
    try:
        recipes = list(own.run(path).recipes.values()) if may_be_empty else own.recipes_in(path)
    except ModelError as error:
        report.add(path.name, [str(error)])
        return
    for recipe in recipes:
        report.add(recipe.name, auditing.in_brief(auditing.faults(recipe, seeds, in_full=seeds)))


def _course(folder: Path, seeds: int, report: Report) -> None:
    try:
        course = course_file.read(folder)
        course_conventions.of(course)
        offer = offering.offer(course)
    except ModelError as error:
        report.add(course_file.NAME, [str(error)])
        return
    files = own.course_files(course)
    stems = [path.stem for path in files]
    twice = sorted({stem for stem in stems if stems.count(stem) > 1})
    report.add(course_file.NAME, [f"Two files of exercises are called {stem}.py. Rename one." for stem in twice])
    report.note(f"Students get {', '.join(offer.own)}; and of ours {', '.join(offer.lessons)}.")
    _note_unlisted(course, offer, report)
    for path in files:
        _exercises(path, seeds, report, may_be_empty=True)
    with scratch_folder() as scratch:  # as a student has it, so that a file which is not listed is missed
        copies.copy_files(offer.own | offer.lessons, scratch)
        for name in offer.own:
            if name.endswith(".ipynb"):
                report.add(name, trial_run(scratch / name, seeds) or _dead_links(scratch / name))


def _note_unlisted(course: Course, offer: offering.Offer, report: Report) -> None:
    copied = copies.read_manifest(course.folder)
    for path in sorted([*course.folder.glob("*.ipynb"), *course.folder.glob("*.py")]):
        if path.name in offer.own:
            continue
        if path.name not in copied:
            report.note(f"{path.name} is not listed in {course_file.NAME}, so students do not get it.")
        elif not copies.is_untouched(path, copied):
            report.note(f"Your {path.name} differs from ours. Students get ours, unless you list yours in notebooks.")


def _dead_links(notebook: Path) -> list[str]:
    faults = []
    for cell in json.loads(notebook.read_bytes())["cells"]:
        words = "".join(cell["source"]) if cell["cell_type"] == "markdown" else ""
        for link in _LINK.finditer(re.sub(r"(?s)```.*?```|`[^`]*`|\$\$.*?\$\$|\$[^$\n]*\$", "", words)):
            target = unquote(link[1] or link[2])
            if ":" not in target and not (notebook.parent / target).exists():
                faults.append(f"It links to {target}, which students do not get. Choose or list it in course.toml.")
    return list(dict.fromkeys(faults))
