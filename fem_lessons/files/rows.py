"""The rows of a CSV file, with the lines that they came from."""

import csv
from typing import NamedTuple

from ..core import ModelError

DELIMITERS = ";\t,|"


class Row(NamedTuple):
    line: int
    cells: list[str]
    source: str
    delimiter: str

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


def split(content: str, delimiter: str) -> list[Row]:
    """Return the rows that hold anything."""
    lines = [line + "\n" for line in content.split("\n")]
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    rows = []
    start = 0
    for cells in reader:
        if "".join(cells).strip(" ,;\t\u00a0"):
            source = "".join(lines[start : reader.line_num])
            rows.append(Row(start + 1, [cell.strip() for cell in cells], source, delimiter))
        start = reader.line_num
    return rows


def check_quotes(row: Row, width: int, file: str) -> None:
    """Refuse a row in which a stray quote has swallowed what follows. A cell may have several lines of its own."""
    if '"' not in row.source:
        return
    swallowed = False
    if row.source.count("\n") > 1 or row.source.count('"') % 2:
        try:
            list(csv.reader([row.source], delimiter=row.delimiter, skipinitialspace=True, strict=True))
        except csv.Error:
            swallowed = True
    for cell in row.cells:
        breaks = cell.count("\n")
        if breaks and cell.count(row.delimiter) == breaks * (width - 1):  # just as many cells as whole rows have
            swallowed = True
    if swallowed:
        raise ModelError(
            f'Line {row.line} of {file} opens a quote (") that it does not close, so the lines after it would be '
            "taken for one cell. Close or delete the quote, or put the cell on one line."
        )
