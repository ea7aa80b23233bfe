"""Problems of lesson 08."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ...core import Array
from ...inputs.loads import Force
from ...inputs.materials import PowerLaw
from ...inputs.supports import Fixed
from ...models.bar import Bar
from ...show.pictures.sketches import sketch
from ..kinds import Number, Prediction, Program, problem

UNIT = np.array([[1, -1], [-1, 1]])


def _cord(L: float, EA: float, P: float) -> Bar:
    return Bar([0, L], EA=EA, supports=[Fixed(0)], loads=[Force(fx=P, at=L)])


@problem("Green strain", L=(2, 1.5, 2.5), u=(0.8, 0.6, 1.1))
def strain(L: float, u: float) -> Number:
    slope = u / L
    return Number(
        f"A cord of length {L} m is stretched evenly until it is {u} m longer. Find its Green strain.",
        answer=slope + slope**2 / 2,
        slips={
            "That is the small strain u′. The Green strain adds u′²/2.": slope,
            "The square needs its factor of one half: ε = u′ + u′²/2.": slope + slope**2,
            "You used the elongation u in place of the slope u′. Divide it by the length first.": u + u**2 / 2,
            "You divided by the new length. The slope u′ is taken along the original one.": (
                u / (L + u) + (u / (L + u)) ** 2 / 2
            ),
        },
        hints=["The stretch is even, so u′ is the elongation over the original length.", "Then ε = u′ + u′²/2."],
        working=[f"u′ = {u}/{L} = {slope:.5g}, so ε = u′ + u′²/2 = {slope:.5g} + {slope**2 / 2:.5g}."],
    )


@problem("One Newton step", EA=(200, 150, 250), P=(160, 140, 180), u=(0.3, 0.2, 0.25))
def step(EA: int, P: int, u: float) -> Number:
    model = _cord(1, EA, P)
    run = model.solve_nonlinear(start=[0, u])
    first = run.iterations[0]
    r = first.residual[0]
    return Number(
        f"A cord of length 1 m with EA = {EA} N is pulled by {P} N. As one total Lagrangian element it resists with "
        f"EA·(u + 3u²/2 + u³/2). Start from u = {u} m and make one Newton–Raphson iteration. What is the new u?",
        picture=sketch(model, units="N m"),
        answer=first.u[1],
        unit="m",
        slips={
            "The residual has the wrong sign, so you stepped away from the solution. It is the load **less** the "
            "internal force.": 2 * u - first.u[1],
            "You divided by the secant, force over u. Newton uses the **tangent**, the derivative of the force.": (
                u + r * u / (P - r)
            ),
            "You divided by EA/L, the tangent at u = 0. Take the tangent at the current u.": u + r / EA,
            "That is the correction Δu. Add it to the starting value.": first.u[1] - u,
            "That is the converged solution. The question asks for u after one iteration.": run.u[1],
        },
        hints=[
            "Find the internal force at the start. The residual r is the load less that force.",
            "The tangent is the derivative of the force: EA·(1 + 3u + 3u²/2).",
            f"The residual is {r:.5g} N. Divide it by the tangent, and add the result to {u}.",
        ],
        working=[run.steps()],
    )


@problem("A tangent matrix", EA=(100, 200, 400), u1=(0.6, 0.8, 1.0), u2=(1.4, 1.2, 1.3))
def tangent(EA: int, u1: float, u2: float) -> Number:
    model = Bar([0, 2, 4], EA=EA, supports=[Fixed(0)], loads=[Force(fx=EA / 2, at=4)])
    slope = np.diff([0, u1, u2]) / 2
    green = slope + slope**2 / 2
    from_wall = np.array([u1, u2]) / 2

    def assembled(factor: Array) -> Array:
        k0, k1 = EA / 2 * factor
        return np.array([[k0 + k1, -k1], [-k1, k1]])

    return Number(
        f"A bar with EA = {EA} N is held at node 0 and has two total Lagrangian elements, each 2 m long. The current "
        f"guess is u₁ = {u1} m and u₂ = {u2} m. Find the 2 × 2 tangent stiffness matrix of nodes 1 and 2.",
        answer=model.solve_nonlinear(start=[0, u1, u2]).iterations[0].tangent,
        unit="N/m",
        slips={
            "The slope of element 1 comes from its own elongation, u₂ − u₁, and not from u₂ alone.": assembled(
                1 + 3 * from_wall + 1.5 * from_wall**2
            ),
            "The factor 1/h is missing. Each element is 2 m long.": 2 * assembled((1 + slope) ** 2 + green),
            "That is the linear K. The tangent changes as the elements stretch.": assembled(np.ones(2)),
            "That is the secant matrix, from N/u′. The tangent needs the derivative dN/du′.": assembled(
                green * (1 + slope) / slope
            ),
            "The geometric stiffness is missing. The product rule on N = EA·ε·(1 + u′) also gives EA·ε.": assembled(
                (1 + slope) ** 2
            ),
            "That is the tangent of N = EA·ε. The total Lagrangian force has a further factor 1 + u′.": assembled(
                1 + slope
            ),
        },
        hints=[
            "Each element has its own slope u′ = (uⱼ − uᵢ)/h, and its own Green strain ε.",
            "Each acts as a spring of stiffness EA/h·((1 + u′)² + ε). Assemble the two springs.",
        ],
        working=[
            f"The slopes are {slope[0]:.5g} and {slope[1]:.5g}, and the strains {green[0]:.5g} and {green[1]:.5g}. "
            "Each element is a spring of stiffness EA/h·((1 + u′)² + ε). Both meet at node 1, where they add; "
            "only element 1 reaches node 2."
        ],
    )


@problem("A power law", L=(3, 2, 4), EA=(500, 400, 800), P=(20, 12, 30))
def power(L: int, EA: int, P: int) -> Number:
    model = _cord(L, EA, P)
    u = model.solve_nonlinear(material=PowerLaw(2)).u[1]
    return Number(
        f"A bar of length {L} m with EA = {EA} N follows σ = E·ε², with the small strain ε = u′. It is pulled by "
        f"{P} N at its free end. How far does that end move?",
        picture=sketch(model, units="N m"),
        answer=u,
        unit="m",
        slips={
            "That is the linear solution, for p = 1.": model.solve().u[1],
            "The exponent is upside down. From N = EA·ε² the strain is the square **root** of N/EA.": (
                L * (P / EA) ** 2
            ),
            "That is the strain. Multiply it by the length.": u / L,
        },
        hints=["You need no iteration: statics gives the normal force.", f"Solve {P} = {EA}·ε² for ε. Then u = ε·L."],
        working=[f"N = {P} N all along the bar, so ε = √({P}/{EA}) = {u / L:.5g}, and u = ε·L."],
    )


@problem("A start at rest")
def start() -> Prediction:
    return Prediction(
        "A well supported bar follows σ = E·ε². You start Newton's method from u = 0. What happens?",
        options={
            "The first iterate is the linear solution.": "That needs a tangent modulus of E at zero strain. "
            "Differentiate this law and see.",
            "It stops at once and returns u = 0.": "At u = 0 the residual is the whole load, so that is no solution.",
            "It converges, but only linearly.": "That is the sign of an inexact tangent. This one is exact: what "
            "is its value?",
            "The first correction cannot be computed.": "The tangent modulus 2·E·ε is zero at the start, so the "
            "tangent matrix is singular. Start from the linear solution instead.",
        },
        answer="d",
        hints=["Sketch σ against ε, and draw the tangent at the origin.", "Where does that tangent reach the load?"],
        working=["dσ/dε = 2·E·ε vanishes at ε = 0. Every element's tangent is zero, and 0·Δu = r has no solution."],
    )


def element(d: Any, EA: float, h: float, p: float) -> tuple[Array, Array]:
    slope = (d[1] - d[0]) / h
    strain = slope + slope**2 / 2
    N = EA * strain**p * (1 + slope)
    dN = EA * (p * strain ** (p - 1) * (1 + slope) ** 2 + strain**p)
    return N * np.array([-1, 1]), dN / h * np.array([[1, -1], [-1, 1]])


def _with_tangent(dN: Callable[[float, float, float], float]) -> Callable[..., tuple[Array, Array]]:
    """Return an element with the right forces, and EA·dN(u′, ε, p) in place of dN/du′."""

    def mistaken(d: Any, EA: float, h: float, p: float) -> tuple[Array, Array]:
        slope = (d[1] - d[0]) / h
        return element(d, EA, h, p)[0], EA / h * dN(slope, slope + slope**2 / 2, p) * UNIT

    return mistaken


def _is_derivative(yours: Callable[..., Any]) -> bool:
    d, nudge, data = np.array([0.1, 0.7]), np.array([0, 1e-6]), (70.0, 1.5, 2.5)
    difference = np.subtract(yours(d + nudge, *data)[0], yours(d - nudge, *data)[0]) / 2e-6
    return np.allclose(difference, np.asarray(yours(d, *data)[1])[:, 1], rtol=1e-5)


@problem("Program the element")
def program() -> Program:
    return Program(
        "Complete `element(d, EA, h, p)`, a total Lagrangian element with the power law, in tension. It gets the two "
        "nodal displacements d, and returns the internal forces and the tangent matrix. Your tangent will be "
        "compared with finite differences of your own forces.",
        answer=element,
        trials=[
            (np.array([0.0, 0.3]), 100.0, 1.0, 1.0),
            (np.array([0.2, 0.9]), 40.0, 2.0, 2.0),
            (np.array([-0.1, 0.1]), 250.0, 0.5, 0.5),
        ],
        slips={
            "The forces are right, but that is the secant N/u′. The tangent is the derivative dN/du′.": _with_tangent(
                lambda slope, strain, p: strain**p * (1 + slope) / slope
            ),
            "The geometric stiffness EA·εᵖ is missing: the factor 1 + u′ has a derivative too.": _with_tangent(
                lambda slope, strain, p: p * strain ** (p - 1) * (1 + slope) ** 2
            ),
            "The chain rule is missing: dε/du′ = 1 + u′, so the material term has that factor twice.": _with_tangent(
                lambda slope, strain, p: p * strain ** (p - 1) * (1 + slope) + strain**p
            ),
        },
        properties={"Your tangent differs from finite differences of your own forces.": _is_derivative},
        hints=[
            "The force is N = EA·εᵖ·(1 + u′).",
            "Use the product rule. The derivative of εᵖ with respect to u′ is p·ε^{p−1}·(1 + u′).",
        ],
        working=["The first term of dN is the material stiffness, and the second the geometric stiffness."],
    )


def iterate(internal: Callable[[Array], tuple[Array, Array]], F: Array, u: Array, count: int) -> Array:
    for _ in range(count):
        F_int, K_t = internal(u)
        r = F - F_int
        u = u + np.linalg.solve(K_t, r)
    return u


def _corrections_only(internal: Callable[[Array], tuple[Array, Array]], F: Array, u: Array, count: int) -> Array:
    for _ in range(count):
        u = iterate(internal, F, u, 1) - u
    return u


def _two_elements(u: Array) -> tuple[Array, Array]:
    (f0, k0), (f1, k1) = element([0, u[0]], 80, 1, 1), element(u, 50, 1.5, 1)
    return f1 + np.array([f0[1], 0]), k1 + np.diag([k0[1, 1], 0])


@problem("Program the loop")
def loop() -> Program:
    F, guess = np.array([12.0, 30.0]), np.array([0.3, 0.8])
    return Program(
        "Complete `iterate(internal, F, u, count)`. It makes `count` regular Newton–Raphson iterations from the guess "
        "u, and returns the last iterate. `internal(u)` gives the internal forces and the tangent of the free nodes.",
        answer=iterate,
        trials=[(_two_elements, F, guess, 1), (_two_elements, 2 * F, np.zeros(2), 3)],
        slips={
            "Your steps lead away from the solution. The residual is F − F_{int}, and Δu is **added** to u.": (
                lambda internal, F, u, count: iterate(lambda v: (internal(v)[0], -internal(v)[1]), F, u, count)
            ),
            "You return the correction Δu. Add it to the old u.": _corrections_only,
            "You keep the first tangent, which is the modified method. Use the new one each time.": (
                lambda internal, F, u, count: iterate(lambda v: (internal(v)[0], internal(u)[1]), F, u, count)
            ),
        },
        hints=["The residual is the load less the internal forces.", "`np.linalg.solve(K_t, r)` is Δu, not the new u."],
        working=["Each pass solves one linear problem, with the residual as its load, and adds the result to u."],
    )
