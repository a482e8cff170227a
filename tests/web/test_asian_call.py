"""Runs docs/examples/asian_call.py against the daemon."""

import os
import subprocess
import unittest
from statistics import NormalDist

import numpy as np

import servers

START, STRIKE, RATE, SIGMA, STEPS = 100, 100, 0.05, 0.2, 64


def reference_price():
    """With its standard error: from NumPy's paths, with the geometric call as control variate."""
    times = np.arange(1, STEPS + 1) / STEPS
    drift = np.log(START) + (RATE - SIGMA**2 / 2) * times
    steps = np.random.default_rng(1).normal(0, SIGMA / np.sqrt(STEPS), (2**17, STEPS))
    logs = drift + steps.cumsum(axis=1)
    excess = (np.maximum(np.exp(logs).mean(axis=1) - STRIKE, 0)
              - np.maximum(np.exp(logs.mean(axis=1)) - STRIKE, 0))

    # The geometric mean is lognormal, so its call has Black's formula.
    deviation = SIGMA * np.sqrt(np.minimum.outer(times, times).mean())
    d, cdf = (drift.mean() - np.log(STRIKE)) / deviation, NormalDist().cdf
    geometric = np.exp(drift.mean() + deviation**2 / 2) * cdf(d + deviation) - STRIKE * cdf(d)
    return np.exp(-RATE) * (geometric + excess.mean()), excess.std() / np.sqrt(len(excess))


class AsianCall(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        with servers.daemon() as url:
            table = subprocess.check_output(["/usr/bin/python3", "docs/examples/asian_call.py"],
                                            env={**os.environ, "VARIATED_URL": url}, text=True,
                                            timeout=servers.PATIENCE)
        rows = [line.split() for line in table.splitlines()[1:]]
        cls.prices = {sampling: float(price) for sampling, price, _ in rows}
        cls.errors = {sampling: float(error) for sampling, _, error in rows}

    def test_each_sampling_finds_the_price(self):
        price, error = reference_price()
        for sampling in ("random", "antithetic", "sobol"):
            with self.subTest(sampling):
                self.assertAlmostEqual(self.prices[sampling], price,
                                       delta=6 * np.hypot(error, self.errors[sampling]))

    def test_sobol_points_cut_the_error_at_least_25_times(self):
        self.assertGreater(self.errors["random"] / self.errors["sobol"], 25)
