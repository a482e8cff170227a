"""Arrays with an entry for each value: NumPy's broadcasting, and lists too long for one body."""
from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._catalogue import has_keys
from ._daemon import Daemon
from ._request import MOST_AXES, Shape, request, shape_of
from ._transfer import TooLongError

MOST_ENTRIES = 2**20  # In one request: four such lists are half of the default max-body.
PART_OVERHEAD = 256  # The bytes of a list's headers.

_body_limits: dict[str, int] = {}  # By address, as a refusal has told them.


def result_shape(size: Shape | None, shapes: Iterable[tuple[int, ...]]) -> tuple[int, ...]:
    distinct = set(shapes) - {()}
    common = np.broadcast_shapes(*distinct) if len(distinct) > 1 else next(iter(distinct), ())
    if size is None:
        return common
    shape = shape_of(size)
    if common not in ((), shape) and np.broadcast_shapes(shape, common) != shape:
        raise ValueError(f"the output's size {shape} does not fit the parameters' shape {common}")
    return shape


def entries_that_fit(daemon: Daemon, lists: Iterable[NDArray[Any]]) -> float:
    if not daemon.is_used():
        return math.inf
    sizes = [array.itemsize for array in lists]
    limit = _body_limits.get(daemon.address())
    if limit is None:
        return MOST_ENTRIES
    return min(MOST_ENTRIES, max(1, (limit - PART_OVERHEAD * len(sizes)) // sum(sizes)))


def with_callers_index(refusal: ValueError, first: int, cells: tuple[int, ...]) -> ValueError:
    """A part's entries are flat, and count from its own start."""
    def index(found: re.Match[str]) -> str:
        place = np.unravel_index((first + int(found[1])) % math.prod(cells), cells)
        return "".join(f"[{axis}]" for axis in place)

    return ValueError(re.sub(r"(?:(?<=\w)|(?<=entry ))\[(\d+)\]", index, str(refusal)))


def place_of(arrays: Mapping[str, NDArray[Any]], offset: int) -> dict[str, int]:
    return {} if has_keys(arrays) else {"offset": offset}


def request_in_parts(daemon: Daemon, law: str, shape: tuple[int, ...], cells: tuple[int, ...],
                     arrays: Mapping[str, NDArray[Any]], others: Mapping[str, Any], offset: int,
                     most: int) -> NDArray[Any]:
    """A value depends only on its own parameters and position, so the parts make the same whole."""
    flat = {name: np.broadcast_to(array, shape) for name, array in arrays.items()}
    count, values = math.prod(shape), np.empty(0)
    for first in range(0, count, most):
        part = slice(first, first + most)
        lists = {name: array.reshape(-1)[part] if array.flags.c_contiguous else array.flat[part]
                 for name, array in flat.items()}
        try:
            place = place_of(arrays, offset + first)
            made = request(daemon, law, None, {**others, **lists, **place})
        except TooLongError:
            raise
        except ValueError as refusal:
            raise with_callers_index(refusal, first, cells) from None
        if not first:
            values = np.empty((count, *made.shape[1:]), made.dtype)
        values[part] = made
    return values.reshape(shape + values.shape[1:])


def request_each(daemon: Daemon, law: str, shape: tuple[int, ...],
                 arrays: Mapping[str, NDArray[Any]], others: Mapping[str, Any],
                 offset: int = 0) -> NDArray[Any]:
    """Values of `shape`, which is not empty, and to which the arrays broadcast."""
    axes = max(array.ndim for array in arrays.values())
    cells = shape[len(shape) - axes:]
    entries = math.prod(cells)
    most = entries_that_fit(daemon, arrays.values())
    while True:
        try:
            if entries > most or axes >= MOST_AXES:  # One of n's axes is for the repeats.
                return request_in_parts(daemon, law, shape, cells, arrays, others, offset,
                                        int(min(most, MOST_ENTRIES)))
            lists = {name: array if array.shape == cells else np.broadcast_to(array, cells)
                     for name, array in arrays.items()}
            n = cells if has_keys(arrays) else (math.prod(shape) // entries, *cells)
            values = request(daemon, law, n, {**others, **lists, **place_of(arrays, offset)})
            return values.reshape(shape + values.shape[len(n):])
        except TooLongError as refusal:
            tried = min(most, entries)
            if tried == 1:
                raise
            if limit := refusal.limit():
                _body_limits[daemon.address()] = limit
            fitting = entries_that_fit(daemon, arrays.values())
            most = fitting if fitting < tried else tried // 2
