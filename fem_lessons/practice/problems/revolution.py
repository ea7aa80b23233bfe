"""Exercises of lesson 21: bodies of revolution."""

import numpy as np

from ...core import Array
from ...inputs.loads import Pressure
from ...inputs.supports import Support
from ...meshing.shapes import patch_mesh
from ...models.continuum import Plane
from ...show.pictures.sketches import sketch
from ..kinds import Number, problem
from ..numeric import mistakes

NO_HOOP = "The hoop strain is left out. A ring that moves outward gets longer, by the strain u/r."
DIAMETER = "You divided u by the diameter. The hoop strain is u/r."
RADIAL = "That is the radial stress. For the hoop stress, 2μ goes with the hoop strain."


@problem("The hoop stress in a ring", inner=(40, 60, 90), h=(20, 10, 30), u1=(60, 75, 90), u2=(46, 52, 38))
def hoop_stress(inner: int, h: int, u1: int, u2: int) -> Number:
    r = inner + h / 2
    u = (u1 + u2) / 2000
    slope = (u2 - u1) / 1000 / h

    def stress(
        moved: float = u,
        radius: float = r,
        radial: float = slope,
        lam: float = 80e3,
        twice_mu: float = 160e3,
        scale: float = 1,
    ) -> float:
        hoop = moved / radius
        return scale * (lam * (radial + hoop) + twice_mu * hoop)

    return Number(
        f"An element of a long tube reaches from r = {inner} mm to r = {inner + h} mm. Its inner nodes move outward by "
        f"{u1} µm and its outer nodes by {u2} µm. Nothing moves along the axis. With λ = μ = 80 GPa, each normal stress "
        "is λ·(the sum of the three normal strains) + 2μ·(its own strain). Find the hoop stress at the element's centre.",
        answer=stress(),
        unit="MPa",
        slips={NO_HOOP: stress(moved=0), DIAMETER: stress(radius=2 * r), RADIAL: 80e3 * (3 * slope + u / r)},
        more_slips=mistakes(
            stress,
            {
                DIAMETER: {"radius": 2 * r},
                "The radial strain is left out. It is (u₂ − u₁)/h, and λ brings it in.": {"radial": 0},
                "The radial strain has the wrong sign. The wall gets thinner.": {"radial": -slope},
                "At the centre, r is the mean of the two radii.": {"radius": inner},
                "At the centre, u is the mean of the two displacements.": {"moved": u1 / 1000},
                "You divided u by the circumference. That grows by 2π·u, so 2π cancels.": {"radius": 2 * np.pi * r},
                "The stress has 2μ times its own strain, and not μ.": {"twice_mu": 80e3},
                "The part with λ is missing.": {"lam": 0},
                "The displacements are in µm. Turn them into mm.": {"scale": 1000},
            },
        )
        | {
            "That is at the inner nodes. Take u and r at the centre.": stress(moved=u1 / 1000, radius=inner),
            "That is the hoop strain. Go on to the stress.": u / r,
        },
        hints=["Two strains are not zero: ∂u/∂r and u/r.", f"At the centre, r = {r:g} mm and u = {u:g} mm."],
        working=[
            f"The radial strain is (u₂ − u₁)/h = {slope:.5g}, and the hoop strain is u/r = {u:g}/{r:g} = {u / r:.5g}.",
            f"So σθ = 80,000·({slope + u / r:.5g}) + 160,000·{u / r:.5g} = {stress():.4g} MPa.",
        ],
    )


PER_LENGTH = "Those are loads per length of the ring. A nodal force is the total round it, with the weight 2πr."
PER_RADIAN = "Those are forces per radian. The whole ring has 2π of them."
HALVES = "The total is right, but the halves are not equal. There is more area near the outer node."


