"""A generator's state, its children, and the laws that NumPy lacks."""
from __future__ import annotations

import copyreg
import operator
from typing import Any, ClassVar

from ._base import require
from ._bits import Bits, seed_number
from ._catalogue import has_keys, sort_parameters
from ._continuous import Continuous
from ._daemon import Daemon, checked_threads
from ._discrete import Discrete
from ._request import Shape
from ._scaled import Scaled
from ._sequences import Sequences
from ._streams import Streams
from ._vectors import Vectors


class Generator(Scaled, Continuous, Discrete, Vectors, Sequences):
    """All of variated.Generator but its being NumPy's.

    The pickles of release 1.1 name this class, and in protocols 0 and 1 need it to be a plain one.
    """

    _public: ClassVar[type[Generator]]

    def __new__(cls, *_: Any, **__: Any) -> Generator:
        return super().__new__(cls) if cls is not Generator else cls._public.__new__(cls._public)

    def __init__(self, seed: Any = None, rank: int = 0, url: str | None = None, *,
                 token: str | None = None, threads: int | None = None) -> None:
        daemon = Daemon(url, token, checked_threads(threads))
        self._streams = Streams(daemon, seed_number(seed), rank)
        self._adopt(Bits(self._streams.seed, self._streams.rank))

    def _adopt(self, bits: Bits) -> None:
        self._bits = bits

    def __repr__(self) -> str:
        streams = self._streams
        place = f"at {streams.daemon.address()}" if streams.daemon.is_used() else "in process"
        return f"variated.Generator(seed={streams.seed}, rank={streams.rank}) {place}"

    __str__ = __repr__

    @property
    def state(self) -> dict[str, Any]:
        """Plain values that JSON can hold. Assign them to any generator, and it goes on there."""
        return {**self._streams.save(), **self._bits.save()}

    @state.setter
    def state(self, state: dict[str, Any]) -> None:
        self._load(self._streams.daemon, state)

    def _load(self, daemon: Daemon, state: dict[str, Any]) -> None:
        streams = Streams.load(daemon, state)
        bits = getattr(self, "_bits", None) or Bits(streams.seed, streams.rank)
        bits.load(state)
        self._streams = streams
        self._adopt(bits)

    def __getstate__(self) -> dict[str, Any]:
        return {**self._streams.daemon._asdict(), "state": self.state}

    def __setstate__(self, saved: dict[str, Any]) -> None:
        self._load(Daemon(saved["url"], saved["token"], saved.get("threads")), saved["state"])

    def __reduce__(self) -> tuple[Any, ...]:
        """NumPy's would make a pickle or a copy into a generator of NumPy's."""
        return copyreg.__newobj__, (type(self),), self.__getstate__()  # type: ignore[attr-defined]

    def spawn(self, n_children: int) -> list[Any]:
        """New generators, independent of this one and of all its other children."""
        require(operator.index(n_children) >= 0, "n_children must be at least 0")
        given = self._streams.daemon._asdict()
        if not given["threads"]:  # A subclass may know nothing of it.
            del given["threads"]
        return [type(self)(seed, **given) for seed in self._streams.spawn(n_children)]

    def draw(self, law: str, size: Shape | None = None, **parameters: Any) -> Any:
        """Values of any law in the catalogue, by its parameters' names there."""
        if has_keys(parameters):
            raise TypeError("a generator takes neither id nor u, since its values depend on its "
                            "rank and its earlier calls; variated.sample takes them")
        law, arrays, others = sort_parameters(self._streams.daemon, law, parameters)
        if arrays:
            return self._broadcast(law, size, arrays, others, run=f"draw/{law}")
        return self._rows(law, size, others, run=f"draw/{law}")
