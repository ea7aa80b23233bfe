"""Elements for a·y″ + b·y′ + c·y = f."""

from dataclasses import dataclass

from ..core import Array
from ..elements import ode
from .members import Fields
from .orders import AnyOrder


@dataclass(frozen=True, eq=False)
class EquationElements(AnyOrder):
    """The equation is that of a bar with EA = a and q = −f, and with two more terms."""

    a: Array
    b: Array
    c: Array

    def matrices(self) -> tuple[Array, Array]:
        line = self.line
        N = self.basis(line.s)
        B = self.basis(line.s, 1)
        k = ode.stiffness(N, B, self.a, line.derivative(self.a), self.b, self.c, line.dx)
        return line.total(k), self.load_vectors()

    def interpolated(self, d: Array) -> Fields:
        return {"y": self.field(d), "slope": self.field(d, 1)}
