"""Problems of lesson 06."""

from typing import Any

import numpy as np
from scipy.linalg import eigh

from ...core import Array
from ...inputs.masses import Mass
from ...inputs.supports import Fixed
from ...models.bar import Bar
from ...models.springs import Springs
from ...show.pictures.sketches import sketch
from ...show.vocabulary.working import equation
from ..kinds import Number, Prediction, Program, problem

FALSE_ONE = (
    "A 1 on the diagonal of both K and M makes the support's equation (1 − ω²)·u₀ = 0. Its root ω = 1 is **false**: it "
    "belongs to no motion of the bar. Strike the row and the column out."
)
ONLY_K = (
    "The support was applied to K and **not to M**. The held node still has its mass, and now swings on the 1 that you "
    "put into K as on a soft spring. Strike its row and column out of both matrices."
)


def _omega(K: Array, M: Array) -> Array:
    return np.sqrt(eigh(K, M, eigvals_only=True))


def _unit_diagonal(matrix: Array) -> Array:
    """Return a copy with row and column 0 zeroed, and 1 where they cross."""
    held = np.array(matrix)
    held[0, :] = held[:, 0] = 0
    held[0, 0] = 1
    return held


def _chain(k: Any, m: Any) -> Springs:
    return Springs([[0, 1], [1, 2]], k=k, supports=[Fixed(0)], masses=[Mass(m[0], node=1), Mass(m[1], node=2)])


@problem("Assemble M", rhoA=(6, 12, 18), h0=(2, 3, 4), h1=(1, 1.5, 2.5), m=(5, 8, 10))
def assemble(rhoA: int, h0: int, h1: float, m: int) -> Number:
    bar = Bar([0, h0, h0 + h1], EA=1, rhoA=rhoA, supports=[Fixed(0)], masses=[Mass(m, node=2)])
    M, bare = bar.mass_matrix(), bar.replace(masses=[]).mass_matrix()
    return Number(
        f"A bar with ρA = {rhoA} kg/m has two linear elements, {h0} m and {h1} m long. A point mass of {m} kg sits on "
        "node 2. Write down the 3 × 3 consistent mass matrix M, before the support is applied.",
        picture=sketch(bar, units="N m"),
        answer=M,
        unit="kg",
        slips={
            "That is the lumped matrix. The consistent one has ρAh/6 beside the diagonal.": bar.mass_matrix("lumped"),
            "The point mass is missing. It adds to the diagonal entry of its node.": bare,
            "The length h is missing. Each element's matrix has the factor ρAh/6, with its own h.": (
                bar.replace(nodes=[0, 1, 2]).mass_matrix()
            ),
            "The minus signs belong to stiffness. A rigid movement stretches nothing, but it does move mass, so these "
            "entries are positive.": 2 * np.diag(M.diagonal()) - M,
            "The factor 1/6 is missing. All entries together must add up to the total mass.": M + 5 * bare,
        },
        hints=[
            "Each element gives ρAh/6 times [[2, 1], [1, 2]], with its own length h.",
            "Add the two where they share node 1. Then add the point mass to M[2, 2].",
            f"As a check, the nine entries must add up to {M.sum():g} kg.",
        ],
        working=[
            equation("Element 0:", rhoA * h0 / 6, "·", [[2, 1], [1, 2]]),
            equation("Element 1:", rhoA * h1 / 6, "·", [[2, 1], [1, 2]]),
            equation(f"Added, with {m} kg more at (2, 2): M =", M),
        ],
    )


@problem("A frequency in hertz", k0=(600, 800, 900), k1=(300, 200, 400), m1=(200, 150, 250), m2=(100, 80, 120))
def hertz(k0: int, k1: int, m1: int, m2: int) -> Number:
    modes = _chain([1000 * k0, 1000 * k1], [m1, m2]).modes()
    careless = _chain([k0, k1], [m1, m2])
    return Number(
        f"A base of {m1} kg (node 1) is tied to a wall by a spring of {k0} kN/m. A machine of {m2} kg (node 2) is tied "
        f"to the base by a spring of {k1} kN/m. Find the lowest natural frequency f, in Hz.",
        picture=sketch(_chain([k0, k1], [m1 / 1000, m2 / 1000]), units="kN m"),
        answer=modes.frequency[0],
        unit="Hz",
        slips={
            "That is ω, in rad/s. One cycle is 2π radians, so f = ω/2π.": modes.omega[0],
            "That is the eigenvalue λ = ω². Take its square root, then divide by 2π.": modes.omega[0] ** 2,
            "You divided λ = ω² by 2π. Take the square root first.": modes.omega[0] ** 2 / (2 * np.pi),
            "You used **kN with kg**, which makes f too small by √1000. Use N with kg, or kN with tonnes.": (
                careless.modes().frequency[0]
            ),
            "That is the higher of the two frequencies. Take the smaller root.": modes.frequency[1],
        },
        hints=[
            "Turn kN/m into N/m first. The springs have no mass, so M is diagonal.",
            f"K = 1000·[[{k0 + k1}, −{k1}], [−{k1}, {k1}]] N/m and M = [[{m1}, 0], [0, {m2}]] kg.",
            "det(K − λ·M) = 0 is a quadratic in λ. From its smaller root, f = √λ / 2π.",
        ],
        working=["In N, m and kg:", modes.steps()],
    )


