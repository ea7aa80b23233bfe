"""Problems of lesson 11."""

from typing import Any

import numpy as np

from ...inputs.loads import Force
from ...inputs.materials import Plastic
from ...inputs.supports import Fixed, Support
from ...models.bar import Bar
from ...show.pictures.sketches import sketch
from ...show.vocabulary.numbers import decimal
from ...studies.stresses import equivalent_stress
from ..kinds import Number, Prediction, Program, problem

MODULUS = 200e3


@problem("The stretch that stays", limit=(300, 240, 360), H=(50000, 40000, 60000), strain=(0.005, 0.006, 0.008))
def permanent(limit: int, H: int, strain: float) -> Number:
    bar = Bar([0, 1000], E=MODULUS, A=1, supports=[Fixed(0), Support(1000, ux=1000 * strain)])

    def stays(hardening: float) -> float:
        stress = bar.solve_nonlinear(material=Plastic(limit, hardening)).stress(500)
        return 1000 * (strain - stress / MODULUS)

    trial, answer = MODULUS * strain, stays(H)
    return Number(
        f"A new bar, 1000 mm long, has E = 200 000 MPa, σ_{{Y}} = {limit} MPa and the plastic modulus H = {H // 1000} 000 MPa. "
        f"It is stretched by {1000 * strain:g} mm and then let go. How much longer than 1000 mm is it now?",
        answer=answer,
        unit="mm",
        slips={
            "That leaves out the hardening. The stress rises above σ_{Y}, so the bar springs back further.": stays(0),
            "You used H as the slope of the stress–strain curve. That slope is E·H/(E + H).": stays(
                MODULUS * H / (MODULUS - H)
            ),
            "That is how far the bar springs back. The question asks for what stays.": 1000 * strain - answer,
            "That is the stretch under load. Its elastic part goes when you let go.": 1000 * strain,
        },
        hints=[
            "What stays is the plastic strain times the length. One return mapping finds it.",
            f"The trial stress is {trial:g} MPa. Divide its excess over σ_{{Y}} by E + H.",
        ],
        working=[
            f"The strain is {strain:g}, so the trial stress is {trial:g} MPa, which is {trial - limit:g} MPa too high. "
            f"Then Δκ = {trial - limit:g}/{MODULUS + H:g} = {decimal(answer / 1000)}. Unloading is elastic, so this "
            f"plastic strain stays: {decimal(answer)} mm over the length."
        ],
    )


@problem("Two criteria", a=(180, 200, 240), b=(110, 130, 70))
def criteria(a: int, b: int) -> Number:
    tresca, mises = equivalent_stress(a, b, 0, "Tresca"), equivalent_stress(a, b)
    return Number(
        f"A point of a thin plate is in plane stress, with the principal stresses {a} MPa and {b} MPa in its plane. "
        "Find its equivalent stress by Tresca and by von Mises, as a list of two numbers.",
        answer=[tresca, mises],
        unit="MPa",
        slips={
            "Tresca needs all three principal stresses. The one across the plate is zero, and here it is the "
            "smallest.": [a - b, mises],
            "Your first number is the largest shear stress. The equivalent stress is twice that.": [tresca / 2, mises],
            "Your second number is √J₂. Von Mises' stress is √(3·J₂).": [tresca, mises / np.sqrt(3)],
            "The two are swapped. Tresca's value is never the smaller one.": [mises, tresca],
        },
        hints=[
            "Write down all three principal stresses, in order.",
            f"They are {a}, {b} and 0. Tresca takes the largest difference, and von Mises all three differences.",
        ],
        working=[
            f"With σ₁ = {a}, σ₂ = {b} and σ₃ = 0, Tresca gives σ₁ − σ₃ = {tresca:g} MPa. Von Mises gives "
            f"√(({a - b}² + {b}² + {a}²)/2) = {decimal(mises)} MPa."
        ],
    )


@problem("Pressure from all sides")
def deep_sea() -> Prediction:
    return Prediction(
        "A solid ball of von Mises steel, with σ_{Y} = 250 MPa, lies in a tank of water. At what water pressure does "
        "it yield?",
        options={
            "At 250 MPa.": "That is the limit for one stress acting alone. Here all three principal stresses are −p.",
            "At 250/√3 MPa.": "That is the limit in pure shear. Is there shear on any plane of this ball?",
            "At 250/3 MPa.": "The three stresses do not add up. The criterion takes their differences.",
            "Never.": "The stress is all mean stress, so the deviator and σₑ are zero. The ball only shrinks a little, "
            "elastically. A hollow ball is another matter.",
        },
        answer="d",
        hints=["Every point of the ball has σ₁ = σ₂ = σ₃ = −p.", "Put those into the formula for σₑ."],
        working=["With σ₁ = σ₂ = σ₃ = −p all three differences vanish, so σₑ = 0 at any pressure."],
    )


