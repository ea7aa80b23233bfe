"""From the conditions that a learner lists to what each adds to K and F, or prescribes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..common import checks
from ..core import Array, Block, Constraints, ModelError, assemble
from ..elements import continuum, member
from ..inputs.conditions import Condition, Convection, Flux, PointSource, Prescribed, Source, size_of
from ..inputs.places import place_of
from ..inputs.properties import Property
from ..meshing.axis import Axis
from ..meshing.materials import by_group
from ..meshing.region import Batch
from .conduction import LineConduction
from .loading import AlongLine, MemberLoads
from .numbering import Numbering
from .volume import Volume


@dataclass(eq=False)
class Share:
    """One condition's share in the equations.

    It brings in the heat f − k·T through its `terms`, or holds its `nodes` at `values`.
    Terms that are `nodal` belong to no element: they act on the diagonal of K and on F.
    """

    condition: Condition
    terms: list[Block] = field(default_factory=list)
    nodal: bool = False
    nodes: Array = field(default_factory=lambda: np.zeros(0, dtype=int))
    values: Array = field(default_factory=lambda: np.zeros(0))

    def F(self, size: int) -> Array:
        return assemble(size, [(term.dofs, term.f) for term in self.terms])


def constraints_of(shares: Sequence[Share], numbering: Numbering, noun: str) -> Constraints:
    """Return the prescribed values, with convection at single nodes as their springs."""
    weight = np.ones(numbering.size)
    known = np.zeros(numbering.size)
    owner = np.full(numbering.size, -1)
    largest = max([abs(share.values).max(initial=0) for share in shares], default=0)
    for number, share in enumerate(shares):
        for other in np.unique(owner[share.nodes]).tolist():
            if other >= 0:
                _check_agreement(shares[other], share, 1e-9 * largest, numbering, noun)
        weight[share.nodes] = 0
        known[share.nodes] = share.values
        owner[share.nodes] = number
    numbering.by_node(weight)[~numbering.geometry.used] = 0
    diagonals = [(term.dofs, term.k[:, 0]) for share in shares if share.nodal for term in share.terms]
    return Constraints.of(weight, known, assemble(numbering.size, diagonals))


def _check_agreement(first: Share, second: Share, slack: float, numbering: Numbering, noun: str) -> None:
    if first.condition.time is not None or second.condition.time is not None:
        return  # a transient run compares them at each of its times
    nodes, i, j = np.intersect1d(first.nodes, second.nodes, return_indices=True)
    differ = abs(first.values[i] - second.values[j]) > slack
    if differ.any():
        raise two_values(first, second, nodes[differ], numbering, noun)


def two_values(first: Share, second: Share, nodes: Array, numbering: Numbering, noun: str) -> ModelError:
    fault = f"Node {numbering.geometry.listed(nodes[:1])} is given two {noun}s"
    cure = "Prescribe it once. Where two edges meet, give one of them a function that agrees with the other there."
    return ModelError(f"{fault}, by {first.condition} and by {second.condition}. {cure}")


def _at_nodes(condition: Condition, nodes: Array, f: float, k: float = 0) -> Share:
    count = len(nodes)
    term = Block(np.full(count, -1), nodes[:, None], np.full((count, 1, 1), k), np.full((count, 1), f))
    return Share(condition, [term], nodal=True)


def _size(condition: Condition) -> Property:
    if condition.time is not None and not callable(condition.time):
        raise ModelError(f"time of {condition} must be a function of t, such as lambda t: min(t / 60, 1).")
    name, value = size_of(condition)
    return Property(f"{name} of {condition}", value, checks.number)


def _film(condition: Convection) -> Property:
    return Property(f"h of {condition}", condition.h, checks.not_negative)


def _not_taken(condition: Condition) -> ModelError:
    return ModelError(f"This model cannot take {condition}. Leave it out, or give another kind of condition.")


# Along a line.


def is_along_the_line(condition: Condition) -> bool:
    return isinstance(condition, Source) or (isinstance(condition, Convection) and condition.perimeter is not None)


def factors_along(condition: Condition, axis: Axis) -> list[AlongLine]:
    """Return what a source or the sides of a fin are made of, as functions along the line."""
    if isinstance(condition, Source):
        return [AlongLine(_size(condition), axis.span(condition), axis)]
    assert isinstance(condition, Convection)
    if condition.at is not None or condition.node is not None or condition.on is not None:
        raise ModelError(f"{condition} has both a place and a perimeter. Give the end and the sides one each.")
    perimeter = Property(f"perimeter of {condition}", condition.perimeter, checks.not_negative)
    return [AlongLine(given, axis.span(condition), axis) for given in (_size(condition), _film(condition), perimeter)]


def on_a_line(condition: Condition, bare: LineConduction, numbering: Numbering) -> tuple[Share, Array, Array]:
    """Return a condition's share, and what it adds to the elements' q and hP. `bare` are the elements without any."""
    axis = numbering.geometry
    assert isinstance(axis, Axis)
    nothing = np.zeros(bare.line.x.shape)
    if not is_along_the_line(condition):
        return _at_a_point(condition, axis, bare.line.curve(bare.A)), nothing, nothing
    size, *film = (factor(bare.line.x) for factor in factors_along(condition, axis))
    hP = film[0] * film[1] if film else nothing
    q = size * hP if film else size * bare.A
    line = bare.line
    f = line.total(member.load(bare.basis(line.s), q, line.dx))
    return Share(condition, bare.as_blocks(bare.integral(hP), f, numbering)), q, hP


def _at_a_point(condition: Condition, axis: Axis, area: Callable[[float], float]) -> Share:
    if isinstance(condition, Convection) and condition.at is None and condition.node is None:
        raise ModelError(f"{condition} needs a place: at= for an end, or perimeter= for the sides of a fin.")
    if isinstance(condition, Convection) and (condition.over is not None or condition.element is not None):
        raise ModelError(f"{condition}: over= and element= are for the sides of a fin, which need a perimeter=.")
    nodes = axis.nodes_under(condition)
    given = _size(condition)
    if given.is_function:
        raise ModelError(f"{given.name} is a function. At one point give a number, and a function of t as time=.")
    size = given.check(given.value, given.name)
    if isinstance(condition, Prescribed):
        return Share(condition, nodes=nodes, values=np.array([size]))
    if isinstance(condition, PointSource):
        return _at_nodes(condition, nodes, size)
    A = area(axis.nodes[nodes[0]])
    if isinstance(condition, Flux):
        return _at_nodes(condition, nodes, size * A)
    if isinstance(condition, Convection):
        h = checks.not_negative(condition.h, f"h of {condition}")
        return _at_nodes(condition, nodes, h * A * size, k=h * A)
    raise _not_taken(condition)


def loads_of(q: Array) -> MemberLoads:
    return MemberLoads(q, np.zeros(len(q)), np.zeros(len(q)))


# On a mesh.


def on_a_mesh(condition: Condition, volume: Volume, at_a_node: str) -> Share:
    """Return a condition's share. `at_a_node` names the condition that this model offers for a single node."""
    region = volume.region
    given = _size(condition)._replace(first=region.first)
    if isinstance(condition, Prescribed):
        nodes = region.find(condition)
        return Share(condition, nodes=nodes, values=given.at(region.nodes[nodes]))
    if isinstance(condition, PointSource):
        return _at_nodes(condition, region.find(condition), given.check(given.value, given.name))
    if getattr(condition, "over", None) is not None or getattr(condition, "perimeter", None) is not None:
        raise ModelError(f"{condition}: over= and perimeter= are for a line. In a mesh name edges or faces with on=.")
    if isinstance(condition, Source):
        whole = condition.element is None
        batches = region.batches if whole else [region.alone(region.element(condition.element, condition))]
        source = by_group(given, region, rest=0)
        return Share(condition, [term for batch in batches for term in _in_volume(source, batch, volume)])
    if not isinstance(condition, Flux | Convection):
        raise _not_taken(condition)
    if place_of(condition, in_a_mesh=True).key != "on" or getattr(condition, "element", None) is not None:
        raise ModelError(f"{condition} acts per area, so name its edges or faces with on=. At a node use {at_a_node}.")
    film = _film(condition)._replace(first=region.first) if isinstance(condition, Convection) else None
    faces = region.faces_under(condition, single=at_a_node)
    volume.check_area(faces, condition)
    return Share(condition, [term for batch in faces for term in _on_faces(given, film, batch, volume)])


