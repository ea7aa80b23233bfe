"""What the worked steps say about bars."""

from collections.abc import Iterator

from ....analyses.problem import Problem
from ....meshing.axis import Axis
from ....models.bar import Bar
from ....physics.axial import Axial
from ....results.result import Result
from ...round_off import RoundOff
from ...vocabulary.views import View
from ...vocabulary.working import equation, matrix, prose
from . import lines, thermal
from .general import StructuralWording, wording
from .springs import TENSION, UNIT


@wording.register(Bar)
class BarWording(StructuralWording):
    problem: Problem[Axis, Axial]

    rule = TENSION

    def formulas(self) -> Iterator[View]:
        yield from self._stiffness_and_loads()
        yield from thermal.formulas(self.problem.elements)

    def derivation(self, element: int) -> Iterator[View]:
        return thermal.load_vector(self.problem.elements, element)

    def after_forces(self, result: Result) -> Iterator[View]:
        d = result.u[self.problem.numbering.locations]
        first = self.problem.geometry.first
        return thermal.taken_off(self.problem.elements, d, self.written_count, first, RoundOff(result))

    def _stiffness_and_loads(self) -> Iterator[View]:
        bars = self.problem.elements
        if bars.functions.highest > 1:
            integrals = "With the shape functions N and their slopes B, k = ∫ Bᵀ·EA·B dx and f = ∫ Nᵀ·q dx."
            yield prose(f"{integrals} {lines.inner_unknowns(bars.functions)}")
            return
        yield equation("A bar element of length h has the matrix EA/h ·", matrix(UNIT))
        if bars.section.varies:
            yield prose("Where EA varies, its mean over the element counts.")
        if self.loaded and not thermal.has_only_free_strains(self.problem.loading):
            yield prose(
                "Loads inside an element are shared between its nodes, as its load vector f. "
                "A uniform q gives q·h/2 to each."
            )

    def data(self, element: int) -> str:
        bars = self.problem.elements
        EA = lines.mean("EA", bars.EA, bars.line, element)
        return f"{lines.length(bars.line, element)}, {EA}{lines.order(bars.functions, element)}"
