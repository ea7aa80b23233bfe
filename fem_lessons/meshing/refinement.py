"""The same model on smaller elements, with its supports, hinges and loads where they were."""

from typing import Any

import numpy as np

from ..common import inputs
from ..core import ModelError
from ..models.continuum import Continuum
from ..models.frame import Frame
from ..models.hinges import Hinge
from ..models.loading import Stretch
from ..models.loads import INTENSITY, Distributed, Force
from ..models.straight import Straight
from ..models.supports import SPRING, Support
from .subdivision import divided_mesh


def refined_line(model: Straight, parts: int) -> Straight:
    if model._symbolic:
        raise ModelError("A model that holds symbols cannot be refined. List more nodes, or give numbers.")
    parts, nodes = inputs.whole(parts, "The number of parts", 1), model.nodes
    inputs.within_limit(parts * (len(nodes) - 1))
    inside = nodes[:-1, None] + np.diff(nodes)[:, None] * np.arange(parts) / parts
    return model if parts == 1 else model.replace(**model._moved_to(np.append(inside, nodes[-1])))


def refined_body(body: Continuum, parts: int) -> Continuum:
    inputs.need_numbers(body, "refined()")
    mesh, parent = divided_mesh(body.mesh, parts)
    placed = {
        name: [kept for item in items for kept in _on_old_nodes(body, item)] for name, items in body._placed.items()
    }
    return body.replace(mesh=mesh, **placed, **body._inherited(parent))


def _on_old_nodes(body: Continuum, item: Any) -> list[Any]:
    """Keep forces and springs on the nodes that had them. On every node of a finer edge they would add up to more."""
    each = isinstance(item, Force) or (isinstance(item, Support) and item._springs())
    if not each or item.on is None:
        return [item]
    nodes = body._find(item).tolist()
    if isinstance(item, Force):
        return [item.replace(on=None, node=node) for node in nodes]
    held, springs = item._held(body._directions), {SPRING[name]: k for name, k in item._springs().items()}
    rigid = [Support(on=item.on, angle=item.angle, **held)] if held or item.angle is not None else []
    return rigid + [Support(node=node, **springs) for node in nodes]


def refined_frame(frame: Frame, parts: int) -> Frame:
    inputs.need_numbers(frame, "refined()")
    parts, count = inputs.whole(parts, "The number of parts", 1), len(frame.elements)
    inputs.within_limit(3 * parts * count)
    inner = frame.nodes[frame.elements[:, :1]] + frame._chords[:, None] * (np.arange(1, parts) / parts)[:, None]
    new = len(frame.nodes) + np.arange(count * (parts - 1)).reshape(count, -1)
    chains = np.c_[frame.elements[:, 0], new, frame.elements[:, 1]]
    return frame.replace(
        nodes=np.vstack([frame.nodes, *inner]),
        elements=np.stack([chains[:, :-1], chains[:, 1:]], axis=-1).reshape(-1, 2),
        hinges=[_renumbered(frame, hinge, parts) for hinge in frame.hinges],
        loads=[share for load in frame.loads for share in _shares(frame, load, parts)],
        **frame._inherited(np.repeat(np.arange(count), parts)),
    )


def _renumbered(frame: Frame, hinge: Hinge, parts: int) -> Hinge:
    if hinge.element is None:
        return hinge
    at_the_end = frame.elements[int(hinge.element), 1] in frame._find(hinge)
    return hinge.replace(element=hinge.element * parts + (parts - 1) * at_the_end)


def _shares(frame: Frame, load: Any, parts: int) -> list[Any]:
    """Return a member's load as loads on its parts."""
    if not isinstance(load, Distributed):
        return [load]
    element, (*span, origin) = int(load.element or 0), frame._span(load)
    start, end, h, shares = span[0] - origin, span[1] - origin, frame._lengths[element] / parts, []
    for i in range(parts):
        a, b = max(start, i * h), min(end, (i + 1) * h)
        if b - a > 1e-7 * h:
            sizes: dict[str, Any] = {}
            for direction, q in frame._acting(load, INTENSITY).items():
                if callable(q):
                    sizes[INTENSITY[direction]] = lambda x, q=q, i=i: q(x + i * h)
                elif inputs.is_list(q):
                    sizes[INTENSITY[direction]] = Stretch(load, direction, start, end, 0)(np.array([a, b])).tolist()
            over = None if b - a > (1 - 1e-9) * h else (a - i * h, b - i * h)
            shares.append(load.replace(element=element * parts + i, over=over, **sizes))
    return shares
