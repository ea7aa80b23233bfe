"""Problems of lesson 03."""

import numpy as np
from numpy.polynomial import Polynomial

from ...core import Array
from ...inputs.ends import EndCondition, Slope, Value
from ...models.ode import Ode
from ...show.pictures.sketches import sketch
from ...show.vocabulary.numbers import decimal
from ...show.vocabulary.working import equation
from ..kinds import Formula, Number, Prediction, Program, problem


@problem("Find a residual", EA=(3, 2, 5), q=(8, 10, 14), C=(7, 9, 11), at=(0.5, 0.25, 1.5))
def residual(EA: int, q: int, C: int, at: float) -> Number:
    guess = Polynomial([0, C, 0, -1])
    inner = EA * guess.deriv(2)(at)
    return Number(
        f"A bar of length 2 has EA = {EA} and a uniform load q = {q}. Somebody guesses ũ = {C}x − x³. "
        f"Find the residual r = q + (EA·ũ′)′ at x = {at}.",
        answer=q + inner,
        slips={
            "The guess needs the load −(EA·ũ′)′, and the residual is q **minus** that. Check the sign of ũ″.": q
            - inner,
            "EA is missing. The normal force is EA·ũ′, not ũ′.": q + inner / EA,
            "You differentiated only once. EA·ũ′ is the normal force, and it is its **change** that balances q.": (
                q + EA * guess.deriv()(at)
            ),
            "That is (EA·ũ′)′ alone. Add the real load q.": inner,
        },
        hints=["Differentiate the guess twice.", f"ũ′ = {C} − 3x², so ũ″ = −6x. Multiply by EA, and add q."],
        working=[
            f"The normal force of the guess is EA·ũ′ = {EA}·({C} − 3x²). Its derivative is −{6 * EA}x. "
            f"So r = {q} − {6 * EA}x, which is {decimal(q + inner)} at x = {at}."
        ],
    )


@problem("Choose a test function")
def admissible() -> Prediction:
    return Prediction(
        "A bar runs from x = 0 to x = 1. A force pulls on its **left** end, and its **right** end is moved to "
        "u = 2 and held there. Which of these may be a test function w, if the reaction is to stay out of the weak form?",
        options={
            "w = x": "This is zero at the loaded end and not at the held one. The unknown reaction acts at x = 1.",
            "w = 1 + x": "This has the prescribed value 2 at x = 1, as a **trial** function must. A test function "
            "is zero there, whatever the prescribed value is.",
            "w = 1 for x < ½, and w = 0 beyond": "It is zero at the held end, but it has a gap. The weak form holds "
            "w′, which would be infinite there.",
            "w = 1 − 2x for x < ½, and w = 0 beyond": "It is continuous, and zero where u is prescribed. Its kink "
            "does no harm: it is the hat function of the left node.",
        },
        answer="d",
        hints=[
            "At which end is the force unknown? The boundary term w·N must vanish there.",
            "The weak form holds w′. Does that rule out a kink, or a gap?",
        ],
        working=[
            "The condition at x = 1 is essential, so w(1) = 0, although u(1) = 2. And w must be continuous. "
            "Only the last function does both."
        ],
    )


@problem("Galerkin with one term", EA=(4, 5, 10), L=(3, 2, 6), rate=(2, 4, 9), P=(10, 7, 15))
def galerkin(EA: int, L: int, rate: int, P: int) -> Number:
    def C(force: float = P, load: float = rate) -> float:
        # One linear element that is held at x = 0 has just this trial function.
        model = Ode([0, L], a=EA, f=lambda x: -load * x, left=Value(0), right=Slope(force / EA))
        return model.solve().u[1] / L

    return Number(
        f"A bar with L = {L} and EA = {EA} is held at x = 0. It carries q = {rate}x and a tip force P = {P}, both to "
        "the right. Use Galerkin’s method with the trial function ũ = C·x, and find C.",
        answer=C(),
        slips={
            "The boundary term w(L)·P is missing. It is the only way in for the tip force.": C(force=0),
            "The boundary term has the wrong sign. At the right end it is **+**w(L)·P, on the side of the loads.": C(
                -P
            ),
            "You made ũ satisfy EA·ũ′(L) = P. That condition is natural: leave it to the boundary term, or no "
            "freedom is left to carry q.": C(load=0),
            "The test function is w = x, so the boundary term is w(L)·P = L·P, and not P alone.": C(P / L),
            "You tested the whole load with w(L), as if it all stood at the tip. Integrate w·q = x·q.": C(
                P + rate * L**2 / 2, 0
            ),
        },
        hints=[
            "The only basis function is x, so test with w = x. Then w′ = 1, ũ′ = C and w(L) = L.",
            f"The weak form reads ∫ 1·{EA}·C dx = ∫ x·{rate}x dx + {L}·{P}, with both integrals from 0 to {L}.",
        ],
        working=[
            f"With w = x the left side is EA·L·C = {EA * L}·C. The load gives ∫ x·{rate}x dx = {rate}·L³/3 = "
            f"{decimal(rate * L**3 / 3)}, and the boundary term is L·P = {L * P}.",
            equation(f"C = ({decimal(rate * L**3 / 3)} + {L * P}) / {EA * L} =", decimal(C())),
        ],
    )


