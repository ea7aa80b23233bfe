"""The loads on a plane or solid model, as arrows."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...common.record import given
from ...core import Array, mapping
from ...inputs.loads import Force
from ...meshing.region import Batch, Region
from ...models.continuum import Continuum
from ...physics.mesh_loading import FieldLoad
from ..vocabulary import skin, space, symbols
from ..vocabulary.look import RED
from ..vocabulary.steady import is_turned
from ..vocabulary.views import Label, Mark
from . import thermal
from .scene import Scene

MOST_LOADS = 40  # drawn one by one
BEHIND = "#eebf99"  # the colour of a load on the far side of a solid that has been turned


class _Arrows(NamedTuple):
    """One load: its points on the page, its vectors there, and the kind of its unit, which a body force lacks."""

    at: Array
    vectors: Array
    kind: str
    outward: Array | None = None  # the normals on the page
    peak: float = 0  # its largest size, if that may lie between the arrows
    behind: Array | None = None  # which of its points cannot be seen


def loads(scene: Scene[Continuum], nodes: Array) -> list[Mark]:
    """Return the loads on a model whose `nodes` are drawn here."""
    model = scene.model
    page = skin.flat(nodes)
    body = page[model.problem.geometry.used]
    marks: list[Mark] = []
    for arrows in [*_forces(model, nodes), *_spread_loads(model, nodes)]:
        marks += _drawn(scene, arrows, body)
    return marks + thermal.words_on_a_mesh(scene, body)


def _drawn(scene: Scene[Continuum], arrows: _Arrows, body: Array) -> list[Mark]:
    at, vectors, kind, outward, peak, behind = arrows
    if outward is None:
        outward = (at - body.mean(axis=0)) / np.ptp(body, axis=0)
    sizes = np.linalg.norm(vectors, axis=1)
    spacing = np.ptp(body, axis=0).max() / (16 if kind else 5)
    chosen = skin.spread(np.flatnonzero(sizes > 0.05 * sizes.max()), at, spacing)
    words = scene.units.value(max(sizes.max(), peak), kind, 3)
    if not kind:
        words = f"b = {words}"
    strongest = chosen[sizes[chosen] >= (1 - 1e-9) * sizes[chosen].max(initial=0)]  # the words give the peak
    directions = skin.flat(vectors)
    on_page = np.linalg.norm(directions, axis=1)
    inward = (directions * outward).sum(axis=1) < -0.5 * on_page * np.linalg.norm(outward, axis=1)
    largest = sizes.max()
    marks: list[Mark] = []
    for i in chosen:
        if not on_page[i]:
            continue
        share = sizes[i] / largest
        length = 6 + 16 * share if kind == "stress" else 12 + 24 * share
        length *= min(2 * on_page[i] / sizes[i], 1)  # one that points at the viewer looks short
        colour = BEHIND if behind is not None and behind[i] else RED
        head = 6 if kind == "stress" else 9
        label = words if i == strongest[len(strongest) // 2] else ""
        pushing = bool(inward[i]) and kind != ""
        direction = tuple(directions[i].tolist())
        arrow = symbols.arrow(at[i, 0], at[i, 1], direction, length, label, colour, pushing=pushing, head=head)
        marks += [replace(mark, colour=RED) if isinstance(mark, Label) else mark for mark in arrow]
    return marks


def _forces(model: Continuum, nodes: Array) -> Iterator[_Arrows]:
    region = model.problem.geometry
    forces = [load for load in model.loads if isinstance(load, Force)]
    groups = [[force] for force in forces] if len(forces) <= 8 else [forces]  # many share one label
    for group in groups:
        total = np.zeros(region.nodes.shape)
        for force in group:
            sizes = given(force)
            total[region.find(force)] += np.array([sizes.get(dof.force, 0) for dof in model.dofs], dtype=float)
        loaded = total.any(axis=1)
        if loaded.any():
            behind = ~skin.in_sight(region, nodes)[loaded] if is_turned() else None
            yield _Arrows(skin.flat(nodes[loaded]), total[loaded], "force", behind=behind)


def _spread_loads(model: Continuum, nodes: Array) -> Iterator[_Arrows]:
    """Yield the loads on faces and in the volume, in the order in which the model lists them."""
    region = model.problem.geometry
    loading = model.problem.elements.loading
    on_faces = {id(field.load): (field, faces) for field, faces in loading.on_faces}
    in_volume = {id(field.load): field for field in loading.in_volume}
    for load in [load for load in model.loads if not isinstance(load, Force)][:MOST_LOADS]:
        if id(load) in in_volume:
            yield _in_volume(region, in_volume[id(load)], skin.flat(nodes))
        elif id(load) in on_faces:
            field, faces = on_faces[id(load)]
            arrows = _on_faces(region, field, faces, nodes)
            if any(part.is_function for part in field.parts):
                at_nodes = _on_faces(region, field, faces, nodes, at_nodes=True)
                arrows = arrows._replace(peak=np.linalg.norm(at_nodes.vectors, axis=1).max())
            yield arrows


def _in_volume(region: Region, load: FieldLoad, page: Array) -> _Arrows:
    batch = max(region.batches, key=lambda batch: len(batch.nodes))
    centre = batch.cell.nodes.mean(axis=0)[None]
    vectors = load.at(region.positions(batch, centre))[:, 0]
    if np.ptp(vectors, axis=0).any():
        return _Arrows(page[batch.nodes].mean(axis=1), vectors, "")
    return _Arrows(page[region.used].mean(axis=0)[None], vectors[:1], "")  # it is even, so one arrow will do


def _on_faces(region: Region, load: FieldLoad, batches: list[Batch], nodes: Array, at_nodes: bool = False) -> _Arrows:
    points = []
    vectors = []
    normals = []
    for faces in batches:
        if at_nodes:
            xi = faces.cell.nodes
        elif len(faces.nodes) < 5:
            xi = faces.cell.rule(1)[0]
        else:
            xi = faces.cell.nodes.mean(axis=0)[None]
        normal = mapping.outward(faces.cell, region.nodes[faces.nodes], xi)
        normals.append(normal.reshape(-1, region.dimension))
        vectors.append(load.at(region.positions(faces, xi), normal).reshape(-1, region.dimension))
        points.append((faces.cell.N(xi) @ nodes[faces.nodes]).reshape(-1, region.dimension))
    outward = np.vstack(normals)
    behind = outward @ space.toward() < 0 if region.dimension == 3 and is_turned() else None
    return _Arrows(skin.flat(np.vstack(points)), np.vstack(vectors), "stress", skin.flat(outward), behind=behind)
