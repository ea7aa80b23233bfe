"""Line elements of any order, for one unknown function."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..common import checks
from ..core import Array, Block
from ..core.basis import Basis
from ..core.limits import within_limit
from ..inputs.dofs import Dof
from ..inputs.properties import Property
from ..meshing.axis import Axis
from .members import Member
from .numbering import Numbering, with_inner_dofs

HIGHEST_ORDER = 16


def basis_of(order: object, kind: object, axis: Axis) -> Basis:
    """Return the shape functions for a learner's `order` and `basis`."""
    kind = checks.option(kind, "basis", ["lagrange", "hierarchic"])
    orders = Property("order", order, first=axis.first).by_element(axis.element_count)
    for each in np.unique(orders):
        checks.whole(each, "order", 1, HIGHEST_ORDER)
    within_limit(int(orders.sum()))
    return Basis(orders.astype(int), kind)


def numbering_of(basis: Basis, axis: Axis, dof: Dof) -> Numbering:
    return with_inner_dofs(axis, dof, basis.dofs, bubbles=basis.kind == "hierarchic")


@dataclass(frozen=True, eq=False)
class AnyOrder(Member):
    """Members whose shape `functions` have an order of their own in each element."""

    functions: Basis

    def basis(self, s: Array, derivative: int = 0) -> Array:
        return self.functions(self.line, s, derivative)

    def as_blocks(self, k: Array, f: Array, numbering: Numbering) -> list[Block]:
        [padded] = super().as_blocks(k, f, numbering)
        return self.functions.split(padded)

    def through(self, function: Callable[[Array], Array], numbering: Numbering) -> Array:
        """Return the u that agrees with a function at the nodes, and at evenly spaced points inside each element."""
        u = np.zeros(numbering.size)
        for block in self.blocks(numbering):
            order = block.dofs.shape[1] - 1
            h = self.line.lengths[block.elements, None]
            s = np.tile(np.linspace(0, 1, order + 1), (len(h), 1))
            values = function(self.line.nodes[block.elements, None] + s * h)
            N = self.functions.of_order(order, s, h)
            u[block.dofs] = np.linalg.solve(N, values[..., None])[..., 0]
        return u
