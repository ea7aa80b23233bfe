"""Problems of lesson 04."""

from functools import partial
from typing import Any

import numpy as np

from ...core import Array
from ...inputs.loads import Distributed, Force
from ...inputs.supports import Fixed
from ...models.bar import Bar
from ...show.pictures.sketches import sketch
from ...show.vocabulary.working import equation
from ...studies.toolbox import gauss, shape_functions
from ..kinds import Number, Prediction, Program, problem


@problem("Between the nodes", h=(4, 8, 12), d1=(1, 2, 3), d2=(7, 8, 9), d3=(4, 5, 6))
def interpolate(h: int, d1: int, d2: int, d3: int) -> Number:
    s, d = h / 4, np.array([d1, d2, d3])
    N = shape_functions("lagrange", s, order=2, h=h)
    return Number(
        f"A quadratic Lagrange element is {h} m long. Its left, middle and right nodes move by {d1}, {d2} and {d3} mm. "
        f"Find the displacement {s:g} m from its left end.",
        answer=N @ d,
        unit="mm",
        slips={
            "That is a straight line between the two nearest nodes. The element is one parabola through all three.": (
                shape_functions("lagrange", s, h=h / 2) @ d[:2]
            ),
            "N₃ is **negative** in the left half of the element. Your three values of N must sum to 1.": abs(N) @ d,
            "That is the same distance from the **right** end. At the left end ξ = −1.": N[::-1] @ d,
        },
        hints=[
            "Find the three shape functions at this point. Then u = N₁·d₁ + N₂·d₂ + N₃·d₃.",
            "The point is at s/h = 1/4, which is ξ = −1/2. There N₁ = ξ·(ξ − 1)/2 = 3/8.",
        ],
        working=["The point is at ξ = −1/2.", equation("u =", [N], "·", d, "=", N @ d, "mm")],
    )


@problem("Fit for use?")
def complete() -> Prediction:
    return Prediction(
        "Someone proposes a two-node bar element with N₁ = 1 − (s/h)² and N₂ = (s/h)². What is wrong with it?",
        options={
            "The functions are not 1 at their own node and 0 at the other.": "Put in s = 0 and s = h: they are.",
            "A rigid movement strains it.": "N₁ + N₂ = 1, so equal nodal values give a constant u, and no strain.",
            "It cannot hold a constant strain.": "Its strain is 2s·(d₂ − d₁)/h², which is always zero at the left "
            "end. The set is not complete, and no refinement will cure that.",
            "Nothing: parabolas are better than straight lines.": "Parabolas help when they are **added** to the "
            "straight lines. Can these two form u = s?",
        },
        answer="c",
        hints=["Go through the four rules, one at a time.", "Set d₁ = 0 and d₂ = h. Do you get u = s?"],
        working=[
            "With d₁ = 0 and d₂ = h the element should give u = s, and it gives s²/h. Its stiffness comes out as "
            "4EA/(3h), so a bar under a tip force moves 3/4 as far as it should, on every mesh."
        ],
    )


@problem("Share a load among three nodes", h=(3, 6, 1.5, 4.5), q=(8, 12, 4, 20))
def load_vector(h: float, q: int) -> Number:
    model = Bar([0, h], EA=1, loads=[Distributed(qx=q)])
    f = model.replace(order=2).element_load(0)
    return Number(
        f"A quadratic Lagrange element of length {h} m carries a uniform load of {q} kN/m. Find its load vector, in "
        "the order left, middle, right.",
        answer=f,
        unit="kN",
        slips={
            "Those are equal thirds. Each node gets ∫ N·q dx, and the middle function has four times the area of an "
            "end function.": np.full(3, f.mean()),
            "That is how two linear elements would share it. One quadratic element has other functions, with other "
            "areas under them.": model.refined(2).F,
            "The Jacobian is missing: dx = (h/2)·dξ. Your forces should add up to q·h.": f / (h / 2),
            "The Jacobian is h/2, not h: the master element is 2 long. Your forces should add up to q·h.": 2 * f,
        },
        hints=[
            "Each entry is ∫ N·q·J dξ from −1 to 1, with J = h/2.",
            "The integral of N₂ = 1 − ξ² is 4/3, and that of each end function is 1/3.",
        ],
        working=[equation("f = q·h/6 · [1, 4, 1] =", q * h / 6, "·", [1, 4, 1], "=", f, "kN")],
    )


