"""Holds Sobol points and antithetic pairs to streams.md, with SciPy's direction numbers.

Usage: check_sampling.py PROGRAM PRINT_DIRECTIONS [unittest arguments]
"""

import functools
import itertools
import subprocess
import sys
import unittest

import numpy as np
from scipy.stats import qmc

from reference import ENGINES, Slice, unit

BITS, DIMENSIONS, SEED, STREAM = 52, 21201, 2**100 + 5, 2**63 + 9


@functools.cache
def direction_numbers():
    """SciPy's, as 52-bit fractions. It has no public way to a point past 2^32."""
    return qmc.Sobol(DIMENSIONS, scramble=False, bits=BITS)._sv.astype(np.uint64)


def scramble_draws(engine, dimensions):
    """The first 53 draws of supply 0 of each dimension's block."""
    where = Slice(SEED, STREAM, dimensions.start * (BITS + 1), len(dimensions) * (BITS + 1), engine)
    draws = where.values("uniform/inverse/sobol", lambda supplies: supplies(0), BITS + 1)
    return np.array(draws, np.uint64).reshape(-1, BITS + 1)


def sobol_point(directions, draws, point):
    code = point ^ point >> 1
    plain = np.bitwise_xor.reduce(directions[:, [k for k in range(BITS) if code >> k & 1]], axis=1)
    word = draws[:, BITS].copy()
    for j in map(np.uint64, range(BITS)):
        digit = plain >> (np.uint64(BITS - 1) - j) & np.uint64(1)
        word ^= digit * ((draws[:, j] | np.uint64(2**63)) >> j)
    return [unit(w) for w in word.tolist()]


class Sampling(unittest.TestCase):
    program: str
    printer: str

    def points(self, sampling, first, count, dimensions, more=""):
        target = (f"/uniform?sampling={sampling}&n=[{count},{dimensions}]&seed={SEED}"
                  f"&stream={STREAM}&offset={first * dimensions}&format=binary{more}")
        answer = subprocess.check_output([self.program, "get", target], timeout=60)
        return np.frombuffer(answer, "<f8").reshape(count, dimensions)

    def test_sobol_points_match_exactly(self):
        directions = direction_numbers()
        cases = ((range(40), 0), (range(5), 2**32 - 2), (range(1110, 1113), 2**50 // 3),
                 (range(21199, 21201), 2**52 - 4))
        for engine, (dimensions, first) in itertools.product(ENGINES, cases):
            with self.subTest(engine=engine, dimensions=dimensions):
                draws = scramble_draws(engine, dimensions)
                served = self.points("sobol", first, 4, len(dimensions),
                                     f"&engine={engine}&first-dimension={dimensions.start}")
                self.assertEqual(served.tolist(), [sobol_point(directions[dimensions], draws, point)
                                                   for point in range(first, first + 4)])

    def test_all_direction_numbers_are_scipys(self):
        written = subprocess.check_output([self.printer], timeout=60)
        ours = np.frombuffer(written, "<u8").reshape(DIMENSIONS, BITS)
        np.testing.assert_array_equal(ours, direction_numbers() << np.uint64(64 - BITS))

    def test_antithetic_pairs_match_exactly(self):
        for dimensions, pair in itertools.product((1, 3, 700), (0, 2**40 + 340)):
            with self.subTest(dimensions=dimensions, pair=pair):
                where = Slice(SEED, STREAM, pair * dimensions, 3 * dimensions, "philox")
                even = where.values("uniform/inverse/antithetic", lambda s: map(unit, s(0)))
                served = self.points("antithetic", 2 * pair, 6, dimensions)
                self.assertEqual(served[::2].ravel().tolist(), even)
                self.assertEqual((1 - served[1::2]).ravel().tolist(), even)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    Sampling.program, Sampling.printer = sys.argv[1:3]
    unittest.main(argv=sys.argv[:1] + sys.argv[3:])
