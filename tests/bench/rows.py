"""Resampling and the laws of vectors and matrices, against NumPy and SciPy."""
import numpy as np
from scipy import stats

from harness import BUFFER_VALUES, compare, comparisons, heading, medians, repeated, row
from library import reading


def picks(count, take, replace, weighted):
    """NumPy makes a row a call only where it has no call for many."""
    generator = np.random.default_rng(1)
    values, rows = generator.random(count), max(BUFFER_VALUES // take, 1)
    p = values / values.sum() if weighted else None
    if replace:
        return repeated(lambda: generator.choice(values, (rows, take), p=p), rows * take)
    if take == count and not weighted:
        return repeated(lambda: generator.permuted(np.broadcast_to(values, (rows, count)), axis=1),
                        rows * take)
    return repeated(lambda: generator.choice(values, take, False, p), take)


def ours(build, count, take, replace, weighted):
    values = np.random.default_rng(1).random(count)
    return reading(build, f"sample?take={take}&replace={replace}", values=values,
                   **({"weights": values} if weighted else {}))


def resampling(build, isas):
    comparisons("`/sample`", "ns")
    for weighted in (False, True):
        for case in ((1000, 1000, True), (100000, 1000, True), (1000, 1000, False),
                     (1000, 10, False)):
            count, take, replace = case
            compare(f"{take} of {count}, with{'' if replace else 'out'} replacement"
                    + ", weighted" * weighted,
                    ours(build, *case, weighted), "NumPy", picks(*case, weighted))
    heading("10 without replacement, from so many weights", "After set-up, ns a pick")
    for count in (1000, 100000, 1000000):
        row(count, *medians(ours(build, count, 10, False, True)))


def scipy_cost(law, width):
    generator, rows = np.random.default_rng(1), max(BUFFER_VALUES // width, 2)
    return repeated(lambda: law.rvs(rows, random_state=generator), rows * width)


def rows(build, isas):
    comparisons("Law", "ns")
    for size in (2, 3, 10, 50):
        matrix, df = 0.9 ** abs(np.subtract.outer(range(size), range(size))), size + 4
        mu = np.full(size, size ** -0.5)
        for name, arguments, peer, width in (
                ("multivariate-t", {"df": 5, "shape": matrix}, stats.multivariate_t, size),
                ("wishart", {"df": df, "scale": matrix}, stats.wishart, size * size),
                ("inverse-wishart", {"df": df, "scale": matrix}, stats.invwishart, size * size),
                ("von-mises-fisher", {"mu": mu, "kappa": 10}, stats.vonmises_fisher, size)):
            compare(f"`/{name}`, d = {size}", reading(build, name, **arguments), "SciPy",
                    scipy_cost(peer(**arguments), width))


PARTS = (resampling, rows)
