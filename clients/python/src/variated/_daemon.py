"""Whether a daemon is used, where it is, and each thread's connection to it."""
from __future__ import annotations

import contextlib
import http.client
import operator
import os
import socket
import threading
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

from ._native import has_engine

DEFAULT_URL = "http://127.0.0.1:8080"
NO = ("0", "false", "no", "off")
MOST_THREADS = 1024
CONNECT_SECONDS = 10
SILENCE_SECONDS = 600  # A Markov chain may take minutes on a busy daemon.


class Daemon(NamedTuple):
    """What the caller gave. The rest is read from the environment of the process that asks."""

    url: str | None = None
    token: str | None = None
    threads: int | None = None  # For when there is none.

    def is_used(self) -> bool:
        """Otherwise values are made in this process."""
        return bool(self.url or not has_engine() or os.environ.get("VARIATED_URL", "").strip()
                    or os.environ.get("VARIATED_IN_PROCESS", "").strip().lower() in NO)

    def address(self) -> str:
        return (self.url or os.environ.get("VARIATED_URL") or DEFAULT_URL).strip()

    def headers(self) -> dict[str, str]:
        token = self.token or os.environ.get("VARIATED_TOKEN")
        if not token and (path := os.environ.get("VARIATED_TOKEN_FILE")):
            token = Path(path).read_text(encoding="utf-8-sig")
        return {"Authorization": f"Bearer {token.strip()}"} if token else {}


def checked_threads(threads: int | None) -> int | None:
    if threads is not None and operator.index(threads) < 1:
        raise ValueError(f"threads must be 1 or more, not {threads}")
    return None if threads is None else min(operator.index(threads), MOST_THREADS)


class UnixConnection(http.client.HTTPConnection):
    def __init__(self, path: str) -> None:
        super().__init__("localhost")
        self.path = path

    def connect(self) -> None:
        self.sock = socket.socket(socket.AF_UNIX)
        self.sock.settimeout(CONNECT_SECONDS)
        self.sock.connect(self.path)


# The addresses that have answered, in any thread, or in the process that this one was forked from.
answered: set[str] = set()


class Line:
    """A connection that is kept open between requests."""

    def __init__(self, address: str) -> None:
        self.address = address
        self.prefix = ""
        self.connection: http.client.HTTPConnection
        if address.startswith("unix:"):
            self.connection = UnixConnection(address.removeprefix("unix:"))
            return
        parts = urlsplit(address if "://" in address else f"http://{address}")
        kinds: dict[str, type[http.client.HTTPConnection]] = {
            "http": http.client.HTTPConnection, "https": http.client.HTTPSConnection}
        if parts.scheme not in kinds or not parts.hostname or parts.query:
            raise ValueError(f"{address!r} is not like http://HOST:PORT, https://HOST:PORT or "
                             "unix:PATH")
        kind = kinds[parts.scheme]
        self.connection = kind(parts.hostname, parts.port or kind.default_port,
                               timeout=CONNECT_SECONDS)
        self.prefix = parts.path.rstrip("/")

    def __del__(self) -> None:
        if hasattr(self, "connection"):
            self.connection.close()

    def ask(self, target: str, headers: dict[str, str],
            body: list[bytes | memoryview]) -> http.client.HTTPResponse:
        connection = self.connection
        if not connection.sock:
            connection.connect()
            connection.sock.settimeout(SILENCE_SECONDS)
        # A refusal may come before the body has been sent, and is still to be read.
        with contextlib.suppress(BrokenPipeError, ConnectionResetError):
            connection.request("POST" if body else "GET", self.prefix + target, body or None,
                               headers)
        response = connection.getresponse()
        answered.add(self.address)
        return response


class Lines(threading.local):
    def __init__(self) -> None:
        self.process = os.getpid()
        self.by_address: dict[str, Line] = {}


_lines = Lines()


def take_line(address: str) -> Line:
    """It is the caller's alone. Only after a whole answer may it be given back."""
    if _lines.process != os.getpid():  # After a fork, the sockets are the parent's.
        _lines.by_address, _lines.process = {}, os.getpid()
    line = _lines.by_address.pop(address, None)
    return line or Line(address)


def give_back(line: Line) -> None:
    _lines.by_address[line.address] = line