@problem("Integrate by parts")
def by_parts() -> Formula:
    return Formula(
        "Here y and w are functions of t. Fill the gap in ∫ w·t²·y″ dt = [w·t²·y′] − ∫ ( … ) dt. "
        "Write `dw` for w′ and `dy` for y′.",
        symbols="t w dw dy",
        answer=lambda t, w, dw, dy: t**2 * dw * dy + 2 * t * w * dy,
        slips={
            "The term with a′ is missing. The derivative moves on to the whole product w·t², and t² varies too.": (
                lambda t, w, dw, dy: t**2 * dw * dy
            ),
            "The term with w′ is missing. The derivative of w·t² has two parts.": lambda t, w, dw, dy: 2 * t * w * dy,
            "Both parts of (w·t²)′ have the same sign, and the minus already stands before the integral.": (
                lambda t, w, dw, dy: t**2 * dw * dy - 2 * t * w * dy
            ),
            "The derivative of a product is not the product of the derivatives: (w·t²)′ = w′·t² + w·2t.": (
                lambda t, w, dw, dy: 2 * t * dw * dy
            ),
        },
        hints=[
            "Write down the derivative of the boundary term, (w·t²·y′)′. It has three parts.",
            "One of the three is w·t²·y″. The other two fill the gap.",
        ],
        working=[
            "The product rule gives (w·t²·y′)′ = w′·t²·y′ + w·2t·y′ + w·t²·y″. Solve it for the last term: "
            "w·t²·y″ = (w·t²·y′)′ − (w′·t²·y′ + w·2t·y′). Integrate, and the first part becomes the boundary term."
        ],
    )


@problem("A slope at the left end", a=(2, 3, 4), f=(4, 6, 12), g=(5, 3, 7), end=(1, 2, 4))
def slope(a: int, f: int, g: int, end: int) -> Number:
    model = Ode([0, 1, 2], a=a, f=f, left=Slope(g), right=Value(end))

    def y(left: EndCondition) -> Array:
        return model.replace(left=left).solve().u[:2]

    answer = y(Slope(g))
    return Number(
        f"Solve {a}y″ = {f} with y′(0) = {g} and y(2) = {end}, on two linear elements of length 1. Give [y₀, y₁].",
        picture=sketch(model),
        answer=answer,
        slips={
            "The boundary term is missing, so you have solved the problem with y′(0) = 0.": y(Slope(0)),
            "The boundary term has the wrong sign. The left end is the lower limit, so it adds **−**a·y′ to F₀.": (
                y(Slope(-g))
            ),
            "You prescribed y₀ as if the slope were a value. A slope is a natural condition: y₀ stays unknown, and "
            "the boundary term goes into F₀.": y(Value(g)),
            "You forced the first element to have the given slope. The condition is natural: keep row 0 of K·u = F, "
            "with its share of f, and add the boundary term.": [answer[1] - g, answer[1]],
            "The boundary term is −a·y′, and you have left out the factor a.": y(Slope(g / a)),
        },
        hints=[
            f"Each element has k = {a}·[[1, −1], [−1, 1]], and adds −f·h/2 = {decimal(-f / 2)} to F at both its nodes.",
            f"The boundary term adds −a·y′(0) = −{a * g} to F₀. The known y₂ moves to the right-hand side.",
            f"The equations are {a}y₀ − {a}y₁ = {decimal(-f / 2 - a * g)} and −{a}y₀ + {2 * a}y₁ = "
            f"{decimal(a * end - f)}.",
        ],
        working=[model.solve().steps()],
    )


def _matrix(xi: float, xj: float, ai: float, aj: float, b: float, c: float) -> Array:
    def a(x: float) -> float:
        return ai + (aj - ai) * (x - xi) / (xj - xi)

    return Ode([xi, xj], a=a, b=b, c=c, left=Value(0), right=Value(0)).element_stiffness(0)


