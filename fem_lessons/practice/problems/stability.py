"""Problems of lesson 13."""

from typing import Any

import numpy as np
from scipy.linalg import eigh

from ...core import Array
from ...inputs.loads import Force
from ...inputs.supports import Fixed, Pin, Support
from ...models.frame import Frame
from ...models.truss import Truss
from ...show.pictures.sketches import sketch
from ..kinds import Number, Prediction, Program, problem


def _column(L: float, EI: float, foot: Any, P: float = 1) -> Frame:
    """Return a column of one element whose head can turn and sink, but not sway."""
    return Frame(
        [[0, 0], [0, L]], [[0, 1]], EA=1e6, EI=EI, supports=[foot, Support(1, ux=0)], loads=[Force(fy=-P, at=1)]
    )


@problem("One element by hand", L=(3, 4, 5), EI=(450, 600, 800), P=(50, 40, 80))
def propped(L: int, EI: int, P: int) -> Number:
    model = _column(L, EI, Fixed(0), P)
    factor = model.buckle().factors[0]
    return Number(
        f"A column with L = {L} m and EI = {EI} kN·m² is fixed at its foot. Its head can turn, but cannot move "
        f"sideways, and carries {P} kN. Find the buckling factor λ that **one** beam element gives.",
        picture=sketch(model, units="kN m"),
        answer=factor,
        slips={
            f"That is the buckling load in kN. The factor says how many times the {P} kN it is.": factor * P,
            "That is the real column's factor. One element is stiffer: use its k and k_{G}.": (
                model.refined(16).buckle().factors[0]
            ),
            "You let the foot turn. It is fixed, so only θ₂ is left.": _column(L, EI, Pin(0), P).buckle().factors[0],
            f"The column is in compression, so N = −{P} kN, and the factor comes out positive.": -factor,
        },
        hints=[
            "Of v₁, θ₁, v₂ and θ₂, which is free?",
            "Only θ₂, so you need only the last diagonal entries of k and k_{G}.",
            f"Solve 4·EI/L + λ·N·4·L/30 = 0, with N = −{P} kN.",
        ],
        working=[f"Only θ₂ takes part: 4·EI/L − λ·{P}·4·L/30 = 0, so λ = 30·EI/({P}·L²).", model.buckle().steps()],
    )


@problem("Twice the load")
def doubled() -> Prediction:
    return Prediction(
        "A program finds a buckling factor of 6 for a frame. You double all the loads and run it again. What comes out?",
        options={
            "6, with the same shape.": "The buckling **load** stays the same. But λ multiplies the loads you gave.",
            "12, with the same shape.": "A larger load is nearer to buckling, so less of a margin is left.",
            "3, with the same shape.": "Every N doubles, and K_{G} with it. Half the factor gives the same matrix.",
            "3, with a shape of twice the size.": "An eigenvector has no size. Any multiple of it is the same shape.",
        },
        answer="c",
        hints=["Which of K and K_{G} depends on the loads?", "Only the product λ·K_{G} appears in the eigenproblem."],
        working=[
            "K + 6·K_{G} is singular. The new geometric stiffness is 2·K_{G}, and K + 3·(2·K_{G}) is that matrix."
        ],
    )


@problem("A crooked column", EI=(500, 550, 600), P=(120, 140, 150), bow=(10, 8, 12))
def crooked(EI: int, P: int, bow: int) -> Number:
    buckling = _column(5, EI, Pin(0), P).refined(16).buckle()
    added, factor = abs(buckling.imperfect(1, bow / 1000).u[::3]).max() * 1000, buckling.factors[0]
    return Number(
        f"A pinned column with L = 5 m and EI = {EI} kN·m² is bowed by {bow} mm at mid-height, in the shape of its "
        f"lowest mode. How far is its middle from the straight line between its ends under a load of {P} kN?",
        answer=bow + added,
        unit="mm",
        slips={
            "That is only what the load adds. The bow was there before, and counts too.": added,
            "That is the bow alone. The load acts on it with a lever, and bends the column further.": bow,
            "That is one round of growth. The added deflection gives the load a longer lever, which adds more, and "
            "so on: divide by 1 − P/P_{cr}.": bow * (1 + 1 / factor),
        },
        hints=["Start with Euler's load, P_{cr} = π²·EI/L².", "The bow grows by the factor 1/(1 − P/P_{cr})."],
        working=[
            f"P_{{cr}} = π²·{EI}/5² = {factor * P:.5g} kN, so P/P_{{cr}} = {1 / factor:.4f}. "
            f"The middle stands at {bow}/(1 − {1 / factor:.4f}) = {bow + added:.4g} mm."
        ],
    )


