"""`fem-lessons sheet`: problem sheets with other numbers for each student, and a key."""

import json
import re
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ..core import ModelError, listing
from ..course.places import shipped_lessons
from ..files import folders, text
from ..files.class_list import Student, read_students
from ..practice.program import Program
from ..practice.register import recipe, recipes
from ..practice.task import Task, exercise
from ..show.documents import html_document
from ..show.render import html
from ..show.vocabulary.views import Heading, Note, View
from ..show.vocabulary.working import prose
from . import register
from .register import Issued, Owner
from .solving import refusing

MOST_STUDENTS = 3000
MARK = "Written by fem-lessons sheet"
PAGE_BREAK = '<div style="break-before:page"></div>'


class Sheet(NamedTuple):
    owner: Owner
    file: str
    numbers: str  # the statements, to tell which sheets are alike


Drawn = tuple[Sheet, list[Task]]


@refusing()
def sheet(
    choices: Sequence[str],
    count: int | None,
    class_list: str | None,
    columns: list[str],
    encoding: str | None,
    seed: str,
    folder: str,
    overwrite: bool,
) -> None:
    exercises = list(dict.fromkeys(name for choice in choices for name in _exercises(choice)))
    if not exercises:
        raise ModelError("These hold no exercise that can be done on paper. Name another lesson or exercise.")
    seed = text.as_typed(seed)
    students = []
    if class_list is not None:
        students = read_students(class_list, [text.as_typed(column) for column in columns], encoding)
        count = len(students)
    elif count is None:
        count = 1
    if not 1 <= count <= MOST_STUDENTS:
        raise ModelError(f"That makes {count:,} sheets. Ask for from 1 to {MOST_STUDENTS:,}.")
    if students:
        print(f"Read {count} names, from {students[0].name!r} to {students[-1].name!r}.")

    root = text.path_of(folder)
    parts = [(root / "students").resolve(), (root / "key").resolve()]
    try:
        root.mkdir(parents=True, exist_ok=True)
        with folders.locked(root):
            folders.settle(parts)
            if not overwrite and any(next(part.glob("*"), None) for part in parts):
                raise ModelError(f"{root} holds sheets already. Choose another folder with --out, or add --overwrite.")
            earlier = register.issued(*parts)
            if students:
                drawn = _for_class(exercises, seed, students, register.read(parts[1]), earlier)
            else:
                drawn = _numbered(exercises, seed, count, earlier)
            with folders.replacing(parts, {old.file for old in earlier}) as drafts:
                sheets = _write(drawn, count, *drafts)
                if students:
                    listed = register.written([one.owner for one in sheets], [one.file for one in sheets])
                    folders.write_new(drafts[1] / register.FILE, listed)
    except OSError as error:
        print(file=sys.stderr)
        raise ModelError(
            f"The sheets cannot be written to {root}: {error.strerror or error}. No sheet or key was changed. "
            "Check that the disk has room, and close any program that has one of them open."
        ) from None
    print(f"\nWrote {count} sheets to {root / 'students'}, and their key to {root / 'key'}. Print all.html in each.")
    _tell(sheets, earlier)
    own = {"all.html", *(one.file for one in sheets)}
    others = sorted({path.name for part in parts for path in part.glob("*.html")} - own)
    if others:
        print(f"These pages are not of this run, and were left as they are: {listing(others)}.")


def _for_class(
    exercises: Sequence[str], seed: str, students: Sequence[Student], known: Sequence[Owner], earlier: Sequence[Issued]
) -> Iterator[Drawn]:
    """Give each student the sheet that follows from their own name, even if another's has the same numbers."""
    handed_out = {old.title: old for old in earlier}
    for owner in register.owners(students, known):
        seeds = owner.seeds(seed)
        own = handed_out.get(owner.title)
        if own is None or own.seed not in seeds:
            own = Issued(owner.title, seeds[0], owner.file)
        tasks = [exercise(name, own.seed) for name in exercises]
        yield Sheet(owner, own.file, _numbers(tasks)), tasks


