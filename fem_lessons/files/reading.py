"""From a model file to a model. The file is data: nothing in it is ever evaluated."""

import math
from collections.abc import Callable, Iterator, Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from ..common import checks
from ..common.words import shown
from ..core import ModelError, listing
from ..inputs.ends import Mixed, Slope, Value
from ..inputs.hinges import Hinge
from ..inputs.masses import Mass
from ..inputs.supports import Support
from ..meshing.mesh import Mesh
from . import schema, syntax, text
from .meshes import load_mesh

LARGEST_FILE = 20_000_000
MOST_ITEMS = 5_000  # supports, hinges, masses or loads

_FROM_PYTHON = {"over": ("from", "to"), "p": ("pressure",)}  # arguments that a file spells otherwise


def load(path: Any) -> Any:
    """Return the model in a TOML file, which mirrors the Python constructors.

    >>> from fem_lessons import example
    >>> load(example("beam")).solve().reactions.fy.round(6)
    array([-1000., 44250., 36750.])
    """
    path = text.path_of(path)
    data = text.read_bytes(path, LARGEST_FILE)
    try:
        return model_in(data, path.parent)
    except ModelError as error:
        raise ModelError(f"{path.name}: {error}") from None


def model_in(data: bytes, folder: Path) -> Any:
    """Return the model in the bytes of a file. A mesh is looked for in `folder`."""
    return _model(syntax.parsed(text.decoded(data)), folder)


def example(name: str) -> Path:
    """Return the path of a file that comes with the course: a kind of model such as "beam", or a mesh by its full name.

    >>> example("truss").name
    'truss.toml'
    """
    files = {
        path.stem if path.suffix == ".toml" else path.name: path
        for path in (Path(__file__).parent / "examples").iterdir()
    }
    return files[checks.option(name, "The example", sorted(files))]


def _model(data: dict[str, Any], folder: Path) -> Any:
    folded = {key.lower(): value for key, value in data.items()}
    if checks.whole(folded.get("format", 1), "format", 1) > schema.FORMAT:
        raise ModelError(
            f"It has format {folded['format']}, and this version reads up to {schema.FORMAT}. Upgrade fem-lessons."
        )
    if "kind" not in folded:
        _table(data, sorted({"kind", "format", "groups"}.union(*map(schema.arguments, schema.KINDS.values()))), "")
        raise ModelError(
            f'The key kind is missing. Add one such as kind = "beam". The kinds are {listing(list(schema.KINDS), 20)}.'
        )
    word = checks.option(_word(folded["kind"]), "kind", list(schema.KINDS))
    kind = schema.KINDS[word]
    keys = schema.arguments(kind)
    implied = ["elements"] * ("elements" not in keys)
    given = _table(data, ["format", "kind", *keys, *implied, *["groups"] * ("mesh" in keys)], "")
    for key in schema.required(kind):
        if key not in given:
            raise ModelError(f"The key {key} is missing, and a {word} model needs it. Is the file complete?")
    if (
        implied
        and (pairs := given.pop("elements", None)) is not None
        and pairs != [[e, e + 1] for e in range(len(given["nodes"]) - 1 if isinstance(given["nodes"], list) else 0)]
    ):
        raise ModelError(f"The elements of a {word} run from each node to the next. Leave the key elements out.")
    if "mesh" in given:
        if given.keys() & {"nodes", "elements", "groups"}:
            raise ModelError("Give either mesh, or nodes and elements, and not both.")
        given["mesh"] = load_mesh(folder / given["mesh"].replace("\\", "/"), folder)
    elif "groups" in given:
        given["mesh"] = Mesh(given.pop("nodes", None), given.pop("elements", None), given.pop("groups"))
    readers: dict[str, Callable[..., Any]] = {"supports": _support, "hinges": _hinge, "masses": _mass, "loads": _loads}
    for key in given.keys() & readers.keys():
        given[key] = [item for where, entry in _entries(given[key], key) for item in readers[key](entry, where, given)]
    for key in given.keys() & {"left", "right"}:
        given[key] = _condition(given[key], key)
    return kind(**{key: value for key, value in given.items() if key in keys})


def _table(data: Any, known: Sequence[str], where: str) -> dict[str, Any]:
    """Return a table with its keys as we spell them, once its values are known to be what they should be."""
    inside = f" in {where}" * bool(where)
    if not isinstance(data, dict):
        raise ModelError(f'{where} is {shown(data)}. Give keys and values in braces, as in {{at = 0, type = "pin"}}.')
    spelling, table = {key.lower(): key for key in known}, {}
    for typed, value in data.items():
        if (key := spelling.get(typed.lower())) is None:
            near = get_close_matches(typed.lower()[:40], list(spelling), 1, 0.5)
            meant = [key for key in _FROM_PYTHON.get(typed.lower(), ()) if key in known] or [spelling[n] for n in near]
            guess = f" Did you mean {listing(meant)}?" if meant else ""
            raise ModelError(
                f"The key {shown(typed)}{inside} is unknown.{guess} The keys here are {listing(known, 40)}."
            )
        if key in table:
            raise ModelError(f"The key {key} is repeated{inside}, in another letter case. Give it once.")
        if key in ("title", "mesh") and not isinstance(value, str):
            raise ModelError(f"{key} is {shown(value)}. Give text in quotes.")
        if key == "on" and isinstance(value, dict):
            value = _table(value, "xyz", f"on{inside}")
        elif key not in (
            *schema.WORDS,
            "title",
            "mesh",
            "on",
            "groups",
            "left",
            "right",
            "supports",
            "hinges",
            "masses",
            "loads",
        ):
            _check_numbers(value, key + inside)
        table[key] = _word(value) if key in schema.WORDS else value
    return table


