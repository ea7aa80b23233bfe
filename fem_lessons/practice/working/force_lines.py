"""The lines that follow from the solution: reactions, and the end forces or the flux of each element."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np

from ...core import Array
from ...physics.conduction import LineConduction, MeshConduction
from ...physics.rotated import Rotated
from ...show.steps.matrices import reaction_names
from ...show.steps.wordings.meshes import alone
from .assembly_lines import places
from .element_lines import is_turned, own_labels, turning, wrong_directions
from .form import Form
from .lines import Line, Slip, Slips

NOT_PRESCRIBED = "You took a prescribed value as 0. It belongs among the others."
DOWNHILL = "That has the sign of the slope. The flux runs from high to low: Fourier's law has a minus."


def add_reactions(form: Form) -> None:
    if len(_held(form)) == 0:
        return
    needs = list(filter(form.has, ["K", "F", form.symbols.u]))
    form.add("reactions", form.symbols.R, form.symbols.R, needs, partial(_reactions, form, needs))
    if form.symbols.R != "R":
        form.aliases["R"] = form.symbols.R


def add_forces(form: Form) -> None:
    """Add the end forces, or the fluxes. A body's stresses have no line."""
    family = form.problem.elements
    solution = list(filter(form.has, [form.symbols.u]))
    for element in form.elements:
        e = element.number
        if form.conducts:
            needs = [form.name("location", e), *solution]
            title = f"flux in element {e + form.first}"
            form.add("forces", form.name("flux", e), title, needs, partial(_flux, form, e, needs))
        elif isinstance(family, Rotated) or "forces" not in form.words.own_parts():
            stems = ["k", "f"]
            if isinstance(family, Rotated) and is_turned(family, e):
                stems = ["direction", "k_local", "f_local"]
            needs = [*filter(form.has, [form.name(stem, e) for stem in ["location", *stems]]), *solution]
            title = f"end forces of element {e + form.first}"
            form.add("forces", form.name("forces", e), title, needs, partial(_end_forces, form, e, needs))


def _held(form: Form) -> Array:
    constraints = form.problem.constraints
    return np.flatnonzero(constraints.unknown < 0 if form.conducts else constraints.supported)


def _whole(form: Form, values: Mapping[str, Array]) -> Array:
    """Return the learner's solution, with the prescribed values in their places."""
    constraints = form.problem.constraints
    return constraints.known + constraints.expand(values.get(form.symbols.u, np.zeros(0)))


def _reactions(form: Form, needs: Sequence[str], *lines: Array) -> Line:
    values = dict(zip(needs, lines, strict=True))
    constraints = form.problem.constraints
    held = _held(form)
    u = _whole(form, values)
    K = values["K"]
    F = values.get("F", np.zeros(len(u)))
    nodal = form.problem.loading.nodal
    is_spring = constraints.weight == 1
    if not form.conducts:  # a spring support pushes back with −k·u, which is a part of the reaction
        K = np.where(is_spring[:, None], 0, K) - np.diag(constraints.springs)
        F = np.where(is_spring, 0, F)
        nodal = np.where(is_spring, 0, nodal)
    R = K @ u - F
    formula = form.symbols.fill("{R} = {K}·{u} − {F}")

    def slips() -> Iterator[Slip]:
        forgotten = "What enters at that node is forgotten" if form.conducts else "The load on the support is forgotten"
        yield f"{forgotten}: {formula}, and F has an entry in this row too.", (R + F)[held]
        yield f"F is added. It must be subtracted: {formula}.", (R + 2 * F)[held]
        if nodal[held].any() and not np.allclose(nodal[held], F[held], rtol=0.02, atol=0):
            yield "What acts on the held node itself is forgotten. It is a part of F.", (R + nodal)[held]
            yield "The elements' share of F at the held node is forgotten.", (R + F - nodal)[held]
        yield NOT_PRESCRIBED, (R - K @ constraints.known)[held]
        yield "A spring support pushes **back**: its reaction is −k·u.", np.where(is_spring, -R, R)[held]

    names = reaction_names(form.model)
    what = "what enters where the value is prescribed" if form.conducts else "the reactions"
    return Line(
        f"**{form.symbols.R}**, {what}.",
        answer=R[held],
        unit=form.load_units(held),
        columns=[names[dof] for dof in held],
        terms=(abs(K) @ abs(u) + abs(F))[held],
        within=(len(u), held),
        more_slips=Slips(slips),
    )


