"""From a law's name and Python values to a request. Arrays go as npy, in a multipart body."""
from __future__ import annotations

import operator
import secrets
from collections.abc import Mapping
from typing import Any, SupportsIndex, Union
from urllib.parse import quote

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._daemon import Daemon
from ._transfer import fetch_array

Shape = Union[SupportsIndex, ArrayLike]


def shape_of(size: Shape) -> tuple[int, ...]:
    lengths: Any = size if np.iterable(size) else [size]
    shape = tuple(operator.index(length) for length in lengths)
    if any(length < 0 for length in shape):
        raise ValueError("negative dimensions are not allowed")
    return shape


def spell(value: Any) -> str:
    if isinstance(value, (np.generic, np.ndarray)):
        value = value.item()
    if isinstance(value, bool):
        value = int(value)
    return quote(str(value), safe="")


def as_numbers(name: str, value: Any) -> NDArray[Any]:
    array = np.asarray(value)
    if array.dtype.kind == "c":
        raise TypeError(f"{name} is complex, but must be real")
    if isinstance(value, np.ma.MaskedArray) and np.any(value.mask):
        raise ValueError(f"{name} has masked entries")
    usual = array.dtype.kind in "iuf" and array.itemsize <= 8
    return array if usual else array.astype(np.float64)


def npy_header(array: NDArray[Any]) -> bytes:
    """numpy.save would copy the values too."""
    about = repr({"descr": array.dtype.str, "fortran_order": False, "shape": array.shape}) + "\n"
    return b"\x93NUMPY\1\0" + len(about).to_bytes(2, "little") + about.encode()


def multipart(arrays: Mapping[str, Any]) -> tuple[dict[str, str], list[bytes | memoryview]]:
    boundary = secrets.token_hex(16)
    body: list[bytes | memoryview] = []
    for name, value in arrays.items():
        array = np.ascontiguousarray(as_numbers(name, value))
        head = (f'\r\n--{boundary}\r\nContent-Disposition: form-data; name="{spell(name)}"; '
                'filename="array.npy"\r\n\r\n')
        body += [head.encode() + npy_header(array), array.reshape(-1).view(np.uint8).data]
    body.append(f"\r\n--{boundary}--\r\n".encode())
    return {"Content-Type": f"multipart/form-data; boundary={boundary}",
            "Content-Length": str(sum(map(len, body)))}, body


def is_single(value: Any) -> bool:
    return isinstance(value, (int, float, str)) or np.ndim(value) == 0


def request(daemon: Daemon, law: str, n: tuple[int, ...] | None,
            parameters: Mapping[str, Any]) -> NDArray[Any]:
    """`parameters` holds the seed. One that is None is left out."""
    sent = {name: value for name, value in parameters.items() if value is not None}
    arrays = {name: value for name, value in sent.items() if not is_single(value)}
    fields = [f"{spell(name)}={spell(value)}" for name, value in sent.items() if name not in arrays]
    if n is not None:
        fields.append(f"n=({','.join(map(str, n))})")
    headers, body = multipart(arrays) if arrays else ({}, [])
    target = f"/{spell(law.strip('/'))}?format=npy&{'&'.join(fields)}"
    return fetch_array(daemon, target, headers, body)


def in_words(parameters: Mapping[str, Any]) -> dict[str, Any]:
    """What the daemon takes as words: truths, and NumPy's types."""
    words = {name: str(bool(value)).lower() if name == "replace" and not isinstance(value, str)
             else value for name, value in parameters.items() if value is not None}
    if not isinstance(words.get("dtype", ""), str):
        words["dtype"] = np.dtype(words["dtype"]).name
    return words


def sample(law: str, n: Shape | float | None = None, *, seed: int | None = None,
           stream: int | None = None, offset: int | None = None, url: str | None = None,
           token: str | None = None, **parameters: Any) -> NDArray[Any]:
    """Just what HTTP gives for `law`, as an array. Write `lambda` as `lam` or `lambda_`."""
    if seed is None and stream is None and offset is None:
        seed = secrets.randbits(128)  # Only a seeded answer can be resumed.
    if isinstance(n, float) and n.is_integer():
        n = int(n)
    shape = None if n is None else shape_of(n)
    place = {"seed": seed, "stream": stream, "offset": offset}
    return request(Daemon(url, token), law, shape, {**in_words(parameters), **place})
