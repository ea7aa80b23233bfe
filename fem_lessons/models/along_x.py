"""Giving a model along x other nodes, with its supports, hinges, loads and properties where they were."""

import numpy as np

from ..common import checks
from ..core import Array, ModelError, frozen, with_points
from ..inputs.loads import Load
from ..inputs.ties import ends_of
from ..meshing.axis import Axis
from .model import Model, SomeModel, handed_down, inherited, placed_items


def axis_of(model: Model, nodes: object, noun: str = "") -> Axis:
    return Axis(nodes, model.numbered_from, noun or type(model).__name__.lower())


def with_needed_nodes(model: Model, axis: Axis) -> Array:
    """Return the nodes, with one more wherever a support, a hinge, a mass, a tie or a condition stands between two."""
    items = [item for listed in placed_items(model).values() for item in listed if _needs_a_node(item)]
    places = [axis.position(item) for item in [*items, *ends_of(model.ties)]]
    return with_points(axis.nodes, places, axis.gap)


def on_nodes(model: Model, axis: Axis, nodes: Array) -> dict[str, object]:
    """Return the arguments that change when a model on an axis gets these nodes."""
    if nodes is axis.nodes or np.array_equal(nodes, axis.nodes):
        return {"nodes": axis.nodes}
    parents = axis.parents(nodes)
    changes: dict[str, object] = {"nodes": frozen(nodes)}
    for name, items in placed_items(model).items():
        changes[name] = tuple(
            [handed_down(axis.carried_over(item, parents), parents, axis.element_count) for item in items]
        )
    if model.ties:
        changes["ties"] = tuple([tie._moved(axis.position) for tie in model.ties])
    return changes | inherited(model, parents, axis.element_count)


def refined(model: SomeModel, parts: object) -> SomeModel:
    """Return the same model with every element divided into equal parts."""
    if model.in_symbols:
        raise ModelError("A model that holds symbols cannot be refined. List more nodes, or give numbers.")
    parts = checks.whole(parts, "The number of parts", 1)
    return model if parts == 1 else with_nodes(model, _axis(model).divided(parts))


def with_nodes(model: SomeModel, nodes: Array) -> SomeModel:
    """Return the same model on more nodes."""
    return model.replace(**on_nodes(model, _axis(model), nodes))


def elements_between(nodes: Array, first: int) -> Array:
    """Return the two nodes of each element, as the learner counts them."""
    return np.arange(len(nodes) - 1)[:, None] + [first, first + 1]


def _needs_a_node(item: object) -> bool:
    if isinstance(item, Load):
        return False
    has_a_point = getattr(item, "at", None) is not None or getattr(item, "node", None) is not None
    return has_a_point or not hasattr(item, "over")


def _axis(model: Model) -> Axis:
    axis = model.problem.geometry
    assert isinstance(axis, Axis)
    return axis
