"""Loads. They act in the global directions, x to the right and y up, unless they name a member's own."""

import inspect
from collections.abc import Mapping
from dataclasses import KW_ONLY
from typing import TYPE_CHECKING, ClassVar, Protocol, TypeVar

import numpy as np

from ..common.checks import is_list, is_zero
from ..common.record import Record, given
from .dofs import ACROSS, ALONG, RX, RY, RZ, UX, UY, UZ, Dof
from .kinds import Function, Group, Number, Numbers, Point, Rows, Varying

if TYPE_CHECKING:
    from .thermal import LackOfFit, TemperatureChange

Sizes = dict[Dof, object]  # what a load gives in each direction in which it acts, as it was typed
AnyLoad = TypeVar("AnyLoad", bound="Load")

NOT_SIZES = ("at", "node", "on", "over", "element", "time")


class TakesLoads(Protocol):
    """What a load is added to. It has a method for each way in which a load can act."""

    def add_at_point(self, load: "Load", sizes: Sizes) -> None: ...

    def add_along(self, load: "Distributed", sizes: Sizes) -> None: ...

    def add_on_line(self, load: "Distributed", sizes: Sizes) -> None: ...

    def add_on_faces(self, load: "Load", sizes: Sizes) -> None: ...

    def add_pressure(self, load: "Pressure") -> None: ...

    def add_in_volume(self, load: "Load", sizes: Sizes) -> None: ...

    def add_spin(self, load: "Spin") -> None: ...

    def add_temperature(self, load: "TemperatureChange") -> None: ...

    def add_lack_of_fit(self, load: "LackOfFit") -> None: ...


class Load(Record, kw_only=True):
    """What all loads share: `time` is a function of t that multiplies the load in a dynamic analysis."""

    time: Function | None = None

    by_element: ClassVar[tuple[str, ...]] = ()  # the arguments in which a list has one value per element

    def add_to(self, loading: TakesLoads) -> None:
        """Hand this load to the model that is being built. Every kind of load says how, so none can be ignored."""
        raise NotImplementedError(f"{type(self).__name__} must say how it acts, in a method add_to(loading).")


class Force(Load, kw_only=True):
    """A point force `at` a position, or on a `node`. Springs have no positions: there `at` is the node.

    In a mesh it may be `on` a group or a line, and then acts in full on each node there.

    >>> Force(fx=20, at=2)
    Force(fx=20, at=2)
    """

    fx: Number = 0
    fy: Number = 0
    fz: Number = 0
    at: Point | None = None
    node: int | None = None
    on: Group | None = None

    def add_to(self, loading: TakesLoads) -> None:
        loading.add_at_point(self, acting({UX: self.fx, UY: self.fy, UZ: self.fz}))


class Couple(Load):
    """A moment `mz`, anticlockwise positive, `at` a position or on a `node`.

    In space there are also `mx` and `my`. Each is positive by the right-hand rule about its global axis.

    >>> Couple(20, at=0)
    Couple(mz=20, at=0)
    """

    mz: Number = 0
    _: KW_ONLY
    mx: Number = 0
    my: Number = 0
    at: Point | None = None
    node: int | None = None

    def add_to(self, loading: TakesLoads) -> None:
        loading.add_at_point(self, acting({RX: self.mx, RY: self.my, RZ: self.mz}))


class Distributed(Load):
    """A force per unit length: a number, `[start, end]` for one that varies linearly, or a function of x,
    or of x and t.

    It acts `over` a stretch `(from, to)`, on one `element`, or with neither on the whole length.
    In a plane truss or frame, `qt` acts along the member, from its first node to its second, and `qn` across it, 90°
    anticlockwise from that. In space, `qn` acts along the member's own y.
    On a plate, `qz` acts `on` an edge or a line of the mesh, or `over` the straight line between two points. A function
    there is one of x and y.

    >>> Distributed(qx=[0, 10], over=(1, 2))
    Distributed(qx=[0, 10], over=[1, 2])
    """

    _: KW_ONLY
    qx: Varying = 0
    qy: Varying = 0
    qz: Varying = 0
    over: Numbers | Rows | None = None
    element: int | None = None
    on: Group | None = None
    qt: Varying = 0
    qn: Varying = 0

    def add_to(self, loading: TakesLoads) -> None:
        sizes = acting({UX: self.qx, UY: self.qy, UZ: self.qz, ALONG: self.qt, ACROSS: self.qn})
        if self.on is None:
            loading.add_along(self, sizes)
        else:
            loading.add_on_line(self, sizes)


