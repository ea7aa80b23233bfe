"""The conditions of a conduction problem. Whatever flows into the body counts as positive.

`time` is a function of t that multiplies a condition in a transient run: of a `Convection`, the ambient temperature.
"""

from dataclasses import KW_ONLY
from typing import ClassVar

from ..common.record import Record
from .kinds import ByGroup, Function, Group, Number, Numbers, Point, Varying


class Condition(Record, kw_only=True):
    time: Function | None = None

    by_element: ClassVar[tuple[str, ...]] = ()  # the arguments in which a list has one value per element


class Temperature(Condition):
    """A prescribed temperature `T`: `at` a place, on a `node`, or `on` a part of a mesh, where it may vary with position.

    >>> Temperature(20, at=0)
    Temperature(T=20, at=0)
    """

    T: Number | Function
    _: KW_ONLY
    at: Point | None = None
    node: int | None = None
    on: Group | None = None


class Head(Condition):
    """A prescribed hydraulic head `H` in a `Seepage` model, `on` a part of its mesh or at a node.

    >>> Head(6, on="upstream")
    Head(H=6, on='upstream')
    """

    H: Number | Function
    _: KW_ONLY
    at: Point | None = None
    node: int | None = None
    on: Group | None = None


class Flux(Condition):
    """A prescribed `flux`, per area and into the body: `at` an end of a line, or `on` edges or faces of a mesh.

    A boundary without a condition has no flux: it is insulated.

    >>> Flux(500, on="top")
    Flux(flux=500, on='top')
    """

    flux: Number | Function
    _: KW_ONLY
    at: Point | None = None
    node: int | None = None
    on: Group | None = None


class Convection(Condition):
    """The flux h·(ambient − T) into the body: `at` an end of a line, or `on` edges or faces of a mesh.

    With a `perimeter` it acts on the sides of a fin: along the whole line, `over` a stretch, or on one `element`.

    >>> Convection(25, ambient=-10, at=0)
    Convection(h=25, ambient=-10, at=0)
    """

    h: Number | Function
    ambient: Number | Function
    _: KW_ONLY
    at: Point | None = None
    node: int | None = None
    on: Group | None = None
    perimeter: Number | Function | None = None
    over: Numbers | None = None
    element: int | None = None


class Source(Condition):
    """Heat that is made per volume: one number, one per element or per group of a mesh, or a function of position.

    It acts everywhere, or in one `element`, or `over` a stretch of a line.

    >>> Source(400)
    Source(source=400)
    """

    source: Varying | ByGroup
    _: KW_ONLY
    over: Numbers | None = None
    element: int | None = None

    by_element = ("source",)


class PointSource(Condition):
    """The `heat` per time that enters `at` a place or at a `node`. In a plane it is the total over the thickness.

    >>> PointSource(50, at=0.1)
    PointSource(heat=50, at=0.1)
    """

    heat: Number
    _: KW_ONLY
    at: Point | None = None
    node: int | None = None


Prescribed = Temperature | Head


def size_of(condition: Condition) -> tuple[str, object]:
    """Return the argument that `time` multiplies, and its value."""
    name = "ambient" if isinstance(condition, Convection) else next(iter(condition.defaults))
    return name, getattr(condition, name)
