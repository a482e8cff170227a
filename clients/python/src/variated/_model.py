"""A study's inputs as one table."""
from __future__ import annotations

import csv
import io
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._catalogue import folded
from ._daemon import Daemon, checked_threads
from ._request import request
from ._sample import count_or_shape, place_of_call


def is_labelled_square(value: Any) -> bool:
    """As a data frame of correlations is."""
    labels = getattr(value, "columns", None)
    return (labels is not None and np.shape(value) == (len(labels),) * 2
            and all(isinstance(label, str) for label in labels))


def as_csv(frame: Any) -> bytes:
    rows = [list(frame.columns), *np.asarray(frame, float).tolist()]
    labels = list(getattr(frame, "index", [None]))
    if all(isinstance(label, str) for label in labels):
        rows = [[label, *row] for label, row in zip(["", *labels], rows)]
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(rows)  # Or "2020" would be a value.
    return text.getvalue().encode()


def as_sent(value: Any) -> Any:
    if isinstance(value, os.PathLike):
        return Path(value).read_bytes()
    return as_csv(value) if is_labelled_square(value) else value


def model(text: str | bytes | os.PathLike[str], n: float | None = None, *, seed: int | None = None,
          stream: int | None = None, offset: int | None = None, url: str | None = None,
          token: str | None = None, threads: int | None = None,
          inputs: Mapping[str, Any] | None = None, **parameters: Any) -> NDArray[Any]:
    """The rows of a model, as records that pandas.DataFrame takes as they are.

    `text` is the model itself, or the Path of its file. `parameters` are those of /model, such as
    `sampling` and `id`, and the model's inputs, which may also stand in `inputs`, a mapping or a
    data frame. An input is a number, an array, the Path of a file, or a data frame of correlations.
    """
    if not isinstance(text, (str, bytes, os.PathLike)):
        raise TypeError(f"text must be a model's text or a Path, not a {type(text).__name__}")
    given = [*parameters.items(), *(() if inputs is None else inputs.items())]
    place = place_of_call(seed, stream, offset, [name for name, _ in given if folded(name) == "id"])
    sent = {"model": text.encode() if isinstance(text, str) else text, **place}
    for name, value in given:
        if name in sent:
            raise TypeError(f"{name} is given twice, or is the name of one of /model's parameters")
        sent[name] = value
    return request(Daemon(url, token, checked_threads(threads)), "model", count_or_shape(n),
                   {name: as_sent(value) for name, value in sent.items()})
