"""The mesh in an Abaqus input file.

meshio's reader lacks most plane element types, merges parts without a word and follows any include, so this reads
the few keywords itself. Materials, steps and loads in the file are ignored: the model file gives those.
"""

import re
import warnings
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ..common import inputs
from ..core import Array, ModelError
from . import text

PLANE = re.compile(r"(?:CPS|CPE|CPEG|DC2D)([3468])([A-Z]*)")
UNSUPPORTED = ("NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY", "SYSTEM", "TIE", "MPC", "EQUATION", "COUPLING")


class Deck:
    def __init__(self, path: Path, folder: Path, most_bytes: int) -> None:
        self.folder, self.bytes_left, self.includes = folder.resolve(), most_bytes, 0
        self.nodes: dict[int, list[float]] = {}
        self.elements: dict[int, list[int]] = {}
        self.sets: dict[str, dict[str, list[Any]]] = {kind: defaultdict(list) for kind in ("NSET", "ELSET", "SURFACE")}
        self.instance, self.of_part = "", set[tuple[str, str]]()  # the kinds and names of the part's own sets
        self.shift, self.seen, self.other_rules = np.zeros(3), list[str](), set[str]()
        for line, keyword, options, rows in self._cards(path):
            try:
                self._read(keyword, options, rows)
            except ModelError:
                raise
            except (ValueError, LookupError, OverflowError) as error:
                raise ModelError(
                    f"*{keyword} at line {line} holds an entry that is damaged or undefined ({str(error)[:60]})."
                ) from None
        if any(self.seen.count(name) != self.seen.count(f"END {name}") for name in ("PART", "ASSEMBLY")):
            raise ModelError("It is cut off: a part or the assembly never ends. Export it again.")

    def mesh(self) -> tuple[Array, list[Any], dict[str, Any]]:
        number = {label: i for i, label in enumerate(self.nodes)}
        try:
            elements = [[number[label] for label in row] for row in self.elements.values()]
            groups: dict[str, Any] = {
                name: [number[label] for label in labels] for name, labels in self.sets["NSET"].items()
            }
            for name, sides in self.sets["SURFACE"].items():
                edges, twin = [[number[a], number[b]] for a, b in sides], self._spelt("NSET", name)
                nodes = groups.pop(twin, None)
                if nodes is None or set(nodes) == {node for edge in edges for node in edge}:
                    groups[name] = edges
                else:  # the bare name would be ambiguous
                    groups |= {f"set {twin}": nodes, f"surface {name}": edges}
        except KeyError as error:
            raise ModelError(f"It uses node {error}, which does not exist. Is the file complete?") from None
        if self.other_rules:
            kinds = ", ".join(sorted(self.other_rules))
            warnings.warn(
                f"The mesh asks for {kinds}. Plain elements with full integration are used instead.", stacklevel=3
            )
        return np.reshape(list(self.nodes.values()), (-1, 3)) + self.shift, elements, groups

    def _lines(self, path: Path) -> Iterator[tuple[int, str]]:
        data = text.read_bytes(path, self.bytes_left)
        self.bytes_left -= len(data)
        for number, line in enumerate(map(str.strip, text.decoded(data).split("\n")), 1):
            if line and not line.startswith("**"):
                included = line[0] == "*" and re.search(r'(?i),\s*input\s*=\s*"?([^",]+)"?', line)
                if not line.upper().startswith("*INCLUDE"):
                    yield number, line
                if included:
                    other = (path.parent / included[1].strip().replace("\\", "/")).resolve()
                    self.includes += 1
                    if not other.is_relative_to(self.folder):
                        raise ModelError(
                            f"Line {number} has an include from outside the model's folder. Move {other.name} into it."
                        )
                    if self.includes > 100:
                        raise ModelError("It has more than 100 includes, or one that includes itself.")
                    yield from self._lines(other)

    def _cards(self, path: Path) -> list[tuple[int, str, dict[str, str], list[list[str]]]]:
        cards: list[Any] = []
        continued = False
        for number, line in self._lines(path):
            words = [word.strip() for word in line.rstrip(",").split(",")]
            if line[0] == "*" or (continued and "=" in line):
                if line[0] == "*":
                    cards.append((number, " ".join(words.pop(0)[1:].upper().split()), {}, []))
                cards[-1][2].update(
                    (key.strip().upper(), value.strip(' "')) for key, _, value in (w.partition("=") for w in words)
                )
                continued = line.endswith(",")
            elif cards:
                cards[-1][3].append(words)
                continued = False
        return cards

    def _read(self, keyword: str, options: dict[str, str], rows: list[list[str]]) -> None:
        self.seen += [keyword] if "PART" in keyword or "ASSEMBLY" in keyword or keyword == "INSTANCE" else []
        if keyword in ("PART", "INSTANCE") and self.seen.count(keyword) > 1:
            raise ModelError("It has several parts or instances, which is not supported. Merge them into one.")
        if (
            keyword in UNSUPPORTED
            or options.get("SYSTEM", "R").upper() != "R"
            or (keyword == "INSTANCE" and len(rows) > 1)
        ):
            raise ModelError(f"*{keyword} generates, turns or ties nodes, which is not supported. Export a plain mesh.")
        if keyword == "INSTANCE":
            self.instance = options.get("NAME", "part")
            self.shift = np.array([*map(_real, rows[0] if rows else []), 0, 0, 0][:3])
        elif keyword == "END INSTANCE":
            self.of_part = {(kind, name) for kind, sets in self.sets.items() for name in sets}
        elif keyword == "NODE":
            if any(len(row) not in (3, 4) for row in rows):
                raise ValueError("a node needs a number and two or three coordinates")
            self._add(
                "NSET", self.nodes, {int(row[0]): [*map(_real, row[1:]), 0.0][:3] for row in rows}, len(rows), options
            )
        elif keyword == "ELEMENT":
            if not (kind := PLANE.fullmatch(options["TYPE"].upper())):
                raise ModelError(
                    f"It has elements of the type {options['TYPE']}, which is not supported. Use CPS or CPE types."
                )
            self.other_rules |= {kind[0]} if kind[2] else set()
            table = np.array([int(word) for row in rows for word in row]).reshape(-1, 1 + int(kind[1])).tolist()
            self._add("ELSET", self.elements, {row[0]: row[1:] for row in table}, len(table), options)
        elif keyword in ("NSET", "ELSET"):
            members = self._opened(keyword, options[keyword])
            for row in rows:
                if "GENERATE" in options:
                    labels = range(int(row[0]), int(row[1]) + 1, int(row[2]) if row[2:] else 1)
                    inputs.within_limit(len(members) + len(labels))
                    members += labels
                else:
                    prefix = f"{self.instance}." * ("INSTANCE" in options)
                    words = [prefix + word.strip('"') for word in row if word]
                    members += [label for word in words for label in self._labels(keyword, word)]
            if keyword == "NSET" and "ELSET" in options:
                members += [node for label in self._labels("ELSET", options["ELSET"]) for node in self.elements[label]]
            members[:] = dict.fromkeys(members)
        elif keyword == "SURFACE" and options.get("TYPE", "ELEMENT").upper() == "ELEMENT":
            for name, side in (row for row in rows if len(row) == 2):
                for nodes in map(self.elements.__getitem__, self._labels("ELSET", name)):
                    corners, first = nodes[: 3 if len(nodes) in (3, 6) else 4], int(side[1:]) - 1
                    edge = [corners[first], corners[(first + 1) % len(corners)]]
                    self._opened("SURFACE", options["NAME"]).append(edge)

    def _add(self, kind: str, known: dict[int, Any], new: dict[int, Any], count: int, options: dict[str, str]) -> None:
        if len(new) < count or any(label in known for label in new):
            raise ModelError(
                "It uses one node or element number twice, as a file of several parts does. Merge them into one."
            )
        known.update(new)
        inputs.within_limit(len(known))
        if kind in options:
            self._opened(kind, options[kind]).extend(new)

    def _opened(self, kind: str, name: str) -> list[Any]:
        """Return a set, to add to. The assembly's takes a name from the part's, which gets the instance's name before it."""
        name, sets = self._spelt(kind, name), self.sets[kind]
        if (kind, name) in self.of_part:
            self.of_part.remove((kind, name))
            sets[f"{self.instance}.{name}"] = sets.pop(name)
        return sets[name]

    def _spelt(self, kind: str, name: str) -> str:
        return next((known for known in self.sets[kind] if known.lower() == name.lower()), name)

    def _labels(self, kind: str, word: str) -> list[int]:
        word = (
            word.strip('"')
            if self._spelt(kind, word.strip('"')) in self.sets[kind]
            else word.rpartition(".")[2].strip('"')
        )
        return [int(word)] if word.isdigit() else dict(self.sets[kind])[self._spelt(kind, word)]


def _real(word: str) -> float:
    return inputs.number(float(word.lower().replace("d", "e") or 0), "A coordinate")
