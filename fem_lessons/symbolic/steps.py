"""The worked solution of a model in symbols, with the parts and the colours of the one in numbers."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import sympy
from sympy import Expr

from ..models.beam import Beam
from ..show.steps import narration
from ..show.steps.matrices import reaction_names
from ..show.steps.naming import dof_names
from ..show.steps.tracing import below_sketch, traced
from ..show.steps.wordings.general import wording
from ..show.vocabulary.look import BLUE, GREEN, GREY, INK, RED, element_colour
from ..show.vocabulary.numbers import power
from ..show.vocabulary.views import Cell, Equation, Grid, Matrix, Note, Steps, Term, View
from ..show.vocabulary.working import equation, prose
from .algebra import factored, tidy
from .elements import Element
from .writing import shared, text

if TYPE_CHECKING:
    from .results import SymbolicResult


def written(working: "Working", parts: Sequence[str]) -> Steps:
    writers = {
        "numbering": working.numbering,
        "elements": working.elements,
        "assembly": working.assembly,
        "supports": working.supports,
        "solution": working.solution,
        "reactions": working.reactions,
        "forces": working.forces,
        "equilibrium": working.equilibrium,
    }
    return Steps([*working.result.assumed(), *narration.headed(parts, lambda name: writers[name](), narration.TITLES)])


class Working:
    def __init__(self, result: "SymbolicResult") -> None:
        self.result = result
        self.twin = result.twin
        self.first = result.model.numbered_from
        self.system = result.equations
        self.names = dof_names(self.twin)
        self.loads = result.load_symbols
        # K keeps one factor from assembly to the reactions, so that its entries can be followed.
        self.factor = _factor(*(element.k for element in self.system.elements))
        if any(self.system.springs):
            self.factor = sympy.S.One

    def numbering(self) -> Iterator[View]:
        return narration.numbering(self.twin)

    def elements(self) -> Iterator[View]:
        yield from wording(self.twin).formulas()
        for e, element in enumerate(self.system.elements):
            own = [self.names[dof] for dof in element.dofs]
            colour = element_colour(e)
            yield Note(f"Element {e + self.first}: {self._data(element)}", colour=colour)
            k = self._matrix(element.k, own, own, colour, _factor(element.k))
            yield equation(Term(f"k⁽{power(e + self.first)}⁾ =", colour), k)
            f = self.result.tidied(element.f)
            if any(f):
                yield equation(Term(f"f⁽{power(e + self.first)}⁾ =", colour), self._matrix(f, own, colour=colour))

    def assembly(self) -> Iterator[View]:
        system = self.system
        size = range(len(self.names))
        K: dict[tuple[int, int], list[tuple[Expr, str]]] = defaultdict(list)
        F: dict[int, list[tuple[Expr, str]]] = defaultdict(list)
        for e, element in enumerate(system.elements):
            for a, i in enumerate(element.dofs):
                F[i].append((tidy(element.f[a], self.loads), element_colour(e)))
                for b, j in enumerate(element.dofs):
                    K[i, j].append((factored(element.k[a, b] / self.factor), element_colour(e)))
        for i in size:
            K[i, i].append((system.springs[i], INK))
            F[i].append((system.P[i], INK))
        springs = narration.SPRING_SUPPORT if any(system.springs) else ""
        yield Note(narration.ASSEMBLY + springs)
        cells = [[self._sum(K[i, j]) for j in size] for i in size]
        assembled = Equation([Term("K ="), *before(self.factor), Matrix(cells, self.names, self.names)])
        yield below_sketch(traced(assembled, self.twin), has_numbers=False)
        yield narration.adding_loads(any(any(element.f) for element in system.elements))
        yield traced(equation("F =", Matrix([[self._sum(F[i])] for i in size], self.names)), self.twin)

    def supports(self) -> Iterator[View]:
        system = self.system
        held = system.held
        size = range(len(self.names))
        if not held:
            yield narration.NOTHING_HELD
            return
        yield narration.striking_out([f"{self.names[dof]} = {self._text(system.known[dof])}" for dof in held])
        reactions = reaction_names(self.twin)
        left = [[[Term(self._text(system.known[i])) if i in held else Term(self.names[i], BLUE)]] for i in size]
        right = []
        for i in size:
            terms = [(self.result.F[i], RED)]
            if i in held:
                terms.append((reactions[i], GREEN))
            right.append([self._sum(terms)])
        struck = frozenset((i, j) for i in size for j in size if i in held or j in held)
        yield equation(self._matrix(system.K, factor=self.factor, struck=struck), Matrix(left), "=", Matrix(right))

    def solution(self) -> Iterator[View]:
        system = self.system
        free = system.free
        result = self.result
        if not free:
            yield narration.ALL_HELD
            return
        unknowns = column([self.names[dof] for dof in free])
        F = result.F.extract(free, [0])
        carried: list[str | list[Term | Matrix]] = []
        moved = result.tidied((system.K * system.known).extract(free, [0]))
        if any(system.known):
            yield narration.CARRIED_OVER
            carried = [self._matrix(F), "−", self._matrix(moved), "="]
        K = self._matrix(system.K.extract(free, free), factor=self.factor)
        yield equation(K, unknowns, "=", *carried, self._matrix(result.tidied(F - moved)))
        yield narration.solving(len(free))
        yield equation(unknowns, "=", self._matrix(result.u.extract(free, [0])))

    def reactions(self) -> Iterator[View]:
        system = self.system
        held = system.held
        result = self.result
        symbols = reaction_names(self.twin)
        if held:
            yield narration.REACTIONS
            left = column([symbols[dof] for dof in held])
            rows = (system.K - sympy.diag(*system.springs)).extract(held, list(range(len(symbols))))
            K = self._matrix(rows, factor=self.factor)
            F = self._matrix(result.F.extract(held, [0]))
            yield equation(left, "=", K, self._matrix(result.u), "−", F)
            yield equation(left, "=", self._matrix(result.R.extract(held, [0])))
        for dof in system.free:
            if system.springs[dof] != 0 and 1 in system.Z.row(dof):
                name = self.names[dof]
                yield Note(
                    f"The spring support on {name} pushes back with minus its stiffness times {name}: "
                    f"{symbols[dof]} = {self._text(result.R[dof])}."
                )

    def forces(self) -> Iterator[View]:
        result = self.result
        yield narration.END_FORCES
        for e, element in enumerate(self.system.elements):
            colour = element_colour(e)
            f = result.tidied(element.f)
            yield equation(
                Term(f"Element {e + self.first}:", colour),
                self._matrix(element.k, colour=colour, factor=_factor(element.k)),
                self._matrix(result.u.extract(element.dofs, [0])),
                *(["−", self._matrix(f, colour=colour)] if any(f) else []),
                "=",
                self._matrix(result.end_forces[e]),
            )
        if any(element.f0 is not None for element in self.system.elements):
            yield Note("Each f holds the element's f₀. Taking it off again leaves the free strain out of the forces.")
        yield prose(wording(self.twin).rule)
        yield result.forces.grid()

    def equilibrium(self) -> Iterator[View]:
        numbering = self.twin.problem.numbering
        places = self.result.places
        shift = [int(moves) for moves in numbering.translations]
        motions: dict[str, list[Expr]] = {f"forces in {numbering.dofs[0].name[-1]}": shift}
        if isinstance(self.twin, Beam) and places is not None:
            arms = iter(places.order[places.nearest(x)] - places.order[0] for x in self.twin.nodes)
            motions[f"moments about node {self.first}"] = [next(arms) if moves else 1 for moves in shift]
        rows = []
        for name, motion in motions.items():
            loads = self.result.F.dot(motion)
            reactions = self.result.R.dot(motion)
            rows.append([name, *(self._text(tidy(part, self.loads)) for part in (loads, reactions, loads + reactions))])
        yield narration.BALANCE
        yield Grid(["", "loads", "reactions", "sum"], rows)

    def _data(self, element: Element) -> str:
        """Return an element's length and stiffness."""
        if not element.pieces:
            return f"k = {text(element.k[0, 0])}"
        name = "EI" if isinstance(self.twin, Beam) else "EA"
        data = [f"h = {text(sympy.expand(element.length))}"]
        for section in element.sections:
            given = text(section.rigidity)
            if len(element.sections) > 1:
                data.append(f"{name} = {given} from x = {text(section.start)} to {text(section.end)}")
            elif given != name:
                data.append(f"{name} = {given}")
        if element.f0 is not None:
            strain = "κ₀" if isinstance(self.twin, Beam) else "ε₀"
            if len({piece.free_strain for piece in element.pieces}) == 1:
                data.append(f"{strain} = {text(element.pieces[0].free_strain)}")
            else:
                for piece in element.pieces:
                    data.append(
                        f"{strain} = {text(piece.free_strain)} from x = {text(piece.start)} to {text(piece.end)}"
                    )
        return ", ".join(data)

    def _text(self, formula: Expr | str) -> str:
        return formula if isinstance(formula, str) else text(formula, self.loads)

    def _sum(self, shares: list[tuple[Expr, str]]) -> Cell:
        """Return terms with their signs between them, leaving out zeros."""
        terms: list[Term] = []
        for value, colour in shares:
            part = self._text(value)
            if part == "0":
                continue
            if terms:
                part = f"− {part[1:]}" if part[0] == "−" else f"+ {part}"
            terms.append(Term(part, colour))
        return terms or [Term("0", GREY)]

    def _matrix(
        self,
        entries: sympy.Matrix,
        rows: Sequence[str] = (),
        columns: Sequence[str] = (),
        colour: str = INK,
        factor: Expr = 1,
        struck: frozenset[tuple[int, int]] = frozenset(),
    ) -> list[Term | Matrix]:
        if factor != 1:
            entries = entries.applyfunc(lambda entry: factored(entry / factor))
        cells = [[self._sum([(entry, colour)]) for entry in row] for row in entries.tolist()]
        return [*before(factor, colour), Matrix(cells, rows, columns, struck)]


def _factor(*matrices: sympy.Matrix) -> Expr:
    """Return the factor to write before stiffness matrices, such as EI/l³. It leaves whole numbers inside."""
    entries = [entry for matrix in matrices for entry in matrix if entry != 0]
    factor = shared(entries)
    if len(matrices) > 1 and factor == 1:
        return factor
    number = sympy.gcd_list([(entry / factor).as_coeff_Mul()[0] for entry in entries])
    return factor * number / (2 if matrices[0].rows == 4 else 1)  # a beam is known by its 12, 6, 4 and 2


def before(factor: Expr, colour: str = INK) -> list[Term]:
    if factor == 1:
        return []
    return [Term(f"({text(factor)}) ·" if factor.is_Add else f"{text(factor)} ·", colour)]


def column(names: list[str]) -> Matrix:
    return Matrix([[[Term(name)]] for name in names])
