"""What plane and solid models share: one isoparametric routine over all elements at once."""

from dataclasses import KW_ONLY
from functools import cached_property
from typing import Any, ClassVar, Self

import numpy as np

from ..common import Property, hooks, inputs, places
from ..core import Array, Balance, Block, Constraints, ModelError, assemble, listing, mapping, patches
from ..elements import continuum, elasticity
from ..elements.plasticity import radial_return
from .continuum_result import ContinuumResult
from .loads import BodyForce, Force, Pressure, Traction
from .materials import Plastic
from .mesh import Batch, Mesh
from .nonlinear import NonlinearRun, follow
from .structure import Structure


def _rows(batch: Batch, rows: Array) -> Batch:
    return Batch(batch.cell, batch.numbers[rows], batch.nodes[rows])


class Continuum(Structure):
    mesh: Any = None
    _: KW_ONLY
    nodes: Any = None
    elements: Any = None
    E: Property
    nu: Property
    rho: Property | None = None
    integration: str = "full"

    _load_kinds = (Force, Traction, Pressure, BodyForce)
    _properties = ("E", "nu", "rho", "thickness")
    _Result = ContinuumResult
    _state: ClassVar[Any]  # plane "stress", plane "strain" or "solid"

    def replace(self, **changes: Any) -> Self:
        """Return a copy with some arguments changed."""
        if moved := {name: changes.pop(name) for name in ("nodes", "elements") if name in changes}:
            changes["mesh"] = self.mesh.replace(**moved)
        return super().replace(nodes=None, elements=None, **changes)

    def refined(self, parts: int) -> Self:
        """Return the same model with every edge divided into equal parts.

        The old nodes keep their numbers. Forces and springs `on` an edge stay on these, so their sum is the same.
        New nodes lie on the old edges: to come closer to a curved boundary, make a finer mesh of the shape.
        """
        return hooks.call("refined_body", self, parts)

    def solve_nonlinear(self, *, material: Any = None, **newton: Any) -> NonlinearRun:
        """Solve a solid or plane "strain" of a `Plastic` von Mises material, with the keywords of `Bar.solve_nonlinear`.

        Plastic flow keeps the volume, so the elements use their mean dilatation (B̄), which does not lock.
        A part that bends needs Q8 or Q9, or several layers: one layer of the other elements is far too soft.
        """
        inputs.need_numbers(self, "solve_nonlinear()")
        if not isinstance(material, Plastic) or self._state == "stress":
            raise ModelError('This is for plane strain and solids: give state="strain" and material=Plastic(...).')
        model = self.replace(integration="mean dilatation")
        parts = [model._strain_matrix(batch) for batch in self.mesh._batches]

        def balance(u: Array, factor: float, states: Any) -> Balance:
            blocks, stresses, after = [], [], []
            for i, (block, (B, dV, E, nu)) in enumerate(zip(model._system.blocks, parts, strict=True)):
                strain, before = (B @ u[block.dofs][:, None, :, None])[..., 0], states[i] if states else (0, 0)
                stress, D, state = radial_return(strain, E, nu, material.yield_stress, material.hardening, before)
                f = factor * block.f - continuum.internal_forces(B, stress, dV)
                blocks.append(block._replace(k=continuum.stiffness(B, D, dV), f=f))
                stresses.append(np.concatenate([stress, state[1][..., None]], axis=-1))  # with the plastic strain
                after.append(state)
            return Balance(blocks, {"stress": stresses}, after)

        return follow(model, balance, newton, material)

    def _prepare(self) -> None:
        given = self.nodes is not None, self.elements is not None
        if not (all(given) if self.mesh is None else type(self.mesh) is Mesh and not any(given)):
            raise ModelError("Give either a mesh, such as rectangle_mesh(4, 1, 8, 2), or both nodes= and elements=.")
        mesh = self.mesh or Mesh(self.nodes, self.elements)
        self._set(mesh=mesh, nodes=mesh.nodes, elements=mesh.elements)
        if (count := mesh.nodes.shape[1]) != len(self._directions):
            raise ModelError(f"These nodes have {count} coordinates. A Plane needs two, and a Solid three.")
        inputs.option(self.integration, "integration", ["full", "reduced", "mean dilatation"])
        for batch in self.mesh._batches:
            if self.integration == "mean dilatation" and (self._state == "stress" or batch.cell.name in ("T3", "Tet4")):
                fault = "Mean dilatation, which plastic flow needs, is for plane strain and solids. It cannot help T3 or Tet4"
                raise ModelError(f"{fault} elements: they lock. Use quadrilaterals, 6-node triangles or bricks.")
            for name in self._properties:
                self._property(name, batch, batch.cell.rule()[0])

    def _given(self) -> dict[str, Any]:
        return {name: value for name, value in super()._given().items() if name not in ("nodes", "elements")}

    def _property(self, name: str, batch: Batch, xi: Array) -> Array:
        """Return a property at master points, as (element, point) or as what broadcasts to that."""
        value, check = getattr(self, name, 1), self._poisson if name == "nu" else self._check_of(name)
        if callable(value):
            values = self._evaluated(value, name, batch, xi)
        elif inputs.is_list(value):
            values = inputs.per_element(value, name, len(self.elements), check)[batch.numbers, None]
        else:
            return np.full((1, 1), check(0 if value is None and name == "rho" else value, name))
        for row in values.min(axis=1).argmin(), values.max(axis=1).argmax():
            for extreme in values[row].min(), values[row].max():
                check(extreme, f"{name} of element {batch.numbers[row]}")
        return values

    def _poisson(self, value: Any, name: str) -> float:
        if not (-1 < inputs.number(value, name) < 0.5 or (value == 0.5 and self._state == "stress")):
            raise ModelError(f"Poisson's ratio {name} is {value:g}. It must lie above −1 and below 0.5; steel has 0.3.")
        return float(value)

    def _evaluated(self, value: Any, name: str, batch: Batch, xi: Array) -> Array:
        """Return a number or a function of position at master points, (element, point)."""
        if not callable(value):
            return np.full((len(batch.nodes), xi.shape[-2]), inputs.number(value, name))
        x = batch.cell.N(xi) @ self.nodes[batch.nodes]
        return inputs.evaluate(value, name, *np.moveaxis(x, -1, 0), symbols="xyz"[: x.shape[-1]])

    # Places.

    def _find(self, item: Any) -> Array:
        key, value = places.named(item, in_a_mesh=True)
        if key != "on":
            return places.node_at(self.nodes, self.mesh._used, value, item)
        group, quadratic = self._group(item), any(batch.cell.order > 1 for batch in self.mesh._batches)
        middles = [faces.nodes.ravel() for faces in self.mesh._faces(group)] if quadratic else []
        nodes = np.unique(np.concatenate([group.ravel(), *middles]))
        if not self.mesh._used[nodes].any():
            raise ModelError(f"{item}: no element touches that group. Choose another.")
        return nodes[self.mesh._used[nodes]]

    def _group(self, item: Any) -> Array:
        return places.group_on(self.nodes, self.mesh._used, self.mesh.groups, item.on, item)

    @cached_property
    def _constraints(self) -> Constraints:
        return super()._constraints.without(np.repeat(~self.mesh._used, len(self._directions)))

    # Elements and loads.

    def _rule(self, batch: Batch) -> tuple[Array, Array]:
        return batch.cell.rule(-1 if self.integration == "reduced" else 0)

    def _strain_matrix(self, batch: Batch) -> tuple[Array, Array, Array, Array]:
        """Return B, dV, E and ν at the Gauss points."""
        xi, weights = self._rule(batch)
        gradients, det = mapping.gradients(batch.cell, self.nodes[batch.nodes], xi)
        dV, mean = det * weights * self._property("thickness", batch, xi), self.integration == "mean dilatation"
        B = continuum.strain_matrix(gradients, 6 if mean or self._state == "solid" else 3)
        E, nu = (self._property(name, batch, xi) for name in ("E", "nu"))
        return continuum.mean_dilatation(B, dV, xi, batch.cell.name in ("Q8", "Q9")) if mean else B, dV, E, nu

    def _blocks(self) -> list[Block]:
        blocks = []
        for batch in self.mesh._batches:
            B, dV, E, nu = self._strain_matrix(batch)
            k = continuum.stiffness(B, elasticity.hooke(E, nu, "solid" if B.shape[2] == 6 else self._state), dV)
            f = np.zeros(k.shape[:2])
            for load in self.loads:
                if isinstance(load, BodyForce):
                    for rows, xi, weights in self._rules(batch, 1, {"bx": load.bx, "by": load.by, "bz": load.bz}):
                        some = _rows(batch, rows)
                        force = self._intensity(load, "b", some, xi) * self._dV(some, xi, weights)[..., None]
                        np.add.at(f, rows, continuum.load(batch.cell.N(xi), force))
            blocks.append(Block(batch.numbers, self._dofs_of(batch.nodes), k, f))
        return blocks

    def _consistent_masses(self) -> list[Array]:
        masses = []
        for batch, block in zip(self.mesh._batches, self._system.blocks, strict=True):
            m = np.zeros(block.k.shape)
            for rows, xi, weights in self._rules(batch, 1, {"rho": self.rho}):
                some = _rows(batch, rows)
                dm = self._property("rho", some, xi) * self._dV(some, xi, weights)
                np.add.at(m, rows, continuum.mass(batch.cell.N(xi), dm, xi.shape[-1]))
            masses.append(m)
        return masses

    def _rules(self, batch: Batch, extra: int, factors: dict[str, object]) -> list[patches.Rule]:
        """Return the rules that integrate these numbers or functions, times the thickness."""
        usual = batch.cell.rule(extra)
        named = factors | {"thickness": getattr(self, "thickness", 1)}
        functions = [(factor, name) for name, factor in named.items() if callable(factor)]
        if not functions:
            return [patches.Rule(np.arange(len(batch.nodes)), *usual)]

        def mixed(x: Array) -> Array:
            """Return a function that jumps wherever one of them does."""
            total = np.zeros(x.shape[:-1])
            for i, (function, name) in enumerate(functions):
                values = inputs.evaluate(function, name, *np.moveaxis(x, -1, 0), symbols="xyz"[: x.shape[-1]])
                if len(scales) == i:
                    scales.append((abs(values).max() or 1) * np.pi**i)
                total += values / scales[i]
            return total

        scales: list[float] = []
        return patches.rules_for(mixed, batch.cell, self.nodes[batch.nodes], usual)

    def _dV(self, batch: Batch, xi: Array, weights: Array) -> Array:
        det = mapping.determinant(mapping.jacobian(batch.cell, self.nodes[batch.nodes], xi))
        return det * weights * self._property("thickness", batch, xi)

    def _volumes(self, batch: Batch) -> tuple[Array, Array]:
        """Return the points of a finer rule, for loads and masses, and their dV."""
        xi, weights = batch.cell.rule(1)
        return xi, self._dV(batch, xi, weights)

    @cached_property
    def _point_loads(self) -> Array:
        """The forces on nodes, with those that stand for the loads on edges or faces."""
        parts = []
        for load in self.loads:
            for faces in self._loaded_faces(load) if isinstance(load, Traction | Pressure) else ():
                assert isinstance(load, Traction | Pressure)
                sizes: dict[str, object] = (
                    {"The pressure": load.p}
                    if isinstance(load, Pressure)
                    else {"tx": load.tx, "ty": load.ty, "tz": load.tz}
                )
                for rows, xi, weights in self._rules(faces, 2, sizes):
                    parts.append(self._face_load(load, _rows(faces, rows), xi, weights))
        return super()._point_loads + assemble(self._size, parts)

    def _face_load(self, load: Any, faces: Batch, xi: Array, weights: Array) -> tuple[Array, Array]:
        area = (weights * self._property("thickness", faces, xi))[..., None]
        normal = mapping.outward(faces.cell, self.nodes[faces.nodes], xi) * area
        if isinstance(load, Pressure):
            force = -self._evaluated(load.p, "The pressure", faces, xi)[..., None] * normal
        else:
            force = self._intensity(load, "t", faces, xi) * np.linalg.norm(normal, axis=-1, keepdims=True)
        return self._dofs_of(faces.nodes), continuum.load(faces.cell.N(xi), force)

    def _loaded_faces(self, load: Any) -> list[Batch]:
        if not (faces := self.mesh._faces(group := self._group(load))):
            raise ModelError(f"{load}: no whole edge or face of the boundary lies there. For single nodes use Force.")
        if group.shape[1] > 1:
            # An inner edge has no outward side for a pressure to push on.
            sides, kind = (self.mesh._faces(), "boundary") if isinstance(load, Pressure) else (faces, "mesh")
            keys = np.concatenate([self.mesh._key(b.nodes[:, : len(b.cell.linear.nodes)]) for b in sides])
            for corners in group[~np.isin(self.mesh._key(group), keys, kind="sort")][:1]:
                raise ModelError(f"{load}: nodes {listing(corners)} are no edge or face of the {kind}. Mend the group.")
        return faces

    def _intensity(self, load: Any, letter: str, batch: Batch, xi: Array) -> Array:
        if self._state != "solid" and letter + "z" in load._given():
            raise ModelError(f"{load} acts in z, out of the plane. Check the direction, or use a Solid.")
        names = [letter + name[1] for name in self._directions]
        return np.stack([self._evaluated(getattr(load, name), name, batch, xi) for name in names], axis=-1)


