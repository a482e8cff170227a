"""The Python package against NumPy: in process on one core, and with a daemon on the other."""
import importlib
import math
import sys

import numpy as np

import harness
import programs
from harness import compare, comparisons, row, seconds

RATES = np.linspace(0.5, 100, 10**6)
LOOPS = 100_000

# In a loop, x, p and k are new at each call. X is one of NumPy's scalars, and Y a new one.
SAME = ["random()", "normal()", "normal(x, 2.0)", "normal(Y, X)", "uniform(0, x)", "exponential(x)",
        "poisson(4.5)", "poisson(X)", "binomial(40, 0.3)", "gamma(2.5, 2.0)", "lognormal(1.0, 0.5)",
        "integers(10)"]
NEW = ["poisson(x)", "poisson(Y)", "binomial(k, p)", "gamma(x, 2.0)", "lognormal(x, 0.5)"]


def package(build):
    sys.path.append(f"{build}/clients/python")
    return importlib.import_module("variated")


def loop_of(call):
    """The loop's own cost is on both sides."""
    xs = RATES[::len(RATES) // LOOPS].copy()
    np.random.default_rng(1).shuffle(xs)
    steps = [(float(x), x, float(x) / 200, int(x * 10)) for x in xs]
    names = {"steps": steps, "X": np.float64(2)}
    exec(f"def loop(rng):\n    for x, Y, p, k in steps:\n        rng.{call}", names)
    return names["loop"]


def against_numpy(ours, works):
    theirs = np.random.default_rng(1)
    return [compare(label, lambda: seconds(work, ours) * 1e9 / count,
                    "NumPy", lambda: seconds(work, theirs) * 1e9 / count)
            for label, (work, count) in works.items()]


ARRAYS = {"`normal(3, 2, 10**7)`": (lambda rng: rng.normal(3, 2, 10**7), 10**7),
          "`poisson(rates)`, a million rates": (lambda rng: rng.poisson(RATES), len(RATES))}


def python(build, _isas):
    ours = package(build).default_rng(1, threads=1)
    comparisons("Python, in process", "ns a value")
    against_numpy(ours, ARRAYS)
    for title, calls in (("One value a call", SAME), ("One value a call, new parameters", NEW)):
        comparisons(title, "ns a call")
        against_numpy(ours, {f"`{call}`": (loop_of(call), LOOPS) for call in calls})
    comparisons("Whole programs", "ns a step")
    ratios = against_numpy(ours, programs.available())
    row("Geometric mean", "", "", "", f"{math.prod(ratios)**(1 / len(ratios)):.3g}x")


def client(build, _isas):
    comparisons("Python, by a daemon", "ns a value")
    with harness.variated(f"{build}/variated") as server:
        against_numpy(package(build).default_rng(1, url=server.url),
                      {**ARRAYS, "A loop of `normal()`": (loop_of("normal()"), LOOPS)})


PARTS = (python, client)
