"""Format 1 of the model file: its words, and the classes that they stand for. Entries may be added, never changed."""

import dataclasses
from typing import NamedTuple

from ..common.record import Record
from ..inputs.loads import BodyForce, Couple, Distributed, Force, Pressure, Traction
from ..inputs.supports import Fixed, Pin, Roller
from ..models.bar import Bar
from ..models.beam import Beam
from ..models.continuum import Plane, Solid
from ..models.frame import Frame
from ..models.model import Model
from ..models.ode import Ode
from ..models.springs import Springs
from ..models.timoshenko import TimoshenkoBeam
from ..models.truss import Truss


class LoadKeys(NamedTuple):
    sizes: tuple[str, ...]
    places: tuple[str, ...]  # which say where it acts


FORMAT = 1
KINDS: dict[str, type[Model]] = {
    "springs": Springs,
    "bar": Bar,
    "beam": Beam,
    "truss": Truss,
    "frame": Frame,
    "plane": Plane,
    "solid": Solid,
    "timoshenko": TimoshenkoBeam,
    "ode": Ode,
}
WITH_POINTS = ("truss", "frame", "plane", "solid")  # the kinds in which a position is more than one number
SUPPORTS: dict[str, type[Record]] = {"pin": Pin, "roller": Roller, "fixed": Fixed}
LOADS: dict[type[Record], LoadKeys] = {
    Force: LoadKeys(("fx", "fy", "fz"), ("at", "node", "on")),
    Couple: LoadKeys(("mz",), ("at", "node")),
    Distributed: LoadKeys(("qx", "qy"), ("from", "to", "element")),
    Traction: LoadKeys(("tx", "ty", "tz"), ("on",)),
    Pressure: LoadKeys(("pressure",), ("on",)),
    BodyForce: LoadKeys(("bx", "by", "bz"), ()),
}
LOAD_SIZES = [key for keys in LOADS.values() for key in keys.sizes]
LOAD_KEYS = list(dict.fromkeys(key for keys in LOADS.values() for key in keys.sizes + keys.places))
LISTS = ("supports", "hinges", "masses", "loads")  # in the order in which they are saved
ENDS = ("left", "right")  # of an equation
TEXTS = ("title", "mesh")
WORDS = ("kind", "type", "state", "basis", "integration")  # whose values are words, in any letter case


def arguments(kind: type[Record]) -> list[str]:
    fields = dataclasses.fields(kind)  # type: ignore[arg-type]
    return [field.name for field in fields if field.init]


def required(kind: type[Record]) -> list[str]:
    return [name for name in arguments(kind) if kind.defaults[name] is dataclasses.MISSING]
