"""What a file of problems imports."""

from .formula import Formula
from .numeric import Number, mistakes
from .parts import Parts
from .prediction import Prediction
from .program import Program
from .register import problem
from .sketching.sketch import Sketch

__all__ = ["Formula", "Number", "Parts", "Prediction", "Program", "Sketch", "mistakes", "problem"]
