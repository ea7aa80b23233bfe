"""Problems of lesson 05."""

from functools import partial
from typing import Any

import numpy as np

from ...core import Array
from ...inputs.loads import Distributed, Force
from ...inputs.supports import Fixed, Pin, Roller
from ...models.beam import Beam
from ...show.pictures.diagrams import diagrams
from ...show.pictures.sketches import sketch
from ...show.vocabulary.working import equation
from ..kinds import Formula, Number, Prediction, Program, problem

NO_COUPLES, ONE_SIGN = np.array([1, 0, 1, 0]), np.array([1, 1, 1, -1])  # two ways to spoil a load vector


@problem("A load vector", h=(4, 3, 5, 8), q=(9, 12, 15, 6))
def load_vector(h: int, q: int) -> Number:
    model = Beam([0, h], EI=1, loads=[Distributed(qy=-q)])
    f = model.element_load(0)
    return Number(
        f"A beam element is {h} m long and carries {q} kN/m downward. Write down its load vector f, in the order "
        "of v₁, θ₁, v₂, θ₂, in kN and kN·m. Up and anticlockwise are positive.",
        picture=sketch(model, units="kN m"),
        answer=f,
        slips={
            "The couples are missing. The load also does work when an end turns: ±qh²/12.": f * NO_COUPLES,
            "Your two couples have one sign. The load turns the ends in **opposite** directions.": f * ONE_SIGN,
            "The couples are the wrong way round. A downward load turns the left end clockwise.": f * [1, -1, 1, -1],
            "Those are the reactions of a clamped element. The load vector is their reverse: q is negative here.": -f,
            "The couples lack a factor h. They are qh²/12, a force times a length.": f / [1, h, 1, h],
        },
        hints=["For a uniform load, f = qh·[1/2, h/12, 1/2, −h/12].", f"The load points down, so qh = −{q * h} kN."],
        working=[f"Put q = −{q} and h = {h} into f = qh·[1/2, h/12, 1/2, −h/12].", equation("f =", f)],
    )


@problem("A force between the nodes", h=(4, 5, 8), a=(1, 3), P=(32, 40, 64, 80))
def point_load(h: int, a: int, P: int) -> Number:
    model = Beam([0, h], EI=1, loads=[Force(fy=-P, at=a)])
    f, t = model.element_load(0), a / h
    return Number(
        f"A force of {P} kN presses down on an element of length {h} m, at {a} m from its left end. Write down the "
        "load vector f, in the order of v₁, θ₁, v₂, θ₂, in kN and kN·m. Up and anticlockwise are positive.",
        picture=sketch(model, units="kN m"),
        answer=f,
        slips={
            "That is the lever rule, which belongs to the bar's straight shape functions. Use the four Hermite "
            "functions.": -P * np.array([1 - t, 0, t, 0]),
            f"That is the vector for a force at midspan. Evaluate the shape functions at t = {a}/{h}.": (
                model.replace(loads=[Force(fy=-P, at=h / 2)]).element_load(0)
            ),
            "You measured from the right end. The nearer node takes the larger force.": (
                model.replace(loads=[Force(fy=-P, at=h - a)]).element_load(0)
            ),
            "The force points down, so it is negative, and all four signs change.": -f,
            "The forces are right, but N₂ and N₄ give two couples as well.": f * NO_COUPLES,
            "N₄ is negative inside the element, so the two couples have opposite signs.": f * ONE_SIGN,
            "N₂ and N₄ carry a factor h, which is missing from your couples.": f / [1, h, 1, h],
        },
        hints=[
            f"f is the force, −{P} kN, times the four shape functions at t = {a}/{h}.",
            "They are 1 − 3t² + 2t³, h·(t − 2t² + t³), 3t² − 2t³ and h·(t³ − t²).",
        ],
        working=[f"Evaluate the shape functions at t = {a}/{h}.", equation(f"f = −{P} ·", f / -P, "=", f)],
    )


