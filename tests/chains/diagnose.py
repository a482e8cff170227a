"""diagnose.py VARIATED: fails unless ArviZ's R-hat is below 1.01 for each variable of each case."""
import io
import subprocess
import sys

import arviz
import numpy as np

CASES = (
    "logpdf=-x^4&draws=2000",
    "logpdf=-x^4&method=independence",
    "logpdf=-sum((y2-x1-x2*y1)^2)/2&data=1,2.1;2,3.9;3,6.2;4,7.8&draws=5000",
    "logpdf=-((x1/0.01)^2-1.9*x1*x2+(x2/100)^2)/(2*(1-0.95^2))&burn=20000&draws=5000",
)


def agrees(program, query):
    words = [program, "get", f"/metropolis?{query}&n=4&seed=1&format=npy"]
    chains = np.load(io.BytesIO(subprocess.run(words, check=True, stdout=subprocess.PIPE).stdout))
    variables = np.moveaxis(chains, -1, 0)
    rhat = np.max([arviz.rhat(variable) for variable in variables])
    size = np.min([arviz.ess(variable) for variable in variables])
    print(f"R-hat {rhat:.4f}, effective size {size:.0f}: {query}")
    return rhat < 1.01


if __name__ == "__main__":
    sys.exit(not all([agrees(sys.argv[1], query) for query in CASES]))
