"""What the worked steps say about each kind of model. Importing a file here registers its wordings."""

from . import bars, beams, fields, frames, meshes, ode, plates, space, springs

__all__ = ["bars", "beams", "fields", "frames", "meshes", "ode", "plates", "space", "springs"]
