"""Arrays with an entry for each value: NumPy's broadcasting, on the daemon's lists."""
from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._daemon import Daemon
from ._request import Shape, request, shape_of

MOST_AXES = 7  # Of a list, which leaves one of n's for its repeats.
MOST_ENTRIES = 2**20  # In one request: four such lists are half of the default max-body.


def result_shape(size: Shape | None, shapes: Iterable[tuple[int, ...]]) -> tuple[int, ...]:
    common = np.broadcast_shapes(*shapes)
    if size is None:
        return common
    shape = shape_of(size)
    if np.broadcast_shapes(shape, common) != shape:
        raise ValueError(f"the output's size {shape} does not fit the parameters' shape {common}")
    return shape


def request_each(daemon: Daemon, law: str, shape: tuple[int, ...],
                 arrays: Mapping[str, NDArray[Any]], others: Mapping[str, Any],
                 offset: int = 0) -> NDArray[Any]:
    """Values of `shape`, which is not empty, and to which the arrays broadcast."""
    axes = max(array.ndim for array in arrays.values())
    cells, count = shape[len(shape) - axes:], math.prod(shape)
    if math.prod(cells) <= MOST_ENTRIES and axes <= MOST_AXES:
        lists = {name: np.broadcast_to(array, cells) for name, array in arrays.items()}
        n = (count // math.prod(cells), *cells)
        return request(daemon, law, n, {**others, **lists, "offset": offset}).reshape(shape)

    # A value depends only on its own parameters and position, so the parts make the same whole.
    flat = {name: np.broadcast_to(array, shape).reshape(-1) for name, array in arrays.items()}
    values = np.empty(0)
    for first in range(0, count, MOST_ENTRIES):
        part = slice(first, first + MOST_ENTRIES)
        lists = {name: array[part] for name, array in flat.items()}
        made = request(daemon, law, None, {**others, **lists, "offset": offset + first})
        if not first:
            values = np.empty(count, made.dtype)
        values[part] = made
    return values.reshape(shape)
