"""Format 1 of the model file: its words, and the classes that they stand for. Entries may be added, never changed."""

import dataclasses

from ..inputs.loads import BodyForce, Couple, Distributed, Force, Pressure, Traction
from ..inputs.supports import Fixed, Pin, Roller
from ..models.bar import Bar
from ..models.beam import Beam
from ..models.continuum import Plane, Solid
from ..models.frame import Frame
from ..models.ode import Ode
from ..models.springs import Springs
from ..models.timoshenko import TimoshenkoBeam
from ..models.truss import Truss

FORMAT = 1
KINDS: dict[str, type] = {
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
SUPPORTS: dict[str, type] = {"pin": Pin, "roller": Roller, "fixed": Fixed}
PLACE = ("at", "node", "on")
# For each load: the keys that give its size, and those that say where it acts.
LOADS: dict[type, tuple[tuple[str, ...], tuple[str, ...]]] = {
    Force: (("fx", "fy", "fz"), PLACE),
    Couple: (("mz",), ("at", "node")),
    Distributed: (("qx", "qy"), ("from", "to", "element")),
    Traction: (("tx", "ty", "tz"), ("on",)),
    Pressure: (("pressure",), ("on",)),
    BodyForce: (("bx", "by", "bz"), ()),
}
WORDS = ("kind", "type", "state", "basis", "integration")  # whose values are words, in any letter case


def arguments(kind: type) -> list[str]:
    return [field.name for field in dataclasses.fields(kind) if field.init]


def required(kind: type) -> list[str]:
    return [field.name for field in dataclasses.fields(kind) if field.default is dataclasses.MISSING]
