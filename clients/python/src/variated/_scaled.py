"""The laws that are scaled here, from standard values, so that new parameters cost no request."""
from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._base import Base, delivered, float_type, require, size_of
from ._each import result_shape
from ._request import Shape, as_numbers

# These are part of the rule in docs/streams.md.
STANDARD: dict[str, dict[str, str]] = {
    "gaussian": {"method": "ziggurat"},
    "exponential": {"method": "ziggurat"},
    "uniform": {},
}
PLAIN = (float, int)


def reals(name: str, value: ArrayLike) -> NDArray[np.float64]:
    return as_numbers(name, value).astype(np.float64, copy=False)


class Scaled(Base):
    def _one(self, law: str) -> float:
        value: float | None = self._streams.at_hand(law, STANDARD[law])
        return float(self._rows(law, None, STANDARD[law])) if value is None else value

    def _standard(self, law: str, size: Shape | None, dtype: DTypeLike,
                  out: NDArray[Any] | None) -> Any:
        if size is None and out is None and dtype is np.float64:
            return self._one(law)
        others = {**STANDARD[law], **float_type(dtype)}
        return delivered(self._values(law, size_of(out, size, dtype), {}, others), out)

    def _moved(self, law: str, size: Shape | None, loc: NDArray[np.float64],
               scale: NDArray[np.float64]) -> Any:
        values = self._rows(law, result_shape(size, [loc.shape, scale.shape]), STANDARD[law])
        with np.errstate(all="ignore"):
            if np.any(scale != 1):
                values *= scale
            if np.any(loc != 0):
                values += loc
        return values if size is not None or values.ndim else values.item()

    def random(self, size: Shape | None = None, dtype: DTypeLike = np.float64,
               out: NDArray[Any] | None = None) -> Any:
        return self._standard("uniform", size, dtype, out)

    def standard_normal(self, size: Shape | None = None, dtype: DTypeLike = np.float64,
                        out: NDArray[Any] | None = None) -> Any:
        return self._standard("gaussian", size, dtype, out)

    def standard_exponential(self, size: Shape | None = None, dtype: DTypeLike = np.float64,
                             method: str = "zig", out: NDArray[Any] | None = None) -> Any:
        """`method` makes no difference."""
        return self._standard("exponential", size, dtype, out)

    def normal(self, loc: Any = 0.0, scale: Any = 1.0, size: Shape | None = None) -> Any:
        if size is None and type(loc) in PLAIN and type(scale) in PLAIN and scale >= 0:
            return loc + scale * self._one("gaussian")
        scale = reals("scale", scale)
        require(~(scale < 0), "scale must be at least 0")
        return self._moved("gaussian", size, reals("loc", loc), scale)

    def exponential(self, scale: Any = 1.0, size: Shape | None = None) -> Any:
        if size is None and type(scale) in PLAIN and scale >= 0:
            return scale * self._one("exponential")
        scale = reals("scale", scale)
        require(~(scale < 0), "scale must be at least 0")
        return self._moved("exponential", size, np.zeros(()), scale)

    def uniform(self, low: Any = 0.0, high: Any = 1.0, size: Shape | None = None) -> Any:
        if size is None and type(low) in PLAIN and type(high) in PLAIN:
            width = float(high) - low
            if 0 <= width < math.inf:
                return low + width * self._one("uniform")
        low = reals("low", low)
        with np.errstate(all="ignore"):
            widths = np.asarray(reals("high", high) - low)
        if not np.all(np.isfinite(widths)):
            raise OverflowError("high - low must be finite")
        require(widths >= 0, "low must be at most high")
        return self._moved("uniform", size, low, widths)
