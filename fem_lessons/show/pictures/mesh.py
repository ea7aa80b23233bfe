"""A plane or solid model as a picture: its mesh, supports and loads."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...core import Array, mapping
from ...inputs.loads import BodyForce, Force, Pressure
from ..vocabulary import skin, symbols
from ..vocabulary.look import BLUE, BODY, GREY, INK, OUTLINE, PALE, Style, element_colour, solid, tint
from ..vocabulary.numbers import decimal
from ..vocabulary.views import Dots, Label, Mark, Panel, Shape
from .sketches import Scene, magnification

MOST_EDGED = 4000  # elements; beyond that the edges would only blacken the picture
MOST_LOADS = 40  # drawn one by one
MARGIN = (58, 44)


def draw(scene: Scene) -> Panel:
    model = scene.model
    nodes, factor = moved(scene)
    marks = mesh_marks(model.mesh, nodes, scene.highlight, scene.u is None)
    if scene.u is not None:
        marks.append(at_rest(model))
    marks += supports(model, nodes) + loads(scene, nodes) + _masses(scene, nodes)
    marks += _support_notes(scene) if scene.u is None else []
    return Panel(
        marks,
        ylabel=magnified(factor),
        axes=False,
        equal=True,
        margin=MARGIN,
        height=natural_height(nodes[model.mesh._used]) + 19 * bool(factor),
    )


def mesh_portrait(mesh: Any) -> Panel:
    marks = mesh_marks(mesh, mesh.nodes, None, True)
    # A Gmsh group has a number as well as its name, and is labelled once.
    named = {group.tobytes() for name, group in mesh.groups.items() if not name.isdigit()}
    groups = [(name, group) for name, group in mesh.groups.items() if not (name.isdigit() and group.tobytes() in named)]
    for name, group in groups[:12] if mesh.nodes.shape[1] == 2 else ():
        if group.size:
            points = mesh.nodes[group].mean(axis=1)
            x, y = points[np.argmin(np.linalg.norm(points - points.mean(axis=0), axis=1))]
            members = mesh.nodes[np.unique(group)]
            if group.shape[1] == 2 or len(members) <= 2 * np.sqrt(len(mesh.nodes)) + 2:  # dots would hide an area
                marks.append(Dots(members[:, 0], members[:, 1], solid(BLUE), 1.8))
            marks.append(Label(x, y, name[:30], BLUE, optional=True))
    title = f"{len(mesh.elements):,} elements, {len(mesh.nodes):,} nodes"
    return Panel(
        marks, ylabel=title, axes=False, equal=True, margin=(40, 24), height=natural_height(mesh.nodes[mesh._used])
    )


def natural_height(nodes: Array) -> float:
    width, height = np.ptp(skin.flat(nodes), axis=0)
    return 200 if height < 0.22 * width else 260 if height < 0.45 * width else 340


def moved(scene: Scene, factor: float | None = None) -> tuple[Array, float]:
    """Return the nodes as drawn, and by how much their displacements are magnified."""
    nodes = scene.model.nodes
    if scene.u is None:
        return nodes, 0.0
    if factor is None:
        factor = magnification(0.09 * np.ptp(nodes[scene.model.mesh._used], axis=0).max() / scene.full_scale())
    return nodes + factor * scene.model._by_node(scene.u), factor


def magnified(factor: float) -> str:
    return f"displacements × {decimal(factor)}" if factor else ""


def at_rest(model: Any) -> Shape:
    outline = skin.edges(skin.visible(model.mesh, model.nodes), skin.flat(model.nodes), rim=True)
    return Shape(*outline, Style(GREY, 1, (4, 3)))


def mesh_lines(mesh: Any, batches: list[Any], page: Array, colour: str = GREY) -> list[Mark]:
    count = sum(len(batch.nodes) for batch in batches)
    width = 1.0 if count <= 100 else 0.6 if count <= 800 else 0.3
    inner = [Shape(*skin.edges(batches, page), Style(colour, width))] if count <= MOST_EDGED else []
    return [*inner, Shape(*skin.edges(batches, page, rim=True), Style(INK, 1.5))]


def mesh_marks(mesh: Any, nodes: Array, highlight: int | None, numbered: bool) -> list[Mark]:
    batches, page = skin.visible(mesh, nodes), skin.flat(nodes)
    marks: list[Mark] = [
        Shape(*skin.outlines(b, page), tint(BODY.fill, 1)) for b in batches if len(b.nodes) <= MOST_EDGED
    ]
    for batch in batches if highlight is not None else ():
        if (own := batch.numbers == highlight).any():
            marks.append(
                Shape(
                    *skin.outlines(batch._replace(nodes=batch.nodes[own]), page),
                    tint(element_colour(highlight or 0), 0.4),
                )
            )
    marks += mesh_lines(mesh, batches, page)
    seen = np.unique(np.concatenate([batch.nodes.ravel() for batch in batches]))
    if len(seen) <= 150:
        marks.append(Dots(page[seen, 0], page[seen, 1], solid(INK), 2.4 if len(seen) <= 40 else 1.4))
    if numbered and len(nodes) <= 25:
        away = page - page[seen].mean(axis=0)
        marks += [
            Label(
                page[n, 0],
                page[n, 1],
                str(n),
                INK,
                (np.sign(away[n, 0]) or 1, np.sign(away[n, 1]) or 1),
                size=12,
                optional=len(nodes) > 9,  # a few can afford to look further for a place clear of the arrows
            )
            for n in seen
        ]
        for batch in batches if nodes.shape[1] == 2 else ():
            aside = (0, -1) if batch.cell.name == "Q9" else (0, 0)  # of the node at the centre
            marks += [
                Label(x, y, f"({e})", element_colour(e), aside, size=12, optional=True)
                for e, (x, y) in zip(batch.numbers, page[batch.nodes].mean(axis=1), strict=True)
            ]
    return marks


def supports(model: Any, nodes: Array) -> list[Mark]:
    """Draw a small triangle for each direction that is held, at enough nodes to show where."""
    page, used, constraints = skin.flat(nodes), model.mesh._used, model._constraints
    weight, sprung = model._by_node(constraints.weight), model._by_node(constraints.springs > 0)
    spacing = np.ptp(page[used], axis=0).max() / 22
    marks: list[Mark] = []
    for axis, direction in enumerate(np.eye(nodes.shape[1])):
        own = _spread(np.flatnonzero(((weight[:, axis] == 0) | sprung[:, axis]) & used), page, spacing)
        far = model.nodes[own, axis] > model.nodes[used, axis].min() + 0.9 * np.ptp(model.nodes[used, axis])
        for side in (-1, 1):
            if len(some := own[far == (side > 0)]):
                marks.append(_triangles(page[some], skin.flat(side * direction), sprung[some, axis].all()))
    for node in _spread(np.flatnonzero((weight % 1 != 0).any(axis=1)), page, spacing):  # on a slope
        normal = np.array([weight[node, 1], -weight[node, 0]])
        outward = np.sign(normal @ (model.nodes[node] - model.nodes[used].mean(axis=0))) or 1
        marks.append(_triangles(page[[node]], outward * normal, False))
    return marks


def _triangles(tips: Array, behind: Array, sprung: bool) -> Shape:
    triangle = symbols.turned([(0, 0), (8, 4.5), (8, -4.5), (0, 0), symbols.GAP], tuple(behind))
    x, y = np.repeat(tips, len(triangle), axis=0).T
    return Shape(x, y, Style(INK, 1, fill=PALE if sprung else OUTLINE.fill), np.tile(triangle, (len(tips), 1)))


def _masses(scene: Scene, nodes: Array) -> list[Mark]:
    marks: list[Mark] = []
    for item in scene.model.masses[:MOST_LOADS]:
        [[x, y]] = skin.flat(nodes[scene.model._find(item)])
        marks += symbols.mass(x, y, f"m = {scene.units.value(item.m, 'mass')}" * (scene.u is None), radius=7)
    return marks


def _support_notes(scene: Scene) -> list[Mark]:
    """Write the displacements that supports prescribe."""
    model, page = scene.model, skin.flat(scene.model.nodes)
    marks: list[Mark] = []
    for support in model.supports:
        moved = zip("uvw", (support.ux, support.uy, support.uz), strict=True)
        if words := ", ".join(f"{name} = {scene.units.value(u, 'displacement')}" for name, u in moved if u):
            x, y = page[model._find(support)].mean(axis=0)
            away = np.sign(np.round(((x, y) - page[model.mesh._used].mean(axis=0)) / np.ptp(page), 1))
            marks.append(Label(x, y, words, INK, tuple(away), tuple(8 * away), 12, optional=len(marks) > 1))
    return marks


def loads(scene: Scene, nodes: Array) -> list[Mark]:
    model, page = scene.model, skin.flat(nodes)
    body, marks = page[model.mesh._used], list[Mark]()
    for load, at, vectors, outward, kind in _arrows(model, nodes):
        outward = (at - body.mean(axis=0)) / np.ptp(body, axis=0) if outward is None else outward
        sizes = np.linalg.norm(vectors, axis=1)
        chosen = _spread(
            np.flatnonzero(sizes > 0.05 * sizes.max()), at, np.ptp(body, axis=0).max() / (16 if kind else 5)
        )
        peak = sizes.max()
        if kind == "stress" and any(map(callable, load._given().values())):  # it may be largest between the arrows
            peak = max(peak, np.linalg.norm(_on_faces(model, load, nodes, at_nodes=True)[1], axis=1).max())
        words = "b = " * (kind == "") + scene.units.value(peak, kind, 3)
        strongest = chosen[sizes[chosen] >= (1 - 1e-9) * sizes[chosen].max(initial=0)]  # the words give the peak
        for i in chosen:
            direction = skin.flat(vectors[i])
            inward = direction @ outward[i] < -0.5 * np.linalg.norm(direction) * np.linalg.norm(outward[i])
            share = sizes[i] / sizes.max()
            length, head = (12 + 24 * share, 9) if kind != "stress" else (6 + 16 * share, 6)
            if direction.any():
                marks += symbols.arrow(
                    at[i, 0],
                    at[i, 1],
                    tuple(direction),
                    length,
                    words * bool(i == strongest[len(strongest) // 2]),
                    pushing=bool(inward) and kind != "",
                    head=head,
                )
    return marks


def _arrows(model: Any, nodes: Array) -> Iterator[tuple[Any, Array, Array, Array | None, str]]:
    """Yield each load with its points on the page, its vectors there, any outward normals, and its kind of unit."""
    page, forces = skin.flat(nodes), [load for load in model.loads if isinstance(load, Force)]
    for some in [[force] for force in forces] if len(forces) <= 8 else [forces]:  # many share one label
        total = np.zeros(nodes.shape)
        for force in some:
            total[model._find(force)] += [model._components(force).get(name, 0) for name in model._directions]
        if (loaded := total.any(axis=1)).any():
            yield some[0], page[loaded], total[loaded], None, "force"
    for load in [load for load in model.loads if not isinstance(load, Force)][:MOST_LOADS]:
        if isinstance(load, BodyForce):
            batch = max(model.mesh._batches, key=lambda batch: len(batch.nodes))
            at = page[batch.nodes].mean(axis=1)
            vectors = model._intensity(load, "b", batch, batch.cell.nodes.mean(axis=0)[None])[:, 0]
            if not np.ptp(vectors, axis=0).any():
                at, vectors = page[model.mesh._used].mean(axis=0)[None], vectors[:1]
            yield load, at, vectors, None, ""
        else:
            yield load, *_on_faces(model, load, nodes), "stress"


def _on_faces(model: Any, load: Any, nodes: Array, at_nodes: bool = False) -> tuple[Array, Array, Array]:
    """Return points on the loaded edges or faces, the traction there, and the outward normal."""
    points, vectors, normals = [], [], []
    for faces in model._loaded_faces(load):
        xi = faces.cell.rule(1)[0] if len(faces.nodes) < 5 else faces.cell.nodes.mean(axis=0)[None]
        xi = faces.cell.nodes if at_nodes else xi
        normals.append(normal := mapping.outward(faces.cell, model.nodes[faces.nodes], xi))
        if isinstance(load, Pressure):
            vectors.append(
                -model._evaluated(load.p, "p", faces, xi)[..., None]
                * normal
                / np.linalg.norm(normal, axis=-1, keepdims=True)
            )
        else:
            vectors.append(model._intensity(load, "t", faces, xi))
        points.append(faces.cell.N(xi) @ nodes[faces.nodes])
    at, traction, outward = (
        np.vstack([part.reshape(-1, nodes.shape[1]) for part in parts]) for parts in (points, vectors, normals)
    )
    return skin.flat(at), traction, skin.flat(outward)


def _spread(indices: Array, page: Array, spacing: float) -> Array:
    """Return those of the points that keep about this distance from each other."""
    kept: list[int] = []
    indices = indices[:: 1 + len(indices) // 200]
    x, y = page[indices].T
    close = (np.maximum(abs(x - x[:, None]), abs(y - y[:, None])) < 0.99 * spacing).tolist()
    for i, near in enumerate(close):
        if not any(near[j] for j in kept):
            kept.append(i)
    return indices[kept]
