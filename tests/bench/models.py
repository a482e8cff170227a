"""One core and no socket: eight columns under a copula, and Latin hypercubes."""
import ctypes as c
import functools

import numpy as np
from scipy import special, stats
from scipy.stats import qmc

from harness import compare, comparisons, repeated
from library import Error, Request, constant, load

try:
    import openturns as ot
except ImportError:
    ot = None

RHO, DF, ROWS, PEER_ROWS = 0.5, 4, 2**17, 2**13
LAWS = {"gaussian(mu=1, sigma=2)": stats.norm(1, 2), "lognormal(sigma=0.5)": stats.lognorm(0.5),
        "gamma(shape=2.5)": stats.gamma(2.5), "beta(a=2, b=5)": stats.beta(2, 5),
        "triangular(low=0, mode=1, high=4)": stats.triang(0.25, 0, 4),
        "weibull(shape=1.5)": stats.weibull_min(1.5), "uniform()": stats.uniform(),
        "student_t(df=5)": stats.t(5)}
SIZE = len(LAWS)
MATRIX = RHO + (1 - RHO) * np.eye(SIZE)
TEXT = "\n".join([f"x{i} ~ {law}" for i, law in enumerate(LAWS)] +
                 [f"rho(x{i}, x{j}) = {RHO}" for i in range(SIZE) for j in range(i)])


class ModelSpec(c.Structure):
    _fields_ = [("size", c.c_size_t), ("text", c.c_char_p), ("inputs_to_borrow", c.c_void_p * 6),
                ("seed", c.c_uint64 * 2), ("stream", c.c_uint64), ("engine", c.c_int),
                ("sampling", c.c_int), ("first_dimension", c.c_uint64), ("points", c.c_uint64),
                ("isa", c.c_int), ("allocator_to_context", c.c_void_p * 3)]


def ours(build, text, sampling="random", isa="auto"):
    """With the set-up, whose three tables take a few milliseconds."""
    library, out = load(build), np.empty((ROWS, SIZE))
    spec = ModelSpec(c.sizeof(ModelSpec), text.encode(), seed=(1, 0),
                     sampling=constant(library, "sampling", sampling),
                     points=ROWS * (sampling == "latin"), isa=constant(library, "isa", isa))

    def work():
        model, error = c.c_void_p(), Error()
        failed = (library.variate_model_open(c.byref(spec), c.byref(model), c.byref(error)) or
                  library.variate_model_read(model, c.c_void_p(out.ctypes.data),
                                             c.c_size_t(out.size), c.byref(c.c_size_t()),
                                             c.byref(error)))
        library.variate_model_close(model)
        if failed:
            raise RuntimeError(error.message.decode())
    return repeated(work, out.size)


def in_scipy(uniforms):
    return repeated(lambda: np.column_stack([law.ppf(u) for law, u in
                                             zip(LAWS.values(), uniforms().T)]), PEER_ROWS * SIZE)


def in_openturns(copula):
    margins = [ot.Normal(1, 2), ot.LogNormal(0, 0.5), ot.Gamma(2.5, 1), ot.Beta(2, 5, 0, 1),
               ot.Triangular(0, 1, 4), ot.WeibullMin(1, 1.5), ot.Uniform(0, 1), ot.Student(5)]
    ot.TBB.Disable()
    return repeated(functools.partial(ot.JointDistribution(margins, copula).getSample, PEER_ROWS),
                    PEER_ROWS * SIZE)


def models(build, isas):
    generator, factor = np.random.default_rng(1), np.linalg.cholesky(MATRIX).T

    def mixed():
        return generator.standard_normal((PEER_ROWS, SIZE)) @ factor

    def student():
        return special.stdtr(DF, mixed() * np.sqrt(DF / generator.chisquare(DF, (PEER_ROWS, 1))))

    def sobol():
        return special.ndtr(special.ndtri(qmc.Sobol(SIZE, seed=1).random(PEER_ROWS)) @ factor)

    def latin():
        ranks = stats.rankdata(mixed(), "ordinal", axis=0)
        return (ranks - generator.random(ranks.shape)) / PEER_ROWS

    comparisons("Eight columns, 2^17 rows, with set-up", "ns")
    for isa in isas[:2]:
        compare(f"Gaussian copula, {isa}", ours(build, TEXT, isa=isa), "SciPy",
                in_scipy(lambda: special.ndtr(mixed())))
    compare("With Sobol points", ours(build, TEXT, "sobol"), "SciPy", in_scipy(sobol))
    compare("As a Latin hypercube", ours(build, TEXT, "latin"), "SciPy", in_scipy(latin))
    heavy = ours(build, f"{TEXT}\ncopula = t(df={DF})")
    compare("t copula", heavy, "SciPy", in_scipy(student))
    if ot:
        matrix = ot.CorrelationMatrix(MATRIX)
        compare("Gaussian copula", ours(build, TEXT), f"OpenTURNS {ot.__version__}",
                in_openturns(ot.NormalCopula(matrix)))
        compare("t copula", heavy, f"OpenTURNS {ot.__version__}",
                in_openturns(ot.StudentCopula(DF, matrix)))
    else:
        print("\nThe rows against OpenTURNS are skipped, since it is not installed.")

    comparisons("Latin hypercube of uniforms, with set-up", "ns")
    for points, dimensions in (100, 10), (10**4, 32), (2**20, 2):
        out = np.empty((points, dimensions))
        request = Request(build, "uniform?sampling=latin", point_rows=dimensions, points=points)
        compare(f"{points} points in {dimensions} dimensions",
                repeated(functools.partial(request.fill, out), out.size),
                "SciPy's `qmc.LatinHypercube`",
                repeated(lambda: qmc.LatinHypercube(dimensions, seed=1).random(points), out.size))


PARTS = (models,)
