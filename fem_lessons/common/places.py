"""Finding the nodes that a support or a load names."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..core import Array, ModelError, listing
from ..core.curve import NEAR
from . import inputs


def named(item: Any, in_a_mesh: bool = False) -> tuple[str, Any]:
    """Return the one place that a support or load names, as (keyword, value)."""
    places = [(key, value) for key in ("at", "node", "on") if (value := getattr(item, key, None)) is not None]
    if len(places) != 1 or (places[0][0] == "on" and not in_a_mesh):
        raise ModelError(f"{item} must name one place. Give either at= or node=, or in a mesh on=.")
    if in_a_mesh and places[0][0] == "at" and isinstance(item.at, str | Mapping):
        raise ModelError(f"{item}: a group or a line of a mesh is named with on=, as in on={inputs.shown(item.at)}.")
    if places[0][0] == "node":
        inputs.number(places[0][1], "The node", item)
    return places[0]


def point(value: Any, dimension: int, name: str) -> Array:
    if not inputs.is_list(value) or (at := inputs.array(value, name)).shape != (dimension,):
        raise ModelError(f"{name} is {inputs.shown(value)}. Give a point, as [{', '.join('xyz'[:dimension])}].")
    return at


def node_at(nodes: Array, used: Array, value: Any, item: Any) -> Array:
    """Return the node with this number, or at this point."""
    if not inputs.is_list(value):
        node = inputs.index(value, len(nodes), "node", item)
        if not used[node]:
            raise ModelError(f"{item} is on node {node}, which no element touches. Choose a node of an element.")
        return np.array([node])
    distance = np.where(used, np.linalg.norm(nodes - point(value, nodes.shape[1], "A place"), axis=1), np.inf)
    node = int(np.argmin(distance))
    if distance[node] > NEAR * _size(nodes, used):
        where = ", ".join(f"{c:.7g}" for c in nodes[node])
        raise ModelError(f"{item}: there is no node at that point. The nearest is node {node}, at ({where}).")
    if (twins := np.flatnonzero(distance <= distance[node] + 1e-12 * _size(nodes, used))).size > 1:
        raise ModelError(f"{item}: nodes {listing(twins)} all lie at that point. Merge them, or name one with node=.")
    return np.array([node])


def group_on(nodes: Array, used: Array, groups: Mapping[str, Array], on: Any, item: Any) -> Array:
    """Return the named group, or the nodes on a line or plane such as {"x": 0}, one in each row."""
    if not isinstance(on, Mapping):
        alike = [str(on)] if str(on) in groups else [name for name in groups if name.casefold() == str(on).casefold()]
        if len(alike) != 1 or not len(groups[alike[0]]):
            known = f"Its groups are {listing([repr(name) for name in groups], 40)}" if groups else "It has no groups"
            raise ModelError(f'{item}: the mesh has no such group. {known}. A line can be named as on={{"x": 0}}.')
        return groups[alike[0]]
    chosen, axes = used & bool(on), list("xyz"[: nodes.shape[1]])
    for axis, value in on.items():
        along = nodes[:, axes.index(inputs.option(axis, "The coordinate in on=", axes))]
        chosen &= abs(along - inputs.number(value, f"{axis} in on=")) <= NEAR * _size(nodes, used)
    if not chosen.any():
        spans = ", ".join(f"{a} from {c.min():.7g} to {c.max():.7g}" for a, c in zip(axes, nodes[used].T, strict=True))
        raise ModelError(f"{item}: no node lies there. The model has {spans}.")
    return np.flatnonzero(chosen)[:, None]


def _size(nodes: Array, used: Array) -> float:
    return max(np.ptp(coordinate[used]) for coordinate in nodes.T)  # numpy is slow on many short rows
