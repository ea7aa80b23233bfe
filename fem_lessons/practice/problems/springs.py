"""Problems of lesson 01."""

from typing import Any

import numpy as np

from ...core import Array
from ...inputs.loads import Force
from ...inputs.supports import Fixed, Support
from ...models.springs import Springs
from ...show.pictures.sketches import sketch
from ..kinds import Formula, Number, Prediction, Program, problem

ROW = [[0, 1], [1, 2], [2, 3]]
UNIT = np.array([[1, -1], [-1, 1]])


def _overwritten(elements: Any, k: Any) -> Array:
    K = np.zeros((np.max(elements) + 1,) * 2)
    for nodes, stiffness in zip(elements, k, strict=True):
        K[np.ix_(nodes, nodes)] = stiffness * UNIT
    return K


@problem("Assemble K", k0=(30, 20, 50, 70), k1=(50, 40, 80, 10), k2=(20, 60, 90, 35))
def assemble(k0: int, k1: int, k2: int) -> Number:
    model = Springs([[0, 1], [1, 2], [0, 2]], k=[k0, k1, k2], supports=[Fixed(0)])
    return Number(
        f"Spring 0 (k = {k0} N/mm) joins nodes 0 and 1, spring 1 (k = {k1} N/mm) joins nodes 1 and 2, and spring 2 "
        f"(k = {k2} N/mm) joins nodes 0 and 2. Write down the 3 × 3 stiffness matrix K, before the support is applied.",
        picture=sketch(model, units="N mm"),
        answer=model.K,
        unit="N/mm",
        slips={
            "Each spring has overwritten the one before. Where two springs meet, their stiffnesses **add** on the "
            "diagonal.": _overwritten(model.elements, model.k),
            "The entries off the diagonal need a minus sign: a spring resists only the **difference** of its ends' "
            "displacements, so every row must sum to zero.": abs(model.K),
            "Spring 2 is missing. It joins nodes 0 and 2, so it reaches into the corners of K.": Springs(
                ROW[:2], k=[k0, k1]
            ).K,
            "The support has already been applied here. The question asks for all of K, with the row and column of "
            "node 0.": model.K[1:, 1:],
        },
        hints=[
            "Start from a 3 × 3 matrix of zeros, and take one spring at a time.",
            "A spring between nodes i and j adds +k at (i, i) and (j, j), and −k at (i, j) and (j, i).",
            f"Node 0 touches springs 0 and 2, so K[0, 0] = {k0} + {k2}. Every row must sum to zero.",
        ],
        working=[model.solve().steps("numbering", "elements", "assembly")],
    )


@problem("A spring's force", k0=(200, 100, 300), k1=(300, 150, 400), k2=(120, 250, 500), P=(600, 450, 800, 1000))
def force(k0: int, k1: int, k2: int, P: int) -> Number:
    result = Springs(ROW, k=[k0, k1, k2], supports=[Fixed(0), Fixed(3)], loads=[Force(fx=P, at=1)]).solve()
    u, N = result.u, result.forces.N[:, 0]
    return Number(
        f"Three springs with k = {k0}, {k1} and {k2} N/mm lie in a row between two walls. A force of {P} N pushes "
        "node 1 to the right. Find the force N in the middle spring, tension positive.",
        picture=sketch(result, units="N mm"),
        answer=N[1],
        unit="N",
        slips={
            "The sign is wrong. N = k·(u_{right} − u_{left}): node 1 moves further than node 2, so this spring gets "
            "shorter, and compression is negative.": -N[1],
            "That is k·u₁. A spring feels only its change of length, u₂ − u₁, and its right end moves too.": k1 * u[1],
            "That is −k·u₁, as if node 2 stood still. It moves too: use u₂ − u₁.": -k1 * u[1],
            "That is the force in the left spring, number 0. The middle one is number 1.": N[0],
        },
        hints=[
            "Find the displacements first. With both walls struck out, two equations are left, for u₁ and u₂.",
            f"They are {k0 + k1}·u₁ − {k1}·u₂ = {P} and −{k1}·u₁ + {k1 + k2}·u₂ = 0.",
            f"Then N = {k1}·(u₂ − u₁).",
        ],
        working=[result.steps("assembly", "solution", "forces")],
    )


@problem("A wall that moves", k0=(100, 200, 150), k1=(300, 250, 400), P=(80, 120, -60, 200), gap=(2, 1.5, 3))
def prescribed(k0: int, k1: int, P: int, gap: float) -> Number:
    model = Springs(ROW[:2], k=[k0, k1], supports=[Fixed(0), Support(2, ux=gap)], loads=[Force(fx=P, at=1)])

    def u1(**changes: Any) -> float:
        return model.replace(**changes).solve().u[1]

    return Number(
        f"Two springs, k = {k0} and {k1} N/mm, lie in a row. Node 0 is held, node 2 is moved {gap} mm to the right "
        f"and held there, and node 1 carries a force of {P} N (positive to the right). Find u₁.",
        picture=sketch(model, units="N mm"),
        answer=u1(),
        unit="mm",
        slips={
            "You struck out the column of node 2 as if u₂ were zero. It is not: carry K[1, 2]·u₂ to the right-hand "
            "side first.": u1(supports=[Fixed(0), Fixed(2)]),
            "The prescribed displacement went to the right-hand side with the wrong sign. K[1, 2] is negative, so "
            "moving it across **adds** k₁·u₂.": u1(supports=[Fixed(0), Support(2, ux=-gap)]),
            "That is the effect of the moving wall alone. The force on node 1 is missing.": u1(loads=[]),
        },
        hints=[
            "Only u₁ is unknown, so only row 1 of K·u = F is needed.",
            f"Row 1 reads −{k0}·u₀ + {k0 + k1}·u₁ − {k1}·u₂ = {P}. Put in the u₀ and u₂ that you know.",
        ],
        working=[model.solve().steps("assembly", "supports", "solution")],
    )


