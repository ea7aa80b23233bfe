"""Problems of lesson 10."""

from typing import Any

import numpy as np

from ...core import Array
from ...inputs.supports import Support
from ...meshing.shapes import box_mesh
from ...models.continuum import Solid
from ...show.vocabulary.working import equation
from ...studies.stresses import principal_stresses
from ..kinds import Formula, Number, Prediction, Program, problem


@problem("Traction on a cut", sxx=(50, 80, 120), syy=(20, 45, 35), sxy=(30, 15, 55), syz=(10, 25, 40))
def traction(sxx: int, syy: int, sxy: int, syz: int) -> Number:
    stress, direction = np.array([[sxx, sxy, 0], [sxy, syy, syz], [0, syz, 0]]), np.array([2, 1, 2])
    n = direction / np.linalg.norm(direction)
    return Number(
        f"At a point σxx = {sxx}, σyy = {syy}, σxy = {sxy} and σyz = {syz} MPa, while σzz = σzx = 0. Find the traction "
        "vector t on a cut whose outward normal points along (2, 1, 2).",
        answer=stress @ n,
        unit="MPa",
        slips={
            "The normal must have length 1. Divide (2, 1, 2) by its length first.": stress @ direction,
            "The shear stresses are missing. They too put forces on the wedge.": np.diag(stress) * n,
            "Each shear stress stands **twice** in the tensor: σyx = σxy and σzy = σyz.": np.triu(stress) @ n,
            "That is only the part of t along the normal. The cut carries shear as well.": (n @ stress @ n) * n,
        },
        hints=["Write the symmetric 3 × 3 tensor, and use t = σ·n.", "The unit normal is n = (2, 1, 2)/3."],
        working=[
            "The direction has length 3, so n = (2, 1, 2)/3.",
            equation("t = σ·n =", stress, n, "=", stress @ n),
        ],
    )


@problem("The largest shear stress", sxx=(140, 170, 200), syy=(80, 70, 110), sxy=(40, 25, 35))
def shear(sxx: int, syy: int, sxy: int) -> Number:
    s1, s2, s3 = principal_stresses([[sxx, sxy, 0], [sxy, syy, 0], [0, 0, 0]])
    return Number(
        f"On the free surface of a pressure vessel σxx = {sxx}, σyy = {syy} and σxy = {sxy} MPa. The z axis is normal "
        "to the surface. Find the largest shear stress on any cut through that point.",
        answer=(s1 - s3) / 2,
        unit="MPa",
        slips={
            "That is the largest shear **in the plane**. The third principal stress, σzz = 0, makes a larger circle.": (
                (s1 - s2) / 2
            ),
            "That is the shear on the x and y faces only. Other cuts carry more: find the principal stresses.": sxy,
            "That is the diameter of the largest circle. The shear stress is its radius.": s1 - s3,
            "σxx is not a principal stress, because its face carries shear. Find σ₁ first.": sxx / 2,
        },
        hints=[
            "A free surface has no traction, so one principal stress is zero.",
            "The other two are the centre of Mohr's circle plus and minus its radius. Sort all three.",
        ],
        working=[
            equation("In the xy plane the centre is", (s1 + s2) / 2, "and the radius is", (s1 - s2) / 2),
            equation("With σzz = 0 the principal stresses are", [s1, s2, s3], "and (σ₁ − σ₃)/2 =", (s1 - s3) / 2),
        ],
    )


@problem("Hooke's law in space", E=(200, 70, 110), nu=(0.3, 0.2, 0.35), stretch=(0.01, 0.004, 0.008))
def confined(E: int, nu: float, stretch: float) -> Number:
    def sxx(*held: Support) -> float:
        ends = [Support(on="left", ux=0), Support(on="right", ux=stretch)]
        symmetry = [Support(on="bottom", uy=0), Support(on="back", uz=0)]
        cube = Solid(box_mesh(10, 10, 10, 1, 1, 1), E=1e3 * E, nu=nu, supports=[*ends, *symmetry, *held])
        return cube.solve().value("sxx", (5, 5, 5))

    top, front = Support(on="top", uy=0), Support(on="front", uz=0)
    lame, mu = 1e3 * E * nu / ((1 + nu) * (1 - 2 * nu)), 1e3 * E / (2 * (1 + nu))
    return Number(
        f"A cube with sides of 10 mm has E = {E} GPa and ν = {nu}. It is stretched by {stretch} mm in x, while rollers "
        "on its other four faces keep its size in y and z unchanged. Find σxx.",
        answer=sxx(top, front),
        unit="MPa",
        slips={
            "That is E·ε, which holds only if the sides are free to contract. Here εyy = εzz = 0.": sxx(),
            "That is plane stress, which leaves the cube free in z. It is held there too.": sxx(top),
            "That is λ·εxx, the stress σyy on the rollers. σxx has the term 2μ·εxx as well.": sxx(top, front)
            - 2 * mu * stretch / 10,
        },
        hints=["The only strain is εxx, so it is also the change of volume.", "Then σxx = (λ + 2μ)·εxx."],
        working=[
            equation("λ =", lame, "MPa,  μ =", mu, "MPa,  εxx =", stretch / 10),
            equation("σxx = (λ + 2μ)·εxx =", sxx(top, front), "MPa"),
        ],
    )


