"""Sight, distances and paths on your own arrays. These need no lair.

`order` is "xy" if you index your map as `map[x, y]`, and "yx" for `map[y, x]`. Answers are indexed the same
way, and positions are always (x, y). `costs` is a mask of what can be walked on, or the cost of entering
each square, from 1 to 255, with 0 for a wall.
"""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._convert import Corners, Order, Square, cells, encode


def field_of_view(
    transparent: ArrayLike, at: Square, *, order: Order, radius: int | None = None, corners: Corners = "cut"
) -> NDArray[np.bool_]:
    """The squares that can be seen from `at`, within `radius` steps. Sight is the same both ways."""
    grid = cells("transparent", transparent, order)
    seen = _core.field_of_view(grid, encode({"at": at, "radius": radius, "corners": corners}))
    rows = np.frombuffer(bytearray(seen), np.bool_).reshape(grid[1], grid[0])
    return rows.T if order == "xy" else rows


def distance_field(
    costs: ArrayLike,
    sources: Iterable[Square],
    *,
    order: Order,
    limit: int | None = None,
    four_way: bool = False,
    corners: Corners = "cut",
) -> NDArray[np.int32]:
    """A Dijkstra map: the least cost from any of `sources` to each square, or -1 if it is out of reach."""
    grid = cells("costs", costs, order)
    options = {"sources": sources, "limit": limit, "four_way": four_way, "corners": corners}
    rows = np.frombuffer(bytearray(_core.distance_field(grid, encode(options))), np.int32).reshape(
        grid[1], grid[0]
    )
    return rows.T if order == "xy" else rows


def find_path(
    costs: ArrayLike,
    start: Square,
    goal: Square,
    *,
    order: Order,
    four_way: bool = False,
    corners: Corners = "cut",
) -> NDArray[np.int32] | None:
    """A cheapest path, as a row (x, y) for each step after `start`, or None if there is no way."""
    options = {"start": start, "goal": goal, "four_way": four_way, "corners": corners}
    path = _core.find_path(cells("costs", costs, order), encode(options))
    return None if path is None else np.array(path, np.int32).reshape(-1, 2)
