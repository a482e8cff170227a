"""What all of a Generator's methods share: NumPy's rules for size, broadcasting and out."""
from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ._catalogue import as_entries
from ._each import result_shape
from ._request import Move, Shape, is_packed, request, shape_of
from ._streams import LONGEST_COMPARED, PLAIN, Streams, comparable

Result = TypeVar("Result")
Self = TypeVar("Self", bound="Base")


def require(holds: Any, message: str) -> None:
    if holds is not True and not (holds.all() if isinstance(holds, np.ndarray) else holds):
        raise ValueError(message)


def short_list(reals: Any) -> list[float]:
    """A new list of them, for the short cut; or an empty one, unless they are few and plain."""
    if type(reals) is np.ndarray:
        plain = reals.ndim == 1 and reals.dtype.char in "df" and reals.size <= LONGEST_COMPARED
        entries: list[float] = reals.tolist() if plain else []
        return entries
    plain = (type(reals) in (list, tuple) and len(reals) <= LONGEST_COMPARED
             and all(isinstance(entry, float) for entry in reals))
    return list(map(float, reals)) if plain else []


def float_type(dtype: DTypeLike) -> dict[str, str]:
    """The parameter that asks for it."""
    chosen = np.dtype(dtype)
    if chosen not in (np.float32, np.float64):
        raise TypeError(f"dtype must be float32 or float64, not {chosen}")
    return {"dtype": "f32"} if chosen == np.float32 else {}


def size_of(out: NDArray[Any] | None, size: Shape | None, dtype: DTypeLike) -> Shape | None:
    """Checks `out`, and gives the size to make."""
    if out is None:
        return size
    if out.dtype != np.dtype(dtype):
        raise TypeError(f"out has the type {out.dtype}, but dtype is {np.dtype(dtype)}")
    require(out.flags.writeable and out.flags.forc, "out must be contiguous and writable")
    require(size is None or shape_of(size) == out.shape, "size must be the shape of out")
    return out.shape


def delivered(values: Any, out: NDArray[Any] | None) -> Any:
    if out is None:
        return values
    out[...] = values
    return out


class Base:
    _streams: Streams

    def _rows(self, law: str, size: Shape | None, parameters: Mapping[str, Any], run: str = "",
              move: Move | None = None) -> Any:
        """Values of the shape `size`, followed by a row's own axes.

        With no size, a single value is a Python number, as in NumPy.
        """
        shape = None if size is None else shape_of(size)
        plain = comparable(parameters)
        if plain is not None and move is None:
            values = self._streams.shortcut(run or law, law, shape, plain)
            if values is not None:
                return values
        rows = self._streams.rows(run or law, law, math.prod(shape or ()), parameters, plain, move)
        rows = rows.reshape((shape or ()) + rows.shape[1:])
        return rows.item() if shape is None and not rows.ndim else rows

    def _values(self, law: str, size: Shape | None, numbers: dict[str, Any]) -> Any:
        """Broadcasts `numbers`, a dict that the generator may keep.

        The commonest laws of loops have these two lines themselves, which saves them a fifth.
        """
        values = self._streams.shortcut(law, law, size, numbers)
        return self._broadcast(law, size, numbers, {}) if values is None else values

    def _broadcast(self, law: str, size: Shape | None, numbers: Mapping[str, Any],
                   others: Mapping[str, Any], run: str = "") -> Any:
        singles, arrays, shapes = dict(others), {}, []
        for name, value in numbers.items():
            if type(value) in PLAIN:
                singles[name] = value
                continue
            array = as_entries(name, value)
            shapes.append(array.shape)
            if array.size == 1 and not is_packed(array):
                singles[name] = array.item()
            else:
                arrays[name] = array
        if size is None and not any(shapes):
            return self._rows(law, None, singles, run)
        shape = result_shape(size, shapes)
        if not arrays:
            return self._rows(law, shape, singles, run)
        if math.prod(shape):
            return self._streams.each(law, shape, arrays, singles)
        if not run.startswith("draw/"):
            return np.empty(shape, self._empty_type(law, singles))
        # It takes no stream, and only the law knows its type and its rows' axes.
        nothing = {name: np.broadcast_to(array, shape).reshape(0) for name, array in arrays.items()}
        empty = request(self._streams.daemon, law, None, {**singles, **nothing, "seed": 0})
        return empty.reshape(shape + empty.shape[1:])

    def _in_one_step(self: Self, work: Callable[[Self], Result]) -> Result:
        """For a call that makes several requests: it moves the generator by all or by none."""
        def on(streams: Streams) -> Result:
            stand_in = type(self).__new__(type(self))
            stand_in._streams = streams
            return work(stand_in)

        return self._streams.in_one_step(on)

    @staticmethod
    def _empty_type(law: str, parameters: Mapping[str, Any]) -> str:
        counts = ("binomial", "geometric", "hypergeometric", "integers", "logseries",
                  "negative-binomial", "poisson", "zipf")
        return "i8" if law in counts else "f4" if parameters.get("dtype") == "f32" else "f8"
