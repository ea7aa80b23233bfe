"""What models on a mesh share: reading the mesh, and dividing it with everything where it was."""

from ..common.record import Record
from ..core import ModelError
from ..inputs.loads import Force
from ..inputs.supports import Support, held_by, springs_of
from ..meshing.mesh import Mesh, mesh_of, renumbered
from ..meshing.region import Region
from ..meshing.subdivision import divided
from .model import Model, SomeModel, inherited, placed_items
from .networks import spelt_by_number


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


def with_mesh(mesh: Mesh, changes: dict[str, object]) -> dict[str, object]:
    """Return the changes to a model, with those to its nodes, its elements or their counting made to its mesh."""
    moved = {name: value for name, value in changes.items() if name in ("nodes", "elements")}
    others = {name: value for name, value in changes.items() if name not in moved}
    if "mesh" in changes:
        return others
    if "numbered_from" in changes:
        mesh = renumbered(mesh, 1 if changes["numbered_from"] == 1 else 0)
    return others | {"mesh": mesh.replace(**moved) if moved else mesh}


def refined(model: SomeModel, region: Region, parts: object) -> SomeModel:
    division = divided(region, parts)
    changes = inherited(model, division.parent, region.element_count)
    for name, items in placed_items(model).items():
        changes[name] = [kept for item in items for kept in _on_old_nodes(item, model, region)]
    return model.replace(mesh=mesh_of(division, region.first), **changes)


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
