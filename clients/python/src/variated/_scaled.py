"""The laws that are scaled here, from standard values, so that new parameters cost no request."""
from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._base import Base, delivered, float_type, require, size_of
from ._each import result_shape
from ._native import exact_arithmetic
from ._request import Shape, apply, as_numbers

# These are part of the rule in docs/streams.md.
ZIGGURAT = {"method": "ziggurat"}
DEFAULTS: dict[str, str] = {}

F64 = np.float64  # A loop feels the look-up.


def reals(name: str, value: ArrayLike) -> NDArray[np.float64]:
    return as_numbers(name, value).astype(np.float64, copy=False)


class Scaled(Base):
    def _standard(self, law: str, parameters: dict[str, str], size: Shape | None, dtype: DTypeLike,
                  out: NDArray[Any] | None) -> Any:
        others = {**parameters, **float_type(dtype)}
        return delivered(self._rows(law, size_of(out, size, dtype), others), out)

    @exact_arithmetic
    def _moved(self, law: str, parameters: dict[str, str], size: Shape | None, loc: ArrayLike,
               scale: ArrayLike) -> Any:
        locs, scales = reals("loc", loc), reals("scale", scale)
        require(not np.count_nonzero(scales < 0), "scale must be at least 0")
        shape = result_shape(size, [locs.shape, scales.shape])
        if size is None and not shape:
            return locs.item() + scales.item() * self._rows(law, None, parameters)
        if locs.size == scales.size == 1:
            return self._rows(law, shape, parameters, move=(locs.item() or -0.0, scales.item()))
        values = self._rows(law, shape, parameters)
        apply((locs, scales), values)
        return values

    @exact_arithmetic
    def _between(self, low: ArrayLike, high: ArrayLike, size: Shape | None) -> Any:
        lows = reals("low", low)
        with np.errstate(all="ignore"):
            widths = np.asarray(reals("high", high) - lows)
        if not np.isfinite(widths).all():
            raise OverflowError("high - low must be finite")
        require(widths >= 0, "low must be at most high")
        return self._moved("uniform", DEFAULTS, size, lows, widths)

    def random(self, size: Shape | None = None, dtype: DTypeLike = np.float64,
               out: NDArray[Any] | None = None) -> Any:
        if out is None and dtype is F64:
            values = self._streams.shortcut("uniform", "uniform", size, DEFAULTS)
            if values is not None:
                return values
        return self._standard("uniform", DEFAULTS, size, dtype, out)

    def standard_normal(self, size: Shape | None = None, dtype: DTypeLike = np.float64,
                        out: NDArray[Any] | None = None) -> Any:
        if out is None and dtype is F64:
            values = self._streams.shortcut("gaussian", "gaussian", size, ZIGGURAT)
            if values is not None:
                return values
        return self._standard("gaussian", ZIGGURAT, size, dtype, out)

    def standard_exponential(self, size: Shape | None = None, dtype: DTypeLike = np.float64,
                             method: str = "zig", out: NDArray[Any] | None = None) -> Any:
        """`method` makes no difference."""
        if out is None and dtype is F64:
            values = self._streams.shortcut("exponential", "exponential", size, ZIGGURAT)
            if values is not None:
                return values
        return self._standard("exponential", ZIGGURAT, size, dtype, out)

    def normal(self, loc: Any = 0.0, scale: Any = 1.0, size: Shape | None = None) -> Any:
        values = self._streams.scaled("gaussian", size, ZIGGURAT, loc, scale, False)
        return self._moved("gaussian", ZIGGURAT, size, loc, scale) if values is None else values

    def exponential(self, scale: Any = 1.0, size: Shape | None = None) -> Any:
        values = self._streams.scaled("exponential", size, ZIGGURAT, -0.0, scale, False)
        return self._moved("exponential", ZIGGURAT, size, -0.0, scale) if values is None else values

    def uniform(self, low: Any = 0.0, high: Any = 1.0, size: Shape | None = None) -> Any:
        values = self._streams.scaled("uniform", size, DEFAULTS, low, high, True)
        return self._between(low, high, size) if values is None else values
