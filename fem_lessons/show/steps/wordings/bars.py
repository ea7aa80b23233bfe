"""What the worked steps say about bars."""

from collections.abc import Iterator

from ....analyses.problem import Problem
from ....meshing.axis import Axis
from ....models.bar import Bar
from ....physics.axial import Axial
from ...vocabulary.views import View
from ...vocabulary.working import equation, matrix, prose
from . import lines
from .general import StructuralWording, wording
from .springs import TENSION, UNIT


@wording.register(Bar)
class BarWording(StructuralWording):
    problem: Problem[Axis, Axial]

    rule = TENSION

    def formulas(self) -> Iterator[View]:
        bars = self.problem.elements
        if bars.functions.highest > 1:
            integrals = "With the shape functions N and their slopes B, k = ∫ Bᵀ·EA·B dx and f = ∫ Nᵀ·q dx."
            yield prose(f"{integrals} {lines.inner_unknowns(bars.functions)}")
            return
        yield equation("A bar element of length h has the matrix EA/h ·", matrix(UNIT))
        if bars.section.varies:
            yield prose("Where EA varies, its mean over the element counts.")
        if self.loaded:
            yield prose(
                "Loads inside an element are shared between its nodes, as its load vector f. "
                "A uniform q gives q·h/2 to each."
            )

    def data(self, element: int) -> str:
        bars = self.problem.elements
        EA = lines.mean("EA", bars.EA, bars.line, element)
        return f"{lines.length(bars.line, element)}, {EA}{lines.order(bars.functions, element)}"
