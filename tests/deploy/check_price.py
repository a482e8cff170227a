"""Checks the MPI example's report against the values on standard input, and Black and Scholes."""
import math
import sys
from pathlib import Path
from statistics import NormalDist

import numpy as np

words = Path(sys.argv[1]).read_text().split()
report = dict(zip(words[::2], words[1::2]))

bits = np.frombuffer(sys.stdin.buffer.read(), "<u8")
checksum = int((bits * np.arange(1, 2 * len(bits), 2, dtype=np.uint64)).sum())
assert (int(report["paths"]), int(report["checksum"], 16)) == (len(bits), checksum), report

spot, strike, rate, volatility = 100, 105, 0.03, 0.2
d1 = (math.log(spot / strike) + rate + volatility**2 / 2) / volatility
exact = spot * NormalDist().cdf(d1) - strike * math.exp(-rate) * NormalDist().cdf(d1 - volatility)
price, error = float(report["price"]), float(report["error"])
assert error < 0.01 and abs(price - exact) < 5 * error, (report, exact)
print(f"        price {price:.4f} +- {error}, exactly {exact:.4f}")
