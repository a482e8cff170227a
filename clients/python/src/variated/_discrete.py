"""NumPy's laws of single whole numbers."""
from __future__ import annotations

import builtins
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from ._base import Base, require
from ._request import Shape, shape_of

HALF = 2**63
WHOLES = (int, np.int64, np.int32)


def exact(name: str, bound: ArrayLike | None) -> Any:
    """As Python's integers if i64 may not hold it or its neighbours. Reals are cut, as in NumPy."""
    array = np.asarray(bound)
    if array.dtype.kind in "bi" and np.all(array > -HALF):
        return array.astype(np.int64, copy=False)
    if bound is None:
        raise TypeError(f"{name} must be a whole number")
    return np.asarray(np.frompyfunc(int, 1, 1)(np.asarray(bound, dtype=object)), dtype=object)


class Discrete(Base):
    def binomial(self, n: ArrayLike, p: ArrayLike, size: Shape | None = None) -> Any:
        numbers = {"trials": n, "p": p}
        values = self._streams.shortcut("binomial", "binomial", size, numbers)
        return self._broadcast("binomial", size, numbers, {}) if values is None else values

    def geometric(self, p: ArrayLike, size: Shape | None = None) -> Any:
        return self._values("geometric", size, {"p": p})

    def hypergeometric(self, ngood: ArrayLike, nbad: ArrayLike, nsample: ArrayLike,
                       size: Shape | None = None) -> Any:
        return self._values("hypergeometric", size, {"good": ngood, "bad": nbad, "draws": nsample})

    def logseries(self, p: ArrayLike, size: Shape | None = None) -> Any:
        return self._values("logseries", size, {"p": p})

    def negative_binomial(self, n: ArrayLike, p: ArrayLike, size: Shape | None = None) -> Any:
        return self._values("negative-binomial", size, {"successes": n, "p": p})

    def poisson(self, lam: ArrayLike = 1.0, size: Shape | None = None) -> Any:
        values = self._streams.shortcut("poisson", "poisson", size, {"lambda": lam})
        return self._broadcast("poisson", size, {"lambda": lam}, {}) if values is None else values

    def zipf(self, a: ArrayLike, size: Shape | None = None) -> Any:
        return self._values("zipf", size, {"a": a})

    def bytes(self, length: int) -> builtins.bytes:
        return builtins.bytes(self._rows("bytes", int(length), {}).data)

    def integers(self, low: Any, high: Any = None, size: Shape | None = None,
                 dtype: DTypeLike = np.int64, endpoint: bool = False) -> Any:
        if dtype is np.int64 and type(low) in WHOLES and (high is None or type(high) in WHOLES):
            first, last = (0, int(low)) if high is None else (int(low), int(high))
            drawn = self._streams.shortcut("integers", "integers", size,
                                           {"min": first, "max": last - (not endpoint)})
            if drawn is not None:
                return np.int64(drawn) if size is None else drawn
        kind = np.dtype(dtype)
        if kind.kind not in "biu":
            raise TypeError(f"dtype must be bool or an integer type, not {kind}")
        if high is None:
            low, high = 0, low
        if size is not None and 0 in shape_of(size):
            return np.empty(shape_of(size), kind)
        least, most = exact("low", low), exact("high", high) - (not endpoint)
        floor, ceiling = (0, 1) if kind.kind == "b" else (np.iinfo(kind).min, np.iinfo(kind).max)
        require(least >= floor, f"low is out of bounds for {kind}")
        require(most <= ceiling, f"high is out of bounds for {kind}")
        require(least <= most, "low must be at most high" if endpoint else "low must be below high")

        # The catalogue's integers are i64, so the upper half of u64 is reached from 2^63 below.
        shift = HALF if np.any(most >= HALF) else 0
        if shift:
            least, most = (np.asarray(bound, dtype=object) - shift for bound in (least, most))
        bounds = {"min": np.asarray(least, np.int64), "max": np.asarray(most, np.int64)}
        drawn = self._values("integers", size, bounds)
        if isinstance(drawn, int):
            value = kind.type(drawn + shift)
            return value.item() if dtype is int or dtype is bool else value
        return drawn.view(np.uint64) + np.uint64(shift) if shift else drawn.astype(kind, copy=False)
