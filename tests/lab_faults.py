"""What can be wrong with a lab, found by moving its controls and dragging its handles as a learner would."""

import random
import re
import warnings
from itertools import count
from unittest.mock import patch

import numpy as np

from fem_lessons.show import screen
from fem_lessons.show.render.layout import cells
from fem_lessons.show.vocabulary.look import WIDTH
from fem_lessons.show.vocabulary.steady import Memory
from fem_lessons.show.vocabulary.views import Label, Picture, Shape

SLACK = 2  # pixels
PULLS = [(1, 0), (0, -1), (-1, 0), (0, 1)]
_GRABS = count()


# What is on the screen.


def room_of(one):
    return float(one._panel.view.layout.height.removesuffix("px"))


def pictures_of(shown):
    return [view for view in shown.views if isinstance(view, Picture)]


def faults_on_screen(one, room, may_fail):
    shown = one._screen
    if not may_fail:
        yield from [f"shows the error {one._error}"] if one._error else []
        yield from (f"shows the warning {words}" for words in one._warned)
    yield from shown.collisions()
    height = screen.height(shown.views)
    if height > room:
        yield f"is {height:.0f} px tall, with room for {room:.0f}"
    for picture, panels in zip(pictures_of(shown), shown._placed, strict=True):
        boxes = [box for _, box, _ in cells(picture, (0, 2, WIDTH, picture.height))]
        for placed, box in zip(panels, boxes, strict=True):
            yield from marks_outside(placed.panel, placed.axes, box)
    if re.search(r"not a number|\bnan\b", re.sub(r"<[^>]*>", " ", shown.html()), re.IGNORECASE):
        yield 'says "not a number"'


def marks_outside(panel, axes, box):
    """Yield the marks that are cut off or lost. A graph is a window, which a curve or a series may run out of."""
    left, top, right, bottom = axes.box if panel.axes else (box[0], axes.box[1], box[2], box[3])
    pixels, rows = axes.place(panel.marks)
    x, y = pixels.T
    beyond = np.fmax.reduce([left - x, x - right, top - y, y - bottom])
    drawn = np.isfinite(x + y)
    where = panel.title or panel.ylabel or "a sketch"
    for mark, own in zip(panel.marks, rows, strict=True):
        distances = beyond[own][drawn[own]]
        if len(distances) == 0:
            continue
        if isinstance(mark, Label):
            if mark.text and not mark.optional and distances[0] > 9:  # nearer ones are moved in
                yield f"loses the label {mark.text!r} outside {where!r}"
            continue
        is_outside = distances > SLACK
        is_background = isinstance(mark, Shape) and not mark.ghost and not mark.label  # such as one of many contours
        is_lost = is_outside.all() and not is_background
        if is_lost or (is_outside.any() and not panel.axes):
            kind = "line" if isinstance(mark, Shape) else type(mark).__name__.lower()
            yield f"draws outside {where!r}: {kind} {getattr(mark, 'label', '')}".strip()


def handles_outside(shown):
    pictures = pictures_of(shown)
    for hanging, (x, y) in shown.handles:
        if not (0 <= x <= WIDTH and 0 <= y <= pictures[hanging.picture].height):
            yield f"the handle of {' and '.join(hanging.handle.controls)} lies outside its picture"


def content(one):
    """Return what a lab shows, without the ghost, which appears whether or not anything has changed."""
    return screen.Screen(one._screen.views, Memory()).html()


# Dragging.


def ask(one, request):
    """Send a lab a request as the browser does, and return its reply."""
    line = one._panel.still
    with patch.object(line, "send") as send:
        line._handle_custom_msg(request | {"id": 1}, [])
    return send.call_args.args[0]


def place_of(one, names):
    return next((pixel for hanging, pixel in one._screen.handles if hanging.handle.controls == names), None)


