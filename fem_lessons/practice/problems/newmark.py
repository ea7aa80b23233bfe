"""Problems of lesson 07."""

from functools import partial
from typing import Any

import numpy as np

from ...core import Array
from ...inputs.loads import Distributed, Force
from ...inputs.masses import Mass
from ...inputs.supports import Fixed
from ...models.bar import Bar
from ...models.springs import Springs
from ...show.pictures.sketches import sketch
from ...show.vocabulary.working import equation
from ..kinds import Number, Prediction, Program, problem


@problem("A sudden force", m=(2, 4, 5), k=(200, 300, 500), P=(60, 100, 150))
def first_step(m: int, k: int, P: int) -> Number:
    model = Springs([[0, 1]], k=k, supports=[Fixed(0)], masses=[Mass(m, at=1)], loads=[Force(fx=P, at=1)])
    run = model.respond(0.1, 1)
    late = model.replace(loads=[Force(fx=P, at=1, time=lambda t: 1.0 * (t > 0))])
    return Number(
        f"A mass of {m} kg rests on a spring with k = {k} N/m, at u = 0. From t = 0 on it carries a constant force of "
        f"{P} N. Take one step of Δt = 0.1 s by average acceleration (β = 1/4, γ = 1/2). Find u at t = 0.1 s, in metres.",
        picture=sketch(model, units="N m"),
        answer=run.u[1, 1],
        unit="m",
        slips={
            "You started from a₀ = 0. The mass is at rest, but the force already acts: m·a₀ = F(0) − k·u₀.": (
                late.respond(0.1, 1).u[1, 1]
            ),
            "That is the predictor ũ. Solve for a₁, and add β·Δt²·a₁.": 0.1**2 / 4 * run.a[0, 1],
            "That keeps a₀ all through the step, which is β = 0. The spring slows the mass as it stretches.": (
                model.respond(0.1, 1, beta=0).u[1, 1]
            ),
            "That is the static displacement, F/k. The mass needs time to get there.": model.solve().u[1],
        },
        hints=[
            "Begin with a₀, from the equation of motion at t = 0.",
            f"a₀ = {P}/{m}, and the predictor is ũ = (1/2 − β)·Δt²·a₀.",
            "Solve (m + β·Δt²·k)·a₁ = F − k·ũ. Then u₁ = ũ + β·Δt²·a₁.",
        ],
        working=[run.steps(1)],
    )


@problem("A growing load", EA=(1200, 900, 600), rhoA=(3, 2, 1.5), q=(50, 80, 200))
def distributed(EA: int, rhoA: float, q: int) -> Number:
    bar = Bar([0, 3], EA=EA, rhoA=rhoA, supports=[Fixed(0)])

    def step(load: Any, mass: str = "consistent") -> Any:
        return bar.replace(loads=[load]).respond(0.1, 1, mass=mass)

    def rising(t: Array) -> Array:
        return 1 + 20 * t

    load = Distributed(qx=q, time=rising)
    run = step(load)
    return Number(
        f"A bar of length 3, with EA = {EA} and ρA = {rhoA}, is fixed on the left and starts at rest. It carries the "
        f"uniform load q = {q}·(1 + 20t) per length. Use one linear element with consistent mass, and one step of "
        "Δt = 0.1 by average acceleration. Find the displacement of the tip at t = 0.1.",
        picture=sketch(bar.replace(loads=[Distributed(qx=lambda x, t: q * rising(t))])),
        answer=run.u[1, 1],
        slips={
            "You used the intensity q as the nodal force. It is a force per length: the tip gets q·L/2.": (
                step(Force(fx=q, at=3, time=rising)).u[1, 1]
            ),
            "You solved for a₁ with the load of the old time. The equation of motion is written at the **end** of "
            "the step, so it takes F(0.1).": step(Distributed(qx=q)).u[1, 1],
            "That uses the load of t = 0.1 for a₀ too. The initial acceleration comes from F(0).": (
                step(Distributed(qx=q * rising(run.t)[1])).u[1, 1]
            ),
            "You started from a₀ = 0. The bar is at rest, but the load already acts: m·a₀ = F(0).": (
                step(Distributed(qx=q, time=lambda t: rising(t) * (t > 0))).u[1, 1]
            ),
            "That is the result with lumped mass, ρA·L/2. The consistent matrix gives the tip ρA·L/3.": (
                step(load, "lumped").u[1, 1]
            ),
        },
        hints=[
            "With node 0 struck out, one equation is left: m = ρA·L/3, k = EA/L and F = q·L/2.",
            f"F(0) = {run.F[0, 1]:g} gives a₀, and F(0.1) = {run.F[1, 1]:g} goes into the equation for a₁.",
            "ũ = Δt²·a₀/4, then (m + Δt²·k/4)·a₁ = F(0.1) − k·ũ, and u₁ = ũ + Δt²·a₁/4.",
        ],
        working=[run.steps(1)],
    )