def _rows(form: Form, element: int, values: Mapping[str, Array]) -> Array:
    """Return where the learner looks for an element's values. An array that counts from another number still serves."""
    right = form.elements[element].dofs
    rows = places(form, {element: values[form.name("location", element)]})[element]
    return right if np.ptp(rows - right) == 0 and abs(rows - right).max() == 1 else rows


def _end_forces(form: Form, element: int, needs: Sequence[str], *lines: Array) -> Line:
    values = dict(zip(needs, lines, strict=True))
    dofs = form.elements[element].dofs
    rows = _rows(form, element, values)
    u = _whole(form, values)
    direction = values.get(form.name("direction", element))
    own = "" if direction is None else "_local"
    k = values[form.name(f"k{own}", element)]
    f = values.get(form.name(f"f{own}", element), np.zeros(len(k)))
    T = np.eye(len(k)) if direction is None else turning(direction, len(k))
    forces = k @ T @ u[rows] - f

    def slips() -> Iterator[Slip]:
        yield "That is k·d alone. The element's own load counts too: k·d **− f**.", forces + f
        yield "You added f. The end forces are k·d **−** f.", forces + 2 * f
        yield NOT_PRESCRIBED, k @ T @ (u - form.problem.constraints.known)[rows] - f
        for other in form.elements:
            if other.number != element and len(other.dofs) == len(k):
                reply = f"You took the displacements of element {other.number + form.first}. Follow the location array."
                yield reply, k @ T @ u[other.dofs] - f
        if len(k) == 2:
            yield "These are the normal forces N. The end force at the start is **minus** N.", forces * [-1, 1]
        if direction is not None:
            yield "These are in global axes. Turn them into the member's own.", T.T @ forces
            yield "The displacements are not turned. In the member's axes they are d′ = T·d.", k @ u[rows] - f
            for reply, wrong in wrong_directions(direction):
                yield reply, k @ turning(wrong, len(k)) @ u[rows] - f

    formula = "k·d − f" if direction is None else "k′·d′ − f′, in its own axes"
    return Line(
        f"**The end forces of element {element + form.first}**: {formula}.",
        answer=forces,
        unit=form.load_units(dofs),
        columns=form.labels(dofs) if direction is None else own_labels(form, element),
        terms=abs(k) @ abs(T) @ abs(u[rows]) + abs(f),
        sparse=True,
        more_slips=Slips(slips),
    )


def _flux(form: Form, element: int, needs: Sequence[str], *lines: Array) -> Line:
    values = dict(zip(needs, lines, strict=True))
    family = form.problem.elements
    u = _whole(form, values)
    opening = f"**The flux in element {element + form.first}**"
    unit = form.units.unit("flux")[1]
    if isinstance(family, MeshConduction):
        batch = alone(family.volume.region, element)
        centre = batch.cell.nodes.mean(axis=0)[None]
        B = family.B(batch, centre)[0][0, 0]
        law = -np.reshape(family.D(batch, centre), (len(B), len(B))) @ B
        d = u[_rows(form, element, values)]
        slips = {DOWNHILL: -law @ d, "That is the gradient. The flux is −D times it.": B @ d}
        return Line(
            f"{opening}, at its centre.",
            answer=law @ d,
            unit=unit,
            columns=["x", "y", "z"][: len(B)],
            terms=abs(law) @ abs(d),
            more_slips=Slips(lambda: iter(slips.items())),
        )
    assert isinstance(family, LineConduction)
    line = family.line
    L = line.lengths[element]
    k = line.integral(np.broadcast_to(family.k, line.x.shape))[element] / L
    A = line.integral(np.broadcast_to(family.A, line.x.shape))[element] / L
    start, end = u[element : element + 2]
    flux = -k * (end - start) / L
    slips = {
        DOWNHILL: -flux,
        "That is the flow through the whole area. The flux is per area.": flux * A,
        "You have not divided by the element's length.": flux * L,
        "The conductivity is missing: q = −k·T′.": flux / k,
    }
    return Line(
        f"{opening}, from its mean slope. It is positive along x.",
        answer=flux,
        unit=unit,
        terms=k * (abs(start) + abs(end)) / L,
        more_slips=Slips(lambda: iter(slips.items())),
    )
