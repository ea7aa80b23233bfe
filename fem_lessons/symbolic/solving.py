"""Solving a model that holds sympy symbols."""

from ..common import checks
from ..common.listening import listening
from ..core import ModelError, RoundOffWarning
from ..inputs.loads import Load, varies_in_time
from ..inputs.thermal import TemperatureChange, Temperatures
from ..models.bar import Bar
from ..models.beam import Beam
from ..models.model import Model
from ..models.springs import Springs
from . import elements
from .equations import Equations
from .kinds import TakesSymbols
from .loads import plain_loads
from .members import BarFormulas, BeamFormulas
from .places import Places
from .results import SymbolicResult
from .sampling import sampled

MOST_DOFS = 12
MOST_ITEMS = 24  # supports, hinges and loads together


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
    model = _taking_symbols(model)
    _within_limit(model)
    places = _places(model)
    loads = _loads(model, places)
    numeric = sampled(model, loads, places)
    if numeric.problem.numbering.size > MOST_DOFS:
        raise _too_large()
    if isinstance(model, Springs):
        parts = elements.springs(model, numeric)
    else:
        assert places is not None and not isinstance(numeric, Springs)
        parts = elements.members(model, loads, numeric, places)
    equations = Equations(model.supports, loads, numeric, parts)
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
    model = _taking_symbols(model)
    places = _places(model)
    return sampled(model, _loads(model, places), places)


def _loads(model: TakesSymbols, places: Places | None) -> list[Load]:
    return plain_loads(model.loads, places) if places else list(model.loads)


def _taking_symbols(model: Model) -> TakesSymbols:
    # A subclass has elements of its own.
    if not isinstance(model, TakesSymbols) or type(model) not in (Springs, Bar, Beam):
        raise ModelError(f"Only Springs, Bar and Beam take symbols. Give this {type(model).__name__} plain numbers.")
    for load in model.loads:
        if varies_in_time(load):
            raise ModelError(f"{load} varies in time, so there is no static solution. Give numbers, and use respond().")
        if isinstance(load, TemperatureChange) and isinstance(load.dT, Temperatures):
            cure = "Give dT as a formula, or give the model numbers."
            raise ModelError(f"A TemperatureChange from a heat result cannot be solved in symbols. {cure}")
    return model


def _places(model: TakesSymbols) -> Places | None:
    return None if isinstance(model, Springs) else Places(model)


def _within_limit(model: Model) -> None:
    """Refuse a large model before any algebra is done."""
    listed = model.elements if isinstance(model, Springs) else getattr(model, "nodes", ())
    if checks.is_list(listed) and len(listed) > MOST_DOFS:
        raise _too_large()
    hinges = getattr(model, "hinges", ())
    if len(model.supports) + len(hinges) + len(model.loads) > MOST_ITEMS:
        raise _too_large()


def _too_large() -> ModelError:
    return ModelError(
        f"A model in symbols may have up to {MOST_DOFS} degrees of freedom, {MOST_DOFS} elements, and {MOST_ITEMS} "
        "supports, hinges and loads. Use fewer, or give numbers."
    )
