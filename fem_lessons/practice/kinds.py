"""What a file of problems imports."""

from .formula import Formula
from .numeric import Number
from .prediction import Prediction
from .problem import problem
from .program import Program

__all__ = ["Formula", "Number", "Prediction", "Program", "problem"]
