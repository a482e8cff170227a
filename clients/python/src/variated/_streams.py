"""Which stream and offset each call gets. The rule is in docs/streams.md, and never changes.

All that moves is in one dict, the books, and each call changes them in one step at its end. So a
call that fails or is interrupted leaves them as they were, and a signal handler can save them.
native/shortcut.c works on them too.

Under a run's name they hold (parameters, stream, offset, ahead). `ahead` only saves work: it is an
Ahead, the short cut's own, or None.
"""
from __future__ import annotations

import math
import operator
import os
import secrets
import threading
import weakref
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._daemon import Daemon
from ._each import request_each
from ._native import engine, exact_arithmetic
from ._request import Move, apply, is_single, request

RANK_STREAMS = 2**63
RANKS = 2**53
CHILD_STREAM = 2**64 - 1
SEED_BYTES = 16
LONGEST_COMPARED = 1024  # A longer list would make the state large.
MOST_AHEAD = 2**14  # In values.
PLAIN = (float, int)

# The books' other keys. PERMIT is the own seed's bytes, while the engine's short cut may be taken.
NEXT_STREAM, CHILDREN, PERMIT = range(3)

Books = dict[Any, Any]
Result = TypeVar("Result")

_all_streams: weakref.WeakSet[Streams] = weakref.WeakSet()


def renew_locks() -> None:
    """The thread that held one does not exist in the child of a fork."""
    for streams in _all_streams:
        streams.lock = threading.RLock()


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


def decline(*_: Any) -> None:
    """Stands for a short cut until the first call has shown which applies."""


class Ahead(NamedTuple):
    first: int  # The offset of row 0.
    rows: NDArray[Any]
    fetched: int  # The rows of its run that this process has asked for.