@problem("Read a bubble", h=(3, 4, 5), q=(12, 20, 30), P=(10, 15, 25), EA=(2000, 5000, 4000))
def midpoint(h: int, q: int, P: int, EA: int) -> Number:
    loads = [Distributed(qx=q), Force(fx=P, at=h)]
    result = Bar([0, h], EA=EA, supports=[Fixed(0)], loads=loads, order=2, basis="hierarchic").solve()
    _, tip, alpha = 1000 * result.u
    middle = 1000 * result.displacement(h / 2)
    return Number(
        f"A bar of length {h} m with EA = {EA} kN is held at its left end. It carries {q} kN/m and a tip force of "
        f"{P} kN, both to the right. Use one element with the bubble s·(s − h). Find the displacement of its middle.",
        picture=sketch(result, units="kN m"),
        answer=middle,
        unit="mm",
        slips={
            "That is the amplitude α, which is not a displacement. Use u = N₁·uᵢ + N₂·uⱼ + N₃·α at s = h/2.": alpha,
            "You added α as if it were a displacement. Multiply it by the bubble's value in the middle, −h²/4.": (
                tip / 2 + alpha
            ),
            "That is the straight line alone. Add the bubble's part, N₃·α.": tip / 2,
            "That is the bubble's part alone. It sits on top of the straight line between the nodes.": middle - tip / 2,
            "The bubble's part has the wrong sign. Both α and N₃ are negative here, so it adds.": tip - middle,
        },
        hints=[
            "The bubble is uncoupled, so there are two separate equations: one for the tip, and one for α.",
            "They are (EA/h)·uⱼ = q·h/2 + P and (EA·h³/3)·α = −q·h³/6.",
            "In the middle, u = uⱼ/2 − α·h²/4. Turn metres into millimetres last.",
        ],
        working=[
            result.steps("elements", "solution"),
            equation("u(h/2) = uⱼ/2 − α·h²/4 =", tip / 2, "+", middle - tip / 2, "=", middle, "mm"),
        ],
    )


@problem("Two Gauss points", start=(1, 0.5, 2), h=(6, 5, 8))
def quadrature(start: float, h: int) -> Number:
    def rule(count: int) -> tuple[Array, float]:
        xi, w = gauss(count)
        x = start + (1 + xi) * h / 2
        return x, float(w @ (1 / x) * h / 2)

    (x, total), exact = rule(2), np.log(1 + h / start)
    return Number(
        f"Estimate the integral of 1/x from x = {start} to x = {start + h} with two Gauss points.",
        answer=total,
        slips={
            "The Jacobian is missing. The weights belong to a length of 2, so multiply the sum by h/2.": total * 2 / h,
            "The Jacobian is h/2, not h: the master element is 2 long.": 2 * total,
            "That is the rule with one point, in the middle. Two points lie at ξ = ±1/√3.": rule(1)[1],
            "That is the true integral. The question asks for the Gauss sum, which only comes near it.": exact,
            "You sampled at the two ends. Gauss points lie inside, at ξ = ±1/√3.": (1 / start + 1 / (start + h))
            * h
            / 2,
        },
        hints=[
            "Map the points ξ = ±1/√3 to x first. Both weights are 1.",
            f"Here x = {start + h / 2:g} + {h / 2:g}·ξ, so J = {h / 2:g}.",
        ],
        working=[
            equation("The points are x =", x, "and there 1/x =", 1 / x),
            equation("J times their sum is", h / 2, "·", (1 / x).sum(), "=", total),
            f"The true integral is {exact:.5g}. The rule is not exact, because 1/x is no polynomial.",
        ],
    )


@problem("Forecast an error", p=(2, 3), n=(4, 5, 10), error=(6.4, 4.8, 8.0))
def rate(p: int, n: int, error: float) -> Number:
    return Number(
        f"A smooth problem is solved with {n} equal elements of order {p}. The error in the energy norm is {error}%. "
        f"What error do you expect with {4 * n} such elements?",
        answer=error / 4**p,
        unit="%",
        slips={
            "That uses the rate p + 1, which belongs to the L² norm. The energy norm holds a derivative, and so loses "
            "one power.": error / 4 ** (p + 1),
            "That halves h only once. Four times as many elements halve it twice.": error / 2**p,
        },
        hints=["In the energy norm the error goes as h^{p}.", f"h falls to a quarter, and p = {p}."],
        working=[equation(f"The error goes as h to the power {p}, so it is {error} / {4**p} =", error / 4**p, "%")],
    )


def lagrange(nodes: Any, s: float) -> Array:
    N = np.ones(len(nodes))
    for i in range(len(nodes)):
        for j in range(len(nodes)):
            if j != i:
                N[i] *= (s - nodes[j]) / (nodes[i] - nodes[j])
    return N


def _unscaled(nodes: Any, s: float) -> Array:
    return np.array([np.prod(s - np.delete(nodes, i)) for i in range(len(nodes))])


