"""Members in space: as lines that pass in front of each other, or as bodies whose sections turn and twist."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...core import Array, shapes
from ...models.space_frame import SpaceFrame
from ...physics.space_members import BAR, BEAM_XY, BEAM_XZ, SHAFT, share
from ..vocabulary.look import PAPER, Style
from ..vocabulary.skin import broken
from ..vocabulary.views import Mark, Shape
from .space_stage import Stage

LAYERS = 8  # of depth, in which lines are drawn from the back to the front
MOST_PARTED = 120  # members that leave a gap in those behind them
MOST_BODIES = 30  # members that are drawn with their sections
FLATTEST = 3.0  # a section is drawn at most this many times as deep as it is wide
CORNERS = np.array([(1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1)])  # of a section, as y and z


class Movement(NamedTuple):
    """The displacements `moves`, (member, point, xyz), and the `twists` at evenly spaced points of each member."""

    moves: Array
    twists: Array


def movement(stage: Stage, u: Array, count: int) -> Movement:
    """Return how the members move, from their shape functions."""
    model = stage.model
    numbering = model.problem.numbering
    h = stage.network.lengths[:, None]
    s = np.tile(np.linspace(0, 1, count), (stage.count, 1))
    linear = shapes.lagrange(1, s, h)
    if not isinstance(model, SpaceFrame):
        return Movement(linear @ numbering.by_node(u)[stage.network.elements], np.zeros(s.shape))
    d = model.problem.elements.own_displacements(u, numbering)
    cubic = shapes.hermite(s, h)
    own = [N @ share(d, part)[..., None] for N, part in [(linear, BAR), (cubic, BEAM_XY), (cubic, BEAM_XZ)]]
    twists = linear @ share(d, SHAFT)[..., None]
    return Movement(np.concatenate(own, axis=-1) @ stage.axes, twists[..., 0])


def lines(
    stage: Stage, points: Array, styles: Sequence[Style], *, taper: bool = True, ghost: bool = False
) -> list[Mark]:
    """Draw members through `points`, each in its style. Nearer ones cut a gap in those behind, and may `taper` less."""
    page = stage.seen(points)
    nearness = page[..., 2].mean(axis=1)
    nearness = (nearness - nearness.mean()) / stage.size
    marks: list[Mark] = []
    for layer in np.array_split(np.argsort(nearness.round(9), kind="stable"), min(LAYERS, stage.count)):
        boost = round(1 + 0.6 * float(nearness[layer].mean().clip(-0.6, 0.6)), 1) if taper else 1
        by_style: dict[Style, list[int]] = {}
        for member in layer.tolist():
            by_style.setdefault(styles[member], []).append(member)
        if marks and stage.count <= MOST_PARTED:
            widest = boost * max(style.width for style in by_style)
            marks.append(Shape(*broken(_inner(page[layer, :, :2])), Style(PAPER, widest + 3)))
        for style, members in by_style.items():
            marks.append(Shape(*broken(page[members, :, :2]), replace(style, width=boost * style.width), ghost=ghost))
    return marks


def _inner(page: Array) -> Array:
    """Return lines without their ends, where a gap would part them from their neighbours."""
    if page.shape[1] > 4:
        return page[:, 1:-1]
    return page[:, :1] + np.array([[0.15], [0.85]]) * (page[:, -1:] - page[:, :1])


def bodies(stage: Stage, points: Array, twists: Array, edge: str, fills: tuple[str, str]) -> list[Mark]:
    """Draw each member as a bar of rectangular section, whose sides are in the ratio that its Iz and Iy suggest.

    The `fills` are those of the faces that look along its y, and along its z.
    """
    rings = stage.seen(_rings(stage, points, twists))  # (member, point, corner, xyz)
    around = [rings[:, :-1, :-1], rings[:, :-1, 1:], rings[:, 1:, 1:], rings[:, 1:, :-1]]
    faces = np.stack([*around, around[0]], axis=3)[..., :2]  # (member, piece, side, corner, xy)
    facing = _faces_the_viewer(faces)
    caps = np.stack([rings[:, 0, ::-1], rings[:, -1]], axis=1)[..., :2]
    open_caps = _faces_the_viewer(caps)
    marks: list[Mark] = []
    for member in np.argsort(rings[..., 2].mean(axis=(1, 2)).round(9), kind="stable").tolist():
        for first, fill in zip((1, 0), fills, strict=True):
            shown = faces[member, :, first::2][facing[member, :, first::2]]
            if first == 0:
                shown = np.concatenate([shown, caps[member, open_caps[member]]])
            if len(shown):
                marks.append(Shape(*broken(shown), Style(edge, 0.9, fill=fill)))
    return marks


def _rings(stage: Stage, points: Array, twists: Array) -> Array:
    """Return the corners of the section at each point: square to the bent axis, and turned about it."""
    model = stage.model
    assert isinstance(model, SpaceFrame)
    members = model.problem.elements
    pieces = members.line.element.searchsorted(np.arange(stage.count))
    ratio = np.sqrt(members.beam_xy.EI / members.beam_xz.EI)[pieces, 0].clip(1 / FLATTEST, FLATTEST)
    half = stage.size * float(np.clip(0.04 * stage.size / stage.network.lengths.sum(), 0.011, 0.018))
    cos = np.cos(twists)[..., None]
    sin = np.sin(twists)[..., None]
    x = _unit(np.gradient(points, axis=1))
    z = _unit(np.cross(x, cos * stage.axes[:, None, 1] + sin * stage.axes[:, None, 2]))
    y = np.cross(z, x)
    stretch = np.sqrt(ratio)[:, None, None]
    return points[:, :, None] + half * CORNERS @ np.stack([y * stretch, z / stretch], axis=2)


def _unit(vectors: Array) -> Array:
    lengths = np.linalg.norm(vectors, axis=-1, keepdims=True)
    return vectors / np.where(lengths > 0, lengths, 1)


def _faces_the_viewer(faces: Array) -> Array:
    """Tell which four-sided faces run anticlockwise on the page."""
    one = faces[..., 2, :] - faces[..., 0, :]
    other = faces[..., 3, :] - faces[..., 1, :]
    return one[..., 0] * other[..., 1] > one[..., 1] * other[..., 0]
