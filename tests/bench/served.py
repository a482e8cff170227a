"""Over loopback, with the server on one core and the client on another."""
import http.client
import json
import os
import re
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from harness import (CORES, compare, comparisons, heading, medians, nginx, row, run, run_quietly,
                     seconds, variated)

BULK = 50_000_000


def curl(url, values, *options):
    """A measure, in nanoseconds a value."""
    words = ("curl", "-sf", "-o", os.devnull, "-w", "%{time_total}", *options, url)
    return lambda: float(run(*words)) * 1e9 / values


def wrk(url):
    """A measure, in microseconds a request."""
    def measure():
        report = run("wrk", "-t1", "-c32", "-d1s", url)
        if "Non-2xx" in report or "Socket errors" in report:
            raise RuntimeError(report)
        return 1e6 / float(re.search(r"Requests/sec:\s*([\d.]+)", report)[1])
    return measure


def read_into(port, array):
    connection = http.client.HTTPConnection("127.0.0.1", port)
    connection.request("GET", f"/gaussian?format=binary&n={array.size}")
    if connection.getresponse().readinto(memoryview(array).cast("B")) != array.nbytes:
        raise RuntimeError("the answer was short")
    connection.close()


def network(build, isas):
    program, bulk = f"{build}/variated", f"/gaussian?format=binary&n={BULK}"
    small = run(program, "get", "/gaussian").strip()
    array, generator = np.ones(BULK), np.random.default_rng()

    def write_file(file):
        subprocess.run([program, "get", bulk], stdout=file, check=True)

    with variated(program) as server, nginx(small, write_file) as peer:
        comparisons("5e7 Gaussians, binary", "ns")
        compare("To curl", curl(server.url + bulk, BULK),
                "nginx, a cached file", curl(f"{peer}/file", BULK))
        compare("Into a NumPy array", lambda: seconds(read_into, server.port, array) * 1e9 / BULK,
                "`standard_normal(out=)`",
                lambda: seconds(lambda: generator.standard_normal(out=array)) * 1e9 / BULK)
        compare("To curl, UNIX socket",
                curl(server.url + bulk, BULK, "--unix-socket", server.socket_path),
                "variated, TCP", curl(server.url + bulk, BULK))

        comparisons("n=1 as JSON, 32 connections", "µs")
        for path in ("/gaussian", "/gaussian?seed=1"):
            compare(f"`{path}`", wrk(server.url + path), "nginx, `return 200`",
                    wrk(f"{peer}/small"))
        for path in ("/gamma?shape=0.5", "/binomial?trials=1000&p=0.4",
                     "/multivariate-hypergeometric?counts=10,20,30&draws=15"):
            compare(f"`{path}`", wrk(server.url + path), "`/gaussian`",
                    wrk(f"{server.url}/gaussian"))


def two_readers(url, values):
    def fetch_both():
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(lambda _: run_quietly("curl", "-sf", "-o", os.devnull, url), range(2)))
    return lambda: seconds(fetch_both) * 1e9 / (2 * values)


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
    program, text = f"{build}/variated", "/gaussian?n=20000000"
    own_cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, CORES[:2])
    with variated(program, CORES[:2]) as two, variated(program) as one:
        comparisons("Two JSON readers, which share the two cores", "ns")
        compare("Two threads", two_readers(two.url + text, 2e7), "One thread",
                two_readers(one.url + text, 2e7))
    os.sched_setaffinity(0, own_cores)

    with variated(program) as server:
        heading("Offset", "First byte of 1000 values, µs")
        for name, offset in (("0", 0), ("2^52", 2**52)):
            path = f"/gaussian?format=binary&n=1000&seed=1&offset={offset}"
            row(name, *medians(round_trips(server.port, path)))
        heading("n", "Format", "Seconds", "Server's peak resident MB")
        for count, form in (("1e7", "binary"), ("1e8", "binary"), ("1e9", "binary"),
                            ("1e7", "json"), ("1e8", "json")):
            url = f"{server.url}/gaussian?n={count}&format={form}"
            row(count, form, *medians(curl(url, 1e9)), peak_megabytes(server))


def tables(build, isas):
    def table(points):
        return {"x": list(range(points)), "cdf": [(i + 1) / points for i in range(points)]}

    def matrix(size):
        return {"cov": [[round(0.9 ** abs(i - j), 15) for j in range(size)] for i in range(size)]}

    with variated(f"{build}/variated") as server:
        heading("Set-up, with reading the body", "Size", "First byte, ms")
        for path, make, sizes in (
                ("/inverse-cdf", table, (10**5, 10**6)),
                ("/categorical", lambda size: {"weights": list(range(size))}, (10**5, 10**6)),
                ("/multivariate-gaussian", matrix, (100, 1000))):
            for size in sizes:
                body = json.dumps(make(size)).encode()
                row(f"`{path}`", size, medians(round_trips(server.port, path, body, 1))[0] / 1000)


PARTS = (network, scaling, tables)
