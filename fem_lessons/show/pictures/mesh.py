"""A plane or solid model as a picture: its mesh, supports and loads."""

from collections.abc import Sequence
from contextvars import copy_context
from dataclasses import replace

import numpy as np
from scipy.spatial import ConvexHull

from ...core import Array
from ...inputs.loads import BodyForce, Force, Load, Pressure, Traction
from ...meshing.mesh import Mesh
from ...meshing.region import Batch, Region
from ...models.continuum import Continuum
from ...models.model import Model
from ..vocabulary import skin, space, symbols
from ..vocabulary.look import BLUE, BODY, GREY, INK, OUTLINE, PALE, Style, element_colour, solid, tint
from ..vocabulary.steady import USUAL_ANGLES, is_turned
from ..vocabulary.touch import Probe, Spot
from ..vocabulary.turning import turnable
from ..vocabulary.views import Dots, Label, Mark, Panel, Shape
from . import thermal
from .mesh_loads import MOST_LOADS, loads
from .revolution import axis_marks
from .scene import Scene, draw, magnification, magnified
from .spots import Parts, free_end

MOST_EDGED = 4000  # elements; beyond that the edges would only blacken the picture
MARGIN = (58, 44)


@draw.register(Continuum)
def draw_mesh(model: Continuum, scene: Scene[Continuum]) -> Panel:
    nodes, factor = moved(scene)
    page = skin.flat(nodes)
    as_now = copy_context()  # which holds the side from which a lab sees a solid
    marks = mesh_marks(model.problem.geometry, nodes, scene.highlight, scene.u is None, thermal.on_a_mesh(scene, nodes))
    if scene.u is not None:
        marks.append(at_rest(model))
    arrows = loads(scene, nodes)
    marks += supports(model, nodes) + arrows + _masses(scene, nodes) + axis_marks(model)
    if scene.u is None:
        marks += _support_notes(scene)
    panel = Panel(
        marks,
        ylabel=magnified(factor),
        axes=False,
        equal=True,
        margin=MARGIN,
        height=natural_height(nodes[model.problem.geometry.used]) + (19 if factor else 0),
        spots=lambda: mesh_spots(model, page, arrows),
        probes=lambda: as_now.run(_probes, scene, page),
    )
    used = model.problem.geometry.used
    return turnable(panel, model.nodes[used], nodes[used])


def mesh_spots(model: Model, page: Array, arrows: Sequence[Mark] = ()) -> Parts:
    """Return the parts of a model on a mesh, whose nodes are drawn at these points of the `page`."""
    region = model.problem.geometry
    assert isinstance(region, Region)

    def place(item: object) -> Spot:
        """Return the middle of the nodes that an item names, or on a curved edge the node nearest to it."""
        is_placed = any(getattr(item, key, None) is not None for key in ("at", "node", "on"))
        points = page[region.find(item) if is_placed else region.used]
        middle = (points.min(axis=0) + points.max(axis=0)) / 2
        spreads = np.linalg.svd(points - middle, compute_uv=False)
        if is_placed and spreads[-1] > 0.05 * spreads[0]:
            middle = points[np.linalg.norm(points - middle, axis=1).argmin()]
        return Spot(*middle)

    def tail(load: Load) -> Spot:
        size = np.ptp(page[region.used], axis=0).max()
        if isinstance(load, Force | Traction | Pressure | BodyForce):
            return free_end(place(load), arrows, size / 2 if getattr(load, "on", None) is not None else size / 20)
        return place(load)

    def outline(element: int) -> list[Spot]:
        [batch] = [batch.only(batch.numbers == element) for batch in region.batches if element in batch.numbers]
        if region.dimension == 2:
            points = np.column_stack(skin.outlines(batch, page))[:-1]
        else:
            corners = page[batch.nodes[0]]
            points = corners[ConvexHull(corners).vertices]
        return [Spot(*point) for point in points]

    parts = Parts(model, outline)
    parts.add_list("load {}", getattr(model, "loads", ()), place)
    parts.add_list("load {} tail", getattr(model, "loads", ()), tail)
    parts.add_list("condition {}", getattr(model, "conditions", ()), place)
    parts.add_listed(place)
    parts.add_mesh(lambda n: Spot(*page[n]), lambda e: Spot(*page[region.nodes_of(e)].mean(axis=0)))
    return parts


