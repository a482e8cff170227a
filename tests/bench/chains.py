"""/metropolis against the same sampler in NumPy, which advances all its chains together."""
import numpy as np

from harness import compare, comparisons, repeated
from library import Request

CHAINS, DRAWS = 64, 1000


def numpy_chains(log_density, out):
    """A Gaussian random walk. All its random numbers are drawn at once, and it tunes nothing."""
    generator = np.random.default_rng(1)
    chains, draws, dimension = out.shape
    steps = generator.standard_normal((2 * draws, dimension, chains)) * 2.38 / dimension**0.5
    thresholds = -generator.standard_exponential((2 * draws, chains))
    x = np.zeros((dimension, chains))
    level = log_density(x)
    for i, (step, threshold) in enumerate(zip(steps, thresholds)):
        trial = x + step
        trial_level = log_density(trial)
        taken = threshold < trial_level - level
        np.copyto(x, trial, where=taken)
        np.copyto(level, trial_level, where=taken)
        if i >= draws:
            out[:, i - draws] = x.T


def compare_chains(build, formula, dimension, log_density, **more):
    out = np.zeros((CHAINS, DRAWS, dimension))
    request = Request(build, "metropolis", logpdf=formula, draws=DRAWS, burn=DRAWS, **more)
    steps = CHAINS * 2 * DRAWS
    compare(f"`{formula}`", repeated(lambda: request.fill(out), steps),
            "NumPy", repeated(lambda: numpy_chains(log_density, out), steps))


def chains(build, _isas):
    comparisons(f"`/metropolis`, {CHAINS} chains", "ns a step")
    compare_chains(build, "-x^4", 1, lambda x: -np.square(np.square(x[0])))
    compare_chains(build, "-(x1^2-x1*x2+x2^2)", 2, lambda x: -(x[0]**2 - x[0] * x[1] + x[1]**2))
    data = np.random.default_rng(1).standard_normal((100, 2))
    y1, y2 = data.T.copy()[..., None]
    compare_chains(build, "-sum((y2-x1-x2*y1)^2)/2", 2,
                   lambda x: -((y2 - x[0] - x[1] * y1)**2).sum(axis=0) / 2, data=data)


PARTS = (chains,)
