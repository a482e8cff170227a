"""Values by id, through the Python package in process, against NumPy's, which go by position."""
import tracemalloc

import numpy as np

from client import package
from harness import compare, comparisons, heading, medians, row, seconds

COUNT = 10**6


def ids(build, _isas):
    sample, rng = package(build).sample, np.random.default_rng(1)
    scattered = rng.integers(-2**63, 2**63, 10 * COUNT)
    chances, rates = rng.random(10 * COUNT), rng.uniform(0.5, 100, COUNT)

    def bernoulli(ids):
        return sample("bernoulli", seed=1, id=ids, p=chances[:len(ids)])

    def cost(work, *arguments):
        return lambda: seconds(work, *arguments) * 1e9 / COUNT

    def peak(count):
        tracemalloc.start()
        bernoulli(scattered[:count])
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most / 1e6

    some = scattered[:COUNT]
    comparisons("A million scattered ids, each with its own parameter", "ns")
    compare("`/bernoulli`", cost(bernoulli, some), "NumPy's `random(n) < p`",
            cost(lambda: rng.random(COUNT) < chances[:COUNT]))
    compare("`/poisson`, rates from 0.5 to 100",
            cost(lambda: sample("poisson", seed=1, id=some, lam=rates)), "NumPy's `poisson(rates)`",
            cost(rng.poisson, rates))
    compare("`/bernoulli`", cost(bernoulli, some), "variated, ids from 0 up",
            cost(bernoulli, np.arange(COUNT)))
    heading("`/bernoulli` by id", "A million", "Ten million", "Growth")
    times = medians(*(lambda count=count: seconds(bernoulli, scattered[:count]) * 1e3
                      for count in (COUNT, 10 * COUNT)))
    for label, (small, large) in {"Time, ms": times,
                                  "Arrays made, MB": (peak(COUNT), peak(10 * COUNT))}.items():
        row(label, small, large, f"{large / small:.3g}x")


PARTS = (ids,)