def _numbered(exercises: Sequence[str], seed: str, count: int, earlier: Sequence[Issued]) -> Iterator[Drawn]:
    """Give each sheet numbers that none before it has. So more sheets leave the first ones alone."""
    files = {(old.title, old.seed): old.file for old in earlier}
    digits = max(len(str(count)), 2)
    given = set()
    for number in range(1, count + 1):
        owner = Owner(f"Sheet {number}")
        for drawn in owner.seeds(seed):
            tasks = [exercise(name, drawn) for name in exercises]
            if _numbers(tasks) not in given:
                break
        given.add(_numbers(tasks))
        file = files.get((owner.title, drawn), f"{number:0{digits}}_Sheet_{number}.html")
        yield Sheet(owner, file, _numbers(tasks)), tasks


def _write(drawn: Iterable[Drawn], count: int, students: Path, key: Path) -> list[Sheet]:
    sheets = []
    pages = []
    answers: list[View] = []
    for one, tasks in drawn:
        sheets.append(one)
        owner, file, _ = one
        print(f"\rSheet {len(sheets)} of {count}", end="", file=sys.stderr, flush=True)
        statements = _statements(tasks)
        pages.append(html.body([Heading(owner.title), *statements]))
        answers.append(Heading(f"{owner.title}, seed {tasks[0].seed}"))
        solutions = []
        for i, task in enumerate(tasks, 1):
            answers += [Note(f"{i}. {task._recipe.title}"), *task._problem.key()]
            solutions += [*_statement(i, task), task.solution()]
        _write_page(students / file, owner.title, html.body(statements))
        _write_page(key / file, f"Key: {owner.title}", html.body(solutions))
    _write_page(students / "all.html", "Problem sheets", PAGE_BREAK.join(pages), headed=False)
    _write_page(key / "all.html", "All answers", html.body(answers))
    return sheets


def _write_page(path: Path, title: str, body: str, headed: bool = True) -> None:
    folders.write_new(path, html_document(title, body, headed, MARK))


def _tell(sheets: Sequence[Sheet], earlier: Sequence[Issued]) -> None:
    """Say what a lecturer would want to know before handing the sheets out."""
    by_numbers = defaultdict(list)
    for one in sheets:
        by_numbers[one.numbers].append(one.owner.title)
    alike = [titles for titles in by_numbers.values() if len(titles) > 1]
    if alike:
        print(f"Only {len(by_numbers)} of the sheets differ, as these exercises have few variants. Add more exercises.")
        for titles in alike[:10]:
            print(f"  The same numbers: {listing(titles)}")
    shared_names = {one.owner.name for one in sheets if one.owner.namesake > 1}
    for one in sheets:
        if one.owner.name in shared_names:
            told_by = f"ID {one.owner.id!r}" if one.owner.id else "no ID, so keep the namesakes in this order"
            print(f"A shared name: {one.owner.title!r} ({told_by}) has {text.as_typed(one.file)}.")
    gone = {old.title for old in earlier} - {one.owner.title for one in sheets}
    if gone:
        print(f"Removed the earlier sheet and key of {listing(sorted(gone))}.")


def _exercises(choice: str) -> list[str]:
    """Return one exercise by its name, or those of a lesson that can be done on paper."""
    if "." in choice:
        return [recipe(choice).name]
    if choice.isdecimal():
        lesson = next((path for path in shipped_lessons() if path.name.startswith(f"{choice:0>2}_")), None)
        if lesson is None:
            raise ModelError(
                f"There is no lesson {choice}. Give a number such as 05, or an exercise such as bar.reaction."
            )
        cells = json.loads(lesson.read_bytes())["cells"]
        names = re.findall(
            r'= exercise\("([\w.]+)"', "".join("".join(c["source"]) for c in cells if c["cell_type"] == "code")
        )
    else:
        names = list(recipes(choice))
    return [name for name in names if not isinstance(recipe(name).variant(0), Program)]


def _numbers(tasks: Sequence[Task]) -> str:
    return "\n".join(task._problem.statement for task in tasks)


def _statement(number: int, task: Task) -> list[View]:
    return [Heading(f"{number}. {task._recipe.title}"), *task._statement[1:]]


def _statements(tasks: Sequence[Task]) -> list[View]:
    views: list[View] = []
    for number, task in enumerate(tasks, 1):
        views += [
            *_statement(number, task),
            prose(f'To check it in a notebook: `exercise("{task.name}", seed={task.seed})`'),
        ]
    return views