def faults_of_a_drag(one, state, key):
    """Pull a handle each way in turn, until all of its sliders have moved."""
    names = one._screen.handles[key][0].handle.controls
    unmoved = set(names)
    for pull in PULLS:
        one.set(**state)
        before = one.values
        start = place_of(one, names)
        grab = next(_GRABS)
        for distance in 20, 60, 180:  # a slider with few stops needs a long pull
            to = distance * np.array(pull)
            ask(one, {"type": "drag", "controls": list(names), "grab": grab, "from": [0, 0], "to": to.tolist()})
            moved = {name for name in names if one.values[name] != before[name]}
            if moved:
                break
        end = place_of(one, names)
        if end is not None and (end - start) @ pull < -2 * SLACK:
            yield f"the handle of {' and '.join(names)} runs away from the pointer"
        unmoved -= moved
        if not unmoved:
            break
    yield from (f"{name} does not follow its handle" for name in sorted(unmoved))
    one.set(**state)


# The whole lab.


def random_states(one, how_many):
    draws = random.Random(one.function.__name__)  # only random() is promised to repeat in every Python
    return [
        {name: control.values[int(draws.random() * len(control.values))] for name, control in one._controls.items()}
        for _ in range(how_many)
    ]


class Sweep:
    """Visits states of a lab, and keeps each fault with the first values that showed it."""

    def __init__(self, one, may_fail=False):
        self.one = one
        self.may_fail = may_fail
        self.starts = one.values
        self.room = room_of(one)
        self.faults = {}
        self.dragged = set()

    def note(self, faults, values):
        changed = {name: value for name, value in values.items() if value is not self.starts[name]}
        for fault in faults:
            self.faults.setdefault(fault, f"{fault}, at {changed or 'the start'}")

    def visit(self, values):
        try:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                self.one.set(**values)
        except Exception as error:
            error.add_note(f"in the lab {self.one.function.__name__} at {values}")
            raise
        self.note(faults_on_screen(self.one, self.room, self.may_fail), values)
        self.note([f"warns: {warning.message}" for warning in caught], values)

    def try_out(self, changes):
        """Visit a state that the text names, and drag the handles that are new there."""
        state = self.starts | changes
        self.visit(state)
        self.note(handles_outside(self.one._screen), state)
        for key, (hanging, pixel) in enumerate(self.one._screen.handles):
            if hanging.handle.controls not in self.dragged and np.isfinite(pixel).all():
                self.dragged.add(hanging.handle.controls)
                self.note(faults_of_a_drag(self.one, state, key), state)

    def matters(self, name, base):
        control = self.one._controls[name]
        self.visit(base)
        before = content(self.one)
        for value in (*control.extremes, control.values[len(control.values) // 3]):  # an animation ends as it began
            self.visit(base | {name: value})
            if content(self.one) != before:
                return True
        return False

    def move_to_the_ends(self):
        """Visit the ends of each control alone, and of all together. Note the controls that change nothing."""
        controls = self.one._controls
        self.visit(self.starts)
        at_start = content(self.one)
        idle = dict.fromkeys(controls)
        for name, control in controls.items():
            for value in control.extremes:
                self.visit(self.starts | {name: value})
                if name in idle and content(self.one) != at_start:
                    del idle[name]
        ends = [{name: control.values[end] for name, control in controls.items()} for end in (0, -1)]
        for values in ends:
            self.visit(values)
        bases = [self.starts, *ends, *random_states(self.one, 10)]  # a control may act only once another has moved
        for name in idle:
            if not any(self.matters(name, base) for base in bases):
                self.faults[name] = f"{name} changes nothing"


def faults_of(one, may_fail=False, tries=()):
    """Return the faults of a lab at its start, in the states that it `tries`, at its ends and in two random states."""
    sweep = Sweep(one, may_fail)
    for changes in [{}, *tries]:
        sweep.try_out(changes)
    sweep.move_to_the_ends()
    for values in random_states(one, 2):
        sweep.visit(values)
    return list(sweep.faults.values())


def faults_of_the_entries(names, tries):
    """Compare the names of a lesson's labs with those in its file of tries."""
    yield from (f"{name}: has no entry [[{name}]] in tests/tries" for name in names if name not in tries)
    yield from (f"{name}: is in tests/tries, but is no lab of this lesson" for name in tries if name not in names)
