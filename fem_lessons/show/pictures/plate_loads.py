"""The loads on a plate, seen from above. A cross is the tail of an arrow that points down, and a dot the tip of one."""

import numpy as np

from ...core import Array
from ...inputs.loads import Couple, Force, Pressure
from ...meshing.region import Region
from ...models.plate import Plate
from ...physics.plate_loading import LineLoad
from ..vocabulary import skin, symbols
from ..vocabulary.look import PAPER, RED, Style, solid, tint
from ..vocabulary.numbers import decimal
from ..vocabulary.units import Units
from ..vocabulary.views import Dots, Label, Mark, Shape

MOST_LABELLED = 8  # loads at points
SHADES = ("#fdf6f0", "#fcefe3", "#fbe7d6", "#fadfc8")  # from a light load per area to the heaviest
CROSS = np.array([(-1, -1), (1, 1), symbols.GAP, (-1, 1), (1, -1), symbols.GAP])


def points_of(region: Region, item: object) -> Array:
    """Return where a support or a load acts. A force may stand between nodes."""
    at = getattr(item, "at", None)
    if at is not None:
        return np.array([at], dtype=float)
    return region.nodes[region.find(item)]


def shading(model: Plate) -> list[Mark]:
    """Tint the elements that carry a load per area, the more the heavier it is."""
    problem = model.problem
    if not problem.elements.loading.on_areas:
        return []
    [batch] = problem.geometry.batches
    areas = problem.elements.area.dV(batch, *batch.cell.rule(-1))[:, 0]
    q = abs(problem.elements.loading.load_vectors(batch).sum(axis=1)) / areas
    if not q.any():
        return []
    shades = np.round(len(SHADES) * q / q.max()).astype(int)
    marks: list[Mark] = []
    for shade in np.unique(shades[shades > 0]):
        marks.append(Shape(*skin.outlines(batch.only(shades == shade), model.nodes), tint(SHADES[shade - 1], 1)))
    return marks


def area_words(model: Plate, units: Units) -> str:
    """Return the loads per area, as a caption."""
    words = []
    for load, [size, *_], _ in model.problem.elements.loading.on_areas[:3]:
        name = "p" if isinstance(load, Pressure) else "bz"
        if size.is_function:
            words.append(f"{name}(x, y)")
        elif isinstance(load, Pressure):
            where = "" if load.on is None else f" on {str(load.on)[:16]}"
            words.append(f"p = {units.value(float(str(size.value)), 'per area')}{where}")
        else:
            words.append(f"bz = {decimal(float(str(size.value)), 4)}")
    if len(model.problem.elements.loading.on_areas) > 3:
        words.append("…")
    return ", ".join(words)


def loads_in_plan(model: Plate, units: Units) -> list[Mark]:
    region = model.problem.geometry
    size = np.ptp(model.nodes[region.used], axis=0).max()
    marks: list[Mark] = []
    for line in model.problem.elements.loading.on_lines:
        marks += _line(line, units)
    at_points = [load for load in model.loads if isinstance(load, Force | Couple)]
    labelled = len(at_points) <= MOST_LABELLED
    for load in at_points:
        points = points_of(region, load)
        points = points[skin.spread(np.arange(len(points)), points, size / 14)]
        if isinstance(load, Couple):
            marks += _couple(points[0], load, units, labelled)
        elif load.fz:
            marks += _end_on(points, float(load.fz), 7)
            words = units.value(abs(float(load.fz)), "force") + (" on each node" if load.on is not None else "")
            if labelled:
                marks.append(_label(points[len(points) // 2], words))
    return marks


def line_words(line: LineLoad, units: Units) -> str:
    if callable(line.load.qz):
        return "q(x, y)"
    sizes = np.atleast_1d(np.array(line.load.qz, dtype=float))
    if len(sizes) == 2:
        return f"qz = {decimal(sizes[0], 4)} to {units.value(sizes[1], 'per length')}"
    return units.value(abs(sizes[0]), "per length")


def middle_of(line: LineLoad) -> Array:
    """Return the point of a line load that is nearest to its middle."""
    points = np.vstack([line.pieces.reshape(-1, 2), line.pieces.mean(axis=1)])
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    if line.load.over is not None:
        return middle
    return points[np.linalg.norm(points - middle, axis=1).argmin()]


def _line(line: LineLoad, units: Units) -> list[Mark]:
    if not line.q.any():
        return []
    middle = middle_of(line)
    # Labels keep off the box round a load, so each piece is drawn by itself.
    strokes = [Shape(piece[:, 0], piece[:, 1], Style(RED, 4)) for piece in line.pieces]
    return [*strokes, *_end_on(middle[None], line.q.sum(), 6), _label(middle, line_words(line, units))]


def _end_on(points: Array, size: float, radius: float) -> list[Mark]:
    """Return arrows along z, as they look from above."""
    x, y = points.T
    ring = Dots(x, y, Style(RED, 1.8, fill=PAPER), radius)
    if size > 0:
        return [ring, Dots(x, y, solid(RED), 2)]
    offsets = np.tile(0.7 * radius * CROSS, (len(points), 1))
    return [ring, Shape(np.repeat(x, len(CROSS)), np.repeat(y, len(CROSS)), Style(RED, 1.6), offsets)]


def _couple(point: Array, load: Couple, units: Units, labelled: bool) -> list[Mark]:
    """Return a couple as its vector, with two heads."""
    direction = float(load.mx), float(load.my)
    size = float(np.hypot(*direction))
    if not size:
        return []
    words = units.value(size, "moment") if labelled else ""
    return [*symbols.arrow(point[0], point[1], direction, 40, words), *symbols.arrow(point[0], point[1], direction, 32)]


def _label(point: Array, words: str) -> Label:
    return Label(point[0], point[1], words, RED, (1, 1), (4, 4), 12, backed=True)
