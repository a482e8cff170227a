"""Holds the program to reference.py. Usage: check.py PROGRAM TABLE_FOLDER [unittest arguments]"""

import json
import math
import struct
import subprocess
import sys
import unittest
from collections.abc import Callable
from dataclasses import asdict
from functools import partial
from statistics import NormalDist
from typing import Any
from urllib.parse import urlencode

import reference
from reference import ENGINES, Event, Slice

SEED = 0xFEDCBA98765432100123456789ABCDEF
STREAM = 0x89ABCDEF01234567
TOLERANCE = 1e-14

IDS = [0, 1, -1, 2**32, 2**53 + 1, 2**56, 2**63 - 1, -2**63, 1, *range(10**6, 10**6 + 70)]
EVENTS = [Event(SEED, STREAM, engine, name) for engine in ENGINES
          for name in (None, "Infection #2", "\u00e9" * 32)]

# Blocks of SEED and STREAM in which the ziggurat takes its rarest steps.
RARE_BLOCKS = {
    "philox": (18, 128, 735, 1828, 43041),
    "chacha20": (3, 64, 707, 1816, 11539),
}
# All but "later base", which takes billions of values to meet.
SLOW_STEPS = {
    "first base", "first tail", "first under", "first over", "tail rejected",
    "later clear", "later tail", "later under", "later over",
}


def slices(length: int = 1024) -> list[Slice]:
    """On each engine: a stream's start, a slice over two block edges, and one near 2^52."""
    return [where for engine in ENGINES for where in (
        Slice(1, 0, 0, 33, engine),
        Slice(SEED, STREAM, length - 3, length + 8, engine),
        Slice(SEED, 7, 2**52 - length - 5, 20, engine),
    )]


def starts() -> list[Slice]:
    return [Slice(SEED, STREAM, 0, 200, engine) for engine in ENGINES]


