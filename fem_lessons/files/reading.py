"""From a model file to a model. The file is data: nothing in it is ever evaluated."""

from pathlib import Path
from typing import Any

from ..common import checks
from ..core import ModelError, listing
from ..inputs.places import first_number
from ..meshing.mesh import Mesh
from ..models.model import Model
from . import entries, keys, schema, syntax, text
from .keys import Keys
from .meshes import read_mesh

LARGEST_FILE = 20_000_000


def load(path: text.FileName) -> Any:  # only the file knows the kind, so an editor must allow the methods of all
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


def model_in(data: bytes, folder: Path) -> Model:
    """Return the model in the bytes of a file. A mesh is looked for in `folder`."""
    return _model(syntax.parsed(text.decoded(data)), folder)


def example(name: str) -> Path:
    """Return the path of a file that comes with the course: a kind of model such as "beam", or a mesh by its full name.

    >>> example("truss").name
    'truss.toml'
    """
    files = {}
    for path in (Path(__file__).parent / "examples").iterdir():
        files[path.stem if path.suffix == ".toml" else path.name] = path
    return files[checks.option(name, "The example", sorted(files))]


def _model(data: Keys, folder: Path) -> Model:
    word = _kind(data)
    kind = schema.KINDS[word]
    arguments = schema.arguments(kind)
    _check_lists(data, word, arguments)
    given = keys.checked(data, _known_keys(arguments))
    for key in schema.required(kind):
        if key not in given:
            raise ModelError(f"The key {key} is missing, and a {word} model needs it. Is the file complete?")
    first = first_number(given.get("numbered_from", 0))
    if "elements" in given and ("elements" not in arguments or _is_a_line_of_heat(given)):
        _check_implied_elements(given, first)
        del given["elements"]
    if "mesh" in given:
        given["mesh"] = _mesh_in_a_file(given, folder, first)
    elif "groups" in given:
        given["mesh"] = _mesh_with_groups(given, first)
    else:
        _check_no_groups(given)
    for key in schema.LISTS:
        if key in given:
            given[key] = entries.items_of(key, given)
    for key in schema.ENDS:
        if key in given:
            given[key] = entries.end_condition(given[key], key)
    return entries.made(kind, {key: value for key, value in given.items() if key in arguments})


def _kind(data: Keys) -> str:
    """Return the kind of model, once the format is known to be ours."""
    folded = {key.lower(): value for key, value in data.items()}
    if checks.whole(folded.get("format", 1), "format", 1) > schema.FORMAT:
        raise ModelError(
            f"It has format {folded['format']}, and this version reads up to {schema.FORMAT}. Upgrade fem-lessons."
        )
    if "kind" not in folded:
        any_key = {"kind", "format", "groups"}.union(*map(schema.arguments, schema.KINDS.values()))
        keys.checked(data, sorted(any_key))  # it may be misspelt
        raise ModelError(
            f'The key kind is missing. Add one such as kind = "beam". The kinds are {listing(list(schema.KINDS), 20)}.'
        )
    return checks.option(keys.word(folded["kind"]), "kind", list(schema.KINDS))


def _check_lists(data: Keys, word: str, arguments: list[str]) -> None:
    """Say what a model has in the place of the lists that belong to another kind."""
    typed = {key.lower() for key in data}
    for key in "supports", "loads":
        if key in typed and "conditions" in arguments:
            raise ModelError(f"A {word} model has no {key}. List all that acts on it under conditions.")


def _is_a_line_of_heat(given: Keys) -> bool:
    nodes = given.get("nodes")
    if given["kind"] != "heat" or not isinstance(nodes, list):
        return False
    return not any(isinstance(node, list) for node in nodes)


def _check_no_groups(given: Keys) -> None:
    for key, value in given.items():
        if key in schema.PROPERTIES and isinstance(value, dict):
            raise ModelError(f"{key} names groups, and this model has none. Give one number, or one for each element.")


def _known_keys(arguments: list[str]) -> list[str]:
    known = ["format", "kind", *arguments]
    if "elements" not in arguments:
        known.append("elements")
    if "mesh" in arguments:
        known.append("groups")
    return known


def _check_implied_elements(given: Keys, first: int) -> None:
    """A model along x may list its elements, but only those that it has anyway."""
    nodes = given["nodes"]
    count = len(nodes) - 1 if isinstance(nodes, list) else 0
    in_a_row = [[node, node + 1] for node in range(first, first + count)]
    if given["elements"] != in_a_row:
        raise ModelError(
            f"The elements of a {given['kind']} run from each node to the next. Leave the key elements out."
        )


def _mesh_in_a_file(given: Keys, folder: Path, first: int) -> Mesh:
    if given.keys() & {"nodes", "elements", "groups"}:
        raise ModelError("Give either mesh, or nodes and elements, and not both.")
    name = str(given["mesh"]).replace("\\", "/")
    return read_mesh(folder / name, folder, first)


def _mesh_with_groups(given: Keys, first: int) -> Mesh:
    """Take the nodes, the elements and the groups out of a model's keys."""
    parts = {key: given.pop(key, None) for key in ("nodes", "elements", "groups")}
    return entries.made(Mesh, parts | {"numbered_from": first})
