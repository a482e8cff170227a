"""One answer, whole or not at all: refusals, notes, and resuming after a break."""
from __future__ import annotations

import ast
import http.client
import json
import os
import re
import ssl
import sys
import time
import warnings
from collections.abc import Callable, Sequence
from typing import Any, TypeVar
from urllib.parse import parse_qsl, urlsplit

import numpy as np
from numpy.typing import NDArray

from ._daemon import Daemon, Line, answered, give_back, take_line
from ._native import WHY_NO_ENGINE

RETRY_SECONDS = 30.0  # Since the last byte that arrived.
FIRST_RETRY_SECONDS = 1.0  # At an address that has never answered, where likely nothing listens.
NPY_START = 12  # The magic, the version and the length of the rest of the header.
LONGEST_READ = 2**30  # Before Python 3.10, ssl refuses 2 GiB.
PASSING_STATUSES = (408, 502, 503, 504)

Result = TypeVar("Result")


class NoteWarning(UserWarning):
    """A request was served, but may not mean what was meant."""


class TooLongError(ValueError):
    """The body is longer than the daemon, or a proxy before it, allows."""

    def limit(self) -> int | None:
        found = re.search(r"(\d+) bytes allowed", str(self))
        return int(found[1]) if found else None


class PassingError(Exception):
    """A failure that may not come again."""


class RefusalError(Exception):
    """Carries an error past the retries, which would take a PermissionError for a broken socket."""


def check_status(response: http.client.HTTPResponse) -> None:
    if response.status in (200, 206):
        return
    body = response.read()
    try:
        detail = str(json.loads(body)["detail"])
    except (ValueError, KeyError, TypeError):
        detail = f"the server answered {response.status} {response.reason}"
    if response.status in PASSING_STATUSES:
        raise PassingError(detail)
    if response.status == 413:
        raise RefusalError(TooLongError(detail))
    if response.status in (401, 403):
        raise RefusalError(PermissionError(f"{detail} (pass token=, or set VARIATED_TOKEN_FILE)"))
    raise RefusalError(ValueError(detail) if 400 <= response.status < 500
                       else ConnectionError(detail))


def giving_up(address: str, cause: Exception) -> ConnectionError:
    if address in answered:
        return ConnectionError(f"variated at {address} kept failing: {cause}")
    excuse = f". This package has no engine of its own: {WHY_NO_ENGINE}" if WHY_NO_ENGINE else ""
    return ConnectionError(
        f"no variated daemon answers at {address} ({cause}). Start one with `variated`, or "
        f"with `make run` in its source; or name another with url= or VARIATED_URL{excuse}")


def attempt_once(address: str, attempt: Callable[[Line], Result]) -> Result:
    """Whatever breaks off an exchange, Ctrl-C included, its connection is never used again."""
    line = take_line(address)
    try:
        result = attempt(line)
    except BaseException:
        line.connection.close()
        raise
    give_back(line)
    return result


def persist(daemon: Daemon, attempt: Callable[[Line], Result],
            progress: Callable[[], int]) -> Result:
    """Repeats `attempt` until it succeeds, is refused, or has made no progress for too long."""
    address = daemon.address()
    furthest, since, pause = -1, 0.0, 0.0
    while True:
        try:
            return attempt_once(address, attempt)
        except RefusalError as refusal:
            raise refusal.args[0] from None
        except (OSError, http.client.HTTPException, PassingError) as cause:
            if isinstance(cause, ssl.SSLCertVerificationError):
                raise ConnectionError(f"{address}: {cause}; SSL_CERT_FILE names a certificate to "
                                      "trust") from cause
            if progress() > furthest:
                furthest, since, pause = progress(), time.monotonic(), 0.0
            usual = RETRY_SECONDS if address in answered else FIRST_RETRY_SECONDS
            if time.monotonic() - since > float(os.environ.get("VARIATED_RETRY_SECONDS") or usual):
                raise giving_up(address, cause) from cause
            time.sleep(pause)
            pause = min(2 * pause + 0.02, 1.0)


