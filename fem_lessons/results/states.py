"""Turning one state of a longer analysis, such as a mode or a moment of a motion, into an ordinary result."""

from functools import cached_property
from typing import TYPE_CHECKING, Generic, cast

from ..analyses.solution import Solution
from ..core import Array
from .outcome import Kind, Outcome, Solvable

if TYPE_CHECKING:
    from ..models.structure import Structure


class States(Outcome, Generic[Kind]):
    """An analysis whose states are results of one Kind."""

    model: "Structure"

    def __init__(self, model: Solvable[Kind]) -> None:
        self.model = cast("Structure", model)

    @cached_property
    def _unloaded(self) -> Solvable[Kind]:
        model = self.model.replace(loads=()) if self.model.loads else self.model
        return cast(Solvable[Kind], model)

    def _snapshot(self, u: Array, reactions: Array | None = None, unbalanced: Array | None = None) -> Kind:
        """Return a u as a result whose forces are the elastic ones, k·d."""
        state = Solution(self._unloaded.problem, u, static=False, known_R=reactions, known_unbalanced=unbalanced)
        return self._unloaded.result_of(state)
