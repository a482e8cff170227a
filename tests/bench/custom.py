"""/custom against SciPy's samplers from UNU.RAN."""
import math
from types import SimpleNamespace

import numpy as np
from scipy.stats.sampling import NumericalInversePolynomial, TransformedDensityRejection

from harness import BUFFER_VALUES, compare, comparisons, repeated
from library import Request, reading

DENSITIES = {
    "exp(-x^4)": SimpleNamespace(pdf=lambda x: math.exp(-x ** 4),
                                 dpdf=lambda x: -4 * x ** 3 * math.exp(-x ** 4)),
    "1/(1+x^2)": SimpleNamespace(pdf=lambda x: 1 / (1 + x * x),
                                 dpdf=lambda x: -2 * x / (1 + x * x) ** 2),
}
PEERS = {"inverse": NumericalInversePolynomial, "rejection": TransformedDensityRejection}


def custom_values(build, isas):
    comparisons("`/custom`, a value", "ns")
    for formula, density in DENSITIES.items():
        for method, peer in PEERS.items():
            sampler = peer(density, random_state=np.random.default_rng(1))
            compare(f"`{formula}`, `{method}`",
                    reading(build, "custom", isas[0], pdf=formula, method=method), peer.__name__,
                    repeated(lambda: sampler.rvs(BUFFER_VALUES), BUFFER_VALUES))


def custom_setup(build, isas):
    comparisons("`/custom`, the set-up", "ms")
    for formula, density in DENSITIES.items():
        request = Request(build, "custom", isas[0], pdf=formula)
        compare(f"`{formula}`", repeated(lambda: request.fill(np.empty(0)), 1e6),
                NumericalInversePolynomial.__name__,
                repeated(lambda: NumericalInversePolynomial(density), 1e6))


PARTS = (custom_values, custom_setup)
