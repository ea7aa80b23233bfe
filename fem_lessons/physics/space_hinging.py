"""Hinges in space: an end of a member gets rotations of its own, about some or all of the member's axes."""

from collections.abc import Sequence

import numpy as np

from ..common import checks
from ..common.words import shown
from ..core import Array, ModelError
from ..inputs.dofs import RX, RY, RZ, UX, UY, UZ
from ..inputs.hinges import Hinge
from ..inputs.supports import Support, held_by, springs_of
from ..inputs.ties import AnyTie, Tie
from ..meshing.network import Network
from .numbering import Numbering, Release
from .spinning import Spins, free_spins, to_hold

TURNS = (RX, RY, RZ)
SIX = (UX, UY, UZ, *TURNS)


class SpaceHinging:
    """What the hinges release, with the `numbering` that follows, and the `holds` that stop the spins they set free.

    `released` and `own` are as `SpaceMembers` takes them.
    """

    def __init__(
        self,
        hinges: Sequence[Hinge],
        supports: Sequence[Support],
        ties: Sequence[AnyTie],
        network: Network,
        axes: Array,
    ) -> None:
        self.network = network
        hinged = _hinged(hinges, network)
        self.spins: list[Spins] = []
        if hinges:
            held = _held(supports, network) | _tied(ties, network, hinged)
            self.spins = free_spins(network, axes, hinged, held)
        stilled = []
        self.holds: list[Support] = []
        unknown = hinged.copy()
        for spins in self.spins:
            rotations, elements = to_hold(spins, hinged)
            for node, axis in rotations.tolist():
                self.holds.append(Support(node=node + network.first).replace(**{TURNS[axis].name: 0}))
                stilled.append(6 * node + 3 + axis)
            unknown[elements, hinged[elements, :, 0].argmax(axis=1), 0] = False
        releases = [
            Release(element, end, int(network.elements[element, end]), TURNS[axis])
            for element, end, axis in np.argwhere(unknown).tolist()
        ]
        self.numbering = Numbering(network, SIX, [release.dof for release in releases])
        self.numbering.releases = releases
        self.stilled = np.sort(np.array(stilled, dtype=int))
        self.released = _among_twelve(hinged)
        self.own = np.full(self.released.shape, -1)
        self.own[_among_twelve(unknown)] = np.arange(self.numbering.nodal_size, self.numbering.size)

    def check_couples(self, nodal: Array, f: Array) -> None:
        """Refuse a load that would drive a spin, since holding the spin would carry it away unseen."""
        at_nodes = self.numbering.by_node(nodal)[:, 3:]
        torques = f[:, 3] + f[:, 9]
        end_moments = abs(f[:, [3, 4, 5, 9, 10, 11]])
        for spins in self.spins:
            couples = np.concatenate([at_nodes[spins.nodes].ravel(), torques[spins.elements]])
            size = max(abs(couples).max(), end_moments[spins.elements].max(initial=0))
            driven = spins.motions @ (spins.motions.T @ couples)
            if abs(driven).max() > 1e-6 * size:
                raise self._driven(spins, abs(driven) > 1e-3 * abs(driven).max())

    def _driven(self, spins: Spins, turning: Array) -> ModelError:
        count = 3 * len(spins.nodes)
        elements = spins.elements[turning[count:]]
        if len(elements):
            what = f"element {self.network.listed(elements)} about its own axis"
        else:
            what = f"the joint at node {self.network.listed(spins.nodes)}"
        fault = f"A couple would spin {what} as a mechanism, since the hinges leave nothing to resist it."
        return ModelError(f"{fault} Release less, with Hinge(..., element=..., about=...), or hold that rotation.")


def _hinged(hinges: Sequence[Hinge], network: Network) -> Array:
    """Mark the released rotations, by (element, end, local axis)."""
    hinged = np.zeros((network.element_count, 2, 3), dtype=bool)
    for hinge in hinges:
        if hinge.k is not None:
            raise ModelError(f"{hinge}: a hinge with a spring k is for a plane Frame. In space, leave k out.")
        ends = network.elements == network.nodes_under(hinge)[0]
        if hinge.element is not None:
            element = network.element(hinge.element, hinge)
            ends[np.arange(network.element_count) != element] = False
            if not ends.any():
                raise ModelError(f"{hinge}: element {element + network.first} does not end there. Name one that does.")
        hinged[ends] |= _axes_of(hinge)
    return hinged


def _axes_of(hinge: Hinge) -> Array:
    about = "xyz" if hinge.about is None else hinge.about
    if not isinstance(about, str) or not about or not set(about.lower()) <= set("xyz"):
        cure = 'Name the axes of the member about which it turns freely, such as "z" or "yz".'
        raise ModelError(f"about of {hinge} is {shown(about)}. {cure}")
    return np.array([letter in about.lower() for letter in "xyz"])


def _held(supports: Sequence[Support], network: Network) -> Array:
    """Mark the rotations that a support holds or resists, by (node, axis)."""
    held = np.zeros((network.node_count, 3), dtype=bool)
    for support in supports:
        sprung = [dof for dof, k in springs_of(support).items() if checks.number(k, dof.spring, support) != 0]
        resisted = [*held_by(support, SIX), *sprung]
        held[network.nodes_under(support)] |= [dof in resisted for dof in TURNS]
    return held


def _tied(ties: Sequence[AnyTie], network: Network, hinged: Array) -> Array:
    """Mark the rotations that a tie names, by (node, axis). A ball joint has none that a tie could take hold of."""
    tied = np.zeros((network.node_count, 3), dtype=bool)
    for tie in ties:
        for i, end in enumerate(tie._ends()):
            names = list(tie.terms[i]) if isinstance(tie, Tie) else tie.directions
            if names is None:
                tied[network.nodes_under(end)] = True
            else:
                listed = list(names) if checks.is_list(names) else [names]
                tied[network.nodes_under(end)] |= [dof.name in listed for dof in TURNS]
    attached = np.isin(np.arange(network.node_count), network.elements[~hinged.all(axis=2)])
    return tied & attached[:, None]


def _among_twelve(rotations: Array) -> Array:
    """Spread marks by (element, end, axis) over the entries of d′."""
    return np.concatenate([np.zeros_like(rotations), rotations], axis=2).reshape(-1, 12)
