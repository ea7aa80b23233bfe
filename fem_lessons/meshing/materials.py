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
    inside = np.array([_holds(group, region) for group in groups], dtype=bool)
    inside = inside.reshape(len(names), region.element_count)
    for name, members in zip(names, inside, strict=True):
        if not members.any():
            raise ModelError(
                f"{given.name} names the group {name!r}, which holds no whole element. Name an area or a volume."
            )
    inside = _without_doubles(inside, region)
    for other, group in region.groups.items():
        is_named = any(np.array_equal(group, named) for named in groups)  # Gmsh gives a name and a number
        if not is_named and _is_a_part(group, region):
            for row, name in enumerate(names):
                inside[row] &= ~_strays(inside[row], other, region, f"{given.name} names {name!r}")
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


def _corners_of(elements: Array, region: Region) -> Array:
    """Mark the nodes that are corners of the marked elements."""
    reached = np.zeros(region.node_count, dtype=bool)
    for batch in region.batches:
        reached[batch.corners[elements[batch.numbers]]] = True
    return reached


def _is_a_part(group: Array, region: Region) -> bool:
    """Tell an area or a volume from a group of edges, faces or single nodes."""
    if group.shape[1] > 1 or len(group) == 0:
        return False
    corners = _corners_of(np.ones(region.element_count, dtype=bool), region)
    own = group[corners[group]]
    return bool(_corners_of(_holds(group, region), region)[own].all())


def _needed(members: Array, doubled: Array, region: Region) -> Array:
    """Mark the doubled elements that a group needs: those with a node that none of its other elements reaches."""
    reached = _corners_of(members & ~doubled, region)
    needed = np.zeros(region.element_count, dtype=bool)
    for batch in region.batches:
        needed[batch.numbers] = ~reached[batch.corners].all(axis=1)
    return needed & members & doubled


def _without_doubles(inside: Array, region: Region) -> Array:
    """A group lists nodes, so an element of a thin layer, or in a corner, has all its nodes in its neighbours' group too.

    It goes to the group that needs it.
    """
    doubled = inside.sum(axis=0) > 1
    if not doubled.any():
        return inside
    needs = np.array([_needed(members, doubled, region) for members in inside])
    return np.where(needs.any(axis=0), needs, inside)


def _strays(members: Array, other: str, region: Region, naming: str) -> Array:
    """Mark the elements that seem to be a group's `members`, but belong to an `other` that was given no value."""
    others = _holds(region.groups[other], region)
    doubled = members & others
    needed = _needed(members, doubled, region)
    unclear = doubled & ~needed
    if (others & ~members).any():  # the two are neighbours
        strays = _needed(others, doubled, region) & ~needed
        unclear &= ~strays
    else:  # the other is a part of this group, or a thin layer between two of its parts
        strays = np.zeros(len(members), dtype=bool)
        if needed.any():
            return strays
    if unclear.any():
        fault = f"{naming}, but element {region.listed(np.flatnonzero(unclear))} has all its nodes in {other!r} too."
        raise ModelError(f"{fault} Give {other!r} a value as well, even if it is 0 or the same.")
    return strays
