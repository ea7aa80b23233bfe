"""What everything that an analysis returns has in common."""

from typing import TYPE_CHECKING, Protocol, TypeVar

from ..analyses.problem import AnyProblem
from ..analyses.solution import AnySolution
from ..common.display import Shown
from ..common.features import refuse_missing
from ..core import Array

if TYPE_CHECKING:
    from ..models.model import Model
    from .result import Result

Kind = TypeVar("Kind", bound="Result", covariant=True)


class Solvable(Protocol[Kind]):
    """A model whose results are of one Kind. This is how an editor knows that a beam gives a beam's result."""

    @property
    def problem(self) -> AnyProblem: ...

    def result_of(self, solution: AnySolution) -> Kind: ...


class Outcome(Shown):
    """What any analysis of a `model` returns."""

    model: "Model"

    @property
    def K(self) -> Array:
        """The assembled stiffness matrix."""
        return self.model.K

    if not TYPE_CHECKING:  # or a type checker would accept any name
        __getattr__ = refuse_missing