def _two_spans(a: int, b: int, q: int) -> Beam:
    """Return a beam between two walls, on a roller, with its second span loaded."""
    supports = [Fixed(0), Roller(a), Fixed(a + b)]
    return Beam([0, a, a + b], EI=6000, supports=supports, loads=[Distributed(qy=-q, over=(a, a + b))])


@problem("One unknown", a=(4, 3, 2), b=(6, 5, 8), q=(10, 12, 18))
def rotation(a: int, b: int, q: int) -> Number:
    model = _two_spans(a, b, q)
    result = model.solve()
    theta, F = result.u[3], model.element_load(1)[1]
    return Number(
        f"A beam with EI = 6000 kN·m² is clamped at both ends. A roller divides it into spans of {a} m and {b} m, "
        f"and the second carries {q} kN/m downward. Find the rotation θ₁ at the roller, anticlockwise positive.",
        picture=sketch(model, units="kN m"),
        answer=theta,
        unit="rad",
        slips={
            "The load does turn this node: the load vector has a couple qh²/12 there.": 0.0,
            "The roller is at the loaded element's **left** end, where a downward load turns clockwise.": -theta,
            "The unloaded span resists the turn too. Add both elements' 4EI/h.": F / model.element_stiffness(1)[1, 1],
            "That leaves out the loaded span, which resists the turn too. Add both elements' 4EI/h.": (
                F / model.element_stiffness(0)[3, 3]
            ),
            "The diagonal entry for a rotation is 4EI/h. You took 2EI/h, which couples the two ends.": 2 * theta,
        },
        hints=[
            "Of the six degrees of freedom only θ₁ is free, so you need only K[3, 3] and F[3].",
            f"K[3, 3] = 4EI/{a} + 4EI/{b}, and F[3] is the second entry of element 1's load vector.",
        ],
        working=[result.steps("elements", "assembly", "solution")],
    )


@problem("The moment over a support", a=(3, 4, 2), b=(6, 5, 7), q=(12, 8, 20))
def end_moment(a: int, b: int, q: int) -> Number:
    model = _two_spans(a, b, q)
    result = model.solve()
    M, f = result.forces.M[1], model.element_load(1)
    return Number(
        f"A beam with EI = 6000 kN·m² is clamped at both ends, with a roller between spans of {a} m and {b} m. The "
        f"second span carries {q} kN/m downward. Solve it, and find the bending moment over the roller from the end "
        "forces of element 1. Sagging is positive.",
        picture=sketch(model, units="kN m"),
        answer=M[0],
        unit="kN·m",
        slips={
            "That is the end force p₂, which counts anticlockwise. At a **left** end the sagging moment is −p₂.": -M[0],
            "That comes from k·d alone. The element is loaded, so its end forces are k·d **− f**.": M[0] - f[1],
            "That is p₂ from k·d alone. Subtract f, and then change the sign, since this is a left end.": f[1] - M[0],
            "That is the load's share alone, as if the roller were a clamp. Add the share of k·d.": f[1],
            "That is the moment at the right wall. The roller is at the element's left end.": M[1],
        },
        hints=[
            f"First find θ₁ from (4EI/{a} + 4EI/{b})·θ₁ = qh²/12, with q = −{q} and h = {b}.",
            "Element 1 has d = [0, θ₁, 0, 0], so p₂ = (4EI/h)·θ₁ − qh²/12.",
            "The moment is −p₂. As a check, element 0 must give the same, as its p₄.",
        ],
        working=[result.steps("solution", "forces")],
    )


