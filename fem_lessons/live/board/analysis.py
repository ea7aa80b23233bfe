"""Solving a plan, as far as it can be solved."""

from typing import NamedTuple

from ...common.listening import listening
from ...core import Array, MechanismError, ModelError, RoundOffWarning
from ...results.members import MemberResult
from .building import model_of
from .plan import Drawable, Plan


class Analysis(NamedTuple):
    """A `result`, or else the `motion` of a mechanism, or neither. The `words` say what is wrong."""

    model: Drawable | None = None
    result: MemberResult | None = None
    motion: Array | None = None
    words: str = ""


def analysed(plan: Plan) -> Analysis:
    model = None
    try:
        with listening(RoundOffWarning) as warned:
            model = model_of(plan)
            result = model.solve()
    except MechanismError as error:
        return Analysis(model, motion=error.motion, words=str(error))
    except ModelError as error:
        return Analysis(model, words=str(error))
    return Analysis(model, result, words=" ".join(dict.fromkeys(warned)))
