"""Monster AI for grid roguelikes.

Your game keeps its map, its creatures and its combat. It tells a `Lair` what is on a level, and asks
it what each monster does:

>>> from lairmind import Bestiary, Lair
>>> bestiary = Bestiary.parse('player = [{ name = "hero" }]\\nmonster = [{ name = "orc" }]')
>>> lair = Lair(bestiary, [[True] * 8] * 12, order="xy")
>>> lair.place("me", "hero", at=(3, 4), hp=30, max_hp=30)
>>> lair.place("grunt", "orc", at=(9, 4), hp=10, max_hp=10)
>>> lair.turn("grunt")
[Intent('step', at=(8, 4), dx=-1, dy=0, who='grunt')]
"""

from ._core import VERSION, Intent
from .bestiary import Bestiary, Kind
from .context import Blow, Body, Context, Target
from .errors import BadFileError, InternalError, InvalidError, LairmindError, UnknownKeyError
from .grid import distance_field, field_of_view, find_path
from .lair import Lair, State
from .sureal import Call, Grant, Status, Sureal
from .trace import Fault, Page, Recording, Trace

__version__ = VERSION
__all__ = [
    "BadFileError",
    "Bestiary",
    "Blow",
    "Body",
    "Call",
    "Context",
    "Fault",
    "Grant",
    "Intent",
    "InternalError",
    "InvalidError",
    "Kind",
    "Lair",
    "LairmindError",
    "Page",
    "Recording",
    "State",
    "Status",
    "Sureal",
    "Target",
    "Trace",
    "UnknownKeyError",
    "distance_field",
    "field_of_view",
    "find_path",
]
