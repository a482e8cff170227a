"""Where the daemon is, and each thread's connection to it."""
from __future__ import annotations

import contextlib
import http.client
import os
import socket
import threading
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit

DEFAULT_URL = "http://127.0.0.1:8080"
CONNECT_SECONDS = 10
SILENCE_SECONDS = 600  # A Markov chain may take minutes on a busy daemon.


class Daemon(NamedTuple):
    """What the caller gave. The rest is read from the environment of the process that asks."""

    url: str | None = None
    token: str | None = None

    def address(self) -> str:
        return (self.url or os.environ.get("VARIATED_URL") or DEFAULT_URL).strip()

    def headers(self) -> dict[str, str]:
        token = self.token or os.environ.get("VARIATED_TOKEN")
        if not token and (path := os.environ.get("VARIATED_TOKEN_FILE")):
            token = Path(path).read_text(encoding="utf-8-sig")
        return {"Authorization": f"Bearer {token.strip()}"} if token else {}


class UnixConnection(http.client.HTTPConnection):
    def __init__(self, path: str) -> None:
        super().__init__("localhost")
        self.path = path

    def connect(self) -> None:
        self.sock = socket.socket(socket.AF_UNIX)
        self.sock.settimeout(CONNECT_SECONDS)
        self.sock.connect(self.path)


class Line:
    """A connection that is kept open between requests, and opened again when it has broken."""

    def __init__(self, address: str) -> None:
        self.address = address
        self.has_answered = False
        self.prefix = ""
        self.connection: http.client.HTTPConnection
        if address.startswith("unix:"):
            self.connection = UnixConnection(address.removeprefix("unix:"))
            return
        parts = urlsplit(address if "://" in address else f"http://{address}")
        kinds = {"http": http.client.HTTPConnection, "https": http.client.HTTPSConnection}
        if parts.scheme not in kinds or not parts.hostname or parts.query:
            raise ValueError(f"{address!r} is not like http://HOST:PORT, https://HOST:PORT or "
                             "unix:PATH")
        self.connection = kinds[parts.scheme](parts.hostname, parts.port, timeout=CONNECT_SECONDS)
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
        self.has_answered = True
        return response


class Lines(threading.local):
    def __init__(self) -> None:
        self.process = os.getpid()
        self.by_address: dict[str, Line] = {}


_lines = Lines()


def line_to(address: str) -> Line:
    if _lines.process != os.getpid():  # After a fork, the sockets are the parent's.
        _lines.process, _lines.by_address = os.getpid(), {}
    if address not in _lines.by_address:
        _lines.by_address[address] = Line(address)
    return _lines.by_address[address]