@problem("A cantilever in symbols")
def formula() -> Formula:
    model = Beam([0, 1], EI=1, supports=[Fixed(0)], loads=[Distributed(qy=[0, -120])])
    return Formula(
        "A cantilever of length L and stiffness EI is clamped at its left end. A downward load rises from 0 at the "
        "wall to the size q at the tip. Use one element to find a formula for the tip deflection, upward positive.",
        symbols="q L EI",
        answer=lambda q, L, EI: -11 * q * L**4 / (120 * EI),
        slips={
            "The couple is missing from the load vector at the tip.": lambda q, L, EI: -7 * q * L**4 / (60 * EI),
            "The couple at the tip has the wrong sign. For a downward load it is +qL²/20.": (
                lambda q, L, EI: -17 * q * L**4 / (120 * EI)
            ),
            "That belongs to a load that is largest at the wall.": lambda q, L, EI: -q * L**4 / (30 * EI),
            "That belongs to a uniform load.": lambda q, L, EI: -q * L**4 / (8 * EI),
        },
        hints=[
            "Strike out the wall's two rows and columns. The lower right 2 × 2 block of k is left.",
            "The equations are EI/L³·(12v − 6Lθ) = −7qL/20 and EI/L³·(−6Lv + 4L²θ) = qL²/20.",
        ],
        working=[
            "The equations are EI/L³·(12v − 6Lθ) = −7qL/20 and EI/L³·(−6Lv + 4L²θ) = qL²/20. Add 3/(2L) times the "
            "second to the first: 3EI·v/L³ = −11qL/40. As a check, here it is with L = EI = 1 and q = 120:",
            model.solve().steps("solution"),
        ],
    )


@problem("A prop that sinks", L=(4, 5, 6), q=(6, 8, 10), sinks=(10, 15, 20))
def settlement(L: int, q: int, sinks: int) -> Number:
    def propped(v: float, load: float = q) -> Beam:
        return Beam([0, L], EI=8000, supports=[Fixed(0), Roller(L, uy=v / 1000)], loads=[Distributed(qy=-load)])

    def prop(v: float, load: float = q) -> float:
        return propped(v, load).solve().reactions.fy[1]

    return Number(
        f"A beam of length {L} m, with EI = 8000 kN·m², is clamped at the left and rests on a roller at the right. It "
        f"carries {q} kN/m downward, and the roller sinks by {sinks} mm. Find the roller's reaction, upward positive.",
        picture=sketch(propped(-sinks), units="kN m mm"),
        answer=prop(-sinks),
        unit="kN",
        slips={
            "That is the reaction without the settlement. Carry the column of v₁ to the right-hand side.": prop(0),
            "Your roller has risen. It sinks, so v₁ is negative.": prop(sinks),
            "That is the effect of the settlement alone. The load is missing.": prop(-sinks, 0),
            "That is K·u alone. Half of the load sits on this node: R = K·u − F.": prop(-sinks) - q * L / 2,
        },
        hints=[
            f"One element will do. v₁ = −{sinks / 1000} m is known, and θ₁ is the only unknown.",
            f"Row 3 reads −(6EI/L²)·v₁ + (4EI/L)·θ₁ = −qL²/12, with q = −{q}.",
            "Row 2 then gives R = (12EI/L³)·v₁ − (6EI/L²)·θ₁ − qL/2.",
        ],
        working=[propped(-sinks).solve().steps("elements", "solution", "reactions", "equilibrium")],
    )


@problem("What the curvature says")
def curvature() -> Prediction:
    model = Beam([0, 6], EI=1e4, supports=[Pin(0), Roller(6)], loads=[Distributed(qy=-10)])
    return Prediction(
        "A simply supported beam under a uniform load is modelled with one element. A program draws the moment from "
        "the curvature, M = EI·B·d. What does it show?",
        options={
            "The true parabola.": "The deflection is a cubic. What is the most that its second derivative can be?",
            "Zero everywhere.": "The true moment is zero at both ends, but the element does bend: its ends turn.",
            "A constant, two thirds of the true peak.": "The curvature is a straight line, and by symmetry a level "
            "one. It settles on the mean of the parabola, so it misses the peak on the unsafe side.",
            "A triangle with the true peak.": "A kink needs a node, and there is none at midspan.",
        },
        answer="c",
        hints=["What degree has the second derivative of a cubic?", "The beam and its load are symmetric."],
        working=[
            "The nodes feel only the two couples of size qh²/12, which bend the element uniformly. The true peak is "
            "qh²/8. Here q is 10 kN/m downward and h is 6 m.",
            diagrams(model.solve(), "M", methods=["fe", "exact"], units="kN m"),
        ],
    )


