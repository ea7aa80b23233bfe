"""Figures of lesson 11."""

from collections.abc import Sequence

import numpy as np

from ...core import Array
from ..vocabulary import symbols
from ..vocabulary.look import BLUE, GREEN, GREY, INK, RED, Style, solid
from ..vocabulary.views import Dots, Label, Mark, Panel, Picture, Shape, Stack

__all__ = ["materials", "radial_return", "return_in_a_bar"]

DASHED = (5, 4)


def _axes(right: float, top: float) -> list[Mark]:
    return [
        Shape([0, 0, right], [top, 0, 0], Style(GREY, 1)),
        Label(right, 0, "ε", INK, (1, 0)),
        Label(0, top, "σ", INK, (-1, 0)),
    ]


Path = Sequence[Sequence[float] | Array] | Array  # its x, and its y


def _material(title: str, out: Path, back: Path) -> Panel:
    marks = [*_axes(1.1, 1.1), Shape(out[0], out[1], Style(BLUE, 2.6)), Shape(back[0], back[1], Style(RED, 2, DASHED))]
    marks += [Dots(back[0][-1], 0, solid(RED), 4), Label(back[0][-1], 0, "unloaded", RED, (0, -1))]
    return Panel(marks, title=title, xlim=(-0.35, 1.3), ylim=(-0.25, 1.2), axes=False, height=180)


def materials() -> Picture:
    strain = np.linspace(0, 1, 30)
    curve = np.array([strain, 0.95 * np.tanh(1.8 * strain)])
    panels = [
        _material("Nonlinear elastic", curve, curve[:, ::-1]),
        _material("Rigid-plastic", ([0, 0, 0.9], [0, 0.6, 0.6]), ([0.9, 0.9], [0.6, 0])),
        _material("Perfectly plastic", ([0, 0.2, 1], [0, 0.6, 0.6]), ([1, 0.8], [0.6, 0])),
        _material("Hardening", ([0, 0.2, 1], [0, 0.6, 0.9]), ([1, 0.7], [0.9, 0])),
    ]
    return Stack(panels, across=True)


def return_in_a_bar() -> Panel:
    """Drawn with E = 1 and σ_Y = 1."""
    strain = 2.4
    slope = 0.2
    stress = 1 + slope * (strain - 1)
    marks = [
        *_axes(3.4, 2.6),
        Shape([0, 1, 3.2], [0, 1, 1 + slope * 2.2], Style(BLUE, 2.6)),
        Shape([1, strain], [1, strain], Style(RED, 1.8, DASHED)),
        Shape([strain, strain], [strain, stress], Style(GREEN, 2.2)),
        *symbols.arrow(strain, stress, (0, -1), 12, colour=GREEN, offset=(0, 4), pushing=True),
        Shape([strain, strain - stress], [stress, 0], Style(GREY, 1, DASHED)),
        Shape([0, 1], [1, 1], Style(GREY, 1, DASHED)),
        Dots(strain, strain, solid(RED), 4.5),
        Dots(strain, stress, solid(BLUE), 4.5),
        Label(0, 1, "yield", INK, (-1, 0)),
        Label(strain, strain, "trial stress", RED, (1, 0), (4, 0)),
        Label(1.7, 1.7, "elastic guess, slope E", RED, (-1, 1)),
        Label(strain, (strain + stress) / 2, "return by E·Δκ", GREEN, (1, 0), (4, 0)),
        Label(strain, stress, "true stress", BLUE, (1, -1)),
        Label(3.2, 1 + slope * 2.2, "slope Eₜ", BLUE, (1, 0)),
        Label(strain - stress, 0, "new plastic strain", GREY, (0, -1)),
    ]
    return Panel(marks, title="Guess, then return", xlim=(-0.7, 4.1), ylim=(-0.35, 2.7), axes=False, height=260)


def radial_return() -> Panel:
    angle = np.linspace(0, 2 * np.pi, 121)
    old = np.array([0.15, 0.6])
    trial = np.array([2.1, 0.75])
    radius = 1.2
    new = radius * trial / np.hypot(*trial)
    marks: list[Mark] = [
        Shape(np.cos(angle), np.sin(angle), Style(GREY, 1.4, DASHED)),
        Shape(radius * np.cos(angle), radius * np.sin(angle), Style(BLUE, 2.2)),
        Shape([0, new[0]], [0, new[1]], Style(GREY, 1)),
        Shape([old[0], trial[0]], [old[1], trial[1]], Style(RED, 1.8, DASHED)),
        Shape([trial[0], new[0]], [trial[1], new[1]], Style(GREEN, 2.2)),
        *symbols.arrow(new[0], new[1], (-trial[0], -trial[1]), 12, colour=GREEN, offset=(4, 1.4), pushing=True),
        Label(1.6, 0.55, "return by 3G·Δκ", GREEN, (1, -1)),
        Label(-0.15, -0.75, "old surface", GREY, (0, 1)),
        Label(0.85, -0.85, "surface after hardening", BLUE, (1, -1)),
    ]
    points: list[tuple[Sequence[float] | Array, str, str, int]] = [
        ((0, 0), "s = 0", GREY, -1),
        (old, "last step", INK, -1),
        (trial, "trial", RED, 1),
        (new, "", BLUE, 1),
    ]
    for (x, y), name, colour, side in points:
        marks += [Dots(x, y, solid(colour), 4), Label(x, y, name, colour, (side, 0), (3 * side, 0))]
    return Panel(marks, title="Radial return", extent=((-1.4, 2.8), (-1.3, 1.3)), axes=False, equal=True, height=270)
