"""The picture of a lab in the browser, and the requests that come from it.

Python draws every frame. The browser shows it, points at it and paces it. Until the browser has said hello, and wherever
the canvas cannot load, the frames go to a plain HTML widget, so the sliders work all the same.
"""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager
from typing import NamedTuple

import anywidget
import ipywidgets as widgets
import numpy as np
import traitlets

from ..core import Array, ModelError
from ..show.handles import hung
from ..show.screen import Screen
from ..show.vocabulary.views import View
from .controls import Control, Play, Slider
from .dragging import Grip, Values
from .modules import script, source
from .number import written
from .riding import held_back, take_changes

Message = dict[str, object]


class Workings(NamedTuple):
    """What the browser may ask of a lab."""

    lock: AbstractContextManager[object]
    values: Callable[[], Values]
    move: Callable[[Values], None]
    turn: Callable[[float, float], None]
    frame_at: Callable[[Values], tuple[Screen, str]]  # another frame of an animation, and what it prints, as HTML
    views_at: Callable[[Values], list[View]]  # a trial that leaves no trace


class Canvas(anywidget.AnyWidget):
    """It never changes, and its messages go by another widget, its `line`.

    An anywidget that takes two seconds to load, as on a busy page, is deaf for good.
    """

    _esm = traitlets.Unicode(script("view.js")).tag(sync=True)
    _css = traitlets.Unicode(source("view.css")).tag(sync=True)
    line = traitlets.Unicode().tag(sync=True)
    players = traitlets.List[Message]().tag(sync=True)  # for each: its name, frames, interval, slider and button
    sliders = traitlets.List[str]().tag(sync=True)
    printed = traitlets.Unicode().tag(sync=True)
    continuous = traitlets.Bool(True).tag(sync=True)


