"""The words for any model, and how a kind of model gets its own: `@wording.register(Kind)` on a `Wording`."""

from collections.abc import Callable, Iterator, Mapping
from functools import singledispatch

from ....analyses.problem import AnyProblem
from ....core import Array
from ....inputs.dofs import Dof
from ....models.model import Model
from ....results.result import Result
from ...vocabulary.views import Note, View
from ..motions import AXES, rigid_motions
from ..sentences import GENERAL_TITLES, STRUCTURAL, STRUCTURAL_TITLES, Sentences, Symbols

Writer = Callable[[Result], Iterator[View]]


class Wording:
    """What the worked steps say beside the numbers. A kind of model changes what differs."""

    titles: Mapping[str, str] = GENERAL_TITLES  # of the parts, in order; a part without a title is left out
    symbols = Symbols()
    sentences = Sentences()
    rule = ""  # how the table of element forces follows from k·d − f
    most_elements = 8  # whose matrices are all written out

    def __init__(self, model: Model) -> None:
        self.model = model
        self.problem: AnyProblem = model.problem

    def note(self, sentence: str, **values: object) -> Note:
        return Note(self.symbols.fill(sentence, **values))

    def own_parts(self) -> dict[str, Writer]:
        """Return what writes the parts that are new, or that replace the shared ones, by their names in `titles`."""
        return {}

    def formulas(self) -> Iterator[View]:
        """Yield how the matrix of an element is found."""
        yield from ()

    def data(self, element: int) -> str:
        """Return what sets an element apart, such as its length. Here elements count from 0."""
        geometry = self.problem.geometry
        return f"nodes {geometry.listed(geometry.nodes_of(element))}"

    def derivation(self, element: int) -> Iterator[View]:
        """Yield what leads up to an element's matrix, where that takes more than one formula."""
        yield from ()

    def after_loads(self) -> Iterator[View]:
        """Yield remarks on the assembled load vector."""
        yield from ()

    def reaction_symbol(self, dof: Dof) -> str:
        """Return R, or M for a rotation, with the axis if a node has several of that sort."""
        letter = "M" if dof.turns else self.symbols.R
        alike = [other for other in self.problem.numbering.dofs if other.turns == dof.turns]
        if len(alike) == 1:
            return letter
        return letter + (dof.symbol if dof.axis is None else AXES[dof.axis])

    def rigid_motions(self) -> dict[str, Array]:
        """Return the movements of the whole model. Each gives one row of the balance."""
        return rigid_motions(self.problem.numbering)

    def is_grounded(self) -> bool:
        """Tell whether elements resist a rigid motion, as on a foundation. Then their k·d do not cancel."""
        for motion in self.rigid_motions().values():
            for block in self.problem.blocks:
                terms = block.k * motion[block.dofs][:, None, :]
                if (abs(terms.sum(axis=2)) > 1e-9 * abs(terms).sum(axis=2)).any():
                    return True
        return False

    @property
    def loaded(self) -> bool:
        """Whether there are loads inside the elements."""
        return any(block.f.any() for block in self.problem.blocks)


class StructuralWording(Wording):
    """Speaks of supports, displacements and forces."""

    titles: Mapping[str, str] = STRUCTURAL_TITLES
    sentences = STRUCTURAL

    def is_grounded(self) -> bool:
        return False


@singledispatch
def wording(model: Model) -> Wording:
    """Return the words for a model: those registered for its kind, or else general ones."""
    return Wording(model)
