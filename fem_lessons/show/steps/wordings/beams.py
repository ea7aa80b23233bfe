"""What the worked steps say about beams."""

from collections.abc import Iterator

import numpy as np

from ....analyses.problem import Problem
from ....meshing.axis import Axis
from ....models.beam import Beam
from ....models.custom import CustomBeam
from ....models.timoshenko import TimoshenkoBeam
from ....physics.bending import Bending
from ....physics.shearing import Shearing
from ....results.result import Result
from ...round_off import RoundOff
from ...vocabulary.numbers import written
from ...vocabulary.views import Note, View
from ...vocabulary.working import equation, matrix, prose
from . import lines, thermal
from .general import StructuralWording, wording

BENDING = [
    ["12", "6h", "−12", "6h"],
    ["6h", "4h²", "−6h", "2h²"],
    ["−12", "−6h", "12", "−6h"],
    ["6h", "2h²", "−6h", "4h²"],
]


@wording.register(Beam)
class BeamWording(StructuralWording):
    problem: Problem[Axis, Bending]

    rule = (
        "The end forces count upward and anticlockwise. Sagging moments turn the start of an element clockwise and its "
        "end anticlockwise. So the four end forces are V, **minus** M at the start, and **minus** V, M at the end."
    )

    def formulas(self) -> Iterator[View]:
        if self.problem.elements.section.varies:
            yield prose(
                "EI varies, so each k = ∫ Bᵀ·EI·B dx is integrated, "
                "where B holds the curvatures of the Hermite functions N."
            )
        else:
            yield equation("A beam element of length h has the matrix EI/h³ ·", matrix(BENDING))
        if self.loaded and not thermal.has_only_free_strains(self.problem.loading):
            yield prose(
                "Its load vector is f = ∫ Nᵀ·q dx, plus N·P for a force and N′·C for a couple between the nodes. "
                "A uniform q gives q·h·[1/2, h/12, 1/2, −h/12]."
            )
        yield from thermal.formulas(self.problem.elements)

    def derivation(self, element: int) -> Iterator[View]:
        return thermal.load_vector(self.problem.elements, element)

    def after_forces(self, result: Result) -> Iterator[View]:
        d = result.u[self.problem.numbering.locations]
        first = self.problem.geometry.first
        return thermal.taken_off(self.problem.elements, d, self.written_count, first, RoundOff(result))

    def data(self, element: int) -> str:
        beams = self.problem.elements
        return f"{lines.length(beams.line, element)}, {lines.mean('EI', beams.EI, beams.line, element)}"


@wording.register(TimoshenkoBeam)
class TimoshenkoWording(BeamWording):
    problem: Problem[Axis, Shearing]

    def formulas(self) -> Iterator[View]:
        where = "at the middle of the element alone" if self.problem.elements.reduced else "along the whole element"
        yield prose(
            "Both v and θ are linear in each element. Its k is the sum of a bending part, from EI·(θ′)², and a shear "
            f"part, from κGA·(v′ − θ)² {where}. Loads are shared by the linear functions."
        )
        yield from thermal.formulas(self.problem.elements)

    def data(self, element: int) -> str:
        beams = self.problem.elements
        line = beams.line
        mean = line.integral(np.broadcast_to(beams.kGA, line.x.shape))[element] / line.lengths[element]
        name = "mean κGA" if beams.section.properties["kGA"].is_function else "κGA"
        return f"{super().data(element)}, {name} = {written(mean)}"


@wording.register(CustomBeam)
class CustomWording(BeamWording):
    model: CustomBeam

    def formulas(self) -> Iterator[View]:
        name = getattr(self.model.element, "__name__", "your function")
        arguments = ["h", "EI"]
        for key, value in (self.model.parameters or {}).items():
            text = written(value) if isinstance(value, int | float) else "…"
            arguments.append(f"{key} = {text}")
        call = f"{name}({', '.join(arguments)})"
        yield Note(f"Each element's matrix is what {call} returns. Loads are shared by the Hermite functions.")

    def is_grounded(self) -> bool:
        """An element of one's own may rest on the ground, so the balance always shows that share."""
        return True
