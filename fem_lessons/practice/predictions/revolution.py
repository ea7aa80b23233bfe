"""Predictions of lesson 21: bodies of revolution."""

from ..kinds import Parts, Prediction

__all__ = ["spinning_disc", "thick_tube"]


def thick_tube() -> Prediction:
    return Prediction(
        "The wall is 50 mm thick, and the hoop stress at the bore is 167 MPa. You double the wall, outward. "
        "What is that stress then?",
        options={
            "About 40 MPa.": "A beam of twice the depth has a quarter of the stress. But this wall is not bent.",
            "About 85 MPa.": "The mean stress does halve. But the new steel, far from the bore, takes little of it.",
            "About 125 MPa.": "The outer rings are hardly stretched, so they help little.",
            "Still 167 MPa.": "The pressure is the same, but the new steel does hold the old back a little.",
        },
        answer="c",
    )


def spinning_disc() -> Parts:
    return Parts(
        "A solid steel disc spins.",
        parts={
            "place": Prediction(
                "Where is its hoop stress largest?",
                options={
                    "At the centre.": "Every ring hangs on those inside it, and the centre holds them all.",
                    "Halfway out.": "That would balance speed against support. But the pull adds up all the way in.",
                    "At the rim.": "The rim is pulled hardest, but it hands most of that pull inward.",
                },
                answer="a",
            ),
            "hole": Prediction(
                "You drill a small hole through the centre. What happens to the largest stress?",
                options={
                    "It falls a little.": "The disc is lighter, but the steel that went was holding the rest.",
                    "It about doubles.": "The edge of a hole has no radial stress, so the hoop stress does both jobs.",
                    "It about triples.": "That is a hole in a plate that is pulled one way. Here the pull is all round.",
                },
                answer="b",
            ),
        },
    )
