"""One request, with its seed, stream and offset given by the caller."""
from __future__ import annotations

import math
import secrets
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._catalogue import as_entries, folded, has_keys, look_up, needs_seed
from ._daemon import Daemon, checked_threads
from ._each import request_each
from ._request import Shape, in_words, is_single, request, shape_of
from ._transfer import TooLongError


def in_parts(daemon: Daemon, law: str, n: tuple[int, ...] | None,
             parameters: Mapping[str, Any]) -> NDArray[Any] | None:
    """None unless the request has lists with an entry for each value, and they fit `n`."""
    per_value = look_up(daemon, law)[1]
    lists = {name: as_entries(name, value) for name, value in parameters.items()
             if folded(name) in per_value and not is_single(value)}
    others = {name: value for name, value in parameters.items() if name not in lists}
    shapes = {array.shape for array in lists.values()}
    if len(shapes) != 1:
        return None
    cells, = shapes
    shape, offset = cells if n is None else n, others["offset"] or 0
    if has_keys(lists):
        fits = shape in (cells, (math.prod(cells),))
        shape = cells
    else:
        fits = shape[-len(cells):] == cells and not has_keys(others)
    if (not fits or not math.prod(shape)
            or any(folded(name) == "sampling" and folded(str(value)) != "random"
                   for name, value in others.items())
            or not isinstance(offset, (int, float, np.integer)) or offset % 1):
        return None
    return request_each(daemon, law, shape, lists, others, int(offset))


def count_or_shape(n: Shape | float | None) -> tuple[int, ...] | None:
    if isinstance(n, float) and n.is_integer():
        n = int(n)
    return None if n is None else shape_of(n)


def place_of_call(seed: int | None, stream: int | None, offset: int | None,
                  names: Iterable[str]) -> dict[str, Any]:
    if seed is None and stream is None and offset is None and not needs_seed(names):
        seed = secrets.randbits(128)  # Only a seeded answer can be resumed.
    return {"seed": seed, "stream": stream, "offset": offset}


def sample(law: str, n: Shape | float | None = None, *, seed: int | None = None,
           stream: int | None = None, offset: int | None = None, url: str | None = None,
           token: str | None = None, threads: int | None = None,
           **parameters: Any) -> NDArray[Any]:
    """Just what HTTP gives for `law`, as an array. Write `lambda` as `lam` or `lambda_`."""
    parameters = in_words(parameters)
    daemon, shape = Daemon(url, token, checked_threads(threads)), count_or_shape(n)
    sent = {**parameters, **place_of_call(seed, stream, offset, parameters)}
    try:
        return request(daemon, law, shape, sent)
    except TooLongError as refusal:
        too_long = refusal
    values = in_parts(daemon, law, shape, sent)
    if values is None:
        raise too_long
    return values