@problem("The longest stable step", EA=(400, 900, 2500), rhoA=(2, 3, 5))
def limit(EA: int, rhoA: int) -> Number:
    bar = Bar([0, 1, 2], EA=EA, rhoA=rhoA, supports=[Fixed(0)])
    modes = bar.modes(2, mass="lumped")
    low, high = modes.omega
    return Number(
        f"A bar of length 2, with EA = {EA} and ρA = {rhoA}, is fixed on the left. It has two equal linear elements "
        "with lumped mass. From its natural frequencies, find the time step at which central differences become "
        "unstable.",
        picture=sketch(bar),
        answer=2 / high,
        slips={
            "That uses the lowest frequency. Every mode must be stable, so the **highest** decides.": 2 / low,
            "That is the limit of linear acceleration, 2√3/ω. Central differences need ω·Δt < 2.": 12**0.5 / high,
            "That divides by ω². Take the root of the eigenvalue first.": 2 / high**2,
            "That is the limit with consistent mass. Lumped mass puts ρA·h/2 on each end of an element.": (
                2 / bar.modes(2).omega[1]
            ),
            "That is the safe estimate from the wave speed. The true limit, 2/ω_{max}, is a little longer.": (
                (rhoA / EA) ** 0.5
            ),
        },
        hints=[
            "The limit is Δt = 2/ω_{max}. Find both frequencies from det(K − ω²·M) = 0.",
            f"K = {EA}·[[2, −1], [−1, 1]], and M has {rhoA} and {rhoA / 2:g} on its diagonal.",
            f"The roots are ω² = (2 ± √2)·{EA}/{rhoA}.",
        ],
        working=[modes.steps(), equation("The highest frequency decides: Δt = 2 /", high, "=", 2 / high)],
    )


@problem("Fit Rayleigh damping", low=(10, 8, 12), high=(40, 50, 70), percent=(2, 3, 5))
def rayleigh(low: int, high: int, percent: int) -> Number:
    omega = np.array([low, high])

    def fitted(omega: Array, zeta: float) -> Any:
        return np.linalg.solve(np.c_[1 / omega, omega] / 2, [zeta, zeta])

    c = fitted(omega, percent / 100)
    return Number(
        f"A frame has the natural frequencies ω₀ = {low} rad/s and ω₁ = {high} rad/s. Find [c₀, c₁] so that "
        f"C = c₀·M + c₁·K gives both modes a damping ratio of {percent}%.",
        answer=c,
        slips={
            "The two are swapped. c₀ multiplies M, and c₁ multiplies K.": c[::-1],
            f"A ratio of {percent}% is ζ = {percent / 100}, not {percent}.": fitted(omega, percent),
            "A factor of 2 is missing: ζ = c₀/(2ω) + c₁·ω/2.": c / 2,
            "You worked with frequencies in Hz. The formula takes ω in rad/s.": fitted(
                omega / (2 * np.pi), percent / 100
            ),
        },
        hints=[
            "Write ζ = c₀/(2ω) + c₁·ω/2 once for each mode. That gives two equations for c₀ and c₁.",
            "With the same ζ in both, c₁ = 2ζ/(ω₀ + ω₁) and c₀ = c₁·ω₀·ω₁.",
        ],
        working=[
            "Each mode gives one row of ζ = c₀/(2ω) + c₁·ω/2.",
            equation(np.c_[1 / omega, omega] / 2, "c =", [percent / 100] * 2, "gives c =", c),
        ],
    )


