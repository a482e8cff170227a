"""One core, in process: each law against NumPy, and the commonest against oneMKL."""
import statistics

import numpy as np

import mkl
from harness import BUFFER_VALUES, compare, comparisons, heading, medians, repeated, row
from library import reading

COV = [[1, 0.5, 0.2], [0.5, 1, 0.3], [0.2, 0.3, 1]]
WEIGHTS = [0.1, 0.2, 0.3, 0.4]

# Request, values in a row, and the same through a NumPy Generator `g`, for `n` rows.
LAWS = [
    ("gaussian", 1, lambda g, n: g.standard_normal(n)),
    ("lognormal", 1, lambda g, n: g.lognormal(size=n)),
    ("gamma?shape=0.5", 1, lambda g, n: g.standard_gamma(0.5, n)),
    ("gamma?shape=2.5", 1, lambda g, n: g.standard_gamma(2.5, n)),
    ("beta?a=2&b=5", 1, lambda g, n: g.beta(2, 5, n)),
    ("beta?a=0.5&b=0.5", 1, lambda g, n: g.beta(0.5, 0.5, n)),
    ("student-t?df=5", 1, lambda g, n: g.standard_t(5, n)),
    ("poisson?lambda=4", 1, lambda g, n: g.poisson(4, n)),
    ("poisson?lambda=5000", 1, lambda g, n: g.poisson(5000, n)),
    ("binomial?trials=10&p=0.3", 1, lambda g, n: g.binomial(10, 0.3, n)),
    ("binomial?trials=1000&p=0.4", 1, lambda g, n: g.binomial(1000, 0.4, n)),
    ("exponential", 1, lambda g, n: g.standard_exponential(n)),
    ("integers?high=1000", 1, lambda g, n: g.integers(1000, size=n)),
    ("uniform", 1, lambda g, n: g.random(n)),
    ("bytes", 1, lambda g, n: g.bytes(n)),
    ("multivariate-gaussian?cov=1,.5,.2;.5,1,.3;.2,.3,1", 3,
     lambda g, n: g.multivariate_normal([0, 0, 0], COV, n)),
    ("chi-squared?df=4", 1, lambda g, n: g.chisquare(4, n)),
    ("chi-squared?df=4&nonc=3", 1, lambda g, n: g.noncentral_chisquare(4, 3, n)),
    ("f?df1=5&df2=20", 1, lambda g, n: g.f(5, 20, n)),
    ("f?df1=5&df2=20&nonc=3", 1, lambda g, n: g.noncentral_f(5, 20, 3, n)),
    ("cauchy", 1, lambda g, n: g.standard_cauchy(n)),
    ("laplace", 1, lambda g, n: g.laplace(size=n)),
    ("logistic", 1, lambda g, n: g.logistic(size=n)),
    ("gumbel", 1, lambda g, n: g.gumbel(size=n)),
    ("weibull?shape=1.5", 1, lambda g, n: g.weibull(1.5, n)),
    ("pareto?shape=3", 1, lambda g, n: g.pareto(3, n)),
    ("rayleigh", 1, lambda g, n: g.rayleigh(size=n)),
    ("power?a=3", 1, lambda g, n: g.power(3, n)),
    ("log-uniform?low=1&high=100", 1, lambda g, n: np.exp(g.uniform(0, np.log(100), n))),
    ("triangular?low=0&mode=1&high=4", 1, lambda g, n: g.triangular(0, 1, 4, n)),
    ("von-mises?kappa=2", 1, lambda g, n: g.vonmises(0, 2, n)),
    ("wald?mean=1&shape=3", 1, lambda g, n: g.wald(1, 3, n)),
    ("dirichlet?alpha=2,3,5", 3, lambda g, n: g.dirichlet([2, 3, 5], n)),
    ("bernoulli?p=0.3", 1, lambda g, n: g.binomial(1, 0.3, n)),
    ("geometric?p=0.2", 1, lambda g, n: g.geometric(0.2, n)),
    ("negative-binomial?successes=5&p=0.4", 1, lambda g, n: g.negative_binomial(5, 0.4, n)),
    ("hypergeometric?good=30&bad=70&draws=20", 1, lambda g, n: g.hypergeometric(30, 70, 20, n)),
    ("hypergeometric?good=3000&bad=7000&draws=200", 1,
     lambda g, n: g.hypergeometric(3000, 7000, 200, n)),
    ("zipf?a=2.5", 1, lambda g, n: g.zipf(2.5, n)),
    ("logseries?p=0.8", 1, lambda g, n: g.logseries(0.8, n)),
    ("categorical?weights=1,2,3,4", 1, lambda g, n: g.choice(4, n, p=WEIGHTS)),
    ("multinomial?trials=100&weights=1,2,3,4", 4, lambda g, n: g.multinomial(100, WEIGHTS, n)),
    ("multivariate-hypergeometric?counts=10,20,30&draws=15", 3,
     lambda g, n: g.multivariate_hypergeometric([10, 20, 30], 15, n)),
    ("permutation?items=1000", 1000,
     lambda g, n: g.permuted(np.broadcast_to(np.arange(1000), (n, 1000)), axis=1)),
]
NOT_IN_NUMPY = ("truncated-gaussian?low=-1&high=2", "truncated-gaussian?low=38",
                "inverse-cdf?x=0,1,2,4&cdf=0,.2,.7,1", "sphere?dim=3")

