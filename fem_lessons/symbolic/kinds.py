"""The models that take symbols. The numeric twin of each is a model of the same kind."""

from ..models.bar import Bar
from ..models.beam import Beam
from ..models.springs import Springs
from ..models.truss import Truss

AlongX = Bar | Beam
TakesSymbols = Springs | Bar | Beam | Truss
