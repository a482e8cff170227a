"""NumPy's laws whose values are vectors."""
from __future__ import annotations

import math
import operator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._base import Base, require, short_list
from ._each import result_shape
from ._native import exact_arithmetic
from ._request import Shape, as_numbers, shape_of


def with_remainder(pvals: NDArray[Any]) -> NDArray[np.float64]:
    """NumPy gives the last category whatever the others leave."""
    weights = pvals.astype(np.float64)
    require((weights >= 0) & (weights <= 1), "each of pvals must be from 0 to 1")
    rows = weights.reshape(-1, weights.shape[-1])[:, :-1].tolist()
    others = np.array([math.fsum(row) for row in rows]).reshape(weights.shape[:-1])
    require(others <= 1 + 1e-12, "pvals[:-1] must sum to at most 1")
    weights[..., -1] = np.maximum(1 - others, 0)
    return weights


class Vectors(Base):
    def dirichlet(self, alpha: ArrayLike, size: Shape | None = None) -> Any:
        if np.ndim(alpha) == 0:
            raise TypeError("alpha must be a sequence")
        require(np.ndim(alpha) == 1, "alpha must have one axis")
        return self._rows("dirichlet", size, {"alpha": as_numbers("alpha", alpha)})

    def multivariate_normal(self, mean: ArrayLike, cov: ArrayLike, size: Shape | None = None,
                            check_valid: str = "warn", tol: float = 1e-8, *,
                            method: str = "svd") -> Any:
        """A `cov` that is not semidefinite is always an error. `method` makes no difference."""
        require(method in ("svd", "eigh", "cholesky"), "method must be svd, eigh or cholesky")
        require(check_valid in ("warn", "raise", "ignore"),
                "check_valid must be warn, raise or ignore")
        mean, cov = as_numbers("mean", mean), as_numbers("cov", cov)
        require(mean.ndim == 1 and cov.shape == 2 * mean.shape,
                "mean must have one axis, and cov two of the same length")
        usual = 1e-5
        looser = {"tol": tol} if tol > usual else {}
        return self._rows("multivariate-gaussian", size, {"mean": mean, "cov": cov, **looser})

    def multivariate_hypergeometric(self, colors: ArrayLike, nsample: int,
                                    size: Shape | None = None,
                                    method: str = "marginals") -> Any:
        """`method` makes no difference."""
        require(method in ("marginals", "count"), "method must be marginals or count")
        counts = np.asarray(colors)
        require(counts.ndim == 1 and (counts.dtype.kind in "iu" or not counts.size),
                "colors must be a list of integers")
        require(isinstance(nsample, (int, np.integer)), "nsample must be an integer")
        if not counts.size:
            require(nsample == 0, "nsample must be at most the sum of colors")
            return np.empty((*(() if size is None else shape_of(size)), 0), np.int64)
        return self._rows("multivariate-hypergeometric", size,
                          {"counts": counts, "draws": operator.index(nsample)})

    @exact_arithmetic
    def multinomial(self, n: ArrayLike, pvals: ArrayLike,
                    size: Shape | None = None) -> Any:
        few = short_list(pvals) if type(n) in (int, np.int64) else []
        if few and all(0 <= chance <= 1 for chance in few):
            few[-1] = 1 - math.fsum(few[:-1])
            rows = self._streams.shortcut("multinomial", "multinomial", size,
                                          {"trials": n, "weights": few})
            if rows is not None:
                return rows
        trials, chances = as_numbers("n", n), as_numbers("pvals", pvals)
        require(chances.ndim and chances.shape[-1], "pvals must have a last axis that is not empty")
        weights = with_remainder(chances)
        if trials.ndim == 0 and weights.ndim == 1:
            return self._rows("multinomial", None if size is None else shape_of(size),
                              {"trials": trials.item(), "weights": weights})

        # Each category in turn takes its binomial share of the trials that are left.
        shape = result_shape(size, [trials.shape, weights.shape[:-1]])
        require((trials >= 0) & (trials % 1 == 0), "n must be whole and at least 0")
        rest = np.cumsum(weights[..., ::-1], axis=-1)[..., ::-1]
        shares = np.divide(weights, rest, out=np.zeros_like(weights), where=rest > 0)
        counts = np.empty(shape + weights.shape[-1:], np.int64)
        left = np.broadcast_to(trials, shape).astype(np.int64)
        return self._in_one_step(lambda rng: rng._share_out(left, shares, counts))

    def _share_out(self, left: NDArray[np.int64], shares: NDArray[np.float64],
                   counts: NDArray[np.int64]) -> NDArray[np.int64]:
        for category in range(shares.shape[-1] - 1):
            counts[..., category] = self._values("binomial", counts.shape[:-1],
                                                 {"trials": left, "p": shares[..., category]})
            left = left - counts[..., category]
        counts[..., -1] = left
        return counts