class Streams(unittest.TestCase):
    program: str
    table_folder: str

    def get(self, route: str, where: Slice, **parameters: object) -> bytes:
        query = urlencode({**parameters, **asdict(where), "format": "binary"})
        command = [self.program, "get", f"{route}?{query}"]
        result = subprocess.run(command, capture_output=True, timeout=60)
        self.assertEqual(result.returncode, 0, f"{command}: {result.stderr!r}")
        return result.stdout

    def values(self, route: str, **parameters: object) -> Any:
        query = urlencode({name: value for name, value in parameters.items() if value is not None})
        result = subprocess.run([self.program, "get", f"{route}?{query}"], capture_output=True,
                                timeout=60)
        self.assertEqual(result.returncode, 0, f"{route}?{query}: {result.stderr!r}")
        return json.loads(result.stdout)["values"]

    def assert_by_id(
        self, law: str, quantile: Callable[[float], float], **parameters: object
    ) -> None:
        for event in EVENTS:
            values = self.values(f"/{law}", id=IDS, **asdict(event), **parameters)
            for agent, value in zip(IDS, values, strict=True):
                self.assertAlmostEqual(value, quantile(event.uniforms(law, agent)[0]),
                                       delta=TOLERANCE * (law != "uniform"), msg=(event, agent))

    def assert_uniform_is_exact(
        self, cases: list[Slice], low: float, high: float, dtype: str = "f64"
    ) -> None:
        for where in cases:
            with self.subTest(where=where, low=low, high=high):
                values = reference.uniform(where, low, high)
                if dtype == "f32":
                    values = [reference.to_f32(x, low, high) for x in values]
                expected = struct.pack(f"<{where.n}{'f' if dtype == 'f32' else 'd'}", *values)
                actual = self.get("/uniform", where, low=low, high=high, dtype=dtype)
                self.assertEqual(actual, expected)

    def assert_close(
        self, cases: list[Slice], expected: Callable[[Slice], list[float]], route: str,
        **parameters: object,
    ) -> None:
        for where in cases:
            with self.subTest(where=where, parameters=parameters):
                actual = struct.unpack(f"<{where.n}d", self.get(route, where, **parameters))
                pairs = zip(actual, expected(where), strict=True)
                for position, (a, b) in enumerate(pairs, where.offset):
                    self.assertAlmostEqual(a, b, delta=TOLERANCE, msg=f"position {position}")

    def assert_gaussian_is_close(
        self, cases: list[Slice], method: str, law: reference.Law[float]
    ) -> None:
        expected = partial(reference.gaussian, method=method, law=law)
        self.assert_close(cases, expected, "/gaussian", method=method, mu=0, sigma=1)

    def test_bytes_match_exactly(self) -> None:
        for where in slices(4096):
            with self.subTest(where=where):
                self.assertEqual(self.get("/bytes", where), reference.raw_bytes(where))

    def test_uniforms_match_exactly(self) -> None:
        self.assert_uniform_is_exact(slices(), 0.0, 1.0)
        self.assert_uniform_is_exact(starts(), -2.7, 10.1)

    def test_a_span_that_overflows_is_halved_and_doubled(self) -> None:
        self.assert_uniform_is_exact(starts(), -1.1e308, sys.float_info.max)

    def test_a_uniform_that_rounds_to_high_stays_below_it(self) -> None:
        self.assert_uniform_is_exact(starts(), 1.0, 1 + 2**-51)

    def test_f32_uniforms_are_the_doubles_rounded_to_nearest(self) -> None:
        self.assert_uniform_is_exact(slices(), -2.7, 10.1, "f32")

    def test_f32_uniforms_stay_inside_their_bounds(self) -> None:
        self.assert_uniform_is_exact(starts(), 1 + 2**-30, 1 + 3 * 2**-23, "f32")
        self.assert_uniform_is_exact(starts(), -1 - 2.9 * 2**-23, -1.0, "f32")

    def test_exponentials_match(self) -> None:
        self.assert_close(slices(), reference.exponential, "/exponential")

    def test_lambda_divides_an_exponential_and_scale_multiplies_it(self) -> None:
        by_rate = partial(reference.exponential, rate=3.0)
        by_scale = partial(reference.exponential, scale=0.3)
        self.assert_close(starts(), by_rate, "/exponential", **{"lambda": 3.0})
        self.assert_close(starts(), by_scale, "/exponential", scale=0.3)

    def test_box_muller_gaussians_match(self) -> None:
        self.assert_gaussian_is_close(slices(), "box-muller", reference.box_muller)

    def test_polar_gaussians_match(self) -> None:
        self.assert_gaussian_is_close(slices(), "polar", reference.polar)

    def test_inverse_gaussians_match(self) -> None:
        self.assert_gaussian_is_close(slices(), "inverse", reference.inverse)

    def test_ziggurat_gaussians_match(self) -> None:
        self.assert_gaussian_is_close(slices(), "ziggurat", reference.Ziggurat(self.table_folder))

    def test_the_ziggurat_matches_in_its_tail_and_on_every_slow_step(self) -> None:
        for engine, blocks in RARE_BLOCKS.items():
            ziggurat = reference.Ziggurat(self.table_folder)
            cases = [Slice(SEED, STREAM, 1024 * block, 1024, engine) for block in blocks]
            self.assert_gaussian_is_close(cases, "ziggurat", ziggurat)
            self.assertEqual(SLOW_STEPS - set(ziggurat.steps), set(), f"not reached on {engine}")

    def test_ziggurat_exponentials_match_in_the_tail_and_on_the_slow_steps(self) -> None:
        ziggurat = reference.ExponentialZiggurat(self.table_folder)
        self.assert_close([*slices(), Slice(SEED, STREAM, 0, 40000, "philox")],
                          lambda where: where.values("exponential/ziggurat", ziggurat),
                          "/exponential", method="ziggurat")
        self.assertLessEqual({"first tail", "first under", "first over", "later clear"},
                             set(ziggurat.steps))

    def test_a_value_by_id_is_the_quantile_of_its_first_uniform(self) -> None:
        self.assert_by_id("uniform", lambda u: u)
        self.assert_by_id("gaussian", NormalDist().inv_cdf)
        self.assert_by_id("bernoulli", lambda u: u > 0.75, p=0.25)
        self.assert_by_id("geometric", lambda u: 1 + math.log1p(-u) // math.log(0.75), p=0.25)

    def test_a_bounded_value_is_the_quantile_within_its_range(self) -> None:
        law = NormalDist()
        below, mass = law.cdf(-1), law.cdf(0.5) - law.cdf(-1)
        self.assert_by_id("gaussian", lambda u: law.inv_cdf(below + u * mass),
                          at_least=-1, at_most=0.5)

    def test_a_row_by_id_takes_its_draws_in_order(self) -> None:
        for event in EVENTS[1::3]:
            for width in 2, 3, 12, 13, 33:
                cov = [[int(i == j) for j in range(width)] for i in range(width)]
                rows = self.values("/mvn", cov=cov, id=IDS[:20], **asdict(event))
                for agent, row in zip(IDS[:20], rows, strict=True):
                    uniforms = event.uniforms("multivariate-gaussian", agent, width)
                    for value, u in zip(row, uniforms, strict=True):
                        self.assertAlmostEqual(value, NormalDist().inv_cdf(u), delta=TOLERANCE)

    def test_a_name_ends_the_label(self) -> None:
        for where in starts():
            label = reference.named("gaussian/polar", "x" * 64)
            self.assert_close([where], lambda part: part.values(label, reference.polar),
                              "/gaussian", method="polar", name="x" * 64)

    def test_a_given_uniform_is_the_middle_of_its_step(self) -> None:
        sent = [0, 1e-300, 2**-52, 0.1, 0.5, 1 - 2**-53, 1]
        self.assertEqual(self.values("/uniform", u=sent), list(map(reference.given, sent)))


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    Streams.program, Streams.table_folder = sys.argv[1:3]
    unittest.main(argv=sys.argv[:1] + sys.argv[3:])