@problem("Program the Lagrange functions")
def functions() -> Program:
    uneven = [0.0, 0.5, 2.0, 3.0]
    return Program(
        "Complete `lagrange(nodes, s)`. It gets the positions of any number of nodes and one position s, and returns "
        "the value of every Lagrange function there. The nodes need not be evenly spaced.",
        answer=lagrange,
        trials=[([0.0, 2.0], 0.5), ([-1.0, 0.0, 1.0], 0.3), (uneven, 1.2), ([1.0, 2.0, 4.0, 5.0, 7.5], 6.0)],
        slips={
            "Your functions have the right zeros, but are not 1 at their own node. Divide each factor by its value "
            "there.": _unscaled,
            "Each factor has the wrong sign. It must be +1 at s = nodes[i].": (
                lambda nodes, s: lagrange(nodes, s) * (-1) ** (len(nodes) - 1)
            ),
        },
        properties={
            "Each function must be 1 at its own node and 0 at the others. Yours are not.": (
                lambda yours: np.allclose([yours(uneven, s) for s in uneven], np.eye(4))
            ),
            "Your functions do not sum to 1 between the nodes.": lambda yours: np.isclose(yours(uneven, 1.2).sum(), 1),
        },
        hints=[
            "The factor must be 0 at s = nodes[j], and 1 at s = nodes[i].",
            "Its numerator is `s - nodes[j]`. Its denominator is the same with `nodes[i]` in place of `s`.",
        ],
        working=["Each factor puts a zero at one other node, and is 1 at the function's own."],
    )


def solve_with_bubbles(x: Any, EA: Any, q: Any, P: Any) -> tuple[Array, Array]:
    n = len(x)
    K, F = np.zeros((2 * n - 1, 2 * n - 1)), np.r_[P, np.zeros(n - 1)]
    for e in range(n - 1):
        h = x[e + 1] - x[e]
        dofs = [e, e + 1, n + e]
        K[np.ix_(dofs, dofs)] += EA[e] * np.array([[1 / h, -1 / h, 0], [-1 / h, 1 / h, 0], [0, 0, h**3 / 3]])
        F[dofs] += q[e] * np.array([h / 2, h / 2, -(h**3) / 6])
    u = np.zeros(2 * n - 1)
    u[1:] = np.linalg.solve(K[1:, 1:], F[1:])
    return u[:n], u[n:]


def _with_amplitudes(factor: Any, x: Any, EA: Any, q: Any, P: Any) -> tuple[Array, Array]:
    """Solve with each amplitude wrong by a `factor`, which is a function of the element's length."""
    u, alpha = solve_with_bubbles(x, EA, q, P)
    return u, alpha * factor(np.diff(x))


@problem("Program the bar with bubbles")
def program() -> Program:
    stepped = ([0.0, 0.5, 2.0, 4.5], [300.0, 200.0, 80.0], [6.0, -2.0, 5.0], [0.0, 7.0, 0.0, -3.0])
    unloaded = (*stepped[:2], [0.0] * 3, stepped[3])
    return Program(
        "Complete `solve_with_bubbles(x, EA, q, P)`. It gets the nodes' positions, one EA and one q for each element, "
        "and one force P for each node. Node 0 is held. It returns the nodal displacements, and the amplitude of each "
        "element's bubble s·(s − h).",
        answer=solve_with_bubbles,
        trials=[
            ([0.0, 3.0], [2.0], [4.0], [0.0, 1.0]),
            ([0.0, 1.0, 3.0], [5.0, 2.0], [10.0, 4.0], [0.0, 0.0, 20.0]),
            stepped,
        ],
        slips={
            "The amplitudes have the wrong sign. The bubble is negative inside the element, so f₃ = −q·h³/6.": (
                partial(_with_amplitudes, lambda h: -1)
            ),
            "The bubbles get no load. Their entry is f₃ = ∫ q·s·(s − h) ds.": partial(_with_amplitudes, lambda h: 0),
            "The bubble's stiffness is EA·h³/3. Yours has been divided by h, like the other entries.": (
                partial(_with_amplitudes, lambda h: h)
            ),
        },
        properties={
            "Without a distributed load the displacement is straight in each element, so every amplitude must be "
            "zero. Yours are not: the bubble is not coupled to the nodes.": (
                lambda yours: np.allclose(yours(*unloaded)[1], 0)
            ),
        },
        advice={
            "singular": "A row of K is empty. Most likely two elements share one place for their bubbles, or a bubble "
            "stands on a node's place. Each needs its own, after the n nodes, so the place must grow with e.",
            "out of bounds": "The places run from 0 to 2n − 2. The nodes take 0 to n − 1, and the bubbles the rest.",
        },
        hints=[
            "The nodes take the places 0 to n − 1, so the bubble of element e stands at n + e.",
            "Without EA, the matrix is that of lesson 02, with ±1/h, bordered by zeros and with h³/3 in the corner.",
            "Without q, the load vector is [h/2, h/2, −h³/6].",
        ],
        working=["Only the location array and the two element arrays differ from the program of lesson 02."],
    )
