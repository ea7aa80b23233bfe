"""The kinds of value that a learner may type, for editors and type checkers."""

from collections.abc import Callable, Mapping, Sequence
from typing import SupportsFloat

from ..core import Array

Number = SupportsFloat  # a sympy expression too
Numbers = Sequence[Number] | Array
Rows = Sequence[Numbers] | Array
Function = Callable[..., object]
Varying = Number | Numbers | Function  # one number, one per element, or a function of position
ByGroup = Mapping[str, Number]  # a value for each group of a mesh
Point = Number | Numbers  # x, or [x, y], or [x, y, z]
Group = str | int | Mapping[str, Number]  # a group of a mesh, or a line such as {"x": 0}
