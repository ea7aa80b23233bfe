"""What tells the pin-ended bars and the semi-rigid joints of a frame from its beams and rigid joints."""

import numpy as np

from ...core import Array
from ...models.frame import Frame
from ..vocabulary.look import INK, OUTLINE, Style
from ..vocabulary.views import Dots, Label, Mark, Shape
from .frame_layout import Skeleton
from .scene import Scene

PIN = Style(INK, 1.4, fill=OUTLINE.fill)
MOST_WRITTEN = 6  # stiffnesses of joints that differ


def bar_ends(model: Frame, points: Array) -> list[Mark]:
    """Return a pin at each end of each bar: on the node if only bars meet there, and else beside it."""
    problem = model.problem
    bars = problem.elements.bars
    on_beams = problem.geometry.elements[~bars]
    marks: list[Mark] = []
    for element in np.flatnonzero(bars).tolist():
        for end, node in enumerate(problem.geometry.elements[element]):
            place, inward = end_of(points, element, end)
            aside = 9 * inward if node in on_beams else np.zeros(2)
            marks.append(Dots(place[0], place[1], PIN, 3.6, aside))
    return marks


def joint_springs(model: Frame, scene: Scene[Skeleton], points: Array) -> list[Mark]:
    """Return a spiral at each semi-rigid end, with its stiffness if the frame is at rest."""
    problem = model.problem
    joints = problem.elements.joints
    if joints is None:
        return []
    angle = np.linspace(0, 4.5 * np.pi, 44)
    spiral = (1 + 0.5 * angle)[:, None] * np.c_[np.cos(angle), np.sin(angle)]
    marks: list[Mark] = []
    is_alike = np.ptp(joints.k[:, 0, 0]) == 0
    for element, (_, own), k in zip(joints.elements, joints.dofs, joints.k[:, 0, 0], strict=True):
        end = int(problem.numbering.locations[element, 5] == own)
        (x, y), inward = end_of(points, element, end)
        marks.append(Dots(x, y, Style(OUTLINE.fill or INK, 1, fill=OUTLINE.fill), 7, 12 * inward))
        marks.append(Shape(x, y, Style(INK, 1.3), spiral + 12 * inward))
        is_written = own == joints.dofs[0, 1] if is_alike else len(joints.k) <= MOST_WRITTEN
        if scene.u is None and is_written:
            words = f"k = {scene.units.value(k, 'per angle')}"
            side = np.sign(model.nodes[:, 0].mean() - x) or 1
            is_upright = abs(inward[1]) > 0.8
            rise = 12 * inward[1] if is_upright else -22  # under a beam, whose loads stand above it
            marks.append(Label(x, y, words, INK, (side, 0), (12 * side, rise), 12))
    return marks


def end_of(points: Array, element: int, end: int) -> tuple[Array, Array]:
    """Return where an end of a member is drawn, and the direction from there into the member."""
    course = points[element, ::-1] if end else points[element]
    inward = course[1] - course[0]
    return course[0], inward / (np.linalg.norm(inward) or 1.0)
