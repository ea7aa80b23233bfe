"""Giving each element the value of the group in which it lies."""

from collections.abc import Mapping

import numpy as np

from ..common import checks
from ..core import Array, ModelError
from ..inputs.properties import Property
from .region import Region


def by_group(given: Property, region: Region, rest: float | None = None) -> Property:
    """Return a property with one value per element, if it names groups. Elements in none get the `rest`, if any."""
    if not isinstance(given.value, Mapping):
        return given
    names = list(given.value)
    values = np.array([given.check(given.value[name], f"{given.name} of {name!r}") for name in names] + [rest or 0])
    groups = [region.group(name, f"{given.name} of {name!r}") for name in names]
    inside = np.array([_holds(group, region) for group in groups]).reshape(len(names), region.element_count)
    for name, members in zip(names, inside, strict=True):
        if not members.any():
            raise ModelError(
                f"{given.name} names the group {name!r}, which holds no whole element. Name an area or a volume."
            )
    inside = _without_doubles(inside, groups, region)
    outside = ~inside.any(axis=0)
    if outside.any() and rest is None:
        fault = f"{given.name} has no value for element {region.listed(np.flatnonzero(outside))}."
        raise ModelError(f"{fault} Name groups that cover the whole mesh.")
    chosen = values[np.vstack([inside, outside]).argmax(axis=0)]
    doubled = (inside & (values[:-1, None] != chosen)).any(axis=0)
    if doubled.any():
        fault = f"Element {region.listed(np.flatnonzero(doubled))} has all its nodes in two groups that differ in {given.name}."
        raise ModelError(f"{fault} Give one value per element, or a function of position.")
    return given._replace(value=checks.array(chosen, given.name))


def _holds(group: Array, region: Region) -> Array:
    """Mark the elements whose corners all belong to a group."""
    inside = np.zeros(region.element_count, dtype=bool)
    for batch in region.batches:
        inside[batch.numbers] = np.isin(batch.corners, group).all(axis=1)
    return inside


def _without_doubles(inside: Array, groups: list[Array], region: Region) -> Array:
    """A group lists nodes, so an element of a thin layer has all its nodes in its neighbours' group too.

    It goes to the group that needs it: the one with a node that none of its other elements reaches.
    """
    doubled = inside.sum(axis=0) > 1
    if not doubled.any():
        return inside
    needs = np.zeros(inside.shape, dtype=bool)
    for row in range(len(groups)):
        reached = np.zeros(region.node_count, dtype=bool)
        for batch in region.batches:
            reached[batch.corners[(inside[row] & ~doubled)[batch.numbers]]] = True
        for batch in region.batches:
            needs[row, batch.numbers] = ~reached[batch.corners].all(axis=1)
    needs &= inside
    return np.where(needs.any(axis=0), needs, inside)