@problem("The limit load", a=(2, 1.5, 2.5), h=(0.5, 0.4, 0.6), EA=(20000, 30000, 50000))
def limit(a: float, h: float, EA: int) -> Number:
    model = Truss(
        [[-a, 0], [0, h], [a, 0]], [[0, 1], [1, 2]], EA=EA, supports=[Pin(0), Pin(2)], loads=[Force(fy=-1, at=1)]
    )
    w, L = h * (1 - 1 / np.sqrt(3)), np.hypot(a, h)
    # At the peak itself the tangent is singular. The path is level there, so stopping just short costs nothing.
    peak = model.solve_nonlinear(control=(1, "uy"), displacements=[-0.9999 * w]).factors[0]
    return Number(
        f"Two bars with EA = {EA} kN rise from pins {2 * a:g} m apart to an apex {h} m above their middle. With the "
        "Green strain, what downward load on the apex makes them snap through?",
        answer=peak,
        unit="kN",
        slips={
            "That is the linear buckling load. It misses that the bars flatten on the way.": model.buckle().factors[0],
            "That is the share of one bar. There are two.": peak / 2,
            "L is the length of a bar, not half the span.": peak * (L / a) ** 3,
            "That is the first stiffness times w. The path bends over before it gets there.": -w / model.solve().u[3],
        },
        hints=[
            "The path is P = EA·w·(2h − w)·(h − w)/L³, where L is the length of a bar.",
            "Its slope is zero at w = h·(1 − 1/√3).",
        ],
        working=[
            f"L = √({a}² + {h}²) = {L:.5g} m. The path peaks at w = h·(1 − 1/√3) = {w:.5g} m, "
            f"where P = 2·EA·h³/(3·√3·L³) = {peak:.5g} kN."
        ],
    )


def buckling_factor(K: Array, KG: Array) -> float:
    mu = eigh(-KG, K, eigvals_only=True)
    return 1 / mu.max()


@problem("Program the buckling factor")
def program() -> Program:
    K = np.array([[12.0, -6], [-6, 4]])
    KG = -np.array([[36, -3], [-3, 4]]) / 30
    mixed = (np.array([[5.0, -2, 0], [-2, 6, -1], [0, -1, 3]]), np.array([[4.0, 1, 0], [1, -1, 0.5], [0, 0.5, -0.5]]))
    return Program(
        "Complete `buckling_factor(K, KG)`. It gets both matrices with the supports struck out, and returns the lowest "
        "**positive** λ that makes K + λ·KG singular. The second matrix B of `eigh` must have φᵀ·B·φ > 0 for "
        "every shape φ. K does, but −KG need not, since some members may be in tension. "
        "So solve −KG·φ = μ·K·φ for μ = 1/λ.",
        answer=buckling_factor,
        trials=[(K, KG), (3 * K, 7 * KG), mixed],
        slips={
            "That is μ. The factor is its reciprocal.": lambda K, KG: 1 / buckling_factor(K, KG),
            "The **lowest** positive λ belongs to the **largest** μ.": lambda K, KG: 1 / eigh(-KG, K)[0].min(),
            "A negative μ means buckling under the reversed loads. Take the largest μ **with** its sign.": (
                lambda K, KG: 1 / max(eigh(-KG, K)[0], key=abs)
            ),
            "The minus sign before KG is missing.": lambda K, KG: 1 / eigh(KG, K)[0].max(),
        },
        properties={
            "Twice the load doubles KG, and must halve the factor.": (
                lambda yours: np.isclose(yours(K, 2 * KG), yours(K, KG) / 2)
            ),
        },
        hints=["`eigh(A, B, eigvals_only=True)` returns every μ of A·φ = μ·B·φ.", "Take the largest μ, and invert it."],
        working=["Divide (K + λ·KG)·φ = 0 by λ to get −KG·φ = μ·K·φ. The largest μ gives the lowest positive λ."],
    )