@problem("Tension and torsion")
def shaft() -> Formula:
    return Formula(
        "A shaft carries a normal stress σxx = a and a shear stress σxy = q, and no other. Find a formula for J₂.",
        symbols="a q",
        answer=lambda a, q: a**2 / 3 + q**2,
        slips={
            "You squared the stress itself. Take away the mean stress a/3 first.": lambda a, q: a**2 / 2 + q**2,
            "The shear stress stands twice in the tensor, so it counts twice in the sum.": (
                lambda a, q: a**2 / 3 + q**2 / 2
            ),
            "The factor ½ is missing.": lambda a, q: 2 * a**2 / 3 + 2 * q**2,
            "That is 3·J₂, the square of the von Mises stress.": lambda a, q: a**2 + 3 * q**2,
        },
        hints=[
            "The mean stress is a/3. Subtract it from **all three** entries of the diagonal.",
            "The deviator has 2a/3, −a/3 and −a/3 on its diagonal, and q in two places.",
        ],
        working=["Half the sum of the nine squares is J₂ = ½·(4a²/9 + a²/9 + a²/9 + 2q²) = a²/3 + q²."],
    )


@problem("Choose the model")
def model() -> Prediction:
    return Prediction(
        "A long straight dam of constant section stands between two walls of rock. Which is the cheapest model that "
        "gives the right stresses in a section near its middle?",
        options={
            "Plane stress, with a large thickness.": "The thickness only scales K. Plane stress still sets σzz = 0, "
            "as if each slice could swell along the dam.",
            "Plane strain.": "Every slice has the same shape and load, and the rock stops the dam from getting "
            "longer. So εzz = 0, and σzz = ν·(σxx + σyy).",
            "Either, since no load acts along the dam.": "No load is needed: Poisson's effect makes a stress σzz "
            "wherever the strain εzz is prevented.",
            "Only a solid model will do.": "It would be right, but you would pay for many slices that all do the same.",
        },
        answer="b",
        hints=["Take a slice of the dam. Can it get thicker?", "Which is zero, then: σzz or εzz?"],
        working=["The rock and the neighbouring slices hold each slice in z. That is εzz = 0: plane strain."],
    )


def stress_tensor(H: Any, lam: float, mu: float) -> Array:
    strain = (H + H.T) / 2
    return lam * np.trace(strain) * np.eye(3) + 2 * mu * strain


@problem("Program Hooke's law")
def program() -> Program:
    general = np.array([[1.0, 4.0, -2.0], [0.5, 3.0, 1.0], [6.0, -3.0, 2.0]])
    return Program(
        "Complete `stress_tensor(H, lam, mu)`. It gets the 3 × 3 displacement gradient, H[i, j] = ∂uᵢ/∂xⱼ, and Lamé's "
        "constants, and returns the 3 × 3 stress tensor. It will also be tried on a rigid rotation.",
        answer=stress_tensor,
        trials=[(general, 3.0, 2.0), (np.diag([1.0, 0.0, 0.0]), 5.0, 7.0), (general.T / 100, 120.0, 80.0)],
        slips={
            "You used H as the strain. Only its symmetric part strains the material; the rest turns it.": (
                lambda H, lam, mu: lam * np.trace(H) * np.eye(3) + 2 * mu * H
            ),
            "The strain tensor is **half** of H + Hᵀ.": lambda H, lam, mu: 2 * stress_tensor(H, lam, mu),
            "With tensor strains the factor is 2μ. Plain μ goes with the engineering shear γ.": (
                lambda H, lam, mu: stress_tensor(H, lam, mu / 2)
            ),
            "The λ term belongs on the diagonal alone. Multiply it by `np.eye(3)`.": (
                lambda H, lam, mu: lam * np.trace(H) + mu * (H + H.T)
            ),
        },
        properties={
            "A small rigid rotation, for which Hᵀ = −H, must give no stress.": (
                lambda yours: np.allclose(yours(general - general.T, 3.0, 2.0), 0)
            ),
        },
        hints=["The strain is `(H + H.T) / 2`.", "The change of volume is `np.trace(strain)`, and I is `np.eye(3)`."],
        working=["The strain is the symmetric part of H, and then σ = λ·tr(ε)·I + 2μ·ε."],
    )
