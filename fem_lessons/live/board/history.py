"""The plans that a board has shown, to undo and redo, and the file that keeps the latest."""

from ...core import ModelError
from .plan import Plan
from .storage import Kept, Store

MOST_UNDONE = 200


class History:
    def __init__(self, start: Plan | None, store: Store) -> None:
        """Go on from the stored drawing, unless that began with another `start`."""
        self.start = start or Plan()
        self.notice = ""  # about the file
        self._store = store
        self._plans = [self.start]
        try:
            kept = store.read()
        except ModelError as error:
            kept = None
            self.notice = str(error)
        if kept is not None and start in (None, kept.start):
            self.start = kept.start
            self._plans = [kept.drawing]
            if kept.drawing != kept.start:
                self.notice = f"This is your drawing from {store.path.name}."
        elif kept is not None and kept.drawing != kept.start:
            store.disown()
            self._plans = [kept.drawing, self.start]
            self.notice = "The cell gives a new start, which is shown. Undo brings back your earlier drawing."
        self._now = len(self._plans) - 1

    @property
    def plan(self) -> Plan:
        return self._plans[self._now]

    def can_go(self, steps: int) -> bool:
        return 0 <= self._now + steps < len(self._plans)

    def go(self, steps: int) -> None:
        """Undo with −1, and redo with 1."""
        if self.can_go(steps):
            self._now += steps
            self._keep()

    def add(self, plan: Plan) -> None:
        if plan != self.plan:
            self._plans = [*self._plans[: self._now + 1][-MOST_UNDONE:], plan]
            self._now = len(self._plans) - 1
            self._keep()

    def _keep(self) -> None:
        try:
            self.notice = self._store.write(Kept(self.start, self.plan))
        except ModelError as error:
            self.notice = str(error)