def _in_volume(source: Property, batch: Batch, volume: Volume) -> list[Block]:
    """Return f = ∫ Nᵀ·s dV."""
    terms = []
    for points in volume.points(batch, 1, [source]):
        heat = volume.values(source, points.batch, points.xi) * volume.dV(points.batch, points.xi, points.weights)
        terms.append(_term(points.batch, continuum.load(points.N, heat[..., None])))
    return terms


def _on_faces(size: Property, film: Property | None, faces: Batch, volume: Volume) -> list[Block]:
    """Return f = ∫ Nᵀ·flux dA, or for convection f = ∫ Nᵀ·h·ambient dA and k = ∫ Nᵀ·h·N dA."""
    terms = []
    for points in volume.points(faces, 2, [size] if film is None else [size, film]):
        dA = np.linalg.norm(volume.normals(points.batch, points.xi, points.weights), axis=-1)
        values = size.at(volume.region.positions(points.batch, points.xi))
        if film is None:
            terms.append(_term(points.batch, continuum.load(points.N, (values * dA)[..., None])))
            continue
        h_dA = volume.values(film, points.batch, points.xi) * dA
        f = continuum.load(points.N, (values * h_dA)[..., None])
        terms.append(_term(points.batch, f, continuum.mass(points.N, h_dA)))
    return terms


def _term(batch: Batch, f: Array, k: Array | None = None) -> Block:
    if k is None:
        k = np.broadcast_to(0.0, (*f.shape, f.shape[1]))
    return Block(batch.numbers, batch.nodes, k, f)
