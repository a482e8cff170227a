"""Over loopback, with the server on one core and the client on another."""
import http.client
import json
import os
import re
import socket
import subprocess
import tempfile
import types
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from harness import (CORES, compare, comparisons, heading, medians, nginx, nginx_location, on_cores,
                     repeated, row, run, run_quietly, seconds, variated)
from local import get

BULK, TEXT = 30_000_000, 10_000_000
QUICKEST = "method=ziggurat&engine=aes"
SMALL = ("/gaussian", "/gaussian?seed=1", "/binomial?trials=1000&p=0.4")
WRK_UNITS = {"": 1, "us": 1e-3, "ms": 1, "s": 1e3,
             "B": 1e-6, "KB": 2**10 / 1e6, "MB": 2**20 / 1e6, "GB": 2**30 / 1e6}


def curl(url, values, *options):
    """A measure, in nanoseconds a value."""
    words = ("curl", "-sfk", "-o", os.devnull, "-w", "%{time_total}", *options, url)
    return lambda: float(run(*words)) * 1e9 / values


def load(url, connections):
    """For a second: answers and megabytes in it, and the 99th percentile of the wait in ms."""
    report = run("wrk", "-t1", f"-c{connections}", "-d1s", "--latency", url)
    if "Non-2xx" in report or "Socket errors" in report:
        raise RuntimeError(report)

    def figure(label):
        number, unit = re.search(label + r"\s+([\d.]+)(\w*)", report).groups()
        return float(number) * WRK_UNITS[unit]
    return types.SimpleNamespace(rate=figure("Requests/sec:"), megabytes=figure("Transfer/sec:"),
                                 slowest_percent=figure(" 99%"))


def wrk(url):
    """A measure, in microseconds a request."""
    return lambda: 1e6 / load(url, 32).rate


def into_array(port, query, array):
    """A measure, in nanoseconds a value."""
    def fetch():
        connection = http.client.HTTPConnection("127.0.0.1", port)
        connection.request("GET", f"/gaussian?format=binary&n={array.size}&{query}")
        if connection.getresponse().readinto(memoryview(array).cast("B")) != array.nbytes:
            raise RuntimeError("the answer was short")
        connection.close()
    return lambda: seconds(fetch) * 1e9 / array.size


def nginx_like(program, bulk, certificate=None):
    """It serves what `program` would: SMALL[i] at /i, with its headers, and `bulk` at /file."""
    with variated(program) as server:
        connection, locations = http.client.HTTPConnection("127.0.0.1", server.port), []
        for index, path in enumerate(SMALL):
            connection.request("GET", path)
            answer = connection.getresponse()
            locations.append(nginx_location(f"/{index}", answer.headers, answer.read().decode()))
        connection.close()
    return nginx(locations,
                 lambda file: subprocess.run([program, "get", bulk], stdout=file, check=True),
                 certificate)


def network(build, isas):
    program, bulk = f"{build}/variated", f"/gaussian?format=binary&n={BULK}"
    array, generator = np.ones(BULK), np.random.default_rng()

    with nginx_like(program, bulk) as peer:
        comparisons("Gaussians over loopback", "ns")
        for isa in [isa for isa in isas if isa != "portable"] or isas:
            with variated(program, more=("--isa", isa)) as server:
                for query, name in (("", isa), (QUICKEST, f"`{QUICKEST}`, {isa}")):
                    compare(f"To curl, {name}", curl(f"{server.url}{bulk}&{query}", BULK),
                            "nginx, a cached file", curl(f"{peer}/file", BULK))
                    compare(f"Into an array, {name}", into_array(server.port, query, array),
                            "NumPy's `standard_normal(out=)`",
                            repeated(lambda: generator.standard_normal(out=array), BULK))
                compare(f"JSON to curl, {isa}", curl(f"{server.url}/gaussian?n={TEXT}", TEXT),
                        "`variated get`", get(build, "gaussian?", TEXT, isa))

        with variated(program) as server:
            compare("To curl, UNIX socket",
                    curl(server.url + bulk, BULK, "--unix-socket", server.socket_path),
                    "variated, TCP", curl(server.url + bulk, BULK))


