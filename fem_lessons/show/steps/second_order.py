"""A second-order analysis, written out."""

from collections.abc import Iterator

import numpy as np

from ...analyses.buckling import geometric_stiffness
from ...common.table import Table
from ...core import Array, counted
from ...physics.second_order import SecondOrder
from ...results.second_order import SecondOrderResult
from ..round_off import RoundOff
from ..tables import tabulate
from ..vocabulary.look import element_colour
from ..vocabulary.numbers import cleaned, decimal
from ..vocabulary.views import Grid, Note, Steps, Term, View
from ..vocabulary.working import decimals, equation, matrix, prose, tidy
from . import narration
from .motions import rigid_motions
from .naming import MOST_WRITTEN, free_names
from .ties import remark
from .wordings.general import wording

TITLES = {
    "normal": "Normal forces",
    "geometric": "Geometric stiffness",
    "solution": "Solution",
    "forces": "Member forces",
    "equilibrium": "Equilibrium",
}


def second_order_steps(result: SecondOrderResult, *parts: str) -> Steps:
    working = _Working(result)
    return Steps(list(narration.headed(parts, lambda part: getattr(working, part)(), TITLES)))


class _Working:
    """It has a method for each of the `TITLES`."""

    def __init__(self, result: SecondOrderResult) -> None:
        members = result.problem.elements
        assert isinstance(members, SecondOrder)
        self.result = result
        self.members = members
        self.KG = geometric_stiffness(result.problem, members.N)
        self.round_off = RoundOff(result)
        linear = result.model.solve()
        self.first_order = RoundOff(linear).table(linear.forces)
        self.second_order = self.round_off.table(result.forces)

    def normal(self) -> Iterator[View]:
        yield Note(
            "A linear analysis gives a first N in each member. The deflections may change it, so the steps below are "
            f"repeated until it stays the same. That took {counted(self.result.solution.passes, 'round')}."
        )
        yield self._compared("N")

    def geometric(self) -> Iterator[View]:
        yield prose(
            "Across a deflected member its normal force has the part N·v′. That adds the geometric stiffness k_{G}, with "
            "the entries ∫ N·Nᵢ′·Nⱼ′ dx for the shape functions Nᵢ of v. It is rotated and assembled like k."
        )
        k_G = self.members.geometric(self.members.N)
        for e in range(wording(self.result.model).written_count):
            name = Term(f"Element {e + self.result.problem.geometry.first}, in its own axes:", element_colour(e))
            yield equation(name, matrix(tidy(k_G[e]), factored=True))

    def solution(self) -> Iterator[View]:
        model = self.result.model
        system = self.result.problem.system
        constraints = system.constraints
        yield prose("Strike the supports out, and solve (K + K_{G})·u = F.")
        yield from remark(model, "K and KG")
        if 0 < constraints.count <= MOST_WRITTEN:
            names = free_names(model)
            K = matrix(model.problem.system.supported_K.dense(), names, names, factored=True)
            yield equation("K =", K, "KG =", matrix(self.KG.reduced(constraints).dense(), names, names, factored=True))
            u = constraints.unknowns_of(self.round_off.u)
            yield equation("F =", decimals(system.right_side), "so", matrix(names), "=", decimals(u))
        else:
            yield tabulate(self.round_off.table(self.result.displacements))

    def forces(self) -> Iterator[View]:
        yield prose(
            "The end forces are (k′ + k_{G})·d′ − f′. N and V act along and across each member as it was drawn, "
            "so that dM/dx = V + N·v′."
        )
        yield tabulate(self.second_order)
        yield Note("This is what the deflections have done to the moments:")
        yield self._compared("M")

    def equilibrium(self) -> Iterator[View]:
        result = self.result
        yield Note(
            "Loads and reactions balance on the deflected frame. Their moments below take the levers as drawn. "
            "The normal forces supply the rest: each N times the sideways shift between the ends of its member."
        )
        columns: dict[str, Array] = {"loads": result.problem.system.F, "reactions": self.round_off.R}
        if result.model.ties:
            columns["ties"] = result.solution.tie_forces
        columns["N × shift"] = -(self.KG @ result.u)
        sizes = np.abs(list(columns.values())).sum(axis=0)
        rows = []
        for name, motion in rigid_motions(result.problem.numbering).items():
            size = sizes @ abs(motion)
            terms = cleaned([forces @ motion for forces in columns.values()], size)
            rows.append([name, *map(decimal, terms), decimal(cleaned(terms.sum(), 1e4 * size).item())])
        yield Grid(["", *columns, "sum"], rows)
        yield tabulate(self.round_off.table(result.reactions))

    def _compared(self, name: str) -> View:
        columns = {f"linear {name}": self.first_order[name], f"second-order {name}": self.second_order[name]}
        return tabulate(Table("element", columns, first=self.result.problem.geometry.first))
