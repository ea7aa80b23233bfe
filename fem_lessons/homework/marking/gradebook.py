"""The gradebook: a CSV file with a row for each student of the class list."""

from collections.abc import Sequence

from ..assignment import Assignment
from ..spreadsheets import inert
from .results import Result, written


def table(assignment: Assignment, results: Sequence[Result], weights: Sequence[float], semicolons: bool) -> str:
    """Return the file's text. Excel takes it for UTF-8 only with the mark at its start."""
    places = [place for place, weight in enumerate(weights) if weight > 0]
    titles = [f"Q{place + 1} {assignment.questions[place].title} (of {written(weights[place])})" for place in places]
    header = [assignment.id_column or "ID", "Name", *titles, f"Total (of {written(sum(weights))})", "Status"]
    rows = [[_text(words) for words in header]]
    for result in results:
        marks = [""] * (len(places) + 1)  # and not 0, which would be a mark
        if result.student.hand_in is not None:
            marks = [written(mark) for mark in [*result.marks.values(), result.total]]
        if semicolons:
            marks = [mark.replace(".", ",") for mark in marks]
        copy = result.student.copy
        rows.append([_text(copy.id), _text(copy.name), *marks, _text(result.status)])
    if not any(copy.id for copy in assignment.copies):
        rows = [row[1:] for row in rows]
    delimiter = ";" if semicolons else ","
    return "\ufeff" + "".join(delimiter.join(row) + "\r\n" for row in rows)


def _text(words: str) -> str:
    """Return a cell in quotes, with an apostrophe before whatever a spreadsheet would run as a formula."""
    return '"' + inert(words).replace('"', '""') + '"'
