"""The form of one model's working: its symbols, labels and units, and the lines as they are added."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from ...analyses.conduction import ConductionProblem
from ...core import Array
from ...inputs.dofs import BUBBLE
from ...models.model import Model
from ...show.pictures.conduction_words import units_of
from ...show.steps.naming import dof_names, elements_in
from ...show.steps.wordings.general import wording
from ...show.vocabulary.flow_units import HeatUnits
from ...show.vocabulary.numbers import power
from ..carrying import Following
from .lines import Line


class Form:
    def __init__(self, model: Model, units: str) -> None:
        self.model = model
        self.problem = model.problem
        self.words = wording(model)
        self.symbols = self.words.symbols
        self.first = self.problem.geometry.first
        self.names = dof_names(model)
        self.elements = elements_in(self.problem.blocks)
        self.conducts = isinstance(self.problem, ConductionProblem)
        self.units = units_of(model, units)
        self.parts: dict[str, Following] = {}
        self.titles: dict[str, str] = {}
        self.steps: dict[str, str] = {}  # to which each line belongs
        self.aliases: dict[str, str] = {}

    def add(self, step: str, name: str, title: str, needs: Sequence[str], make: Callable[..., Line]) -> None:
        """Add a line that `make` computes from the values of the lines that it `needs`."""
        once = list(dict.fromkeys(self.aliases.get(needed, needed) for needed in needs))

        def made(*values: Array) -> Line:
            by_name = dict(zip(once, values, strict=True))
            return make(*(by_name[self.aliases.get(needed, needed)] for needed in needs))

        self.parts[name] = Following(once, made)
        self.titles[name] = title
        self.steps[name] = self.words.aliases.get(step, step)

    def has(self, name: str) -> bool:
        return name in self.parts or name in self.aliases

    def name(self, stem: str, element: int) -> str:
        """Return the name of an element's line, such as k0. Here elements count from 0."""
        return f"{stem}{element + self.first}"

    def marked(self, symbol: str, element: int) -> str:
        return f"{symbol}⁽{power(element + self.first)}⁾"

    def labels(self, dofs: Iterable[int]) -> list[str]:
        return [self.names[dof] for dof in dofs]

    def load_units(self, dofs: Array) -> str | list[str]:
        if self.conducts:
            return self._by_dof(dofs, self.units.unit("flow")[1], "")
        return self._by_dof(dofs, self.units.force, self.units.unit("moment")[1])

    def value_units(self, dofs: Array) -> str | list[str]:
        if self.conducts:
            return self._by_dof(dofs, self.units.unit("level")[1], "")
        return self._by_dof(dofs, self.units.length, self.units.unit("angle")[1])

    @property
    def matrix_unit(self) -> str:
        """The unit of a matrix, if all its entries have the same."""
        if not self.problem.numbering.translations.all():
            return ""
        if isinstance(self.units, HeatUnits) and self.units.power:
            return f"{self.units.power}/K"
        return self.units.unit("per length")[1]

    def _by_dof(self, dofs: Array, straight: str, turning: str) -> str | list[str]:
        numbering = self.problem.numbering
        turns = numbering.marks(*(dof for dof in numbering.dofs if dof.turns))
        units = np.where(numbering.marks(BUBBLE), "", np.where(turns, turning, straight))[dofs].tolist()
        return units[0] if len(set(units)) == 1 else units
