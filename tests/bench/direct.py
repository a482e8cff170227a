"""Quantiles with no table, against SciPy's `ppf`. Our time includes set-up and the uniforms."""
import numpy as np
from scipy import stats

import library
from arrays import spread
from harness import compare, comparisons, repeated

ENTRIES = 10**5


def direct_quantiles(build, isas):
    def among(low, high):
        return spread(low, high, ENTRIES)

    uniforms = among(0, 1)
    cases = [
        ("gamma", "shapes from 0.5 to 100", stats.gamma, {"shape": among(0.5, 100)}),
        ("gamma", "shapes from 0.1 to 5", stats.gamma, {"shape": among(0.1, 5)}),
        ("beta", "shapes from 0.5 to 100", stats.beta, {"a": among(0.5, 100), "b": among(0.5, 99)}),
        ("beta", "shapes from 0.1 to 5", stats.beta, {"a": among(0.1, 5), "b": among(0.1, 4.9)}),
        ("student-t", "df from 1 to 30", stats.t, {"df": among(1, 30)}),
        ("negative-binomial", "up to 50 successes, p from 0.05 to 0.95", stats.nbinom,
         {"successes": among(0.5, 50), "p": among(0.05, 0.95)}),
        ("truncated-gaussian", "bounds within 3 sigmas", stats.truncnorm,
         {"low": among(-3, 1), "high": among(1, 3)}),
    ]
    comparisons("`method=direct`, each value with its own parameters", "ns")
    for law, label, peer, lists in cases:
        request = library.Request(build, f"{law}?method=direct", isas[0], **lists)
        compare(f"`/{law}`, {label}", repeated(lambda: request.fill(np.empty(ENTRIES)), ENTRIES),
                "SciPy", repeated(lambda: peer.ppf(uniforms, *lists.values()), ENTRIES))


PARTS = (direct_quantiles,)
