"""What the repair of a covariance adds to the set-up."""
import numpy as np

from harness import heading, medians, repeated, row
from library import Request


def posterior(size):
    """Of a Gaussian process with a squared-exponential kernel, given every tenth point."""
    points = np.linspace(0, 1, size)
    prior = np.exp(-np.subtract.outer(points, points) ** 2 * size ** 2 / 200)
    return prior - prior[::10].T @ np.linalg.solve(prior[::10, ::10], prior[::10])


def returns(size, days):
    """The sample covariance of assets that move with one market."""
    normal = np.random.default_rng(1).standard_normal
    return np.cov(normal((size, days)) + normal(days))


def repairs(build, isas):
    def opening(cov):
        request = Request(build, "multivariate-gaussian?tol=1", cov=cov)
        return repeated(lambda: request.fill(np.empty(0)), 1e6)

    heading("Covariance", "Size", "Set-up, ms", "Of a clean one, ms", "Times as long")
    for size in (100, 1000):
        clean, singular = returns(size, 2 * size), returns(size, size * 6 // 10)
        scales = np.logspace(-6, 6, size)
        kinds = {"A posterior": posterior(size),
                 "Singular, in f32": singular.astype(np.float32),
                 "Singular, at 3 decimals": singular.round(3),
                 "The same, badly scaled": singular.round(3) * np.outer(scales, scales)}
        usual, *costs = medians(opening(clean), *map(opening, kinds.values()))
        for name, cost in zip(kinds, costs):
            row(name, size, cost, usual, cost / usual)


PARTS = (repairs,)
