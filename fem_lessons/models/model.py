"""What every model shares: the steps from elements, loads and supports to a solution."""

import sys
from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import Any, ClassVar

import numpy as np

from ..common import Record, holds_symbols, hooks, inputs
from ..common.record import pin_functions
from ..core import Array, Block, Constraints, ModelError, System, assemble, frozen, listing, singular
from . import mechanisms
from .loads import FORCE, Load
from .result import Result
from .supports import Support, constrain


class Model(Record, hooks.Shown, kw_only=True):
    """A structure with its supports and loads.

    A kind of model supplies the class variables below, and

    - `_prepare()`, which checks its arguments and brings them into their usual form,
    - `_find(item)`, the nodes at the place of a support or a point load,
    - `_block`, its elements with their location arrays, matrices and load vectors, or `_blocks()` for several kinds.
    """

    supports: Sequence[Support] = ()
    loads: Sequence[Load] = ()
    title: str = ""

    _directions: ClassVar[tuple[str, ...]]  # the degrees of freedom of a node
    _load_kinds: ClassVar[tuple[type, ...]]
    _properties: ClassVar[tuple[str, ...]]  # the arguments that may differ from element to element
    _Result: ClassVar[type[Result]]
    _prepare: ClassVar[Callable[..., None]]
    _find: ClassVar[Callable[..., Array]]

    def __post_init__(self) -> None:
        super().__post_init__()
        self._set(supports=inputs.items(self.supports, "supports", (Support,)), title=str(self.title))
        self._set(loads=inputs.items(self.loads, "loads", self._load_kinds))
        if not self._symbolic:  # a model in symbols is checked when it is solved
            pin_functions(self)
            self._prepare()
            inputs.within_limit(self._size)
            self._check_places()

    def solve(self) -> Any:
        """Solve K·u = F and return the result."""
        if self._symbolic:
            return hooks.call("solve_in_symbols", self)
        return self._Result(self, self._displacements(self._static_system))

    def save(self, path: Any) -> None:
        """Write the model to a TOML file, from which `load` gives it back. If that fails, an old file stays whole."""
        hooks.call("save_model", self, path)

    @property
    def K(self) -> Array:
        """The assembled stiffness matrix, spring supports included, before any row is struck out."""
        return inputs.dense(self._system.K)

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

    # The one procedure.

    @cached_property
    def _system(self) -> System:
        if self._symbolic:
            raise ModelError("This model holds symbols, so it has no numbers to show. Ask the result of solve().")
        return System(self._blocks(), self._point_loads, self._constraints)

    def _blocks(self: Any) -> list[Block]:
        return self._split(self._block)

    def _split(self, block: Block) -> list[Block]:
        """Return a block for each size of element."""
        return [block]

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
        return np.where((abs(u) * root < 1e-15 * abs(u * root).max()) & (constraints.weight == 1), 0.0, u)

    _factorised = mechanisms.trusted_solver

    def _free_motions(self, system: System, most: int = 1) -> Array:
        return singular.null_space(system.K, self._translations, system.constraints.basis, most)

    # Degrees of freedom: those of the nodes in turn, and then those that belong to one element alone.

    @cached_property
    def _node_count(self: Any) -> int:
        return len(self.nodes)

    @property
    def _inner_dofs(self) -> Sequence[str]:
        return ()

    @cached_property
    def _size(self) -> int:
        return self._node_count * len(self._directions) + len(self._inner_dofs)

    @cached_property
    def _kinds(self) -> Array:
        """The direction of each degree of freedom."""
        return np.append(np.tile(self._directions, self._node_count), np.array(self._inner_dofs, dtype=str))

    @cached_property
    def _translations(self) -> Array:
        """Mark the degrees of freedom that are displacements, not rotations or amplitudes."""
        return (self._kinds != "rz") & (self._kinds != "bubble")

    def _dofs_of(self, nodes: Array) -> Array:
        """Return the location array of each row of nodes."""
        count = len(self._directions)
        return (count * nodes[:, :, None] + np.arange(count)).reshape(len(nodes), -1)

    def _by_node(self, values: Array) -> Array:
        """Return the nodes' part of a global vector as (..., node, direction)."""
        count, each = self._node_count, len(self._directions)
        return values[..., : count * each].reshape(*values.shape[:-1], count, each)

    def _vector(self, given: Any, name: str) -> Array:
        """Return a value for each degree of freedom, from a number, a list, a result or a function of position."""
        if callable(given):
            return self._interpolated(partial(inputs.evaluate, given, name))
        given = getattr(given, "u", given)
        vector = inputs.array(given, name) if inputs.is_list(given) else inputs.number(given, name) * self._translations
        if vector.shape != (size := self._size,):
            raise ModelError(f"{name} has {vector.size} values. Give one for each of the {size} degrees of freedom.")
        return vector

    def _interpolated(self, function: Callable[[Array], Array]) -> Array:
        raise ModelError("Only a model along x takes a function here. Give one value for each degree of freedom.")

    # Reading the arguments.

    @cached_property
    def _symbolic(self) -> bool:
        return "sympy" in sys.modules and holds_symbols(self)

    @property
    def _placed(self) -> dict[str, Any]:
        """The arguments that list things with a place."""
        return {name: items for name in ("supports", "hinges", "masses", "loads") if (items := getattr(self, name, ()))}

    def _check_places(self) -> None:
        """Find every support and load now, so that bad input is refused where it was typed."""
        if np.ndim(getattr(self, "nodes", 0)) == 2:
            self._set(**{name: tuple(map(inputs.by_number, items)) for name, items in self._placed.items()})
        _ = self._constraints, self._point_loads

    def _check_of(self, name: str) -> Callable[[Any, str], float]:
        """Return the check for the values of a property."""
        return inputs.not_negative if name.startswith("rho") else inputs.positive

    def _inherited(self, parent: Array) -> dict[str, Array]:
        """Return the properties that are listed by element, for new elements that lie in these old ones."""
        values = {name: getattr(self, name, None) for name in (*self._properties, "order")}
        return {name: frozen(np.array(value)[parent]) for name, value in values.items() if inputs.is_list(value)}

    def _components(self, load: Any) -> dict[str, float]:
        """Return the size of a point load in each direction in which it acts."""
        return {name: inputs.number(value, FORCE[name], load) for name, value in self._acting(load, FORCE).items()}

    def _acting(self, load: Any, keys: dict[str, str]) -> dict[str, Any]:
        """Return what a load gives in each direction, where `keys` names its argument for each."""
        given = ((name, getattr(load, key, 0)) for name, key in keys.items())
        sizes = {name: size for name, size in given if not isinstance(size, (int, float)) or size != 0}
        for name in sizes.keys() - self._directions:
            carried = listing([key for direction, key in keys.items() if direction in self._directions])
            raise ModelError(f"{load} has {keys[name]}, but this model carries only {carried}. Check the direction.")
        return sizes

    def _of_element(self, name: str, element: int) -> Array:
        blocks = self._system.blocks
        element = inputs.index(element, sum(len(block.elements) for block in blocks), "element", "The question")
        return next(getattr(b, name)[b.elements == element][0] for b in blocks if element in b.elements)

    @cached_property
    def _unloaded(self) -> Any:
        return self.replace(loads=()) if self.loads else self

    def _snapshot(self, u: Array, R: Array | None = None) -> Any:
        """Return any u as a result, such as a mode or a moment of a motion, with its reactions if they are known."""
        return self._Result(self._unloaded, u, R, static=False)
