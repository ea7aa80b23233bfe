"""Solving a model that holds sympy symbols."""

from collections.abc import Sequence
from typing import NamedTuple

from ..common import checks
from ..common.listening import listening
from ..core import ModelError, RoundOffWarning
from ..inputs.loads import Load, varies_in_time
from ..inputs.thermal import TemperatureChange, Temperatures
from ..models.bar import Bar
from ..models.beam import Beam
from ..models.model import Model
from ..models.springs import Springs
from ..models.truss import Truss
from . import elements
from .bars import TrussEquations, bars_of, signs_of
from .equations import Equations
from .kinds import TakesSymbols
from .loads import plain_loads
from .members import BarFormulas, BeamFormulas
from .places import Places
from .results import SymbolicResult
from .sampling import sampled
from .signs import Signs
from .trusses import TrussFormulas

MOST_DOFS = 12
MOST_ITEMS = 24  # supports, hinges and loads together


class Prepared(NamedTuple):
    model: TakesSymbols
    twin: TakesSymbols
    places: Places | None
    signs: Signs
    equations: Equations


def solve_in_symbols(model: Model) -> SymbolicResult:
    """Return the solution as formulas. This is what `solve()` does for a model that holds symbols.

    >>> import sympy
    >>> from fem_lessons import Fixed, Force
    >>> F, l, EI = sympy.symbols("F l EI")
    >>> Beam([0, l], EI=EI, supports=[Fixed(0)], loads=[Force(fy=-F, at=l)]).solve().displacements.uy[1]
    -F*l**3/(3*EI)

    A load may hold SingularityFunction, DiracDelta, Heaviside, Piecewise, Abs, Min, Max and sign. The doublet
    qy = C·⟨x − a⟩⁻² = C·DiracDelta(x − a, 1) is a clockwise couple C, so the wall answers with an anticlockwise one:

    >>> from fem_lessons import Distributed
    >>> C, x = sympy.symbols("C x")
    >>> doublet = Distributed(qy=C * sympy.SingularityFunction(x, l / 2, -2))
    >>> Beam([0, l], EI=EI, supports=[Fixed(0)], loads=[doublet]).solve().reactions.mz[0]
    C
    """
    model, numeric, places, signs, equations = prepared(model, loaded=True)
    if isinstance(model, Truss):
        assert isinstance(numeric, Truss) and isinstance(equations, TrussEquations)
        return TrussFormulas(model, numeric, signs, equations)
    solution = equations.solve()
    if solution is None:
        with listening(RoundOffWarning):
            numeric.solve()  # its error says what can move
        raise ModelError("This model is a mechanism: it can move without straining anything. Add a support.")
    if isinstance(model, Beam):
        return BeamFormulas(model, numeric, places, equations, *solution)
    if isinstance(model, Bar):
        return BarFormulas(model, numeric, places, equations, *solution)
    return SymbolicResult(model, numeric, places, equations, *solution)


def twin(model: Model) -> TakesSymbols:
    """Return the same model with a sample number for each symbol, and its places in the same order.

    >>> import sympy
    >>> len(twin(Bar([0, sympy.Symbol("l")], EA=1)).nodes)
    2
    """
    model = _taking_symbols(model, model.loads)
    places = _places(model)
    return sampled(model, _loads(model, places), places, _signs(model, places).values)


def prepared(model: Model, loaded: bool) -> Prepared:
    """Return a model's equations, with its loads or without them."""
    model = _taking_symbols(model, model.loads if loaded else ())
    _within_limit(model)
    places = _places(model)
    signs = _signs(model, places)
    loads = _loads(model, places) if loaded else []
    numeric = sampled(model, loads, places, signs.values)
    if isinstance(model, Truss):
        assert isinstance(numeric, Truss)
        if numeric.problem.constraints.count > MOST_DOFS:
            raise _too_large_a_truss()
        if loaded:
            with listening(RoundOffWarning):
                numeric.solve()  # which names a mechanism
        bars = bars_of(model, loads, numeric, signs)
        return Prepared(model, numeric, places, signs, TrussEquations(model.supports, loads, numeric, bars))
    if numeric.problem.numbering.size > MOST_DOFS:
        raise _too_large()
    if isinstance(model, Springs):
        parts = elements.springs(model, numeric)
    else:
        assert places is not None and isinstance(numeric, Bar | Beam)
        parts = elements.members(model, loads, numeric, places)
    return Prepared(model, numeric, places, signs, Equations(model.supports, loads, numeric, parts))


def _signs(model: TakesSymbols, places: Places | None) -> Signs:
    if isinstance(model, Truss):
        return signs_of(model)
    return Signs(places.sample if places else {})


def _loads(model: TakesSymbols, places: Places | None) -> list[Load]:
    return plain_loads(model.loads, places) if places else list(model.loads)


def _taking_symbols(model: Model, loads: Sequence[Load]) -> TakesSymbols:
    # A subclass has elements of its own.
    if not isinstance(model, TakesSymbols) or type(model) not in (Springs, Bar, Beam, Truss):
        cure = f"Give this {type(model).__name__} plain numbers."
        raise ModelError(f"Only Springs, Bar, Beam and Truss take symbols. {cure}")
    for load in loads:
        if varies_in_time(load):
            raise ModelError(f"{load} varies in time, so there is no static solution. Give numbers, and use respond().")
        if isinstance(load, TemperatureChange) and isinstance(load.dT, Temperatures):
            cure = "Give dT as a formula, or give the model numbers."
            raise ModelError(f"A TemperatureChange from a heat result cannot be solved in symbols. {cure}")
    return model


def _places(model: TakesSymbols) -> Places | None:
    return None if isinstance(model, Springs | Truss) else Places(model)


def _within_limit(model: Model) -> None:
    """Refuse a large model before any algebra is done."""
    if isinstance(model, Truss):
        lists = [model.nodes, model.elements, [*model.supports, *model.loads]]
        if any(checks.is_list(listed) and len(listed) > MOST_ITEMS for listed in lists):
            raise _too_large_a_truss()
        return
    listed = model.elements if isinstance(model, Springs) else getattr(model, "nodes", ())
    if checks.is_list(listed) and len(listed) > MOST_DOFS:
        raise _too_large()
    hinges = getattr(model, "hinges", ())
    if len(model.supports) + len(hinges) + len(model.loads) > MOST_ITEMS:
        raise _too_large()


def _too_large_a_truss() -> ModelError:
    return ModelError(
        f"A truss in symbols may have up to {MOST_DOFS} unknowns, {MOST_ITEMS} bars, and {MOST_ITEMS} supports and "
        "loads. Use fewer, or give numbers."
    )


def _too_large() -> ModelError:
    return ModelError(
        f"A model in symbols may have up to {MOST_DOFS} degrees of freedom, {MOST_DOFS} elements, and {MOST_ITEMS} "
        "supports, hinges and loads. Use fewer, or give numbers."
    )
