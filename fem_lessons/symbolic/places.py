"""The order of the places along a model, where their positions are formulas.

The symbols are given many values. Those that make a valid model must all put the places in one order.
"""

from collections.abc import Iterable
from itertools import combinations, pairwise

import numpy as np
import sympy
from sympy import Expr

from ..common import checks
from ..common.record import Record
from ..core import Array, ModelError
from ..inputs.dofs import UX, UY
from ..inputs.loads import Distributed
from ..inputs.thermal import LackOfFit, TemperatureChange
from ..models.model import placed_items
from . import jumps
from .algebra import X, along, exact, is_function
from .kinds import AlongX
from .writing import text

TRIALS = 20_000
PROPERTIES = ("EA", "EI", "E", "A", "I", "alpha")  # those that may vary with x
INTENSITIES = (UX.intensity, UY.intensity)
TEMPERATURES = ("dT", "gradient")
_FUNCTIONS = {sympy.sin: np.sin, sympy.cos: np.cos, sympy.exp: np.exp, sympy.log: np.log}


class Places:
    """The nodes of a bar or a beam and all else that has a position on it, as the list `order`, from left to right."""

    def __init__(self, model: AlongX) -> None:
        if not checks.is_list(model.nodes) or len(model.nodes) < 2:
            raise ModelError("nodes must list the x of two nodes or more, from left to right, such as [0, l, 2 * l].")
        self.first = model.numbered_from
        self.nodes = [exact(x, "A node") for x in model.nodes]
        named = _points(model)
        spans = _spans(model)
        named += [(item, x) for item, span in spans for x in span]
        every = list(dict.fromkeys([*self.nodes, *(x for _, x in named)]))
        switches = _switches(model)
        cuts = [x for switch in switches for x in jumps.zeros(switch, self.nodes[0], self.nodes[-1])]
        self.symbols = _symbols([*every, *cuts])
        # Others, such as p in Abs(p·x), place nothing, but their signs choose a branch.
        self._signed = [symbol for symbol in _symbols(switches) if symbol not in self.symbols]
        self._trials = _trials(self.symbols + self._signed)
        for a, b in pairwise(self.nodes):
            fault = f"The element from x = {text(a)} to {text(b)} has no positive length."
            self._keep(self._sign(b - a) > 0, f"{fault} List each node once, from left to right.")
        start, end = self.nodes[0], self.nodes[-1]
        for item, x in named:
            fault = f"{item}: x = {text(x)} is off the {type(model).__name__.lower()}."
            inside = (self._sign(x - start) >= 0) & (self._sign(end - x) >= 0)
            self._keep(inside, f"{fault} Choose a place from {text(start)} to {text(end)}.")
        for item, (a, b) in spans:
            self._keep(self._sign(b - a) >= 0, f"{item} runs backwards. Give over=(from, to) from left to right.")
        every = list(dict.fromkeys([*every, *self._on_model(cuts)]))
        for a, b in combinations(every, 2):
            if self.compare(a, b) is None:
                raise ModelError(
                    f"x = {text(a)} may lie on either side of x = {text(b)}, and the formulas differ. Write the "
                    "positions so that their order is plain, as sums of lengths: a, a + b, a + b + c."
                )
        distinct = [x for i, x in enumerate(every) if all(self.compare(x, other) for other in every[:i])]
        self.order = sorted(distinct, key=lambda x: self._at(x)[0])
        # The sample that spreads the places most evenly, at a size near 1, makes the clearest sketch.
        gaps = np.diff([self._at(x) for x in self.order], axis=0)
        best = np.argmax(np.log(gaps / gaps.sum(axis=0)).mean(axis=0) - 0.01 * abs(np.log(gaps.sum(axis=0))))
        self.sample = dict(zip(self.symbols, self._trials[: len(self.symbols), best].tolist(), strict=True))

    @property
    def assumption(self) -> str:
        """The order as a chain of inequalities, unless it holds for all positive values, and the signs relied on."""
        positive = {symbol: sympy.Dummy(positive=True) for symbol in self.symbols}
        plain = all(sympy.expand(b - a).xreplace(positive).is_positive for a, b in pairwise(self.order))
        conditions = [] if plain else [" < ".join(map(text, self.order))]
        conditions += [f"{text(symbol)} > 0" for symbol in self._signed if symbol.is_positive is None]
        return " and ".join(conditions)

    def sign(self, formula: Expr) -> int:
        """Return the sign of a formula that chooses a branch."""
        signs = np.sign(self._at(sympy.factor(formula)))
        if not (signs == signs[0]).all():
            raise ModelError(
                f"{text(formula)} may be positive or negative, and the formulas differ. Write the lengths so that "
                "their order is plain, as in a and a + b, or give the formula in parts with over=(from, to)."
            )
        return int(signs[0])

    def branch(self, formula: Expr, stretch: int) -> Expr:
        """Return a formula without its jumps, as it holds from `order[stretch]` to the next place."""
        middle = (self.order[stretch] + self.order[stretch + 1]) / 2
        return jumps.branch(formula, lambda switch: self.sign(switch.subs(X, middle)))

    def compare(self, a: Expr, b: Expr) -> int | None:
        """Return −1, 0 or 1 as a lies left of b, on it or right of it, or None if that depends on the symbols."""
        if not (a - b).free_symbols <= set(self.symbols):
            return None
        signs = self._sign(a - b)
        return int(signs[0]) if (signs == signs[0]).all() else None

    def index(self, x: Expr) -> int:
        """Return where one of the model's own positions stands in the order."""
        return next(i for i, place in enumerate(self.order) if self.compare(place, x) == 0)

    def nearest(self, x: float) -> int:
        """Return the same for a position on the numeric twin."""
        return int(np.argmin([abs(float(place.subs(self.sample)) - x) for place in self.order]))

    def _on_model(self, cuts: list[Expr]) -> list[Expr]:
        """Return the jumps that can lie on the model. Like the place of a force, they are then taken to do so."""
        start, end = self.nodes[0], self.nodes[-1]

        def inside(x: Expr) -> Array:
            return (self._sign(x - start) >= 0) & (self._sign(end - x) >= 0)

        possible = [x for x in dict.fromkeys(cuts) if inside(x).any()]
        if len(possible) > jumps.MOST_PLACES:
            raise ModelError(f"In symbols, a model may jump or kink at {jumps.MOST_PLACES} places. Use fewer.")
        for x in possible:
            fault = f"The jumps at x = {', '.join(map(text, possible))} cannot all lie on the model."
            self._keep(inside(x), f"{fault} Leave out those that lie off it.")
        return possible

    def _at(self, formula: Expr) -> Array:
        values = dict(zip(self.symbols + self._signed, self._trials, strict=True))

        def value(part: Expr) -> Array:
            if part.is_Symbol or part.is_number:
                return values[part] if part.is_Symbol else np.array(float(part))
            parts = [value(argument) for argument in part.args]
            if part.is_Add or part.is_Mul:
                return (np.sum if part.is_Add else np.prod)(np.broadcast_arrays(*parts), axis=0)
            if part.is_Pow:
                return np.power(*parts)
            if part.func in _FUNCTIONS:
                return _FUNCTIONS[part.func](*parts)
            raise ModelError(f"The position {text(formula)} is too involved. Use sums and products of lengths.")

        with np.errstate(all="ignore"):
            return np.broadcast_to(value(formula), self._trials.shape[1:])

    def _sign(self, difference: Expr) -> Array:
        return np.sign(self._at(sympy.expand(difference)))

    def _keep(self, valid: Array, fault: str) -> None:
        if not valid.any():
            raise ModelError(f"{fault} Symbols count as positive.")
        self._trials = self._trials[:, valid]


