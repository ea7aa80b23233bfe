"""What a family of elements supplies. It is the only step of the method that depends on the physics."""

from abc import ABC, abstractmethod
from collections.abc import Callable

from ..core import Array, Block, ModelError
from .numbering import Numbering
from .thermal import Restraint


class Family(ABC):
    """All the elements of a model."""

    @abstractmethod
    def blocks(self, numbering: Numbering) -> list[Block]:
        """Return the location arrays, the matrices kᵉ and the load vectors fᵉ: a block for each size of element."""

    def masses(self, numbering: Numbering) -> list[Array] | None:
        """Return the consistent mass matrices mᵉ of each block, or None if the elements have no mass."""
        return None

    def restraint(self, numbering: Numbering) -> Restraint | None:
        """Return the part of the global F that comes from temperature and lack of fit, with its energy, if any."""
        return None

    def evened(self) -> list[Array] | None:
        """Return the matrices of each block with all ways of deforming equally stiff, if they differ widely.

        The search for mechanisms uses them, so that a soft way of deforming cannot pass for round-off.
        """
        return None

    def through(self, function: Callable[..., Array], numbering: Numbering) -> Array:
        """Return the u that comes nearest to a function of x."""
        raise ModelError("Only a model along x takes a function here. Give one value for each degree of freedom.")
