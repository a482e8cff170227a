"""A lazy Dask array. An entry's position in the stream is its place in the whole, in C order."""
from __future__ import annotations

import copy
import importlib
import math
import secrets
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._catalogue import as_entries, folded, has_keys, needs_seed, sort_parameters
from ._daemon import Daemon, checked_threads
from ._each import request_each, result_shape
from ._request import Shape, packed, request

LONGEST_GAP = 2**15  # Making this many values and dropping them costs about as much as a request.
LONGEST_SPAN = 2**22  # Bounds the memory that they take.


def runs_of(shape: tuple[int, ...], bounds: list[tuple[int, int]]) -> tuple[NDArray[Any], int]:
    """Where each stretch of consecutive positions in a chunk starts, and their one length."""
    axis = len(shape) - 1
    while axis and bounds[axis] == (0, shape[axis]):
        axis -= 1
    stride = math.prod(shape[axis + 1:])
    starts = np.array(bounds[axis][0] * stride, np.int64)
    for outer in reversed(range(axis)):
        steps = np.arange(*bounds[outer], dtype=np.int64) * math.prod(shape[outer + 1:])
        starts = np.add.outer(steps, starts)
    return starts.reshape(-1), (bounds[axis][1] - bounds[axis][0]) * stride


def spans_of(starts: NDArray[Any], length: int, width: int) -> Iterator[slice]:
    """Groups of runs that lie close enough to share a request."""
    far = np.flatnonzero((np.diff(starts) - length) * width > LONGEST_GAP) + 1
    first = 0
    for end in (*far.tolist(), len(starts)):
        while first < end:
            limit = starts[first] + LONGEST_SPAN // width
            last = min(end, max(first + 1, int(np.searchsorted(starts, limit - length))))
            yield slice(first, last)
            first = last


@dataclass(frozen=True)
class Chunks:
    """Makes each chunk, on whichever worker holds it."""

    daemon: Daemon
    law: str
    shape: tuple[int, ...]
    row: tuple[int, ...]
    names: tuple[str, ...]  # Of the parameters that have an entry for each value.
    others: Mapping[str, Any]

    def __call__(self, *arrays: NDArray[Any], block_info: Mapping[Any, Any]) -> NDArray[Any]:
        chunk = block_info[None]
        if not math.prod(chunk["chunk-shape"]):
            return np.empty(chunk["chunk-shape"], chunk["dtype"])
        starts, length = runs_of(self.shape, chunk["array-location"][:len(self.shape)])
        if has_keys(self.names):  # No value has a position, so the chunk is one run.
            starts, length = starts[:1], len(starts) * length
        parts = list(self.each(starts, length, arrays) if arrays else self.fixed(starts, length))
        values = parts[0] if len(parts) == 1 else np.concatenate(parts)
        return values.reshape(chunk["chunk-shape"])

    def fixed(self, starts: NDArray[Any], length: int) -> Iterator[NDArray[Any]]:
        for span in spans_of(starts, length, math.prod(self.row)):
            first, places = starts[span][0], starts[span] - starts[span][0]
            values = request(self.daemon, self.law, (int(places[-1]) + length,),
                             {**self.others, "offset": first})
            yield values if len(places) == 1 else values[np.add.outer(places, range(length)).flat]

    def each(self, starts: NDArray[Any], length: int,
             arrays: tuple[NDArray[Any], ...]) -> Iterator[NDArray[Any]]:
        runs = [np.reshape(array, (len(starts), length)) for array in arrays]
        for index, first in enumerate(starts.tolist()):
            lists = {name: entries[index] for name, entries in zip(self.names, runs)}
            yield request_each(self.daemon, self.law, (length,), lists, self.others, first)


def lazy_entries(da: Any, name: str, value: Any) -> Any:
    if not isinstance(value, da.Array):
        return da.from_array(as_entries(name, value).copy())
    if folded(name) != "rowweights":
        return value
    row = as_entries(name, np.empty((0, *value.shape[1:]), value.dtype))
    return value.rechunk({1: -1}).map_blocks(packed, drop_axis=1, dtype=row.dtype, meta=row)


def dask_array(law: str, size: Shape, chunks: Any = "auto", *, seed: int | None = None,
               stream: int = 0, url: str | None = None, token: str | None = None,
               threads: int | None = None, **parameters: Any) -> Any:
    """The values of sample(law, size, ...), whatever the chunks and the workers.

    A parameter may be a NumPy or Dask array that broadcasts to `size`. Without `url`, each worker's
    own environment says whether it uses a daemon.
    """
    da = importlib.import_module("dask.array")  # Only this function needs Dask.
    tokenize = importlib.import_module("dask.base").tokenize
    daemon = Daemon(url, token, checked_threads(threads))
    single = {name: value.compute() for name, value in parameters.items()
              if isinstance(value, da.Array) and not value.ndim}
    law, arrays, others = sort_parameters(daemon, law, {**parameters, **single})
    others = copy.deepcopy(others)  # The caller may change an array before anything is computed.
    if seed is None and needs_seed([*arrays, *others]):
        raise ValueError("id and name need a seed")
    others.update(seed=secrets.randbits(128) if seed is None else seed, stream=stream)
    lazy = {name: lazy_entries(da, name, value) for name, value in arrays.items()}
    shape = result_shape(size, [array.shape for array in lazy.values()])
    if not shape:
        return dask_array(law, 1, url=url, token=token, **others, **lazy)[0]

    # This checks the request at once, and tells the type and a row's axes.
    probe = (1,) if all(array.size for array in lazy.values()) else (0,)
    firsts = {name: np.reshape(array[(0,) * array.ndim].compute(scheduler="synchronous"), 1)
              if probe[0] else np.empty(0, array.dtype) for name, array in lazy.items()}
    n = probe if has_keys(lazy) else (0, *probe)
    empty = request(daemon, law, n, {**others, **firsts})
    row = empty.shape[len(n):]
    if not math.prod(shape):
        return da.from_array(np.empty(shape + row, empty.dtype), chunks=-1)
    cuts = da.core.normalize_chunks(chunks, shape, dtype=np.dtype((empty.dtype, row)))
    maker = Chunks(daemon, law, shape, row, tuple(lazy), others)
    inputs = [da.broadcast_to(array, shape).rechunk(cuts) for array in lazy.values()]
    name = f"variated-{law}-{tokenize(daemon.url, law, shape, cuts, others, *lazy, *inputs)}"
    return da.map_blocks(maker, *inputs, name=name, chunks=cuts + tuple((axis,) for axis in row),
                         new_axis=list(range(len(shape), len(shape + row))) if inputs else None,
                         dtype=empty.dtype, meta=np.empty((0,) * len(shape + row), empty.dtype))
