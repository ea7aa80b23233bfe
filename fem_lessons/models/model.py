"""What every model shares: the steps from elements, loads and supports to a solution."""

import sys
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from numbers import Real
from typing import Any, ClassVar, Self

import numpy as np
from scipy.linalg import LinAlgError

from ..core import singular
from ..core.arrays import Array, frozen
from ..core.errors import MechanismError, ModelError, RoundOffWarning, listing
from ..core.linear import Solver, factorise
from ..core.newton import Balance
from ..core.system import Block, Constraints, Matrix, System, assemble
from . import hooks, inputs
from .loads import FORCE, Load
from .record import Record, holds_symbols
from .result import Result
from .supports import Support, constrain

MOST_DENSE = 5_000


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Model(Record, hooks.Shown):
    """A structure with its supports and loads. A kind of model adds its geometry and its element matrices."""

    supports: Sequence[Support] = ()
    loads: Sequence[Load] = ()
    title: str = ""

    _directions: ClassVar[tuple[str, ...]]  # the degrees of freedom of a node
    _load_kinds: ClassVar[tuple[type, ...]]

    def __post_init__(self) -> None:
        super().__post_init__()
        self._set("supports", inputs.items(self.supports, "supports", (Support,)))
        self._set("loads", inputs.items(self.loads, "loads", self._load_kinds))
        self._set("title", str(self.title))
        if self._symbolic:
            return  # it is checked when it is solved
        self._check()

    def _by_number(self, item: Any) -> Any:
        """Return a support or load whose `at` is a node's number as one that says so: one place, one spelling."""
        is_number = isinstance(getattr(item, "at", None), Real) and getattr(item, "node", None) is None
        return item.replace(at=None, node=item.at) if is_number else item

    def _check(self) -> None:
        self._prepare()
        if np.ndim(getattr(self, "nodes", 0)) == 2:
            for name in {"supports", "hinges", "masses", "loads"} & self._given().keys():
                self._set(name, tuple(map(self._by_number, getattr(self, name))))
        inputs.within_limit(self._size)
        _ = self._constraints, self._point_loads  # so that bad input is refused where it was typed

    def solve(self) -> Any:
        """Solve K·u = F and return the result."""
        if self._symbolic:
            return hooks.call("solve_in_symbols", self)
        return self._result(self._system, self._displacements(self._static_system))

    def save(self, path: Any) -> None:
        """Write the model to a TOML file, from which `load` gives it back. If that fails, an old file stays whole."""
        hooks.call("save_model", self, path)

    @property
    def K(self) -> Array:
        """The assembled stiffness matrix, spring supports included, before any row is struck out."""
        return self._dense(self._system.K)

    @property
    def F(self) -> Array:
        """The assembled load vector, without the reactions."""
        return frozen(self._system.F)

    def location(self, element: int) -> Array:
        """Return an element's location array: the global number of each of its degrees of freedom."""
        return self._of_element("dofs", element)

    def element_stiffness(self, element: int) -> Array:
        """Return an element's stiffness matrix kᵉ, in global directions."""
        return self._of_element("k", element)

    def element_load(self, element: int) -> Array:
        """Return an element's load vector fᵉ: the nodal forces that stand for the loads inside it."""
        return self._of_element("f", element)

    # What each kind of model supplies.

    def _prepare(self) -> None:
        """Check the arguments and bring them into their usual form."""
        raise NotImplementedError

    @property
    def _node_count(self) -> int:
        raise NotImplementedError

    def _blocks(self) -> list[Block]:
        raise NotImplementedError

    def _find(self, item: Any) -> Array:
        """Return the nodes at the place of a support or a point load."""
        raise NotImplementedError

    @property
    def _inner_dofs(self) -> Sequence[str]:
        """The kind of each degree of freedom that belongs to an element alone. They are numbered after the nodes'."""
        return ()

    def _result(self, system: System, u: Array) -> Any:
        return Result(self, system, u)

    # The one procedure.

    @cached_property
    def _size(self) -> int:
        return self._node_count * len(self._directions) + len(self._inner_dofs)

    @cached_property
    def _constraints(self) -> Constraints:
        return constrain(self.supports, self._find, self._directions, self._size)

    @cached_property
    def _point_loads(self) -> Array:
        P = np.zeros(self._size)
        for load in self.loads:
            if hasattr(load, "at"):
                nodes = self._find(load)
                for name, value in self._components(load).items():
                    P[nodes * len(self._directions) + self._directions.index(name)] += value
        return P

    @cached_property
    def _symbolic(self) -> bool:
        return "sympy" in sys.modules and holds_symbols(self)

    @cached_property
    def _system(self) -> System:
        if self._symbolic:
            raise ModelError("This model holds symbols, so it has no numbers to show. Ask the result of solve().")
        return System(self._blocks(), self._point_loads, self._constraints)

    @property
    def _static_system(self) -> System:
        for load in self.loads:
            if load._timed:
                raise ModelError(f"{load} varies in time, so there is no static solution. Use respond(dt, steps).")
        return self._system

    def _displacements(self, system: System) -> Array:
        if not (constraints := system.constraints).count:
            return constraints.known.copy()
        solve = self._factorised(system)
        u = constraints.known + constraints.expand(solve(system.right_side))
        # Solving once more for what is still out of balance wins back digits where stiffnesses differ widely.
        u += constraints.expand(solve(constraints.reduce(system.F - system.K @ u)))
        diagonal = assemble(system.K.size, [(at, np.einsum("eii->ei", k)) for at, k in system.K.parts])
        root = np.sqrt(abs(diagonal))  # u·√K has one unit, for rotations and displacements alike
        return np.where((abs(u) * root < 1e-15 * abs(u * root).max()) & (constraints.weight != 0), 0.0, u)

    def _factorised(self, system: System) -> Solver:
        """Return the solver of the supported equations, once it is sure that their solution can be trusted."""
        constraints, K = system.constraints, system.K.reduced(system.constraints)
        scale = constraints.reduce(constraints.weight * singular.scale_of(system.K, self._translations))
        try:
            solve = factorise(K)
            if singular.softness(solve, scale) > singular.DOUBTFUL:
                return solve
            softness = singular.softness(solve, K.diagonal())
        except LinAlgError:
            softness = 0.0
        for motion in self._free_motions(system):
            raise self._mechanism(motion)
        cure = "Use fewer elements, or stiffnesses and element lengths that differ less."
        if softness < 1e-15:
            raise ModelError(f"Round-off would leave no correct digit in the solution of this model. {cure}")
        if softness < singular.DOUBTFUL:
            digits = int(np.log10(softness) + 16)
            left = f"{digits} correct digit{'s' * (digits != 1)}"
            warnings.warn(f"Round-off may leave only {left}. {cure}", RoundOffWarning, stacklevel=4)
        return solve

    def _free_motions(self, system: System, most: int = 1) -> Array:
        return singular.null_space(system.K, self._translations, system.constraints.basis, most)

    def _mechanism(self, motion: Array) -> MechanismError:
        motion = motion / motion[np.argmax(abs(motion) > 0.999 * abs(motion).max())]
        shifts = abs(self._by_node(motion * self._translations)).max(axis=1)
        nodes = np.flatnonzero(shifts > 1e-6 * shifts.max())
        moving = f"node{'s' * (len(nodes) != 1)} {listing(nodes)} can move" if len(nodes) else "a joint can spin"
        cure = (
            "Add a support there, or an element that joins that part to the rest."
            if self.supports
            else "It has no supports: add one."
        )
        return MechanismError(f"This model is a mechanism: {moving} without straining anything. {cure}", motion, self)

    # Small services for the above, and for results.

    @cached_property
    def _kinds(self) -> Array:
        """The direction of each degree of freedom."""
        return np.append(np.tile(self._directions, self._node_count), np.array(self._inner_dofs, dtype=str))

    @cached_property
    def _translations(self) -> Array:
        """Mark the degrees of freedom that are displacements, not rotations or amplitudes."""
        return (self._kinds != "rz") & (self._kinds != "bubble")

    @cached_property
    def _unloaded(self) -> Self:
        return self.replace(loads=()) if self.loads else self

    def _snapshot(self, u: Array, balance: Balance | None = None) -> Any:
        """Return any u as a result: a mode, a moment of a motion, or a nonlinear state with its own `balance`."""
        model = self if balance else self._unloaded
        result = model._result(model._system, u)
        result._is_static = False
        if balance:
            result._adopt(balance)
        return result

    def _vector(self, given: Any, name: str) -> Array:
        """Return a value for each degree of freedom, from a number, a list, a result or a function of position."""
        if callable(given):
            return self._interpolated(partial(inputs.evaluate, given, name))
        given = getattr(given, "u", given)
        vector = inputs.array(given, name) if inputs.is_list(given) else inputs.number(given, name) * self._translations
        if vector.shape != (self._size,):
            raise ModelError(
                f"{name} has {vector.size} values. Give one for each of the {self._size} degrees of freedom."
            )
        return vector

    def _interpolated(self, function: Callable[[Array], Array]) -> Array:
        raise ModelError("Only a model along x takes a function here. Give one value for each degree of freedom.")

    def _loads_at(self, t: Array) -> Array:
        return self.F

    def _by_node(self, values: Array) -> Array:
        """Return the nodes' part of a global vector as (..., node, direction)."""
        count, each = self._node_count, len(self._directions)
        return values[..., : count * each].reshape(*values.shape[:-1], count, each)

    def _components(self, load: Any) -> dict[str, float]:
        """Return the size of a point load in each direction in which it acts."""
        given = load._given()
        sizes = {name: inputs.number(given[key], key, load) for name, key in FORCE.items() if key in given}
        for name in sizes.keys() - self._directions:
            keys = listing([FORCE[direction] for direction in self._directions])
            raise ModelError(f"{load} has {FORCE[name]}, but this model carries only {keys}. Check the direction.")
        return sizes

    def _place(self, item: Any) -> tuple[str, Any]:
        """Return the one place that a support or load names, as (keyword, value)."""
        places = [(key, value) for key in ("at", "node", "on") if (value := getattr(item, key, None)) is not None]
        if len(places) != 1 or (places[0][0] == "on" and not hasattr(self, "mesh")):
            raise ModelError(f"{item} must name one place. Give either at= or node=, or in a mesh on=.")
        if places[0][0] == "node":
            inputs.number(places[0][1], "The node", item)
        return places[0]

    def _of_element(self, name: str, element: int) -> Array:
        blocks = self._system.blocks
        element = inputs.index(element, sum(len(block.elements) for block in blocks), "element", "The question")
        return next(getattr(b, name)[b.elements == element][0] for b in blocks if element in b.elements)

    def _dense(self, matrix: Matrix) -> Array:
        if matrix.size > MOST_DENSE:
            raise ModelError(
                f"A full matrix is given for up to {MOST_DENSE:,} unknowns, and this has {matrix.size:,}. "
                "Use a coarser model."
            )
        return frozen(matrix.dense())
