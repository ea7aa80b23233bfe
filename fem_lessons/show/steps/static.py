"""The worked solution of a static analysis, read from the very arrays that the solver used."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from ...models.custom import CustomBeam
from ...models.ode import Ode
from ..round_off import RoundOff, load_vector
from ..tables import tabulate
from ..vocabulary.look import element_colour
from ..vocabulary.numbers import cleaned, decimal, power, written
from ..vocabulary.views import Grid, Note, Steps, Term, View
from ..vocabulary.working import decimals, equation, matrix, prose
from . import narration
from .frames import FrameWording
from .matrices import (
    MOST_WRITTEN,
    assembly,
    dof_names,
    elements_of,
    equations,
    free_names,
    load_assembly,
    reaction_names,
    sparsity,
)
from .meshes import MeshWording
from .wording import BarWording, BeamWording, CustomWording, OdeWording, TimoshenkoWording, Wording, by_kind

WORDINGS: dict[str, type[Wording]] = {
    "Springs": Wording,
    "Bar": BarWording,
    "Ode": OdeWording,
    "Beam": BeamWording,
    "Continuum": MeshWording,
    "CustomBeam": CustomWording,
    "Skeleton": FrameWording,
    "TimoshenkoBeam": TimoshenkoWording,
}


def wording(model: Any) -> Wording:
    return by_kind(model, WORDINGS)(model)


def steps(result: Any, *parts: str) -> Steps:
    titles = _ODE_TITLES if isinstance(result.model, Ode) else narration.TITLES
    return Steps(list(narration.headed(parts, lambda name: _WRITERS[name](result), titles)))


def _elements(result: Any) -> Iterator[View]:
    model, elements = result.model, result.model.elements
    names = dof_names(model)
    yield from wording(model).formulas()
    for e, dofs, k, f in _some(model):
        own, colour = [names[dof] for dof in dofs], element_colour(e)
        yield Note(f"Element {e}: {wording(model).data(e)}", colour=colour)
        yield from wording(model).derivation(e)
        load = [Term(f"f{_of(e)} =", colour), matrix(f, own, colour=colour)] if f.any() else []
        if len(dofs) > MOST_WRITTEN:
            yield Note(f"Its matrix is {len(dofs)} × {len(dofs)}: ask the model for element_stiffness({e}).")
            continue
        yield equation(Term(f"k{_of(e)} =", colour), matrix(k, own, own, colour=colour, factored=True), *load)
    if len(elements) > wording(model).most_elements:
        yield Note(f"The other {len(elements) - 2} elements follow in the same way.")


def _assembly(result: Any) -> Iterator[View]:
    model = result.model
    springs = " A mixed condition adds to the diagonal." if isinstance(model, Ode) else narration.SPRING_SUPPORT
    springs *= bool(result._system.constraints.springs.any())
    if model._size > MOST_WRITTEN:
        yield Note(
            f"Each entry is added where its location array says.{springs} K is too large to write out, so here is its pattern."
        )
        yield sparsity(model)
        return
    yield Note(narration.ASSEMBLY + springs)
    yield assembly(model)
    inside = any(block.f.any() for block in result._system.blocks)
    yield narration.adding_loads(inside)
    yield load_assembly(model)
    if isinstance(model, Ode) and any(beta for *_, beta, _ in model._ends):
        yield Note(
            "The loads on the nodes are here the boundary terms of slope conditions: −a·y′ at the left end and +a·y′ at the right."
        )


def _supports(result: Any) -> Iterator[View]:
    model, constraints = result.model, result._system.constraints
    names = dof_names(model)
    held = [f"{names[dof]} = {written(constraints.known[dof])}" for dof in np.flatnonzero(constraints.unknown < 0)]
    for dof in np.flatnonzero((np.diff(constraints.unknown) == 0) & (constraints.unknown[1:] >= 0)):
        c, s = map(decimal, constraints.weight[dof : dof + 2])
        yield Note(
            f"An inclined roller leaves one unknown, the distance s along its slope: {names[dof]} = {c}·s and "
            f"{names[dof + 1]} = {s}·s. Its two columns are added with these factors, and so are its two rows."
        )
    if not held:
        yield from [narration.NOTHING_HELD] * (constraints.count == model._size)
        return
    yield narration.striking_out(held, *("essential conditions", "boundary term") * isinstance(model, Ode))
    if model._size <= MOST_WRITTEN:
        yield equations(model)


def _solution(result: Any) -> Iterator[View]:
    system = result._system
    constraints = system.constraints
    if constraints.count == 0:
        yield narration.ALL_HELD
    elif constraints.count > MOST_WRITTEN:
        yield Note(f"Solving the {constraints.count} equations that are left gives these values.")
        yield tabulate(RoundOff(result).table(result.displacements))
    else:
        unknowns, F = free_names(result.model), constraints.reduce(load_vector(system))
        carried: list[Any] = []
        right_side = F
        if constraints.known.any():
            yield narration.CARRIED_OVER
            right_side = system.right_side
            carried = [matrix(F), "−", matrix(F - right_side), "="]
        K = system.K.reduced(constraints).dense()
        yield equation(matrix(K), matrix(unknowns), "=", *carried, matrix(right_side))
        yield narration.solving(len(unknowns))
        yield equation(matrix(unknowns), "=", decimals(constraints.reduce(RoundOff(result).u)))


def _reactions(result: Any) -> Iterator[View]:
    model, system = result.model, result._system
    constraints, names = system.constraints, dof_names(model)
    held = np.flatnonzero(constraints.weight != 1)
    R = RoundOff(result).R
    symbols = reaction_names(model)
    if model._size > MOST_WRITTEN:
        yield Note("The rows that were set aside give R = K·u − F.")
        yield tabulate(RoundOff(result).table(result.reactions))
        return
    if len(held):
        yield narration.REACTIONS
        K = system.matrix([block.k for block in system.blocks], 0 * constraints.springs).dense()
        left = matrix([symbols[dof] for dof in held])
        yield equation(
            left,
            "=",
            matrix(K[held]),
            decimals(RoundOff(result).u),
            "−",
            matrix(cleaned(load_vector(system))[held]),
            "=",
            decimals(R[held]),
        )
    for dof in np.flatnonzero((constraints.springs != 0) & (constraints.weight == 1)):
        product = f"−{written(constraints.springs[dof])} · ({decimal(RoundOff(result).u[dof])})"
        yield Note(
            f"The spring support on {names[dof]} pushes back: {symbols[dof]} = −k·{names[dof]} = {product} = {decimal(R[dof])}."
        )


def _forces(result: Any) -> Iterator[View]:
    if isinstance(words := wording(result.model), MeshWording | FrameWording):
        yield from words.inside(result)
        return
    system = result._system
    round_off = RoundOff(result)
    u = round_off.u
    ends = {
        e: row
        for block, rows in zip(system.blocks, result._end_forces, strict=True)
        for e, row in zip(block.elements, rows, strict=True)
    }
    yield narration.END_FORCES
    for e, dofs, k, f in _some(result.model):
        colour = element_colour(e)
        load = ["−", matrix(f, colour=colour)] if f.any() else []
        yield equation(
            Term(f"Element {e}:", colour),
            matrix(k, colour=colour, factored=True),
            decimals(u[dofs]),
            *load,
            "=",
            decimals(round_off.forces(ends[e], dofs)),
        )
    yield prose(wording(result.model).rule)
    yield tabulate(round_off.table(result.forces))


def _equilibrium(result: Any) -> Iterator[View]:
    system, rows = result._system, []
    R = RoundOff(result).R
    # An element of one's own may rest on the ground, and then its forces k·d do not cancel among themselves.
    ground = system.constraints.springs * result.u - system.K @ result.u
    for name, motion in wording(result.model).rigid_motions().items():
        size = (abs(system.F) + abs(R)) @ abs(motion)
        terms = cleaned(
            [system.F @ motion, R @ motion, *[ground @ motion] * isinstance(result.model, CustomBeam)], size
        )
        rows.append([name, *map(decimal, terms), decimal(cleaned(terms.sum(), 100 * size).item())])
    yield narration.BALANCE
    yield Grid(["", "loads", "reactions", *["ground, through the elements"] * (len(rows[0]) - 4), "sum"], rows)


def _some(model: Any) -> list[Any]:
    elements = elements_of(model._system)
    return elements if len(elements) <= wording(model).most_elements else elements[:2]


def _of(element: int) -> str:
    return f"⁽{power(element)}⁾"


_WRITERS: dict[str, Callable[[Any], Iterator[View]]] = {
    "numbering": lambda result: narration.numbering(result.model),
    "elements": _elements,
    "assembly": _assembly,
    "supports": _supports,
    "solution": _solution,
    "reactions": _reactions,
    "forces": _forces,
    "equilibrium": _equilibrium,
}
_ODE_TITLES = {name: narration.TITLES[name] for name in ("numbering", "elements", "assembly")} | {
    "supports": "Essential conditions",
    "solution": "Solution",
}
