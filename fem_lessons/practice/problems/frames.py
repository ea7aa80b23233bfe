"""Problems of lesson 12."""

from typing import Any

import numpy as np

from ...core import Array
from ...inputs.hinges import Hinge
from ...inputs.loads import Distributed, Force
from ...inputs.supports import Fixed, Pin
from ...models.frame import Frame
from ...models.truss import Truss
from ...show.pictures.diagrams import diagrams
from ...show.pictures.sketches import sketch
from ...show.vocabulary.working import equation
from ..kinds import Number, Prediction, Program, problem


def _bar(start: Any, end: Any, EA: float) -> Array:
    return Truss([start, end], [[0, 1]], EA=EA).element_stiffness(0)


@problem("Turn a bar", size=(1, 2, 0.5), EA=(5000, 2500, 7500, 10000))
def matrix(size: float, EA: int) -> Number:
    dx, dy, h = 4 * size, 3 * size, 5 * size
    model = Truss([[0, dy], [dx, 0]], [[0, 1]], EA=EA)
    k = model.element_stiffness(0)
    return Number(
        f"A bar with EA = {EA} kN runs from (0, {dy:g}) down to ({dx:g}, 0), in metres. Write down its 4 × 4 "
        "stiffness matrix in global axes, with u and v of the upper end first.",
        picture=sketch(model, units="kN m", height=220),
        answer=k,
        unit="kN/m",
        slips={
            "The terms c·s have the wrong sign. The bar runs downhill, so s = (y₂ − y₁)/h is negative. (T·k′·Tᵀ in "
            "place of Tᵀ·k′·T has the same effect.)": _bar([0, 0], [dx, dy], EA),
            "Cosine and sine have changed places: c goes with x, and s with y.": _bar([0, dx], [dy, 0], EA),
            "That is k′, in the bar's own axes. It must still be turned.": _bar([0, 0], [h, 0], EA),
            "The factor in front is EA/h. You have not divided by the length.": k * h,
        },
        hints=[
            "Find the length h, then c = (x₂ − x₁)/h and s = (y₂ − y₁)/h, with their signs.",
            "Here c = 0.8 and s = −0.6. The first row is EA/h times c², c·s, −c², −c·s.",
        ],
        working=[
            f"The length is {h:g} m, so c = 0.8, s = −0.6 and EA/h = {EA / h:g} kN/m. Then c² = 0.64, c·s = −0.48 "
            "and s² = 0.36.",
            equation("k =", k),
        ],
    )


@problem("A bar's force", H=(40, 56, 64), P=(90, 120, 150, 180))
def bar_force(H: int, P: int) -> Number:
    EA = 50000
    model = Truss(
        [[0, 0], [4, 3], [4, 0]],
        [[0, 1], [2, 1]],
        EA=EA,
        supports=[Pin(0), Pin(2)],
        loads=[Force(fx=H, fy=-P, at=1)],
    )
    result = model.solve()
    (u, v), N = result.u[2:4], result.forces.N[:, 0]
    return Number(
        f"Bar 0 runs from a pin at (0, 0) to node 1 at (4, 3), in metres, and has EA = {EA} kN. The solver finds "
        f"that node 1 moves by u = {1000 * u:.6g} mm and v = −{-1000 * v:.6g} mm. Use these to find the force N in "
        "bar 0, tension positive.",
        picture=sketch(model, units="kN m", height=260),
        answer=N[0],
        unit="kN",
        slips={
            "Cosine and sine have changed places. The stretch is c·u + s·v, with c = 0.8.": (
                EA / 5 * (0.6 * u + 0.8 * v)
            ),
            "The part s·v is missing. Moving down shortens this bar.": EA / 5 * 0.8 * u,
            "The node moves down, so v is negative and s·v shortens the bar.": EA / 5 * (0.8 * u - 0.6 * v),
        },
        hints=[
            "The bar has h = 5 m, c = 0.8 and s = 0.6, and its first end stands still.",
            "Its stretch is c·u + s·v. Turn that into metres, and multiply by EA/h.",
        ],
        working=[
            result.steps("forces"),
            f"As a check, only bar 0 can balance the level load on node 1, so 0.8·N = {H} kN.",
        ],
    )


@problem("The tip of an arm", h=(4, 5, 6), L=(3, 2, 2.5), P=(12, 8, 15))
def tip(h: int, L: float, P: int) -> Number:
    EI = 20000
    model = Frame(
        [[0, 0], [0, h], [L, h]], [[0, 1], [1, 2]], EA=1e10, EI=EI, supports=[Fixed(0)], loads=[Force(fy=-P, at=2)]
    )
    result = model.solve()
    sinks, turn = -1000 * result.u[7], -result.u[5]
    carried = 1000 * turn * L
    return Number(
        f"A column {h} m tall is clamped at its foot, and joined rigidly to a level arm {L} m long. Both have "
        f"EI = {EI} kN·m², and neither changes its length. A force of {P} kN hangs on the tip. How far does the tip "
        "sink, in mm?",
        picture=sketch(model, units="kN m", height=280),
        answer=sinks,
        unit="mm",
        slips={
            "That is the arm alone, as if clamped in a wall. The column bends, so the corner turns.": sinks - carried,
            "That is the turning of the corner alone. The arm also bends.": carried,
            "The tip does move down, but the question asks how far. Give that distance as a positive number.": -sinks,
            "The moment in the column is constant, so its top turns by M·h/EI, not by half of that.": (
                sinks - carried / 2
            ),
        },
        hints=[
            "Call the load P, the arm's length L and the column's height h. "
            "The column carries the constant moment M = P·L. By what angle does that turn its top?",
            "The corner turns by P·L·h/EI, and takes the arm with it. Add the arm's own P·L³/(3·EI).",
        ],
        working=[
            f"The corner turns by P·L·h/EI = {turn:.4g} rad, which lowers the tip by {carried:.4g} mm. The arm bends "
            f"by P·L³/(3·EI) = {sinks - carried:.4g} mm more.",
            diagrams(result, "M", units="kN m"),
        ],
    )


