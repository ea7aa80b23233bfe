"""The supports of a truss or a frame, each on the side where the ground would be."""

import numpy as np

from ...core import Array
from ..vocabulary import symbols
from ..vocabulary.look import INK, solid
from ..vocabulary.views import Label, Mark, Span
from .frame_layout import Skeleton
from .scene import Scene


def support_weights(model: Skeleton) -> Array:
    """Return 1 for each direction of each node in which no support holds it."""
    weight = model.problem.constraints.weight.copy()
    weight[model.problem.numbering.idle] = 1
    return model.problem.numbering.by_node(weight)


def supports(model: Skeleton, nodes: Array) -> list[Mark]:
    constraints = model.problem.constraints
    weight, springs = (
        support_weights(model),
        model.problem.numbering.by_node(constraints.springs),
    )
    marks: list[Mark] = []
    for node in np.flatnonzero(((weight != 1) | (springs > 0)).any(axis=1)).tolist():
        x, y = nodes[node]
        slide = weight[node, :2]
        ground = ground_of(model, node)
        clamped = weight.shape[1] == 3 and weight[node, 2] == 0
        if not slide.any():
            marks += symbols.wall(x, y, ground, 16) if clamped else symbols.pin(x, y, ground, 2)
        elif any(ground):
            marks += symbols.roller(x, y, ground, 2)
        if clamped and slide.any():
            marks.append(symbols.box(x, y, -6, -6, 6, 6, solid(INK)))
        for axis, direction in enumerate([(np.sign(x - nodes[:, 0].mean()) or -1, 0), (0, -1)]):
            if springs[node, axis]:
                marks += symbols.ground_spring(x, y, direction)
        if springs[node, 2:].any():
            marks += symbols.coil(x, y)
    return marks


def support_notes(scene: Scene[Skeleton]) -> list[Mark]:
    """Write what a support's symbol cannot show: a settlement, or a spring's stiffness."""
    model = scene.model
    constraints = scene.model.problem.constraints
    known, springs = (
        model.problem.numbering.by_node(constraints.known),
        model.problem.numbering.by_node(constraints.springs),
    )
    marks: list[Mark] = []
    for node in np.flatnonzero(known.any(axis=1) | springs.any(axis=1)):
        notes = [
            *zip(["u", "v", "θ"], known[node], ["displacement", "displacement", "angle"], strict=False),
            *zip(["kx", "ky", "kθ"], springs[node], ["per length", "per length", "per angle"], strict=False),
        ]
        words = ", ".join(f"{name} = {scene.units.value(value, kind)}" for name, value, kind in notes if value)
        x, y = model.nodes[node]
        inward = np.sign(model.nodes[:, 0].mean() - model.nodes[node, 0]) or 1
        marks.append(Label(x, y, words, INK, (inward, 0), (16 * inward, -20), 12, optional=len(marks) > 3))
    return marks


def spokes_of(model: Skeleton, node: int) -> Array:
    """Return the vector from a node to the far end of each of its members."""
    members = model.problem.geometry.elements[(model.problem.geometry.elements == node).any(axis=1)]
    return (model.nodes[members] - model.nodes[node]).sum(axis=1)


def ground_of(model: Skeleton, node: int) -> Span:
    """Return the direction from a node to the ground that it stands on, or (0, 0) if it is free to move."""
    weight = support_weights(model)[node]
    if (weight[:2] == 1).all():
        return 0, 0
    x, y = -spokes_of(model, node).sum(axis=0)
    if not weight[:2].any():
        if abs(y) >= 0.5 * abs(x):
            return 0, np.sign(y) or -1
        return (np.sign(x), 0) if len(weight) == 3 and weight[2] == 0 else (0, -1)
    across, up = weight[1], -weight[0]  # at right angles to the slide
    outward = x or model.nodes[node, 0] - model.nodes[:, 0].mean() or -1
    backwards = up > 0 if up else across * outward < 0
    return (-across, -up) if backwards else (across, up)
