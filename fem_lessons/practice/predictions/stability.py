"""Predictions of lesson 13."""

import numpy as np

from ..kinds import Parts, Prediction, Sketch

__all__ = ["crooked", "prop", "snap", "sway"]


def prop() -> Parts:
    return Parts(
        "The prop stands between two pins, and buckles at a certain load.",
        parts={
            "length": Prediction(
                "You halve its length. What happens to that load?",
                options={
                    "It stays the same.": (
                        "The load that crushes the steel does. Buckling is bending, and that depends on the length."
                    ),
                    "It doubles.": "The axial stiffness EA/L doubles, but buckling is bending. The load goes with 1/L².",
                    "It grows fourfold.": "The load goes with one over the square of the length.",
                    "It grows eightfold.": (
                        "The stiffness against a side force does. But the load's tipping effect, P/L, doubles too."
                    ),
                },
                answer="c",
            ),
            "ends": Prediction(
                "You keep the length, and fix both ends against turning. What happens to the load?",
                options={
                    "It stays the same.": (
                        "The straight prop has no end moments, but the buckled one has, and they hold it back."
                    ),
                    "It grows by half.": "Fixed ends do far more: they halve the length of a half wave.",
                    "It doubles.": "Fixing one end about doubles it. Fixing the other doubles it again.",
                    "It grows fourfold.": "A half wave of the shape is then half as long, just as in a prop of half the length.",
                },
                answer="d",
            ),
        },
    )


def sway() -> Prediction:
    return Prediction(
        (
            "One prop between two pins carried 98.7 kN. In the portal, its head is welded to a beam of the same section. "
            "What does each column carry?"
        ),
        options={
            "Less than a quarter of that.": (
                "Nothing holds the heads sideways. Each column is a cantilever upside down, on a base that gives."
            ),
            "About the same.": (
                "The column is the same, but its ends are not: the upper pin also held the head sideways."
            ),
            "About 30% more.": (
                "The beam does resist turning. That would be the gain if the frame were also held sideways."
            ),
            "About twice as much.": "That needs a head that can neither turn nor move sideways. This one can do both.",
        },
        answer="a",
    )


def crooked() -> Prediction:
    return Prediction(
        "At half the critical load the bow has doubled. At what load has it grown tenfold?",
        options={
            "At 0.75 times the critical load.": "There it has only doubled once more, to four times its size.",
            "At 0.9 times the critical load.": "A tenth of the stiffness is then left, so the bow is ten times its size.",
            "At the critical load itself.": "No stiffness is left there, and the bow has no limit at all.",
            "At 2.5 times the critical load.": (
                "Five times the load for five times the bow is linear thinking. The bow grows ever faster."
            ),
        },
        answer="b",
    )


def snap() -> Sketch:
    h = 0.7
    w = np.linspace(0, 1.6, 81)
    load = w * (2 * h - w) * (h - w)  # times EA/L³, which only sets the scale
    return Sketch(
        "A jack moves the apex down, past the level of the pins and on. Sketch the load P that it must apply.",
        answer=(w, load),
        x="w (m)",
        y="the load P",
        signs=("pushing down", "holding back"),
        places={h: "level bars", 2 * h: "the mirror image"},
        slips={
            "That is the squeeze in the bars, which is greatest when they are level. But level bars have no vertical "
            "part to their force.": (w, w * (2 * h - w)),
            "Below level, the squeezed bars drive the apex on. The jack must hold it back.": (w, abs(load)),
            "That is a linear spring. The arch gets softer as it flattens.": (w, w),
        },
    )
