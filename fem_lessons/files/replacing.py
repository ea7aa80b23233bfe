"""Which files may be replaced: only one of the kind that is about to be written, as told by its contents."""

import re
import tomllib
from collections.abc import Callable
from pathlib import Path

from ..core import ModelError
from . import schema, text

_START = 4096  # bytes that are enough to tell most files
_LARGEST_MODEL = 50_000_000
_RESULT_COLUMN = re.compile(r"u[xyz]?|rz|\w+_start|sxx|term|length")
# Results of conduction have all the names of one of these sets. One name alone may head a table of input.
_OF_CONDUCTION = (
    {"temperature", "heat_flow"},
    {"head", "discharge"},
    {"stress_function", "t"},
    {"qx", "qy", "q"},
    {"vx", "vy", "v"},
    {"tx", "ty", "t"},
)


def check(path: Path, kind: str, is_of_kind: Callable[[Path], bool], cure: str = "delete it first") -> None:
    """Refuse, unless nothing would be lost but an earlier file of this kind."""
    try:
        if not path.exists():
            return
        if not path.is_file():
            raise ModelError(f"{path} is a folder or a device. Give the name of a file.")
        if path.stat().st_size == 0 or is_of_kind(path):
            return
    except OSError as error:
        raise ModelError(f"{path} cannot be written: {error.strerror}. Any file of that name is as it was.") from None
    raise ModelError(f"{path} exists, is no {kind}, and would be lost. Choose another name, or {cure}.")


def is_model(path: Path) -> bool:
    content = _text(path, _LARGEST_MODEL)
    if re.match(r'format = \d+\nkind = "\w+"\n', content):  # as `save` begins, and quicker than parsing
        return True
    named_as_model = path.resolve().suffix.lower() == ".toml"
    kinds = "|".join(schema.KINDS)
    try:
        table = {key.lower(): value for key, value in tomllib.loads(content).items()}
    except (ValueError, RecursionError):
        # It may be a model with a slip in it. But a script or a page of notes can hold such a line too.
        return named_as_model and bool(re.search(rf"(?im)^\s*kind\s*=\W*({kinds})\b", content))
    if str(table.get("kind")).strip().lower() in schema.KINDS:
        return True
    return named_as_model and "nodes" in table


def is_report(path: Path) -> bool:
    return bool(re.search(r"Written by fem-lessons( -->|\n)", _text(path, 200)))


def is_results_table(path: Path, header: list[str]) -> bool:
    """Tell results from a class list or a table of input, also after a spreadsheet has saved them again."""
    first_line = _text(path, _START).partition("\n")[0]
    columns = re.split("[,;\t]", first_line.replace('"', ""))
    if columns == header:
        return True
    if columns[:3] in (["step", "t", "T_node_0"], ["step", "t", "T_node_1"]):
        return True
    if columns[0] not in ("node", "element"):
        return False
    if any(names <= set(columns) for names in _OF_CONDUCTION):
        return True
    return any(_RESULT_COLUMN.fullmatch(column) for column in columns)


def is_results_grid(path: Path, names: list[str]) -> bool:
    """Tell results from a bare mesh: they have displacements or flows, or all the `names` that are about to be written."""
    if "<VTKFile" not in _text(path, _START):
        return False
    content = path.read_bytes()
    found = {name.decode(errors="replace") for name in re.findall(rb'Name="([^"]*)"', content)}
    return any(wanted <= found for wanted in ({"displacement"}, set(names), *_OF_CONDUCTION))


def _text(path: Path, most: int) -> str:
    with path.open("rb") as file:
        data = file.read(most)
    content = data.decode(text.unicode_encoding(data), errors="replace")
    return text.with_plain_line_ends(content)
