"""Stopping a player and winding it back, although frames that it has sent are still on their way."""

from typing import Any

import ipywidgets as widgets


class Rewinder:
    """Frames on their way would overwrite a value set by the kernel. So the browser sets it, after the last of them."""

    def __init__(self, player: Any) -> None:
        self._player, self._start = player, player.value
        self._cue = widgets.IntText(self._start)  # never shown
        self._link = widgets.jsdlink((self._cue, "value"), (player, "value"))

    def rewind(self) -> None:
        if self._player.playing:
            self._player.playing = False
            self._cue.value = abs(self._start - 1)  # a link passes on changes only
            self._cue.value = self._start

    def close(self) -> None:
        for widget in (self._link, self._cue.layout, self._cue.style, self._cue):
            widget.close()
