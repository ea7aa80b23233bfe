"""Hinges: an element's end gets a rotation of its own, apart from its node's."""

from collections import Counter
from collections.abc import Collection, Sequence

import numpy as np

from ..common import checks
from ..core import ModelError
from ..inputs.dofs import RZ, Dof
from ..inputs.hinges import Hinge
from ..inputs.loads import Couple, Load
from ..inputs.supports import Support, held_by
from ..meshing.geometry import LineGeometry
from ..meshing.network import Network
from .numbering import Release


def releases(
    hinges: Sequence[Hinge],
    geometry: LineGeometry,
    supports: Sequence[Support],
    loads: Sequence[Load],
    bars: Collection[int] = (),
) -> list[Release]:
    """Return the ends of elements that need a new degree of freedom. The `bars` of a frame have their pins already."""
    if not hinges:
        return []
    released = {release for hinge in hinges for release in _released_by(hinge, geometry) if release.element not in bars}
    resisted = clamped_nodes(supports, geometry) | {end.node for end in sprung_ends(hinges, geometry, bars)}
    turned = {node for load in loads if _is_a_couple(load) for node in geometry.find(load)}
    for node in sorted({release.node for release in released} - resisted):
        ends = [end for end in _ends_at(node, geometry) if end.element not in bars]
        if not released.issuperset(ends):
            continue
        if len(ends) > 1 and node in turned:
            fault = f"A couple acts on the hinge at node {node + geometry.first}, which would spin as a mechanism."
            cure = "Say which side carries it: release only the other element, with Hinge(..., element=...)."
            raise ModelError(f"{fault} {cure}")
        released.remove(ends[0])  # with nothing else on the node's own rotation, the first element keeps it
    return sorted(released)


def sprung_ends(hinges: Sequence[Hinge], geometry: LineGeometry, bars: Collection[int]) -> dict[Release, float]:
    """Return the stiffness of the spring at each semi-rigid end. With k = 0 it is a plain hinge."""
    sprung = [hinge for hinge in hinges if hinge.k is not None]
    if not sprung:
        return {}
    counts = Counter(end for hinge in hinges for end in _released_by(hinge, geometry))
    stiffness = {}
    for hinge in sprung:
        if not isinstance(geometry, Network):
            raise ModelError(f"{hinge}: a hinge with a spring k is for a Frame. Give the beam as a level Frame.")
        k = checks.not_negative(hinge.k, f"k of {hinge}")
        if hinge.element is None:
            raise ModelError(f"{hinge} must say which member its spring joins to the node. Give element=.")
        [end] = _released_by(hinge, geometry)
        if counts[end] > 1:
            raise ModelError(f"{hinge}: another hinge releases the same end. Give each end one hinge, with element=.")
        if k > 0 and end.element in bars:
            raise ModelError(
                f"{hinge}: that member has EI = 0, so it carries no moment. Give it an EI, or leave k out."
            )
        if k > 0:
            stiffness[end] = k
    return stiffness


def clamped_nodes(supports: Sequence[Support], geometry: LineGeometry) -> set[int]:
    """Return the nodes that a support keeps from turning freely."""
    return {int(geometry.nodes_under(support)[0]) for support in supports if _resists_turning(support, RZ)}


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
