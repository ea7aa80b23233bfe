"""What the worked steps say about each kind of model, beside the numbers that all kinds share."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...core import Array
from ..vocabulary.numbers import written
from ..vocabulary.views import Note, View
from ..vocabulary.working import equation, matrix, prose

UNIT = [["1", "−1"], ["−1", "1"]]
BENDING = [row.split() for row in ("12 6h −12 6h", "6h 4h² −6h 2h²", "−12 −6h 12 −6h", "6h 2h² −6h 4h²")]


class Wording:
    """The words for springs. Other kinds of model change what differs."""

    rule = (
        "Tension pulls the start of an element to the left and its end to the right. "
        "So N at the start is **minus** the end force there, and N at the end is the end force as it stands."
    )

    most_elements = 8  # whose matrices are all written out

    def __init__(self, model: Any) -> None:
        self.model = model

    def formulas(self) -> Iterator[View]:
        yield equation("A spring of stiffness k has the matrix k ·", matrix(UNIT))

    def data(self, element: int) -> str:
        return f"k = {written(self.model._block.k[element, 0, 0])}"

    def derivation(self, element: int) -> Iterator[View]:
        """Yield what leads up to an element's matrix, where that takes more than one formula."""
        yield from ()

    def rigid_motions(self) -> dict[str, Array]:
        """Return the movements of the whole body. The work of all forces on each is one equation of equilibrium."""
        return {"forces in x": self.model._translations * 1.0}

    @property
    def loaded(self) -> bool:
        return any(block.f.any() for block in self.model._system.blocks)

    def _mean(self, name: str, element: int) -> str:
        """Return a property of an element, such as "EA = 200"."""
        line = self.model._line
        values = np.broadcast_to(getattr(self.model._member, name), line.x.shape)
        own = values[line.element == element]
        varies = np.ptp(own) > 1e-12 * abs(own).max()
        return f"{'mean ' * bool(varies)}{name} = {written(line.integral(values)[element] / line.lengths[element])}"

    def _order(self, element: int) -> str:
        return f", order {self.model._orders[element]}" * bool(self.model._orders.max() > 1)


class BarWording(Wording):
    def formulas(self) -> Iterator[View]:
        if self.model._orders.max() > 1:
            yield prose(
                f"With the shape functions N and their slopes B, k = ∫ Bᵀ·EA·B dx and f = ∫ Nᵀ·q dx. {_inner(self.model)}"
            )
            return
        yield equation("A bar element of length h has the matrix EA/h ·", matrix(UNIT))
        if any(callable(getattr(self.model, name)) for name in self.model._properties):
            yield prose("Where EA varies, its mean over the element counts.")
        if self.loaded:
            yield prose(
                "Loads inside an element are shared between its nodes, as its load vector f. A uniform q gives q·h/2 to each."
            )

    def data(self, element: int) -> str:
        return f"h = {written(self.model._line.lengths[element])}, {self._mean('EA', element)}{self._order(element)}"


class OdeWording(Wording):
    def formulas(self) -> Iterator[View]:
        if self.model._divided:
            yield prose("The coefficient a jumps, so it has no a′. The equation is divided by a first.")
        yield prose(
            "With the shape functions N and their slopes B, the weak form of a·y″ + b·y′ + c·y = f gives "
            "k = ∫ (a·Bᵀ·B + (a′ − b)·Nᵀ·B − c·Nᵀ·N) dx and the load vector −∫ Nᵀ·f dx. "
            "Unless b = a′, the middle term makes k unsymmetric. "
            + _inner(self.model)
            * bool(self.model._orders.max() > 1)
        )

    def data(self, element: int) -> str:
        start, end = self.model.nodes[element : element + 2]
        return f"x from {written(start)} to {written(end)}{self._order(element)}"


class BeamWording(Wording):
    rule = (
        "The end forces count upward and anticlockwise. Sagging moments turn the start of an element clockwise and its "
        "end anticlockwise. So the four end forces are V, **minus** M at the start, and **minus** V, M at the end."
    )

    def formulas(self) -> Iterator[View]:
        if any(callable(getattr(self.model, name)) for name in self.model._properties):
            yield prose(
                "EI varies, so each k = ∫ Bᵀ·EI·B dx is integrated, where B holds the curvatures of the Hermite functions N."
            )
        else:
            yield equation("A beam element of length h has the matrix EI/h³ ·", matrix(BENDING))
        if self.loaded:
            yield prose(
                "Its load vector is f = ∫ Nᵀ·q dx, plus N·P for a force and N′·C for a couple between the nodes. "
                "A uniform q gives q·h·[1/2, h/12, 1/2, −h/12]."
            )

    def data(self, element: int) -> str:
        return f"h = {written(self.model._line.lengths[element])}, {self._mean('EI', element)}"

    def rigid_motions(self) -> dict[str, Array]:
        model = self.model
        turn = np.ones(model._size)
        turn[model._translations] = model.nodes - model.nodes[0]
        return {"forces in y": model._translations * 1.0, "moments about node 0": turn}


class TimoshenkoWording(BeamWording):
    def formulas(self) -> Iterator[View]:
        where = (
            "at the middle of the element alone" if self.model.integration == "reduced" else "along the whole element"
        )
        yield prose(
            "Both v and θ are linear in each element. Its k is the sum of a bending part, from EI·(θ′)², and a shear "
            f"part, from κGA·(v′ − θ)² {where}. Loads are shared by the linear functions."
        )

    def data(self, element: int) -> str:
        line = self.model._line
        mean = line.integral(self.model._along("kGA"))[element] / line.lengths[element]
        return f"{super().data(element)}, {'mean ' * callable(self.model.kGA)}κGA = {written(mean)}"


class CustomWording(BeamWording):
    def formulas(self) -> Iterator[View]:
        name = getattr(self.model.element, "__name__", "your function")
        given = "".join(
            f", {key} = {written(value) if isinstance(value, int | float) else '…'}"
            for key, value in (self.model.parameters or {}).items()
        )
        yield Note(
            f"Each element's matrix is what {name}(h, EI{given}) returns. Loads are shared by the Hermite functions."
        )


def _inner(model: Any) -> str:
    if model.basis == "lagrange":
        return "The nodes inside the elements are numbered after the others."
    return "Each α is the amplitude of a bubble inside one element, such as s·(s − h) with s measured from its start, and no value of the solution."


def by_kind(model: Any, choices: dict[str, Any]) -> Any:
    """Return the entry for a model's class, or for the nearest class that it derives from, or None."""
    return next((choices[kind.__name__] for kind in type(model).__mro__ if kind.__name__ in choices), None)
