"""The laws of extremes, and others with a long side, against NumPy and SciPy."""
import numpy as np
from scipy import stats

from harness import BUFFER_VALUES, compare, comparisons, repeated
from library import reading

ZIPF = np.arange(1, 1001) ** -0.8

# The request, and the faster of the two libraries' calls, on a Generator `g` for `n` values.
LAWS = [
    ("lomax?shape=3", "NumPy", lambda g, n: g.pareto(3, n)),
    ("gev?xi=0.2", "SciPy", lambda g, n: stats.genextreme.rvs(-0.2, size=n, random_state=g)),
    ("generalized-pareto?xi=0.2", "SciPy",
     lambda g, n: stats.genpareto.rvs(0.2, size=n, random_state=g)),
    ("inverse-gamma?shape=3", "NumPy", lambda g, n: 1 / g.standard_gamma(3, n)),
    ("skew-normal?shape=4", "SciPy", lambda g, n: stats.skewnorm.rvs(4, size=n, random_state=g)),
    ("pert?low=0&mode=1&high=4", "NumPy", lambda g, n: 4 * g.beta(2, 4, n)),
    ("stable?alpha=1.5&beta=0.5", "SciPy",
     lambda g, n: stats.levy_stable.rvs(1.5, 0.5, size=n, random_state=g)),
    ("zipf?a=0.8&max=1000", "NumPy", lambda g, n: g.choice(1000, n, p=ZIPF / ZIPF.sum())),
]


def skewed(build, isas):
    generator = np.random.default_rng(1)
    comparisons("Law", "ns")
    for request, peer, draw in LAWS:
        compare(f"`/{request}`", reading(build, request), peer,
                repeated(lambda: draw(generator, BUFFER_VALUES), BUFFER_VALUES))


PARTS = (skewed,)