@problem("A bar of two elements", EA=(900, 1200, 2000), rhoA=(6, 3, 12), h0=(2, 3), h1=(1, 1.5))
def bar(EA: int, rhoA: int, h0: int, h1: float) -> Number:
    model = Bar([0, h0, h0 + h1], EA=EA, rhoA=rhoA, supports=[Fixed(0)])
    modes = model.modes()
    K, M = _unit_diagonal(modes.K), modes.M
    return Number(
        f"A bar with EA = {EA} N and ρA = {rhoA} kg/m is fixed at its left end. It has two linear elements, {h0} m and "
        f"{h1} m long. With consistent mass, find its two angular frequencies [ω₀, ω₁], the lower one first.",
        picture=sketch(model, units="N m"),
        answer=modes.omega,
        unit="rad/s",
        slips={
            "Those are the eigenvalues λ = ω². Take their square roots.": modes.omega**2,
            "Those are the frequencies in Hz. The question asks for ω = 2π·f.": modes.frequency,
            "Those come from lumped mass. The consistent matrix is ρAh/6 times [[2, 1], [1, 2]].": (
                model.modes(mass="lumped").omega
            ),
            FALSE_ONE: _omega(K, _unit_diagonal(M))[:2],
            ONLY_K: _omega(K, M)[:2],
        },
        hints=[
            "Assemble K and M, each 3 × 3. Strike row and column 0 out of both.",
            f"What is left of M is [[{M[1, 1]:g}, {M[1, 2]:g}], [{M[2, 1]:g}, {M[2, 2]:g}]] kg.",
            "Multiply out det(K − λ·M) = 0, solve the quadratic, and take ω = √λ.",
        ],
        working=[modes.steps()],
    )


@problem("A mode from orthogonality", m1=(3, 5, 7), m2=(2, 4), ratio=(2, 3, 4))
def orthogonal(m1: int, m2: int, ratio: int) -> Number:
    # These stiffnesses make [1, ratio] a mode, with ω = 1.
    modes = _chain([m1 + m2 * ratio, m2 * ratio / (ratio - 1)], [m1, m2]).modes()
    shape = modes.shapes[1, 1:]
    return Number(
        f"Two masses on springs have M = [[{m1}, 0], [0, {m2}]]. One mode has the shape [1, {ratio}]. Without knowing "
        "K, find the other mode. Scale it to unit modal mass, with its first entry positive.",
        answer=shape,
        slips={
            "The shape is right, but it is not scaled yet. Divide by √(φᵀ·M·φ).": shape / shape[0],
            "That shape is orthogonal to the first. Now scale it: divide by √(φᵀ·M·φ).": [m2 * ratio, -m1],
            "The shape is right, but it has unit length. Unit modal mass means φᵀ·M·φ = 1.": (
                shape / np.linalg.norm(shape)
            ),
            "You divided by φᵀ·M·φ. The shape stands twice in that product, so divide by its square root.": (
                shape * shape[0]
            ),
            "You made the plain dot product zero. Modes are orthogonal **through M**: φ₀ᵀ·M·φ₁ = 0.": (
                np.array([ratio, -1]) / np.sqrt(m1 * ratio**2 + m2)
            ),
        },
        hints=[
            "Call the other shape [1, b]. Orthogonality gives one equation for b.",
            f"It reads 1·{m1}·1 + {ratio}·{m2}·b = 0.",
            f"Then divide [1, b] by the square root of {m1} + {m2}·b².",
        ],
        working=[
            equation(
                f"With the shape [1, b], orthogonality reads {m1} + {ratio * m2}·b = 0, so b =", shape[1] / shape[0]
            ),
            equation(f"Its modal mass is {m1} + {m2}·b² =", shape[0] ** -2),
            equation("Divided by the square root of that, φ =", shape),
        ],
    )