def formulas_of(owner: object, names: Iterable[str]) -> list[Expr]:
    """Return the formulas in X among some arguments of a model or a load."""
    formulas = []
    for name in names:
        for value in checks.items(getattr(owner, name, None), name, (object,)):
            if isinstance(value, Expr) or is_function(value):
                formulas.append(along(value, name))
    return formulas


def _switches(model: AlongX) -> list[Expr]:
    formulas = formulas_of(model, PROPERTIES)
    if any(formula.has(sympy.DiracDelta) for formula in formulas):
        raise ModelError("A stiffness holds a DiracDelta. For a spring at one place, use Support(...).")
    for load in model.loads:
        temperatures = formulas_of(load, TEMPERATURES)
        brackets = [bracket for formula in temperatures for bracket in formula.atoms(sympy.SingularityFunction)]
        if any(formula.has(sympy.DiracDelta) for formula in temperatures) or any(
            b.args[2].is_negative for b in brackets
        ):
            raise ModelError(f"{load} is infinite at one place. Give it a finite size, over=(from, to).")
        formulas += formulas_of(load, INTENSITIES) + temperatures
    return [switch for formula in formulas for switch in jumps.switches(formula)]


def _symbols(formulas: Iterable[Expr]) -> list[sympy.Symbol]:
    return sorted(set().union(*(formula.free_symbols for formula in formulas)) - {X}, key=sympy.default_sort_key)


def _points(model: AlongX) -> list[tuple[Record, Expr]]:
    """Return each support, hinge, mass and load that is given `at` a position, with that position."""
    points = []
    for items in placed_items(model).values():
        for item in items:
            at = getattr(item, "at", None)
            if at is not None:
                points.append((item, exact(at, f"The position of {item}")))
    return points


def _spans(model: AlongX) -> list[tuple[Record, list[Expr]]]:
    """Return each load that is given `over` a stretch, with its two ends."""
    spans: list[tuple[Record, list[Expr]]] = []
    for load in model.loads:
        if (
            isinstance(load, Distributed | TemperatureChange | LackOfFit)
            and checks.is_list(load.over)
            and len(load.over) == 2
        ):
            spans.append((load, [exact(x, f"The position of {load}") for x in load.over]))
    return spans


def _trials(symbols: list[sympy.Symbol]) -> Array:
    """Return values for the symbols, (symbol, trial): alike and unlike each other, from micrometres to kilometres."""
    random = np.random.default_rng(0)
    size, spread = random.choice([0.5, 5], TRIALS), random.choice([0.2, 1, 4], TRIALS)
    exponents = size * random.uniform(-1.5, 1.5, TRIALS) + spread * random.uniform(-1, 1, (len(symbols), TRIALS))
    return 10**exponents * np.array([-1 if symbol.is_negative else 1 for symbol in symbols])[:, None]
