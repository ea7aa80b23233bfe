"""What models on a mesh share: reading the mesh, and dividing it with everything where it was."""

from dataclasses import KW_ONLY, field
from typing import Self

import numpy as np

from ..common import checks
from ..common.features import need_numbers
from ..common.record import Converted, Record, left_out
from ..core import Array, ModelError
from ..inputs.kinds import Rows
from ..inputs.loads import Force
from ..inputs.places import Spanning
from ..inputs.properties import Property
from ..inputs.supports import Support, held_by, springs_of
from ..inputs.thermal import TemperatureChange, Temperatures
from ..meshing.materials import by_group
from ..meshing.mesh import Elements, Mesh, mesh_of, renumbered
from ..meshing.region import Region
from ..meshing.subdivision import divided
from .model import Model, SomeModel, handed_down, placed_items, properties_of
from .networks import spelt_by_number


class OnAMesh(Model):
    """A model that has a mesh, and conditions in the place of supports and loads."""

    mesh: Converted[Mesh | None, Mesh] = left_out()
    _: KW_ONLY
    nodes: Converted[Rows | None, Array] = left_out()
    elements: Converted[Rows | None, Elements] = left_out()
    supports: tuple[()] = field(default=(), init=False)
    loads: tuple[()] = field(default=(), init=False)

    def replace(self, **changes: object) -> Self:
        """Return a copy with some arguments changed."""
        return super().replace(**with_mesh(self.mesh, changes))

    def refined(self, parts: int) -> Self:
        """Return the same model with every edge divided into equal parts. The old nodes keep their numbers."""
        need_numbers(self, "refined()")
        return refined(self, self.mesh.region, parts)

    def _lists(self) -> dict[str, tuple[type[Record], ...]]:
        return {}

    def _derived(self) -> tuple[str, ...]:
        return derived(self.mesh)

    def _prepare(self) -> None:
        self._set(**usual_form(self, self.mesh, self.nodes, self.elements))


def derived(mesh: Mesh | None) -> tuple[str, ...]:
    """Name the arguments that come from the mesh, once there is one."""
    return () if mesh is None else ("nodes", "elements")


def properties_on(model: Model, region: Region) -> dict[str, Property]:
    """Return a model's properties, with one value per element in those that name groups."""
    return {name: by_group(given, region) for name, given in properties_of(model).items()}


def usual_form(model: Model, mesh: object, nodes: object, elements: object) -> dict[str, object]:
    """Return a model's mesh, with its nodes and elements, whichever way it was given."""
    if mesh is None and nodes is not None and elements is not None:
        mesh = Mesh(nodes, elements, numbered_from=model.numbered_from)  # type: ignore[arg-type]
    elif not isinstance(mesh, Mesh) or nodes is not None or elements is not None:
        raise ModelError("Give either a mesh, such as rectangle_mesh(4, 1, 8, 2), or both nodes= and elements=.")
    first = max(model.numbered_from, mesh.numbered_from)
    mesh = renumbered(mesh, first)
    arguments = {"mesh": mesh, "nodes": mesh.nodes, "elements": mesh.elements, "numbered_from": first}
    return arguments | spelt_by_number(model)


def with_mesh(mesh: Mesh | None, changes: dict[str, object]) -> dict[str, object]:
    """Return the changes to a model, with those to its nodes, its elements or their counting made to its mesh."""
    if not isinstance(mesh, Mesh):
        return changes
    if isinstance(changes.get("nodes"), Mesh):
        changes = changes | {"mesh": changes["nodes"]}
    moved = {name: value for name, value in changes.items() if name in ("nodes", "elements")}
    others = {name: value for name, value in changes.items() if name not in moved}
    if "mesh" in changes:
        return others
    if "numbered_from" in changes:
        mesh = renumbered(mesh, 1 if changes["numbered_from"] == 1 else 0)
    return others | {"mesh": mesh.replace(**moved) if moved else mesh}


def refined(model: SomeModel, region: Region, parts: object) -> SomeModel:
    division = divided(region, parts)
    count = region.element_count
    listed = [given for given in properties_on(model, region).values() if checks.is_list(given.value)]
    changes: dict[str, object] = {given.name: given.handed_down(division.parent, count) for given in listed}
    for name, items in placed_items(model).items():
        items = tuple([handed_down(_without_groups(item, region), division.parent, count) for item in items])
        parts_of = [part for item in items for part in _in_new_elements(item, region, division.parent)]
        changes[name] = [kept for item in parts_of for kept in _on_old_nodes(item, model, region)]
    return model.replace(mesh=mesh_of(division, region.first), **changes)


def _without_groups(item: Record, region: Region) -> Record:
    """Return a load with one value per element where it names groups, which a finer mesh may tell apart less well."""
    if isinstance(item, TemperatureChange) and isinstance(item.dT, Temperatures):
        fault = "This model is loaded by a heat result, which knows only the old mesh."
        raise ModelError(f"{fault} Refine the Heat model, solve it, and build this model on its mesh.")
    for name in getattr(item, "by_element", ()):
        given = Property(name, getattr(item, name), checks.number)
        item = item.replace(**{name: by_group(given, region, rest=0).value})
    return item


def _in_new_elements(item: Record, region: Region, parents: Array) -> list[Record]:
    if not isinstance(item, Spanning) or item.element is None:
        return [item]
    children = np.flatnonzero(parents == region.element(item.element, item)) + region.first
    return [item.replace(element=child) for child in children.tolist()]


def _on_old_nodes(item: Record, model: Model, region: Region) -> list[Record]:
    """Keep forces and springs on the nodes that had them. On every node of a finer edge they would add up to more."""
    if isinstance(item, Force) and item.on is not None:
        return [item.replace(on=None, node=node) for node in _numbers(item, region)]
    if not isinstance(item, Support) or item.on is None or not springs_of(item):
        return [item]
    springs = {dof.spring: k for dof, k in springs_of(item).items()}
    kept: list[Record] = [Support(node=node).replace(**springs) for node in _numbers(item, region)]
    held = {dof.name: value for dof, value in held_by(item, model.problem.numbering.dofs).items()}
    if held or item.angle is not None:
        kept.insert(0, Support(on=item.on, angle=item.angle).replace(**held))
    return kept


def _numbers(item: Record, region: Region) -> list[int]:
    return list((region.find(item) + region.first).tolist())
