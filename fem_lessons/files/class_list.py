"""The students in a class list, as a spreadsheet exports it. What can be read in two ways is refused or noted."""

import csv
import re
import unicodedata
import warnings
from itertools import pairwise
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from ..core import ModelError, listing
from . import code_pages, headers, text
from .headers import folded
from .rows import DELIMITERS, Row, check_quotes, split

LARGEST = 5_000_000
MOST_TITLE_ROWS = 30
_TITLE_WORDS = {"list", "class", "course", "group", "roster", "liste", "lista", *headers.PERSON, *headers.NAME[1:]}
_NO_PART_OF_A_NAME = re.compile(r"[\d:@#]")


class Student(NamedTuple):
    name: str
    id: str = ""  # from the list's own column of IDs, if it has one


class ClassList(NamedTuple):
    students: list[Student]
    id_column: str = ""  # the header of the IDs


def read_names(path: str | PathLike[str], columns: list[str], encoding: str | None = None) -> list[str]:
    """Return the names, repeats included, from the named `columns` or else from those whose header says "name"."""
    return [student.name for student in read_students(path, columns, encoding)]


def read_students(path: str | PathLike[str], columns: list[str], encoding: str | None = None) -> list[Student]:
    return read_class(path, columns, encoding).students


def read_class(path: str | PathLike[str], columns: list[str], encoding: str | None = None) -> ClassList:
    file = text.path_of(path)
    data = text.read_bytes(file, LARGEST, "Keep only the columns of names and IDs.")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise ModelError(f"{file.name} is a spreadsheet's own file. Save it as CSV first.")
    if encoding or text.is_unicode(data):
        listed = _students(_decoded(data, encoding, file), columns, file.name)
    else:
        listed = _students_in_code_page(data, columns, file.name)
    _note_odd_names([student.name for student in listed.students], file.name)
    return listed


def _decoded(data: bytes, encoding: str | None, file: Path) -> str:
    try:
        return text.decoded(data.decode(encoding).encode() if encoding else data)
    except (LookupError, UnicodeError) as error:
        raise ModelError(f"{file.name} cannot be read ({error}). Save it as CSV in UTF-8.") from None


def _students_in_code_page(data: bytes, columns: list[str], file: str) -> ClassList:
    if b"\0" in data:
        raise ModelError(f"{file} is not a text file. Save it as CSV in UTF-8.")
    content = text.with_plain_line_ends(code_pages.as_western(data.removeprefix(b"\xef\xbb\xbf")))
    lines = content.split("\n")
    try:
        listed = _students(content, columns, file)
    except ModelError:
        code_pages.check(lines[:1], file)  # a garbled header may be the cause
        raise
    # With one header garbled and another known, half of each name would be missing.
    header_lines = [line for line in lines[:MOST_TITLE_ROWS] if headers.name_columns(re.split("[,;\t]", line))]
    header_words = [word for word in re.split(r"[,;\t\s]", "".join(header_lines[:1])) if len(word) > 3]
    code_pages.check([*(student.name for student in listed.students), *header_words], file)
    return listed


def _students(content: str, columns: list[str], file: str) -> ClassList:
    content = re.sub(r'(?i)\A"?sep=."?\n', "\n", content)
    try:
        tables = [split(content, delimiter) for delimiter in DELIMITERS]
    except csv.Error:
        raise ModelError(f'{file} has a cell of very many lines. Look for a quote (") that is not closed.') from None
    candidates = [row for rows in tables for row in rows[:MOST_TITLE_ROWS] if _name_columns(row, columns)]
    if candidates:
        header = max(candidates, key=lambda row: (_header_score(row), len(row.filled), len(row.cells)))
        rows = [row for row in tables[DELIMITERS.index(header.delimiter)] if row.line > header.line]
        listed = _under_header(header, rows, columns, file)
    else:
        listed = ClassList(_without_header(tables, columns, file))
    if not listed.students:
        raise ModelError(f"{file} holds no names.")
    return listed


def _name_columns(row: Row, columns: list[str]) -> list[int]:
    if not columns:
        return headers.name_columns(row.cells)
    words = [folded(cell) for cell in row.cells]
    found: list[int] = []
    for column in columns:
        places = [i for i, word in enumerate(words) if word == folded(column) and i not in found]
        if not places:
            return []
        found.append(places[0])
    return found


def _header_score(row: Row) -> int:
    """Count the cells that read as headers. A title may hold "Name" too, and a student's row "Student"."""
    return sum(headers.meaning(cell) not in ("", "person") for cell in row.cells)


