"""A parameter for each value, against NumPy with arrays. All set-up and checking is included."""
import contextlib
import http.client
import io
import re
from pathlib import Path

import numpy as np

import library
from harness import compare, comparisons, heading, medians, repeated, row, variated

ENTRIES = 10**6


def spread(low, high, entries=ENTRIES):
    return np.random.default_rng(round(low + 7 * high)).uniform(low, high, entries)


def own_parameters(build, isas):
    """Each side makes a new array of values, as a caller would."""
    generator = np.random.default_rng(1)
    rates, chances = spread(0.5, 100), spread(0, 1)
    cases = [
        ("poisson", "rates from 0.5 to 100", generator.poisson, {"lam": rates}),
        ("poisson", "rates from 0 to 10", generator.poisson, {"lam": spread(0, 10)}),
        ("binomial", "up to 1000 trials, any p", generator.binomial,
         {"trials": spread(1, 1000).astype(int), "p": chances}),
        ("binomial", "up to 100 trials, p below 0.1", generator.binomial,
         {"trials": spread(1, 100).astype(int), "p": chances / 10}),
        ("gamma", "shapes from 0.5 to 100", generator.gamma, {"shape": rates}),
        ("gamma", "shapes from 0.1 to 5, and scales", generator.gamma,
         {"shape": spread(0.1, 5), "scale": rates}),
        ("gaussian", "means and deviations", generator.normal, {"mu": rates, "sigma": chances}),
    ]
    comparisons("A million values, each with its own parameters", "ns")
    for law, label, draw, lists in cases:
        request = library.Request(build, f"{law}?", isas[0], **lists)
        compare(f"`/{law}`, {label}", repeated(lambda: request.fill(np.empty(ENTRIES)), ENTRIES),
                "NumPy", repeated(lambda: draw(*lists.values()), ENTRIES))


def poisson_over_http(connection, rates):
    """From an array of rates to an array of counts."""
    head = io.BytesIO()
    np.lib.format.write_array_header_1_0(head, np.lib.format.header_data_from_array_1_0(rates))
    connection.request("POST", "/poisson?seed=1&format=npy", [head.getvalue(), rates.data],
                       {"Content-Length": str(head.tell() + rates.nbytes)})
    answer = connection.getresponse()
    if answer.status != 200:
        raise RuntimeError(answer.read().decode())
    np.lib.format.read_magic(answer)
    shape, _, dtype = np.lib.format.read_array_header_1_0(answer)
    counts = np.empty(shape, dtype)
    answer.readinto(counts.data.cast("B"))
    return counts


def peak_bytes(server):
    status = Path(f"/proc/{server.pid}/status").read_text()
    return 1024 * int(re.search(r"VmHWM:\s*(\d+)", status)[1])


@contextlib.contextmanager
def rates_served(build, entries):
    """Measures of the library's time, the time over HTTP and the daemon's memory, an entry."""
    rates = spread(0.5, 100, entries)
    request = library.Request(build, "poisson?", lam=rates)
    with (variated(f"{build}/variated", more=("--max-body", "100M")) as server,
          contextlib.closing(http.client.HTTPConnection("127.0.0.1", server.port)) as connection):
        idle = peak_bytes(server)
        yield (repeated(lambda: request.fill(np.empty(entries)), entries),
               repeated(lambda: poisson_over_http(connection, rates), entries),
               lambda: (peak_bytes(server) - idle) / entries)


def files_of_rates(build, _isas):
    """The same through a socket on loopback, and at ten times the entries."""
    generator, rates = np.random.default_rng(1), spread(0.5, 100)
    with rates_served(build, ENTRIES) as few, rates_served(build, 10 * ENTRIES) as many:
        comparisons("Poisson rates from 0.5 to 100, sent and read back as npy", "ns")
        compare("A million", few[1], "NumPy", repeated(lambda: generator.poisson(rates), ENTRIES))
        heading("Cost", "A million rates", "Ten million", "Growth")
        for name, *measures in zip(("Library, ms", "HTTP, ms", "The daemon's memory, MB"),
                                   few, many):
            small, large = (cost * ENTRIES / 1e6 for cost in medians(*measures))
            row(name, small, 10 * large, f"{10 * large / small:.3g}x")


PARTS = (own_parameters, files_of_rates)
