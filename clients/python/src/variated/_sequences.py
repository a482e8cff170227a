"""Picking from and reordering the caller's own data. Only indices are asked for."""
from __future__ import annotations

import math
import operator
import warnings
from collections.abc import MutableSequence, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._base import Base, delivered, require, short_list
from ._native import exact_arithmetic
from ._request import Shape, as_numbers, shape_of

LONGEST_ROW = 1_000_000  # The catalogue's limit on a list, and on a permutation.
KEYS_AT_A_TIME = 2**22
SURELY_ONE = 1e-9  # Well within what chances_of allows.


def chances_of(p: ArrayLike, items: int) -> NDArray[Any]:
    chances = as_numbers("p", p)
    require(chances.shape == (items,), f"p must have one axis, of length {items}")
    require(chances >= 0, "each of p must be at least 0")
    precision = np.finfo(chances.dtype if chances.dtype.kind == "f" else np.float64).eps
    require(abs(chances.sum(dtype=np.float64) - 1) <= math.sqrt(precision), "p must sum to 1")
    return chances


class Sequences(Base):
    def _least_keys(self, items: int, take: int) -> Any:
        """The indices of the `take` least of `items` uniforms, least first, ties by index."""
        keys, indices, bar = [np.empty(0)], [np.empty(0, np.int64)], 1.0
        for first in range(0, items, KEYS_AT_A_TIME):
            part = self._rows("uniform", min(KEYS_AT_A_TIME, items - first), {})
            low = np.flatnonzero(part < bar)
            keys.append(part[low])
            indices.append(low + first)
            if sum(map(len, keys)) > 2 * take:
                held = np.concatenate(keys)
                bar = np.partition(held, take - 1)[take - 1]
                keys, indices = [held[held <= bar]], [np.concatenate(indices)[held <= bar]]
        return np.concatenate(indices)[np.argsort(np.concatenate(keys), kind="stable")[:take]]

    def _orders(self, items: int, take: int, count: int = 1) -> Any:
        """`count` rows, each of `take` different indices below `items`."""
        if not take * count:
            return np.empty((count, take), np.int64)
        if take <= LONGEST_ROW:
            return self._rows("permutation", count, {"items": items, "take": take})
        orders: NDArray[np.int64] = self._in_one_step(
            lambda rng: np.stack([rng._least_keys(items, take) for _ in range(count)]))
        return orders

    @exact_arithmetic
    def _weighted(self, chances: NDArray[Any], count: int, replace: bool) -> Any:
        if replace and len(chances) <= LONGEST_ROW:
            return self._rows("categorical", count, {"weights": chances})
        if replace:
            cdf = np.cumsum(chances, dtype=np.float64)
            return np.searchsorted(cdf / cdf[-1], self._rows("uniform", count, {}))
        require(np.count_nonzero(chances) >= count, "p has fewer entries above 0 than size")
        if len(chances) <= LONGEST_ROW:
            return self._rows("sample", None,
                              {"weights": chances, "take": count, "replace": "false"})
        # Efraimidis and Spirakis: the order in which exponential clocks at these rates ring.
        with np.errstate(divide="ignore"):
            times = self._rows("exponential", len(chances), {}) / chances
        return np.argsort(times, kind="stable")[:count]

    def _indices(self, items: int, count: int, replace: bool,
                 p: ArrayLike | None) -> Any:
        chances = None if p is None else chances_of(p, items)
        require(items > 0 or not count, "a must not be empty, unless no samples are taken")
        require(replace or count <= items, "without replacement, size must be at most a's length")
        if not count:
            return np.empty(0, np.int64)
        if chances is not None:
            return self._weighted(chances, count, replace)
        if replace:
            return self._rows("integers", count, {"min": 0, "max": items - 1})
        return self._orders(items, count).reshape(count)

    def _quick_picks(self, items: int, size: Shape | None, p: ArrayLike | None) -> Any:
        """With replacement, by the short cut; or None."""
        if p is None:
            bounds = {"min": 0, "max": items - 1}
            return self._streams.shortcut("integers", "integers", size, bounds)
        chances = short_list(p)
        if len(chances) != items or not abs(sum(chances) - 1) < SURELY_ONE:
            return None
        return self._streams.shortcut("categorical", "categorical", size, {"weights": chances})

    def choice(self, a: ArrayLike, size: Shape | None = None, replace: bool = True,
               p: ArrayLike | None = None, axis: int = 0, shuffle: bool = True) -> Any:
        """Picks are always in the order drawn, so `shuffle` makes no difference."""
        if type(a) is int and replace and (picks := self._quick_picks(a, size, p)) is not None:
            return picks
        pool = np.asarray(a)
        if (size is None or type(size) is int) and replace and pool.ndim == 1 and axis == 0:
            picks = self._quick_picks(len(pool), size, p)
            if picks is not None:
                return pool[picks]
        require(pool.ndim or isinstance(pool.item(), int), "a must be a sequence or an integer")
        items = pool.shape[axis] if pool.ndim else int(pool.item())
        shape = () if size is None else shape_of(size)
        indices = self._indices(items, math.prod(shape), replace, p).reshape(shape)
        if not pool.ndim:
            return indices.item() if size is None else indices
        if size is not None and not shape and pool.ndim == 1:
            return pool[indices, ...]
        return pool.take(indices, axis=axis)

    def permutation(self, x: ArrayLike, axis: int = 0) -> Any:
        if isinstance(x, (int, np.integer)):
            items = max(operator.index(x), 0)
            return self._orders(items, items).reshape(items)
        pool = np.asarray(x)
        items = len(np.moveaxis(pool, axis, 0))
        return pool.take(self._orders(items, items).reshape(items), axis=axis)

    def shuffle(self, x: NDArray[Any] | MutableSequence[Any], axis: int = 0) -> None:
        items = len(x)
        if isinstance(x, np.ndarray):
            require(x.flags.writeable, "x is read-only")
            items = len(np.moveaxis(x, axis, 0))
            x[...] = x.take(self._orders(items, items).reshape(items), axis=axis)
            return
        if axis != 0:
            raise NotImplementedError("only an array can be shuffled along another axis than 0")
        if not hasattr(x, "__setitem__"):
            raise TypeError(f"a {type(x).__name__} cannot be changed in place")
        if not isinstance(x, Sequence):
            warnings.warn(f"you are shuffling a '{type(x).__name__}' object, which is not a "
                          "Sequence. If its items are views, as those of many arrays and tensors "
                          "are, it may hold duplicates afterwards", UserWarning, stacklevel=2)
        picked = [x[index] for index in self._orders(items, items).reshape(items).tolist()]
        for index, item in enumerate(picked):
            x[index] = item

    def permuted(self, x: ArrayLike, *, axis: int | None = None,
                 out: NDArray[Any] | None = None) -> NDArray[Any]:
        pool = np.asarray(x)
        if out is not None:
            if not isinstance(out, np.ndarray) or not np.can_cast(pool.dtype, out.dtype):
                raise TypeError("out must be an array that can hold x's values")
            require(out.shape == pool.shape and out.flags.writeable,
                    "out must be writable, and have the shape of x")
        lines = pool.reshape(-1) if axis is None else np.moveaxis(pool, axis, -1)
        items = lines.shape[-1]
        orders = self._orders(items, items, math.prod(lines.shape[:-1])).reshape(lines.shape)
        mixed = np.take_along_axis(lines, orders, -1)
        mixed = mixed.reshape(pool.shape) if axis is None else np.moveaxis(mixed, -1, axis)
        result: NDArray[Any] = delivered(mixed, out)
        return result
