"""Problems of lesson 18."""

from collections.abc import Sequence

import numpy as np

from ...core import Array
from ...inputs.supports import Fixed, Pin, Roller, Support
from ...inputs.thermal import LackOfFit, TemperatureChange
from ...meshing.shapes import rectangle_mesh
from ...models.bar import Bar
from ...models.beam import Beam
from ...models.continuum import Plane
from ...models.truss import Truss
from ...show.pictures.sketches import deformed, sketch
from ..kinds import Formula, Number, Prediction, Program, problem

STEEL = 1.2e-5  # expansion per °C


@problem("A stepped bar between walls", a=(2, 3, 4), A=(1500, 2000, 2500), dT=(50, 30, 40, 60))
def stepped(a: int, A: int, dT: int) -> Number:
    warm = TemperatureChange(dT, element=0)
    supports = [Fixed(0), Fixed(a + 1)]
    model = Bar([0, a, a + 1], E=200e6, A=[500e-6, A * 1e-6], alpha=STEEL, supports=supports, loads=[warm])
    result = model.solve()
    stress = float(result.stress(a / 2)) / 1000
    held = -200e3 * STEEL * dT
    return Number(
        f"A steel bar between two walls has E = 200 GPa and α = 12·10⁻⁶ per °C. Element 0 is {a} m long, with an area "
        f"of 500 mm². Element 1 is 1 m long, with {A} mm². Only element 0 is warmed, by {dT} °C. Find the stress in "
        "element 0, tension positive.",
        picture=sketch(model, units="kN m"),
        answer=stress,
        unit="MPa",
        slips={
            "That is E·ε, from the whole strain. Take the free strain off: σ = E·(ε − ε₀).": stress - held,
            "You added ε₀ to the strain. It causes no stress, so take it **off**.": stress - 2 * held,
            "That is −E·ε₀, as if both nodes were held. Element 1 gives way, so find u₁ first.": held,
            "That is the stress in element 1. The force is the same in both, but the area is not.": stress * 500 / A,
            "The warm element pushes on its neighbours, and they push back: it is in compression.": -stress,
        },
        hints=[
            f"Element 0 has EA = 100 000 kN, so it pushes node 1 to the right with EA·ε₀ = {1e5 * STEEL * dT:g} kN.",
            f"Divide that by the stiffness of node 1, 100 000/{a} + {200 * A} kN/m, to get u₁.",
            f"The strain is ε = u₁/{a}, and σ = E·(ε − ε₀).",
        ],
        working=[
            result.steps("elements", "solution", "forces"),
            f"Divide the force by 500 mm²: σ = −{-stress:.4g} MPa.",
        ],
    )


@problem("A wall that gives way")
def spring() -> Formula:
    return Formula(
        "A bar of length L and rigidity EA is fixed at its left end. Its right end bears on a spring of stiffness k. "
        "It is warmed, so that its free strain is e0. Use one element to find its normal force, tension positive.",
        symbols="EA L k e0",
        answer=lambda EA, L, k, e0: -EA * e0 * k * L / (EA + k * L),
        slips={
            "That is EA·u₁/L. Take the free strain off: N = EA·(u₁/L − ε₀).": (
                lambda EA, L, k, e0: EA**2 * e0 / (EA + k * L)
            ),
            "That belongs to a rigid wall. The spring lets the bar grow a little.": lambda EA, L, k, e0: -EA * e0,
            "The spring is not squeezed by the whole free growth, since its force shortens the bar too.": (
                lambda EA, L, k, e0: -k * e0 * L
            ),
            "The spring pushes back, so the bar is in compression.": (
                lambda EA, L, k, e0: EA * e0 * k * L / (EA + k * L)
            ),
        },
        hints=[
            "Only u₁ is free. The spring adds k to its diagonal entry, and its load is EA·ε₀.",
            "Solve (EA/L + k)·u₁ = EA·ε₀, and put u₁ into N = EA·(u₁/L − ε₀).",
        ],
        working=[
            "(EA/L + k)·u₁ = EA·ε₀ gives u₁ = EA·ε₀·L/(EA + kL). So N = EA·(u₁/L − ε₀) = −EA·ε₀·kL/(EA + kL).",
            "Check it three ways: it equals the spring's force −k·u₁, it is 0 for k = 0, and it tends to −EA·ε₀ as k "
            "grows.",
        ],
    )


