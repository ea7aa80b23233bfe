"""The file in which a board keeps its drawing. docs/board.md describes it. No drawing is ever written over unseen."""

import json
import re
from dataclasses import asdict
from itertools import count
from pathlib import Path
from typing import NamedTuple

from ...common import checks
from ...common.words import shown
from ...core import ModelError
from ...files import text
from ...files.atomic import write_whole
from .building import record_of
from .plan import MODELS, MOST_MEMBERS, POINT_LOADS, SPREAD_LOADS, Item, Member, Plan, Size

FORMAT = 1
SUFFIX = ".board.json"
LARGEST_FILE = 2_000_000


class Kept(NamedTuple):
    start: Plan  # what the board opened with
    drawing: Plan


class Store:
    def __init__(self, name: str) -> None:
        if not isinstance(name, str) or not re.fullmatch(r"\w[\w .-]{0,79}", name):
            raise ModelError(f'The board cannot be called {shown(name)}. Give a plain name, such as "bridge".')
        self.name = name
        self.path = Path.cwd() / text.for_file_system(name + SUFFIX)
        self._known: bytes | None = None  # what the file held when this board last read or wrote it

    def read(self) -> Kept | None:
        if not self.path.exists():
            return None
        try:
            data = text.read_bytes(self.path, LARGEST_FILE)
            content = json.loads(text.decoded(data))
            newer = content["format"] > FORMAT
            kept = None if newer else Kept(_plan(content["start"]), _plan(content["drawing"]))
        except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
            raise ModelError(f"{self.path.name} is damaged, so the board starts afresh. The file is kept.") from None
        if kept is None:
            raise ModelError(f"{self.path.name} needs a newer fem-lessons, so the board starts afresh. It is kept.")
        self._known = data
        return kept

    def disown(self) -> None:
        """Treat the file as another board's, which is set aside and not replaced."""
        self._known = None

    def write(self, kept: Kept) -> str:
        """Keep a drawing, and return whatever the learner should know about that."""
        content = {"format": FORMAT, "start": asdict(kept.start), "drawing": asdict(kept.drawing)}
        data = json.dumps(content).encode() + b"\n"
        words = ""
        try:
            if self.path.exists() and not self._is_known():
                names = (self.path.with_name(f"{self.path.name.removesuffix(SUFFIX)}-{n}{SUFFIX}") for n in count(1))
                aside = self.path.rename(next(path for path in names if not path.exists()))
                words = f"What {self.path.name} held before is kept as {aside.name}."
            write_whole(self.path, data)
        except OSError as error:
            raise ModelError(
                f"{self.path.name} cannot be written ({error.strerror}), so this drawing is lost if you run the cell "
                "again. To keep it, copy it from Python."
            ) from None
        self._known = data
        return words

    def _is_known(self) -> bool:
        if self._known is None or self.path.stat().st_size != len(self._known):
            return False
        return self.path.read_bytes() == self._known


def _plan(data: dict) -> Plan:
    """Return a stored plan, or raise an error if no board could have drawn it."""
    nodes = tuple((_number(x), _number(y)) for x, y in data["nodes"])
    members = tuple(
        Member(
            _index(one["start"], len(nodes)),
            _index(one["end"], len(nodes)),
            {name: _number(value) for name, value in one["section"].items()},
        )
        for one in data["members"]
    )
    items = tuple(_item(one, len(nodes), len(members)) for one in data["items"])
    kind = checks.option(data["kind"], "kind", list(MODELS))
    plan = Plan(kind, nodes, members, items, str(data["title"]), _index(data["numbered_from"], 2))
    lengths = [plan.length(member) for member in range(len(members))]
    if len(members) > MOST_MEMBERS or 0 in lengths or len({frozenset(one.section) for one in members}) > 1:
        raise ValueError("The members are not those of a board.")
    in_a_row = [(one.start, one.end) for one in members] == [(node, node + 1) for node in range(len(nodes) - 1)]
    if plan.is_beam and not in_a_row:
        raise ValueError("The members are not those of a beam.")
    for item in items:
        record_of(plan, item)
    return plan


def _item(data: dict, nodes: int, members: int) -> Item:
    item = Item(
        data["kind"],
        {name: _size(value) for name, value in data["sizes"].items()},
        None if data["node"] is None else _index(data["node"], nodes),
        None if data["member"] is None else _index(data["member"], members),
        tuple(map(_number, data["along"])),
    )
    if item.kind in SPREAD_LOADS:
        placed = item.node is None and (len(item.along) == 2 or (not item.along and item.kind != "Distributed"))
    elif item.node is None:
        placed = item.kind in POINT_LOADS and len(item.along) == 1
    else:
        placed = not item.along
    varies = any(isinstance(size, tuple) for size in item.sizes.values())
    if not placed or (varies and item.kind != "Distributed"):
        raise ValueError("This item is not one of a board.")
    return item


def _size(value: object) -> Size:
    if isinstance(value, list):
        first, last = value
        return _number(first), _number(last)
    return _number(value)


def _number(value: object) -> float:
    return float(checks.number(value, "A number"))


def _index(value: object, length: int) -> int:
    return checks.whole(value, "A number", 0, length - 1)