class Streams:
    """A generator's state.

    `shortcut` and `scaled` are the engine's, or with a daemon the two methods `at_hand` and
    `scaled_at_hand`, which say what they do.
    """

    __slots__ = ("__weakref__", "books", "daemon", "known_own_seed", "lock", "rank", "scaled",
                 "seed", "shortcut")

    def __init__(self, daemon: Daemon, seed: int | None, rank: int) -> None:
        self.daemon = daemon
        self.seed = secrets.randbits(128) if seed is None else checked("seed", seed, 128)
        self.rank = checked("rank", rank, RANKS.bit_length() - 1)
        self.books: Books = {NEXT_STREAM: 0, CHILDREN: 0}
        self.lock: Any = threading.RLock()
        self.known_own_seed: int | None = None
        self.shortcut: Callable[..., Any] = decline
        self.scaled: Callable[..., Any] = decline
        _all_streams.add(self)

    def save(self) -> dict[str, Any]:
        books = self.books.copy()
        runs = {name: [dict(run[0]), run[1], run[2]] for name, run in books.items()
                if isinstance(name, str)}
        return {"seed": self.seed, "rank": self.rank, "next_stream": books[NEXT_STREAM],
                "children": books[CHILDREN], "runs": runs}

    @staticmethod
    def load(daemon: Daemon, state: Mapping[str, Any]) -> Streams:
        streams = Streams(daemon, operator.index(state["seed"]), state["rank"])
        streams.books[NEXT_STREAM] = checked("next_stream", state["next_stream"], 63)
        streams.books[CHILDREN] = checked("children", state["children"], 63)
        for name, (parameters, stream, offset) in state["runs"].items():
            streams.books[str(name)] = (dict(parameters), checked("stream", stream, 63),
                                        checked("offset", offset, 63), None)
        return streams

    def seeds_from(self, seed: int, stream: int, first: int, count: int) -> list[int]:
        rows = request(self.daemon, "bytes", (count, SEED_BYTES),
                       {"seed": seed, "stream": stream, "offset": first * SEED_BYTES})
        return [int.from_bytes(row.tobytes(), "little") for row in rows]

    def own_seed(self) -> int:
        if self.known_own_seed is None:
            self.known_own_seed, = self.seeds_from(self.seed, RANK_STREAMS + self.rank, 0, 1)
        return self.known_own_seed

    def step(self, work: Callable[..., tuple[Result, Books]], *arguments: Any) -> Result:
        """Runs `work`, which gives its result and what changes in the books."""
        if self.lock._is_owned():
            raise RuntimeError("a generator cannot be drawn from inside one of its own calls, as "
                               "by a signal handler; its state can be saved there")
        with self.lock:
            self.books.pop(PERMIT, None)
            result, changes = work(*arguments)
            self.choose_shortcuts(changes)
            self.books.update(changes)
            return result

    def choose_shortcuts(self, changes: Books) -> None:
        if self.daemon.is_used():
            self.shortcut, self.scaled = self.at_hand, self.scaled_at_hand
        else:
            self.shortcut, self.scaled = engine.bind(self.books)
            changes[PERMIT] = self.own_seed().to_bytes(SEED_BYTES, "little")

    def at_hand(self, name: str, law: str, size: Any, parameters: dict[str, Any]) -> Any:
        """What `rows` would give, in the shape `size`, if it is at hand; or None."""
        if size is not None or self.lock._is_owned():
            return None
        for value in parameters.values():
            if type(value) not in (float, int, str):
                return None
        with self.lock:
            kept, stream, offset, ahead = self.books.get(name, (None,) * 4)
            if type(ahead) is not Ahead or kept != parameters:
                return None
            first, rows, _ = ahead
            if rows.ndim != 1 or offset - first >= len(rows):
                return None
            self.books[name] = (kept, stream, offset + 1, ahead)
            return rows.item(offset - first)

    def scaled_at_hand(self, law: str, size: Any, parameters: dict[str, Any], location: Any,
                       scale: Any, is_range: bool) -> Any:
        """The same, times `scale` and plus `location`. A range gives its end for its scale."""
        if type(location) not in PLAIN or type(scale) not in PLAIN:
            return None
        scale = float(scale) - location if is_range else scale
        value = self.at_hand(law, law, size, parameters) if 0 <= scale < math.inf else None
        return None if value is None else location + scale * value

    def in_one_step(self, work: Callable[[Streams], Result]) -> Result:
        """Runs `work` on a copy, and takes over its books if it succeeds."""
        def on_copy() -> tuple[Result, Books]:
            twin = Streams(self.daemon, self.seed, self.rank)
            twin.books, twin.known_own_seed = self.books.copy(), self.own_seed()
            return work(twin), twin.books

        return self.step(on_copy)

    def spawn(self, count: int) -> list[int]:
        """The seeds of the next children."""
        def work() -> tuple[list[int], Books]:
            first = self.books[CHILDREN]
            seeds = self.seeds_from(self.own_seed(), CHILD_STREAM, first, count)
            return seeds, {CHILDREN: first + count}

        return self.step(work)

    def each(self, law: str, shape: tuple[int, ...], arrays: Mapping[str, NDArray[Any]],
             others: Mapping[str, Any]) -> NDArray[Any]:
        def work() -> tuple[NDArray[Any], Books]:
            stream = self.books[NEXT_STREAM]
            place = {**others, "seed": self.own_seed(), "stream": stream}
            return request_each(self.daemon, law, shape, arrays, place), {NEXT_STREAM: stream + 1}

        return self.step(work)

    def rows(self, name: str, law: str, count: int, parameters: Mapping[str, Any],
             plain: dict[str, Any] | None, move: Move | None) -> NDArray[Any]:
        """The next `count` rows of the run called `name`, in an array that is the caller's.

        `plain` is what `comparable` makes of the parameters.
        """
        @exact_arithmetic
        def work() -> tuple[NDArray[Any], Books]:
            run, changes = self.books.get(name), {}
            if run is None or run[0] != plain:
                run = (plain, self.books[NEXT_STREAM], 0, None)
                changes[NEXT_STREAM] = run[1] + 1
            kept, stream, offset, ahead = run
            place = {**parameters, "seed": self.own_seed(), "stream": stream, "offset": offset}
            values, ahead = self.go_on(law, count, place, ahead, move)
            if plain is None:
                return values, changes
            return values, {**changes, name: (kept, stream, offset + count, ahead)}

        return self.step(work)

    def go_on(self, law: str, count: int, place: Mapping[str, Any], ahead: Any,
              move: Move | None) -> tuple[NDArray[Any], Ahead]:
        offset = place["offset"]
        if type(ahead) is not Ahead:
            ahead = Ahead(offset, np.empty(0), 0)
        if not 0 < count <= len(ahead.rows) - (offset - ahead.first):
            # No more is fetched ahead than has been used, so at most half of the work is wasted.
            affordable = MOST_AHEAD // math.prod(ahead.rows.shape[1:])
            extra = min(ahead.fetched, affordable) if count < affordable else 0
            try:
                rows = request(self.daemon, law, (count + extra,), place, None if extra else move)
            except ValueError:  # The extra rows may have passed max-n.
                if not extra:
                    raise
                rows, extra = request(self.daemon, law, (count,), place, move), 0
            if not extra:
                return rows, Ahead(offset + count, rows[:0].copy(), ahead.fetched + count)
            ahead = Ahead(offset, rows, ahead.fetched + len(rows))
        values = ahead.rows[offset - ahead.first:][:count].copy()
        if move:
            apply(move, values)
        return values, ahead
