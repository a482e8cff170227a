"""One core and no socket: `variated get` to /dev/null, against libraries in their own process."""
import numpy as np

from harness import compare, comparisons, heading, medians, row, run, run_quietly, seconds

GSL = "GSL ziggurat"
COV = [[1, 0.5, 0.2], [0.5, 1, 0.3], [0.2, 0.3, 1]]
WEIGHTS = [0.1, 0.2, 0.3, 0.4]

# Request, values in a row, target, and the same through a NumPy Generator `g`, for `n` rows.
LAWS = [
    ("lognormal?", 1, 6, lambda g, n: g.lognormal(size=n)),
    ("gamma?shape=0.5", 1, 6, lambda g, n: g.standard_gamma(0.5, n)),
    ("gamma?shape=2.5", 1, 6, lambda g, n: g.standard_gamma(2.5, n)),
    ("beta?a=2&b=5", 1, 6, lambda g, n: g.beta(2, 5, n)),
    ("beta?a=0.5&b=0.5", 1, 6, lambda g, n: g.beta(0.5, 0.5, n)),
    ("student-t?df=5", 1, 6, lambda g, n: g.standard_t(5, n)),
    ("poisson?lambda=4", 1, 6, lambda g, n: g.poisson(4, n)),
    ("poisson?lambda=5000", 1, 6, lambda g, n: g.poisson(5000, n)),
    ("binomial?trials=10&p=0.3", 1, 6, lambda g, n: g.binomial(10, 0.3, n)),
    ("binomial?trials=1000&p=0.4", 1, 6, lambda g, n: g.binomial(1000, 0.4, n)),
    ("exponential?", 1, 3, lambda g, n: g.standard_exponential(n)),
    ("integers?high=1000", 1, 2, lambda g, n: g.integers(1000, size=n)),
    ("uniform?", 1, 1.5, lambda g, n: g.random(n)),
    ("bytes?", 1, 1.5, lambda g, n: g.bytes(n)),
    ("multivariate-gaussian?cov=1,.5,.2;.5,1,.3;.2,.3,1", 3, 1.5,
     lambda g, n: g.multivariate_normal([0, 0, 0], COV, n)),
    ("chi-squared?df=4", 1, 1.5, lambda g, n: g.chisquare(4, n)),
    ("chi-squared?df=4&nonc=3", 1, 1.5, lambda g, n: g.noncentral_chisquare(4, 3, n)),
    ("f?df1=5&df2=20", 1, 1.5, lambda g, n: g.f(5, 20, n)),
    ("f?df1=5&df2=20&nonc=3", 1, 1.5, lambda g, n: g.noncentral_f(5, 20, 3, n)),
    ("cauchy?", 1, 1.5, lambda g, n: g.standard_cauchy(n)),
    ("laplace?", 1, 1.5, lambda g, n: g.laplace(size=n)),
    ("logistic?", 1, 1.5, lambda g, n: g.logistic(size=n)),
    ("gumbel?", 1, 1.5, lambda g, n: g.gumbel(size=n)),
    ("weibull?shape=1.5", 1, 1.5, lambda g, n: g.weibull(1.5, n)),
    ("pareto?shape=3", 1, 1.5, lambda g, n: g.pareto(3, n)),
    ("rayleigh?", 1, 1.5, lambda g, n: g.rayleigh(size=n)),
    ("power?a=3", 1, 1.5, lambda g, n: g.power(3, n)),
    ("triangular?low=0&mode=1&high=4", 1, 1.5, lambda g, n: g.triangular(0, 1, 4, n)),
    ("von-mises?kappa=2", 1, 1.5, lambda g, n: g.vonmises(0, 2, n)),
    ("wald?mean=1&shape=3", 1, 1.5, lambda g, n: g.wald(1, 3, n)),
    ("dirichlet?alpha=2,3,5", 3, 1.5, lambda g, n: g.dirichlet([2, 3, 5], n)),
    ("bernoulli?p=0.3", 1, 1.5, lambda g, n: g.binomial(1, 0.3, n)),
    ("geometric?p=0.2", 1, 1.5, lambda g, n: g.geometric(0.2, n)),
    ("negative-binomial?successes=5&p=0.4", 1, 1.5, lambda g, n: g.negative_binomial(5, 0.4, n)),
    ("hypergeometric?good=30&bad=70&draws=20", 1, 1.5,
     lambda g, n: g.hypergeometric(30, 70, 20, n)),
    ("hypergeometric?good=3000&bad=7000&draws=200", 1, 1.5,
     lambda g, n: g.hypergeometric(3000, 7000, 200, n)),
    ("zipf?a=2.5", 1, 1.5, lambda g, n: g.zipf(2.5, n)),
    ("logseries?p=0.8", 1, 1.5, lambda g, n: g.logseries(0.8, n)),
    ("categorical?weights=1,2,3,4", 1, 1.5, lambda g, n: g.choice(4, n, p=WEIGHTS)),
    ("multinomial?trials=100&weights=1,2,3,4", 4, 1.5,
     lambda g, n: g.multinomial(100, WEIGHTS, n)),
    ("multivariate-hypergeometric?counts=10,20,30&draws=15", 3, 1.5,
     lambda g, n: g.multivariate_hypergeometric([10, 20, 30], 15, n)),
    ("permutation?items=1000", 1000, 1.5,
     lambda g, n: g.permuted(np.broadcast_to(np.arange(1000), (n, 1000)), axis=1)),
]


