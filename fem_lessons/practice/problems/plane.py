"""Problems of lesson 09."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ...core import Array
from ...elements.elasticity import hooke
from ...inputs.loads import Traction
from ...inputs.supports import Fixed, Support
from ...meshing.shapes import rectangle_mesh
from ...models.continuum import Plane
from ...show.pictures.sketches import sketch
from ...show.vocabulary import symbols
from ...show.vocabulary.look import BODY, GREY
from ...show.vocabulary.views import Label, Mark, Panel, Shape
from ...show.vocabulary.working import equation
from ...studies.toolbox import shape_functions
from ..kinds import Number, Prediction, Program, problem

GAUSS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) / np.sqrt(3)
D_TRIAL = np.array([[12.0, 3, 0], [3, 12, 0], [0, 0, 4.5]])
NO_THICKNESS = "The thickness is missing. The integral runs over the volume, t·dA."
NO_HALF = "That is twice too much. The determinant is 2A: a triangle's area is **half** its base times its height."
CLOCKWISE = "The sign is wrong, as if the corners ran clockwise. Take them anticlockwise, so that the area is positive."


def _single(nodes: Any, **more: Any) -> Plane:
    return Plane(nodes=nodes, elements=[list(range(len(nodes)))], E=200e3, nu=0.25, **more)


def _corners(X: Array) -> Panel:
    """Draw one element with its corners counted from 1, as its shape functions are. A sketch would count from 0."""
    closed = np.vstack([X, X[:1]])
    marks: list[Mark] = [Shape(closed[:, 0], closed[:, 1], BODY)]
    for number, (x, y) in enumerate(X, 1):
        up = 1 if y else -1
        marks += [*symbols.node(x, y, number), Label(x, y, f"({x:g}, {y:g})", GREY, (0, up), (0, 9 * up))]
    return Panel(marks, axes=False, equal=True, margin=(40, 32), height=200)


def strain_matrix(dN_dx: Any, dN_dy: Any) -> Array:
    B = np.zeros((3, 2 * len(dN_dx)))
    B[0, 0::2] = B[2, 1::2] = dN_dx
    B[1, 1::2] = B[2, 0::2] = dN_dy
    return B


@problem("Which state?")
def state() -> Prediction:
    return Prediction(
        "A long, straight pipe is held at both ends and carries an inner pressure. You model one cross-section, with "
        "z along the pipe. Which is right?",
        options={
            "Plane stress, because the wall is thin.": "What counts is the size along z, not the wall's thickness. "
            "Along z the pipe is long, and cannot shorten.",
            "Plane strain, with σzz = 0.": "It is the strain εzz that vanishes. The stretched wall would like to "
            "shorten along z, and it takes a stress to prevent that.",
            "Plane strain, with σzz = ν·(σxx + σyy).": "The ends keep εzz = 0, and Hooke's law then gives this σzz.",
            "Either: they give the same displacements.": "Only for ν = 0. Otherwise the two matrices D differ, and "
            "plane strain is the stiffer.",
        },
        answer="c",
        hints=["Can a slice of the pipe get thinner along z?", "Put εzz = 0 into E·εzz = σzz − ν·(σxx + σyy)."],
        working=["No slice can change its length, so εzz = 0. Then E·εzz = σzz − ν·(σxx + σyy) gives σzz."],
    )


@problem("Stress in a triangle", a=(40, 50, 20), b=(20, 25, 10), u=(0.02, 0.03, 0.04), v=(0.01, 0.015, -0.012))
def stress(a: int, b: int, u: float, v: float) -> Number:
    held = [Fixed(0), Support(1, ux=u, uy=v), Fixed(2)]
    model = _single([[0, 0], [a, 0], [0, b]], state="strain", supports=held)
    result = model.solve()
    sigma = result.stress((1, 1))
    return Number(
        f"A T3 in **plane strain** has its corners at (0, 0), ({a}, 0) and (0, {b}) mm, with E = 200 000 MPa and "
        f"ν = 0.25. The corner at ({a}, 0) moves by u = {u} mm and v = {v} mm, and the others stay. Find σxx, σyy and σxy.",
        picture=_corners(model.problem.geometry.coordinates),
        answer=sigma,
        unit="MPa",
        slips={
            "That is the D of plane stress. Plane strain has the factor E/((1 + ν)(1 − 2ν)).": (
                model.replace(state="stress").solve().stress((1, 1))
            ),
            "Your shear stress is half the right one. D needs the engineering shear γ = ∂u/∂y + ∂v/∂x, with no ½.": (
                sigma * [1, 1, 0.5]
            ),
            "Your shear stress is twice the right one. With the engineering shear, σxy = G·γ and G = E/(2 + 2ν).": (
                sigma * [1, 1, 2]
            ),
            "σyy is not zero, although εyy is. It takes a stress to stop the material from contracting.": (
                sigma * [1, 0, 1]
            ),
        },
        hints=[
            f"Only one corner moves, and its shape function is x/{a}.",
            f"So εxx = {u}/{a}, εyy = 0 and γxy = {v}/{a}. Multiply by the D of plane strain.",
        ],
        working=[
            f"The moving corner has N = x/{a}, so εxx = u/{a}, εyy = 0 and γxy = v/{a}.",
            equation("σ = D·ε =", hooke(np.array(200e3), np.array(0.25), "strain"), result.strain((1, 1)), "=", sigma),
        ],
    )


@problem("One entry of k", a=(40, 30, 50), b=(20, 10, 25), t=(5, 4, 8))
def stiffness(a: int, b: int, t: int) -> Number:
    model = _single([[0, 0], [a, 0], [0, b]], thickness=t, supports=[Fixed(1), Fixed(2)])
    k = model.K[0, 0]
    return Number(
        f"A T3 in plane stress has its corners at (0, 0), ({a}, 0) and (0, {b}) mm. It is {t} mm thick, with "
        "E = 200 000 MPa and ν = 0.25. Find the first diagonal entry of k, which belongs to u at the origin.",
        picture=_corners(model.problem.geometry.coordinates),
        answer=k,
        unit="N/mm",
        slips={
            NO_THICKNESS: k / t,
            NO_HALF: 2 * k,
            CLOCKWISE: -k,
            "The shear is missing. Moving this corner in x also gives γxy, through the third row of B.": (
                t * a * b / 2 * hooke(np.array(200e3), np.array(0.25), "stress")[0, 0] / a**2
            ),
            "That is the D of plane strain. Plane stress has the factor E/(1 − ν²).": (
                model.replace(state="strain").K[0, 0]
            ),
        },
        hints=[
            f"You need only the first column of B, and N₁ = 1 − x/{a} − y/{b}.",
            f"That column is c = [−1/{a}, 0, −1/{b}], and the entry is t·A·cᵀ·D·c.",
        ],
        working=[model.solve().steps("elements")],
    )


@problem("A load on an edge", p=(30, 12, 45), h=(40, 60, 100), t=(5, 4, 8))
def edge_load(p: int, h: int, t: int) -> Number:
    model = Plane(
        rectangle_mesh(h, h, 2, 2),
        E=1,
        nu=0,
        thickness=t,
        supports=[Fixed(on="left")],
        loads=[Traction(tx=lambda x, y: p * y / h, on="right")],
    )
    F = model.F[0::2][model.problem.geometry.coordinates[:, 0] == h]
    return Number(
        f"A plate is {t} mm thick. Its right edge is {h} mm high, and is made of two equal Q4 edges. The traction on "
        f"it grows linearly from 0 at the bottom to {p} MPa at the top. Find the three nodal forces, from the bottom up.",
        picture=sketch(model, units="N mm", height=260),
        answer=F,
        unit="N",
        slips={
            NO_THICKNESS: F / t,
            "The total is right, but equal thirds ignore where the load acts. Share it out one element's edge at a "
            "time, by the shape functions.": np.full(3, F.sum() / 3),
            "That shares out a **constant** traction of the same total. This one grows, so the top gets more than "
            "the bottom.": F.sum() * np.array([1, 2, 1]) / 4,
            "That is each node's own traction times its share of the edge. Integrate N times the traction instead: "
            "the bottom node gets a force too.": p * t * h * np.array([0, 1, 1]) / 4,
            "You gave half of each element's load to each of its ends. The end with the higher traction gets more.": (
                p * t * h * np.array([1, 4, 3]) / 16
            ),
        },
        hints=[
            "Take one element's edge at a time. Split its load into a constant part and one that grows from zero.",
            "With the tractions p₁ and p₂ at its ends, an edge of length L gives t·L·(2p₁ + p₂)/6 and t·L·(p₁ + 2p₂)/6.",
        ],
        working=[
            f"Each edge has L = {h / 2:g} mm, and gives t·L·(2p₁ + p₂)/6 and t·L·(p₁ + 2p₂)/6 to its ends. The "
            f"tractions at the nodes are 0, {p / 2:g} and {p} MPa. The middle node collects from both edges.",
            equation("F =", F, "with the sum", F.sum()),
        ],
    )


@problem("Through the Jacobian", a=(4, 6, 8), x3=(7, 9, 10), y3=(3, 4, 5))
def gradient(a: int, x3: int, y3: int) -> Number:
    X = np.array([[0, 0], [a, 0], [x3, y3], [0, 2]])
    dN = shape_functions("Q4", [0, 0], derivative=1)
    J, own = dN @ X, dN[:, 2]
    return Number(
        f"A Q4 has its corners at (0, 0), ({a}, 0), ({x3}, {y3}) and (0, 2). N₃ belongs to the corner at ({x3}, {y3}). "
        "Find ∂N₃/∂x and ∂N₃/∂y at the centre, ξ = η = 0.",
        picture=_corners(X),
        answer=np.linalg.solve(J, own),
        slips={
            "You used the transpose of J. Its first **row** is [∂x/∂ξ, ∂y/∂ξ].": np.linalg.solve(J.T, own),
            "You multiplied by J. It turns derivatives by x and y into those by ξ and η, so you need J⁻¹.": J @ own,
            "Those are the derivatives by ξ and η. Multiply them by J⁻¹.": own,
        },
        hints=[
            "At the centre, ∂N/∂ξ = [−1, 1, 1, −1]/4 and ∂N/∂η = [−1, −1, 1, 1]/4.",
            "Those two rows times the 4 × 2 matrix of corners give J. Then solve J·g = [1/4, 1/4] for the gradient g.",
        ],
        working=[equation("J =", dN, X, "=", J), equation("J⁻¹ ·", own, "=", np.linalg.solve(J, own))],
    )


def triangle_stiffness(X: Any, D: Array, t: float) -> Array:
    (x1, y1), (x2, y2), (x3, y3) = X
    A = ((x2 - x1) * (y3 - y1) - (x3 - x1) * (y2 - y1)) / 2
    dN_dx = np.array([y2 - y3, y3 - y1, y1 - y2]) / (2 * A)
    dN_dy = np.array([x3 - x2, x1 - x3, x2 - x1]) / (2 * A)
    B = strain_matrix(dN_dx, dN_dy)
    return t * A * B.T @ D @ B


def quad_stiffness(X: Any, D: Array, t: float) -> Array:
    xi_i, eta_i = np.array([-1, 1, 1, -1]), np.array([-1, -1, 1, 1])
    k = np.zeros((8, 8))
    for xi, eta in zip(xi_i / np.sqrt(3), eta_i / np.sqrt(3), strict=True):
        dN = np.array([xi_i * (1 + eta_i * eta) / 4, eta_i * (1 + xi_i * xi) / 4])
        J = dN @ X
        B = strain_matrix(*np.linalg.solve(J, dN))
        k += B.T @ D @ B * t * np.linalg.det(J)
    return k


def _mistaken_quad(inverted: Callable[[Array], Array], area: Callable[[Array], float]) -> Callable[..., Array]:
    def stiffness(X: Any, D: Array, t: float) -> Array:
        k = np.zeros((8, 8))
        for dN in shape_functions("Q4", GAUSS, derivative=1):
            B = strain_matrix(*np.linalg.solve(inverted(dN @ X), dN))
            k += B.T @ D @ B * t * area(dN @ X)
        return k

    return stiffness


def _properties(X: Array) -> dict[str, Callable[[Any], bool]]:
    x, y = X.T
    rigid = np.transpose([np.c_[u, v].ravel() for u, v in [(1 + 0 * x, 0 * x), (0 * x, 1 + 0 * x), (-y, x)]])
    return {
        "Your k is not symmetric. Bᵀ·D·B always is: check the transposes.": (
            lambda yours: np.allclose(yours(X, D_TRIAL, 1.0), yours(X, D_TRIAL, 1.0).T)
        ),
        "Your element resists a slide or a turn, which must take no force. Check the gradients of N.": (
            lambda yours: np.allclose(yours(X, D_TRIAL, 1.0) @ rigid, 0)
        ),
    }


@problem("Program the triangle")
def triangle() -> Program:
    skew = np.array([[1.0, 0.5], [4, 1], [2, 3]])
    return Program(
        "Complete `triangle_stiffness(X, D, t)`. The rows of `X` are the three corners, anticlockwise. Return the "
        "6 × 6 matrix k. You may use `strain_matrix` from the lesson.",
        answer=triangle_stiffness,
        trials=[(np.array([[0.0, 0], [3, 0], [0, 1]]), D_TRIAL, 0.2), (skew, 2 * D_TRIAL, 3.0)],
        slips={
            NO_THICKNESS: lambda X, D, t: triangle_stiffness(X, D, 1),
            NO_HALF: lambda X, D, t: 2 * triangle_stiffness(X, D, t),
            "That is half the right matrix. Your A is probably the determinant, which is 2A: halve it.": (
                lambda X, D, t: triangle_stiffness(X, D, t) / 2
            ),
            "That is four times the right matrix. The gradients of N are divided by 2A, not by A.": (
                lambda X, D, t: 4 * triangle_stiffness(X, D, t)
            ),
            CLOCKWISE: lambda X, D, t: -triangle_stiffness(X, D, t),
        },
        properties=_properties(skew),
        hints=[
            "Read the slopes off N₁: ∂N₁/∂x = (y₂ − y₃)/2A and ∂N₁/∂y = (x₃ − x₂)/2A. Then move the indices on.",
            "`dN_dx = np.array([y2 - y3, y3 - y1, y1 - y2]) / (2 * A)`, and the result is `t * A * B.T @ D @ B`.",
        ],
        working=["B is constant, so the integral is the integrand times the volume t·A."],
    )


@problem("Program the quadrilateral")
def quadrilateral() -> Program:
    skew = np.array([[0.0, 0], [3, 0.5], [4, 3], [-1, 2]])
    return Program(
        "Complete `quad_stiffness(X, D, t)` with the 2 × 2 rule. The rows of `X` are the four corners, anticlockwise. "
        "Return the 8 × 8 matrix k. It will be tried on a crooked element too.",
        answer=quad_stiffness,
        trials=[(np.array([[0.0, 0], [3, 0], [3, 1], [0, 1]]), D_TRIAL, 0.2), (skew, 2 * D_TRIAL, 3.0)],
        slips={
            NO_THICKNESS: lambda X, D, t: quad_stiffness(X, D, 1),
            "You used the transpose of J. That passes on a rectangle, but not on a crooked element. J is `dN @ X`.": (
                _mistaken_quad(np.transpose, np.linalg.det)
            ),
            "det J is missing. It turns the master square's area into the real one.": (
                _mistaken_quad(lambda J: J, lambda J: 1)
            ),
        },
        properties=_properties(skew),
        hints=[
            "Differentiate N = (1 + ξᵢ·ξ)(1 + ηᵢ·η)/4 by η. Then J is `dN @ X`.",
            "`np.linalg.solve(J, dN)` gives the two rows for `strain_matrix`. Each point adds Bᵀ·D·B·t·det J.",
        ],
        working=["At each Gauss point: J from the corners, the gradients from J, and B from the gradients."],
    )
