"""`fem-lessons sheet`: problem sheets with other numbers for each student, and a key."""

import hashlib
import json
import re
import sys
import unicodedata
from collections import Counter
from collections.abc import Sequence

from ..core import ModelError
from ..course.places import shipped_lessons
from ..files import text
from ..files.class_list import read_names
from ..practice import problem
from ..practice.program import Program
from ..practice.task import Task
from ..show.render import html
from ..show.report import html_document
from ..show.views import Heading, Note, View
from ..show.working import prose
from .solving import refusing

MOST_STUDENTS = 3000
TRIES = 20  # to find a sheet that nobody has yet
PAGE_BREAK = '<div style="break-before:page"></div>'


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
    names = None if class_list is None else read_names(class_list, columns, encoding)
    count = len(names) if names else 1 if count is None else count
    if not 1 <= count <= MOST_STUDENTS:
        raise ModelError(f"That makes {count:,} sheets. Ask for from 1 to {MOST_STUDENTS:,}.")
    if names:
        print(f"Read {count} names, from {names[0]!r} to {names[-1]!r}.")
    names = names or [f"Sheet {number}" for number in range(1, count + 1)]
    root = text.path_of(folder)
    files = [f"{number:0{max(len(str(count)), 2)}}_{_file_name(name)}.html" for number, name in enumerate(names, 1)]
    targets = [root / part / file for part in ("students", "key") for file in [*files, "all.html"]]
    if not overwrite and any(next((root / part).glob("*"), None) for part in ("students", "key")):
        raise ModelError(f"{root} holds sheets already. Choose another folder with --out, or add --overwrite.")
    for part in "students", "key":
        (root / part).mkdir(parents=True, exist_ok=True)

    given, met, pages, answers = Counter[str](), Counter[str](), [], []
    for number, (name, file) in enumerate(zip(names, files, strict=True), 1):
        print(f"\rSheet {number} of {count}", end="", file=sys.stderr, flush=True)
        met[name] += 1
        tasks = _variant(exercises, f"{seed}\n{name}\n{met[name]}", given)
        name += f" ({met[name]})" * (met[name] > 1)
        statements = _statements(tasks)
        pages.append(html.body([Heading(name), *statements]))
        answers += [
            Heading(f"{name}, seed {tasks[0].seed}"),
            *(
                view
                for i, task in enumerate(tasks, 1)
                for view in [Note(f"{i}. {task._recipe.title}"), *task._problem.key()]
            ),
        ]
        text.write(root / "students" / file, html_document(name, html.body(statements)))
        solutions = [view for i, task in enumerate(tasks, 1) for view in [*_statement(i, task), task.solution()]]
        text.write(root / "key" / file, html_document(f"Key: {name}", html.body(solutions)))
    text.write(root / "students" / "all.html", html_document("Problem sheets", PAGE_BREAK.join(pages), headed=False))
    text.write(root / "key" / "all.html", html_document("All answers", html.body(answers)))
    print(f"\nWrote {count} sheets to {root / 'students'}, and their key to {root / 'key'}. Print all.html in each.")
    if len(given) < count:
        print(f"Only {len(given)} of the sheets differ, as these exercises have few variants. Add more exercises.")
    if older := {*root.glob("students/*.html"), *root.glob("key/*.html")} - {*targets}:
        print(f"{len(older)} files of an earlier run are still there, such as {min(older).name}.")


def _exercises(choice: str) -> list[str]:
    """Return one exercise by its name, or those of a lesson that can be done on paper."""
    if "." in choice:
        return [problem.recipe(choice).name]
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
        names = list(problem.recipes(choice))
    return [name for name in names if not isinstance(problem.recipe(name).variant(0), Program)]


def _variant(exercises: Sequence[str], owner: str, given: Counter[str]) -> list[Task]:
    """Return a student's tasks. Their seed comes from the name, so a late enrolment leaves the others' sheets alone."""
    for attempt in range(TRIES):
        seed = (
            int.from_bytes(hashlib.sha256(f"{owner}\n{attempt}".encode(errors="replace")).digest()) % 900_000 + 100_000
        )
        tasks = [Task(name, seed) for name in exercises]
        numbers = "\n".join(task._problem.statement for task in tasks)
        if numbers not in given:
            break
    given[numbers] += 1
    return tasks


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


def _file_name(name: str) -> str:
    """Return letters and digits alone, so that no name reaches another folder or means something to a shell."""
    return re.sub(r"[\W_]+", "_", unicodedata.normalize("NFC", name)).strip("_")[:40] or "student"