def one_value(build, _isas):
    program = f"{build}/variated"
    with variated(program) as server, nginx_like(program, "/gaussian") as peer:
        comparisons("n=1 as JSON, 32 connections", "µs")
        for index, path in enumerate(SMALL):
            compare(f"`{path}`", wrk(server.url + path), "nginx, the same headers and body",
                    wrk(f"{peer}/{index}"))


def tls(build, isas):
    program, bulk = f"{build}/variated", f"/gaussian?format=binary&n={BULK}"
    with tempfile.NamedTemporaryFile() as pem:
        pem.write(run("openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                      "ec_paramgen_curve:P-256", "-nodes", "-subj", "/CN=localhost",
                      "-keyout", "-").encode())
        pem.flush()
        with (variated(program, more=("--tls-cert", pem.name, "--tls-key", pem.name)) as server,
              nginx_like(program, bulk, pem.name) as peer):
            comparisons("Over TLS", "ns")
            compare("Binary, to curl", curl(server.url + bulk, BULK), "nginx, a cached file",
                    curl(f"{peer}/file", BULK))
            comparisons("Over TLS, 32 connections", "µs")
            compare("`/gaussian`", wrk(f"{server.url}/gaussian"),
                    "nginx, the same headers and body", wrk(f"{peer}/0"))


def two_readers(url, values):
    def fetch_both():
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(lambda _: run_quietly("curl", "-sf", "-o", os.devnull, url), range(2)))
    return on_cores(CORES[:2], lambda: seconds(fetch_both) * 1e9 / (2 * values))


def round_trips(port, path, body=None, count=500):
    """A measure, in microseconds until the answer's first byte."""
    def measure():
        connection, total = http.client.HTTPConnection("127.0.0.1", port), 0
        for _ in range(count):
            total += seconds(lambda: (connection.request("POST" if body else "GET", path, body),
                                      connection.sock.recv(1, socket.MSG_PEEK)))
            answer = connection.getresponse()
            if not answer.read() or answer.status != 200:
                raise RuntimeError(f"{path} gave {answer.status}")
        connection.close()
        return total * 1e6 / count
    return measure


def peak_megabytes(server):
    with open(f"/proc/{server.pid}/status") as status:
        return int(re.search(r"VmHWM:\s*(\d+)", status.read())[1]) / 1024


def scaling(build, isas):
    program, text = f"{build}/variated", f"/gaussian?n={TEXT}"
    with variated(program, CORES[:2]) as two, variated(program) as one:
        comparisons("Two JSON readers, which share the two cores", "ns")
        compare("Two threads", two_readers(two.url + text, TEXT), "One thread",
                two_readers(one.url + text, TEXT))

    with variated(program) as server:
        heading("Offset", "First byte of 1000 values, µs")
        for name, offset in (("0", 0), ("2^52", 2**52)):
            path = f"/gaussian?format=binary&n=1000&seed=1&offset={offset}"
            row(name, *medians(round_trips(server.port, path)))
        heading("n", "Format", "Seconds", "Server's peak resident MB")
        for count, form in (("1e6", "binary"), ("1e7", "binary"), ("1e8", "binary"),
                            ("1e6", "json"), ("1e7", "json")):
            url = f"{server.url}/gaussian?n={count}&format={form}"
            row(count, form, *medians(curl(url, 1e9)), peak_megabytes(server))


def tables(build, isas):
    def table(points):
        return {"x": np.linspace(1, 2, points).tolist(),
                "cdf": np.linspace(0, 1, points).tolist()}

    def weights(entries):
        return {"weights": np.random.default_rng(1).random(entries).tolist()}

    def matrix(entries):
        places = np.arange(round(entries**0.5))
        return {"cov": (1 / (1 + abs(places[:, None] - places))).tolist()}

    with variated(f"{build}/variated") as server:
        heading("First byte, with reading the body", "100,000 entries, ms", "1,000,000 entries, ms",
                "Growth")
        for path, make in (("/inverse-cdf", table), ("/categorical", weights),
                           ("/multivariate-gaussian", matrix)):
            small, large = medians(*(
                round_trips(server.port, path, json.dumps(make(entries)).encode(), 1)
                for entries in (10**5, 10**6)))
            row(f"`{path}`", small / 1000, large / 1000, f"{large / small:.3g}x")


PARTS = (network, one_value, tls, scaling, tables)