@problem("Which side of the truth?")
def bound() -> Prediction:
    return Prediction(
        "A beam model with consistent mass gives a lowest frequency of 52 Hz. A motor on the beam will run at 50 Hz. "
        "You cut every element in two. What can happen to the computed frequency?",
        options={
            "It can only rise, away from the motor.": "Shorter elements have larger entries in K, but the beam as a "
            "whole gains ways to bend. Does more freedom make it stiffer?",
            "It can only fall, towards the motor.": "The finer mesh can take every shape of the old one and more, so "
            "the least Rayleigh quotient cannot rise. The coarse result errs on the unsafe side here.",
            "It may go either way.": "With lumped mass there would be no guarantee. Consistent mass gives one.",
            "It stays the same, as the nodal values are exact.": "Exact nodal values belong to statics. The inertia "
            "load depends on the shape between the nodes, and that is only approximate.",
        },
        answer="b",
        hints=[
            "The lowest ω² is the least Rayleigh quotient of all the shapes that the mesh can take.",
            "Can the finer mesh still take the shape that was best on the coarse one?",
        ],
        working=[
            "The old mode is still one of the shapes on offer, with its old quotient. The least of a larger set cannot "
            "be higher. So the frequency falls towards the exact one, which may well lie at the motor's 50 Hz."
        ],
    )


def bar_frequencies(x: Any, EA: float, rhoA: float) -> Array:
    K, M = np.zeros((2, len(x), len(x)))
    for e, h in enumerate(np.diff(x)):
        place = np.ix_([e, e + 1], [e, e + 1])
        K[place] += EA / h * np.array([[1, -1], [-1, 1]])
        M[place] += rhoA * h / 6 * np.array([[2, 1], [1, 2]])
    squares = eigh(K[1:, 1:], M[1:, 1:], eigvals_only=True)
    return np.sqrt(squares)


@problem("Program the modes of a bar")
def program() -> Program:
    def matrices(x: Any, EA: float, rhoA: float, mass: str = "consistent") -> tuple[Array, Array]:
        model = Bar(x, EA=EA, rhoA=rhoA)
        return model.K, model.mass_matrix(mass)

    uneven = [0, 0.4, 1.5, 2, 3.2]
    return Program(
        "Complete `bar_frequencies(x, EA, rhoA)`. It gets the positions of the nodes, which may be unevenly spaced, of "
        "a bar that is fixed at node 0. It returns all the angular frequencies ω with consistent mass, lowest first.",
        answer=bar_frequencies,
        trials=[([0, 1, 2], 100.0, 2.0), ([0, 0.5, 2, 3], 70.0, 3.0), (uneven, 500.0, 0.8)],
        slips={
            "You return the eigenvalues λ = ω². Take their square roots.": lambda *bar: bar_frequencies(*bar) ** 2,
            "You return Hz. The task asks for ω, in rad/s.": lambda *bar: bar_frequencies(*bar) / (2 * np.pi),
            "That is lumped mass. The consistent matrix is ρAh/6 times [[2, 1], [1, 2]].": (
                lambda *bar: _omega(*(A[1:, 1:] for A in matrices(*bar, "lumped")))  # type: ignore[call-arg]
            ),
            FALSE_ONE: lambda *bar: _omega(*map(_unit_diagonal, matrices(*bar))),
            ONLY_K: lambda *bar: _omega(_unit_diagonal(matrices(*bar)[0]), matrices(*bar)[1]),
        },
        properties={
            "Four times the mass must halve every frequency, and yours does not. Check where rhoA enters.": (
                lambda yours: np.allclose(yours(uneven, 5.0, 4.0), yours(uneven, 5.0, 1.0) / 2)
            ),
            "A bar twice as long must have half the frequencies, and yours has not. Stiffness goes with 1/h, and mass "
            "with h.": lambda yours: np.allclose(yours([0, 2, 6], 5.0, 1.0), yours([0, 1, 3], 5.0, 1.0) / 2),
        },
        hints=[
            "The element mass matrix is `rhoA * h / 6 * np.array([[2, 1], [1, 2]])`.",
            "`K[1:, 1:]` is K without row and column 0. M needs the same.",
            "`eigh` returns λ = ω², already in rising order.",
        ],
        working=["M is assembled just like K. Node 0 is struck out of both, and ω is the root of each eigenvalue."],
    )
