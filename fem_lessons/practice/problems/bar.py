"""Exercises of lesson 02."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ...inputs.loads import Distributed, Force
from ...inputs.supports import Fixed
from ...models.bar import Bar
from ...show.pictures.diagrams import diagrams
from ...show.pictures.sketches import sketch
from ...show.vocabulary.numbers import decimal
from ...show.vocabulary.working import equation
from ..kinds import Formula, Number, Prediction, Program, problem

WHOLE_LOAD = "You gave each node the element's whole load q·h. The two nodes share it: q·h/2 each."
WHOLE_LENGTH = "You used the length of the whole bar for h. Each element has its own length."


def _pulled(nodes: Any, EA: Any, q: Any, P: float) -> Bar:
    """Return a bar that is held on the left, with a load along it and a force on its tip."""
    return Bar(nodes, EA=EA, supports=[Fixed(0)], loads=[Distributed(qx=q), Force(fx=P, at=nodes[-1])])


@problem("The load vector", a=(2, 1, 3), b=(3, 4, 5), q=(6, 4, 8, 10), P=(-5, 7, -3, 11))
def load_vector(a: float, b: float, q: float, P: float) -> Number:
    bar = _pulled([0, a, a + b], 1, q, P)
    first, second = bar.element_load(0), bar.element_load(1)
    return Number(
        f"A bar has two elements, {a} m and {b} m long. A load q = {q} kN/m acts to the right along all of it, and a "
        f"force of {abs(P)} kN acts to the {'right' if P > 0 else 'left'} on node 2. Find the load vector "
        "**F** = [F_{0}, F_{1}, F_{2}], without the reaction.",
        picture=sketch(bar, units="kN m"),
        answer=bar.F,
        unit="kN",
        slips={
            WHOLE_LOAD: _pulled(bar.nodes, 1, 2 * q, P).F,
            WHOLE_LENGTH: _pulled([0, a + b, 2 * (a + b)], 1, q, P).F,
            "The point force is missing. Add it to the entry of its own node.": _pulled(bar.nodes, 1, q, 0).F,
            "Check the sign of the point force: to the right is positive.": _pulled(bar.nodes, 1, q, -P).F,
            "Node 1 belongs to both elements, so it gets a share from each. Add them.": bar.F - [0, first[1], 0],
            "Node 0 gets its share too. It moves nothing, but the reaction needs it.": bar.F * [0, 1, 1],
        },
        hints=[
            "Find each element's load vector first, with its own length h.",
            "A uniform load gives **f** = (q·h/2)·[1, 1].",
            f"Element 0 gives {decimal(first[0])} kN each to nodes 0 and 1. Add element 1, and then the point force.",
        ],
        working=[
            "Each element hands q·h/2 to each of its nodes. The point force goes straight to node 2.",
            equation("F =", [*first, 0], "+", [0, *second], "+", [0, 0, P], "=", bar.F),
        ],
    )


@problem("A load that grows as a square")
def square_load() -> Formula:
    def shares(load: Callable[[Any], Any], order: int = 1) -> Callable[[Any, Any], list[Any]]:
        unit = Bar([0, 1], EA=1, loads=[Distributed(qx=load)]).element_load(0)[::order]
        return lambda q, h: [round(12 * share) * q * h / 12 for share in unit]  # all are whole twelfths

    return Formula(
        "On an element of length h, the load per unit length is q·(s/h)^{2}: zero at the first node and q at the "
        "second. Find the element load vector [f_{i}, f_{j}], as a list of two formulas.",
        symbols="q h",
        answer=shares(lambda s: s**2),
        slips={
            "The shares are swapped. The node nearer to the heavy end gets more.": shares(lambda s: s**2, -1),
            "The total is right, but half each is only for a symmetric load. Weight the load with N₁ and N₂.": shares(
                lambda s: 1 / 3
            ),
            "That is the vector of a load that grows linearly. This one is a parabola.": shares(lambda s: s),
            "The total is right, but a third and two thirds is for a load that grows linearly. This one lies nearer "
            "still to the second node.": lambda q, h: [q * h / 9, 2 * q * h / 9],
        },
        hints=[
            "f_{i} = ∫ N_{1}·q(s) ds and f_{j} = ∫ N_{2}·q(s) ds, from 0 to h, with N_{1} = 1 − s/h and N_{2} = s/h.",
            "Start with f_{j} = (q/h^{3})·∫ s^{3} ds.",
            "The two shares add up to the whole load, q·h/3.",
        ],
        working=[
            "f_{j} = ∫ (s/h)·q·(s/h)^{2} ds = (q/h^{3})·h^{4}/4 = q·h/4.",
            "The whole load is ∫ q·(s/h)^{2} ds = q·h/3. Since N_{1} + N_{2} = 1, the rest goes to the first node: "
            "f_{i} = q·h/3 − q·h/4 = q·h/12.",
        ],
    )


@problem(
    "A stepped bar",
    a=(1, 0.5, 1.5),
    b=(2, 2.5, 3),
    A0=(600, 800, 1000),
    A1=(250, 400, 500),
    q=(12, 8, 20),
    P=(20, 15, 35),
)
def stepped(a: float, b: float, A0: float, A1: float, q: float, P: float) -> Number:
    nodes, EA = [0, a, a + b], 200e6 * 1e-6 * np.array([A0, A1])
    bar = _pulled(nodes, EA, q, P)

    def tip(EA: Any, q: float) -> float:
        return 1000 * _pulled(nodes, EA, q, P).solve().u[-1]

    return Number(
        f"A steel bar, E = 200 GPa, is held at its left end. The first {a} m has an area of {A0} mm², and the other "
        f"{b} m has {A1} mm². It carries q = {q} kN/m along all of it and {P} kN at its tip, both to the right. "
        "Use two elements to find the displacement of the tip.",
        picture=sketch(bar, units="kN m"),
        answer=tip(EA, q),
        unit="mm",
        slips={
            WHOLE_LOAD: tip(EA, 2 * q),
            "You divided EA by the length of the whole bar. In k = EA/h, h is the element's own length.": tip(
                EA * [a, b] / (a + b), q
            ),
            "The distributed load is missing. Turn it into nodal forces, and add them to F.": tip(EA, 0),
            "The two areas are swapped. The thick part is at the wall.": tip(EA[::-1], q),
            "That is the stretch of the outer element alone. Add the movement of the node at the step.": 1000
            * np.diff(bar.solve().u)[1],
        },
        hints=[
            "Work in kN and m: E = 200×10^{6} kN/m², and 1 mm² = 10^{−6} m².",
            "Each element has k = EA/h, and hands q·h/2 to each of its nodes.",
            f"With node 0 struck out, the loads are F_{{1}} = {decimal(bar.F[1])} kN and F_{{2}} = "
            f"{decimal(bar.F[2])} kN. Solve the two equations, and turn metres into millimetres.",
        ],
        working=["In kN and m:", bar.solve().steps("elements", "assembly", "supports", "solution")],
    )


@problem("The reaction at the wall", h=(1, 2, 1.5, 3), q=(10, 4, 6, 12), P=(20, 15, 8, 30))
def reaction(h: float, q: float, P: float) -> Number:
    bar = _pulled([0, h, 2 * h], 1000, q, P)
    result = bar.solve()
    Ku = (result.K @ result.u)[0]
    return Number(
        f"A bar {2 * h:g} m long, with EA = 1000 kN, is held at its left end. It carries q = {q} kN/m and a tip force of "
        f"{P} kN, both to the right. Two equal elements give **u** = [{', '.join(decimal(u) for u in result.u)}] m. "
        "Find the reaction R_{0} from the first row of the equations. To the right is positive.",
        picture=sketch(bar, units="kN m"),
        answer=result.R[0],
        unit="kN",
        slips={
            f"This is K·u alone: the {decimal(bar.F[0])} kN of distributed load that sits on the support node is "
            "missing from R = K·u − F.": Ku,
            "You added the load on the support node. It is taken away: R = K·u − F.": Ku + bar.F[0],
            WHOLE_LOAD: Ku - 2 * bar.F[0],
            "This balances the tip force alone. The wall holds the distributed load too.": _pulled(
                bar.nodes, 1000, 0, P
            )
            .solve()
            .R[0],
        },
        hints=[
            "The equations are K·u = F + R. Take the row of node 0.",
            "That row of K is (EA/h)·[1, −1, 0].",
            "F_{0} is not zero: element 0 hands q·h/2 to node 0. Check at the end that R_{0} balances all the loads.",
        ],
        working=[
            result.steps("assembly", "reactions"),
            f"Check: R_{{0}} + q·L + P = {decimal(result.R[0])} + {decimal(2 * h * q)} + {P} = 0.",
        ],
    )


@problem("The force at each end of an element", h=(2, 1, 3), q=(8, 6, 14), P=(-30, 25, -50, 40))
def end_forces(h: float, q: float, P: float) -> Number:
    bar = _pulled([0, h, 2 * h, 3 * h], 20_000, q, P)
    result = bar.solve()
    N, mean = result.forces.N[1], result.normal_force(1.5 * h, "fe")
    d, f = result.u[1:3], bar.element_load(1)
    return Number(
        f"An element has h = {h} m and EA = 20,000 kN, and carries q = {q} kN/m to the right. Its nodes have moved by "
        f"u_{{i}} = {decimal(1000 * d[0])} mm and u_{{j}} = {decimal(1000 * d[1])} mm. Recover the normal force at its "
        "start and at its end, tension positive.",
        answer=N,
        unit="kN",
        slips={
            "This is EA·B·d, the mean force in the element. The load inside it makes N vary: use k·d − f.": [
                mean,
                mean,
            ],
            "These are the end forces k·d − f. Tension pulls the start to the left, so N there is −p_{i}.": N * [-1, 1],
            "Either you added f, or the ends are swapped. A load to the right makes N fall from start to end.": N[::-1],
            WHOLE_LOAD: N + f * [1, -1],
        },
        hints=[
            "The end forces are **p** = k·d − f. Put the displacements in metres.",
            "k·d = (EA/h)·(u_{j} − u_{i})·[−1, 1], and f = (q·h/2)·[1, 1].",
            "N at the start is −p_{i}, and N at the end is p_{j}. They must differ by q·h.",
        ],
        working=[
            equation("p = k·d − f =", bar.element_stiffness(1), d, "−", f, "=", N * [-1, 1]),
            "N at the start is −p_{i}, and N at the end is p_{j}.",
        ],
    )


@problem("A tapered bar", L=(2, 3, 4), wide=(900, 1200, 1500), narrow=(100, 200, 300), P=(30, 20, 45))
def taper(L: float, wide: float, narrow: float, P: float) -> Number:
    def EA(x: Any) -> Any:
        return 70e6 * 1e-6 * (wide + (narrow - wide) * x / L)

    def tip(nodes: Any, EA: Any) -> float:
        return 1000 * _pulled(nodes, EA, 0, P).solve().u[-1]

    nodes = np.array([0, L / 2, L])
    bar = _pulled(nodes, EA, 0, P)
    one_end = "You took each element's area at its {} end. The integral for k gives the mean area of the element."
    return Number(
        f"An aluminium bar, E = 70 GPa, is {L} m long. Its area falls linearly from {wide} mm² at the wall to "
        f"{narrow} mm² at the tip, where {P} kN pulls. What tip displacement do two equal elements give?",
        picture=sketch(bar, units="kN m"),
        answer=tip(nodes, EA),
        unit="mm",
        slips={
            one_end.format("wide"): tip(nodes, EA(nodes[:-1])),
            one_end.format("narrow"): tip(nodes, EA(nodes[1:])),
            "You used the mean area of the whole bar. Each element has its own mean.": tip([0, L], EA),
            "That is the exact displacement. Two elements are stiffer than the real bar, and give less.": 1000
            * bar.solve().displacement(L, "exact"),
        },
        hints=[
            "For a linear taper, k = E·Ā/h, where Ā is the area at the middle of the element.",
            f"The middles are at x = {L / 4:g} m and x = {3 * L / 4:g} m. In kN and m, E = 70×10^{{6}}.",
            "Both elements carry the tip force P, so the tip moves by P/k_{0} + P/k_{1}.",
        ],
        working=["In kN and m:", bar.solve().steps("elements", "assembly", "supports", "solution")],
    )


@problem("What a finer mesh changes")
def refinement() -> Prediction:
    bar = _pulled([0, 1, 2], 1000, 10, 0)
    return Prediction(
        "A bar of constant EA is held at one end and carries a uniform load q. You go from two equal elements to four. "
        "What happens to the tip displacement, and to the largest error in the force from B·u?",
        options={
            "Both stay the same.": "The force from B·u is level in each element, and the true force slopes. Shorter "
            "steps follow a slope more closely.",
            "The tip moves further, and the error halves.": "The tip would move further if the bar were tapered. With "
            "constant EA the nodal displacements are exact on any mesh.",
            "The tip stays the same, and the error halves.": "The nodal displacements are exact on both meshes. The "
            "force from B·u misses by q·h/2 at the ends of each element, and h has halved.",
            "The tip stays the same, and the error falls to a quarter.": "It is the error in u between the nodes that "
            "falls as h^{2}. The force comes from the slope of u, and gains only one power of h.",
        },
        answer="c",
        hints=[
            "When are the nodal displacements exact?",
            "Sketch the true N, a sloping line, and draw steps through its mean in each element. How large is the gap?",
        ],
        working=[
            diagrams(bar.refined(n).solve(), "N", methods=["fe", "exact"], units="kN m", model=False) for n in (1, 2)
        ],
    )


def solve_bar(x: Any, EA: Any, q: Any, P: Any) -> Any:
    n = len(x)
    K, F = np.zeros((n, n)), np.array(P, dtype=float)
    for e in range(n - 1):
        h = x[e + 1] - x[e]
        dofs = [e, e + 1]
        K[np.ix_(dofs, dofs)] += EA[e] / h * np.array([[1, -1], [-1, 1]])
        F[dofs] += q[e] * h / 2
    u = np.zeros(n)
    u[1:] = np.linalg.solve(K[1:, 1:], F[1:])
    R = K[0] @ u - F[0]
    return u, R


def _solved(x: Any, EA: Any, q: Any, P: Any, share: float = 1) -> Any:
    """Return what `solve_bar` should, from the solver. `share` is how much of F₀ is taken from the reaction."""
    loads: list[Any] = [Distributed(qx=value, element=e) for e, value in enumerate(q)]
    loads += [Force(fx=value, node=node) for node, value in enumerate(P)]
    result = Bar(x, EA=EA, supports=[Fixed(node=0)], loads=loads).solve()
    return result.u, result.R[0] + (1 - share) * result.F[0]


@problem("A whole bar program")
def program() -> Program:
    trials = [
        tuple(np.array(values, dtype=float) for values in trial)
        for trial in (
            ([0, 2, 5], [40, 30], [3, 2], [0, 4, 6]),
            ([0, 0.5, 2, 2.5, 4], [90, 60, 75, 20], [5, 0, -2, 7], [3, 0, -8, 1, 2]),
            ([1, 4], [12], [-2], [0, 9]),
        )
    ]

    def balances(solve: Callable[..., Any]) -> bool:
        return all(np.isclose(solve(x, EA, q, P)[1], -(q @ np.diff(x) + P.sum())) for x, EA, q, P in trials)

    def stretches_evenly(solve: Callable[..., Any]) -> bool:
        x, u = (
            np.array([0, 1, 1.5, 4]),
            solve(np.array([0, 1, 1.5, 4]), np.full(3, 8.0), np.zeros(3), 2.0 * np.eye(4)[3])[0],
        )
        return np.allclose(u, 2 * x / 8)

    return Program(
        "Complete `solve_bar(x, EA, q, P)` for a bar that is held at node 0. The array `x` holds the positions of the "
        "nodes, and `P` the point force on each node. `EA` and `q` hold one value for each element. Return the "
        "displacements `u` and the reaction `R` at node 0.",
        answer=solve_bar,
        trials=trials,
        slips={
            WHOLE_LOAD: lambda x, EA, q, P: _solved(x, EA, 2 * q, P),
            WHOLE_LENGTH: lambda x, EA, q, P: _solved(np.ptp(x) * np.arange(len(x)), EA, q, P),
            "Your h is the same for all elements. Take it from the element's own two nodes.": lambda x, EA, q, P: (
                _solved((x[1] - x[0]) * np.arange(len(x)), EA, q, P)
            ),
            "Your displacements are right. Your reaction is K·u alone: take away F[0].": partial(_solved, share=0),
            "Your displacements are right. In the reaction, F[0] is taken away, not added.": partial(_solved, share=-1),
        },
        properties={
            "With a tip force P alone and constant EA, u must be P·x/EA. Check h, the element matrix and the rows "
            "that you solve.": stretches_evenly,
            "Your reaction does not balance the loads. Check the element load vector, and R = K·u − F.": balances,
        },
        hints=[
            "Element e runs from `x[e]` to `x[e + 1]`. Its matrix and its load vector are those of the hand example.",
            "Node 0 is held, so solve with `K[1:, 1:]` and `F[1:]`.",
            "The reaction is row 0 of K·u − F, and `K[0] @ u` is row 0 of K·u.",
        ],
        working=["Add each element into K and F, strike out node 0, solve, and return to row 0 for the reaction."],
    )


def inside(s: Any, h: float, EA: float, q: float, d: Any) -> Any:
    u = (1 - s / h) * d[0] + s / h * d[1]
    N_fe = EA * (d[1] - d[0]) / h
    p = EA / h * np.array([[1, -1], [-1, 1]]) @ d - q * h / 2
    N_recovered = -p[0] - q * s
    return u, N_fe, N_recovered


@problem("Back to the element")
def back_to_element() -> Program:
    def changed(change: Callable[..., Any]) -> Callable[..., Any]:
        """Return `inside` with something added to its three results."""
        return lambda s, h, EA, q, d: np.add(inside(s, h, EA, q, d), change(s, h, EA, q, d))

    def forces(function: Callable[..., Any], s: float, q: float, d: list[float]) -> Any:
        return function(s, 2.0, 30.0, q, np.array(d))[1:]

    return Program(
        "Complete `inside(s, h, EA, q, d)` for one element with a uniform load `q` and nodal displacements `d`. At the "
        "distance `s` from its first node, return three numbers: the displacement from the shape functions, the "
        "normal force from B·u, and the normal force recovered from the end forces.",
        answer=inside,
        trials=[
            (0.5, 2.0, 30.0, 4.0, np.array([1.0, 3.0])),
            (3.0, 3.0, 12.0, -5.0, np.array([2.0, -0.5])),
            (0.0, 0.4, 7.0, 9.0, np.array([-1.0, 0.6])),
        ],
        slips={
            "Your shape functions are swapped. At s = 0, u must be d[0].": changed(
                lambda s, h, EA, q, d: [(1 - 2 * s / h) * (d[1] - d[0]), 0, 0]
            ),
            "Your end forces are k·d alone. Take away the load vector f.": changed(
                lambda s, h, EA, q, d: [0, 0, -q * h / 2]
            ),
            WHOLE_LOAD: changed(lambda s, h, EA, q, d: [0, 0, q * h / 2]),
            "Your second result is the strain B·d. The force is EA times that.": changed(
                lambda s, h, EA, q, d: [0, (1 - EA) * (d[1] - d[0]) / h, 0]
            ),
            "Your recovered force rises along a load to the right. It must fall: N′ = −q.": changed(
                lambda s, h, EA, q, d: [0, 0, 2 * q * s]
            ),
            "Tension pulls the first node's end to the left, so N starts at −p[0], not p[0].": changed(
                lambda s, h, EA, q, d: [0, 0, -2 * inside(0, h, EA, q, d)[2]]
            ),
        },
        properties={
            "If both nodes move alike and there is no load, both forces must be zero.": lambda function: np.allclose(
                forces(function, 0.7, 0.0, [2.0, 2.0]), 0
            ),
            "At the middle of the element your two forces must agree, and they do not.": lambda function: np.isclose(
                *forces(function, 1.0, 6.0, [1.0, 4.0])
            ),
        },
        hints=[
            "u = N_{1}·d[0] + N_{2}·d[1], and the force from B·u is EA times the slope of that line.",
            "The end forces are `p = k @ d - f`, with k and f as in your bar program.",
            "Balance of the piece from 0 to s gives N(s) = −p[0] − q·s.",
        ],
        working=["The first two results use the shape functions. The third uses equilibrium."],
    )
