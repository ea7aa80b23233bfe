"""A slider that holds any number exactly.

ipywidgets' own slider moves its value to the nearest step in the browser, and sends that back. So here the handle only
counts stops, a box beside it shows and takes the number, and the number itself stays in Python.
"""

import math
from collections.abc import Sequence

import ipywidgets as widgets
import traitlets

NARROWEST_BOX = 62  # pixels
DIGIT_WIDTH = 7.5


class NumberSlider(widgets.Box, widgets.ValueWidget):
    """A handle that moves between rising `stops`, and a box for any number from the first stop to the last."""

    value: float
    description = traitlets.Unicode()

    def __init__(self, stops: Sequence[float], start: float, whole: bool, continuous: bool) -> None:
        self._stops = stops
        self._whole = whole
        self._parking = False
        self.continuous_update = continuous
        labels = [written(stop) for stop in stops]
        self._longest = max(len(label) for label in labels)
        self.handle = widgets.SelectionSlider(
            options=list(zip(labels, stops, strict=True)), index=self._nearest(start), continuous_update=continuous
        )
        self.box = widgets.Text(continuous_update=False)
        super().__init__([self.handle, self.box], value=start)
        self.add_class("fem-number")
        self._show()
        self.handle.observe(self._moved, "index")
        self.box.observe(self._typed, "value")
        self.observe(self._show, "value")
        traitlets.dlink((self, "description"), (self.box, "description"))

    def _nearest(self, value: float) -> int:
        distances = [abs(stop - value) for stop in self._stops]
        return distances.index(min(distances))

    def _moved(self, _change: object) -> None:
        if not self._parking:
            with self.box.hold_sync():  # so that the number can come with the lab's picture
                self.value = self._stops[self.handle.index]

    def _typed(self, _change: object) -> None:
        if self.box.value == written(self.value):
            return
        number = parsed(self.box.value)
        if number is not None:
            number = min(max(number, self._stops[0]), self._stops[-1])
            if not self._whole:
                self.value = float(number)
            elif number == int(number):
                self.value = int(number)
        self._show()  # also puts the number back in the place of what was refused

    def _show(self, _change: object = None) -> None:
        """Write the value in the box, and park the handle at the nearest stop."""
        words = written(self.value)
        self.box.value = words
        # The box never shrinks, or the track would change its length under the pointer.
        self._longest = max(self._longest, len(words))
        width = max(NARROWEST_BOX, DIGIT_WIDTH * self._longest + 6)
        self.layout.grid_template_columns = f"minmax(0, 1fr) {width:.0f}px"
        self._parking = True
        try:
            self.handle.index = self._nearest(self.value)
        finally:
            self._parking = False


def written(number: float) -> str:
    """Return a number with all its digits, or with six if they go on and on as those of 1/3 do.

    >>> written(-7.5), written(1234.5678), written(2.1e11), written(1 / 3)
    ('-7.5', '1234.5678', '2.1e11', '0.333333')
    """
    if isinstance(number, int):
        return str(number)
    short = float(f"{number:.12g}")
    if not math.isclose(short, number, rel_tol=1e-15):
        short = float(f"{number:.6g}")
    if short == 0:
        return "0"
    if 1e-4 <= abs(short) < 1e7:
        return f"{short:.12g}"
    digits, _, power = f"{short:.11e}".partition("e")
    return f"{digits.rstrip('0').rstrip('.')}e{int(power)}"


def parsed(words: str) -> float | None:
    """Return the number that was typed, or None. A comma is a decimal comma, unless it could mark thousands.

    >>> parsed("−7,5"), parsed("2e3"), parsed("1,500"), parsed("ten")
    (-7.5, 2000.0, None, None)
    """
    words = words.strip().replace("−", "-")
    before, comma, after = words.partition(",")
    if comma and len(after) == 3 and after.isdigit() and before.lstrip("+-0"):
        return None
    try:
        number = float(words.replace(",", "."))
    except ValueError:
        return None
    return number if math.isfinite(number) else None