class LabView:
    """Answers each request with one message, so that the browser can count those that are still on their way."""

    def __init__(
        self,
        still: widgets.HTML,
        controls: Mapping[str, Control],
        lab: Workings,
        woken: Callable[[], None],
        riders: Sequence[widgets.Widget] = (),
    ) -> None:
        self._still = still
        self._controls = controls
        self._lab = lab
        self._woken = woken
        self._riders = riders  # the widgets whose changes may come with a picture
        self._awake = False
        self._plain_pages = 0  # those that show the lab, and whose canvas has not said hello
        self._answering = False
        self._grip: Grip | None = None
        self._left_at: Values = {}  # the values after the last step of a drag
        self._grabbed: object = None
        self._shown: Values = {}
        self._changes: Counter[str] = Counter()  # how often each control has moved, which dates the frames sent ahead
        still.on_msg(self._receive)
        still.observe(self._opened, "_view_count")

    def show(self, screen: Screen, values: Values, afresh: bool) -> None:
        """Show the lab's new state. If it was drawn `afresh`, frames sent ahead are out of date whatever the values."""
        self._screen = screen
        self._changes.update(name for name, value in values.items() if _differs(value, self._shown.get(name)))
        self._changes[""] += afresh
        self._shown = values
        if self._plain_pages > 0 or not self._awake:
            self._still.value = screen.html()
        if self._awake and not self._answering:
            self._still.send(self._current())

    def rewind(self) -> None:
        """Tell the browser to stop any animation, and to put it back to its start."""
        if self._awake:
            self._still.send({"rewind": True})

    def _opened(self, change: traitlets.Bunch) -> None:
        """Serve a page that has just opened the lab with plain pictures, since its canvas may never load."""
        if change.new > change.old:
            with self._lab.lock:
                self._plain_pages += 1
                self._still.value = self._screen.html()

    def _receive(self, _line: widgets.HTML, request: Message, _buffers: object) -> None:
        answer: Message = {}
        with self._lab.lock:
            self._answering = True
            try:
                answer = self._answer(request)
            finally:
                self._answering = False
                self._still.send(answer | {"reply": request.get("id")})

    def _answer(self, request: Message) -> Message:
        kind = request.get("type")
        if kind == "frame":
            return self._frame(str(request["player"]), request["number"])
        if kind == "details":
            self._still.value = self._screen.html()  # for a notebook that is saved with its widgets
            return {"details": self._screen.readings()}
        if kind == "hello":
            self._awake = True
            self._plain_pages -= 1
            self._woken()
        elif kind == "turn":
            self._lab.turn(*_pair(request["angles"]))
        elif kind in ("drag", "nudge"):
            with held_back(self._riders):
                self._drag(request)
                return self._current()
        return self._current()

    def _current(self) -> Message:
        """Return the lab's picture, with the sliders and numbers that have changed along with it."""
        picture = self._picture(self._screen, self._shown)
        if self._plain_pages > 0 or not self._awake:  # a page without a canvas would never read them
            return picture
        return picture | {"states": take_changes(self._riders)}

    def _picture(self, screen: Screen, values: Values) -> Message:
        handles = []
        for hanging, pixel in screen.handles:
            names = hanging.handle.controls
            words = {
                "label": " and ".join(self._controls[name].caption(name) for name in names),
                "value": ", ".join(written(np.asarray(values[name]).item()) for name in names),
            }
            if np.isfinite(pixel).all():
                handles.append(words | {"controls": list(names), "picture": hanging.picture, "at": pixel.tolist()})
        return {
            "html": screen.html(),
            "handles": handles,
            "angles": screen.angles,
            "changes": dict(self._changes),
        }

    def _frame(self, player: str, number: object) -> Message:
        control = self._controls.get(player)
        if not isinstance(control, Play) or not control.allowed(number):
            return {}
        values = self._lab.values() | {player: number}
        screen, printed = self._lab.frame_at(values)
        return {"frame": self._picture(screen, values) | {"printed": printed}}

    def _drag(self, request: Message) -> None:
        if request["grab"] != self._grabbed:
            self._grabbed = request["grab"]
            names = tuple(np.asarray(request["controls"]).tolist())
            self._grip = self._gripped(names, by_key=request["type"] == "nudge")
        grip = self._grip
        if grip is None:
            return
        if request["type"] == "nudge":
            values = grip.nudged(_pair(request["arrow"]), int(np.asarray(request["steps"])))
        else:
            # Only the pointer's travel counts: the browser may have shown another frame than the kernel's last.
            travel = _pair(request["to"]) - _pair(request["from"])
            values = grip.toward(grip.grabbed_at + travel, self._lab.values(), self._place(grip.handle.controls))
        self._lab.move(values)
        self._left_at = self._lab.values()

    def _gripped(self, names: tuple[str, ...], by_key: bool) -> Grip | None:
        screen = self._screen
        values = self._lab.values()
        found = [pair for pair in screen.handles if pair[0].handle.controls == names]
        last = self._grip
        if last is not None and last.handle.controls == names:
            undisturbed = not any(_differs(value, self._left_at.get(name)) for name, value in values.items())
            # A mechanism has no handles, yet the learner must be able to leave it the way they came.
            if not found or (by_key and undisturbed):
                last.take_again(values)
                return last
        if not found:
            return None
        hanging, pixel = found[0]

        def find(values: Values) -> Array | None:
            try:
                others = hung(self._lab.views_at(values))
            except Exception:  # the learner meets that error if they drag there
                return None
            same = [other for other in others if other.handle.controls == names]
            return screen.pixel_of(hanging._replace(spot=same[0].spot)) if same else None

        stops = {name: control.stops for name, control in self._controls.items() if isinstance(control, Slider)}
        return Grip(hanging.handle, stops, values, pixel, find)

    def _place(self, names: tuple[str, ...]) -> Array | None:
        places = [pixel for hanging, pixel in self._screen.handles if hanging.handle.controls == names]
        return places[0] if places and np.isfinite(places[0]).all() else None


def check_handles(screen: Screen, controls: Mapping[str, Control]) -> None:
    taken = set()
    for hanging, _ in screen.handles:
        for name in hanging.handle.controls:
            if not isinstance(controls.get(name), Slider):
                raise ModelError(
                    f"A handle names {name!r}, which is no slider of this lab. Name one as its argument is named."
                )
        if hanging.handle.controls in taken:
            raise ModelError(f"There are two handles for {' and '.join(hanging.handle.controls)}. Keep one.")
        taken.add(hanging.handle.controls)


def _pair(numbers: object) -> Array:
    return np.asarray(numbers, dtype=float).reshape(2)


def _differs(new: object, old: object) -> bool:
    return new is not old and not (isinstance(new, int | float) and new == old)
