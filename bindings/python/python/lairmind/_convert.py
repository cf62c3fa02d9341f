"""Turning Python's values into what the native half takes."""

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import InvalidError

Order: TypeAlias = Literal["xy", "yx"]
Corners: TypeAlias = Literal["cut", "no_gaps", "never"]
Square: TypeAlias = Sequence[int] | NDArray[np.integer[Any]]
Cells: TypeAlias = tuple[int, int, bytes]


def _plain(value: object) -> object:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, set | frozenset):
        return sorted(value)
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return list(value)
    raise TypeError(f"expected a number, text, a list or a dict, and found {value!r}")


encode = json.JSONEncoder(default=_plain, allow_nan=False).encode


def cells(name: str, array: ArrayLike, order: Order) -> Cells:
    """The width, the height and the bytes of an array with any strides, row by row."""
    if order not in ("xy", "yx"):
        raise InvalidError(f'`order` must be "xy" for map[x, y] or "yx" for map[y, x], and is {order!r}')
    try:
        grid = np.asarray(array)
    except ValueError:
        raise InvalidError(f"the rows of `{name}` must all be of one length") from None
    if grid.dtype.names:
        raise InvalidError(
            f"`{name}` is an array of records: give one field, such as [{grid.dtype.names[0]!r}]"
        )
    if grid.ndim != 2:
        raise InvalidError(f"`{name}` must have 2 dimensions, and has {grid.ndim}")
    if grid.dtype.kind not in "biu":
        raise InvalidError(f"`{name}` must hold bools or whole numbers, and holds {grid.dtype}")
    if grid.dtype.kind != "b" and grid.size and not 0 <= grid.min() <= grid.max() <= 255:
        raise InvalidError(
            f"`{name}` must hold numbers from 0 to 255, and holds {grid.min()} to {grid.max()}"
        )
    rows = grid.T if order == "xy" else grid
    return rows.shape[1], rows.shape[0], rows.astype(np.uint8, order="C").tobytes()
