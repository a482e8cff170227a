"""Holds Latin hypercubes and models to streams.md, with SciPy's quantiles and NumPy's npy reader.

Usage: check_models.py PROGRAM [unittest arguments]
"""

import io
import itertools
import json
import subprocess
import sys
import unittest

import numpy as np
from scipy import stats

from reference import ENGINES, digest_of, unit

SEED, STREAM, ROWS = 2**100 + 5, 2**63 + 9, 64
MODEL = """
größe ~ gamma(shape=2.5)
free  ~ logistic(loc=1)
_b    ~ beta(a=2, b=größe)
k     ~ poisson(lambda=30*_b, at_least=1)
z     = größe*k + sin(free)
kendall(größe, _b) = 0.3; rho(k, _b) = -0.5
"""
NAMES, JOINED = ("größe", "free", "_b", "k", "(t)"), [0, 2, 3]


def draws(label, address, count, engine="philox"):
    supply = ENGINES[engine](digest_of(SEED, STREAM, label), address)
    return np.array([unit(w) for w in itertools.islice(supply, count)])


def plain(label, points, dimension=0, engine="philox"):
    return draws(label, dimension + 2**56, points, engine)


def stratified(label, sample, dimension=0, engine="philox"):
    points = len(sample)
    places = [draws(label, i, dimension + 1, engine)[-1] for i in range(points)]
    margin = points * 2.0**-51
    u = (stats.rankdata(sample, "ordinal") - 1 + np.clip(places, margin, 1 - margin)) / points
    return (np.floor(u * 2**52) + 0.5) / 2**52


def joined(u, df):
    rho = np.sin(np.pi * 0.3 / 2)
    y = np.linalg.cholesky([[1, rho, 0], [rho, 1, -0.5], [0, -0.5, 1]]) @ stats.norm.ppf(u[JOINED])
    u = u.copy()
    u[JOINED] = (stats.t.cdf(y * np.sqrt(df / stats.chi2.ppf(u[-1], df)), df) if df
                 else stats.norm.cdf(y))
    return u


class Models(unittest.TestCase):
    program: str

    def get(self, target, *words):
        command = [self.program, "get", f"{target}&seed={SEED}&stream={STREAM}", *words]
        return subprocess.run(command, capture_output=True, check=True, timeout=60).stdout

    def test_latin_points_match_exactly(self):
        label = "uniform/inverse/latin"
        for engine, dimensions in itertools.product(ENGINES, (1, 3, 13)):
            with self.subTest(engine=engine, dimensions=dimensions):
                served = self.get(f"/uniform?sampling=latin&n=[19,{dimensions}]&engine={engine}")
                self.assertEqual(list(map(list, zip(*json.loads(served)["values"]))),
                                 [stratified(label, plain(label, 19, d, engine), d, engine).tolist()
                                  for d in range(dimensions)])

    def uniforms(self, sampling, df):
        if sampling == "latin":
            labels = [f"uniform/inverse/latin#{name}" for name in NAMES]
            sample = joined(np.array([plain(label, ROWS) for label in labels]), df)
            return np.array(list(map(stratified, labels, sample)))
        if sampling == "sobol":
            points = json.loads(self.get(f"/uniform?sampling=sobol&n=[{ROWS},5]"))["values"]
            return joined(np.transpose(points), df)
        shared = 2 if sampling == "antithetic" else 1
        u = np.array([[draws(f"uniform/id#{name}", row // shared, 1)[0] for row in range(ROWS)]
                      for name in NAMES])
        if sampling == "antithetic":
            u[:-1, 1::2] = 1 - u[:-1, 1::2]
        return joined(u, df)

    def test_a_model_matches_under_each_sampling_and_copula(self):
        for sampling, df in itertools.product(("random", "antithetic", "sobol", "latin"), (0, 3.5)):
            with self.subTest(sampling=sampling, df=df):
                text = MODEL + (f"copula = t(df={df})" if df else "")
                served = np.load(io.BytesIO(self.get(
                    f"/model?n={ROWS}&sampling={sampling}&format=npy", f"model={text}")))
                u = self.uniforms(sampling, df)
                size, free = stats.gamma.ppf(u[0], 2.5), stats.logistic.ppf(u[1], 1)
                count = stats.poisson(30 * stats.beta.ppf(u[2], 2, size))
                k = count.ppf(count.cdf(0) + u[3] * count.sf(0))
                self.assertEqual(served.dtype.descr,
                                 [("größe", "<f8"), ("free", "<f8"), ("k", "<i8"), ("z", "<f8")])
                np.testing.assert_allclose(served.tolist(),
                                           np.transpose([size, free, k, size * k + np.sin(free)]),
                                           rtol=1e-7, atol=1e-7)

    def test_numpy_reads_the_widest_header(self):
        names = [f"{'x' * 60}{i}" for i in range(1024)]
        served = self.get("/model?n=2&format=npy", "model=" + ";".join(f"{n}=1" for n in names))
        table = np.load(io.BytesIO(served), allow_pickle=True)
        self.assertEqual((table.dtype.names, table.tolist()), (tuple(names), [(1,) * 1024] * 2))


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    Models.program = sys.argv[1]
    unittest.main(argv=sys.argv[:1] + sys.argv[2:])
