"""A lab: controls that rerun a function, and a picture that follows."""

import copy
import inspect
import os
import threading
from collections.abc import Callable, Hashable
from contextlib import suppress
from functools import partial
from io import StringIO
from typing import Any, NamedTuple, Never

from IPython.display import display

from ..common.listening import listening
from ..common.programs import failing_line
from ..common.words import shown
from ..core import ModelError, RoundOffWarning, listing
from ..show import screen
from ..show.fitting import fitted
from ..show.foreign import watching_pyplot
from ..show.portraits import explain
from ..show.screen import Screen
from ..show.vocabulary.look import RED
from ..show.vocabulary.steady import USUAL_ANGLES, Memory
from ..show.vocabulary.views import Note, View
from . import output
from .cells import keep_apart, running_cell
from .controls import Choice, Control, Play
from .panel import Panel, printed_html
from .printing import abridged, diverted
from .variables import Variables
from .view import LabView, Workings, check_handles

PADDING = 8  # pixels that a lab's box is taller than its views
SAMPLED_FRAMES = 12  # of an animation, to choose axes that hold all of it

_DRAWING = threading.RLock()  # a kernel may run callbacks on another thread, while a cell runs
_OPEN: dict[Hashable, tuple[str | None, list["Lab"]]] = {}  # for each cell, its latest run and the labs made in it


def lab(*unnamed: Never, continuous: bool = True, **controls: Control) -> Callable[[Callable[..., Any]], "Lab"]:
    """Turn a function into a lab, with one control for each argument, and show it.

    The function returns a picture, an equation, steps, text, a matplotlib figure, or a tuple of these.
    What it prints appears under the picture. With `continuous=False` a slow analysis reruns only when a slider is
    let go. The lab keeps the notebook's data as they are now: run its cell again to give it new values.

    >>> from fem_lessons import slider
    >>> @lab(F=slider(0, 10, 4, "force", "N"))
    ... def stretch(F):
    ...     return f"u = {F / 2:g} mm"
    >>> stretch.set(F=7)
    >>> print(stretch.text)
    u = 3.5 mm
    """
    if unnamed or not controls:
        raise ModelError("A lab needs controls, each named after an argument: @lab(F=slider(0, 10, 4)).")
    if isinstance(continuous, Control):
        raise ModelError("A control cannot be called continuous. Give it and its argument another name.")

    def decorate(function: Callable[..., Any]) -> Lab:
        made = Lab(function, controls, continuous)
        output.show(made)
        return made

    return decorate


class _Movie(NamedTuple):
    """An analysis that has run, and can draw any of its frames."""

    settings: dict[str, Any]
    frame: Callable[..., Any]
    warned: list[str]
    printed: str


