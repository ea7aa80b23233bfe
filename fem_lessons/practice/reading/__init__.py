"""Reading what a learner types. Text is parsed by a small grammar, and never evaluated."""

from .errors import Unreadable
from .quantities import read_numbers

__all__ = ["Unreadable", "read_numbers"]