class Traction(Load, kw_only=True):
    """A force per unit area `on` an edge or a face. Each component is a number or a function of position.

    >>> Traction(tx=10, on="right")
    Traction(tx=10, on='right')
    """

    tx: Number | Function = 0
    ty: Number | Function = 0
    tz: Number | Function = 0
    on: Group

    def add_to(self, loading: TakesLoads) -> None:
        loading.add_on_faces(self, acting({UX: self.tx, UY: self.ty, UZ: self.tz}))


class Pressure(Load):
    """A pressure that pushes `on` an edge or a face, along its normal: a number or a function of position.

    On a plate it acts toward −z: everywhere, or `on` a group of elements.

    >>> Pressure(5, on="inner")
    Pressure(p=5, on='inner')
    """

    p: Number | Function
    _: KW_ONLY
    on: Group | None = None

    def add_to(self, loading: TakesLoads) -> None:
        loading.add_pressure(self)


class BodyForce(Load, kw_only=True):
    """A force per unit volume, such as weight. Each component is a number or a function of position.

    >>> BodyForce(by=-25)
    BodyForce(by=-25)
    """

    bx: Number | Function = 0
    by: Number | Function = 0
    bz: Number | Function = 0

    def add_to(self, loading: TakesLoads) -> None:
        loading.add_in_volume(self, acting({UX: self.bx, UY: self.by, UZ: self.bz}))


class Spin(Load):
    """A body of revolution turns about its axis at `omega` radians per time. That pulls outward with ρ·ω²·r per volume.

    The model needs its density `rho`. A function `time` multiplies this force, and so ω².

    >>> Spin(300)
    Spin(omega=300)
    """

    omega: Number

    def add_to(self, loading: TakesLoads) -> None:
        loading.add_spin(self)


def acting(sizes: Sizes) -> Sizes:
    """Leave out the directions in which a load is zero."""
    return {dof: size for dof, size in sizes.items() if not is_zero(size)}


def varies_in_time(load: Load) -> bool:
    if load.time is not None:
        return True
    return isinstance(load, Distributed) and moves_along(load)


def moves_along(load: Distributed) -> bool:
    """Tell whether a load is given as q(x, t)."""
    functions = filter(callable, vars(load).values())
    return any(map(takes_time, functions)) and not _is_in_plan(load)


def _is_in_plan(load: Distributed) -> bool:
    """Tell a line on a plate, where a function takes x and y, from a stretch of a member."""
    return load.on is not None or (is_list(load.over) and any(is_list(end) for end in load.over))


def takes_time(q: object) -> bool:
    """Tell a function q(x, t) from a function q(x)."""
    if not callable(q) or isinstance(q, np.ufunc):
        return False
    try:
        parameters = inspect.signature(q).parameters.values()
    except (TypeError, ValueError):
        return False
    needed = [p for p in parameters if p.default is p.empty and p.kind <= p.POSITIONAL_OR_KEYWORD]
    return len(needed) == 2


def scaled(load: AnyLoad, factor: float) -> AnyLoad:
    """Return a load times a factor."""
    if isinstance(load, Spin):  # its force goes with ω²
        return load.replace(omega=times(load.omega, abs(factor) ** 0.5))
    return load.replace(**{key: times(size, factor) for key, size in given(load).items() if key not in NOT_SIZES})


def times(size: object, factor: float) -> object:
    """Return a number, a list, a function or a value for each group, times a factor."""
    if callable(size):
        return lambda *x: factor * np.asarray(size(*x), dtype=float)
    if isinstance(size, Mapping):
        return {name: times(value, factor) for name, value in size.items()}
    return (factor * np.array(size, dtype=float)).tolist()