class Plane(Continuum, kw_only=True):
    """A body in plane "stress" or plane "strain", on a `mesh`, or on `nodes` and `elements` as a `Mesh` takes them.

    `E`, `nu`, `thickness` and the density `rho` are each one number, one per element, or a function of x and y.
    The `integration` is "full", "reduced" (one Gauss point fewer in each direction) or "mean dilatation".

    >>> from fem_lessons import Support, Traction, rectangle_mesh
    >>> held = [Support(on="left", ux=0), Support((0, 0), uy=0)]
    >>> plate = Plane(rectangle_mesh(1, 1, 2, 2), E=1000, nu=0.3, supports=held, loads=[Traction(tx=10, on="right")])
    >>> plate.solve().displacement((1, 1)).round(6)
    array([ 0.01 , -0.003])
    """

    state: str = "stress"
    thickness: Property = 1

    _directions = ("ux", "uy")

    @property
    def _state(self) -> str:
        return inputs.option(self.state, "state", ["stress", "strain"])


class Solid(Continuum):
    """A body in space, of tetrahedra or bricks. The arguments are those of `Plane`, without state and thickness.

    >>> from fem_lessons import Fixed, Pressure, box_mesh
    >>> block = Solid(box_mesh(1, 1, 1, 1, 1, 1), E=100, nu=0, supports=[Fixed(on="bottom")], loads=[Pressure(5, on="top")])
    >>> round(block.solve().value("uy", (1, 1, 1)), 6)
    -0.05
    """

    _directions = ("ux", "uy", "uz")
    _state = "solid"
