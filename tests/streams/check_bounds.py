"""Holds bounded laws to mpmath, in far tails and narrow ranges. Usage: check_bounds.py PROGRAM"""

import json
import math
import subprocess
import sys
import unittest
from collections.abc import Callable
from typing import Any

import mpmath as mp

Cdf = Callable[[Any], Any]
UNIFORMS = (2**-20, 0.3125, 0.875)
TOLERANCE = 1e-10


def clipped(x: Any, low: float = 0, high: float = math.inf) -> Any:
    return min(max(x, mp.mpf(low)), mp.mpf(high))


def gamma(shape: float, x: Any) -> Any:
    return mp.gammainc(shape, 0, clipped(x), regularized=True)


def beta(a: float, b: float, x: Any) -> Any:
    return mp.betainc(a, b, 0, clipped(x, 0, 1), regularized=True)


def student(df: float, x: Any) -> Any:
    outer = beta(df / 2, 0.5, df / (df + x * x)) / 2
    return outer if x < 0 else 1 - outer


def triangular(x: Any) -> Any:
    x = clipped(x, -1, 3)
    return (x + 1) ** 2 / 8 if x < 1 else 1 - (3 - x) ** 2 / 8


def whole(mass: Callable[[int], Any]) -> Cdf:
    return lambda x: mp.fsum(map(mass, range(int(x) + 1)))


# Each law's CDF, the points at which its narrow ranges start, and its far bounds below and above.
Case = tuple[Cdf, list[float], list[float], list[float]]
REALS: dict[str, Case] = {
    "gaussian?": (mp.ncdf, [0, 1, -30], [-9, -37], [9, 37]),
    "gaussian?mu=1&sigma=2": (lambda x: mp.ncdf(x, 1, 2), [0], [-70], [70]),
    "gaussian?mu=36": (lambda x: mp.ncdf(x, 36), [0], [], []),
    "lognormal?sigma=3": (lambda x: mp.ncdf(mp.log(clipped(x)) / 3), [1], [1e-45], [1e45]),
    "log-uniform?low=1e-9&high=1e9":
        (lambda x: mp.log(clipped(x, 1e-9, 1e9) / 1e-9) / mp.log(mp.mpf(1e9) / 1e-9), [2], [], []),
    "uniform?low=-1&high=3": (lambda x: (clipped(x, -1, 3) + 1) / 4, [0, -1], [], []),
    "exponential?lambda=2": (lambda x: -mp.expm1(-2 * clipped(x)), [0, 1], [1e-280], [20, 340]),
    "cauchy?": (lambda x: 0.5 + mp.atan(x) / mp.pi, [0, 3], [-1e280], [1e20, 1e280]),
    "logistic?": (lambda x: 1 / (1 + mp.exp(-x)), [0, 2], [-680], [680]),
    "laplace?loc=1":
        (lambda x: mp.exp(x - 1) / 2 if x < 1 else 1 - mp.exp(1 - x) / 2, [0, 1], [-680], [680]),
    "gumbel?": (lambda x: mp.exp(-mp.exp(-x)), [0], [-6.5], [680]),
    "gev?xi=0.5": (lambda x: mp.exp(-clipped(1 + x / 2, 1e-9) ** -2), [0], [-1.92], [1e140]),
    "gev?xi=-0.5&loc=-2": (lambda x: mp.exp(-clipped(-x / 2) ** 2), [-1e-9], [], [-1e-9, -1e-140]),
    "generalized-pareto?xi=-2&loc=-0.5":
        (lambda x: 1 - mp.sqrt(clipped(-2 * x, 0, 1)), [-1e-9], [], [-1e-9, -1e-280]),
    "generalized-pareto?xi=0.5": (lambda x: 1 - (1 + clipped(x) / 2) ** -2, [1], [1e-280], [1e140]),
    "weibull?shape=5&scale=80":
        (lambda x: -mp.expm1(-(clipped(x) / 80) ** 5), [71], [1e-55], [200, 294]),
    "rayleigh?": (lambda x: -mp.expm1(-clipped(x) ** 2 / 2), [1], [1e-140], [37]),
    "pareto?shape=3": (lambda x: 1 - clipped(x, 1) ** -3, [1, 2], [], [1e99]),
    "lomax?shape=3": (lambda x: 1 - (1 + clipped(x)) ** -3, [2], [1e-280], [1e99]),
    "power?a=3": (lambda x: clipped(x, 0, 1) ** 3, [0.5], [1e-99], [1 - 1e-9]),
    "triangular?low=-1&mode=1&high=3": (triangular, [0, 1], [-1 + 1e-6], [3 - 1e-6]),
    "truncated-gaussian?low=-1":
        (lambda x: (mp.ncdf(clipped(x, -1)) - mp.ncdf(-1)) / mp.ncdf(1), [0], [-0.9999], [37]),
    "gamma?shape=2.5": (lambda x: gamma(2.5, x), [2], [1e-110], [50, 680]),
    "gamma?shape=2": (lambda x: gamma(2, x), [1e-100], [], []),
    "gamma?shape=0.01": (lambda x: gamma(0.01, x), [1e-20, 1e-200], [1e-30], [670]),
    "chi-squared?df=3": (lambda x: gamma(1.5, x / 2), [2], [1e-190], [1300]),
    "inverse-gamma?shape=3": (lambda x: 1 - gamma(3, 1 / clipped(x, 1e-3)), [1], [0.0015], [1e95]),
    "beta?a=3&b=40": (lambda x: beta(3, 40, x), [0.1], [1e-99], [0.9, 0.99999]),
    "pert?low=-1&mode=0&high=3": (lambda x: beta(2, 4, (x + 1) / 4), [0], [-0.9999], [2.9999]),
    "student-t?df=5": (lambda x: student(5, x), [0, 2], [-1e55], [1e55]),
    "f?df1=4&df2=6": (lambda x: beta(2, 3, clipped(x) / (clipped(x) + 1.5)), [1], [1e-140], [1e95]),
}
COUNTS: dict[str, Case] = {
    "poisson?lambda=0.3":
        (whole(lambda k: mp.exp(-0.3) * mp.mpf(0.3) ** k / mp.factorial(k)), [1], [], [20, 130]),
    "poisson?lambda=600": (lambda x: 1 - gamma(x + 1, mp.mpf(600)), [600], [20, 300], [1500]),
    "binomial?trials=900&p=0.5": (whole(lambda k: math.comb(900, k) / mp.mpf(2) ** 900),
                                  [450], [3, 200], [700, 897]),
    "geometric?p=0.001": (lambda x: 1 - (1 - mp.mpf(0.001)) ** x, [1, 700], [5], [600000]),
    "negative-binomial?successes=3&p=0.25": (lambda x: beta(3, x + 1, 0.25), [7], [1], [2000]),
    "integers?low=-5&high=1000000": (lambda x: (x + 6) / 1000005, [0], [3], [999990]),
}


