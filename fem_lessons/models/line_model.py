"""What all models of line elements share: properties and loads along one `Line`, on which the elements lie end to end."""

from functools import cached_property, partial, reduce
from typing import Any, ClassVar

import numpy as np
from scipy import sparse

from ..common import Property, inputs
from ..core import TOLERANCE, Array, Block, Curve, Line
from .loading import Loading, Stretch, loading
from .loads import INTENSITY, Distributed
from .model import Model
from .structure import Structure


class LineModel(Model):
    """A kind of model supplies its `elements`, and

    - `_starts`, where each element starts on the line, and where the last one ends,
    - `_position(load)`, the place of a point load on the line,
    - `_span(load)`, where a distributed load starts and ends on it, and where its own x is zero,
    - `_member`, which gives the elements' matrices and the fields inside them.
    """

    nodes: Any

    _starts: ClassVar[Any]
    _position: ClassVar[Any]
    _span: ClassVar[Any]
    _member: ClassVar[Any]
    _points: ClassVar[Any] = 6  # Gauss points: under a linear load the exact deflection is a quintic

    @cached_property
    def _block(self) -> Block:
        return Block(np.arange(len(self._dofs)), self._dofs, *map(self._turned, self._member.matrices()))

    @cached_property
    def _dofs(self: Any) -> Array:
        return self._dofs_of(self.elements)

    def _turned(self, local: Array) -> Array:
        """Return the elements' matrices or vectors in global directions."""
        return local

    # Loads.

    @cached_property
    def _stretches(self) -> list[Stretch]:
        """The distributed loads."""
        spans = [(load, self._span(load)) for load in self.loads if isinstance(load, Distributed)]
        stretches = [Stretch(load, name, *span) for load, span in spans for name in self._acting(load, INTENSITY)]
        return [stretch for stretch in stretches if stretch.end - stretch.start > self._gap]

    @cached_property
    def _between_nodes(self) -> list[tuple[float, dict[str, float]]]:
        """The point loads that act inside elements: where, and how much in each direction."""
        points = [load for load in self.loads if hasattr(load, "at") and not len(self._find(load))]
        return [(self._position(load), self._components(load)) for load in points]

    def _loading(self, direction: str) -> Loading:
        return loading(self._line, self._stretches, self._between_nodes, direction)

    @cached_property
    def _gap(self) -> float:
        return TOLERANCE * float(self._starts[-1] - self._starts[0])

    @cached_property
    def _line(self) -> Line:
        """The mesh, cut so that Gauss rules integrate everything on it."""
        cuts = {x for x, _ in self._between_nodes} | {x for s in self._stretches for x in (s.start, s.end)}
        functions: list[Any] = [stretch for stretch in self._stretches if callable(stretch.q)]
        for name in self._properties:
            if callable(getattr(self, name)):
                self._function(name, self._starts)
                functions.append(partial(self._function, name))
                if self._check_of(name) is inputs.positive:  # the exact solution divides by it
                    functions.append(lambda x, name=name: 1 / self._function(name, x))
        return Line(self._starts, self._points, cuts, functions)

    # Properties.

    def _function(self, name: str, x: Array) -> Array:
        values = inputs.evaluate(getattr(self, name), name, x)
        worst = np.argmin(values)
        self._check_of(name)(values.flat[worst], f"{name} at x = {x.flat[worst]:.6g}")
        return values

    def _along(self, name: str) -> Array:
        """Return a property at the Gauss points."""
        value, line = getattr(self, name), self._line
        if callable(value):
            return self._function(name, line.x)
        return inputs.per_element(value, name, len(line.lengths), self._check_of(name))[line.element, None]

    def _product(self, material: str, section: str) -> Array:
        """Return EA, EI or ρA at the Gauss points."""
        return reduce(np.multiply, map(self._along, inputs.factors(self, material, section)))

    def _curves_of(self, fields: dict[str, Array]) -> dict[str, Curve]:
        """Return fields at the Gauss points as curves, with σ = N/A where the area is known."""
        if "N" in fields and getattr(self, "A", None) is not None:
            fields = fields | {"stress": fields.get("stress", fields["N"] / self._along("A"))}
        return {name: self._line.curve(values) for name, values in fields.items()}


class Slender(LineModel, Structure, kw_only=True):
    """A structure of members with a section. For vibrations give the mass per length `rhoA`, or `rho` and `A`."""

    E: Property | None = None
    A: Property | None = None
    rho: Property | None = None
    rhoA: Property | None = None

    def _consistent_masses(self) -> list[Array]:
        if self.rho is None and self.rhoA is None:
            return super()._consistent_masses()
        m = self._turned(self._member.matrix(self._product("rho", "A")))  # ∫ Nᵀ·ρA·N dx
        return [block.k for block in self._split(self._block._replace(k=m))]

    def _loads_at(self, t: Array) -> Array:
        """Return F at each time. A load q(x, t) is integrated anew, for a few times at once."""
        if not any(stretch.timed for stretch in self._stretches):
            return self.F
        [stretch], line = self._stretches, self._line
        weights = self._member.basis(line.s) * line.dx[..., None]
        spread = sparse.eye_array(self._size, format="csr")[self._dofs[line.element].ravel()]
        times = np.array_split(t, 1 + len(t) * max(line.x.size, 1000) // 200_000)
        shares = (np.einsum("tpg,pgi->tpi", line.through_time(stretch, some), weights) for some in times)
        return np.vstack([f.reshape(len(f), -1) @ spread for f in shares])
