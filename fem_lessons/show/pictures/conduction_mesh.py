"""Heat, seepage or torsion on a mesh as a picture: its materials and its conditions."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from ...core import Array, mapping
from ...inputs.conditions import Convection, Flux, PointSource, Source
from ...meshing.region import Batch, Region
from ...models.heat import Heat
from ...models.seepage import Seepage
from ...models.torsion import Torsion
from ...physics.conditioning import Share
from ...physics.conduction import MeshConduction
from ..vocabulary import skin, space, symbols
from ..vocabulary.look import INK, PAPER, PURPLE, RED, WIDTH, Style, tint
from ..vocabulary.numbers import decimal
from ..vocabulary.steady import is_turned, steady_span
from ..vocabulary.turning import turnable
from ..vocabulary.units import Units
from ..vocabulary.views import Dots, Label, Mark, Panel, Shape, Span
from .conduction_words import MOST_MATERIALS, colour_of, fills, spanned, words_of
from .mesh import MOST_EDGED, as_usual, mesh_marks, mesh_spots, natural_height
from .revolution import axis_marks, with_axis
from .scene import Scene, draw
from .wall import draw_line

Conducting = Heat | Seepage | Torsion
MOST_LABELLED = 12  # conditions


class Materials(NamedTuple):
    """The distinct rows of (k) or (kx, ky, …), the worst conductor first, and the row `of` each element."""

    rows: Array
    of: Array
    varies: bool  # inside the elements, or from one to the next in too many ways to list


class Frame(NamedTuple):
    """The part of the page that a body is drawn on. In a lab it holds still, whatever the words above it say."""

    x: Span
    y: Span
    margin: Span
    height: float
    points: Array

    @classmethod
    def around(cls, model: Conducting, margin: Span, height: float) -> "Frame":
        points = with_axis(model)
        x, y = as_usual(points).T
        across = steady_span("body x", x.min(), x.max())
        up = steady_span("body y", y.min(), y.max())
        return cls(across, up, margin, height, points)

    @property
    def scale(self) -> float:
        """About how many pixels a unit of length takes, if the picture has the full width."""
        across = (WIDTH - 2 * self.margin[0]) / (self.x[1] - self.x[0])
        up = max(self.height - 2 * self.margin[1] - 30, 10) / (self.y[1] - self.y[0])
        return float(min(across, up))

    def panel(self, marks: list[Mark], title: str, words: str) -> Panel:
        panel = Panel(
            marks, "", words, title, self.x, self.y, axes=False, equal=True, margin=self.margin, height=self.height
        )
        return turnable(panel, self.points)


@draw.register(Heat)
@draw.register(Seepage)
@draw.register(Torsion)
def draw_conduction(model: Conducting, scene: Scene[Conducting]) -> Panel:
    if isinstance(model, Heat) and model.mesh is None:
        return draw_line(model, Scene(model, scene.units, highlight=scene.highlight))
    region = region_of(model)
    page = skin.flat(region.nodes)
    batches = skin.visible(region, region.nodes)
    plain = mesh_marks(region, region.nodes, scene.highlight, True)
    bodies = sum(len(batch.nodes) <= MOST_EDGED for batch in batches)  # its first marks, which the materials cover
    materials = materials_of(model)
    marks = plain[:bodies]
    notes = []
    if isinstance(model, Torsion):
        notes.append(_torsion_words(model, scene.units))
    elif len(materials.rows) == 1 or materials.varies:
        notes.append(_material_words(model, materials, 0, scene.units))
    else:
        for number, fill in enumerate(fills(len(materials.rows))):
            words = _material_words(model, materials, number, scene.units)
            outlines = [skin.outlines(batch, page) for batch in _made_of(batches, materials, number)]
            x, y = np.hstack([np.zeros((2, 0)), *outlines])
            marks.append(Shape(x, y, tint(fill, 1), label=words))
    marks += plain[bodies:] + joints(batches, page, materials) + cuts(region) + axis_marks(model)
    conditions = condition_marks(model, scene.units, brief=False)
    if not isinstance(model, Torsion):
        sources = [condition for condition in model.conditions if isinstance(condition, Source)]
        notes += [words_of(source, scene.units, _arguments(region))[0] for source in sources[:2]]
    height = natural_height(region.nodes[region.used]) + 19
    margin = margin_for(conditions, least=(40, 34))
    panel = Frame.around(model, margin, height).panel([*marks, *conditions], "", "; ".join(notes))
    return replace(panel, spots=lambda: mesh_spots(model, page))


def region_of(model: Conducting) -> Region:
    region = model.problem.geometry
    assert isinstance(region, Region)
    return region


def margin_for(marks: list[Mark], least: Span) -> Span:
    """Return a margin with room for the words beside a body. It takes few sizes, so that a lab keeps its scale."""
    labels = [mark for mark in marks if isinstance(mark, Label)]
    beside = [label.text for label in labels if label.toward[1] == 0 or is_turned()]  # turning takes them all round
    if not beside:
        return least
    if any(words.startswith("h =") for words in beside):
        return 138, least[1]
    if any(words.startswith("q =") for words in beside):
        return 112, least[1]
    return 92, least[1]


# Materials.


def materials_of(model: Conducting) -> Materials:
    region = region_of(model)
    elements = model.problem.elements
    assert isinstance(elements, MeshConduction)
    properties = [*elements.k, elements.angle] if elements.angle else elements.k
    table = np.zeros((region.element_count, len(properties)))
    varies = False
    for batch in region.batches:
        for column, each in enumerate(properties):
            values = elements.volume.values(each, batch, np.vstack([batch.cell.centre, batch.cell.rule()[0]]))
            table[batch.numbers, column] = values[:, 0]
            varies = varies or bool((values != values[:, :1]).mean() > 0.1)
    if (table == table[0]).all():
        return Materials(table[:1], np.zeros(len(table), dtype=int), varies)
    order = np.lexsort(table.T[::-1])
    is_new = np.r_[True, np.diff(table[order], axis=0).any(axis=1)]
    of = np.empty(len(table), dtype=int)
    of[order] = is_new.cumsum() - 1
    return Materials(table[order][is_new], of, varies or is_new.sum() > MOST_MATERIALS)


def _made_of(batches: list[Batch], materials: Materials, number: int) -> list[Batch]:
    parts = [batch.only(materials.of[batch.numbers] == number) for batch in batches]
    return [part for part in parts if len(part.nodes)]


def joints(batches: list[Batch], page: Array, materials: Materials) -> list[Mark]:
    """Return the lines at which materials meet."""
    if materials.varies:
        return []
    parts = [_made_of(batches, materials, number) for number in range(len(materials.rows) - 1)]
    return [Shape(*skin.edges(part, page, rim=True), Style(INK, 1.1)) for part in parts if part]


def _material_words(model: Heat | Seepage, materials: Materials, number: int, units: Units) -> str:
    names = ["k"] if model.k is not None else ["kx", "ky", "kz"][: region_of(model).dimension]
    rows = materials.rows if materials.varies else materials.rows[[number]]
    parts = []
    for column, name in enumerate(names):
        if materials.varies and callable(getattr(model, name)):
            parts.append(f"{name}({_arguments(region_of(model))})")
        else:
            parts.append(
                f"{name} = {spanned(rows[:, column], units if name == names[-1] else Units(), 'conductivity')}"
            )
    if model.angle is not None and rows[:, -1].any():
        parts.append(f"turned by {spanned(rows[:, -1], Units(), '')}°")
    words = ", ".join(parts)
    typed = getattr(model, names[0])
    if isinstance(typed, Mapping) and not materials.varies:
        groups = [str(group) for group, value in typed.items() if float(value) == rows[0, 0]]
        if len(groups) == 1:
            return f"{groups[0][:24]}: {words}"
    return words


def _torsion_words(model: Torsion, units: Units) -> str:
    per_length = f" rad/{units.length}" if units.length else ""
    return f"G = {units.value(float(model.G), 'stress')}, twist θ = {decimal(float(model.twist), 4)}{per_length}"


def _arguments(region: Region) -> str:
    return ", ".join("xyz"[: region.dimension])


# The boundary.


def cuts(region: Region) -> list[Mark]:
    """Draw a slit, or a gap too thin to see, as a bold line: a sheet pile, or a saw cut."""
    if region.dimension == 3:
        return []
    ends = np.vstack([region.nodes[batch.corners] for batch in region.faces()])
    middles = ends.mean(axis=1)
    along = ends[:, 1] - ends[:, 0]
    outward = np.c_[along[:, 1], -along[:, 0]] / np.linalg.norm(along, axis=1, keepdims=True)
    size = np.ptp(middles, axis=0).max()
    a, b = KDTree(middles).query_pairs(0.007 * size, output_type="ndarray").T
    opposite = (outward[a] * outward[b]).sum(axis=1) < -0.99
    across_a_gap = ((middles[b] - middles[a]) * outward[a]).sum(axis=1) > -1e-9 * size
    facing = opposite & across_a_gap
    if not facing.any():
        return []
    return [Shape(*skin.broken(ends[np.union1d(a[facing], b[facing])]), Style(INK, 3.5))]


def condition_marks(model: Conducting, units: Units, brief: bool) -> list[Mark]:
    """Return each condition as a coloured edge, face or node, with its words. If `brief`, with one line of them."""
    region = region_of(model)
    if isinstance(model, Torsion):
        if brief:
            return []
        x, y = region.nodes[region.used].T
        top = np.flatnonzero(y >= y.max() - 1e-9 * np.ptp(y))
        middle = top[abs(x[top] - x[top].mean()).argmin()]
        return [Label(x[middle], y[middle], "φ = 0 on the outer edge", PURPLE, (0, 1), (0, 12), 12)]
    marks: list[Mark] = []
    for number, share in enumerate(model.problem.shares):
        if isinstance(share.condition, Source):
            continue
        lines = words_of(share.condition, units, _arguments(region))
        if brief:
            lines = lines[:1]
        if number >= MOST_LABELLED:
            lines = []
        on = getattr(share.condition, "on", None)
        faces = []
        if on is not None and not isinstance(share.condition, PointSource):
            faces = region.faces(region.group(on, share.condition))
        if faces:
            marks += _on_faces(share, faces, region, lines, brief)
        else:
            marks += _on_nodes(share, region, lines)
    return marks


def _on_nodes(share: Share, region: Region, lines: list[str]) -> list[Mark]:
    page = skin.flat(region.nodes)
    points = page[region.find(share.condition)]
    colour = colour_of(share.condition)
    marks: list[Mark] = [Dots(points[:, 0], points[:, 1], Style(PAPER, 1, fill=colour), 5 if len(points) < 9 else 3)]
    x, y = points[len(points) // 2]
    up = 1 if y >= page[region.used, 1].mean() else -1
    return marks + [Label(x, y, words, colour, (0, up), (0, 4 * up), 12) for words in lines]


def _on_faces(share: Share, faces: list[Batch], region: Region, lines: list[str], brief: bool) -> list[Mark]:
    condition = share.condition
    colour = colour_of(condition)
    page = skin.flat(region.nodes)
    middles = np.vstack([skin.flat(region.positions(batch, batch.cell.centre)[:, 0]) for batch in faces])
    normals = np.vstack([mapping.outward(b.cell, region.nodes[b.nodes], b.cell.centre)[:, 0] for b in faces])
    sizes = np.linalg.norm(normals, axis=1)
    outward = skin.flat(normals / sizes[:, None])
    marks: list[Mark] = []
    if region.dimension == 2:
        style = Style(colour, 3, (6, 3)) if isinstance(condition, Convection) else Style(colour, 4)
        marks += [Shape(*_joined(batch, page), style) for batch in faces]
    else:
        marks += _faces_of_a_solid(faces, region, colour, filled=not brief)
    centre = sizes @ middles / sizes.sum()
    nearest = np.linalg.norm(middles - centre, axis=1).round(12).argmin()
    away = outward[nearest]
    x, y = middles[nearest]
    if (outward @ away > 0.999 * away @ away).all() and abs((middles - centre) @ away).max() < 1e-6 * np.ptp(middles):
        x, y = centre  # of a straight edge, whatever its elements
    if region.dimension == 3 and away.any():  # beside the solid, and not on it
        corners = page[np.unique(np.concatenate([batch.nodes.ravel() for batch in faces]))]
        way = int(abs(away[0]) <= 1.5 * abs(away[1]))
        reach = corners[:, way] * np.sign(away[way])
        x, y = corners[reach >= reach.max() - 1e-9 * np.ptp(corners)].mean(axis=0)
    gap = 3
    if isinstance(condition, Flux) and not brief:
        gap = 20
        marks += _flux_arrows(condition, middles, outward, np.ptp(page[region.used], axis=0).max() / 12)
    if abs(away[0]) > 1.5 * abs(away[1]):
        side = np.sign(away[0])
        for row, words in enumerate(lines):
            lift = 8 * (len(lines) - 1) - 16 * row
            marks.append(Label(x, y, words, colour, (side, 0), (gap * side, lift), 12))
    elif lines:
        up = np.sign(away[1]) or 1
        marks.append(Label(x, y, ", ".join(lines), colour, (0, up), (0, gap * up), 12))
    return marks


def _joined(edges: Batch, page: Array) -> tuple[Array, Array]:
    """Return x and y along edges, unbroken where one follows another, so that dashes run on."""
    starting_at = {start: row for row, start in enumerate(edges.nodes[:, 0].tolist())}
    ends = edges.nodes[:, 1].tolist()
    first = [starting_at[start] for start in sorted(starting_at.keys() - set(ends))]
    along = np.linspace(-1, 1, 2 if edges.cell.order == 1 else 5)[:, None]
    points = edges.cell.N(along) @ page[edges.nodes]
    left = set(range(len(ends)))
    lines = []
    for row in [*first, *range(len(ends))]:
        chain = []
        while row in left:
            left.remove(row)
            chain.append(row)
            row = starting_at.get(ends[row], -1)
        if chain:
            lines.append(np.vstack([points[chain, :-1].reshape(-1, 2), points[chain[-1], -1]]))
    return skin.broken(lines)


def _faces_of_a_solid(faces: list[Batch], region: Region, colour: str, filled: bool) -> list[Mark]:
    """Outline the faces that can be seen, and those behind with dashes."""
    page = skin.flat(region.nodes)
    marks: list[Mark] = []
    for batch in faces:
        in_front = mapping.outward(batch.cell, region.nodes[batch.nodes], batch.cell.centre)[:, 0] @ space.toward() > 0
        if not in_front.all():
            marks.append(Shape(*skin.edges([batch.only(~in_front)], page, rim=True), Style(colour, 1.5, (2, 3))))
        if in_front.any():
            if filled:
                marks.append(Shape(*skin.outlines(batch.only(in_front), page), tint(colour, 0.22)))
            marks.append(Shape(*skin.edges([batch.only(in_front)], page, rim=True), Style(colour, 2.2)))
    return marks


def _flux_arrows(condition: Flux, middles: Array, outward: Array, spacing: float) -> list[Mark]:
    if callable(condition.flux) or not condition.flux:
        return []
    enters = float(condition.flux) > 0
    marks: list[Mark] = []
    for i in skin.spread(np.arange(len(middles)), middles, spacing):
        if outward[i].any():
            dx, dy = -outward[i] if enters else outward[i]
            marks += symbols.arrow(middles[i, 0], middles[i, 1], (dx, dy), 19, colour=RED, pushing=enters, head=6)
    return marks
