"""Problems of lesson 14."""

import numpy as np

from ...inputs.loads import Distributed, Force, Traction
from ...inputs.supports import Fixed
from ...meshing.shapes import rectangle_mesh
from ...models.bar import Bar
from ...models.beam import Beam
from ...models.continuum import Plane
from ...models.timoshenko import TimoshenkoBeam
from ...show.pictures.sketches import sketch
from ...studies.adaptivity import estimate
from ...studies.convergence import convergence
from ..kinds import Number, Prediction, Program, problem


def richardson(q1: float, q2: float, q3: float) -> tuple[float, float]:
    r = (q2 - q1) / (q3 - q2)
    return np.log2(r), q3 + (q3 - q2) / (r - 1)


@problem("Extrapolate", L=(120, 130, 140), P=(500, 800, 1200))
def extrapolate(L: int, P: int) -> Number:
    load = Traction(ty=-P / 20, on="right")
    plate = Plane(rectangle_mesh(L, 20, 2, 1), E=70e3, nu=0.3, supports=[Fixed(on="left")], loads=[load])
    study = convergence(plate, lambda result: -result.value("uy", (L, 0)), [4, 8, 16])
    q1, q2, q3 = study.values.round(3)
    last, limit = q3 - q2, richardson(q1, q2, q3)[1]
    r = (q2 - q1) / last
    # The question asks for the correction, because in the limit itself the slips differ by less than rounding does.
    return Number(
        f"A cantilever plate deflects by {q1:g} mm. With the element size halved it deflects by {q2:g} mm, and with "
        f"it halved again by {q3:g} mm. Extrapolate with the rate that these values show. By how much does the "
        "**last** value fall short of the deflection on an infinitely fine mesh?",
        answer=limit - q3,
        unit="mm",
        slips={
            "That is the extrapolated deflection itself. How far below it is the last value?": limit,
            "That is the last change. The changes yet to come add up to as much only if r = 2: compute r.": last,
            "That is only the next change. More follow it, and together they are the last one over r − 1.": last / r,
            "That assumes the rate 2, so r = 4. These meshes show another ratio: compute it.": last / 3,
            "You divided by p − 1, with the rate p. Divide by r − 1, where r is the ratio of the changes.": (
                last / (np.log2(r) - 1)
            ),
        },
        hints=[
            "Find the two changes, and the ratio r of the first to the second.",
            f"Here r = {r:.5g}. The changes yet to come sum to the last change over r − 1.",
        ],
        working=[
            f"The changes are {q2 - q1:.5g} mm and {last:.5g} mm, so r = {r:.5g} and the rate is {np.log2(r):.2f}. "
            f"The changes yet to come sum to {last:.5g}/{r - 1:.5g}, which puts the limit near {limit:.4g} mm. The "
            "rate is still below 2, so take this as an estimate of the error, and not as its exact size."
        ],
    )


@problem("Estimate an error", a=(2, 3), b=(4, 5), q=(6, 9, 12), EA=(100, 200, 400))
def error(a: int, b: int, q: int, EA: int) -> Number:
    bar = Bar([0, a, a + b], EA=EA, supports=[Fixed(0)], loads=[Distributed(qx=q)])
    eta = estimate(bar.solve())
    return Number(
        f"A bar with EA = {EA} kN carries {q} kN/m along its whole length. It has two linear elements, {a} m and "
        f"{b} m long. Find the estimated error η of the whole bar in the energy norm.",
        picture=sketch(bar, units="kN m"),
        answer=np.linalg.norm(eta),
        unit="√(kN·m)",
        slips={
            "You added the elements' errors. Energies add, so sum the **squares**, and then take the root.": eta.sum(),
            "That is η². Take its root.": (eta**2).sum(),
            "That is the long element alone. The short one has an error too.": eta[1],
        },
        hints=[
            "In each element the recovered force differs from the element's own by q times the distance from its middle.",
            "So an element of length h has η² = q²·h³/(12·EA). Add the two, and take the root.",
        ],
        working=[
            f"With q²·h³/(12·EA), the elements have η² = {eta[0] ** 2:.5g} and {eta[1] ** 2:.5g} kN·m. The whole error "
            "is the root of their sum. Most of it lies in the long element, so halve that one first."
        ],
    )