def _under_header(header: Row, rows: list[Row], columns: list[str], file: str) -> ClassList:
    found = _name_columns(header, columns)
    check_quotes(header, len(header.cells), file)
    for row in rows:
        check_quotes(row, len(header.cells), file)
    rows = [row for row in rows if not _is_no_student(row, header, found)]
    if rows and _is_totals(rows[-1], found):
        rows.pop()
    if columns:
        _check_named_header(header, rows, columns, file)
    else:
        _check_header(header, rows, found, file)
        found = _distinct_columns(header, rows, found, file)
    id_column = headers.id_column(header.cells)
    students = []
    for row in rows:
        _check_cells(row, header, found, file)
        name = _name(row, found)
        if not name:
            raise ModelError(f"Line {row.line} of {file} has entries but no name. Fill it in, or delete the line.")
        students.append(Student(name, "" if id_column is None else row.cell(id_column)))
    return ClassList(students, "" if id_column is None else header.cell(id_column))


def _without_header(tables: list[list[Row]], columns: list[str], file: str) -> list[Student]:
    """Read a bare list, with one name to a line."""
    widest = max((row for rows in tables for row in rows), key=lambda row: len(row.cells), default=None)
    if widest and (columns or len(widest.cells) > 1):
        for row in tables[DELIMITERS.index(widest.delimiter)]:
            check_quotes(row, len(widest.cells), file)
        seen = max((row.cells for rows in tables for row in rows[:5]), key=len)
        wanted = f"called {listing(columns)}" if columns else "of names"
        raise ModelError(
            f"{file} has no column {wanted}. Add a header such as Name, or choose with --column from {listing(seen, 12)}."
        )
    rows = tables[0]
    for row in rows:
        check_quotes(row, 1, file)
    if rows and _is_totals(rows[-1], [0]):
        rows.pop()
    names = [_name(row, [0]) for row in rows]
    if len(names) > 1:
        cure = f'If it is a header, give --column "{names[0]}". If it is a student, add a first line that says Name.'
        if _stands_out(names[0], names[1:]):
            raise ModelError(f"Line {rows[0].line} of {file}, {names[0]!r}, is unlike the names below it. {cure}")
        if " " not in names[0]:
            warnings.warn(f"{file} has no known header, so {names[0]!r} counts as a student. {cure}", stacklevel=2)
    return [Student(name) for name in names]


def _stands_out(first: str, others: list[str]) -> bool:
    def marks(name: str) -> list[bool]:
        words = name.split()
        return [
            len(words) == 1,
            bool(headers.meaning(name)),
            words[-1].islower(),
            bool(_NO_PART_OF_A_NAME.search(name)),
            any(folded(word) in _TITLE_WORDS for word in words),
        ]

    shared = [any(column) for column in zip(*map(marks, others), strict=True)]
    return any(has and not usual for has, usual in zip(marks(first), shared, strict=True))


def _name(row: Row, found: list[int]) -> str:
    joined = " ".join(row.cell(i) for i in found)
    visible = re.sub("[\u200b\ufeff]", "", joined)
    return unicodedata.normalize("NFC", " ".join(visible.split()))


def _is_no_student(row: Row, header: Row, found: list[int]) -> bool:
    """Tell a repeated header, and the rows that Canvas adds to its gradebook."""
    name = folded(_name(row, found))
    if name == "pointspossible":
        return True
    if name == folded(_name(header, found)) and folded("".join(row.cells)) == folded("".join(header.cells)):
        return True
    is_canvas = header.cell(1) == "ID" and any("SIS" in cell for cell in header.cells[2:5])
    if not is_canvas:
        return False
    about_marks = not any(row.cells[1:4]) and (not name or row.source.lstrip('"').startswith(" "))
    return about_marks or (name in ("studenttest", "teststudent") and not row.cell(2))


def _is_totals(row: Row, found: list[int]) -> bool:
    """Tell whether a word such as "Total" stands first or for the name, with no more of a name than a number."""
    name = _name(row, found)
    letters = "".join(filter(str.isalpha, folded(name)))
    if letters:
        return letters in headers.TOTALS
    return folded("".join(row.filled[:1])) in headers.TOTALS or bool(name and not folded(name))


def _check_header(header: Row, rows: list[Row], found: list[int], file: str) -> None:
    """Refuse if what was taken for the header may be a title, or a second table follows."""
    score = _header_score(header)
    for row in rows:
        named_as_header = headers.meaning(_name(row, found)) in ("name", "full", "person")
        if named_as_header or _header_score(row) >= 2 or (score < 2 and _has_name_header(row)):
            raise _two_headers(header, row, file)
    if score < 2 and len(header.filled) == 2 and rows and found == [0]:
        value = header.filled[1]
        set_apart = rows[0].line > header.line + 1 or header.line > 1
        if header.cells[0].endswith(":") != value.endswith(":") or (set_apart and _is_someone(value)):
            raise ModelError(
                f"Line {header.line} of {file} may be a title about {value!r}, or the header. "
                "Name the column of the students with --column."
            )


