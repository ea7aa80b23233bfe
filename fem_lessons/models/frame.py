"""The plane frame: members that stretch and bend."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np

from ..core import singular
from ..core.arrays import Array
from ..core.system import System
from ..elements.rotation import combined
from . import inputs
from .bending import Bending
from .hinges import Hinge, released_ends
from .inputs import Property
from .loading import Loading, Stretch
from .loads import Couple, Distributed, Force
from .skeleton import Skeleton, SkeletonResult


class FrameResult(SkeletonResult):
    """The solution of a `Frame`. Along a member, x runs from its first node, and y is x turned 90° anticlockwise."""

    def shear(self, x: Any, method: str = "recovered", side: str = "right", *, element: int) -> Any:
        """Return the shear force V = dM/dx at the distance x along an element."""
        return self.curve("V", method, element=element)(x, side)

    def moment(self, x: Any, method: str = "recovered", side: str = "right", *, element: int) -> Any:
        """Return the bending moment M at the distance x along an element: positive if it stretches the side y < 0."""
        return self.curve("M", method, element=element)(x, side)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Frame(Skeleton):
    """Members between `nodes` [x, y], joined rigidly except at `hinges`. Give `EA` and `EI`, or `E`, `A` and `I`.

    >>> from fem_lessons import Fixed
    >>> arm = Frame([[0, 0], [0, 5], [5, 5]], [[0, 1], [1, 2]], EA=2e6, EI=2e4, supports=[Fixed(0)], loads=[Force(fy=-10, at=2)])
    >>> arm.solve().reactions.mz[0].round(6)
    np.float64(50.0)
    """

    EI: Property | None = None
    I: Property | None = None
    hinges: Sequence[Hinge] = ()

    _directions = ("ux", "uy", "rz")
    _load_kinds = (Force, Couple, Distributed)

    def refined(self, parts: int) -> Self:
        """Return the same model with element e divided into the elements e·parts, e·parts + 1, …. Nodes keep their numbers."""
        parts, count = inputs.whole(parts, "The number of parts", 1), len(self.elements)
        inputs.within_limit(3 * parts * count)
        inner = self.nodes[self.elements[:, :1]] + self._chords[:, None] * (np.arange(1, parts) / parts)[:, None]
        chains = np.c_[
            self.elements[:, 0],
            len(self.nodes) + np.arange(count * (parts - 1)).reshape(count, -1),
            self.elements[:, 1],
        ]
        listed = [name for name in ("EA", "EI", "E", "A", "I", "rho", "rhoA") if inputs.is_list(getattr(self, name))]
        hinges = [
            h
            if h.element is None
            else h.replace(element=h.element * parts + (parts - 1) * (self.elements[h.element, 1] in self._find(h)))
            for h in self.hinges
        ]
        return self.replace(
            nodes=np.vstack([self.nodes, *inner]),
            elements=np.stack([chains[:, :-1], chains[:, 1:]], axis=-1).reshape(-1, 2),
            hinges=hinges,
            loads=[
                part
                for load in self.loads
                for part in (self._shared(load, parts) if isinstance(load, Distributed) else [load])
            ],
            **{name: np.repeat(getattr(self, name), parts) for name in listed},
        )

    def _shared(self, load: Any, parts: int) -> list[Distributed]:
        """Return a member's load as loads on its parts."""
        (start, end), h, shares = self._span(load), self._lengths[load.element] / parts, []
        for i in range(parts):
            a, b = max(start, i * h), min(end, (i + 1) * h)
            if b - a > 1e-7 * h:
                sizes = {name: q for name, q in load._given().items() if name in ("qx", "qy") and not np.isscalar(q)}
                for name, q in sizes.items():
                    sizes[name] = (
                        (lambda x, q=q, i=i: q(x + i * h))
                        if callable(q)
                        else Stretch.of(q, start, end, name)(np.array([a, b])).tolist()
                    )
                shares.append(
                    load.replace(
                        element=load.element * parts + i,
                        over=None if b - a > (1 - 1e-12) * h else (a - i * h, b - i * h),
                        **sizes,
                    )
                )
        return shares

    def _prepare(self) -> None:
        self._set("hinges", inputs.items(self.hinges, "hinges", (Hinge,)))
        super()._prepare()

    def _across(self, loading: Loading) -> Bending:
        return Bending(self._line, self._product("E", "I"), loading)

    @cached_property
    def _released(self) -> list[tuple[int, int]]:
        return released_ends(self)

    @property
    def _inner_dofs(self) -> list[str]:
        return ["rz"] * len(self._released)

    @cached_property
    def _dofs(self) -> Array:
        dofs = super()._dofs
        for number, (element, end) in enumerate(self._released):
            dofs[element, 3 * end + 2] = 3 * len(self.nodes) + number
        return dofs

    def _free_motions(self, system: System, most: int = 1) -> Array:
        # Bending is far softer than stretching and could pass for round-off, so bring the two to one size.
        along, across = self._member.along.matrices()[0], self._member.across.matrices()[0]
        even = system.stiffness([self._turned(combined(along / along[:, :1, :1], across / across[:, :1, :1]))])
        return singular.null_space(even, self._translations, system.constraints.basis, most)

    def _result(self, system: System, u: Array) -> FrameResult:
        return FrameResult(self, system, u)
