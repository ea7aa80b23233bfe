"""Python plumbing for every later layer, with no finite elements in it: input checks, records, tables and hooks."""

from .inputs import Property
from .record import Record, holds_symbols
from .table import Table
