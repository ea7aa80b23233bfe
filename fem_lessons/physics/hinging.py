"""Hinges: an element's end gets a rotation of its own, apart from its node's."""

from collections.abc import Sequence

import numpy as np

from ..common import checks
from ..core import ModelError
from ..inputs.dofs import RZ, Dof
from ..inputs.hinges import Hinge
from ..inputs.loads import Couple, Load
from ..inputs.supports import Support, held_by
from ..meshing.geometry import LineGeometry
from .numbering import Release


def releases(
    hinges: Sequence[Hinge], geometry: LineGeometry, supports: Sequence[Support], loads: Sequence[Load]
) -> list[Release]:
    """Return the ends of elements that need a new degree of freedom."""
    if not hinges:
        return []
    released = {release for hinge in hinges for release in _released_by(hinge, geometry)}
    clamped = {geometry.nodes_under(support)[0] for support in supports if _resists_turning(support, RZ)}
    turned = {node for load in loads if _is_a_couple(load) for node in geometry.find(load)}
    for node in sorted({release.node for release in released} - clamped):
        ends = _ends_at(node, geometry)
        if not released.issuperset(ends):
            continue
        if len(ends) > 1 and node in turned:
            fault = f"A couple acts on the hinge at node {node + geometry.first}, which would spin as a mechanism."
            cure = "Say which side carries it: release only the other element, with Hinge(..., element=...)."
            raise ModelError(f"{fault} {cure}")
        released.remove(ends[0])  # with nothing else on the node's own rotation, the first element keeps it
    return sorted(released)


def _released_by(hinge: Hinge, geometry: LineGeometry) -> list[Release]:
    if hinge.about is not None:
        raise ModelError(f"{hinge}: about= is for a SpaceFrame. In a plane a hinge turns about z, so leave it out.")
    ends = _ends_at(int(geometry.nodes_under(hinge)[0]), geometry)
    if hinge.element is None:
        return ends
    element = geometry.element(hinge.element, hinge)
    own = [end for end in ends if end.element == element]
    if not own:
        raise ModelError(f"{hinge}: element {element + geometry.first} does not end there. Name one that does.")
    return own


def _ends_at(node: int, geometry: LineGeometry) -> list[Release]:
    return [Release(element, end, node, RZ) for element, end in np.argwhere(geometry.elements == node).tolist()]


def _resists_turning(support: Support, dof: Dof) -> bool:
    if support.krz is not None:
        return checks.number(support.krz, "krz", support) != 0 or support.rz is not None
    return dof in held_by(support, [dof])


def _is_a_couple(load: Load) -> bool:
    return isinstance(load, Couple) and checks.number(load.mz, "mz", load) != 0
