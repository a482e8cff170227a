"""From a law's name and Python values to a request, for the engine or for a daemon."""
from __future__ import annotations

import operator
import secrets
from collections.abc import Mapping, Sequence
from typing import Any, SupportsIndex, Union
from urllib.parse import quote

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._daemon import Daemon
from ._native import engine, exact_arithmetic
from ._transfer import LONGEST_READ, fetch_array, warn_caller

Shape = Union[SupportsIndex, ArrayLike]
# A location and a scale for standard values. Adding -0.0, unlike 0.0, changes no value's sign.
Move = tuple[float, float]

MOST_AXES = 8  # Of a list, and of n.
ROW = "variated row"


def shape_of(size: Shape) -> tuple[int, ...]:
    if type(size) is int and size >= 0:
        return (size,)
    lengths: Any = size if np.iterable(size) else [size]
    shape = tuple(operator.index(length) for length in lengths)
    if any(length < 0 for length in shape):
        raise ValueError("negative dimensions are not allowed")
    return shape


def spell(value: Any) -> str:
    if type(value) is int or (type(value) is str and value.isalnum() and value.isascii()):
        return str(value)
    if isinstance(value, (np.generic, np.ndarray)):
        value = value.item()
    if isinstance(value, bool):
        value = int(value)
    return quote(str(value), safe="")


def as_ids(value: Any) -> NDArray[Any]:
    """None is rounded to a double on the way, and a uint64 goes by its bits."""
    array = np.asarray(value)
    if array.dtype.kind == "O" or (array.dtype.kind == "f" and not hasattr(value, "dtype")):
        items = np.asarray(value, object)
        if all(isinstance(item, (int, np.integer)) for item in items.flat):
            if beyond := [item for item in items.flat if not -2**63 <= int(item) < 2**64]:
                raise ValueError(f"id={beyond[0]} does not fit in 64 bits")
            array = np.array([int(item) % 2**64 for item in items.flat], "u8").reshape(items.shape)
    if array.dtype.kind in "US":
        raise TypeError("id holds text, but ids are whole numbers")
    return array.astype("u8", copy=False).view("i8") if array.dtype.kind == "u" else array


def check_unmasked(name: str, value: Any) -> None:
    if isinstance(value, np.ma.MaskedArray) and np.any(value.mask):
        raise ValueError(f"{name} has masked entries")


def as_numbers(name: str, value: Any) -> NDArray[Any]:
    array = as_ids(value) if name.lower() == "id" else np.asarray(value)
    if array.dtype.kind == "c":
        raise TypeError(f"{name} is complex, but must be real")
    check_unmasked(name, value)
    if array.dtype.kind in "mM" and np.isnat(array).any():
        raise ValueError(f"{name} has NaT entries")
    usual = array.dtype.kind in "iuf" and array.itemsize <= 8
    return array if usual else array.astype(np.float64)


def packed(rows: NDArray[Any]) -> NDArray[Any]:
    """Each row as one entry, so that rows are broadcast and split as numbers are."""
    return np.ascontiguousarray(rows).view([(ROW, rows.dtype, rows.shape[-1:])])[..., 0]


def is_packed(value: Any) -> bool:
    return isinstance(value, np.ndarray) and value.dtype.names == (ROW,)


def unpacked(value: Any) -> Any:
    return value[ROW] if is_packed(value) else value


def npy_header(array: NDArray[Any]) -> bytes:
    """numpy.save would copy the values too."""
    about = repr({"descr": array.dtype.str, "fortran_order": False, "shape": array.shape}) + "\n"
    return b"\x93NUMPY\1\0" + len(about).to_bytes(2, "little") + about.encode()


def part_name(name: str) -> str:
    """A model's inputs may have letters of any script, which a part's name keeps as they are."""
    return name if name.isidentifier() else spell(name)


def multipart(arrays: Mapping[str, NDArray[Any] | bytes],
              ) -> tuple[dict[str, str], list[bytes | memoryview]]:
    boundary = secrets.token_hex(16)
    body: list[bytes | memoryview] = []
    for name, array in arrays.items():
        head = (f'\r\n--{boundary}\r\nContent-Disposition: form-data; name="{part_name(name)}"; '
                'filename="file"\r\n\r\n')
        if isinstance(array, bytes):
            body += (head.encode(), array)
            continue
        items = array.reshape(-1).view(np.uint8).data
        body.append(head.encode() + npy_header(array))
        body += (items[at:at + LONGEST_READ] for at in range(0, len(items), LONGEST_READ))
    body.append(f"\r\n--{boundary}--\r\n".encode())
    return {"Content-Type": f"multipart/form-data; boundary={boundary}",
            "Content-Length": str(sum(map(len, body)))}, body


def is_single(value: Any) -> bool:
    return isinstance(value, (int, float, str)) or np.ndim(value) == 0


@exact_arithmetic
def request(daemon: Daemon, law: str, n: tuple[int, ...] | None, parameters: Mapping[str, Any],
            move: Move | None = None) -> NDArray[Any]:
    """`parameters` holds the seed. One that is None is left out, and bytes go as a file."""
    fields = ["format=npy"]
    arrays: dict[str, NDArray[Any] | bytes] = {}
    for name, value in parameters.items():
        if isinstance(value, bytes):
            arrays[name] = value
        elif not is_single(value):
            arrays[name] = array = np.ascontiguousarray(as_numbers(name, unpacked(value)))
            if array.ndim > MOST_AXES:
                raise ValueError(f"{name} has {array.ndim} axes; the most is {MOST_AXES}")
        elif value is not None:
            if isinstance(value, np.ndarray):
                check_unmasked(name, value)
            if name.lower() == "id" and not isinstance(value, str):
                value = as_ids(value)
            fields.append(f"{spell(name)}={spell(value)}")
    if n is not None:
        fields.append(f"n=({','.join(map(str, n)) or 1})")
    query, law = "&".join(fields), law.strip("/")
    notes: Sequence[str]
    if daemon.is_used():
        headers, body = multipart(arrays) if arrays else ({}, [])
        values, notes = fetch_array(daemon, f"/{spell(law)}?{query}", headers, body)
        if move:
            apply(move, values)
    else:
        lent = tuple(arrays.items())
        values, notes, columns = engine.ask(f"/{law}", query, lent, daemon.threads or 0,
                                            *([move] if move else []))
        if columns:
            values = values.view(columns)[..., 0]
    for note in notes:
        if "numpy.load" not in note:  # That is about a file, which the caller never sees.
            warn_caller(note)
    return values.reshape(values.shape[1:]) if n == () else values


def apply(move: tuple[Any, Any], values: NDArray[np.float64]) -> None:
    """A product and then a sum, in place. Either number may be an array."""
    location, scale = move
    with np.errstate(all="ignore"):
        if np.ndim(scale) or scale != 1:
            values *= scale
        if np.count_nonzero(location):
            values += location


def in_words(parameters: Mapping[str, Any]) -> dict[str, Any]:
    """What the daemon takes as words: truths, and NumPy's types."""
    words = {name: str(bool(value)).lower() if name == "replace" and not isinstance(value, str)
             else value for name, value in parameters.items() if value is not None}
    if not isinstance(words.get("dtype", ""), str):
        words["dtype"] = np.dtype(words["dtype"]).name
    return words
