"""What the worked steps of all conduction problems share: heat, seepage and torsion."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ....analyses.conduction import ConductionProblem
from ....core import Array, Block
from ....inputs.conditions import Condition, Prescribed
from ....meshing.geometry import Geometry
from ....physics.conditioning import Share
from ....physics.family import Family
from ....results.conduction import ConductionResult
from ....results.result import Result
from ...round_off import RoundOff, load_vector
from ...vocabulary.numbers import cleaned, decimal, written
from ...vocabulary.views import Grid, Note, View
from ...vocabulary.working import decimals, equation, matrix, prose, shortened, table
from ..naming import MOST_WRITTEN, at_each_node, dof_names
from ..sentences import GENERAL_TITLES, Sentences
from ..ties import on_supports
from .general import Wording, Writer

MOST_TERMS = 4  # of one condition, that are all written out

TITLES = {
    "numbering": GENERAL_TITLES["numbering"],
    "elements": GENERAL_TITLES["elements"],
    "conditions": "What the conditions add",
    "assembly": GENERAL_TITLES["assembly"],
    "prescribed": "Prescribed temperatures",
    "solution": "Temperatures",
    "flows": "Heat flows",
    "fluxes": "Fluxes in the elements",
    "balance": "Heat balance",
}
SENTENCES = Sentences(
    diagonal="",
    element_loads="The vectors of the conditions go to the rows of their nodes.",
    nodal_loads="What the conditions bring in goes to the rows of their nodes.",
    nothing_held="No temperature is prescribed, so every row and column stays. Convection sets the level.",
    striking_out=(
        "The conditions prescribe {listed}. "
        "Each such row of {K}·{u} = {F} + {R} holds an unknown heat flow, so set it aside, and strike out its column."
    ),
    all_held="Every temperature is prescribed, so nothing is left to solve.",
    carried_over="A prescribed temperature is known, so its column, times its value, moves to the right-hand side.",
    reactions="Return to the rows that were set aside: {R} = {K}·{u} − {F} is the heat that enters at these nodes.",
    balance="In a steady state as much heat leaves as enters. What enters counts as positive.",
    value="temperature",
)


class ConductionWording(Wording):
    """The element matrices hold conduction alone. What each condition adds to them is shown apart."""

    problem: ConductionProblem[Geometry, Family]

    titles: Mapping[str, str] = TITLES
    aliases: Mapping[str, str] = {
        "supports": "prescribed",
        "reactions": "flows",
        "forces": "fluxes",
        "equilibrium": "balance",
    }
    sentences = SENTENCES
    entering = "heat that enters"
    untouched = "A boundary without a condition is insulated, and adds nothing."

    def own_parts(self) -> dict[str, Writer]:
        return {"conditions": self._conditions, "flows": self._flows, "fluxes": self.fluxes, "balance": self._balance}

    def added_blocks(self) -> Sequence[Block]:
        return [term for share in self.problem.shares if not share.nodal for term in share.terms]

    def remark_on_assembly(self) -> str:
        if any(term.k.any() for share in self.problem.shares for term in share.terms):
            return " Those of convection are black."
        return ""

    def fluxes(self, result: Result) -> Iterator[View]:
        """Yield the way from the solution to the flux in each element."""
        raise NotImplementedError

    def condition_rule(self, condition: Condition) -> str:
        """Return how a condition's matrix and vector are found."""
        raise NotImplementedError

    def _conditions(self, result: Result) -> Iterator[View]:
        names = dof_names(self.model)
        explained = set()
        for share in self.problem.shares:
            if isinstance(share.condition, Prescribed):
                continue
            rule = self.condition_rule(share.condition)
            if rule not in explained:
                yield prose(rule)
            explained.add(rule)
            yield Note(f"{share.condition}:")
            yield from self._terms(share, names)
        if any(isinstance(share.condition, Prescribed) for share in self.problem.shares):
            yield Note(f"A prescribed {self.sentences.value} adds nothing here. It is put in after the assembly.")
        yield Note(self.untouched)

    def _terms(self, share: Share, names: Sequence[str]) -> Iterator[View]:
        terms = _by_place(share)
        first = self.problem.geometry.first
        shown = terms if len(terms) <= MOST_TERMS else terms[:2]
        for element, dofs, k, f in shown:
            own = [names[dof] for dof in dofs]
            if share.nodal:
                to_K = f"{written(k.item())} to the diagonal of K and " if k.any() else ""
                yield Note(f"In the row of {own[0]} it adds {to_K}{written(f.item())} to F.")
                continue
            row: list[object] = [f"In element {element + first} it adds"]
            if k.any():
                row += [matrix(k, own, own, factored=True), "to K, and"]
            yield equation(*row, matrix(f, own), "to F.")
        if len(shown) < len(terms):
            yield Note(f"Its other {len(terms) - len(shown)} shares follow in the same way.")

    def _flows(self, result: Result) -> Iterator[View]:
        system = self.problem.system
        round_off = RoundOff(result)
        held = np.unique(np.concatenate([share.nodes for share in self.problem.shares]))
        if len(held) == 0:
            yield Note("No row was set aside. Convection brings in f − k·T, with its own matrix k and vector f.")
            return
        yield self.note(self.sentences.reactions)
        Q = round_off.R[held]
        if self.problem.numbering.size > MOST_WRITTEN:
            nodes = [str(node + self.problem.geometry.first) for node in held]
            yield shortened(table({"node": nodes, self.symbols.R: Q}))
            return
        symbols = at_each_node(self.model, [self.symbols.R])
        K = matrix(system.K.dense()[held])
        F = matrix(cleaned(load_vector(system))[held])
        left = matrix([symbols[dof] for dof in held])
        yield equation(left, "=", K, decimals(round_off.u), "−", F, *on_supports(result, held), "=", decimals(Q))

    def _balance(self, result: Result) -> Iterator[View]:
        assert isinstance(result, ConductionResult)
        names = [str(share.condition) for share in self.problem.shares]
        flows = np.array(result.balance)
        if self.model.ties:
            names.append("the ties")
            flows = np.append(flows, result.solution.tie_forces.sum())
        flows = RoundOff(result).cleaned("flow", flows)
        total = RoundOff(result).cleaned("flow", cleaned(flows.sum(), 100 * abs(flows).sum()))
        rows = [[name, decimal(flow)] for name, flow in zip(names, flows, strict=True)]
        yield self.note(self.sentences.balance)
        yield shortened(Grid(["condition", self.entering], [*rows, ["sum", decimal(total.item())]]))


def _by_place(share: Share) -> list[tuple[int, Array, Array, Array]]:
    """Return the element, nodes, matrix and vector of each place where a condition acts, in the elements' order."""
    sums: dict[tuple[int, ...], tuple[Array, Array]] = {}
    for term in share.terms:  # where a function jumps, one place is integrated in several terms
        for element, dofs, k, f in zip(*term, strict=True):
            place = (int(element), *dofs.tolist())
            k_before, f_before = sums.get(place, (0.0, 0.0))
            sums[place] = (k_before + k, f_before + f)
    terms = [(place[0], np.array(place[1:]), k, f) for place, (k, f) in sorted(sums.items())]
    acting = [(element, dofs, k, f) for element, dofs, k, f in terms if k.any() or f.any()]
    return acting or terms[:1]
