"""How one student did at one exercise: what the class report is made of."""

from typing import NamedTuple


class Outcome(NamedTuple):
    student: str  # as the class list names them, and different for each
    exercise: str
    title: str
    state: str  # "solved", "wrong" or "blank". A practice record also knows "helped" and "guessed"
    share: float  # of the marks, from 0 to 1
    slips: tuple[str, ...] = ()  # the replies to the mistakes that were recognised
    unfinished: bool = False  # parts are missing, and none is wrong
