"""What the catalogue says about a law's parameters."""
from __future__ import annotations

import functools
from collections.abc import Iterable, Mapping
from typing import Any

from numpy.typing import NDArray

from ._daemon import Daemon
from ._native import engine
from ._request import as_numbers, in_words, is_single, packed
from ._transfer import fetch_json

# The caller's own bookkeeping sets these.
PLACING = {"n", "count", "num", "seed", "stream", "offset", "format", "header"}
# These take the place of a position.
KEYS = {"id", "u"}
EVERY_LAWS_LISTS = KEYS | {"atleast", "atmost", "rowweights"}


@functools.lru_cache(maxsize=256)
def folded(name: str) -> str:
    return name.lower().replace("-", "").replace("_", "").strip("/")


def has_keys(names: Iterable[str]) -> bool:
    return any(folded(name) in KEYS for name in names)


def needs_seed(names: Iterable[str]) -> bool:
    """A seed of the client's making would hide that these mean nothing without one."""
    return any(folded(name) in ("id", "name") for name in names)


def as_entries(name: str, value: Any) -> NDArray[Any]:
    """An array with one entry for each value."""
    array = as_numbers(name, value)
    if folded(name) != "rowweights":
        return array
    if array.ndim != 2 or not array.shape[1]:
        raise ValueError(f"{name} must be a matrix with a row for each value, but its shape is "
                         f"{array.shape}")
    return packed(array)


def names_of(entry: Mapping[str, Any]) -> set[str]:
    return {folded(name) for name in (entry["name"], *entry["aliases"])}


@functools.cache
def laws_at(daemon: Daemon | None) -> dict[str, tuple[str, set[str]]]:
    entries = fetch_json(daemon, "/distributions")["distributions"] if daemon else engine.laws()
    return {name: (law["name"], {name for parameter in law["parameters"] if parameter["per_value"]
                                 for name in names_of(parameter)})
            for law in entries for name in names_of(law)}


def look_up(daemon: Daemon, law: str) -> tuple[str, set[str]]:
    """The law's own name, and the folded names that may have an entry for each value."""
    known = laws_at(daemon._replace(url=daemon.address()) if daemon.is_used() else None)
    name, own = known.get(folded(law), (law, set()))
    return name, own | EVERY_LAWS_LISTS


def sort_parameters(daemon: Daemon, law: str, parameters: Mapping[str, Any],
                    ) -> tuple[str, dict[str, Any], dict[str, Any]]:
    """The law's own name, the arrays that have an entry for each value, and the other parameters.

    What the catalogue lacks is passed on, to be refused in the usual words.
    """
    law, per_value = look_up(daemon, law)
    arrays, others = {}, {}
    for name, value in in_words(parameters).items():
        if folded(name) in PLACING:
            raise TypeError(f"{name} cannot be given here; variated.sample takes it")
        if folded(name) == "sampling" and folded(str(value)) != "random":
            raise ValueError(f"sampling={value} cannot be given here, since its points depend on "
                             "the shape of the whole request; variated.sample takes it")
        if folded(name) in per_value and not is_single(value):
            arrays[name] = value
        else:
            others[name] = value
    return law, arrays, others
