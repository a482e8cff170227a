"""NumPy's continuous laws of single values."""
from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from ._base import Base, delivered, float_type, require, size_of
from ._request import Shape

NUMBERS = (float, int, np.floating, np.integer)


def positive(name: str, value: ArrayLike) -> ArrayLike:
    """For a parameter that the catalogue allows to be 0, but NumPy does not."""
    if not (isinstance(value, NUMBERS) and value > 0):
        require(np.greater(value, 0), f"{name} must be above 0")
    return value


class Continuous(Base):
    def _shaped(self, law: str, size: Shape | None, shape: Any, scale: ArrayLike,
                others: Mapping[str, str]) -> Any:
        """NumPy takes a shape of 0, and gives 0 for it."""
        if not (isinstance(shape, NUMBERS) and shape > 0) and np.any(zero := np.equal(shape, 0)):
            require(np.greater_equal(scale, 0), "scale must be at least 0")
            shape, scale = np.where(zero, 1, shape), np.where(zero, 0, scale)
        numbers = {"shape": shape, "scale": scale}
        return (self._broadcast(law, size, numbers, others) if others
                else self._values(law, size, numbers))

    def gamma(self, shape: ArrayLike, scale: ArrayLike = 1.0, size: Shape | None = None) -> Any:
        values = self._streams.shortcut("gamma", "gamma", size, {"shape": shape, "scale": scale})
        return self._shaped("gamma", size, shape, scale, {}) if values is None else values

    def standard_gamma(self, shape: ArrayLike, size: Shape | None = None,
                       dtype: DTypeLike = np.float64, out: NDArray[Any] | None = None) -> Any:
        if out is None and dtype is np.float64:
            return self._shaped("gamma", size, shape, 1, {})
        others = float_type(dtype)
        return delivered(self._shaped("gamma", size_of(out, size, dtype), shape, 1, others), out)

    def weibull(self, a: ArrayLike, size: Shape | None = None) -> Any:
        return self._shaped("weibull", size, a, 1, {})

    def triangular(self, left: ArrayLike, mode: ArrayLike, right: ArrayLike,
                   size: Shape | None = None) -> Any:
        if not (isinstance(left, NUMBERS) and isinstance(right, NUMBERS) and left < right):
            require(np.not_equal(left, right), "left must be below right")
        return self._values("triangular", size, {"low": left, "mode": mode, "high": right})

    def beta(self, a: ArrayLike, b: ArrayLike, size: Shape | None = None) -> Any:
        return self._values("beta", size, {"a": a, "b": b})

    def chisquare(self, df: ArrayLike, size: Shape | None = None) -> Any:
        return self._values("chi-squared", size, {"df": positive("df", df), "noncentrality": 0})

    def noncentral_chisquare(self, df: ArrayLike, nonc: ArrayLike,
                             size: Shape | None = None) -> Any:
        return self._values("chi-squared", size, {"df": positive("df", df), "noncentrality": nonc})

    def f(self, dfnum: ArrayLike, dfden: ArrayLike, size: Shape | None = None) -> Any:
        return self._values("f", size, {"df1": dfnum, "df2": dfden, "noncentrality": 0})

    def noncentral_f(self, dfnum: ArrayLike, dfden: ArrayLike, nonc: ArrayLike,
                     size: Shape | None = None) -> Any:
        return self._values("f", size, {"df1": dfnum, "df2": dfden, "noncentrality": nonc})

    def gumbel(self, loc: ArrayLike = 0.0, scale: ArrayLike = 1.0,
               size: Shape | None = None) -> Any:
        return self._values("gumbel", size, {"loc": loc, "scale": scale})

    def laplace(self, loc: ArrayLike = 0.0, scale: ArrayLike = 1.0,
                size: Shape | None = None) -> Any:
        return self._values("laplace", size, {"loc": loc, "scale": scale})

    def logistic(self, loc: ArrayLike = 0.0, scale: ArrayLike = 1.0,
                 size: Shape | None = None) -> Any:
        return self._values("logistic", size, {"loc": loc, "scale": scale})

    def lognormal(self, mean: ArrayLike = 0.0, sigma: ArrayLike = 1.0,
                  size: Shape | None = None) -> Any:
        return self._values("lognormal", size, {"mu": mean, "sigma": sigma})

    def pareto(self, a: ArrayLike, size: Shape | None = None) -> Any:
        """As in NumPy, this is the Lomax law, which starts at 0."""
        return self._values("lomax", size, {"shape": a})

    def power(self, a: ArrayLike, size: Shape | None = None) -> Any:
        return self._values("power", size, {"a": a})

    def rayleigh(self, scale: ArrayLike = 1.0, size: Shape | None = None) -> Any:
        return self._values("rayleigh", size, {"scale": scale})

    def standard_cauchy(self, size: Shape | None = None) -> Any:
        return self._values("cauchy", size, {"loc": 0, "scale": 1})

    def standard_t(self, df: ArrayLike, size: Shape | None = None) -> Any:
        return self._values("student-t", size, {"df": df})

    def vonmises(self, mu: ArrayLike, kappa: ArrayLike, size: Shape | None = None) -> Any:
        return self._values("von-mises", size, {"mu": mu, "kappa": kappa})

    def wald(self, mean: ArrayLike, scale: ArrayLike, size: Shape | None = None) -> Any:
        return self._values("wald", size, {"mean": mean, "shape": scale})
