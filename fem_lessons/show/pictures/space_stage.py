"""Where a truss or a frame in space lands on the page: which way is up, its floor, and the room that it takes."""

from dataclasses import replace

import numpy as np

from ...core import Array
from ...models.space_frame import SpaceFrame
from ...models.truss import Truss
from ..vocabulary.look import GREY, tint
from ..vocabulary.space import seen
from ..vocabulary.steady import USUAL_ANGLES, steady_span
from ..vocabulary.turning import triad, turnable
from ..vocabulary.views import Panel, Shape

InSpace = Truss | SpaceFrame

Z_UPRIGHT = np.array([[1.0, 0, 0], [0, 0, -1], [0, 1, 0]])  # where x, y and z point, if z is drawn upward
FLOOR = tint(GREY, 0.09)
FLOOR_RIM = 0.05  # of the structure's size


class Stage:
    """A structure as the viewer sees it. `axes` holds each member's own x, y and z, and `up` is drawn upward."""

    def __init__(self, model: InSpace) -> None:
        self.model = model
        self.network = model.problem.geometry
        self.nodes = self.network.nodes
        self.ends = self.nodes[self.network.elements]
        self.count = self.network.element_count
        self.size = float(np.ptp(self.nodes, axis=0).max())
        self.axes = model.problem.elements.T[:, :3, :3]
        self.held, self.springs = _supported(model)
        self.upright = Z_UPRIGHT if self._has_z_up() else np.eye(3)
        self.up = self.upright[:, 1]
        self._view = seen(self.upright)

    def seen(self, points: Array) -> Array:
        """Return points or directions as x and y on the page, and how near they are."""
        return points @ self._view

    def flat(self, points: Array) -> Array:
        """Return points or directions as x and y on the page."""
        return points @ self._view[:, :2]

    def heading(self, axis: int) -> str:
        """Return the way in which x, y or z points most nearly on the page."""
        across, up, _ = self._view[axis]
        if abs(across) > abs(up):
            return "right" if across > 0 else "left"
        return "up" if up > 0 else "down"

    def along(self, count: int) -> Array:
        """Return evenly spaced points of each member at rest, (member, point, xyz)."""
        shares = np.linspace(0, 1, count)[:, None]
        return self.ends[:, :1] + shares * self.network.chords[:, None]

    def member_at(self, x: Array | float) -> Array:
        """Return the members in which places on the line of all members lie."""
        return np.asarray(self.network.starts[1:-1].searchsorted(x, "right"))

    def on_line(self, points: Array, x: Array | float) -> Array:
        """Return where places on the line of all members are, if the members run through these `points`."""
        member = self.member_at(x)
        pieces = points.shape[1] - 1
        along = pieces * (x - self.network.starts[member]) / self.network.lengths[member]
        piece = np.clip(along, 0, pieces - 1).astype(int)
        start = points[member, piece]
        return start + (along - piece)[..., None] * (points[member, piece + 1] - start)

    def spokes(self, node: int) -> Array:
        """Return the direction in which each of a node's members leaves it."""
        members, ends = np.nonzero(self.network.elements == node)
        return self.network.directions[members] * (1 - 2 * ends[:, None])

    def is_run_through(self, node: int) -> bool:
        """Tell whether a node only divides a straight member."""
        spokes = self.spokes(node)
        return len(spokes) == 2 and bool(spokes[0] @ spokes[1] < -1 + 1e-6)

    def floor(self) -> Shape:
        """Return a level sheet through the lowest nodes, against which the eye judges depth."""
        x, y = self.flat(self._floor_corners(FLOOR_RIM)).T
        return Shape(x, y, FLOOR)

    def shadow(self, points: Array) -> Array:
        """Return points dropped onto the floor."""
        heights = points @ self.up - (self.nodes @ self.up).min()
        return points - heights[..., None] * self.up

    def height(self) -> float:
        """Return the height in pixels that suits a picture as wide as the page."""
        width, height, _ = np.ptp(seen(self.nodes @ self.upright, USUAL_ANGLES), axis=0)
        if height < 0.45 * width:
            return 320
        return 380 if height < 1.4 * width else 420

    def framed(self, panel: Panel, reach: Array | None = None) -> Panel:
        """Return a panel that can be turned, with room for the structure, its floor, and any points that it may `reach`."""
        points = np.vstack([self.nodes, self._floor_corners(0)])
        if reach is not None:
            points = np.vstack([points, reach.reshape(-1, 3)])
        x, y = self.flat(points).T
        panel = replace(panel, axes=False, equal=True, extent=((x.min(), x.max()), (y.min(), y.max())))
        # A panel's own limits would start afresh whenever the magnification in its heading changes.
        left_to_right = steady_span("stage x", x.min(), x.max())
        bottom_to_top = steady_span("stage y", y.min(), y.max())
        turning = turnable(replace(panel, xlim=left_to_right, ylim=bottom_to_top), points @ self.upright)
        return replace(turning, ylabel=panel.ylabel, corner=triad(self.upright))

    def _floor_corners(self, rim: float) -> Array:
        standing = self.nodes @ self.upright
        left, level, back = standing.min(axis=0)
        right, _, front = standing.max(axis=0)
        corners = np.array([(left, level, back), (right, level, back), (right, level, front), (left, level, front)])
        outward = np.array([(-1, 0, -1), (1, 0, -1), (1, 0, 1), (-1, 0, 1)])
        return (corners + rim * self.size * outward) @ self.upright.T

    def _has_z_up(self) -> bool:
        """Tell a structure that stands on the xy plane, or a grid that lies in it. Any other has y up."""
        near = 1e-6 * self.size
        heights = self.nodes[:, 2] - self.nodes[:, 2].min()
        loading = self.model.problem.loading
        forces = abs(self.model.problem.numbering.by_node(loading.nodal)[:, :3]).sum(axis=0)
        loaded: set[int | None] = set(np.flatnonzero(forces).tolist())
        loaded |= {load.dof.axis for load in loading.spread}
        loaded |= {dof.axis for load in loading.inner for dof in load.sizes if not dof.turns}
        if heights.max() <= near:
            return loaded == {2}
        is_foot = self.held[:, :3].any(axis=1)
        if is_foot.sum() < 3 or heights[is_foot].max() > near:
            return False
        hangs_on_a_wall = loaded == {1} and (loading.nodal <= 0).all()
        return bool(np.ptp(self.nodes[is_foot, :2], axis=0).min() > near) and not hangs_on_a_wall


def _supported(model: InSpace) -> tuple[Array, Array]:
    """Return what the supports hold, and their springs, by (node, direction)."""
    problem = model.problem
    held = problem.constraints.weight != 1
    if isinstance(model, SpaceFrame):
        held[model.problem.stilled] = False  # the solver's own holds, on joints that would spin
    return problem.numbering.by_node(held), problem.numbering.by_node(problem.constraints.springs)
