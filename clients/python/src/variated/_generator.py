"""The Generator itself: its state, its children, and the laws that NumPy lacks."""
from __future__ import annotations

import operator
from typing import Any

from ._base import require
from ._catalogue import sort_parameters
from ._continuous import Continuous
from ._daemon import Daemon
from ._discrete import Discrete
from ._request import Shape
from ._scaled import Scaled
from ._sequences import Sequences
from ._streams import Streams
from ._vectors import Vectors


class Generator(Scaled, Continuous, Discrete, Vectors, Sequences):
    """Has the sampling methods of numpy.random.Generator, with their arguments and meanings.

    `seed` is below 2^128, and is drawn afresh if it is None. Each `rank` has values of its own.
    The daemon is at `url`, or else at VARIATED_URL, or else at http://127.0.0.1:8080.
    """

    def __init__(self, seed: int | None = None, rank: int = 0, url: str | None = None, *,
                 token: str | None = None) -> None:
        self._streams = Streams(Daemon(url, token), seed, rank)

    def __repr__(self) -> str:
        return f"variated.Generator(seed={self._streams.seed}, rank={self._streams.rank})"

    @property
    def state(self) -> dict[str, Any]:
        """Plain values that JSON can hold. Assign them to any generator, and it goes on there."""
        return self._streams.save()

    @state.setter
    def state(self, state: dict[str, Any]) -> None:
        self._streams = Streams.load(self._streams.daemon, state)

    def __getstate__(self) -> dict[str, Any]:
        return {**self._streams.daemon._asdict(), "state": self.state}

    def __setstate__(self, saved: dict[str, Any]) -> None:
        self._streams = Streams.load(Daemon(saved["url"], saved["token"]), saved["state"])

    def spawn(self, n_children: int) -> list[Generator]:
        """New generators, independent of this one and of all its other children."""
        require(operator.index(n_children) >= 0, "n_children must be at least 0")
        url, token = self._streams.daemon
        return [type(self)(seed, url=url, token=token) for seed in self._streams.spawn(n_children)]

    def draw(self, law: str, size: Shape | None = None, **parameters: Any) -> Any:
        """Values of any law in the daemon's catalogue, by its parameters' names there."""
        law, arrays, others = sort_parameters(self._streams.daemon, law, parameters)
        if arrays:
            return self._values(law, size, arrays, others, run=f"draw/{law}")
        values = self._rows(law, size, others, run=f"draw/{law}")
        return values if size is not None or values.ndim else values.item()
