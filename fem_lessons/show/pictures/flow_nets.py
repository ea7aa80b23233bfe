"""A flow net: lines of equal head or temperature, and the flow lines that cross them."""

import numpy as np

from ...common import checks
from ...core import Array, ModelError
from ...models.heat import Heat
from ...models.seepage import Seepage
from ...results.conduction import MeshConductionResult
from ...results.result import Result
from ...studies.stream_function import Stream, stream_function
from ..vocabulary import skin
from ..vocabulary.colouring import painted, shades
from ..vocabulary.contours import Contours, contours, level_labels
from ..vocabulary.look import BLUE, GREY, INK, Style, tint
from ..vocabulary.views import Mark, Panel, Shape
from .conduction_fields import Canvas
from .conduction_mesh import condition_marks, margin_for
from .conduction_words import units_of
from .mesh import natural_height

MOST_DROPS = 60
FEWEST_CHANNELS, MOST_CHANNELS = 2, 40


def flow_net(
    result: Result, drops: int = 10, *, units: str = "", title: str | None = None, height: float | None = None
) -> Panel:
    """Return the flow net of a `Seepage` or `Heat` result on a plane mesh.

    The equipotentials divide the fall of the head or the temperature into equal `drops`. The flow lines divide the
    flow into equal channels: the whole number of them that makes the net most nearly square where k is one number.

    >>> from fem_lessons import Head, Seepage, rectangle_mesh
    >>> layer = Seepage(rectangle_mesh(10, 4, 5, 2), k=3, conditions=[Head(5, on="left"), Head(0, on="right")])
    >>> flow_net(layer.solve(), units="m day")
    Picture: flow net
    """
    is_plane = isinstance(result, MeshConductionResult) and result.problem.geometry.dimension == 2
    if not (is_plane and isinstance(result, MeshConductionResult) and isinstance(result.model, Heat | Seepage)):
        raise ModelError("flow_net() takes the result of Seepage or Heat on a plane mesh, as in flow_net(dam.solve()).")
    drops = checks.whole(drops, "drops", 1, MOST_DROPS)
    canvas = Canvas(result)
    is_heat = isinstance(result.model, Heat)
    named = units_of(result.model, units)
    conditions = condition_marks(result.model, named, brief=True)
    margin = margin_for(conditions, least=(24, 24))
    height = height or natural_height(canvas.region.nodes[canvas.region.used]) + 50
    scale = canvas.scale(height - 19, margin)
    unknown = canvas.unknown()
    low, high = unknown.min(), unknown.max()
    palette = shades("pale temperature" if is_heat else "pale water", drops)
    marks: list[Mark] = [
        painted(canvas.triangles, unknown, (low, high if high > low else low + 1), height - 60, palette)
    ]
    labels: list[Mark] = []
    words = "nothing flows"
    if high > low:
        drop = (high - low) / drops
        level_lines = contours(canvas.triangles, unknown, low + drop * np.arange(1, drops))
        flow_lines, channels, each = lines_of_flow(canvas, stream_function(result), high - low, drops)
        colour = INK if is_heat else BLUE
        marks.append(
            Shape(
                *skin.broken(level_lines.pieces), Style(GREY, 0.9), label="isotherms" if is_heat else "equipotentials"
            )
        )
        marks.append(Shape(*skin.broken(flow_lines.pieces), Style(colour, 1.7), label="flow lines"))
        places, heads = _arrowheads(canvas, flow_lines, low + drop * (drops // 2 + 0.5))
        marks.append(Shape(*np.repeat(places, 4, axis=0).T, tint(colour, 1), heads.reshape(-1, 2)))
        labels = level_labels(level_lines, np.vstack([canvas.rim_points(), places, flow_lines.pieces[:, 0]]), scale)
        words = f"{drops} × {named.value(drop, 'drop', 3)} of fall, {channels} × {named.value(each, 'flow', 3)} of flow"
    marks += canvas.outline() + conditions + labels
    x, y = canvas.page[canvas.region.used].T
    extent = (x.min(), x.max()), (y.min(), y.max())
    heading = "flow net" if title is None else str(title)
    return Panel(marks, "", words, heading, extent=extent, axes=False, equal=True, margin=margin, height=height)


def lines_of_flow(canvas: Canvas, stream: Stream, fall: float, drops: int) -> tuple[Contours, int, float]:
    """Return the flow lines, the number of channels between them, and the flow in each."""
    psi = canvas.from_elements([values[..., None] for values in stream.values])[..., 0]
    lowest = min(values.min() for values in stream.values)
    highest = max(values.max() for values in stream.values)
    total = max(abs(jump) for jump in stream.jumps) if stream.jumps else highest - lowest
    squares = drops * total / (_usual_conductance(canvas.result) * fall)
    channels = int(np.clip(np.rint(squares), FEWEST_CHANNELS, MOST_CHANNELS))
    each = total / channels
    count = min(int(np.ceil((highest - lowest) / each - 1e-6)), 4 * MOST_CHANNELS)
    return contours(canvas.triangles, psi, lowest + each * np.arange(1, count)), channels, each


def _usual_conductance(result: MeshConductionResult) -> float:
    """Return √(kx·ky) times the thickness, as a mean in which each element counts by the fall that it takes."""
    elements = result.problem.elements
    weighted = 0.0
    weights = 0.0
    for batch in result.problem.geometry.batches:
        centre = batch.cell.centre
        k = np.sqrt(np.linalg.det(elements.D(batch, centre))) * elements.volume.values(
            elements.volume.thickness, batch, centre
        )
        fall = np.ptp(result.u[batch.nodes], axis=1) ** 2
        weighted += float((k[:, 0] * fall).sum())
        weights += float(fall.sum())
    return weighted / weights


def _arrowheads(canvas: Canvas, lines: Contours, level: float) -> tuple[Array, Array]:
    """Return a place on each flow line, where the unknown is nearest to a level, and an arrowhead there in pixels."""
    along = lines.pieces[:, 1] - lines.pieces[:, 0]
    lengths = np.hypot(*along.T)
    values = canvas.unknown()[lines.triangles].mean(axis=1)
    miss = np.where(lengths > 1e-3 * lengths.max(initial=0), abs(values - level), np.inf)
    order = np.lexsort((miss, lines.of))
    chosen = order[np.unique(lines.of[order], return_index=True)[1]]
    chosen = chosen[np.isfinite(miss[chosen])]
    forward = along[chosen] / lengths[chosen, None]
    across = forward[:, ::-1] * (-1, 1)
    heads = np.stack([5 * forward, 3.8 * across - 4 * forward, -3.8 * across - 4 * forward, np.nan * forward], axis=1)
    return lines.pieces[chosen].mean(axis=1), heads
