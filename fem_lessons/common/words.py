"""Quoting what a learner typed, in a message."""

import numpy as np

LARGEST = 1e60  # products of such numbers still fit in a float
SMALLEST = 1e-60


def shown(value: object) -> str:
    """Return the value as a message quotes it."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    try:
        text = repr(value)
    except ValueError:  # Python refuses to write out an integer of thousands of digits
        text = "a huge number"
    return text if len(text) <= 60 else text[:57] + "..."
