"""The names in a class list, as a spreadsheet exports it."""

import csv
import io
import re
import unicodedata
import warnings
from typing import Any

from ..core import ModelError, listing
from . import text

LARGEST = 5_000_000
_FIRST = {"firstname", "first", "givenname", "forename", "vorname", "prenom", "voornaam", "nombre", "nome"}
_LAST = {
    "nomdefamille",
    "sobrenome",
    "lastname",
    "last",
    "surname",
    "familyname",
    "nachname",
    "familienname",
    "nom",
    "achternaam",
    "apellido",
    "cognome",
}
_TOTALS = {"total", "totals", "sum", "summe", "gesamt", "average", "overallaverage"}  # a last row that is nobody
_WHOLE = ("fullname", "studentname", "name", "names", "student", "students", "naam")


def read_names(path: Any, columns: list[str], encoding: str | None = None) -> list[str]:
    """Return the names, repeats included, from the named `columns` or else from those whose header says "name"."""
    path = text.path_of(path)
    data = text.read_bytes(path, LARGEST)
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf")):
        raise ModelError(f"{path.name} is a spreadsheet's own file. Save it as CSV first.")
    try:
        with warnings.catch_warnings(action="error", category=UnicodeWarning):
            content = text.decoded(data.decode(encoding).encode() if encoding else data)
        tables = [_rows(re.sub(r'(?i)\A"?sep=."?\n', "\n", content), delimiter) for delimiter in ";\t,"]
    except UnicodeWarning:
        raise ModelError(
            f"{path.name} is in an old encoding that cannot be told from the file. Name it, as in --encoding cp1250."
        ) from None
    except (LookupError, UnicodeError, csv.Error) as error:
        raise ModelError(f"{path.name} cannot be read ({error}). Save it as CSV in UTF-8.") from None
    headers = [
        (rows, i, found)
        for rows in tables
        for i, (_, row) in enumerate(rows[:30])
        if (found := _name_columns(row, columns))
    ]
    if headers:
        # A title may hold the word too, but the header has more cells filled in.
        rows, i, found = max(headers, key=lambda header: sum(map(bool, header[0][header[1]][1])))
        header, rows = rows[i][1], rows[i + 1 :]
        rows = tables[0][i + 1 :] if len(header) == 1 else [(line, row) for line, row in rows if row != header]
    elif not columns and all(len(row) == 1 for rows in tables for _, row in rows):
        rows, found = tables[0], [0]  # a bare list of names
    else:
        seen = max((row for rows in tables for _, row in rows[:5]), key=len, default=[])
        wanted = f"called {listing(columns)}" if columns else "of names"
        raise ModelError(
            f"{path.name} has no column {wanted}. Add a header, or choose with --column from {listing(seen, 12)}."
        )
    names = []
    if rows and _is_totals(rows[-1][1], found):
        rows = rows[:-1]
    for line, row in rows:
        if not (name := " ".join(" ".join(row[i] for i in found if i < len(row)).split())):
            raise ModelError(f"Line {line} of {path.name} has entries but no name. Fill it in, or delete the line.")
        if _folded(name) not in (*_WHOLE, "pointspossible"):  # a header under a title, or Canvas's second one
            names.append(unicodedata.normalize("NFC", name))
    if not names:
        raise ModelError(f"{path.name} holds no names.")
    return names


def _is_totals(row: list[str], found: list[int]) -> bool:
    """Tell whether a word such as "Total" stands first or for the name, with no more of a name than a number."""
    first, name = next(filter(None, row), ""), "".join(row[i] for i in found if i < len(row))
    letters = "".join(filter(str.isalpha, _folded(name)))
    return letters in _TOTALS or (not letters and _folded(first) in _TOTALS) or bool(name and not _folded(name))


def _rows(content: str, delimiter: str) -> list[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(content), delimiter=delimiter, skipinitialspace=True)
    return [(reader.line_num, [cell.strip() for cell in row]) for row in reader if "".join(row).strip(" ,;\t\u00a0")]


def _folded(word: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", word).casefold() if c.isalnum())


def _name_columns(row: list[str], columns: list[str]) -> list[int]:
    words = list(map(_folded, row))
    if columns:
        return [words.index(_folded(name)) for name in columns] if {*map(_folded, columns)} <= {*words} else []
    first, last = (
        [i for i, word in enumerate(words) if {word, word.removesuffix("s")} & known][:1] for known in (_FIRST, _LAST)
    )
    whole = [words.index(word) for word in _WHOLE if word in words][:1]
    # Beside a first name, "Name" is the family name, and the other way round.
    return first + last if first and last else whole if {"fullname", "studentname"} & {*words} else first + whole + last
