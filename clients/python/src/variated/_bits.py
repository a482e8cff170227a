"""The bit generator, for libraries that go past a Generator's methods. It is NumPy's own Philox."""
from __future__ import annotations

from collections.abc import Mapping
from typing import Any, cast

import numpy as np

from ._streams import SEED_BYTES


def seed_number(seed: Any) -> Any:
    """A SeedSequence, or a sequence that makes one, stands for its first 128 bits."""
    if isinstance(seed, (np.random.Generator, np.random.BitGenerator, np.random.RandomState)):
        raise TypeError(f"a {type(seed).__name__} cannot be a seed here, since its values are its "
                        "own; pass a whole number or a SeedSequence")
    if np.iterable(seed) and not isinstance(seed, (str, bytes)):
        seed = np.random.SeedSequence(cast(Any, seed))
    if isinstance(seed, np.random.SeedSequence):
        return int.from_bytes(seed.generate_state(4).astype("<u4").tobytes(), "little")
    return seed


def seed_sequence(seed: int, rank: int, children: int = 0) -> np.random.SeedSequence:
    """The text keeps it apart from NumPy's own default_rng(seed), and from that one's children."""
    entropy = seed.to_bytes(SEED_BYTES, "little") + b"variated" + rank.to_bytes(8, "little")
    return np.random.SeedSequence(np.frombuffer(entropy, "<u4").tolist(),
                                  n_children_spawned=children)


def plain(state: Any) -> Any:
    if isinstance(state, Mapping):
        return {name: plain(value) for name, value in state.items()}
    return state.tolist() if isinstance(state, np.ndarray) else state


class Bits:
    def __init__(self, seed: int, rank: int) -> None:
        self.generator: Any = np.random.Philox(seed_sequence(seed, rank))
        self.start = plain(self.generator.state)

    def save(self) -> dict[str, Any]:
        """The members that it adds to a generator's state: only those that have moved."""
        state = plain(self.generator.state)
        children = self.generator._seed_seq.n_children_spawned
        return {**({"bit_generator": state} if state != self.start else {}),
                **({"bit_children": children} if children else {})}

    def load(self, state: Mapping[str, Any]) -> None:
        """In place, since other libraries may hold the bit generator."""
        sequence = seed_sequence(int(state["seed"]), int(state["rank"]),
                                 state.get("bit_children", 0))
        trial: Any = np.random.Philox(sequence)
        start = plain(trial.state)
        if saved := state.get("bit_generator"):
            words = {name: np.array(value, np.uint64) for name, value in saved["state"].items()}
            trial.state = {**saved, "state": words, "buffer": np.array(saved["buffer"], np.uint64)}
        if self.generator._seed_seq.state != sequence.state:
            self.generator.__init__(sequence)
        self.generator.state, self.start = trial.state, start