def warn_caller(note: str) -> None:
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(note, NoteWarning, stacklevel=level)


def fields_of(target: str) -> dict[str, str]:
    return dict(parse_qsl(urlsplit(target).query))


def check_origin(target: str, response: http.client.HTTPResponse, shape: tuple[int, ...]) -> None:
    """Compares what an answer says of itself with its request, where both are plain digits."""
    asked, said = fields_of(target), {"seed": response.headers.get("Variate-Seed", "")}
    if replay := response.headers.get("Content-Location"):
        said = {"stream": "0", "offset": "0", **fields_of(replay), **said}
    lengths = [int(length) for length in re.findall(r"\d+", asked.get("n", ""))]
    if lengths != list(shape[:len(lengths)]) or any(
            asked.get(name, "").isdecimal() and str(int(asked[name])) != said[name]
            for name in ("seed", "stream", "offset") if said.get(name)):
        raise PassingError("the answer is that of another request")


def read_exactly(response: http.client.HTTPResponse, size: int) -> bytes:
    read = response.read(size)
    if len(read) < size:
        raise PassingError("the answer broke off")
    return read


class Download:
    """A seeded npy answer, read straight into its array."""

    def __init__(self, target: str, headers: dict[str, str],
                 body: list[bytes | memoryview]) -> None:
        self.target, self.headers, self.body = target, headers, body
        self.values: NDArray[Any] = np.empty(0)
        self.done = 0  # In bytes of values.
        self.header_size, self.etag = 0, ""
        self.notes: list[str] = []

    def begin(self, response: http.client.HTTPResponse) -> None:
        if response.headers.get_content_type() != "application/x-npy":
            raise RefusalError(ConnectionError("the server is not variated"))
        start = read_exactly(response, NPY_START)
        text_at = NPY_START - 2 if start[6] == 1 else NPY_START
        header_size = text_at + int.from_bytes(start[8:text_at], "little")
        text = start[text_at:] + read_exactly(response, header_size - NPY_START)
        about = ast.literal_eval(text.decode())
        check_origin(self.target, response, about["shape"])
        self.values, self.done = np.empty(about["shape"], about["descr"]), 0
        self.header_size, self.etag = header_size, response.headers.get("ETag", "")
        self.notes = response.headers.get_all("Variate-Note", [])

    def attempt(self, line: Line) -> NDArray[Any]:
        start = self.header_size + self.done
        resume = {"Range": f"bytes={start}-", "If-Range": self.etag} if self.done else {}
        response = line.ask(self.target, {**self.headers, **resume}, self.body)
        check_status(response)
        if response.status == 200:
            self.begin(response)
        elif (response.headers.get("ETag", self.etag) != self.etag
              or not response.headers.get("Content-Range", "").startswith(f"bytes {start}-")):
            self.done = 0
            raise PassingError("the answer resumed at another byte")
        room = self.values.reshape(-1).view(np.uint8).data
        while self.done < len(room):
            count = response.readinto(room[self.done:self.done + LONGEST_READ])
            if not count:
                raise PassingError("the answer broke off")
            self.done += count
        response.read()
        return self.values


def fetch_array(daemon: Daemon, target: str, headers: dict[str, str],
                body: list[bytes | memoryview]) -> tuple[NDArray[Any], Sequence[str]]:
    """The values, and the notes."""
    download = Download(target, {**daemon.headers(), **headers}, body)
    return persist(daemon, download.attempt, lambda: download.done), download.notes


def fetch_json(daemon: Daemon, target: str) -> Any:
    headers = daemon.headers()

    def attempt(line: Line) -> bytes:
        response = line.ask(target, headers, [])
        check_status(response)
        return response.read()

    return json.loads(persist(daemon, attempt, lambda: 0))
