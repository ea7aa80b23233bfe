"""The sections of a Gmsh file, and the numbers in them, whether they are text or binary."""

import io
import re
from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from ..core import Array, ModelError
from . import text

VERSIONS = (2.0, 2.1, 2.2, 4.0, 4.1)
OTHER_PROGRAMS = {  # that end their files in .msh too
    "GiD": rb"(?im)^[ \t]*mesh\b.{0,200}\belemtype\b",
    "Fluent": rb"\A\s*\(\d+ ",
    "FreeFEM": rb"\A\s*\d+ +\d+ +\d+\s*\n",
}


class Numbers:
    """A section that is read from its start to its end. The kinds of number are "int", "size" and "real"."""

    def __init__(self, name: str, content: bytes, types: dict[str, np.dtype] | None) -> None:
        self.name = name
        self.types = types  # None for text
        self.content = content
        self.place = 0  # in bytes, or in the numbers of a text
        self.values = np.zeros(0) if types else self._parsed()

    def damaged(self) -> ModelError:
        return ModelError(f"Its ${self.name} section is damaged. Export it again.")

    def table(self, rows: int, *columns: tuple[str, int]) -> list[Array]:
        """Read rows that each hold so many numbers of each kind. Return an array (row, number) for each kind."""
        length = rows * self._row_length(columns)
        if not 0 <= length <= self._left():
            raise self.damaged()
        parts = self._ahead(rows, columns)
        self.place += length
        return [part if kind == "real" else self._whole(part) for (kind, _), part in zip(columns, parts, strict=True)]

    def run_length(self, most: int, columns: Sequence[tuple[str, int]], column: int) -> int:
        """Count the rows ahead, one at least, that agree in the first number of a column."""
        rows = min(most, self._left() // self._row_length(columns))
        marks = self._ahead(rows, columns)[column][:, 0]
        others = np.flatnonzero(marks != marks[:1])
        return max(int(others[0]) if len(others) else rows, 1)

    def take(self, kind: str, count: int) -> Array:
        return self.table(count, (kind, 1))[0].ravel()

    def one(self, kind: str) -> int:
        return int(self.take(kind, 1)[0])

    def count_line(self) -> int:
        """Read the count that opens a section of format 2, which is text even in a binary file."""
        if not self.types:
            return self.one("size")
        line = re.match(rb"\s*(\d{1,20})[ \r]*\n", self.content)
        if line is None:
            raise self.damaged()
        self.place = line.end()
        return int(line[1])

    def remaining(self, kind: str) -> int:
        return self._left() // self._row_length([(kind, 1)])

    def _left(self) -> int:
        return len(self.content if self.types else self.values) - self.place

    def _row_length(self, columns: Sequence[tuple[str, int]]) -> int:
        if self.types:
            return sum(self.types[kind].itemsize * count for kind, count in columns)
        return sum(count for _, count in columns)

    def _ahead(self, rows: int, columns: Sequence[tuple[str, int]]) -> list[Array]:
        if self.types:
            record = np.dtype([("", self.types[kind], (count,)) for kind, count in columns])
            records = np.frombuffer(self.content, record, rows, self.place)
            return [records[field] for field in record.names or ()]
        width = self._row_length(columns)
        table = self.values[self.place : self.place + rows * width].reshape(rows, width)
        ends = accumulate(count for _, count in columns)
        return [table[:, end - count : end] for (_, count), end in zip(columns, ends, strict=True)]

    def _whole(self, values: Array) -> Array:
        if not self.types and not ((abs(values) < 1e18) & (values == np.floor(values))).all():
            raise self.damaged()
        return values.astype(np.int64)

    def _parsed(self) -> Array:
        stream = io.BytesIO(self.content)
        parts = [np.zeros(0)]
        while stream.tell() < len(self.content):  # in pieces, as a list of words takes much memory
            words = (stream.read(1_000_000) + stream.readline()).split()
            try:
                parts.append(np.fromiter(map(float, words), float, len(words)))
            except ValueError:
                raise self.damaged() from None
        return np.concatenate(parts)


class GmshFile:
    def __init__(self, data: bytes) -> None:
        binary = re.match(rb"\$MeshFormat\s+\S+ 1 ([48])\r?\n(\x01\0\0\0|\0\0\0\x01)", data)
        self.types: dict[str, np.dtype] | None = None
        if binary:
            order = "<" if binary[2][0] else ">"
            codes = {"int": "i4", "size": f"i{binary[1].decode()}", "real": "f8"}
            self.types = {kind: np.dtype(order + code) for kind, code in codes.items()}
            self.data = data
        else:
            self.data = text.decoded(data).encode()
        if not self.has("EndNodes"):
            self._check_program()
        self.version = self._version()

    def has(self, name: str) -> bool:
        return f"${name}".encode() in self.data

    def section(self, name: str) -> bytes:
        start = re.search(rf"\${name}[ \t\r]*\n".encode(), self.data)
        end = self.data.find(f"$End{name}".encode())
        if start is None or end < start.end():
            raise ModelError(f"Its ${name} section is missing or cut off. Export it again.")
        content = self.data[start.end() : end]
        if self.data.count(f"$End{name}".encode()) > max(self.data.count(start[0] + content), 1):
            raise ModelError(f"It has several ${name} sections that differ. Open it in Gmsh, and export it again.")
        return content

    def numbers(self, name: str) -> Numbers:
        return Numbers(name, self.section(name), self.types)

    def _version(self) -> float:
        head = re.search(rb"\$MeshFormat\s+(\d+(?:\.\d*)?)\s+\d\s+\d", self.data[:10_000])
        if head and float(head[1]) in VERSIONS:
            return float(head[1])
        raise ModelError("It is not in Gmsh's format 2.2 or 4.1. Export it again as one of these.")

    def _check_program(self) -> None:
        for program, sign in OTHER_PROGRAMS.items():
            if re.search(sign, self.data[:10_000]):
                raise ModelError(
                    f"It is a {program} mesh, which only shares the ending .msh with Gmsh's. "
                    "Export it as an Abaqus .inp file, or make the mesh in Gmsh."
                )