@problem("A peak that grows")
def corner() -> Prediction:
    return Prediction(
        "You halve the element size of a steel bracket twice. The stress in a sharp inner corner goes from 150 to 205 to "
        "281 MPa, while the deflection hardly changes. You need that stress for a fatigue check. What do you do?",
        options={
            "Report 281 MPa, from the finest mesh.": "The next mesh would give more. This number describes the mesh.",
            "Model the corner's real radius, and repeat the study.": "The changes grow, so the rate is negative and "
            "the corner is singular. With its real radius the stress is finite, and the meshes can find it.",
            "Extrapolate the three values.": "Extrapolation sums changes that shrink. Do these shrink?",
            "Change to quadratic elements.": "They would follow the exact solution more closely. What is the exact "
            "stress in a sharp inner corner?",
        },
        answer="b",
        hints=[
            "Compare the second change with the first.",
            "Is the fault in the mesh, or in the shape that it meshes?",
        ],
        working=[
            "The changes are 55 and 76 MPa, so r is below 1 and the rate is negative. The model's exact stress is "
            "infinite there. No mesh can repair that: the model must change."
        ],
    )


@problem("A deep beam", L=(300, 250, 350), H=(200, 240, 300), P=(50, 80, 120))
def deep_beam(L: int, H: int, P: int) -> Number:
    EI, GA = 200e3 * 20 * H**3 / 12, 80e3 * 20 * H
    supports, loads = [Fixed(0)], [Force(fy=-1000 * P, at=L)]

    def tip(kGA: float) -> float:
        beam = TimoshenkoBeam([0, L], EI=EI, kGA=kGA, supports=supports, loads=loads)
        return -float(beam.solve().displacement(L, "exact"))

    slender = Beam([0, L], EI=EI, supports=supports, loads=loads)
    bending, total = -float(slender.solve().displacement(L)), tip(5 / 6 * GA)
    return Number(
        f"A cantilever is {L} mm long, {H} mm deep and 20 mm wide, with E = 200 000 MPa, G = 80 000 MPa and κ = 5/6. "
        f"Its tip carries {P} kN. How far does the tip sink, by Timoshenko's theory?",
        answer=total,
        unit="mm",
        slips={
            "That is bending alone. A beam this deep also shears, by P·L/(κ·G·A).": bending,
            "That is shear alone. Add the bending, P·L³/(3·E·I).": total - bending,
            "The factor κ is missing. The shear rigidity is κ·G·A.": tip(GA),
            "The shear rigidity needs G, not E.": tip(5 / 6 * 200e3 * 20 * H),
            "The tip does move down, but the question asks how far. Give that distance as a positive number.": -total,
        },
        hints=[
            "Bending and shear each move the tip, and the two add. Work in N and mm.",
            f"I = 20·{H}³/12 and A = 20·{H}. The tip sinks by P·L³/(3·E·I) + P·L/(κ·G·A).",
        ],
        working=[
            f"Bending gives P·L³/(3·E·I) = {bending:.5g} mm, and shear gives P·L/(κ·G·A) = {total - bending:.5g} mm. "
            f"So shear is {1 - bending / total:.0%} of the whole."
        ],
    )


@problem("Program the extrapolation")
def program() -> Program:
    def slipped(q1: float, q2: float, q3: float, *, divisor: float) -> tuple[float, float]:
        return richardson(q1, q2, q3)[0], q3 + (q3 - q2) / divisor

    return Program(
        "Complete `richardson(q1, q2, q3)`. It gets one quantity from three meshes, each with half the element size "
        "of the one before, and returns the rate p and the extrapolated value.",
        answer=richardson,
        trials=[(1.0, 4.0, 5.0), (9.0, 5.0, 3.0), (-2.0, -2.8, -2.9)],
        slips={
            "The rate is the logarithm of r to base 2, since r = 2^{p}. Use `np.log2`.": (
                lambda q1, q2, q3: (np.log((q2 - q1) / (q3 - q2)), richardson(q1, q2, q3)[1])
            ),
            "You return r as the rate. The rate is p, with r = 2^{p}.": (
                lambda q1, q2, q3: ((q2 - q1) / (q3 - q2), richardson(q1, q2, q3)[1])
            ),
            "Divide the last change by r − 1, not by r.": (
                lambda q1, q2, q3: slipped(q1, q2, q3, divisor=(q2 - q1) / (q3 - q2))
            ),
            "Dividing by 3 assumes the rate 2. Use the r that the values show.": (
                lambda q1, q2, q3: slipped(q1, q2, q3, divisor=3)
            ),
        },
        properties={
            "For q = 7 + h² with h = 4, 2 and 1, the rate must be 2 and the limit 7.": (
                lambda yours: np.allclose(yours(23.0, 11.0, 8.0), (2, 7))
            ),
        },
        hints=["r = (q2 − q1)/(q3 − q2), and r = 2^{p}.", "The limit is q3 plus the last change over r − 1."],
        working=["Each halving divides the change by r. The changes yet to come form a geometric series."],
    )