@problem("A coefficient that varies", rate=(2, 4, 6), start=(1, 2, 3), h=(2, 1, 4))
def varying(rate: int, start: int, h: int) -> Number:
    end = start + h
    ai, aj = rate * start, rate * end
    k, without = _matrix(start, end, ai, aj, 0, 0), _matrix(start, end, ai, aj, rate, 0)  # b = a′ cancels a′
    return Number(
        f"Find the 2 × 2 matrix k of a linear element from x = {start} to x = {end}, for the equation {rate}x·y″ = 1. "
        "Use the signs of this lesson’s weak form.",
        answer=k,
        slips={
            "The term w·a′·y′ is missing. Your matrix belongs to (a·y′)′, and this equation has a·y″.": without,
            "The term with a′ has the wrong sign. It has the same sign as w′·a·y′.": 2 * without - k,
            "Rows and columns are swapped. The row belongs to the test function, which has no prime in w·a′·y′.": k.T,
        },
        hints=[
            f"Here a = {rate}x, a′ = {rate} and b = c = 0, so k_{{ij}} = ∫ N_{{i}}′·a·N_{{j}}′ + N_{{i}}·a′·N_{{j}}′ dx.",
            f"The slopes are constant, so the first part is the mean of a, {decimal((ai + aj) / 2)}, divided by h, "
            "times [[1, −1], [−1, 1]].",
            "In the second part the area under each N is h/2, and the slopes are −1/h and 1/h. Both rows are alike.",
        ],
        working=[
            f"The term w′·a·y′ gives the mean of a over h, {decimal((ai + aj) / 2)}/{h}, times [[1, −1], [−1, 1]]. "
            "The term w·a′·y′ gives a′/2 times [[−1, 1], [−1, 1]].",
            equation("k =", without, "+", k - without, "=", k),
        ],
    )


def element_matrix(xi: float, xj: float, ai: float, aj: float, b: float, c: float) -> Array:
    h = xj - xi
    da = (aj - ai) / h
    dN = [-1 / h, 1 / h]
    k = np.zeros((2, 2))
    for s, dx in [(0, h / 6), (h / 2, 4 * h / 6), (h, h / 6)]:
        N = [1 - s / h, s / h]
        a = ai + da * s
        for i in range(2):
            for j in range(2):
                integrand = dN[i] * a * dN[j] + N[i] * (da - b) * dN[j] - N[i] * c * N[j]
                k[i, j] += integrand * dx
    return k


@problem("Program the weak form")
def program() -> Program:
    return Program(
        "Complete `element_matrix(xi, xj, ai, aj, b, c)` for a·y″ + b·y′ + c·y = f. The element runs from `xi` to "
        "`xj`. The coefficient a varies linearly from `ai` to `aj`, and b and c are constant.",
        answer=element_matrix,
        trials=[(0.0, 2.0, 3.0, 3.0, 0.0, 0.0), (1.0, 1.5, 2.0, 2.0, 3.0, -4.0), (-1.0, 2.0, 1.0, 7.0, -3.0, 2.0)],
        slips={
            "The term with a′ is missing: the factor of w·y′ is a′ − b.": (
                lambda xi, xj, ai, aj, b, c: _matrix(xi, xj, ai, aj, b + (aj - ai) / (xj - xi), c)
            ),
            "Rows and columns are swapped. In w·(a′ − b)·y′ the prime is on the trial function, number j.": (
                lambda xi, xj, ai, aj, b, c: _matrix(xi, xj, ai, aj, b, c).T
            ),
            "The term with b has the wrong sign. We changed every sign to make the first term positive.": (
                lambda xi, xj, ai, aj, b, c: _matrix(xi, xj, ai, aj, -b, c)
            ),
            "The term with c has the wrong sign: it is −w·c·y.": (
                lambda xi, xj, ai, aj, b, c: _matrix(xi, xj, ai, aj, b, -c)
            ),
        },
        properties={
            "With c = 0 a constant y leaves no residual, so each row of k must sum to zero. Yours do not.": (
                lambda yours: np.allclose(np.sum(yours(0.0, 2.0, 1.0, 4.0, 5.0, 0.0), axis=1), 0)
            ),
            "With b = a′ the equation is that of a bar, so k must be symmetric. Yours is not.": (
                lambda yours: np.allclose(k := yours(0.0, 2.0, 1.0, 5.0, 2.0, 3.0), np.transpose(k))
            ),
        },
        hints=[
            "The integrand of the weak form is w′·a·y′ + w·(a′ − b)·y′ − w·c·y.",
            "Write `N[i]` for w, `dN[i]` for w′, `N[j]` for y and `dN[j]` for y′.",
        ],
        working=["The integrand is the left side of the weak form, with shape function i as w and j as y."],
    )