def get(build, request, values, isa="auto", width=1):
    """A measure, in nanoseconds a value. The program's start counts against us."""
    target = f"/{request}&seed=1&n={int(values) // width}"
    words = (f"{build}/variated", "get", "--isa", isa, target)
    return lambda: seconds(run_quietly, *words) * 1e9 / values


def library(build, name, values):
    return lambda: float(run(f"{build}/tests/bench/peer", name, str(int(values))).split()[0])


def kernels(build, isas):
    gsl = library(build, "gsl", 6e7)
    targets = {"avx512": [5, 3, 3, 6.5], "avx2": [2.2, None, None, None], "portable": [None] * 4}
    comparisons("Gaussians, binary", "ns")
    for isa in isas:
        for method, target in zip(("box-muller", "polar", "inverse", "ziggurat"), targets[isa]):
            values = 1e7 if isa == "portable" else 1e9 if isa == "avx512" else 4e8
            ours = get(build, f"gaussian?format=binary&method={method}", values, isa)
            compare(f"{method}, {isa}", ours, GSL, gsl, target)
    for option in ("mu=10&sigma=2", "engine=chacha20", "dtype=f32"):
        ours = get(build, f"gaussian?format=binary&{option}", 1e8 if "chacha" in option else 6e8)
        compare(f"box-muller, {option}", ours, GSL, gsl)


def text(build, isas):
    jansson = library(build, "jansson", 1e6)
    comparisons("Gaussians, generated and written", "ns")
    for isa in isas:
        compare(f"JSON, {isa}", get(build, "gaussian?", 1e7 if isa == "portable" else 4e7, isa),
                "jansson, writing only", jansson, 15 if isa == isas[0] else None)
    compare("JSON", get(build, "gaussian?", 4e7), "Dragonbox, writing only",
            library(build, "dragonbox", 1e7))
    compare("JSON, f32", get(build, "gaussian?dtype=f32", 4e7), "jansson, writing only", jansson)


def numpy_cost(draw, width):
    """NumPy fills arrays that stay in cache, as we do."""
    generator, rows, calls = np.random.default_rng(1), 16000 // width, 100

    def work():
        for _ in range(calls):
            draw(generator, rows)
    return lambda: seconds(work) * 1e9 / (calls * rows * width)


def laws(build, isas):
    comparisons("Law", "ns")
    for request, width, target, draw in LAWS:
        binary = f"{request}&format=binary"
        values = 2e7
        for _ in range(2):  # Settles on a run of about 0.3 s, which hides the program's start.
            values = 0.3e9 / get(build, binary, values, width=width)()
        compare(f"`/{request.rstrip('?')}`", get(build, binary, values, width=width), "NumPy",
                numpy_cost(draw, width), target)
    heading("Not in NumPy", "variated, ns")
    for request, width in (("truncated-gaussian?low=-1&high=2", 1),
                           ("truncated-gaussian?low=38", 1),
                           ("inverse-cdf?x=0,1,2,4&cdf=0,.2,.7,1", 1), ("sphere?dim=3", 3)):
        row(f"`/{request}`", *medians(get(build, f"{request}&format=binary", 6e7, width=width)))


PARTS = (kernels, text, laws)