GAUSSIANS = {"BOXMULLER": 0, "BOXMULLER2": 1, "ICDF": 2}
POISSONS = {"PTPE": 0}  # POISNORM is an approximation.

# Our quickest method; then oneMKL's function, its methods and its arguments.
MKL_LAWS = [
    ("uniform?method=inverse", "vdRngUniform", {"STD": 0}, 0.0, 1.0),
    ("gaussian?method=ziggurat", "vdRngGaussian", GAUSSIANS, 0.0, 1.0),
    ("exponential?method=ziggurat", "vdRngExponential", {"ICDF": 0}, 0.0, 1.0),
    ("lognormal?method=ziggurat", "vdRngLognormal", {"BOXMULLER2": 0, "ICDF": 1},
     0.0, 1.0, 0.0, 1.0),
    ("gamma?shape=2.5", "vdRngGamma", {"GNORM": 0}, 2.5, 0.0, 1.0),
    ("beta?a=2&b=5", "vdRngBeta", {"CJA": 0}, 2.0, 5.0, 0.0, 1.0),
    ("poisson?lambda=4&method=alias", "viRngPoisson", POISSONS, 4.0),
    ("poisson?lambda=5000&method=alias", "viRngPoisson", POISSONS, 5000.0),
    ("binomial?trials=1000&p=0.4&method=alias", "viRngBinomial", {"BTPE": 0}, 1000, 0.4),
]


def numpy_cost(draw, width=1):
    """A measure, in nanoseconds a value. NumPy's array stays in cache, as ours does."""
    generator, rows = np.random.default_rng(1), BUFFER_VALUES // width
    return repeated(lambda: draw(generator, rows), rows * width)


def laws(build, isas):
    isas = [isa for isa in isas if isa != "portable"] or isas
    heading("Law, with the defaults", "NumPy, ns",
            *(title for isa in isas for title in (f"{isa}, ns", "Ratio")))
    for request, width, draw in LAWS:
        peer, *ours = medians(numpy_cost(draw, width),
                              *(reading(build, request, isa) for isa in isas))
        row(f"`/{request}`", peer, *(cell for ns in ours for cell in (ns, f"{peer / ns:.3g}x")))
    heading("Not in NumPy", *(f"{isa}, ns" for isa in isas))
    for request in NOT_IN_NUMPY:
        row(f"`/{request}`", *medians(*(reading(build, request, isa) for isa in isas)))


def compare_rows_with_mkl(build, isa, size=64):
    cov = 0.9 ** abs(np.subtract.outer(range(size), range(size)))
    factor = np.linalg.cholesky(cov)
    full = 0  # VSL_MATRIX_STORAGE_FULL
    return compare(f"`/multivariate-gaussian`, {size} variables",
                   reading(build, "multivariate-gaussian?engine=aes", isa, cov=cov),
                   *mkl.best(build, isa, "vdRngGaussianMV", GAUSSIANS, size, full, np.zeros(size),
                             factor, width=size))


def onemkl(build, isas):
    for isa in mkl.isas_of(isas):
        comparisons(f"With `engine=aes`, {isa}", "ns")
        ratios = [compare(f"`/{request}`", reading(build, request, isa, engine="aes"),
                          *mkl.best(build, isa, *peer)) for request, *peer in MKL_LAWS]
        ratios.append(compare_rows_with_mkl(build, isa))
        row("Geometric mean", "", "", "", f"{statistics.geometric_mean(ratios):.3g}x")


PARTS = (onemkl, laws)
