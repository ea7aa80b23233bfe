"""The result of a frame that is in equilibrium on its deflected members."""

from typing import TYPE_CHECKING

from .frames import FrameResult

if TYPE_CHECKING:
    from ..analyses.second_order import SecondOrderSolution
    from ..show.vocabulary.views import Steps


class SecondOrderResult(FrameResult):
    """What `Frame.solve_second_order` returns. It is read like any result of a frame.

    N and V act along and across each member as it was drawn, as the reactions do. So dM/dx = V + N·v′.
    """

    solution: "SecondOrderSolution"

    def steps(self, *parts: str) -> "Steps":
        """Return the working, or only the named parts: "normal", "geometric", "solution", "forces" or "equilibrium"."""
        from ..show.steps.second_order import second_order_steps

        return second_order_steps(self, *parts)
