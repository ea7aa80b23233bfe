"""Finding a lesson's labs, and moving them as a learner might."""

import random
from collections.abc import Iterator
from typing import Any

from fem_lessons.live.lab import Lab


def labs_in(variables: dict[str, Any]) -> dict[str, Lab]:
    """Return the labs among a kernel's variables, in the order in which they were made."""
    return {name: value for name, value in variables.items() if isinstance(value, Lab) and not name.startswith("_")}


def moves(lab: Lab) -> Iterator[dict[str, Any]]:
    """Yield settings of all controls without end, always the same ones. Each has one control at a new value."""
    draws = random.Random(0)
    settings = {name: control.start for name, control in lab._controls.items()}
    movable = [name for name, control in lab._controls.items() if len(control.values) > 1]
    while True:
        name = draws.choice(movable)
        others = [value for value in lab._controls[name].values if value != settings[name]]
        settings = settings | {name: draws.choice(others)}
        yield settings
