"""What the worked steps say about trusses and frames."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...core import Array
from ..round_off import RoundOff
from ..tables import tabulate
from ..vocabulary.look import element_colour
from ..vocabulary.numbers import cleaned, decimal, written
from ..vocabulary.views import Note, Term, View
from ..vocabulary.working import decimals, equation, matrix, prose, tidy
from .wording import Wording


class FrameWording(Wording):
    most_elements = 6

    def formulas(self) -> Iterator[View]:
        own = "a bar for u and a beam for v and θ" if self._bends else "a bar for u, with no stiffness for v"
        yield prose(
            f"In its own axes (x′ from its first node to its second, y′ turned 90° anticlockwise) a member is {own}. "
            "That gives k′ and f′. The rotation matrix T turns global displacements into these axes, d′ = T·d. "
            "So in global axes k = Tᵀ·k′·T and f = Tᵀ·f′."
        )

    def data(self, element: int) -> str:
        model = self.model
        (c, s), piece = model._T[element, 0, :2], model._line.first[element]
        EI = f", EI = {written(model._member.across.EI[piece, 0])}" if self._bends else ""
        geometry = f"h = {decimal(model._lengths[element])}, cos α = {decimal(c)}, sin α = {decimal(s)}"
        return f"{geometry}, EA = {written(model._member.along.EA[piece, 0])}{EI}"

    def derivation(self, element: int) -> Iterator[View]:
        k, f = (matrices[element] for matrices in self.model._member.matrices())
        yield equation(
            "k′ =",
            matrix(k, factored=True),
            *(["f′ =", matrix(f)] if f.any() else []),
            "T =",
            matrix(self.model._T[element]),
        )

    def inside(self, result: Any) -> Iterator[View]:
        (d, ends), (k, f) = result._local, self.model._member.matrices()
        yield Note(
            "Pick each element's displacements out of u, and turn them into its own axes: d′ = T·d. Its end forces are k′·d′ − f′."
        )
        for e in range(len(d) if len(d) <= self.most_elements else 2):
            load = ["−", matrix(f[e])] if f[e].any() else []
            yield equation(
                Term(f"Element {e}:", element_colour(e)),
                matrix(tidy(k[e]), factored=True),
                decimals(d[e], size=abs(d).max()),
                *load,
                "=",
                decimals(ends[e], size=abs(ends).max()),
            )
        signs = (
            "−N, V, −M at the start and N, −V, M at the end"
            if self._bends
            else "−N at the start and N at the end, along x′"
        )
        yield Note(f"The end forces are {signs}.")
        yield tabulate(RoundOff(result).table(result.forces))

    def rigid_motions(self) -> dict[str, Array]:
        model = self.model
        turn = np.ones(model._size)
        model._by_node(turn)[:, :2] = cleaned((model.nodes - model.nodes[0])[:, ::-1] * [-1, 1])
        return {f"forces in {axis}": (model._kinds == "u" + axis) * 1.0 for axis in "xy"} | {
            "moments about node 0": turn
        }

    @property
    def _bends(self) -> bool:
        return "rz" in self.model._directions