@problem("A tie that is too short", L=(4, 5, 8), short=(3, 4, 5), dT=(20, 10, 15))
def short_tie(L: int, short: int, dT: int) -> Number:
    def tie(excess: float, rise: float) -> Bar:
        loads = [LackOfFit(excess, element=0), TemperatureChange(rise)]
        return Bar([0, L], EA=1e5, alpha=STEEL, supports=[Fixed(0), Fixed(L)], loads=loads)

    def force(excess: float, rise: float) -> float:
        return float(tie(excess, rise).solve().normal_force(L / 2))

    excess = -short / 1000
    return Number(
        f"A steel tie, with EA = 100 000 kN and α = 12·10⁻⁶ per °C, is to join two rigid walls {L} m apart. It is made "
        f"{short} mm too short, and is pulled into place. Later it warms by {dT} °C. Find its force, tension positive.",
        answer=force(excess, dT),
        unit="kN",
        slips={
            "Neither end moves, so ε = 0. But the force is EA·(ε − ε₀), and ε₀ is not zero.": 0.0,
            "The tie is too **short**, so its excess δ is negative.": force(-excess, dT),
            "That is the force before it warms. Add α·ΔT to the free strain.": force(excess, 0),
            "Warming makes the tie longer, so it slackens.": force(excess, -dT),
            "The excess is a length. Divide it by the tie's length to get a strain.": force(excess * L, dT),
        },
        hints=[
            f"Free strains add: ε₀ = δ/h + α·ΔT, with δ = −{short / 1000} m.",
            "Both nodes are held, so ε = 0 and N = −EA·ε₀.",
        ],
        working=[tie(excess, dT).solve().steps("elements", "forces")],
    )


def solve_warm_bar(x: Array, EA: Array, alpha: Array, dT: Array, P: Array, held: Sequence[int]) -> tuple[Array, Array]:
    n = len(x)
    h = np.diff(x)
    eps0 = alpha * dT
    K = np.zeros((n, n))
    F = np.array(P, dtype=float)
    for e in range(n - 1):
        dofs = [e, e + 1]
        K[np.ix_(dofs, dofs)] += EA[e] / h[e] * np.array([[1, -1], [-1, 1]])
        F[dofs] += EA[e] * eps0[e] * np.array([-1, 1])
    free = [node for node in range(n) if node not in held]
    u = np.zeros(n)
    u[free] = np.linalg.solve(K[np.ix_(free, free)], F[free])
    eps = np.diff(u) / h
    N = EA * (eps - eps0)
    return u, N


def _left_on(x: Array, EA: Array, alpha: Array, dT: Array, P: Array, held: Sequence[int]) -> tuple[Array, Array]:
    u, N = solve_warm_bar(x, EA, alpha, dT, P, held)
    return u, N + EA * alpha * dT


def _added(x: Array, EA: Array, alpha: Array, dT: Array, P: Array, held: Sequence[int]) -> tuple[Array, Array]:
    u, N = solve_warm_bar(x, EA, alpha, dT, P, held)
    return u, N + 2 * EA * alpha * dT


def _inward(x: Array, EA: Array, alpha: Array, dT: Array, P: Array, held: Sequence[int]) -> tuple[Array, Array]:
    u, N = solve_warm_bar(x, EA, alpha, -dT, P, held)
    return u, N - 2 * EA * alpha * dT


def _times_h(x: Array, EA: Array, alpha: Array, dT: Array, P: Array, held: Sequence[int]) -> tuple[Array, Array]:
    u, _ = solve_warm_bar(x, EA, alpha, dT * np.diff(x), P, held)
    return u, EA * (np.diff(u) / np.diff(x) - alpha * dT)


@problem("Add temperature to your bar program")
def program() -> Program:
    x = np.array([0, 2, 2.5, 5.5])
    EA = np.array([300.0, 100, 200])
    alpha = np.array([0.01, 0.02, 0.015])
    dT = np.array([4.0, -1, 3])
    P = np.array([0.0, 5, -2, 0])
    return Program(
        "Complete `solve_warm_bar(x, EA, alpha, dT, P, held)`. It gets numpy arrays of the nodes' positions `x`, of "
        "one `EA`, `alpha` and rise `dT` for each element, and of the force `P` on each node. `held` lists the nodes "
        "that cannot move. It returns the displacements u, and the normal force N of each element.",
        answer=solve_warm_bar,
        trials=[(x, EA, alpha, dT, P, [0, 3]), (x, EA, alpha, dT, P, [1])],
        slips={
            "The displacements are right, but the free strain is still in your forces: N = EA·(ε − ε₀).": _left_on,
            "The displacements are right, but you added ε₀ to the strain. Take it off.": _added,
            "Your thermal loads point inward. A warm element pushes its nodes apart: [−1, 1].": _inward,
            "Your thermal loads have a factor h too many. The h of the integral cancels the 1/h of B.": _times_h,
        },
        properties={
            "A bar that is held at one node only must expand without any force. Yours does not.": (
                lambda yours: np.allclose(yours(x, EA, alpha, dT, 0 * P, [0])[1], 0)
            ),
        },
        hints=[
            "The free strains of all elements are `alpha * dT`.",
            "Element e adds `EA[e] * eps0[e] * np.array([-1, 1])` to F.",
            "The strains are `np.diff(u) / h`. Take `eps0` off before you multiply by `EA`.",
        ],
        working=["Temperature enters twice: as a load before the solution, and in the forces after it."],
    )