def _probes(scene: Scene[Continuum], page: Array) -> list[Probe]:
    """Return the displacements of the nodes that can be seen."""
    if scene.result is None or scene.u is None:
        return []
    model = scene.model
    seen = np.unique(np.concatenate([b.nodes.ravel() for b in skin.visible(model.problem.geometry, model.nodes)]))
    seen = seen[:: 1 + len(seen) // MOST_EDGED]
    moves = model.problem.numbering.by_node(scene.u)[seen]
    x, y = page[seen].T
    return [scene.probe(name, "displacement", x, y, values) for name, values in zip("uvw", moves.T, strict=False)]


def mesh_portrait(mesh: Mesh) -> Panel:
    region = mesh.region
    marks = mesh_marks(region, region.nodes, None, True)
    if region.dimension == 2:
        marks += _group_names(region)
    title = f"{region.element_count:,} elements, {region.node_count:,} nodes"
    height = natural_height(region.nodes[region.used])
    panel = Panel(marks, ylabel=title, axes=False, equal=True, margin=(40, 24), height=height)
    return turnable(panel, region.nodes[region.used])


def _group_names(region: Region) -> list[Mark]:
    # A Gmsh group has a number as well as its name, and is labelled once.
    named = {group.tobytes() for name, group in region.groups.items() if not name.isdigit()}
    names = [name for name, group in region.groups.items() if not (name.isdigit() and group.tobytes() in named)]
    marks: list[Mark] = []
    for name in names[:12]:
        group = region.groups[name]
        if not group.size:
            continue
        points = region.nodes[group].mean(axis=1)
        x, y = points[np.argmin(np.linalg.norm(points - points.mean(axis=0), axis=1))]
        members = region.nodes[np.unique(group)]
        if group.shape[1] == 2 or len(members) <= 2 * np.sqrt(region.node_count) + 2:  # dots would hide an area
            marks.append(Dots(members[:, 0], members[:, 1], solid(BLUE), 1.8))
        marks.append(Label(x, y, name[:30], BLUE, optional=True))
    return marks


def as_usual(nodes: Array) -> Array:
    """Return the nodes on the page before any turning, to make choices that must not change with it."""
    return nodes if nodes.shape[1] == 2 else space.seen(nodes, USUAL_ANGLES)[:, :2]


def natural_height(nodes: Array) -> float:
    width, height = np.ptp(as_usual(nodes), axis=0)
    if height < 0.22 * width:
        return 200
    return 260 if height < 0.45 * width else 340


def moved(scene: Scene[Continuum], factor: float | None = None) -> tuple[Array, float]:
    """Return the nodes as drawn, and by how much their displacements are magnified."""
    nodes = scene.model.nodes
    if scene.u is None:
        return nodes, 0.0
    if factor is None:
        factor = magnification(
            0.09 * np.ptp(nodes[scene.model.problem.geometry.used], axis=0).max() / scene.full_scale()
        )
    return nodes + factor * scene.model.problem.numbering.by_node(scene.u), factor


def at_rest(model: Continuum) -> Shape:
    region = model.problem.geometry
    batches = skin.visible(region, model.nodes)
    outline = skin.edges(batches, skin.flat(model.nodes), rim=True, under=skin.cover(region, model.nodes))
    return Shape(*outline, Style(GREY, 1, (4, 3)))


def mesh_lines(batches: list[Batch], page: Array, colour: str = GREY, under: skin.Cover | None = None) -> list[Mark]:
    count = sum(len(batch.nodes) for batch in batches)
    width = 1.0
    if count > 100:
        width = 0.6 if count <= 800 else 0.3
    inner = [Shape(*skin.edges(batches, page, under=under), Style(colour, width))] if count <= MOST_EDGED else []
    return [*inner, Shape(*skin.edges(batches, page, rim=True, under=under), Style(INK, 1.5))]


def mesh_marks(
    region: Region, nodes: Array, highlight: int | None, numbered: bool, tints: Sequence[Mark] = ()
) -> list[Mark]:
    batches = skin.visible(region, nodes)
    page = skin.flat(nodes)
    marks: list[Mark] = [
        Shape(*skin.outlines(b, page), tint(BODY.fill, 1)) for b in batches if len(b.nodes) <= MOST_EDGED
    ]
    marks += tints
    for batch in batches:
        if highlight is not None and highlight in batch.numbers:
            outline = skin.outlines(batch.only(batch.numbers == highlight), page)
            marks.append(Shape(*outline, tint(element_colour(highlight), 0.4)))
    marks += mesh_lines(batches, page, under=skin.cover(region, nodes))
    seen = np.flatnonzero(skin.in_sight(region, nodes))
    if len(seen) <= 150:
        marks.append(Dots(page[seen, 0], page[seen, 1], solid(INK), 2.4 if len(seen) <= 40 else 1.4))
    if numbered and len(nodes) <= 25:
        away = page - page[seen].mean(axis=0)
        marks += [
            Label(
                page[n, 0],
                page[n, 1],
                str(n + region.first),
                INK,
                (np.sign(away[n, 0]) or 1, np.sign(away[n, 1]) or 1),
                size=12,
                optional=len(nodes) > 9,  # a few can afford to look further for a place clear of the arrows
            )
            for n in seen
        ]
        for batch in batches:
            if region.dimension == 3:  # the elements of a solid lie behind its faces
                break
            aside = (0, -1) if batch.cell.name == "Q9" else (0, 0)  # of the node at the centre
            marks += [
                Label(x, y, f"({e + region.first})", element_colour(e), aside, size=12, optional=True)
                for e, (x, y) in zip(batch.numbers, page[batch.nodes].mean(axis=1), strict=True)
            ]
    return marks


def supports(model: Continuum, nodes: Array) -> list[Mark]:
    """Draw a small triangle for each direction that is held, at enough nodes to show where."""
    page = skin.flat(nodes)
    used = model.problem.geometry.used
    constraints = model.problem.constraints
    weight, sprung = (
        model.problem.numbering.by_node(constraints.weight),
        model.problem.numbering.by_node(constraints.springs > 0),
    )
    usual = as_usual(nodes)
    spacing = np.ptp(usual[used], axis=0).max() / 22
    in_sight = skin.in_sight(model.problem.geometry, nodes) if is_turned() else used
    marks: list[Mark] = []
    for axis, direction in enumerate(np.eye(nodes.shape[1])):
        if np.linalg.norm(skin.flat(direction)) < 0.1:  # it points at the viewer
            continue
        held = ((weight[:, axis] == 0) | sprung[:, axis]) & used
        if axis == 0:  # the centre line says that its nodes stay on it
            held &= ~model.problem.elements.volume.on_axis
        own = skin.spread(np.flatnonzero(held), usual, spacing)
        far = model.nodes[own, axis] > model.nodes[used, axis].min() + 0.9 * np.ptp(model.nodes[used, axis])
        for side in (-1, 1):
            for shown in (False, True):
                some = own[(far == (side > 0)) & (in_sight[own] == shown)]
                if len(some):
                    triangles = _triangles(page[some], skin.flat(side * direction), sprung[some, axis].all())
                    marks.append(triangles if shown else replace(triangles, style=Style(GREY, 0.6)))
    for node in skin.spread(np.flatnonzero((weight % 1 != 0).any(axis=1)), page, spacing):  # on a slope
        normal = np.array([weight[node, 1], -weight[node, 0]])
        outward = np.sign(normal @ (model.nodes[node] - model.nodes[used].mean(axis=0))) or 1
        marks.append(_triangles(page[[node]], outward * normal, False))
    return marks


def _triangles(tips: Array, behind: Array, sprung: bool) -> Shape:
    triangle = symbols.turned([(0, 0), (8, 4.5), (8, -4.5), (0, 0), symbols.GAP], tuple(behind))
    x, y = np.repeat(tips, len(triangle), axis=0).T
    return Shape(x, y, Style(INK, 1, fill=PALE if sprung else OUTLINE.fill), np.tile(triangle, (len(tips), 1)))


def _masses(scene: Scene[Continuum], nodes: Array) -> list[Mark]:
    marks: list[Mark] = []
    for item in scene.model.masses[:MOST_LOADS]:
        [[x, y]] = skin.flat(nodes[scene.model.problem.geometry.find(item)])
        marks += symbols.mass(x, y, scene.mass_words(item.m), radius=7)
    return marks


def _support_notes(scene: Scene[Continuum]) -> list[Mark]:
    """Write the displacements that supports prescribe."""
    model = scene.model
    page = skin.flat(scene.model.nodes)
    marks: list[Mark] = []
    for support in model.supports:
        moved = zip("uvw", (support.ux, support.uy, support.uz), strict=True)
        words = ", ".join(f"{name} = {scene.units.value(float(u), 'displacement')}" for name, u in moved if u)
        if words:
            x, y = page[model.problem.geometry.find(support)].mean(axis=0)
            away = np.sign(np.round(((x, y) - page[model.problem.geometry.used].mean(axis=0)) / np.ptp(page), 1))
            marks.append(Label(x, y, words, INK, tuple(away), tuple(8 * away), 12, optional=len(marks) > 1))
    return marks
