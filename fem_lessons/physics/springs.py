"""Springs, each between two nodes."""

from dataclasses import dataclass

import numpy as np

from ..core import Array, Block
from ..elements import spring
from .family import Family
from .numbering import Numbering


@dataclass(frozen=True, eq=False)
class SpringElements(Family):
    nodes: Array  # the two of each spring
    k: Array

    def blocks(self, numbering: Numbering) -> list[Block]:
        numbers = np.arange(len(self.k))
        no_loads = np.zeros(self.nodes.shape)
        return [Block(numbers, numbering.of_nodes(self.nodes), spring.stiffness(self.k), no_loads)]
