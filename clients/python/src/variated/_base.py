"""What all of a Generator's methods share: NumPy's rules for size, broadcasting and out."""
from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ._each import result_shape
from ._request import Shape, as_numbers, shape_of
from ._streams import Streams


def require(holds: Any, message: str) -> None:
    if not np.all(holds):
        raise ValueError(message)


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

    def _rows(self, law: str, size: Shape | None, parameters: Mapping[str, Any],
              run: str = "") -> NDArray[Any]:
        """Values of the shape `size`, followed by a row's own axes."""
        shape = () if size is None else shape_of(size)
        rows = self._streams.rows(run or law, law, math.prod(shape), parameters)
        return rows.reshape(shape + rows.shape[1:])

    def _values(self, law: str, size: Shape | None, numbers: Mapping[str, Any],
                others: Mapping[str, Any] | None = None, run: str = "") -> Any:
        """Broadcasts `numbers`. Single ones and no size give a Python number, as in NumPy."""
        singles, arrays, shapes = dict(others or {}), {}, []
        for name, value in numbers.items():
            if type(value) in (float, int):
                singles[name] = value
                continue
            array = as_numbers(name, value)
            shapes.append(array.shape)
            if array.size == 1:
                singles[name] = array.item()
            else:
                arrays[name] = array
        if size is None and not any(shapes):
            value = self._streams.at_hand(run or law, singles)
            return self._rows(law, None, singles, run).item() if value is None else value
        shape = result_shape(size, shapes)
        if not arrays:
            return self._rows(law, shape, singles, run)
        if math.prod(shape):
            return self._streams.each(law, shape, arrays, singles)
        return np.empty(shape, self._empty_type(law, singles))

    @staticmethod
    def _empty_type(law: str, parameters: Mapping[str, Any]) -> str:
        counts = ("binomial", "geometric", "hypergeometric", "integers", "logseries",
                  "negative-binomial", "poisson", "zipf")
        return "i8" if law in counts else "f4" if parameters.get("dtype") == "f32" else "f8"