@problem("Residual stress", right=(300, 400, 500), limit=(200, 210, 220), F=(36, 38, 39))
def residual(right: int, limit: int, F: int) -> Number:
    end = 100 + right
    bar = Bar([0, 100, end], E=MODULUS, A=100, supports=[Fixed(0), Fixed(end)], loads=[Force(fx=1000 * F, at=100)])
    run, elastic = bar.solve_nonlinear(material=Plastic(limit), factors=[1, 0]), bar.solve().stress(50)
    return Number(
        f"A perfectly plastic bar (A = 100 mm², E = 200 000 MPa, σ_{{Y}} = {limit} MPa) is held between two walls, "
        f"{end} mm apart. A force of {F} kN to the right is applied 100 mm from the left wall, and removed again. "
        "What stress remains in the left part, tension positive?",
        picture=sketch(bar, units="N mm"),
        answer=run.stress(50),
        unit="MPa",
        slips={
            "The sign is wrong. The left part has become too long for its place, so it is squeezed.": -run.stress(50),
            "Only a bar that stays elastic comes back free of stress. Compare the left part's stress with σ_{Y}.": 0,
            "That is the stress under load. Now take the load off, elastically.": run.at(0).stress(50),
            "That is the elastic stress under load, which lies beyond yield. It is what unloading takes off.": elastic,
        },
        hints=[
            "Find the elastic stress in the left part first. The two parts share the force as their stiffnesses EA/L.",
            "It exceeds σ_{Y}, so under load the left part carries just σ_{Y}. Unloading subtracts the elastic stress.",
        ],
        working=[
            f"If it stayed elastic, the left part would take {right}/{end} of the force, or {decimal(elastic)} MPa. So "
            f"it yields at {limit} MPa, and the right part carries the other {F - limit / 10:g} kN, still elastically. "
            f"Unloading leaves {limit} − {decimal(elastic)} = {decimal(run.stress(50))} MPa, which is within yield."
        ],
    )


def return_map(strain: float, plastic: float, kappa: float, E: float, sigma_Y: float, H: float) -> tuple[float, ...]:
    trial = E * (strain - plastic)
    excess = abs(trial) - (sigma_Y + H * kappa)
    if excess <= 0:
        return trial, plastic, kappa
    d_kappa = excess / (E + H)
    d_plastic = d_kappa * np.sign(trial)
    return trial - E * d_plastic, plastic + d_plastic, kappa + d_kappa


def _flowing_forward(strain: float, plastic: float, kappa: float, E: float, *law: float) -> Any:
    after = return_map(strain, plastic, kappa, E, *law)[2]
    return E * (strain - plastic - (after - kappa)), plastic + after - kappa, after


@problem("Program the return mapping")
def program() -> Program:
    steel = (MODULUS, 250.0, 20e3)
    return Program(
        "Complete `return_map(strain, plastic, kappa, E, sigma_Y, H)`. It gets the new strain, and ε_{p} and κ from the "
        "last step. It returns the stress and the new ε_{p} and κ. It will be tried in tension, in compression and in "
        "unloading, on bars that have flowed before.",
        answer=return_map,
        trials=[
            (0.001, 0.0, 0.0, *steel),
            (0.004, 0.0, 0.0, *steel),
            (-0.004, 0.0, 0.0, *steel),
            (0.0034, 0.002, 0.002, *steel),
            (0.0005, 0.003, 0.005, *steel),
            (0.0015, 0.0, 0.004, *steel),
            (0.01, -0.002, 0.004, 70e3, 120.0, 0.0),
        ],
        slips={
            "Your bar always flows forward. In compression the plastic strain must fall: use the sign of the trial "
            "stress.": _flowing_forward,
            "Your bar forgets that it has hardened. The limit is σ_{Y} + H·κ.": (
                lambda strain, plastic, kappa, *law: np.add(return_map(strain, plastic, 0, *law), (0, 0, kappa))
            ),
            "Your trial stress uses the whole strain. Only the elastic part, ε − ε_{p}, causes stress.": (
                lambda strain, plastic, *rest: return_map(strain + plastic, plastic, *rest)
            ),
            "The limit rises while the bar flows, so divide the excess by E + H, not by E.": (
                lambda strain, plastic, kappa, E, limit, H: return_map(strain, plastic, kappa, E, limit + H * kappa, 0)
            ),
        },
        properties={
            "Compression must mirror tension. Does your yield function use the size of the trial stress?": (
                lambda yours: np.isclose(yours(-0.004, 0, 0, *steel)[0], -yours(0.004, 0, 0, *steel)[0])
            ),
            "After flow the stress must lie on the new limit, σ_{Y} + H·κ. Yours does not.": (
                lambda yours: np.isclose(yours(0.004, 0, 0, *steel)[0], 250 + 20e3 * yours(0.004, 0, 0, *steel)[2])
            ),
        },
        hints=[
            "The trial stress is `E * (strain - plastic)`. Compare its `abs` with the present limit.",
            "The flow is `excess / (E + H)`. It is always positive; the plastic strain takes the trial stress's sign.",
        ],
        working=["Guess an elastic step, test it against the present limit, and flow just enough to close the gap."],
    )
