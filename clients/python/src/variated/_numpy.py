"""The Generator that users see, which is one of NumPy's, so that other libraries take it."""
from __future__ import annotations

from typing import Any

import numpy as np

from . import _generator
from ._bits import Bits


class Generator(_generator.Generator, np.random.Generator):  # type: ignore[misc]
    """Has the sampling methods of numpy.random.Generator, with their arguments and meanings.

    `seed` is a whole number below 2^128, a SeedSequence or a sequence, and is drawn afresh if it is
    None. Each `rank` has values of its own. They are made by the daemon at `url` or VARIATED_URL,
    and otherwise in this process, where a long call uses up to `threads` threads.
    """

    __module__ = "variated"

    def _adopt(self, bits: Bits) -> None:
        super()._adopt(bits)
        np.random.Generator.__init__(self, bits.generator)


_generator.Generator._public = Generator


def default_rng(seed: Any = None, rank: int = 0, url: str | None = None, *,
                token: str | None = None, threads: int | None = None) -> Generator:
    """Stands in for numpy.random.default_rng. Given one of our generators, it gives that back."""
    if not isinstance(seed, Generator):
        return Generator(seed, rank, url, token=token, threads=threads)
    if rank or url or token or threads:
        raise TypeError("a generator keeps its own rank, url, token and threads; pass a seed with "
                        "these")
    return seed