@problem("A vibration that fades")
def fading() -> Prediction:
    return Prediction(
        "A model has no damping, yet its computed free vibration fades away. With half the time step it fades about "
        "half as fast. What is the cause?",
        options={
            "The step is above the stability limit.": "An unstable run grows. It does not fade.",
            "The method has γ > 1/2.": "Such a method takes energy out at every step, and its damping ratio is about "
            "(γ − 1/2)·ω·Δt/2. Real damping would not care about Δt.",
            "The mass is lumped.": "Lumping shifts the frequencies, but it takes no energy out.",
            "It is the period error of average acceleration.": "That makes the peaks come late. It keeps their height.",
        },
        answer="b",
        hints=[
            "Whatever changes with Δt belongs to the time stepping, and not to the structure or its mesh.",
            "Which of the four methods lost energy in the lab? What sets it apart in the table?",
        ],
        working=["Only γ > 1/2 damps. Set γ = 1/2 and β = 1/4, and the energy stays constant at any step."],
    )


def newmark(M: Array, K: Array, F: Array, u0: Array, v0: Array, dt: float, beta: float, gamma: float) -> Array:
    u, v = u0, v0
    a = np.linalg.solve(M, F[0] - K @ u)
    S_inverse = np.linalg.inv(M + beta * dt**2 * K)
    history = [u]
    for n in range(len(F) - 1):
        u_predicted = u + dt * v + (1 / 2 - beta) * dt**2 * a
        v_predicted = v + (1 - gamma) * dt * a
        a = S_inverse @ (F[n + 1] - K @ u_predicted)
        u = u_predicted + beta * dt**2 * a
        v = v_predicted + gamma * dt * a
        history.append(u)
    return np.array(history)


def _misloaded(loads: Any, M: Array, K: Array, F: Array, u0: Array, *rest: Any) -> Array:
    """Run the loop with the rows of F that a slip amounts to."""
    return newmark(M, K, np.vstack(loads(F, K @ u0)), u0, *rest)


@problem("Program the time loop")
def program() -> Program:
    M, K = np.array([[4, 1], [1, 2]]) / 6, np.array([[200.0, -100], [-100, 100]])
    F = np.outer(np.cos(np.arange(6)), [1, 2])
    u0, v0 = np.array([0.01, 0.03]), np.array([0.2, -0.1])
    falling = (M, 0 * K, np.tile(M @ [2, 2], (4, 1)), 0 * u0, 0 * v0, 1.0, 0.25, 0.5)
    return Program(
        "Complete `newmark(M, K, F, u0, v0, dt, beta, gamma)`, for a structure without damping. The supports are "
        "already struck out, and `F[n]` is the load vector at time n·dt. It returns u, with one row for each time.",
        answer=newmark,
        trials=[(M, K, F, u0, v0, 0.05, beta, gamma) for beta, gamma in [(1 / 4, 1 / 2), (1 / 6, 1 / 2), (0.4, 0.7)]],
        slips={
            "Your loop starts from a₀ = 0. Solve M·a₀ = F[0] − K·u₀ for it.": (
                partial(_misloaded, lambda F, elastic: [elastic, F[1:]])
            ),
            "Your a₀ leaves out the elastic force. Solve M·a₀ = F[0] − K·u₀.": (
                partial(_misloaded, lambda F, elastic: [F[0] + elastic, F[1:]])
            ),
            "You use the load of the old time. The step from n to n + 1 needs `F[n + 1]`.": (
                partial(_misloaded, lambda F, elastic: [F[0], F[:-1]])
            ),
        },
        properties={
            "A free body with a constant acceleration of 2 must move as u = t², and yours does not. Check a₀, and "
            "the factors (1/2 − β) and (1 − γ) in the predictors.": (
                lambda yours: np.allclose(yours(*falling), np.arange(4)[:, None] ** 2)
            ),
        },
        hints=[
            "The start is `a = np.linalg.solve(M, F[0] - K @ u)`.",
            "The predictors are ũ = u + Δt·v + (1/2 − β)·Δt²·a and ṽ = v + (1 − γ)·Δt·a, with the old a.",
            "The new acceleration belongs to time n + 1, and so does its load.",
        ],
        working=[
            "Find a₀ from the equation of motion. Then, at each step, predict, solve with the new load, and correct."
        ],
    )