class Lab:
    """A running lab, as made by `lab`. Calling it calls its function."""

    def __init__(self, function: Callable[..., Any], controls: dict[str, Control], continuous: bool = True) -> None:
        self.function, self._controls, self._continuous = function, controls, continuous
        self._frames = _checked(function, controls)
        self._variables = Variables(
            function, [control.values for control in controls.values() if isinstance(control, Choice)]
        )
        self._memory = Memory()
        self._movie: _Movie | None = None
        self._start: list[View] = []
        self._drawn: dict[str, Any] | None = None
        self._error: Exception | None = None
        self._warned: list[str] = []
        self._output = StringIO()  # of the latest run of the function
        self._holding = False
        self._shown_in: str | None = None  # the run of a cell
        self._room = 0.0  # for the views, in pixels
        self._panel = Panel(controls, continuous)
        keep_apart(self._panel.root)
        workings = Workings(_DRAWING, lambda: self.values, self._move, self._turn, self._frame_at, self._views_at)
        self._view = LabView(self._panel.still, controls, workings, self._panel.hand_over_playing, self._panel.riders)
        with _DRAWING:
            _register(self)
            self._make_room(self._survey())
            self._redraw()
            self._start = [] if self._error else list(self._screen.views)
        for widget in self._panel.inputs.values():
            widget.observe(self._redraw, "value")
        self._panel.reset.on_click(lambda _: self.reset())

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        return self.function(*args, **kwargs)

    @property
    def __wrapped__(self) -> Callable[..., object]:
        return self.function

    @property
    def values(self) -> dict[str, Any]:
        """Where the controls stand."""
        return {name: control.read(self._panel.inputs[name]) for name, control in self._controls.items()}

    @property
    def text(self) -> str:
        """What the lab shows, as plain text."""
        return "\n".join(filter(None, [self._screen.text(), self._printed]))

    def set(self, /, **values: Any) -> None:
        """Move controls, and redraw once. A choice takes an option's value or its name."""
        for name, value in values.items():
            if name not in self._controls:
                raise ModelError(f"This lab has no control {name}. Its controls are {listing(list(self._controls))}.")
            if not self._controls[name].allowed(value):
                offer = self._controls[name].offer()
                raise ModelError(f"This lab cannot be set to {name}={shown(value)}. Give {name} {offer}.")
        self._move(values)

    def _move(self, values: dict[str, object]) -> None:
        with _DRAWING:
            self._holding = True
            try:
                for name, value in values.items():
                    self._controls[name].write(self._panel.inputs[name], value)
            finally:
                self._holding = False
            self._redraw()

    def reset(self) -> None:
        """Put the controls and the axes back to their start."""
        self._view.rewind()
        self._panel.rewind()
        with _DRAWING:
            self._memory.angles = USUAL_ANGLES
            self._memory.held.clear()
            self._drawn = self._movie = None
            self.set(**self._starts)

    def close(self) -> None:
        """Remove the lab's widgets."""
        self._panel.close()

    def __repr__(self) -> str:
        return self._caption

    def _ipython_display_(self) -> None:
        """Show the lab once, also where `workbench()` is the last line of its cell."""
        run = running_cell()[1]
        if run is None or run != self._shown_in:
            self._shown_in = run
            data, metadata = self._repr_mimebundle_()
            display(data, metadata=metadata, raw=True)

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        with _DRAWING:
            return output.bundle(self._screen, self._panel, self._caption, self._printed)

    @property
    def _caption(self) -> str:
        return "Run this cell to move: " + ", ".join(control.caption(name) for name, control in self._controls.items())

    @property
    def _printed(self) -> str:
        return abridged(self._output.getvalue())

    @property
    def _starts(self) -> dict[str, Any]:
        return {name: control.start for name, control in self._controls.items()}

    def _redraw(self, _change: Any = None) -> None:
        with _DRAWING:
            # Read only now: a callback that waited for the lock draws the latest values, or finds them drawn.
            values = self.values
            if self._holding or _same(values, self._drawn):
                return
            self._screen = self._screen_at(values)
            if self._error or self._warned:
                self._make_room(screen.height(self._screen.views))
            self._view.show(self._screen, values, afresh=self._drawn is None)
            self._panel.show_printed(self._printed)
            self._drawn = values

    def _make_room(self, height: float) -> None:
        """Let the box hold this height. It never shrinks, so the page holds still."""
        self._room = max(self._room, min(height, screen.TALLEST - PADDING))
        self._panel.view.layout.height = f"{self._room + PADDING:.0f}px"

    def _screen_at(self, values: dict[str, Any]) -> Screen:
        try:
            views = self._views(values)
            if self._warned:
                views = fitted(views, self._room)
            as_at_start = self._memory.magnified_as_at_start and self._memory.angles == USUAL_ANGLES
            ghostly = as_at_start and not self._frames and not _same(values, self._starts)
            drawn = Screen(views, self._memory, self._start if ghostly else ())
            check_handles(drawn, self._controls)
        except Exception as error:
            # CI must not stay green over a broken lab, though a lesson may break a model on purpose.
            if "PYTEST_CURRENT_TEST" in os.environ and not isinstance(error, ModelError):
                raise
            self._error = error
            self._warned = []
            return Screen(fitted(self._explained(error), self._room, may_drop=True), Memory())
        self._error = None
        return drawn

    def _frame_at(self, values: dict[str, Any]) -> tuple[Screen, str]:
        """Draw a frame to be sent ahead. The lab itself stays at the frame that it shows."""
        kept = self._error, self._output, self._warned
        try:
            return self._screen_at(values), printed_html(self._printed)
        finally:
            self._error, self._output, self._warned = kept

    def _views_at(self, values: dict[str, Any]) -> list[View]:
        """Run the function for other values, and leave the scales and all else as they were."""
        kept = self._memory, self._movie, self._output, self._warned
        self._memory = copy.deepcopy(self._memory)
        try:
            return self._views(values)
        finally:
            self._memory, self._movie, self._output, self._warned = kept

    def _turn(self, turn: float, tilt: float) -> None:
        self._memory.angles = float(turn), float(tilt)
        self._drawn = None
        self._redraw()

    def _views(self, values: dict[str, Any]) -> list[View]:
        """Run the function. Of an animation, run the analysis only if another control than the player has moved."""
        settings = {name: value for name, value in values.items() if name not in self._frames}
        self._output = StringIO()
        if self._variables.update():
            self._movie = None
        with self._variables.running() as redirected, listening(RoundOffWarning) as warned, diverted(self._output):
            function = redirected.function(self.function)
            arguments = {name: redirected.value(value) for name, value in settings.items()}
            if not self._frames:
                views = self._described(function, arguments)
            else:
                if self._movie is None or not _same(self._movie.settings, settings):
                    self._movie = self._film(partial(function, **arguments), settings)
                else:
                    self._output.write(self._movie.printed)
                warned += self._movie.warned
                views = self._described(self._movie.frame, {name: values[name] for name in self._frames})
        self._warned = list(dict.fromkeys(warned))
        return views + [Note(words, colour=RED) for words in self._warned]

    def _described(self, function: Callable[..., Any], arguments: dict[str, Any]) -> list[View]:
        with self._memory.active(), watching_pyplot() as figures:
            return screen.views_of(function(**arguments), figures())

    def _film(self, analysis: Callable[[], object], settings: dict[str, Any]) -> _Movie:
        """Run the analysis of an animation, and set the axes to hold all of its frames."""
        with listening(RoundOffWarning) as warned:
            frame = analysis()
        if not callable(frame):
            raise ModelError(f"The lab's function must take {listing(self._frames)}, or return a function that does.")
        memory = self._memory
        with memory.gathering() as seen, listening(RoundOffWarning), diverted(StringIO()):
            for i in range(SAMPLED_FRAMES):
                share = (i * 0.618034) % 1 if i < SAMPLED_FRAMES - 1 else 1  # uneven, or all might fall on one phase
                numbers = {name: round(share * self._controls[name].values[-1]) for name in self._frames}
                with suppress(ModelError):  # it is reported at that frame
                    screen.measure(self._described(frame, numbers), memory)
        memory.may_shrink = True
        for key, (low, high) in seen.items():
            memory.span(key, low, high)
        memory.may_shrink = False
        return _Movie(settings, frame, warned, self._output.getvalue())

    def _survey(self) -> float:
        """Try each control at its ends, to choose axes that can hold still. Return the greatest height met."""
        starts = self._starts
        ends = {name: control.extremes for name, control in self._controls.items() if name not in self._frames}
        ends = ends if self._continuous else {}
        trials = [starts] + [starts | {name: end} for name in ends for end in ends[name] if end is not starts[name]]
        heights: list[float] = []
        first: dict[Any, Any] = {}
        with self._memory.gathering() as seen:
            for values in trials:
                heights.append(self._tried(values))
                first = seen | first
        self._memory.settle(first, seen)
        if len(ends) > 1:
            with self._memory.gathering():  # all at once may be tallest, but would stretch the axes too far
                heights += [self._tried(starts | {name: ends[name][i] for name in ends}) for i in (0, -1)]
        self._movie = None
        return max(heights)

    def _tried(self, values: dict[str, Any]) -> float:
        """Tell the memory the ranges at these values, and return the height. An error is reported when it is met."""
        try:
            views = self._views(values)
            screen.measure(views, self._memory)
            return screen.height(views)
        except Exception as error:
            return screen.height(self._explained(error))

    def _explained(self, error: Exception) -> list[View]:
        return explain(error, self._memory.units, failing_line(error, self.function))


