"""Which stream and offset each call gets. The rule is in docs/streams.md, and never changes."""
from __future__ import annotations

import math
import operator
import os
import secrets
import threading
import weakref
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._daemon import Daemon
from ._each import request_each
from ._request import is_single, request

RANK_STREAMS = 2**63
RANKS = 2**53
CHILD_STREAM = 2**64 - 1
SEED_BYTES = 16
LONGEST_COMPARED = 1024  # A longer list would make the state large.
MOST_AHEAD = 2**14  # In values.

_all_streams: weakref.WeakSet[Streams] = weakref.WeakSet()


def renew_locks() -> None:
    """The thread that held one does not exist in the child of a fork."""
    for streams in _all_streams:
        streams.lock = threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=renew_locks)


def checked(name: str, number: Any, bits: int) -> int:
    whole = operator.index(number)
    if not 0 <= whole < 2**bits:
        raise ValueError(f"{name} must be a whole number from 0 to 2^{bits} - 1, not {whole}")
    return whole


def comparable(parameters: Mapping[str, Any]) -> dict[str, Any] | None:
    """The parameters as plain values, or None if they are too long to remember."""
    plain = {}
    for name, value in parameters.items():
        if not is_single(value) and np.size(value) > LONGEST_COMPARED:
            return None
        plain[name] = value if isinstance(value, (int, float, str)) else np.asarray(value).tolist()
    return plain


class Run:
    """Calls of one law with the same parameters. Row `used` of `ahead` is the next to serve."""

    __slots__ = ("ahead", "first", "parameters", "served", "stream", "used")

    def __init__(self, parameters: dict[str, Any] | None, stream: int, offset: int = 0) -> None:
        self.parameters, self.stream = parameters, stream
        self.ahead: NDArray[Any] = np.empty(0)
        self.first, self.used = offset, 0  # `first` is the offset of row 0 of `ahead`.
        self.served = 0  # The rows that this process has fetched.


class Streams:
    """A generator's state. A call that fails leaves it as it was."""

    def __init__(self, daemon: Daemon, seed: int | None, rank: int) -> None:
        self.daemon = daemon
        self.seed = secrets.randbits(128) if seed is None else checked("seed", seed, 128)
        self.rank = checked("rank", rank, RANKS.bit_length() - 1)
        self.next_stream = self.children = 0
        self.runs: dict[str, Run] = {}
        self.lock = threading.Lock()
        self.known_own_seed: int | None = None
        _all_streams.add(self)

    def save(self) -> dict[str, Any]:
        with self.lock:
            runs = {name: [dict(run.parameters or {}), run.stream, run.first + run.used]
                    for name, run in self.runs.items()}
            return {"seed": self.seed, "rank": self.rank, "next_stream": self.next_stream,
                    "children": self.children, "runs": runs}

    @staticmethod
    def load(daemon: Daemon, state: Mapping[str, Any]) -> Streams:
        streams = Streams(daemon, operator.index(state["seed"]), state["rank"])
        streams.next_stream, streams.children = state["next_stream"], state["children"]
        streams.runs = {name: Run(*run) for name, run in state["runs"].items()}
        return streams

    def seeds_from(self, seed: int, stream: int, first: int, count: int) -> list[int]:
        rows = request(self.daemon, "bytes", (count, SEED_BYTES),
                       {"seed": seed, "stream": stream, "offset": first * SEED_BYTES})
        return [int.from_bytes(row.tobytes(), "little") for row in rows]

    def own_seed(self) -> int:
        if self.known_own_seed is None:
            self.known_own_seed, = self.seeds_from(self.seed, RANK_STREAMS + self.rank, 0, 1)
        return self.known_own_seed

    def spawn(self, count: int) -> list[int]:
        """The seeds of the next children."""
        with self.lock:
            seeds = self.seeds_from(self.own_seed(), CHILD_STREAM, self.children, count)
            self.children += count
            return seeds

    def each(self, law: str, shape: tuple[int, ...], arrays: Mapping[str, NDArray[Any]],
             others: Mapping[str, Any]) -> NDArray[Any]:
        with self.lock:
            place = {"seed": self.own_seed(), "stream": self.next_stream}
            values = request_each(self.daemon, law, shape, arrays, {**others, **place})
            self.next_stream += 1
            return values

    def rows(self, name: str, law: str, count: int, parameters: Mapping[str, Any]) -> NDArray[Any]:
        """The next `count` rows of the run called `name`, in an array that is the caller's."""
        plain = comparable(parameters)
        with self.lock:
            run = self.runs.get(name)
            if run is not None and run.parameters == plain:
                return self.go_on(run, law, count, parameters)
            run = Run(plain, self.next_stream)
            values = self.go_on(run, law, count, parameters)
            self.next_stream += 1
            if plain is not None:
                self.runs[name] = run
            return values

    def go_on(self, run: Run, law: str, count: int, parameters: Mapping[str, Any]) -> NDArray[Any]:
        if 0 < count <= len(run.ahead) - run.used:
            run.used += count
            return run.ahead[run.used - count:run.used].copy()
        offset = run.first + run.used
        place = {**parameters, "seed": self.own_seed(), "stream": run.stream, "offset": offset}
        # No more is fetched ahead than has been used, so at most half of the work is wasted.
        affordable = MOST_AHEAD // math.prod(run.ahead.shape[1:])
        extra = min(run.served, affordable) if count < affordable else 0
        try:
            values = request(self.daemon, law, (count + extra,), place)
        except ValueError:  # The extra rows may have passed max-n.
            if not extra:
                raise
            values, extra = request(self.daemon, law, (count,), place), 0
        run.ahead, run.first, run.used = values[count:].copy(), offset + count, 0
        run.served += len(values)
        return values[:count].copy() if extra else values

    def at_hand(self, name: str, parameters: Mapping[str, Any]) -> Any:
        """A short cut to one value that has been fetched ahead; or None."""
        with self.lock:
            run = self.runs.get(name)
            if run is None or run.used == len(run.ahead) or run.parameters != parameters:
                return None
            run.used += 1
            return run.ahead.item(run.used - 1)
