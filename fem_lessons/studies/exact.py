"""The true solution of a bar, a beam or an equation, and the size of a result's error against it."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ..common import inputs
from ..core import Array, Block, Curve, Line, ModelError, System, shapes
from ..elements import member, spring
from ..models.members import Bending, Member, Stretching
from ..models.ode import Ode
from ..models.ordered import Ordered
from ..models.timoshenko import TimoshenkoBeam


def exact_curves(model: Any) -> dict[str, Curve]:
    """Solve once more, with element matrices that make no approximation, and follow equilibrium inside the elements."""
    if isinstance(model, Ode):
        return model._reference._found_by("fe")
    model = model.replace(order=1) if np.any(np.not_equal(getattr(model, "order", 1), 1)) else model
    k, f = _bending(model._member) if isinstance(model._member, Bending) else _stretching(model._member)
    block = Block(model._block.elements, model._dofs, k, f)
    u = model._displacements(System([block], model._point_loads, model._constraints))
    return model._curves_of(model._member.recovered(u[block.dofs], block.end_forces(u)))


def reference_solution(ode: Ode) -> Any:
    """Solve with order 9, and halve the elements whose highest bubbles still matter."""
    listed = any(inputs.is_list(getattr(ode, name)) for name in ode._properties)
    model = ode.replace(order=1) if listed else ode.replace(nodes=ode.nodes[[0, -1]], order=1)
    model = model.refined(max(1, 8 // (len(model.nodes) - 1))).replace(order=9, basis="hierarchic")
    for _ in range(22):
        result = Ordered.solve(model)
        h, d = np.diff(model.nodes), result._local[0]
        rough = abs(d[:, -2:]).max(axis=1) * h**2 > 1e-10 * abs(model._member.interpolated(d)["y"]).max()
        if not rough.any() or len(h) > 2000:
            break
        model = model.replace(**model._moved_to(np.union1d(model.nodes, (model.nodes[:-1] + h / 2)[rough])))
    return result


def error_norm(result: Any, norm: str, exact: Callable[[Any], Any] | None) -> float:
    model, found = result.model, result.curve(result._interpolated[0], "fe")
    if inputs.option(norm, "norm", ["L2", "energy"]) == "energy" and isinstance(model, TimoshenkoBeam):
        if exact is not None:
            raise ModelError("The energy of a beam that shears does not follow from v alone. Leave exact= out.")
        return float(np.sqrt(energy_gaps(result, "exact").sum()))
    if exact is None:
        true: Any = result.curve(result._interpolated[0], "exact")
        line = Line(np.union1d(found.breaks, true.breaks), 20)
    else:
        true = partial(inputs.evaluate, exact, "exact=")
        line = Line(found.breaks, 20, functions=[true])
    error = true(line.x) - found(line.x)
    if norm == "energy":
        for _ in model._directions:  # a beam's energy holds the second derivative
            error = line.derivative(error) * (line.dx.sum(axis=1, keepdims=True) > 1e3 * line.gap)
        rigidity = model._member.EI if isinstance(model._member, Bending) else model._member.EA
        error = error * np.sqrt(abs(model._line.curve(rigidity)(line.x)))
    return float(np.sqrt(line.integral(error**2).sum()))


def energy_gaps(result: Any, method: str) -> Array:
    """Return each element's ∫ ΔN²/EA dx or ∫ (ΔM²/EI + ΔV²/κGA) dx, between its own forces and those of a method."""
    elements = result.model._member
    bends = isinstance(elements, Bending)
    compliances = {"M": 1 / elements.EI, "V": elements.compliance} if bends else {"N": 1 / elements.EA}
    squares = [
        compliance * (result.curve(name, method).values - result.curve(name, "fe").values) ** 2
        for name, compliance in compliances.items()
    ]
    return elements.line.integral(sum(squares))


def _stretching(bar: Stretching) -> tuple[Array, Array]:
    """Return kᵉ and fᵉ from the elongation ∫ N/EA dx."""
    k = 1 / bar.line.integral(1 / bar.EA)
    first = -k * bar.line.integral(_with_a_free_start(bar)["strain"])  # N at the start, with both ends held
    return spring.stiffness(k), np.stack([first, _resultant(bar) - first], axis=1)


def _bending(beam: Bending) -> tuple[Array, Array]:
    """Return kᵉ and fᵉ from the end rotations that the curvature M/EI causes."""
    line, zero, free = beam.line, np.zeros(len(beam.line.lengths)), _with_a_free_start(beam)
    b = shapes.lagrange(1, line.s, line.h)  # how the two end moments spread along the element
    flexibility = line.total(member.stiffness(b, 1 / beam.EI, line.dx))
    rotations = line.total(member.load(b, free["M"] / beam.EI, line.dx))
    db = shapes.lagrange(1, line.s, line.h, 1)  # and how their shear force does
    flexibility += line.total(member.stiffness(db, beam.compliance, line.dx))
    rotations += line.total(member.load(db, free["V"] * beam.compliance, line.dx))
    # A·d are the end rotations against the chord.
    A = np.array([[-1, 0, 1, 0], [1, 0, -1, 0]]) / line.lengths[:, None, None] + [[0, -1, 0, 0], [0, 0, 0, 1]]
    spread = A.mT @ np.linalg.inv(flexibility)
    clamp = [zero, zero, -_resultant(beam), line.integral(free["V"]) - line.total(beam.loading.couples)]
    return spread @ A, (spread @ rotations[..., None])[..., 0] - np.stack(clamp, axis=1)


def _with_a_free_start(elements: Stretching | Bending) -> dict[str, Array]:
    """Return the forces inside each element, as if it were a cantilever held at its end."""
    nothing = np.zeros((len(elements.line.lengths), 2))
    return elements.recovered(nothing, nothing)


def _resultant(elements: Member) -> Array:
    return elements.line.integral(elements.loading.q) + elements.line.total(elements.loading.forces)