def narrow_ranges(starts: list[float], widths: list[float]) -> list[tuple[float, float]]:
    ranges = [(start, start + width * (abs(start) or 1)) for start in starts for width in widths]
    return [(low, high) for low, high in ranges if low < high]


class Bounds(unittest.TestCase):
    program: str

    def check(self, route: str, cdf: Cdf, bounds: list[tuple[float, float]], step: int) -> None:
        """`step` is 1 for counts. A real may be off by a few roundings, in or out of the law."""
        if not bounds:
            return
        asked = [(low, high, u) for low, high in bounds for u in UNIFORMS]
        lists = (f"{name}=({','.join(map(repr, entries))})".replace("+", "")
                 for name, entries in zip(("at-least", "at-most", "u"), zip(*asked)))
        result = subprocess.run([self.program, "get", f"/{route}&{'&'.join(lists)}"],
                                capture_output=True, timeout=60)
        self.assertEqual(result.returncode, 0, result.stderr)

        def at(x: float, ulps: int = 0) -> Any:
            return x > 0 if math.isinf(x) else cdf(mp.mpf(x) + ulps * mp.mpf(math.ulp(x)))

        slack = 0 if step else 8
        for (low, high, u), x in zip(asked, json.loads(result.stdout)["values"], strict=True):
            with self.subTest(route=route, low=low, high=high, u=u, x=x):
                self.assertTrue(low <= x <= high)
                below = at(low - step)
                mass = at(high) - below
                self.assertLessEqual(float((at(x - step, -slack) - below) / mass), u + TOLERANCE)
                self.assertGreaterEqual(float((at(x, slack) - below) / mass), u - TOLERANCE)

    def check_all(self, cases: dict[str, Case], widths: list[float], step: int) -> None:
        for route, (cdf, starts, lows, highs) in cases.items():
            with self.subTest(route=route):
                with mp.workdps(90):
                    self.check(route, cdf, narrow_ranges(starts, widths), step)
                far = [(-math.inf, x) for x in lows] + [(x, math.inf) for x in highs]
                with mp.workdps(330):
                    self.check(route, cdf, far, step)

    def test_reals(self) -> None:
        self.check_all(REALS, [1e-3, 3e-4, 1e-4, 3e-5, 1e-5, 1e-6, 1e-8, 1e-12, 1e-30], 0)

    def test_counts(self) -> None:
        self.check_all(COUNTS, [1, 2], 1)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    Bounds.program = sys.argv[1]
    unittest.main(argv=sys.argv[:1] + sys.argv[2:])
