"""The named parts of a sketch, on which handles stand: "node 2", "support 0", "load 1 tail"."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np

from ...inputs.loads import Couple, Force, Load
from ...inputs.places import Spanning
from ...meshing.axis import Axis
from ...meshing.geometry import LineGeometry
from ...models.model import Model
from ..vocabulary.touch import Spot
from ..vocabulary.views import Mark, Shape

Finder = Callable[[int], Spot]
OnLine = Callable[[float], Spot]  # where a place on the line of all members is drawn


class Parts(Mapping[str, Spot]):
    """Spots by name. Each is found only when it is asked for, since a mesh has thousands.

    `course` gives the points along an element, or round it, as it is drawn. There elements count from 0.
    """

    def __init__(self, model: Model, course: Callable[[int], list[Spot]]) -> None:
        self.model = model
        self.course = course
        self.breadth = 22.0  # of a band along a line element that covers it, in pixels
        self._kinds: dict[str, tuple[Sequence[int], Finder]] = {}
        self._found: dict[str, Spot] = {}

    def add(self, pattern: str, numbers: Sequence[int], find: Finder) -> None:
        """Add the parts of one kind. In the `pattern` of their names, {} stands for the number."""
        self._kinds[pattern] = numbers, find

    def add_mesh(self, node: Finder, element: Finder) -> None:
        """Add the nodes and elements as the learner counts them. The finders count from 0."""
        geometry = self.model.problem.geometry
        first = geometry.first
        self.add("node {}", range(first, first + geometry.node_count), lambda n: node(n - first))
        self.add("element {}", range(first, first + geometry.element_count), lambda e: element(e - first))

    def add_listed(self, place: Callable[[object], Spot]) -> None:
        """Add the supports, hinges and masses, each numbered by its place in the model's list."""
        self.add_list("support {}", getattr(self.model, "supports", ()), place)
        self.add_list("hinge {}", getattr(self.model, "hinges", ()), place)
        self.add_list("mass {}", getattr(self.model, "masses", ()), place)

    def add_list(self, pattern: str, items: Sequence[object], place: Callable[..., Spot]) -> None:
        self.add(pattern, range(len(items)), lambda i: place(items[i]))

    def __getitem__(self, name: str) -> Spot:
        if name not in self._found:
            self._found[name] = self._find(name)
        return self._found[name]

    def _find(self, name: str) -> Spot:
        digits = re.search("[0-9]{1,9}", name)
        if digits is None:
            raise KeyError(name)
        numbers, find = self._kinds[name.replace(digits[0], "{}", 1)]
        if int(digits[0]) not in numbers:
            raise KeyError(name)
        return find(int(digits[0]))

    def __iter__(self) -> Iterator[str]:
        for pattern, (numbers, _) in self._kinds.items():
            for number in numbers:
                yield pattern.format(number)

    def __len__(self) -> int:
        return sum(len(numbers) for numbers, _ in self._kinds.values())


def along_members(model: Model, on_line: OnLine, tail: Callable[[Load, Spot], Spot] | None = None) -> Parts:
    """Return the parts of a model of line elements. `tail` finds the free end of a load's arrow from where it acts."""
    geometry = model.problem.geometry
    assert isinstance(geometry, LineGeometry)
    starts = geometry.starts
    loads = getattr(model, "loads", ())

    def node(number: int) -> Spot:
        elements, ends = np.nonzero(geometry.elements == number)
        if not len(elements):
            return Spot(*geometry.coordinates[number])
        return between(starts[elements[0]], starts[elements[0] + 1], ends[0])

    def between(start: float, end: float, share: float) -> Spot:
        inside = np.clip(share, 1e-9, 1 - 1e-9)  # at its very end, the next member of a frame begins
        return on_line(float(start + inside * (end - start)))

    def point(item: object) -> Spot:
        nodes = geometry.find(item)
        return node(nodes[0]) if len(nodes) else on_line(geometry.position(item))

    def on_stretch(load: Spanning, share: float) -> Spot:
        if load.element is None and not isinstance(geometry, Axis):  # all members are warmed
            return between(starts[0], starts[1], share)
        start, end, _ = geometry.span(load)
        return between(start, end, share)

    def acting(i: int) -> Spot:
        return point(loads[i]) if isinstance(loads[i], Force | Couple) else on_stretch(loads[i], 0.5)

    parts = Parts(model, lambda e: [between(starts[e], starts[e + 1], share) for share in np.linspace(0, 1, 9)])
    spread = [i for i, load in enumerate(loads) if not isinstance(load, Force | Couple)]
    parts.add("load {}", range(len(loads)), acting)
    if tail is not None:
        parts.add("load {} tail", range(len(loads)), lambda i: tail(loads[i], acting(i)))
    parts.add("load {} start", spread, lambda i: on_stretch(loads[i], 0))
    parts.add("load {} end", spread, lambda i: on_stretch(loads[i], 1))
    parts.add_listed(point)
    parts.add_mesh(node, lambda e: between(starts[e], starts[e + 1], 0.5))
    return parts


def free_end(spot: Spot, arrows: Sequence[Mark], reach: float) -> Spot:
    """Return the far end of the arrow that is drawn nearest to a spot, or the spot itself if none is within reach."""
    shapes = [mark for mark in arrows if isinstance(mark, Shape) and np.ndim(mark.x) == 0]
    distances = [np.hypot(np.subtract(shape.x, spot.x), np.subtract(shape.y, spot.y)) for shape in shapes]
    nearest = min(distances, default=np.inf)
    if nearest > reach:
        return spot
    points = np.vstack([shape.offset for shape, away in zip(shapes, distances, strict=True) if away == nearest])
    across, up = points[np.linalg.norm(points, axis=1).argmax()]
    return Spot(spot.x, spot.y, (float(across), float(up)))
