"""The words for any model, and how a kind of model gets its own: `@wording.register(Kind)` on a `Wording`."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import singledispatch

import numpy as np

from ....analyses.problem import AnyProblem
from ....core import Array, Block
from ....inputs.dofs import Dof
from ....models.model import Model
from ....results.result import Result
from ...round_off import RoundOff
from ...vocabulary.numbers import decimal
from ...vocabulary.views import Note, View
from ..motions import AXES, rigid_motions
from ..naming import MOST_WRITTEN
from ..sentences import GENERAL_TITLES, STRUCTURAL, STRUCTURAL_TITLES, Sentences, Symbols

Writer = Callable[[Result], Iterator[View]]


class Wording:
    """What the worked steps say beside the numbers. A kind of model changes what differs."""

    titles: Mapping[str, str] = GENERAL_TITLES  # of the parts, in order; a part without a title is left out
    aliases: Mapping[str, str] = {}  # the parts that have other names here than in a structure
    symbols = Symbols()
    sentences = Sentences()
    rule = ""  # how the table of element forces follows from k·d − f
    most_elements = 8  # whose matrices are all written out
    most_written = MOST_WRITTEN  # degrees of freedom, up to which K is written out

    def __init__(self, model: Model) -> None:
        self.model = model
        self.problem: AnyProblem = model.problem

    def note(self, sentence: str, **values: object) -> Note:
        return Note(self.symbols.fill(sentence, **values))

    def own_parts(self) -> dict[str, Writer]:
        """Return what writes the parts that are new, or that replace the shared ones, by their names in `titles`."""
        return {}

    def own_blocks(self) -> Sequence[Block]:
        """Return the matrices and vectors of the elements, without what is shown apart."""
        return self.problem.blocks

    def added_blocks(self) -> Sequence[Block]:
        """Return what is added to some elements and shown apart from them, such as convection on an edge."""
        return ()

    @property
    def written_count(self) -> int:
        """How many elements are written out: all, or the first two of many."""
        count = self.problem.geometry.element_count
        return count if count <= self.most_elements else 2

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

    def remark_on_assembly(self) -> str:
        """Return a sentence on what else is added to K, after a space."""
        return ""

    def after_loads(self) -> Iterator[View]:
        """Yield remarks on the assembled load vector."""
        yield from ()

    def after_forces(self, result: Result) -> Iterator[View]:
        """Yield remarks on the forces in the elements, before their table."""
        yield from ()

    def ties(self, names: Sequence[str]) -> Iterator[View]:
        """Yield remarks on the degrees of freedom that share one unknown."""
        constraints = self.problem.constraints
        shares_with_next = (np.diff(constraints.unknown) == 0) & (constraints.unknown[1:] >= 0)
        for dof in np.flatnonzero(shares_with_next).tolist():
            c = decimal(constraints.weight[dof])
            s = decimal(constraints.weight[dof + 1])
            yield self.note(self.sentences.inclined, along_x=names[dof], along_y=names[dof + 1], c=c, s=s)

    def reactions(self, result: Result) -> Array:
        """Return the R of K·u = F + R."""
        return RoundOff(result).R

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
