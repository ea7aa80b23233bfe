"""The Timoshenko beam, whose sections may shear: v′ = θ + γ."""

from typing import ClassVar

from ..common import checks
from ..common.checks import Check
from ..inputs.kinds import Varying
from ..physics.loading import MemberLoads
from ..physics.section import Section
from ..physics.shearing import Shearing
from .beam import Beam


class TimoshenkoBeam(Beam, kw_only=True):
    """A `Beam` with the shear rigidity `kGA`, of linear elements. With "full" `integration` they lock; "reduced" cures it.

    >>> from fem_lessons import Fixed, Force
    >>> stub = TimoshenkoBeam([0, 3], EI=9, kGA=6, supports=[Fixed(0)], loads=[Force(fy=1, at=3)])
    >>> round(stub.solve().displacement(3, "exact"), 6)
    1.5
    """

    kGA: Varying
    integration: str = "reduced"

    by_element: ClassVar[dict[str, Check]] = Beam.by_element | {"kGA": checks.positive}

    def _elements(self, section: Section, loads: MemberLoads) -> Shearing:
        reduced = checks.option(self.integration, "integration", ["reduced", "full"]) == "reduced"
        return Shearing(section, loads, section.product("E", "I"), section.values("kGA"), reduced)