@problem("A three-hinged frame")
def three_hinges() -> Prediction:
    model = Frame(
        [[0, 0], [0, 4], [3, 4], [6, 4], [6, 0]],
        [[0, 1], [1, 2], [2, 3], [3, 4]],
        EA=2e6,
        EI=1e4,
        supports=[Pin(0), Pin(4)],
        hinges=[Hinge(2)],
        loads=[Distributed(qy=-10, element=e) for e in (1, 2)],
    )
    return Prediction(
        "A portal frame has pinned feet and a hinge at midspan, and carries a uniform load on its beam. Its corners "
        "are overstressed, so a colleague doubles the EI of the beam. What happens to the moment at the corners?",
        options={
            "It halves.": "The beam's curvature M/EI halves. What fixes M itself?",
            "It falls, but by less than half.": "That would be so without the hinge, where beam and columns compete "
            "for the moment. Count the unknown reactions and the equations here.",
            "It rises.": "Stiffness attracts force only where the load has a choice of ways. Has it one here?",
            "It stays the same.": "Three equations of equilibrium and M = 0 at the hinge fix all four reactions. "
            "The frame is statically determinate, so EI changes only its displacements.",
        },
        answer="d",
        hints=[
            "Two pins give four unknown reactions. How many equations do you have?",
            "The hinge adds one: the moments on half of the frame, taken about the hinge, sum to zero.",
        ],
        working=[
            "With the span L and the load q, each foot carries q·L/2. Moments about the hinge then give a thrust of "
            "q·L²/(8·h) at the foot of a column of height h. So the corner moment has the size q·L²/8, whatever EI is.",
            diagrams(model.solve(), "M", units="kN m"),
        ],
    )


def bar_stiffness(start: Any, end: Any, EA: float) -> Array:
    dx, dy = np.subtract(end, start)
    h = np.hypot(dx, dy)
    c, s = dx / h, dy / h
    k_local = EA / h * np.array([[1, 0, -1, 0], [0, 0, 0, 0], [-1, 0, 1, 0], [0, 0, 0, 0]])
    T = np.zeros((4, 4))
    T[:2, :2] = T[2:, 2:] = [[c, s], [-s, c]]
    return T.T @ k_local @ T


@problem("Program the rotation")
def program() -> Program:
    sloping = ([1.0, 2.0], [4.0, 6.0], 500.0)
    return Program(
        "Complete `bar_stiffness(start, end, EA)`. It gets the points [x, y] of a bar's two ends, and returns its "
        "4 × 4 matrix in global axes. It will be tried on bars that point in all directions.",
        answer=bar_stiffness,
        trials=[
            sloping,
            ([0.0, 0.0], [2.0, 0.0], 10.0),
            ([3.0, 1.0], [-2.0, 13.0], 169.0),
            ([1.0, 5.0], [1.0, 2.0], 6.0),
            ([0.0, 3.0], [4.0, 0.0], 5.0),
            ([2.0, 1.0], [-6.0, -5.0], 20.0),
        ],
        slips={
            "Your T turns the wrong way. Its first row gives the movement along the bar, c·u + s·v.": (
                lambda start, end, EA: _bar([start[0], end[1]], [end[0], start[1]], EA)
            ),
            "Cosine and sine have changed places: c = dx/h and s = dy/h.": (
                lambda start, end, EA: _bar(start[::-1], end[::-1], EA)
            ),
            "Your sine is never negative, so a bar that runs downhill comes out mirrored. Take s = dy/h.": (
                lambda start, end, EA: _bar([start[0], 0], [end[0], abs(end[1] - start[1])], EA)
            ),
            "Your T holds dx and dy themselves. Divide them by h to get c and s.": (
                lambda start, end, EA: _bar(start, end, EA) * np.sum(np.subtract(end, start) ** 2)
            ),
        },
        properties={
            "Your bar resists a small rigid rotation, which moves its end at right angles to it and needs no force.": (
                lambda yours: np.allclose(yours(*sloping) @ [0, 0, -4, 3], 0)
            ),
        },
        hints=[
            "The cosine and sine are `c = dx / h` and `s = dy / h`.",
            "The two rows say u′ = c·u + s·v and v′ = −s·u + c·v.",
        ],
        working=["The same 2 × 2 rotation turns each of the two ends into the bar's own axes."],
    )