@problem("Sun on a propped beam", L=(6, 5, 8), warmer=(20, 10, 15), depth=(400, 250, 500))
def propped(L: int, warmer: int, depth: int) -> Number:
    t = depth / 1000
    sun = TemperatureChange(gradient=warmer / t)
    model = Beam([0, L], EI=40000, alpha=STEEL, supports=[Fixed(0), Roller(L)], loads=[sun])
    result = model.solve()
    M = float(result.moment(0))
    clamped = 40000 * STEEL * warmer / t
    return Number(
        f"A beam of length {L} m is clamped at the left, and a roller holds its right end at v = 0. It has "
        f"EI = 40 000 kN·m², α = 12·10⁻⁶ per °C and a depth of {t} m. Its top is {warmer} °C warmer than its bottom. "
        "Use one element to find the bending moment at the wall, sagging positive.",
        picture=sketch(model, units="kN m"),
        answer=M,
        unit="kN·m",
        slips={
            "Check the gradient's sign. A warm top makes a free beam hog, κ₀ = −α·g, and the supports bend it back. "
            "Or did you give p₂? The moment is −p₂.": -M,
            "That is EI·v″, from k·d alone. Take the free curvature off: M = EI·(v″ − κ₀).": M - clamped,
            "That belongs to a beam with both ends clamped. The right end turns, so find θ₁ first.": clamped,
            "The gradient is the difference in temperature **divided by the depth**.": M * t,
        },
        hints=[
            f"g = {warmer}/{t} °C/m and κ₀ = −α·g. The load vector is EI·κ₀·[0, −1, 0, 1].",
            "Only θ₁ is free: (4EI/L)·θ₁ = EI·κ₀.",
            "The moment at the wall is −p₂, where p₂ = (2EI/L)·θ₁ − f₂.",
        ],
        working=[result.steps("elements", "solution", "forces")],
    )


@problem("A roof in the sun")
def roof() -> Prediction:
    model = Truss(
        [[0, 0], [8, 0], [4, 3]],
        [[0, 2], [2, 1], [0, 1]],
        EA=1e5,
        alpha=STEEL,
        supports=[Pin(0), Roller(1)],
        loads=[TemperatureChange(40, element=0)],
    )
    return Prediction(
        "A roof truss is a triangle of three bars, on a pin and a roller. The sun warms the left rafter by 40 °C, and "
        "there is no other load. What are the forces in the bars?",
        picture=sketch(model, units="kN m"),
        options={
            "The warm rafter is in compression, and the tie below is in tension.": "Try to balance the ridge. Two "
            "bars meet there at an angle, with no load. What forces can they have?",
            "The warm rafter is in tension, since it has grown.": "That is EA·ε. All of its strain is free strain, "
            "which must be taken off.",
            "The warm rafter has −EA·α·ΔT, and the others have none.": "That is its force while both of its ends are "
            "held. Nothing holds the ridge against it.",
            "All three are zero.": "The truss is statically determinate. Balance alone fixes its forces, and there "
            "is no load to balance. The ridge simply moves.",
        },
        answer="d",
        hints=["Count the bars and the reactions. Is there one to spare?", "Write the balance of the ridge."],
        working=[
            "Any three lengths that are near these make a triangle, so no bar has to be forced into place.",
            deformed(model.solve(), units="kN m mm"),
        ],
    )


@problem("A long block between walls", dT=(30, 20, 25, 40), nu=(0.2, 0.15, 0.25))
def block(dT: int, nu: float) -> Number:
    supports = [Support(on="left", ux=0), Support(on="right", ux=0), Support(on="bottom", uy=0)]
    loads = [TemperatureChange(dT)]
    model = Plane(rectangle_mesh(2, 1, 1, 1), E=30e3, nu=nu, alpha=1e-5, state="strain", supports=supports, loads=loads)
    stress = model.solve().value("sxx", (1, 0.5))
    bar = -30e3 * 1e-5 * dT
    return Number(
        f"A long concrete block is in plane strain, with E = 30 000 MPa, ν = {nu} and α = 10·10⁻⁶ per °C. Smooth, "
        f"rigid walls stop it from growing in x, but its top is free. It warms by {dT} °C. Find σ_{{xx}}.",
        answer=stress,
        unit="MPa",
        slips={
            "That belongs to plane stress. The block is held in z too, and that pushes it harder against the walls.": bar,
            "The factor 1 + ν is missing. In plane strain the free strain in the plane is (1 + ν)·α·ΔT.": (
                stress / (1 + nu)
            ),
            "That holds the top as well. It is free, so σ_{yy} = 0 and ε_{yy} is not zero.": bar / (1 - 2 * nu),
            "The walls push on the warm block, so it is in compression.": -stress,
        },
        hints=[
            "You know ε_{xx} = 0 and σ_{yy} = 0. Both normal strains have the free part ε₀ = (1 + ν)·α·ΔT.",
            "The second row of σ = D·(ε − ε₀) gives ε_{yy} − ε₀ = ν·ε₀/(1 − ν). Put that into the first row.",
        ],
        working=[
            "With σ_{yy} = 0, the second row of D gives ε_{yy} − ε₀ = ν·ε₀/(1 − ν). The first row then gives "
            "σ_{xx} = −E·ε₀/(1 − ν²).",
            f"Put in ε₀ = (1 + ν)·α·ΔT: σ_{{xx}} = −E·α·ΔT/(1 − ν) = −{-stress:.4g} MPa.",
        ],
    )
