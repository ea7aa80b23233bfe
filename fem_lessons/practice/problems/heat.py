"""Problems of lesson 16."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from ...core import Array
from ...inputs.conditions import Convection, Flux, Temperature
from ...models.heat import Heat
from ...show.pictures.sketches import sketch
from ...show.vocabulary.working import equation
from ..kinds import Formula, Number, Program, problem
from ..working.check import Working, by_hand

Values = Sequence[float]
Air = tuple[float, float]  # the film coefficient h, and the air's temperature


@problem("Which way, and how much?", thick=(250, 200, 400), left=(4, 2, 7), right=(19, 16, 22), A=(12, 8, 15))
def flow(thick: int, left: int, right: int, A: int) -> Number:
    L = thick / 1000
    model = Heat([0, L], k=0.8, A=A, conditions=[Temperature(left, at=0), Temperature(right, at=L)])
    q = float(model.solve().flux(0))
    return Number(
        f"A wall with k = 0.8 W/(m·K) is {thick} mm thick and has an area of {A} m². Its left face is at {left} °C and "
        f"its right face at {right} °C. Find the heat flow Q, positive to the right.",
        picture=sketch(model, units="W m"),
        answer=q * A,
        unit="W",
        slips={
            "That has the sign of the slope. Heat runs from warm to cold: q = **−**k·T′.": -q * A,
            "That is the flux q, through one square metre. The flow is Q = q·A.": q,
            "That is k·T′. The flux is **−**k·T′, and the flow is the flux times the area.": -q,
            "The thickness must be in metres, as k is.": q * A / 1000,
        },
        hints=[
            "Without a source, T is a straight line. Find its slope.",
            f"T′ = ({right} − {left})/{L:g}, and Q = −k·A·T′.",
        ],
        working=[
            f"T′ = {(right - left) / L:g} K/m, so q = −k·T′ = {q:g} W/m². The heat flows to the left.",
            equation("Q = q·A =", q * A),
        ],
    )


@problem("Two layers", brick=(200, 240, 300), foam=(50, 40, 80), warm=(20, 18, 24))
def layers(brick: int, foam: int, warm: int) -> Number:
    lengths = np.array([brick, foam]) / 1000
    k = np.array([0.8, 0.04])
    L = lengths.sum()
    model = Heat([0, lengths[0], L], k=k, conditions=[Temperature(warm, at=0), Temperature(0, at=L)])
    result = model.solve()
    q = result.heat_flow(0)
    return Number(
        f"A wall has {brick} mm of brick, with k = 0.8 W/(m·K), and then {foam} mm of foam, with k = 0.04 W/(m·K). The "
        f"brick's free face is at {warm} °C, and the foam's at 0 °C. Find the flux q, positive from brick to foam.",
        picture=sketch(model, units="W m"),
        answer=q,
        unit="W/m²",
        slips={
            "You averaged the conductivities. The heat must cross both layers, so their **resistances** add.": k.mean()
            * warm
            / L,
            "You averaged the conductivities by thickness. It is the **resistances** ℓ/k that add.": k
            @ lengths
            / L
            * warm
            / L,
            "You added the conductances k/ℓ, as for layers side by side. In series, add the resistances ℓ/k.": (
                k / lengths
            ).sum()
            * warm,
            "That is the foam alone. The brick resists a little too.": k[1] / lengths[1] * warm,
            "Heat runs from warm to cold, which here is the positive way: q = **−**k·T′.": -q,
        },
        hints=[
            "Take one square metre. A layer's resistance is then ℓ/k, with ℓ in metres.",
            "Divide the whole drop in temperature by the sum of the resistances.",
        ],
        working=[equation("resistances ℓ/k =", lengths / k), equation(f"q = {warm} /", (lengths / k).sum(), "=", q)],
    )


@problem("A wall in the sun", q=(120, 90, 150), h=(8, 6, 10), air=(20, 18, 24), k=(0.8, 0.5, 1.0))
def convection(q: int, h: int, air: int, k: float) -> Number:
    model = Heat([0, 0.2], k=k, conditions=[Flux(q, at=0), Convection(h, air, at=0.2)])
    result = model.solve()

    def solved(*conditions: Flux | Convection | Temperature) -> Array:
        return model.replace(conditions=conditions).solve().temperatures

    return Number(
        f"A wall is 0.2 m thick, with k = {k:g} W/(m·K). A net flux of {q} W/m² enters its left face. Its right face "
        f"meets air at {air} °C, with h = {h} W/(m²·K). Use one element and A = 1 m² to find [T₀, T₁] in °C.",
        picture=sketch(model, units="W m"),
        answer=result.temperatures,
        slips={
            "The flux has the wrong sign. Heat that **enters** is positive in F, at either end.": solved(
                Flux(-q, at=0), Convection(h, air, at=0.2)
            ),
            "Convection is in your K but not in your F. Add h·A·T∞ to F[1].": solved(
                Flux(q, at=0), Convection(h, 0, at=0.2)
            ),
            "You gave the face the air's temperature. It must be warmer, or no heat would leave it.": solved(
                Flux(q, at=0), Temperature(air, at=0.2)
            ),
            "h·A has the wrong sign in K. Like a spring, it **adds** to the diagonal.": result.temperatures
            - 2 * result.temperatures[1],
        },
        hints=[
            f"The element's conductance is kA/ℓ = {k / 0.2:g} W/K. No row is struck out.",
            f"Add h·A = {h} to K[1, 1]. Without it K is singular. F is [{q}, {h}·{air}].",
        ],
        working=[result.steps()],
    )


@problem("A slab that makes heat")
def source() -> Formula:
    return Formula(
        "A slab of thickness L and conductivity k makes the heat s per volume. Its left face is insulated. Its right "
        "face meets air at 0 °C, with the film coefficient h. Use one element to find the left face's temperature.",
        symbols="s L k h",
        answer=lambda s, L, k, h: s * L / h + s * L**2 / (2 * k),
        slips={
            "That holds the right face at 0 °C. Convection leaves it unknown, and adds h·A to K.": lambda s, L, k, h: (
                s * L**2 / (2 * k)
            ),
            "That is the right face. The insulated one is warmer.": lambda s, L, k, h: s * L / h,
            "Each node gets **half** of the heat s·A·L.": lambda s, L, k, h: 2 * s * L / h + s * L**2 / k,
            "That sends all the heat through the whole slab. Only node 0's half goes that way.": lambda s, L, k, h: (
                s * L / h + s * L**2 / k
            ),
        },
        hints=[
            "With A = 1, the rows are (k/L)·(T₀ − T₁) = sL/2 and (k/L)·(T₁ − T₀) + h·T₁ = sL/2.",
            "Add the two rows to find T₁.",
        ],
        working=[
            "The rows are (k/L)·(T₀ − T₁) = sL/2 and (k/L)·(T₁ − T₀) + h·T₁ = sL/2. Their sum is h·T₁ = sL: the air "
            "takes all the heat. The first row then gives T₀ = T₁ + sL²/(2k)."
        ],
    )


@problem("A fin of one element", length=(100, 120, 150), side=(5, 4, 6), h=(30, 25, 40), base=(100, 80, 120))
def fin(length: int, side: int, h: int, base: int) -> Number:
    L = length / 1000
    A = (side / 1000) ** 2
    P = 4 * side / 1000

    def pin(perimeter: float = P, air: float = 20) -> Heat:
        return Heat([0, L], k=200, A=A, conditions=[Temperature(base, at=0), Convection(h, air, perimeter=perimeter)])

    def tip(model: Heat) -> float:
        return float(model.solve().temperatures[1])

    along = 200 * A / L
    sideways = h * P * L
    return Number(
        f"A pin with k = 200 W/(m·K) is {length} mm long, and its section is a square of side {side} mm. Its base is at "
        f"{base} °C, and its tip is insulated. Its sides meet air at 20 °C, with h = {h} W/(m²·K). Use one element, "
        "with the matrices of the lesson, to find the tip's temperature.",
        picture=sketch(pin(), units="W m"),
        answer=tip(pin()),
        unit="°C",
        slips={
            "Convection is in your F but not in your K, so the air gives heat and never takes any.": base
            + sideways * 20 / 2 / along,
            "Convection is in your K but not in your F, as if the air were at 0 °C.": tip(pin(air=0)),
            "Area and perimeter are mixed up. Heat runs along through the section A, and leaves by the sides P·ℓ.": tip(
                pin(perimeter=A)
            ),
            "That counts one side. The perimeter runs round all four.": tip(pin(perimeter=P / 4)),
        },
        hints=[
            f"In metres, kA/ℓ = {along:.4g} W/K and hPℓ = {sideways:.4g} W/K.",
            "The tip's row is (−kA/ℓ + hPℓ/6)·T₀ + (kA/ℓ + hPℓ/3)·T₁ = hPℓ·T∞/2.",
        ],
        working=[pin().solve().steps()],
    )


def solve_heat(x: Values, kA: Values, sA: Values, left: Air, right: Air) -> Array:
    n = len(x)
    K = np.zeros((n, n))
    F = np.zeros(n)
    for e in range(n - 1):
        length = x[e + 1] - x[e]
        dofs = [e, e + 1]
        K[np.ix_(dofs, dofs)] += kA[e] / length * np.array([[1, -1], [-1, 1]])
        F[dofs] += sA[e] * length / 2
    for node, (hA, T_air) in [(0, left), (n - 1, right)]:
        K[node, node] += hA
        F[node] += hA * T_air
    return np.linalg.solve(K, F)


def _scaled(source: float, air: float, x: Values, kA: Values, sA: Values, left: Air, right: Air) -> Array:
    """Return T when the source's part of F, and the air's, are multiplied by these factors."""
    sources = [source * value for value in sA]
    return solve_heat(x, kA, sources, (left[0], air * left[1]), (right[0], air * right[1]))


def _negative_film(x: Values, kA: Values, sA: Values, left: Air, right: Air) -> Array:
    return solve_heat(x, kA, sA, (-left[0], -left[1]), (-right[0], -right[1]))


@problem("From bar to heat")
def program() -> Program:
    slab = ([0.0, 0.5], [2.0], [40.0], (5.0, -10.0), (8.0, 20.0))
    wall = ([1.0, 1.25, 1.375, 1.875], [0.75, 0.25, 2.0], [0.0, 60.0, -8.0], (25.0, 4.0), (3.0, 30.0))
    forgotten = "Convection must enter K as well as F: add hA to the diagonal. Without it, nothing sets the level of T."
    return Program(
        "Complete `solve_heat(x, kA, sA, left, right)`. It gets the nodes' positions `x`, and one `kA` and one `sA` for "
        "each element. Both ends meet air: `left` and `right` are each a pair (h·A, T∞). It returns all temperatures.",
        answer=solve_heat,
        trials=[slab, wall],
        slips={
            "Convection is in your K but not in your F. Add hA·T∞ there.": partial(_scaled, 1, 0),
            "The air's term in F has the wrong sign. It is +hA·T∞ at both ends.": partial(_scaled, 1, -1),
            "Each node gets **half** of the element's heat sA·ℓ.": partial(_scaled, 2, 1),
            "The source is missing from F.": partial(_scaled, 0, 1),
            "hA has the wrong sign in K. Like a spring, it **adds** to the diagonal.": _negative_film,
        },
        properties={
            "Without a source, and with air at 20 °C on both sides, your wall is not at 20 °C. Check that convection "
            "is in both K and F.": lambda yours: np.allclose(
                yours([0.0, 1.0], [2.0], [0.0], (5.0, 20.0), (8.0, 20.0)), 20
            ),
        },
        advice={"singular": forgotten},
        hints=[
            "The element adds `kA[e] / length` times [[1, −1], [−1, 1]] to K, and half of its heat to each node.",
            "An end adds `hA` to its diagonal entry of K, and `hA * T_air` to F.",
        ],
        working=[
            "The loop is the bar's. Nothing is struck out, because the air holds the temperatures as springs would."
        ],
    )


@problem("One step by hand", dt=(200, 100, 300), start=(80, 60, 120), face=(20, 10, 30))
def step(dt: int, start: int, face: int) -> Number:
    model = Heat([0, 0.1], k=50, rho=8000, c=500, conditions=[Temperature(face, at=0)])

    def after(theta: float, capacity: str = "lumped") -> float:
        return float(model.transient(dt, 1, T0=start, theta=theta, capacity=capacity).T[1, 1])

    C = 200_000
    half = 500 * dt / 2
    return Number(
        f"A steel plate is 0.1 m thick, with k = 50 W/(m·K) and ρc = 4×10⁶ J/(m³·K). Its left face is held at {face} °C. "
        f"Its right face is insulated, and starts at {start} °C. Use one element with lumped capacity, and one "
        f"Crank–Nicolson step of {dt} s, to find the right face's new temperature.",
        answer=after(0.5),
        unit="°C",
        slips={
            "The old temperature's share is left out. The right side needs −(1 − θ)·Δt·K·T_{old} too.": (
                C * start + 2 * half * face
            )
            / (C + half),
            "That is backward Euler, θ = 1. Crank–Nicolson takes half of the flow from the old temperatures.": after(1),
            "That is forward Euler, θ = 0. Crank–Nicolson takes half of the flow from the new temperatures.": after(0),
            "That uses the consistent capacity, ρcAℓ/3 on the diagonal. Lumped, it is ρcAℓ/2.": after(
                0.5, "consistent"
            ),
        },
        hints=[
            "With A = 1 m², node 1 has the capacity ρcAℓ/2 = 200 000 J/K, and kA/ℓ = 500 W/K.",
            f"Its row is 200 000·(T_{{new}} − {start})/{dt} + 500·(½·T_{{new}} + ½·{start} − {face}) = 0.",
        ],
        working=[
            f"With A = 1 m², node 1 has the capacity 200 000 J/K, and ½·Δt·kA/ℓ = {half:g} J/K. Its row is",
            f"({C} + {half:g})·T_{{new}} = ({C} − {half:g})·{start} + {2 * half:g}·{face}.",
            equation("T_{new} =", after(0.5)),
        ],
    )


@problem("The longest step", thick=(200, 300, 240), n=(10, 20, 8), k=(0.8, 0.6, 1.2))
def critical_step(thick: int, n: int, k: float) -> Number:
    length = thick / 1000 / n
    limit = 1.5e6 * length**2 / (2 * k)
    return Number(
        f"A wall is {thick} mm thick, with k = {k:g} W/(m·K) and ρc = 1.5×10⁶ J/(m³·K). It has {n} equal elements with "
        "**consistent** capacity. By the zigzag's rule, what is the longest stable step of forward Euler?",
        answer=limit / 3,
        unit="s",
        slips={
            "That is the limit with lumped capacity. A consistent zigzag decays three times as fast.": limit,
            "That uses the wall's thickness. The limit is set by one element's length.": limit / 3 * n**2,
            "That is 1/λ, where the zigzag starts to flip. It grows only beyond 2/λ.": limit / 6,
            "The element's length must be squared.": limit / 3 / length,
        },
        hints=[
            "Forward Euler is stable while λ·Δt ≤ 2.",
            f"With consistent capacity λ = 12k/(ρc·ℓ²), and here ℓ = {length:g} m.",
        ],
        working=[f"With ℓ = {length:g} m,", equation("Δt = 2/λ = ρc·ℓ²/(6k) =", limit / 3)],
    )


def march(C: Array, K: Array, F: Array, T0: Array, dt: float, steps: int, theta: float) -> Array:
    left = C + theta * dt * K
    right = C - (1 - theta) * dt * K
    history = [T0]
    for _ in range(steps):
        old = history[-1]
        new = np.linalg.solve(left, right @ old + dt * F)
        history.append(new)
    return np.array(history)


def _without_old_share(C: Array, K: Array, F: Array, T0: Array, dt: float, steps: int, theta: float) -> Array:
    return march(C, theta * K, F, T0, dt, steps, 1)


def _swapped(C: Array, K: Array, F: Array, T0: Array, dt: float, steps: int, theta: float) -> Array:
    return march(C, K, F, T0, dt, steps, 1 - theta)


def _without_dt(C: Array, K: Array, F: Array, T0: Array, dt: float, steps: int, theta: float) -> Array:
    return march(C, K, F / dt, T0, dt, steps, theta)


def _old_share_added(C: Array, K: Array, F: Array, T0: Array, dt: float, steps: int, theta: float) -> Array:
    right = C + (1 - theta) * dt * K
    return march(right, (2 * theta - 1) * K, F, T0, dt, steps, 1)


@problem("The time loop")
def time_loop() -> Program:
    C = np.array([[2.0, 1, 0], [1, 6, 2], [0, 2, 4]])
    K = np.array([[5.0, -2, 0], [-2, 3, -1], [0, -1, 2]])
    F = np.array([6.0, 0, -3])
    T0 = np.array([10.0, 4, 7])
    return Program(
        "Complete `march(C, K, F, T0, dt, steps, theta)`, the θ method for a constant F and no prescribed temperature. "
        "The matrices and vectors are numpy arrays. It returns one row of temperatures for each time, `T0` first.",
        answer=march,
        trials=[(C, K, F, T0, 0.5, 2, 0.5), (C, K, F, T0, 0.2, 3, 0.75), (C, K, F, T0, 0.1, 2, 0.0)],
        slips={
            "The old temperature's share is left out. The right matrix is C − (1 − θ)·Δt·K, not C.": _without_old_share,
            "The old temperature's share has the wrong sign. It is **−**(1 − θ)·Δt·K.": _old_share_added,
            "θ and 1 − θ have changed places. θ goes with the **new** temperatures, on the left.": _swapped,
            "F is heat per time. One step brings Δt·F.": _without_dt,
        },
        advice={"singular": "Is C in the left matrix?"},
        hints=[
            "The step is (C + θ·Δt·K)·T_{new} = (C − (1 − θ)·Δt·K)·T_{old} + Δt·F.",
            "A matrix times a vector is `right @ old`. Then use `np.linalg.solve(left, ...)`.",
        ],
        working=["Neither matrix changes from step to step. So a large program factorises the left one only once."],
    )


@problem("A wall, line by line", k0=(0.8, 0.6, 1.2), k1=(0.1, 0.05, 0.25), h=(8, 5, 10), warm=(20, 18, 24))
def working(k0: float, k1: float, h: int, warm: int) -> Working:
    conditions = [Temperature(warm, at=0), Convection(h=h, ambient=-5, at=0.25)]
    model = Heat([0, 0.2, 0.25], k=[k0, k1], A=3, conditions=conditions)
    statement = (
        f"A wall of 3 m² has two layers, each one element. The left is 0.2 m thick with k = {k0} W/(m·K), and the "
        f"right 0.05 m with k = {k1} W/(m·K). The left face is held at {warm} °C. The right face meets air at −5 °C, "
        f"with h = {h} W/(m²·K). Heat that enters is positive."
    )
    return by_hand(model, units="W m", statement=statement)