def _check_named_header(header: Row, rows: list[Row], columns: list[str], file: str) -> None:
    if all(headers.meaning(column) == "person" for column in columns):
        return  # the word may fill a column of roles
    for row in rows:
        if _name_columns(row, columns):
            raise _two_headers(header, row, file)


def _two_headers(header: Row, other: Row, file: str) -> ModelError:
    return ModelError(
        f"Lines {header.line} and {other.line} of {file} both look like a header. "
        "Delete the lines that are not the students or their header."
    )


def _has_name_header(row: Row) -> bool:
    return any(headers.meaning(cell) in ("name", "full") for cell in row.cells)


def _is_someone(cell: str) -> bool:
    words = cell.split()
    known = any(headers.meaning(word) for word in words)
    return len(words) > 1 and _is_like_a_name(cell) and words[-1][0].isupper() and not known


def _distinct_columns(header: Row, rows: list[Row], found: list[int], file: str) -> list[int]:
    """Drop a column that repeats another, and refuse if it is unclear which columns make up the name."""
    distinct = found[:1]
    doubtful = []
    for before, column in pairwise(found):
        meant = headers.meaning(header.cells[column])
        if meant != headers.meaning(header.cells[before]) or headers.is_second(header.cells[column]):
            distinct.append(column)
        elif all(row.cell(column) == row.cell(before) for row in rows):
            continue
        elif meant == "last" and folded(header.cells[column]) == folded(header.cells[before]):
            distinct.append(column)
        else:
            doubtful.append(column)
    if not {"full"} & {headers.meaning(header.cells[i]) for i in found} and len(found) == 1:
        doubtful += [i for i, cell in enumerate(header.cells) if headers.may_be_part_of_a_name(cell)]
    if doubtful:
        titles = [repr(header.cells[i]) for i in sorted({*found, *doubtful})]
        raise ModelError(
            f"In line {header.line} of {file}, {listing(titles, 12)} may each hold a name or a part of one. "
            "Give --column once for each column to join."
        )
    return distinct


def _check_cells(row: Row, header: Row, found: list[int], file: str) -> None:
    """Refuse a row whose cells have shifted, as they do after a comma in a name without quotes."""
    last = max(found)
    name = row.cell(last)
    following = row.cell(last + 1)
    extra = len(row.cells) - len(header.cells)
    if any(row.cells[len(header.cells) :]):
        shifted = any(_is_like_a_name(cell) for cell in row.cells[last + 1 : last + 1 + extra])
    else:
        # A space after this comma alone is that of "Doe, Jane", in a row whose last cell is empty or left out.
        spaced = f"{name}, {following}" in row.source and ", " not in header.source and row.source.count(", ") == 1
        one_word = len(found) == 1 and " " not in name
        shifted = row.delimiter == "," and spaced and _is_like_a_name(following) and (extra > 0 or one_word)
    if shifted:
        raise ModelError(
            f"Line {row.line} of {file} does not fit the header in line {header.line}: is {following!r} a part of the "
            f'name? If so, put the name in quotes, as in "{name}, {following}". If not, give its column a header.'
        )
    if len(header.cells) == 1 and re.search(r"[,\t|].*[\d@]", name):
        raise ModelError(
            f"Line {row.line} of {file} has several cells, and the header in line {header.line} has one. "
            "Give each column a header, or choose with --column."
        )


def _is_like_a_name(cell: str) -> bool:
    return any(map(str.isalpha, cell)) and not _NO_PART_OF_A_NAME.search(cell)


def _note_odd_names(names: list[str], file: str) -> None:
    odd = [name for name in names if _NO_PART_OF_A_NAME.search(name)]
    if odd and len(odd) <= len(names) / 2:
        warnings.warn(f"In {file}, {odd[0]!r} counts as a student. If it is none, delete its line.", stacklevel=3)
    damaged = [name for name in names if re.search(r"[?\ufffd]|[ÃÅÄ][\x80-\xbf™]", name)]
    if damaged:
        warnings.warn(
            f"In {file}, {damaged[0]!r} seems to have lost a letter. Export the list again, as CSV in UTF-8.",
            UnicodeWarning,
            stacklevel=3,
        )