def _word(value: Any) -> Any:
    return value.strip().lower() if isinstance(value, str) else value


def _check_numbers(value: Any, name: str) -> None:
    if isinstance(value, list):
        for item in value:
            _check_numbers(item, name)
    elif isinstance(value, str):
        raise ModelError(
            f"{name} is the text {shown(value)}. Write a bare number with a decimal point: no quotes, units or sums."
        )
    elif type(value) not in (int, float) or not abs(value) <= checks.LARGEST or math.isnan(value):
        checks.number(value, name)


def _entries(entries: Any, key: str) -> Iterator[tuple[str, Any]]:
    entries = entries if isinstance(entries, list) else [entries]
    if len(entries) > MOST_ITEMS:
        raise ModelError(
            f"There are {len(entries):,} {key}, and the limit is {MOST_ITEMS:,}. Name a group or a stretch instead."
        )
    return ((f"{key}[{i}]", entry) for i, entry in enumerate(entries))


def _placed(entry: Any, known: Sequence[str], where: str, model: dict[str, Any]) -> dict[str, Any]:
    table = _table(entry, known, where)
    if "at" in table and not isinstance(table["at"], list) and model["kind"] in ("truss", "frame", "plane", "solid"):
        raise ModelError(f"at in {where} is one number. Give a point, as in at = [1, 2], or a node, as in node = 3.")
    return table


def _support(entry: Any, where: str, model: dict[str, Any]) -> list[Any]:
    table = _placed(entry, ["type", *schema.arguments(Support)], where, model)
    kind = (
        schema.SUPPORTS[checks.option(table.pop("type"), f"type in {where}", list(schema.SUPPORTS))]
        if "type" in table
        else Support
    )
    return [kind(**table)]


def _hinge(entry: Any, where: str, model: dict[str, Any]) -> list[Any]:
    return [Hinge(**_placed(entry, schema.arguments(Hinge), where, model))]


def _mass(entry: Any, where: str, model: dict[str, Any]) -> list[Any]:
    table = _placed(entry, schema.arguments(Mass), where, model)
    if "m" not in table:
        raise ModelError(f"{where} has no size. Give its mass, as in m = 2.5.")
    return [Mass(**table)]


def _loads(entry: Any, where: str, model: dict[str, Any]) -> list[Any]:
    table = _placed(
        entry, list(dict.fromkeys(key for pair in schema.LOADS.values() for keys in pair for key in keys)), where, model
    )
    sizes = [key for keys, _ in schema.LOADS.values() for key in keys]
    place = {key: value for key, value in table.items() if key not in sizes}
    loads = []
    for kind, (own, places) in schema.LOADS.items():
        if size := {"p" if key == "pressure" else key: table[key] for key in own if key in table}:
            if not any(size.values()) and any(table.get(key) for key in sizes):
                continue  # fx = 0 beside a distributed load
            if place.keys() - places or (places == ("on",) and not place):
                takes = f"takes its place from {listing(places)}" if places else "acts everywhere"
                raise ModelError(
                    f"In {where}, {next(key for key in own if key in table)} {takes}. Give each kind of load an entry of its own."
                )
            loads.append(kind(**size, **_with_stretch(place, where, model)))
    if not loads:
        raise ModelError(f"{where} has no size. Give one, such as fy = -10 or qy = -2.")
    return loads


def _with_stretch(place: dict[str, Any], where: str, model: dict[str, Any]) -> dict[str, Any]:
    """Turn from and to into over. On a bar or beam, the one that is left out is that end."""
    if not place.keys() & {"from", "to"}:
        return place
    nodes = model.get("nodes")
    along_x = isinstance(nodes, list) and nodes and not isinstance(nodes[0], list)
    if not along_x and not {"from", "to"} <= place.keys():
        raise ModelError(f"{where} needs both from and to: distances along its member.")
    ends = ({"from": nodes[0], "to": nodes[-1]} if along_x else {}) | place  # type: ignore[index]
    return {"over": (ends.pop("from"), ends.pop("to")), **ends}


def _condition(entry: Any, where: str) -> Any:
    table = _table(entry, ["value", "slope", "alpha", "beta"], where)
    if table.keys() == {"alpha", "beta", "value"}:
        return Mixed(**table)
    if table.keys() not in ({"value"}, {"slope"}):
        raise ModelError(f"{where} must give a value, or a slope, or alpha, beta and value together.")
    return Value(table["value"]) if "value" in table else Slope(table["slope"])