@problem("Series and parallel")
def formula() -> Formula:
    model = Springs([[0, 1], [0, 1], [1, 2]], k=[1, 2, 3], supports=[Fixed(0)], loads=[Force(fx=1, at=2)])
    return Formula(
        "Two springs k0 and k1, side by side, join a wall (node 0) to node 1. A third, k2, joins node 1 to node 2. "
        "A force P pulls node 2 to the right. Find a formula for u₂.",
        symbols="k0 k1 k2 P",
        answer=lambda k0, k1, k2, P: P / (k0 + k1) + P / k2,
        slips={
            "That treats all three as parallel. Spring 2 does not reach the wall: it hangs on node 1, which moves.": (
                lambda k0, k1, k2, P: P / (k0 + k1 + k2)
            ),
            "That treats all three as a series. Springs 0 and 1 share both ends, so they share the force.": (
                lambda k0, k1, k2, P: P / k0 + P / k1 + P / k2
            ),
            "That is u₁. Node 2 moves further, by the stretch of spring 2.": lambda k0, k1, k2, P: P / (k0 + k1),
            "That is the stretch of spring 2 alone. Add the movement of node 1.": lambda k0, k1, k2, P: P / k2,
        },
        hints=[
            "Assemble K with letters, and strike out row and column 0.",
            "The equations are (k0 + k1 + k2)·u₁ − k2·u₂ = 0 and −k2·u₁ + k2·u₂ = P. Add them.",
        ],
        working=[
            "Without node 0 the equations are (k0 + k1 + k2)·u₁ − k2·u₂ = 0 and −k2·u₁ + k2·u₂ = P. Their sum is "
            "(k0 + k1)·u₁ = P, and the second gives u₂ = u₁ + P/k2. As a check, here it is with numbers:",
            sketch(model),
            model.solve().steps("solution"),
        ],
    )


@problem("Stiffen a spring")
def stiffen() -> Prediction:
    return Prediction(
        "Two springs lie in a row from a wall, and a force pulls on the free end. You double the stiffness of the "
        "spring next to the wall. What happens to the force in that spring?",
        options={
            "It doubles.": "N = k·Δ, but Δ does not stay the same: the stiffer spring stretches half as much.",
            "It halves.": "Its stretch halves, while its k doubles. What does that do to their product?",
            "It stays the same.": "The load has one way to the wall, so equilibrium alone fixes every force. "
            "Stiffness shifts forces only where the load has a choice of ways, as between two walls.",
            "It grows, but less than twice.": "That would be so between two walls, where springs compete for the "
            "load. Here nothing else can carry any of it.",
        },
        answer="c",
        hints=[
            "Cut the spring, and draw the free body of everything to the right of the cut.",
            "Two forces act on that free body. Does k appear in its equilibrium?",
        ],
        working=[
            "The part right of the cut feels only the load and the spring force. They must balance, whatever k is."
        ],
    )


def stiffness_matrix(elements: Any, k: Any) -> Array:
    size = np.max(elements) + 1
    K = np.zeros((size, size))
    for nodes, stiffness in zip(elements, k, strict=True):
        K[np.ix_(nodes, nodes)] += stiffness * np.array([[1, -1], [-1, 1]])
    return K


@problem("Program the assembly")
def program() -> Program:
    branched = ([[2, 0], [0, 3], [0, 1], [1, 3], [0, 3]], [3.0, 5.0, 7.0, 11.0, 13.0])
    return Program(
        "Complete `stiffness_matrix(elements, k)`. It gets the two nodes of each spring and their stiffnesses, and "
        "returns the assembled K. It will be tried on branches and on springs side by side.",
        answer=stiffness_matrix,
        trials=[([[0, 1]], [4.0]), ([[0, 1], [1, 2]], [10.0, 30.0]), branched],
        slips={
            "Each spring overwrites what was there. Use `+=`, so that springs which meet at a node add up.": _overwritten,
            "The entries off the diagonal must be negative.": lambda elements, k: abs(stiffness_matrix(elements, k)),
            "Every spring has stiffness 1 in your matrix. Multiply by its own.": (
                lambda elements, k: stiffness_matrix(elements, np.ones(len(k)))
            ),
        },
        properties={
            "Your K is not symmetric. A spring puts −k both at (i, j) and at (j, i).": (
                lambda yours: np.allclose(yours(*branched), yours(*branched).T)
            ),
            "Your K resists a rigid movement: moving all nodes alike must need no force, so each row sums to zero.": (
                lambda yours: np.allclose(yours(*branched).sum(axis=1), 0)
            ),
        },
        hints=[
            "The element matrix is `stiffness * np.array([[1, -1], [-1, 1]])`.",
            "`K[np.ix_(nodes, nodes)]` picks the four places of one spring. Add to them with `+=`.",
        ],
        working=["Each spring's matrix is added to the rows and columns of its own two nodes."],
    )
