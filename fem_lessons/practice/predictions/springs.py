"""Predictions of lesson 01."""

from ..kinds import Parts, Prediction

__all__ = ["three_springs"]


def three_springs() -> Parts:
    return Parts(
        "The load sits on joint 2, next to the right wall.",
        parts={
            "wall": Prediction(
                "Which wall takes more of it?",
                options={
                    "The left one.": "Two springs lie that way, but in a row they are softer than one, not stiffer.",
                    "Both take the same.": "They would if the two ways to the ground were equally stiff.",
                    "The right one.": "The stiffer way takes more, and one spring is stiffer than two in a row.",
                },
                answer="c",
            ),
            "share": Prediction(
                "The middle spring becomes very stiff. What happens to the left wall's share?",
                options={
                    "It grows towards a half.": "A rigid middle spring leaves one equal spring on each side.",
                    "It grows towards all of the load.": "The left spring is still in the way, and is as soft as the right one.",
                    "It shrinks.": "A stiffer way draws more of the load, not less.",
                },
                answer="a",
            ),
        },
    )
