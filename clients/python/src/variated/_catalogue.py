"""What the daemon's catalogue says about a law's parameters."""
from __future__ import annotations

import functools
from collections.abc import Mapping
from typing import Any

from ._daemon import Daemon
from ._request import in_words, is_single
from ._transfer import fetch_json

# The caller's own bookkeeping sets these.
PLACING = {"n", "count", "num", "seed", "stream", "offset", "format", "header"}


def folded(name: str) -> str:
    return name.lower().replace("-", "").replace("_", "").strip("/")


def names_of(entry: Mapping[str, Any]) -> set[str]:
    return {folded(name) for name in (entry["name"], *entry["aliases"])}


@functools.cache
def laws_at(daemon: Daemon) -> dict[str, Any]:
    laws = fetch_json(daemon, "/distributions")["distributions"]
    return {name: law for law in laws for name in names_of(law)}


def sort_parameters(daemon: Daemon, law: str, parameters: Mapping[str, Any],
                    ) -> tuple[str, dict[str, Any], dict[str, Any]]:
    """The law's own name, the arrays that have an entry for each value, and the other parameters.

    What the catalogue lacks is passed on, for the daemon to refuse in its own words.
    """
    entry = laws_at(daemon._replace(url=daemon.address())).get(folded(law))
    per_value = {name for parameter in (entry["parameters"] if entry else [])
                 if parameter["per_value"] for name in names_of(parameter)}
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
    return entry["name"] if entry else law, arrays, others
