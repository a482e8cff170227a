"""The Python client, with the daemon on the other core, against NumPy in process."""
import sys
from pathlib import Path

import numpy as np

import harness
from harness import compare, comparisons, seconds

sys.path.append(str(Path(__file__).parents[2] / "clients/python/src"))


def client(build, _isas):
    import variated

    rates, loops = np.linspace(0.5, 100, 10**6), 200_000

    def loop(rng):
        for _ in range(loops):
            rng.normal()

    works = {"`normal(size=10**7)`": (lambda rng: rng.normal(size=10**7), 10**7),
             "`poisson(rates)`, a million rates": (lambda rng: rng.poisson(rates), len(rates)),
             "A loop of `normal()`": (loop, loops)}
    comparisons("The Python client", "ns a value")
    with harness.variated(f"{build}/variated") as server:
        ours, theirs = variated.Generator(1, url=server.url), np.random.default_rng(1)
        for label, (work, values) in works.items():
            compare(label, lambda: seconds(work, ours) * 1e9 / values,
                    "NumPy", lambda: seconds(work, theirs) * 1e9 / values)


PARTS = (client,)
