"""Lets the changes of some widgets ride in another message. Each message costs the kernel, server and page alike."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager

from ipywidgets import Widget


@contextmanager
def held_back(riders: Sequence[Widget]) -> Iterator[None]:
    """Keep the changes to these widgets until the block ends. Then those that nobody has taken are sent."""
    with ExitStack() as holding:
        for widget in riders:
            holding.enter_context(widget.hold_sync())
        yield


def take_changes(riders: Sequence[Widget]) -> dict[str, dict[str, object]]:
    """Return what is being held back, by each widget's id. The caller must bring it to the page.

    This reads a private set of ipywidgets. A version without it sends the changes itself.
    """
    states = {}
    for widget in riders:
        unsent: set[str] = getattr(widget, "_states_to_send", set())
        if unsent:
            states[widget.model_id] = widget.get_state(unsent)
            unsent.clear()
    return states