@problem("Loads round a ring", a=(20, 10, 30), b=(80, 70, 100), p=(5, 8, 12))
def ring_loads(a: int, b: int, p: int) -> Number:
    mesh = patch_mesh([(a, 0), (b, 0), (b, 25), (a, 25)], 1, 1)
    held = [Support(on="bottom", uy=0)]
    washer = Plane(mesh, E=2e5, nu=0.3, state="axisymmetric", supports=held, loads=[Pressure(p, on="top")])
    h = b - a
    weighted = np.array([2 * a + b, a + 2 * b]) / 6

    def forces(radii: Array = weighted, turn: float = 2 * np.pi, length: float = h, scale: float = 1e-3) -> Array:
        return scale * turn * p * length * radii

    even = np.full(2, (a + b) / 4)
    return Number(
        f"A washer is one four-node ring element, from r = {a} mm to r = {b} mm. A pressure of {p} MPa pushes on its top "
        "face. Find the sizes of the nodal forces at the two top nodes, as totals round the ring.",
        picture=sketch(washer, units="N mm"),
        answer=forces(),
        unit="kN",
        columns=["inner", "outer"],
        slips={
            PER_LENGTH: forces(np.full(2, 0.5), turn=1),
            PER_RADIAN: forces(turn=1),
            HALVES: forces(even),
        },
        more_slips=mistakes(
            forces,
            {
                PER_RADIAN: {"turn": 1},
                HALVES: {"radii": even},
                "You took r at each node. It varies along the edge, so integrate N·r.": {"radii": np.array([a, b]) / 2},
                "The two have changed places. The outer node gets more.": {"radii": weighted[::-1]},
                "You split the face at its middle. Share it by the shape functions.": {
                    "radii": np.array([3 * a + b, a + 3 * b]) / 8
                },
                "The ring is 2πr long, and not πr.": {"turn": np.pi},
                "The edge's length b − a is missing.": {"length": 1},
                "Those are in N. Give kN.": {"scale": 1},
            },
        )
        | {(PER_LENGTH, "Those are in N. Give kN."): forces(np.full(2, 0.5), turn=1, scale=1)},
        hints=[
            "Each node gets ∫ N·p·2πr dr along the top edge.",
            "With h = b − a, the inner node has ∫ N·r dr = h·(2a + b)/6.",
        ],
        working=[
            f"The edge is h = {h} mm long. Along it, ∫ N·r dr is h·(2a + b)/6 for the inner node and h·(a + 2b)/6 for "
            f"the outer one. Times 2π·p, these give {forces()[0]:.4g} kN and {forces()[1]:.4g} kN.",
            f"Check: their sum is the pressure times the area, p·π·(b² − a²) = {forces().sum():.4g} kN.",
        ],
    )


NO_HOLE = "That is for a solid disc. Even a small hole doubles the stress."
RADIANS = "That is ω in rad/s. One revolution is 2π rad, and a minute 60 s."
WHOLE_WIDTH = "You used the diameter. R is the radius."


@problem("How fast may it spin?", diameter=(600, 400, 900), allowed=(300, 240, 420))
def flywheel(diameter: int, allowed: int) -> Number:
    def speed(
        share: float = 3.3 / 4,
        R: float = diameter / 2000,
        stress: float = allowed * 1e6,
        power: float = 0.5,
        per_minute: float = 30 / np.pi,
    ) -> float:
        return float(per_minute * (stress / (share * 7850 * R**2)) ** power)

    return Number(
        f"A thin steel disc, {diameter} mm in diameter, has a very small hole at its centre. With ρ = 7850 kg/m³ and "
        f"ν = 0.3, at how many revolutions per minute does its largest stress reach {allowed} MPa? "
        "A disc without a hole has (3 + ν)·ρ·ω²·R²/8 at its centre.",
        answer=speed(),
        unit="rpm",
        slips={NO_HOLE: speed(share=3.3 / 8), RADIANS: speed(per_minute=1), WHOLE_WIDTH: speed(R=diameter / 1000)},
        more_slips=mistakes(
            speed,
            {
                NO_HOLE: {"share": 3.3 / 8},
                RADIANS: {"per_minute": 1},
                WHOLE_WIDTH: {"R": diameter / 1000},
                "A hole triples a pull in one direction. This pull is all round, and it doubles.": {"share": 9.9 / 8},
                "That is for a thin ring, with σ = ρ·ω²·R².": {"share": 1},
                "That is per second. A minute has 60 of them.": {"per_minute": 0.5 / np.pi},
                "That is radians per minute. Divide by 2π.": {"per_minute": 60},
                "The square root is missing: the stress goes with ω².": {"power": 1},
                "With ρ in kg/m³, the stress must be in Pa.": {"stress": allowed},
                "With ρ in kg/m³, the radius must be in m.": {"R": diameter / 2},
            },
        ),
        hints=[
            "What does a small hole do to the stress at the centre?",
            "Solve (3 + ν)·ρ·ω²·R²/4 = σ for ω, in m and Pa.",
        ],
        working=[
            f"The hole doubles the stress, so ω = √(4σ/((3 + ν)·ρ·R²)) = {speed(per_minute=1):.5g} rad/s, "
            f"with R = {diameter / 2000:g} m.",
            f"Times 60/2π, that is {speed():.5g} rpm.",
        ],
    )
