"""Prices an arithmetic Asian call under each sampling, with an error bar from streams."""

import io
import os
from urllib.parse import urlencode
from urllib.request import urlopen

import numpy as np

SERVER = os.environ.get("VARIATED_URL", "http://localhost:8080")
START, STRIKE, RATE, SIGMA, YEARS = 100, 100, 0.05, 0.2, 1
STEPS, PATHS, STREAMS = 64, 2**14, 32


def estimate(sampling: str, stream: int) -> float:
    """The discounted mean payoff over the paths of one stream."""
    query = urlencode({"start": START, "mu": RATE, "sigma": SIGMA, "t": YEARS, "steps": STEPS,
                       "n": PATHS, "sampling": sampling, "seed": 1, "stream": stream,
                       "format": "npy"})
    with urlopen(f"{SERVER}/gbm?{query}", timeout=60) as answer:
        paths = np.load(io.BytesIO(answer.read()))
    payoffs = np.maximum(paths[:, 1:].mean(axis=1) - STRIKE, 0)
    return float(np.exp(-RATE * YEARS) * payoffs.mean())


def main() -> None:
    print(f"{'sampling':12}{'price':>10}{'standard error':>16}")
    for sampling in ("random", "antithetic", "sobol"):
        # Sobol points are not independent, so the spread of their payoffs says nothing of the
        # error. Streams are independent.
        estimates = np.array([estimate(sampling, stream) for stream in range(STREAMS)])
        error = estimates.std(ddof=1) / np.sqrt(STREAMS)
        print(f"{sampling:12}{estimates.mean():10.5f}{error:16.5f}")


if __name__ == "__main__":
    main()
