"""The bars of a truss in symbols: their lengths, directions and matrices, and the equations that they make."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import sympy
from sympy import Expr

from ..common import checks
from ..core import ModelError
from ..inputs.loads import Distributed, Force, Load
from ..inputs.supports import Support
from ..inputs.thermal import LackOfFit, TemperatureChange
from ..models.truss import Truss
from .algebra import X, along, exact
from .elements import Element
from .equations import Equations, eliminated
from .signs import Signs, without_squares
from .surds import Surds

_ANGULAR = (sympy.sin, sympy.cos, sympy.tan, sympy.cot, sympy.sec, sympy.csc)


@dataclass(frozen=True, kw_only=True)
class TrussBar(Element):
    """`n` holds the direction cosines, and `excess` is how much longer the bar would be if it were free."""

    h: Expr
    n: sympy.Matrix
    EA: Expr
    excess: Expr

    @property
    def b(self) -> sympy.Matrix:
        """The column for which bᵀ·d is the stretch."""
        return sympy.Matrix([*-self.n, *self.n])


def signs_of(model: Truss) -> Signs:
    """Return sample values for the geometry: acute angles, and lengths that rise with their names up to a span L."""
    given = [x for node in checks.items(model.nodes, "nodes", (object,)) if checks.is_list(node) for x in node]
    given += [_radians(support.angle) for support in model.supports if support.angle is not None]
    formulas = [x for x in given if isinstance(x, Expr)]
    symbols = sorted(set().union(*(x.free_symbols for x in formulas)), key=sympy.default_sort_key)
    angles = [part.args[0] for x in formulas for part in x.atoms(*_ANGULAR)]
    angles += [_radians(support.angle) for support in model.supports if support.angle is not None]
    random = np.random.default_rng(0)  # so that no relation between the symbols holds by chance
    values = {}
    for i, symbol in enumerate(symbols):
        size = 1.31**i * random.uniform(1, 1.1)
        if symbol.name in ("l", "L"):
            size = 3.3 * size * 1.31 ** len(symbols)
        for angle in angles:
            if angle.has(symbol):
                in_degrees = angle.diff(symbol).has(sympy.pi)
                size = (0.45 + 0.05 * (i + random.uniform(0, 0.5))) * (57 if in_degrees else 1)
        values[symbol] = -size if symbol.is_negative else size
    return Signs(values)


def bars_of(model: Truss, loads: Sequence[Load], twin: Truss, signs: Signs) -> list[TrussBar]:
    """Return the elements, with k = EA/h·b·bᵀ and f = EA/h·excess·b."""
    _check_loads(loads, twin)
    nodes = [sympy.Matrix([_in_sines(exact(x, "A coordinate")) for x in node]) for node in model.nodes]
    problem = twin.problem
    bars = []
    for e, (start, end) in enumerate(problem.geometry.elements):
        chord = nodes[end] - nodes[start]
        h = signs.root(without_squares(sympy.expand(chord.dot(chord)), sympy.sin, sympy.cos))
        n = (chord / h).applyfunc(signs.tidy)
        b = sympy.Matrix([*-n, *n])
        EA = of_bar(model, "EA", e) if model.EA is not None else of_bar(model, "E", e) * of_bar(model, "A", e)
        excess = _excess(model, loads, twin, e, h)
        f = EA / h * excess * b
        dofs = problem.numbering.locations[e].tolist()
        f0 = None if excess == 0 else f
        bars.append(TrussBar(dofs, EA / h * b * b.T, f, f0=f0, h=h, n=n, EA=EA, excess=excess))
    return bars


def of_bar(owner: Truss | Load, name: str, e: int) -> Expr:
    """Return a property or a temperature of one bar."""
    value = getattr(owner, name)
    formula = along(value[e] if checks.is_list(value) else value, name)
    if formula.has(X):
        raise ModelError(f"{name} varies with x. For a truss in symbols give one value, or one per element.")
    return formula


def _check_loads(loads: Sequence[Load], twin: Truss) -> None:
    for load, numeric in zip(loads, twin.loads, strict=True):
        between_nodes = isinstance(numeric, Force) and not len(twin.problem.geometry.find(numeric))
        if between_nodes or isinstance(load, Distributed):
            cure = "Share it between the bar's two nodes, or give numbers."
            raise ModelError(f"{load} acts between the nodes, but a truss in symbols takes forces at nodes. {cure}")


def _excess(model: Truss, loads: Sequence[Load], twin: Truss, e: int, h: Expr) -> Expr:
    total = sympy.S.Zero
    for load in loads:
        if not isinstance(load, TemperatureChange | LackOfFit):
            continue
        if load.element is not None and twin.problem.geometry.element(load.element) != e:
            continue
        if isinstance(load, LackOfFit):
            total += exact(load.excess, "excess")
            continue
        length = h
        if checks.is_list(load.over):
            length = exact(load.over[1], "over") - exact(load.over[0], "over")
        rise = of_bar(load, "dT", e)
        if rise != 0:
            total += of_bar(model, "alpha", e) * rise * length
    return total


def _radians(degrees: object) -> Expr:
    angle = exact(degrees, "angle")
    return sympy.pi * (angle % 180 if angle.is_Rational else angle) / 180


def _in_sines(formula: Expr) -> Expr:
    """Return a formula in the sines and cosines of plain angles."""
    formula = formula.replace(sympy.tan, lambda angle: sympy.sin(angle) / sympy.cos(angle))
    formula = formula.replace(sympy.cot, lambda angle: sympy.cos(angle) / sympy.sin(angle))
    formula = formula.replace(sympy.sec, lambda angle: 1 / sympy.cos(angle))
    formula = formula.replace(sympy.csc, lambda angle: 1 / sympy.sin(angle))
    return sympy.expand_trig(formula)


class TrussEquations(Equations):
    """The equations of a truss, in which a roller on a slope has one unknown for its u and v."""

    def __init__(self, supports: Sequence[Support], loads: Sequence[Load], twin: Truss, bars: list[TrussBar]) -> None:
        super().__init__(supports, loads, twin, list(bars))
        self.bars = bars
        self.sliding: list[int] = []
        problem = twin.problem
        for support, numeric in zip(supports, twin.supports, strict=True):
            if support.angle is None:
                continue
            angle = _radians(support.angle)
            [node] = problem.geometry.find(numeric).tolist()
            rows = [2 * node, 2 * node + 1]
            if all(row in self.free for row in rows):
                self.sliding += rows
                unknown = int(problem.constraints.unknown[rows[0]])
                self.Z[rows[0], unknown] = _in_sines(sympy.cos(angle))
                self.Z[rows[1], unknown] = _in_sines(sympy.sin(angle))

    def solve_with_forces(self) -> tuple[sympy.Matrix, list[Expr], sympy.Matrix]:
        """Return u, the bar forces and the reactions. All are worked out together, so that their fractions cancel."""
        Z = self.Z
        system = (Z.T * self.K * Z).row_join(Z.T * (self.F - self.K * self.known))
        pulls = [bar.EA / bar.h * bar.b for bar in self.bars]
        prestress = [-bar.EA / bar.h * bar.excess for bar in self.bars]
        others = [entry for matrix in (*pulls, *(bar.b for bar in self.bars)) for entry in matrix]
        ratios = Surds([*system, *Z, *self.known, *self.P, *prestress, *others])
        solved = eliminated(ratios, [[ratios.of(entry) for entry in row] for row in system.tolist()])
        assert solved is not None  # the twin is no mechanism
        q = [row[0] for row in solved]
        u = [ratios.combined(self.known[i], Z.row(i), q) for i in range(Z.rows)]
        N = []
        for bar, pull, start in zip(self.bars, pulls, prestress, strict=True):
            N.append(ratios.combined(start, pull, [u[dof] for dof in bar.dofs]))
        R = sympy.zeros(Z.rows, 1)
        for i in range(Z.rows):
            if i in self.held or i in self.sliding or self.springs[i] != 0:
                shares = [bar.b[bar.dofs.index(i)] if i in bar.dofs else sympy.S.Zero for bar in self.bars]
                R[i] = ratios.formula(ratios.combined(-self.P[i], shares, N))
        return sympy.Matrix([ratios.formula(each) for each in u]), [ratios.formula(each) for each in N], R
