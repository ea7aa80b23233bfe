"""The worked solution of a truss in symbols."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import sympy
from sympy import Expr

from ..show.steps import narration
from ..show.steps.matrices import reaction_names
from ..show.steps.naming import free_names
from ..show.vocabulary.look import element_colour
from ..show.vocabulary.numbers import power
from ..show.vocabulary.views import Grid, Note, Term, View
from ..show.vocabulary.working import equation, prose
from .steps import Working, before, column
from .writing import shared, text

if TYPE_CHECKING:
    from .trusses import TrussFormulas


class TrussWorking(Working):
    result: "TrussFormulas"

    def __init__(self, result: "TrussFormulas") -> None:
        super().__init__(result)
        self.bars = result.equations.bars
        self.sliding = result.equations.sliding
        if not any(self.system.springs):
            self.factor = shared(bar.EA / bar.h for bar in self.bars)

    def elements(self) -> Iterator[View]:
        in_space = len(self.bars[0].n) == 3
        if in_space:
            yield prose("A bar's direction cosines are n = [Δx, Δy, Δz]/h, from its first node to its second.")
        else:
            yield prose("From a bar's first node to its second, c = Δx/h and s = Δy/h are the cosine and the sine.")
        row = "[−n, n]" if in_space else "[−c, −s, c, s]"
        yield prose(f"It feels only its stretch, b·d with b = {row}. So in global axes k = EA/h·bᵀ·b.")
        if any(bar.excess != 0 for bar in self.bars):
            yield prose("A free bar would be longer by e₀: α·ΔT·h, and any lack of fit. That gives f = EA/h·e₀·bᵀ.")
        for e, bar in enumerate(self.bars):
            own = [self.names[dof] for dof in bar.dofs]
            colour = element_colour(e)
            data = [f"h = {text(bar.h)}"]
            if in_space:
                data.append(f"n = [{', '.join(map(text, bar.n))}]")
            else:
                data += [f"c = {text(bar.n[0])}", f"s = {text(bar.n[1])}"]
            if text(bar.EA) != "EA":
                data.append(f"EA = {text(bar.EA)}")
            if bar.excess != 0:
                data.append(f"e₀ = {text(bar.excess)}")
            yield Note(f"Element {e + self.first}: {', '.join(data)}", colour=colour)
            name = Term(f"k⁽{power(e + self.first)}⁾ =", colour)
            yield equation(name, *before(bar.EA / bar.h, colour), self._matrix(bar.b * bar.b.T, own, own, colour))
            if bar.excess != 0:
                f = self._matrix(self.result.tidied(bar.f), own, colour=colour)
                yield equation(Term(f"f⁽{power(e + self.first)}⁾ =", colour), f)

    def supports(self) -> Iterator[View]:
        if self.system.held or not self.sliding:
            yield from super().supports()
        if self.sliding:
            yield Note("A roller on a slope has one unknown, its travel s. So u = Z·q, plus any prescribed values:")
            yield equation("Z =", self._matrix(self.system.Z, self.names, free_names(self.twin)))

    def solution(self) -> Iterator[View]:
        if not self.sliding:
            yield from super().solution()
            return
        system = self.system
        Z = system.Z
        tidied = self.result.tidied
        unknowns = column(free_names(self.twin))
        yield Note("The unknowns follow from Zᵀ·K·Z·q = Zᵀ·F, with any prescribed values carried to the right.")
        K = self._matrix(tidied(Z.T * system.K * Z), factor=self.factor)
        yield equation(K, unknowns, "=", self._matrix(tidied(Z.T * (system.F - system.K * system.known))))
        yield narration.solving(Z.cols)
        yield equation(unknowns, "=", self._matrix(tidied(Z.T * self.result.u)))

    def reactions(self) -> Iterator[View]:
        yield from super().reactions()
        if self.sliding:
            symbols = reaction_names(self.twin)
            yield Note("A roller on a slope pushes at right angles to it. Its two rows of K·u − F give:")
            R = self._matrix(self.result.R.extract(self.sliding, [0]))
            yield equation(column([symbols[dof] for dof in self.sliding]), "=", R)

    def forces(self) -> Iterator[View]:
        result = self.result
        stretch = "(b·d − e₀)" if any(bar.excess != 0 for bar in self.bars) else "b·d"
        yield Note(f"Pick each bar's displacements d out of u. Its force is N = EA/h·{stretch}, tension positive.")
        for e, bar in enumerate(self.bars):
            colour = element_colour(e)
            terms = [*self._matrix(bar.b.T, colour=colour), *self._matrix(result.u.extract(bar.dofs, [0]))]
            if bar.excess != 0:
                terms = [Term("("), *terms, Term(f"− ({text(bar.excess)}) )")]
            name = Term(f"Element {e + self.first}: N =", colour)
            yield equation(name, *before(bar.EA / bar.h, colour), terms, "=", self._text(result.forces.N[e][0]))

    def equilibrium(self) -> Iterator[View]:
        dofs = self.twin.problem.numbering.dofs
        rows = []
        for i, dof in enumerate(dofs):
            loads: Expr = sympy.Add(*self.system.P[i :: len(dofs)])
            reactions: Expr = sympy.Add(*self.result.R[i :: len(dofs)])
            sums = [self._text(self.result.tidy(part)) for part in (loads, reactions, loads + reactions)]
            rows.append([f"forces in {dof.name[-1]}", *sums])
        yield narration.BALANCE
        yield Grid(["", "loads", "reactions", "sum"], rows)