def solve_beam(x: Any, EI: Any, q: Any, P: Any, held: Any) -> tuple[Array, Array]:
    size = 2 * len(x)
    K, F = np.zeros((size, size)), np.array(P, dtype=float)
    for e in range(len(x) - 1):
        h = x[e + 1] - x[e]
        dofs = [2 * e, 2 * e + 1, 2 * e + 2, 2 * e + 3]
        k = [
            [12, 6 * h, -12, 6 * h],
            [6 * h, 4 * h**2, -6 * h, 2 * h**2],
            [-12, -6 * h, 12, -6 * h],
            [6 * h, 2 * h**2, -6 * h, 4 * h**2],
        ]
        K[np.ix_(dofs, dofs)] += EI[e] / h**3 * np.array(k)
        F[dofs] += q[e] * np.array([h / 2, h * h / 12, h / 2, -h * h / 12])
    free = [dof for dof in range(size) if dof not in held]
    u = np.zeros(size)
    u[free] = np.linalg.solve(K[np.ix_(free, free)], F[free])
    R = K @ u - F
    return u, R


def _spoilt(spoil: Array, x: Any, EI: Any, q: Any, P: Any, held: Any) -> tuple[Array, Array]:
    """Return u and R when each element's load vector is multiplied by `spoil`."""
    model = Beam(x, EI=EI, loads=[Distributed(qy=value, element=e) for e, value in enumerate(q)])
    F = np.array(P, dtype=float)
    for e in range(len(q)):
        F[model.location(e)] += spoil * model.element_load(e)
    return solve_beam(x, EI, np.zeros(len(q)), F, held)


def _without_F(*arguments: Any) -> tuple[Array, Array]:
    u, _ = solve_beam(*arguments)
    return u, Beam(arguments[0], EI=arguments[1]).K @ u


@problem("From bar to beam")
def program() -> Program:
    cantilever = ([0.0, 2.0], [5.0], [-3.0], [0.0, 0.0, -1.0, 0.0], [0, 1])
    overhang = ([1.0, 3.0, 6.0, 7.5], [8.0, 5.0, 3.0], [-2.0, 1.0, -4.0], [0.0, 2, -5, 0, -1, 0, -3, 1], [0, 4])
    return Program(
        "Complete `solve_beam(x, EI, q, P, held)`. It gets the nodes' positions `x`, one `EI` and one uniform `q` for "
        "each element, the loads `P` on all degrees of freedom (v₀, θ₀, v₁, …), and the numbers of those that are "
        "`held` at zero. It returns the whole vectors u and R.",
        answer=solve_beam,
        trials=[cantilever, overhang],
        slips={
            "The couples ±qh²/12 are missing from your load vector.": partial(_spoilt, NO_COUPLES),
            "Your load vector's couples have one sign. The last is −qh²/12.": partial(_spoilt, ONE_SIGN),
            "The displacements are right, but the reactions are K·u − F, not K·u.": _without_F,
        },
        properties={
            "Your reactions do not balance the loads. Check the forces in the load vector, and R = K·u − F.": (
                lambda yours: np.isclose(yours(*cantilever)[1][::2].sum(), 3 * 2 + 1)
            ),
        },
        hints=[
            "Element e joins nodes e and e + 1, so its location array runs from `2 * e` to `2 * e + 3`.",
            "Add `beam_k(EI[e], h)` to K, and qh·[1/2, h/12, 1/2, −h/12], as a numpy array, to F.",
            "Solve with `np.linalg.solve(K[np.ix_(free, free)], F[free])`. Then `R = K @ u - F`.",
        ],
        working=["Only the location array, the element matrix and the load vector differ from the bar's program."],
    )