def _checked(function: Callable[..., Any], controls: dict[str, Control]) -> list[str]:
    """Check that controls and arguments match, and return the players that the function leaves to an inner one."""
    for name, control in controls.items():
        if not isinstance(control, Control):
            raise ModelError(f"{name} is no control. Write {name}=slider(low, high, start), or choice, switch or play.")
    if not callable(function):
        raise ModelError(f"@lab(...) must stand directly above a function, not {shown(function)}.")
    signature = inspect.signature(function)
    frames = [
        name for name, control in controls.items() if isinstance(control, Play) and name not in signature.parameters
    ]
    try:
        signature.bind(**{name: None for name in controls if name not in frames})
    except TypeError as error:
        raise ModelError(
            f"The lab's controls and its function's arguments must have the same names: {error}."
        ) from None
    return frames


def _same(a: dict[str, Any], b: dict[str, Any] | None) -> bool:
    return b is not None and all(
        a[name] is b[name] or (isinstance(a[name], int | float) and a[name] == b[name]) for name in a
    )


def _register(made: Lab) -> None:
    """Close the labs of the last run of this cell, so that old widgets and their observers do not pile up."""
    cell, run = running_cell()
    last_run, labs = _OPEN.get(cell, (None, []))
    if run is None or run != last_run:
        while labs:
            labs.pop().close()
    _OPEN[cell] = run, [*labs, made]
