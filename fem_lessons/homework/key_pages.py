"""The key: each student's worked solutions, and everyone's answers as a page and as a table."""

import csv
import io
import re
from collections.abc import Iterator, Sequence

from . import layout
from .assignment import Assignment
from .dealing import Sheet

TABLE = "answers.csv"
# A spreadsheet that expects another delimiter starts a new cell after a comma, a semicolon or a tab, quotes or not.
_FORMULA = re.compile(r"(^|[,;\t\r\n])(?=[\s\"]*[-=+@])")


def solutions(assignment: Assignment, sheet: Sheet) -> str:
    title = f"Key: {sheet.owner.title}"
    blocks = _problems(assignment, [question.solution for question in sheet.questions])
    return "".join(layout.document(title, [layout.named_pages(title, assignment.title, blocks)]))


def all_answers(assignment: Assignment, sheets: Sequence[Sheet]) -> Iterator[str]:
    def pieces() -> Iterator[str]:
        for sheet in sheets:
            about = assignment.title if assignment.assessed else f"{assignment.title}, seed {sheet.seeds[0]}"
            blocks = _problems(assignment, [question.key for question in sheet.questions])
            yield layout.named_pages(f"Key: {sheet.owner.title}", about, blocks)

    return layout.document("All answers", pieces())


def table(assignment: Assignment, sheets: Sequence[Sheet], semicolons: bool) -> str:
    """Return CSV with a row for each answer. Excel takes it for UTF-8 only with the mark at its start."""
    content = io.StringIO()
    writer = csv.writer(content, delimiter=";" if semicolons else ",")
    writer.writerow(["Student", _text(assignment.id_column or "ID"), "Question", "Answer", "Unit", "Exercise"])
    for sheet in sheets:
        student = [_text(sheet.owner.title), _text(sheet.owner.id)]
        for place, question in enumerate(assignment.questions):
            for part, value, unit in sheet.questions[place].answers:
                number = f"{place + 1} ({part})" if part else place + 1
                writer.writerow([*student, number, _answer(value, semicolons), _text(unit), _text(question.exercise)])
    return "\ufeff" + content.getvalue()


def _answer(value: str | float, decimal_comma: bool) -> str:
    if isinstance(value, str):
        return f"'{value}" if _FORMULA.match(value) else value
    return str(value).replace(".", ",") if decimal_comma else str(value)


def _text(words: str) -> str:
    """Put an apostrophe before whatever a spreadsheet would run as a formula."""
    return _FORMULA.sub(r"\1'", words)


def _problems(assignment: Assignment, contents: Sequence[str]) -> Iterator[str]:
    for place, question in enumerate(assignment.questions):
        yield layout.problem(place + 1, question.title, contents[place])
