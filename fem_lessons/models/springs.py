"""Springs that act along one line, joined in any way."""

from dataclasses import KW_ONLY

from ..analyses.problem import Problem
from ..analyses.solution import AnySolution
from ..common.record import Converted
from ..core import Array, frozen
from ..inputs.dofs import UX
from ..inputs.kinds import Number, Numbers, Rows
from ..inputs.loads import Force
from ..inputs.properties import Property
from ..meshing.graph import Graph
from ..physics.loading import Loading
from ..physics.numbering import Numbering
from ..physics.springs import SpringElements
from ..physics.supporting import constrain
from ..results.result import ForcesResult
from .model import built_once
from .structure import Structure


class Springs(Structure):
    """Springs of stiffness `k`. Each of the `elements` lists its left node and then its right node.

    >>> from fem_lessons import Fixed, Force
    >>> row = Springs([[0, 1], [1, 2]], k=[100, 50], supports=[Fixed(0)], loads=[Force(fx=200, at=2)])
    >>> row.solve().u.round(6)
    array([0., 2., 6.])
    """

    elements: Converted[Rows, Array]
    _: KW_ONLY
    k: Number | Numbers

    load_kinds = (Force,)

    @built_once
    def problem(self) -> Problem[Graph, SpringElements]:
        graph = Graph(self.elements, self.numbered_from)
        numbering = Numbering(graph, [UX])
        k = Property("The stiffness k", self.k, first=graph.first).by_element(graph.element_count)
        elements = SpringElements(graph.elements, k)
        constraints = constrain(self.supports, numbering)
        return Problem(graph, numbering, elements, Loading(self.loads, numbering), constraints)

    def result_of(self, solution: AnySolution) -> ForcesResult:
        return ForcesResult(self, solution)

    def _prepare(self) -> None:
        self._set(elements=frozen(self.problem.geometry.elements + self.numbered_from))
