"""What is wrong with a sketch.

The true curve and the sketch are both brought to the size 1, and measured alike. A feature is asked for only where
the true curve shows it clearly, and called false only where that has nothing like it. In between, either will do.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...core import Array
from . import measures
from .features import NIL, Features
from .lines import FILLED, GRID, REACH, Line, runs
from .measures import BLUR, within

SHAKE = 3  # pixels by which a steady hand strays. One that is seen to shake is allowed up to twice that
SMALLEST = 12  # pixels: a lower sketch is a flat one
SHORTEST = 0.06  # of a piece that can be judged


class Fault(NamedTuple):
    """`kind` is a key of `wording.SAYINGS`. At a single place, `start` and `end` are the same."""

    kind: str
    start: float
    end: float


def read(strokes: Sequence[Line]) -> tuple[Array, list[Fault]]:
    """Return a drawing's values on the grid, and the stretches that it leaves out."""
    drawn = np.zeros(len(GRID), dtype=bool)
    for stroke in strokes:
        drawn |= within(stroke.x[0], stroke.x[-1])
    x = np.maximum.accumulate(np.concatenate([stroke.x for stroke in strokes]))
    y = np.interp(GRID.clip(1e-4, 1 - 1e-4), x, np.concatenate([stroke.y for stroke in strokes]))
    gaps = [_over("not drawn", gap) for gap in runs(~drawn)]
    return y, [gap for gap in gaps if gap.end - gap.start > 0.04]


