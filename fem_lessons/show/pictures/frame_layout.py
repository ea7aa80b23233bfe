"""How much room a truss or a frame takes on the page."""

import numpy as np

from ...models.frame import Frame
from ...models.truss import Truss
from ..vocabulary.views import Span

Skeleton = Truss | Frame


def extent_of(model: Skeleton) -> tuple[Span, Span]:
    """Return bounds that hold still however the structure moves: the margin takes the rest of the movement."""
    low = model.nodes.min(axis=0) - 0.05 * size_of(model)
    high = model.nodes.max(axis=0) + 0.05 * size_of(model)
    return (low[0], high[0]), (low[1], high[1])


def size_of(model: Skeleton) -> float:
    return float(np.ptp(model.nodes, axis=0).max())


def height_of(model: Skeleton) -> float:
    width, height = np.ptp(model.nodes, axis=0)
    if height < 0.1 * width:
        return 190
    return 240 if height < 0.3 * width else 320
