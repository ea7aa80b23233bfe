"""Format 1 of the model file: its words, and the classes that they stand for. Entries may be added, never changed."""

import dataclasses
from typing import NamedTuple

from ..common.record import Record
from ..inputs.conditions import Convection, Flux, Head, PointSource, Source, Temperature
from ..inputs.loads import BodyForce, Couple, Distributed, Force, Pressure, Spin, Traction
from ..inputs.supports import Fixed, Pin, Roller
from ..inputs.thermal import LackOfFit, TemperatureChange
from ..inputs.ties import Equal, RigidLink
from ..models.bar import Bar
from ..models.beam import Beam
from ..models.continuum import Plane, Solid
from ..models.frame import Frame
from ..models.heat import Heat
from ..models.model import Model
from ..models.ode import Ode
from ..models.plate import Plate
from ..models.seepage import Seepage
from ..models.space_frame import SpaceFrame
from ..models.springs import Springs
from ..models.timoshenko import TimoshenkoBeam
from ..models.torsion import Torsion
from ..models.truss import Truss


class LoadKeys(NamedTuple):
    """The keys of one kind of load or condition."""

    sizes: tuple[str, ...]
    places: tuple[str, ...]  # which say where it acts


FORMAT = 1
KINDS: dict[str, type[Model]] = {
    "springs": Springs,
    "bar": Bar,
    "beam": Beam,
    "truss": Truss,
    "frame": Frame,
    "space frame": SpaceFrame,
    "plane": Plane,
    "solid": Solid,
    "plate": Plate,
    "timoshenko": TimoshenkoBeam,
    "ode": Ode,
    "heat": Heat,
    "seepage": Seepage,
    "torsion": Torsion,
}
WITH_POINTS = (
    "truss",
    "frame",
    "space frame",
    "plane",
    "solid",
    "plate",
)  # in these, and on any mesh, a position is more than one number
SUPPORTS: dict[str, type[Record]] = {"pin": Pin, "roller": Roller, "fixed": Fixed}
TIES: dict[str, type[Record]] = {"equal": Equal, "rigid": RigidLink}
DIRECTIONS = ("ux", "uy", "uz", "rx", "ry", "rz", "T", "H", "y")  # that a tie may name
LOADS: dict[type[Record], LoadKeys] = {
    Force: LoadKeys(("fx", "fy", "fz"), ("at", "node", "on")),
    Couple: LoadKeys(("mz", "mx", "my"), ("at", "node")),
    Distributed: LoadKeys(("qx", "qy", "qz", "qt", "qn"), ("from", "to", "element", "on")),
    Traction: LoadKeys(("tx", "ty", "tz"), ("on",)),
    Pressure: LoadKeys(("pressure",), ("on",)),
    BodyForce: LoadKeys(("bx", "by", "bz"), ()),
    Spin: LoadKeys(("omega",), ()),
    TemperatureChange: LoadKeys(("dT", "gradient"), ("from", "to", "element")),
    LackOfFit: LoadKeys(("excess",), ("from", "to", "element")),
}
LOAD_SIZES = [key for keys in LOADS.values() for key in keys.sizes]
LOAD_KEYS = list(dict.fromkeys(key for keys in LOADS.values() for key in keys.sizes + keys.places))
_FLUX = LoadKeys(("flux",), ("at", "node", "on"))
_SOURCE = LoadKeys(("source",), ("from", "to", "element"))
# By the kind of model. No kind has both h and H, so letter case never decides between them.
CONDITIONS: dict[str, dict[type[Record], LoadKeys]] = {
    "heat": {
        Temperature: LoadKeys(("T",), ("at", "node", "on")),
        Flux: _FLUX,
        Convection: LoadKeys(("h", "ambient"), ("at", "node", "on", "perimeter", "from", "to", "element")),
        Source: _SOURCE,
        PointSource: LoadKeys(("heat",), ("at", "node")),
    },
    "seepage": {Head: LoadKeys(("H",), ("at", "node", "on")), Flux: _FLUX, Source: _SOURCE},
}
PROPERTIES = {name for kind in KINDS.values() for name in kind.by_element}
BY_ELEMENT = ("dT", "gradient", "source")  # in an entry, a list of these has one value for each element
LISTS = ("supports", "hinges", "masses", "ties", "loads", "conditions")  # in the order in which they are saved
ENDS = ("left", "right")  # of an equation
TEXTS = ("title", "mesh")
WORDS = ("kind", "type", "state", "basis", "integration", "about")  # whose values are words, in any letter case


def arguments(kind: type[Record]) -> list[str]:
    fields = dataclasses.fields(kind)  # type: ignore[arg-type]
    return [field.name for field in fields if field.init]


def required(kind: type[Record]) -> list[str]:
    return [name for name in arguments(kind) if kind.defaults[name] is dataclasses.MISSING]
