"""What is special about a body of revolution: x is its radius, and y its axis."""

from collections.abc import Sequence

import numpy as np

from ..core import ModelError
from ..inputs.dofs import UX, UY
from ..inputs.loads import Force, Load
from ..inputs.supports import Support, held_by
from ..inputs.ties import AnyTie, RigidLink
from .volume import Volume


def axis_supports(volume: Volume, supports: Sequence[Support], loads: Sequence[Load]) -> list[Support]:
    """Return the supports that keep the nodes on the axis there: moving out would open a hole."""
    if not volume.revolved:
        return []
    region = volume.region
    on_axis = volume.on_axis
    for support in supports:
        if held_by(support, (UX, UY)).get(UX, 0) != 0 and on_axis[region.nodes_under(support)].any():
            raise ModelError(f"{support} moves a node off the axis, which would open a hole. Leave ux out there.")
    for load in loads:
        if isinstance(load, Force) and load.fx != 0 and on_axis[region.find(load)].all():
            raise ModelError(f"{load} lies on the axis, where no direction is outward. Give fy alone there.")
    nodes = np.flatnonzero(on_axis & region.used) + region.first
    return [Support(node=node, ux=0) for node in nodes.tolist()]


def check_no_links(ties: Sequence[AnyTie]) -> None:
    """A link would keep the shape of the section, and still let its ring widen and roll."""
    for tie in ties:
        if isinstance(tie, RigidLink):
            fault = f"{tie} cannot make a ring rigid: in a body of revolution a rigid part moves along the axis alone."
            raise ModelError(f'{fault} Give Equal(..., directions="uy"), and a Support with ux=0 where it sticks.')
