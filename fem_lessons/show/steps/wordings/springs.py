"""What the worked steps say about springs."""

from collections.abc import Iterator

from ....analyses.problem import Problem
from ....meshing.graph import Graph
from ....models.springs import Springs
from ....physics.springs import SpringElements
from ...vocabulary.numbers import written
from ...vocabulary.views import View
from ...vocabulary.working import equation, matrix
from .general import StructuralWording, wording

UNIT = [["1", "−1"], ["−1", "1"]]
TENSION = (
    "Tension pulls the start of an element to the left and its end to the right. "
    "So N at the start is **minus** the end force there, and N at the end is the end force as it stands."
)


@wording.register(Springs)
class SpringsWording(StructuralWording):
    problem: Problem[Graph, SpringElements]

    rule = TENSION

    def formulas(self) -> Iterator[View]:
        yield equation("A spring of stiffness k has the matrix k ·", matrix(UNIT))

    def data(self, element: int) -> str:
        return f"k = {written(self.problem.elements.k[element])}"
