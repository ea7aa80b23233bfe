"""A load written with Macaulay brackets, DiracDelta or steps, as the plain loads that it stands for.

With ⟨x − a⟩ⁿ for SingularityFunction(x, a, n):

    q = P·⟨x − a⟩⁻¹ = P·DiracDelta(x − a)       is a force P at a, in the direction of q.
    qy = C·⟨x − a⟩⁻² = C·DiracDelta(x − a, 1)   is a CLOCKWISE couple C at a, Couple(−C): M jumps up by C.

The sign follows from M″ = qy, and from the work ∫ v·C·δ′(x − a) dx = −C·v′(a).
Both act in full at an end of the model, or of the stretch that `over=` or `element=` names.
If x was declared positive, sympy makes DiracDelta(x) zero as it is typed, so leave x plain.
"""

from collections.abc import Callable, Sequence

import sympy
from sympy import Expr

from ..common import checks
from ..common.words import shown
from ..core import ModelError
from ..inputs.dofs import UX
from ..inputs.loads import Couple, Distributed, Force, Load
from .algebra import X, along, exact
from .jumps import JUMPS, zeros
from .places import INTENSITIES, Places, formulas_of
from .writing import text


def plain_loads(loads: Sequence[Load], places: Places) -> list[Load]:
    """Return the same loading as forces, couples, and distributed loads that neither jump nor kink."""
    plain: list[Load] = []
    for load in loads:
        if isinstance(load, Distributed) and any(q.has(*JUMPS) for q in formulas_of(load, INTENSITIES)):
            for name in INTENSITIES:
                plain += _parts(load, name, places)
        else:
            plain.append(load)
    return plain


def refuse_impulses(function: Callable[..., object], name: str, count: int) -> None:
    """Refuse a function of `count` numbers that holds a DiracDelta, since sampling it would find no load."""
    try:
        formula = function(*sympy.symbols(f"x:{count}", real=True))
    except Exception:  # it is no formula
        return
    if not isinstance(formula, Expr):
        return
    brackets = formula.atoms(sympy.SingularityFunction)
    if formula.has(sympy.DiracDelta) or any(bracket.args[2].is_negative for bracket in brackets):
        raise ModelError(
            f"The function given for {name} holds a DiracDelta or a bracket of negative order, which has no values to "
            "sample. Give a Force or a Couple. A Bar or Beam also takes the formula itself, in a sympy symbol x."
        )


def _parts(load: Distributed, name: str, places: Places) -> list[Load]:
    """Return the plain loads for one direction of a distributed load."""
    first, last = _span(load, places)
    if first == last:
        return []
    order = places.order
    q = intensity(getattr(load, name), name, order[first], order[last])
    for delta in q.atoms(sympy.DiracDelta):
        _check_on_model(delta, load, places)
    parts: list[Load] = []
    for i in range(first, last):
        plain = places.branch(q, i)
        if plain != 0:
            parts.append(Distributed().replace(**{name: plain}, over=(order[i], order[i + 1])))
    for i in range(first, last + 1):
        sides = [_point_load(q, order[i], stretch, places) for stretch in (i - 1, i) if first <= stretch < last]
        where = f"{name} at x = {text(order[i])}"
        if any(sympy.expand(left - right) != 0 for left, right in zip(sides[0], sides[-1], strict=True)):
            raise ModelError(f"{where} multiplies a DiracDelta by a jump, which has no value there. Give a Force.")
        force, couple = (exact(size, where) for size in sides[0])
        if couple != 0 and name == UX.intensity:
            raise ModelError(f"{where} is a doublet, which stands for a couple. Only qy on a beam can hold one.")
        if force != 0:
            parts.append(Force(fx=force, at=order[i]) if name == UX.intensity else Force(fy=force, at=order[i]))
        if couple != 0:
            parts.append(Couple(couple, at=order[i]))
    return parts


def intensity(given: object, name: str, start: Expr, end: Expr) -> Expr:
    """Return a distributed load as one formula, also if it is given by its values at the start and the end."""
    if not checks.is_list(given):
        return along(given, name)
    values = checks.items(given, name, (object,))
    if len(values) != 2:
        raise ModelError(f"{name} is {shown(given)}. Give one formula, or [start, end].")
    at_start, at_end = (along(value, name) for value in values)
    return at_start + (at_end - at_start) * (X - start) / (end - start)


def _span(load: Distributed, places: Places) -> tuple[int, int]:
    """Return where a load starts and ends, in the order of the places."""
    if load.over is None and load.element is None:
        return 0, len(places.order) - 1
    if load.over is None:
        element = checks.index(load.element, len(places.nodes) - 1, "element", load, places.first)
        return places.index(places.nodes[element]), places.index(places.nodes[element + 1])
    if load.element is not None or not checks.is_list(load.over) or len(load.over) != 2:
        raise ModelError(f"{load} must name one stretch. Give either over=(from, to) or element=.")
    return places.index(exact(load.over[0], "over")), places.index(exact(load.over[1], "over"))


def _check_on_model(delta: sympy.DiracDelta, load: Distributed, places: Places) -> None:
    start, end = places.order[0], places.order[-1]
    roots = zeros(delta.args[0], start, end)
    if roots and not any(places.compare(root, x) == 0 for root in roots for x in places.order):
        raise ModelError(f"{load}: x = {text(roots[-1])} is off the model. Choose from {text(start)} to {text(end)}.")


def _point_load(q: Expr, at: Expr, stretch: int, places: Places) -> tuple[Expr, Expr]:
    """Return the force and the couple that q holds at a place, as seen from the stretch on one side of it."""
    marks = {delta: sympy.Dummy() for delta in q.atoms(sympy.DiracDelta) if delta.has(X)}
    marked = places.branch(q.xreplace(marks), stretch)
    force = couple = sympy.S.Zero
    for delta, mark in marks.items():
        argument = places.branch(delta.args[0], stretch)
        if all(places.compare(root, at) != 0 for root in zeros(argument, places.order[0], places.order[-1])):
            continue
        weight = marked.diff(mark)
        slope = sympy.expand(argument.diff(X).subs(X, at))
        if weight.has(*marks.values()) or slope == 0 or slope.is_finite is False:
            raise ModelError(f"The DiracDelta at x = {text(at)} has no finite size. Write it as P * DiracDelta(x - a).")
        derivative = int(delta.args[1]) if len(delta.args) > 1 else 0
        # A force is the work done on a unit shift, and a couple that on a unit turn. Curving must take none.
        motions = [(X - at) ** power for power in range(derivative + 2)]
        works = [places.sign(slope) * _work(weight * motion, argument, derivative, at) for motion in motions]
        if any(work != 0 for work in works[2:]):
            raise ModelError(
                f"The load at x = {text(at)} has an order below −2, so it is neither a force nor a couple. "
                "Use DiracDelta(x - a) for a force, and DiracDelta(x - a, 1) for a couple."
            )
        force += works[0]
        couple += works[1]
    return force, couple


def _work(weight: Expr, argument: Expr, derivative: int, at: Expr) -> Expr:
    """Return ∫ weight·δ⁽ⁿ⁾(argument) dx around a place where the argument rises through zero, by parts."""
    slope = argument.diff(X)
    integrand = weight / slope
    for _ in range(derivative):
        integrand = -integrand.diff(X) / slope
    return sympy.expand(integrand.subs(X, at))