class Comparison:
    """A sketch's values on the grid beside a true curve. `places` have guides, and `known` lines are on the pad."""

    def __init__(self, true: Features, drawn: Array, places: Sequence[float], known: Sequence[Line] = ()) -> None:
        self.true = true
        self.drawn = drawn
        self.known = known
        self.places = sorted({0.0, 1.0, *places})
        inner = drawn[2:-2]
        self.middle = 0.0 if true.zero else float(inner.min() + inner.max()) / 2
        self.size = float(abs(inner).max() if true.zero else np.ptp(inner))
        self.is_flat = self.size * REACH < SMALLEST
        if self.is_flat or true.is_flat:
            self.size = FILLED
        self.y = (drawn - self.middle) / self.size
        least = SHAKE / (REACH * self.size)
        seen = min(measures.roughness(self.y), measures.roughness(self.y - self._matched()))
        self.tremor = float(np.clip(2.2 * seen, least, 2 * least))
        self.shake = (3 * least + self.tremor) / 4  # over a longer stretch, most of a tremor evens out

    def faults(self) -> list[Fault]:
        """Return the faults, the gravest first, without those that only follow from another."""
        if self.is_flat and not self.true.is_flat:
            return [Fault("flat", 0, 1)]
        found = self._own_faults()
        if found and self._likeness() < -0.6:
            upside_down = Comparison(self.true, 2 * self.middle - self.drawn, self.places)
            if len(upside_down._own_faults()) <= 1:
                return [Fault("reversed" if self.true.zero else "upside down", 0, 1)]
        return found

    def fitted(self) -> Line:
        """Return the true curve on the pad, at the size of the sketch unless something known sets the scale."""
        if self.known:
            return self.true.placed
        return Line(self.true.line.x, self.middle + self.size * self.true.line.y)

    def distance(self) -> float:
        if self.known:
            return float(abs(self.drawn - self.true.placed.at(GRID)).mean())
        return float(abs(self.y - self._matched()).mean())

    def _matched(self) -> Array:
        """Return the true curve at the scale that fits the sketch best."""
        true = self.true.y
        offset = 0.0
        if not self.true.zero:
            true = true - true.mean()
            offset = self.y.mean()
        return np.asarray(offset + true * np.sqrt(((self.y - offset) ** 2).sum() / max(true @ true, 1e-12)))

    def _likeness(self) -> float:
        true = self.true.y if self.true.zero else self.true.y - self.true.y.mean()
        y = self.y if self.true.zero else self.y - self.y.mean()
        return float(true @ y / max(float(np.linalg.norm(true) * np.linalg.norm(y)), 1e-12))

    def _own_faults(self) -> list[Fault]:
        found = [*self._jumps(), *self._false_jumps()]
        if self.true.zero:
            found = [*self._signs(), *found, *self._zeros()]
        found += self._beside_known()
        for finer in (self._kinks, self._slopes, self._bends, self._false_kinks, self._trends, self._peaks):
            graver = [fault for fault in found if not fault.kind.endswith("kink")]
            found += [fault for fault in finer() if not any(_touch(fault, other) for other in graver)]
        return found or list(self._proportions())

    def _signs(self) -> Iterator[Fault]:
        for lobe in self.true.lobes:
            true = self.true.y[lobe]
            peak = abs(true).max()
            start, end = GRID[lobe][[0, -1]]
            clear = within(start + (0.04 if start > 0 else BLUR), end - (0.04 if end < 1 else BLUR))
            core = clear[lobe] & (abs(true) > 0.4 * peak)
            if peak < 0.05 or core.sum() < 3:
                continue
            y = self.y[lobe][core] * np.sign(true[0])
            if (y < -self.shake).mean() > 0.35:
                yield _over("must be positive" if true[0] > 0 else "must be negative", lobe)
            elif peak > 0.2 and y.max() < min(self.shake, 0.3 * peak):
                yield _over("false zero", lobe)
        for stretch in runs(abs(self.true.y) < 1e-6):
            y = self.y[stretch][5:-5]
            if len(y) >= 5 and np.median(abs(y)) > max(0.08, 2 * self.shake):
                yield _over("missed zero", stretch)

    def _zeros(self) -> Iterator[Fault]:
        for at in self.places:
            true = abs(self.true.beside(at))
            left, right = self.true.room(at)
            near = self.y[within(at - BLUR, at + BLUR)]
            lowest = 0.0 if near.min() < 0 < near.max() else abs(near).min()
            highest = abs(near).max()
            if at in (0, 1):  # a diagram may be closed by a line to the axis, which says nothing of its value
                if left + right < SHORTEST:
                    continue
                arrival = measures.arriving(self.y, at, right - left)
                lowest = abs(arrival - measures.arriving(self.true.y, at, right - left) * (true.max() < NIL))
                highest = lowest
                lowest -= 0.5 * abs(near[-1 if at == 0 else 0] - arrival)  # a steep line may end a little aside
            if true.max() < NIL and lowest > max(0.09, 2.3 * self.shake):
                yield Fault("missed zero", at, at)
            elif true.min() > 0.25 and self._is_zero(at, highest):
                yield Fault("false zero", at, at)

    def _is_zero(self, at: float, highest: float) -> bool:
        if at in (0, 1):
            return highest < min(0.1, 1.7 * self.shake)
        is_jump = any(abs(at - jump) < 2 * BLUR for jump in self.true.jumps)
        return not is_jump and abs(self.y[within(at - 0.005, at + 0.005)]).min() < min(0.06, self.shake)

    def _jumps(self) -> Iterator[Fault]:
        for at, height in self.true.jumps.items():
            left, right = self.true.room(at)
            if abs(height) < 0.15 or min(left, right) < SHORTEST:
                continue
            share = measures.step(self.y, at, left, right) / height
            if share * abs(height) < -max(0.1, 2 * self.shake):
                yield Fault("reversed jump", at, at)
            elif share < 0.3 and self._steepest(at) * np.sign(height) < max(0.1, 3 * self.shake):
                yield Fault("missing jump", at, at)

    def _steepest(self, at: float) -> float:
        near = self.y[within(at - BLUR - 0.01, at + BLUR + 0.01)]
        changes = near[3:] - near[:-3]
        return float(changes[abs(changes).argmax()])

    def _false_jumps(self) -> Iterator[Fault]:
        changes = np.pad(abs(self.y[4:] - self.y[:-4]), 2)
        least = max(0.17, 3.5 * self.shake)
        for run in runs((changes > least) & within(0.05, 0.95)):
            at = float(np.average(GRID[run], weights=changes[run]))
            height = abs(measures.step(self.y, at, min(at, 0.06), min(1 - at, 0.06)))
            is_near_one = any(abs(at - jump) < 1.6 * BLUR for jump in self.true.jumps)
            true_change = abs(np.diff(self.true.y[within(at - 0.05, at + 0.05)])).max() * 4
            if height > least and not is_near_one and true_change < 0.5 * changes[run].max():
                yield Fault("false jump", at, at)

    def _beside_known(self) -> Iterator[Fault]:
        for known in self.known:
            if len(known.x) == 1:
                at = float(known.x[0])
                is_on_it = abs(self.true.placed.at(at) - known.y[0]) < 0.01
                miss = abs(self.drawn[within(at - BLUR, at + BLUR)] - known.y[0]).min(initial=9)
                if is_on_it and miss * REACH > 4 * SHAKE:
                    yield Fault("missed point", at, at)
                continue
            above = (self.true.placed.at(GRID) - known.at(GRID)) * within(known.x[0], known.x[-1])
            drawn_above = self.drawn - known.at(GRID)
            for sign, kind in ((1, "must be above"), (-1, "must be below")):
                for run in runs(sign * above > 0.12):
                    if run.stop - run.start > 16 and np.median(sign * drawn_above[run]) * REACH < 1:
                        yield _over(kind, run)

    def _kinks(self) -> Iterator[Fault]:
        for at in self.true.kinks:
            left, right = (min(room - BLUR, 0.25) for room in self.true.room(at))
            if min(left, right) < SHORTEST:
                continue
            true = measures.corner(self.true.y, at, left, right)
            if abs(true) * min(left, right) < max(0.35, 8 * self.shake):
                continue
            nearby = at + np.array([-0.015, 0, 0.015])
            if max(measures.corner(self.y, place, left, right) / true for place in nearby) > 0.48:
                continue
            sharp = np.sign(true) * self._sharp_turn(at)
            if sharp < 0:
                yield Fault("reversed kink", at, at)
            elif sharp == 0:
                yield Fault("missing kink", at, at)

    def _sharp_turn(self, at: float) -> float:
        """Return the sketch's change of slope at a place, or 0 unless that is both sudden and more than a tremor."""
        close = measures.turn(self.y, at, 0.03)
        wide = measures.turn(self.y, at, 0.07)
        if abs(wide) * 0.07 > 1.5 * self.tremor and close / wide > 0.68:
            return wide
        return 0.0

    def _false_kinks(self) -> Iterator[Fault]:
        turns = np.pad(abs(self.y[16:] - 2 * self.y[8:-8] + self.y[:-16]), 8)
        for run in runs(turns > max(0.06, 1.5 * self.tremor)):
            at = float(GRID[run][turns[run].argmax()])
            left, right = (min(room - BLUR, 0.18) for room in self.true.room(at))
            if min(left, right) < SHORTEST or any(abs(at - other) < 0.06 for other in self.true.breaks):
                continue
            drawn = measures.corner(self.y, at, left, right)
            true = max(abs(measures.corner(self.true.y, at + aside, left, right)) for aside in (-0.02, 0, 0.02))
            is_large = (abs(drawn) - 1.5 * true) * min(left, right) > max(0.27, 8 * self.tremor)
            if (is_large and self._sharp_turn(at) != 0) or self._is_pointed(at):
                yield Fault("false kink", at, at)

    def _is_pointed(self, at: float) -> bool:
        """Tell whether long flanks meet at an angle, which shows also where a hand has rounded the tip."""
        reach = min(*self.true.room(at), 0.3) - BLUR
        drawn = measures.corner(self.y, at, reach, reach)
        true = max(abs(measures.corner(self.true.y, at + aside, reach, reach)) for aside in (-0.02, 0, 0.02))
        return reach > 0.2 and (abs(drawn) - 2 * true) * reach > 0.7

    def _slopes(self) -> Iterator[Fault]:
        """Look at the ends, and at a guide where the curve lies level on the axis, as at a clamp."""
        for at in self.places:
            left, right = self.true.room(at)
            if 0 < at < 1 and not (self.true.zero and abs(self.true.beside(at)).max() < NIL):
                continue
            for room in (-left, right):
                reach = self._first_rise(at, room)
                if abs(reach) < 0.1:
                    continue
                here, close, far = self.true.line.at(at + np.array([0.002, 0.04, 1]) * reach)
                if abs(far - here) < 0.2:
                    continue
                steepness = (close - here) / 0.038 / (far - here)
                tangent, rise = np.array(measures.leaving(self.y, at, reach)) * np.sign(far - here)
                seeming = measures.leaving(self.true.y, at, reach)[0] * np.sign(far - here)  # the fit's own error
                if abs(steepness) < 0.2 and tangent > max(0.85 * rise, 5 * self.tremor + max(seeming, 0)):
                    yield Fault("must start level", at, at)
                elif at in (0, 1) and steepness > 1.05 and rise > 7 * self.shake and tangent < 0.3 * rise:
                    yield Fault("false level", at, at)

    def _first_rise(self, at: float, room: float) -> float:
        """Return how far from a place the true curve has made half of its first rise or fall."""
        x = at + np.linspace(0.001, 0.999, 100) * room
        change = abs(self.true.line.at(x) - self.true.line.at(x[0]))
        turning = np.flatnonzero(np.diff(change) < -1e-6)
        top = change[turning[0]] if len(turning) else change[-1]
        return float(x[np.argmax(change >= 0.55 * top)] - at)

    def _bends(self) -> Iterator[Fault]:
        for start, end in self.true.pieces:
            if end - start < 0.12:
                continue
            inner = (start + BLUR, end - BLUR)
            true = self.true.y[within(*inner)]
            if abs(true - np.linspace(true[0], true[-1], len(true))).max() < NIL:
                if abs(measures.rise_and_bulge(self.y, *inner)[1]) > max(0.1, 2.1 * self.shake):
                    yield Fault("must be straight", start, end)
                continue
            for first, last in self.true.bends(start, end):
                if last - first >= 0.12:
                    yield from self._bend(first, last, max(first, inner[0]), min(last, inner[1]))

    def _bend(self, first: float, last: float, start: float, end: float) -> Iterator[Fault]:
        true = measures.rise_and_bulge(self.true.y, start, end)[1]
        drawn = measures.rise_and_bulge(self.y, start, end)[1] * np.sign(true)
        if abs(true) > 0.025 and drawn < -max(0.045, 1.4 * self.shake):
            yield Fault("must arch" if true > 0 else "must hang", first, last)
        elif abs(true) > max(0.08, 2 * self.shake) and drawn < min(0.3 * abs(true), self.shake):
            yield Fault("must curve", first, last)

    def _trends(self) -> Iterator[Fault]:
        for start, end in self.true.pieces:
            if end - start < 0.12:
                continue
            inner = (start + BLUR, end - BLUR)
            values = self.true.y[within(*inner)]
            true = values[-1] - values[0]
            drawn = measures.rise_and_bulge(self.y, *inner)[0]
            if np.ptp(values) < NIL and abs(drawn) > max(0.2, 4 * self.shake):
                yield Fault("must be level", start, end)
            elif abs(true) > max(0.2, 0.9 * np.ptp(values)) and drawn / true < 0.2:
                yield Fault("must rise" if true > 0 else "must fall", start, end)

    def _peaks(self) -> Iterator[Fault]:
        for sign in (1, -1):
            true = sign * self.true.y
            top = int(true.argmax())
            if true[top] < 0.45:
                continue
            hill = next(run for run in runs(true > 0.1 * true[top]) if run.start <= top < run.stop)
            y = measures.smoothed(sign * self.y, 2)[hill]
            highest = y > y.max() - max(0.02, self.shake / 2)
            summit = GRID[hill][true[hill] > 0.93 * true[top]]
            if abs(GRID[hill][highest][:, None] - summit).min() > 0.03:
                at = float(GRID[hill][y.argmax()])
                yield Fault("peak too far left" if at < GRID[top] else "peak too far right", at, at)

    def _proportions(self) -> Iterator[Fault]:
        excess = self.y - self._matched()
        for sign, kind in ((1, "too high"), (-1, "too low")):
            for run in runs(sign * excess > 0.5):
                if run.stop - run.start > 12:
                    yield _over(kind, run)


def _over(kind: str, run: slice) -> Fault:
    return Fault(kind, float(GRID[run.start]), float(GRID[run.stop - 1]))


def _touch(one: Fault, other: Fault) -> bool:
    """Tell whether two faults share a stretch, or one is at a place that the other reaches."""
    shared = min(one.end, other.end) - max(one.start, other.start)
    if one.start == one.end or other.start == other.end:
        return shared > -BLUR
    return shared > 2 * BLUR
