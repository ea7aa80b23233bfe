"""The plane frame: members that stretch and bend."""

from typing import Self

from ..common import hooks
from ..core import Array, System, singular
from ..elements.rotation import combined
from .hinges import Hinged
from .loading import Loading
from .member_result import Bent
from .members import Bending
from .skeleton import Skeleton, SkeletonResult


class FrameResult(Bent, SkeletonResult):  # type: ignore[misc]  # its stress also takes y
    """The solution of a `Frame`. Along an `element`, x runs from its first node, and y is x turned 90° anticlockwise.

    Its curves are those of a truss, with "V", "M" and "theta".
    """


class Frame(Hinged, Skeleton):
    """Members between `nodes` [x, y], joined rigidly except at `hinges`. Give `EA` and `EI`, or `E`, `A` and `I`.

    >>> from fem_lessons import Fixed, Force
    >>> arm = Frame([[0, 0], [0, 5], [5, 5]], [[0, 1], [1, 2]], EA=2e6, EI=2e4, supports=[Fixed(0)], loads=[Force(fy=-10, at=2)])
    >>> arm.solve().reactions.mz[0].round(6)
    np.float64(50.0)
    """

    _directions = ("ux", "uy", "rz")
    _properties = ("EA", "EI", "E", "A", "I", "rho", "rhoA")
    _Result = FrameResult

    def refined(self, parts: int) -> Self:
        """Return the same model with element e divided into the elements e·parts, e·parts + 1, …. Nodes keep their numbers."""
        return hooks.call("refined_frame", self, parts)

    def _across(self, loading: Loading) -> Bending:
        return Bending(self._line, loading, self._product("E", "I"))

    def _free_motions(self, system: System, most: int = 1) -> Array:
        # Bending is far softer than stretching and could pass for round-off, so bring the two to one size.
        along, across = self._member.along.matrices()[0], self._member.across.matrices()[0]
        even = system.stiffness([self._turned(combined(along / along[:, :1, :1], across / across[:, :1, :1]))])
        return singular.null_space(even, self._translations, system.constraints.basis, most)
