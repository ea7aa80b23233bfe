"""What the worked steps say about heat in a wall or a fin."""

from collections.abc import Iterator, Sequence

import numpy as np

from ....analyses.conduction import ConductionProblem
from ....core import Block
from ....inputs.conditions import Condition, Flux, PointSource, Source
from ....meshing.axis import Axis
from ....physics.conditioning import is_along_the_line
from ....physics.conduction import LineConduction
from ....results.heat import LineHeatResult
from ....results.result import Result
from ...round_off import RoundOff
from ...vocabulary.look import element_colour
from ...vocabulary.numbers import decimal, written
from ...vocabulary.views import Note, Term, View
from ...vocabulary.working import decimals, equation, matrix, prose, shortened, table
from ..naming import elements_of
from ..sentences import Symbols
from . import lines
from .conduction import ConductionWording
from .springs import UNIT


class LineHeatWording(ConductionWording):
    problem: ConductionProblem[Axis, LineConduction]

    symbols = Symbols(u="T", R="Q")
    untouched = "An end without a condition is insulated, and adds nothing."

    def own_blocks(self) -> Sequence[Block]:
        elements = self.problem.elements
        k = elements.integral(elements.k * elements.A, derivative=1)
        return elements.as_blocks(k, np.zeros(k.shape[:2]), self.problem.numbering)

    def formulas(self) -> Iterator[View]:
        elements = self.problem.elements
        if elements.functions.highest > 1:
            integral = "With the shape functions N and their slopes B, conduction gives the matrix ∫ Bᵀ·kA·B dx."
            yield prose(f"{integral} {lines.inner_unknowns(elements.functions)}")
            return
        yield equation("An element of length L, conductivity k and area A has the matrix kA/L ·", matrix(UNIT))
        if any("mean" in self.data(element) for element in range(self.written_count)):
            yield prose("Where kA varies, its mean over the element counts.")

    def data(self, element: int) -> str:
        elements = self.problem.elements
        line = elements.line
        data = [
            f"L = {written(line.lengths[element])}",
            lines.mean("k", elements.k, line, element),
            lines.mean("A", elements.A, line, element),
        ]
        if all(each.startswith("mean") for each in data[1:]):  # the mean of a product is not the product of the means
            data[1:] = [lines.mean("kA", elements.k * elements.A, line, element)]
        return ", ".join(data) + lines.order(elements.functions, element)

    def condition_rule(self, condition: Condition) -> str:
        linear = self.problem.elements.functions.highest == 1
        if isinstance(condition, Source):
            uniform = " A uniform one gives s·A·L/2 to each node." if linear else ""
            return f"A **source** s per volume adds the vector ∫ Nᵀ·s·A dx.{uniform}"
        if isinstance(condition, PointSource):
            return "A **point source** goes to F as it stands."
        if isinstance(condition, Flux):
            return "A prescribed **flux** brings in the flux times the area A."
        if is_along_the_line(condition):
            uniform = " If uniform, these are hPL/6·[[2, 1], [1, 2]] and hPL·T∞/2 at each node." if linear else ""
            return (
                "**Convection on the sides** brings in hP·(T∞ − T) per length, with the perimeter P and the ambient "
                f"temperature T∞. That adds the matrix ∫ Nᵀ·hP·N dx and the vector ∫ Nᵀ·hP·T∞ dx.{uniform}"
            )
        return (
            "**Convection** brings in hA·(T∞ − T), with the ambient temperature T∞. "
            "The known part hA·T∞ goes to F. The part with the unknown T moves to the left, and adds hA to K."
        )

    def fluxes(self, result: Result) -> Iterator[View]:
        assert isinstance(result, LineHeatResult)
        round_off = RoundOff(result)
        if self.problem.elements.functions.highest == 1:
            yield from self._slopes(round_off)
        if any(is_along_the_line(share.condition) for share in self.problem.shares):
            yield from self._ends(result, round_off)
        yield Note("The flux q and the flow q·A count as positive along x:")
        nodes = self.problem.geometry.nodes
        columns: dict[str, object] = {"element": [str(e + self.problem.geometry.first) for e in range(len(nodes) - 1)]}
        for name in "flux", "flow":
            curve = round_off.curve(name)
            size = abs(curve.values).max()
            for end, values in {"start": curve(nodes[:-1], "right"), "end": curve(nodes[1:], "left")}.items():
                columns[f"{name} at {end}"] = np.where(abs(values) < 1e-9 * size, 0.0, values)
        yield shortened(table(columns))

    def _slopes(self, round_off: RoundOff) -> Iterator[View]:
        """Yield Fourier's law for each linear element, with its numbers."""
        elements = self.problem.elements
        line = elements.line
        T = round_off.u
        k = line.integral(np.broadcast_to(elements.k, line.x.shape)) / line.lengths
        yield Note("Fourier's law gives each element's mean flux from its slope: q = −k·(T at end − T at start)/L.")
        for e in range(self.written_count):
            drop = round_off.cleaned("T", T[e] - T[e + 1]).item()
            difference = f"{decimal(T[e + 1])} − {_bracketed(decimal(T[e]))}"
            working = f"−{written(k[e])} · ({difference}) / {_bracketed(written(line.lengths[e]))}"
            number = e + self.problem.geometry.first
            flux = decimal(k[e] * drop / line.lengths[e])
            yield Note(f"Element {number}: q = {working} = {flux}", colour=element_colour(e))

    def _ends(self, result: LineHeatResult, round_off: RoundOff) -> Iterator[View]:
        yield Note(
            "Heat enters or leaves along the elements, so the flow changes inside them. Take an element's matrix with "
            "all that the conditions added, times its temperatures, less its vector. That is the heat that enters it "
            "at each node: the flow at its start, and minus the flow at its end."
        )
        for e, dofs, k, f in elements_of(self.problem.system)[: self.written_count]:
            colour = element_colour(e)
            name = Term(f"Element {e + self.problem.geometry.first}:", colour)
            entering = round_off.cleaned("flow", k @ result.u[dofs] - f)
            T = decimals(round_off.u[dofs])
            yield equation(name, matrix(k, colour=colour), T, "−", matrix(f, colour=colour), "=", decimals(entering))


def _bracketed(number: str) -> str:
    return f"({number})" if number.startswith("−") or "/" in number or "×" in number else number
