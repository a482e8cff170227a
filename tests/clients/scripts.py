"""Scripts of calls on a generator, for comparing one way of making values with another."""
import random
import warnings

import numpy as np

# N is a number, K a count, P a chance, S a size, and A and W are arrays.
CALLS = """
normal(N, N, S); normal(); uniform(-N, N, S); exponential(N, S); random(S); standard_normal(S)
standard_exponential(S); random(S, "f4"); normal([N, N], N); uniform(0, [N, N]); normal(0, 0, S)
poisson(N, S); poisson(4); poisson([N, N]); poisson([N]); binomial(K, P, S); binomial([K, K], P)
gamma(N, N, S); gamma(2); standard_gamma(N, S); lognormal(N, P, S); beta(N, N, S); chisquare(N, S)
weibull(N, S); triangular(-N, 0, N, S); geometric(P, S); negative_binomial(N, P, S); zipf(1 + N)
hypergeometric(K, K, 1, S); standard_t(N, S); vonmises(N, N); standard_cauchy(S); bytes(K)
integers(K, size=S); integers(-K, K, S, endpoint=True); integers(K, dtype="u1"); integers(9)
choice(K, S); choice(3, S, p=[0.2, 0.3, 0.5]); choice([5, 6], p=np.array([P, 0.5]))
choice(["a", "b"]); choice(2, p=(1.5, -0.5)); choice(9, 2, False); permutation(K)
dirichlet([N, N], S); multinomial(K, [P, 0], S); multinomial([K, K], [0.25, 0.25, 0.5])
multivariate_normal([N, 0], [[2, 1], [1, 2]], S); multivariate_hypergeometric([K, 3], 2, S)
draw("gumbel", S, scale=N); draw("pareto", a=N); draw("sphere", S, dim=K); draw("poisson", lam=N)
draw("gaussian", S, method="polar"); draw("sample", weights=[N, 1], replace=True)
poisson(A, S); binomial(W, P); binomial(W, A); binomial(A, P); gamma(A, A); gamma(N, A, 2)
normal(A, N); normal(N, A, S); normal(A, A); uniform(A, A); uniform(-N, A); exponential(A)
multinomial(K, A, S); choice(2, S, p=A); choice([7.5, 8], S, p=A); hypergeometric(W, W, 1)
spawn(1)[0].random()
"""
WORDS = {
    "N": ["1", "2.0", "2.0", "2", "0.5", "30.25", "np.float64(2)", "np.float32(0.1)", "np.int8(3)",
          "np.array(2.0)", "True", "0", "-1", "1e300", "np.nan", "2**60"],
    "K": ["5", "5", "1", "40", "np.int64(5)", "np.uint8(7)", "5.0", "0", "-2"],
    "P": ["0.5", "0.5", "0.01", "np.float64(0.5)", "1", "1.5"],
    "A": ["np.array([0.25, 0.75])"] * 3 + [
        "np.zeros(2)", "np.ones((2, 2))", "np.ones(4)[::2]", "np.float32([0.5, 0.5])", "np.ones(1)",
        "np.array([1.0, -1])", "np.array([3, 4])", "np.array([1.0, np.inf])", "np.ones(2, '>f8')"],
    "W": ["np.array([9, 700])"] * 2 + ["np.int32([1, 2])", "np.array([-1, 2])", "np.ones(3, int)"],
    "S": ["None"] * 6 + ["1", "2", "3", "(2, 2)", "()", "0", "[2]", "np.int32(2)", "700", "40000"],
}


def random_script(seed, length):
    dice = random.Random(seed)
    calls = [call.strip() for line in CALLS.splitlines() for call in line.split(";") if call]
    script = []
    while len(script) < length:
        call = "".join(dice.choice(WORDS[x]) if x in WORDS else x for x in dice.choice(calls))
        script += [call] * dice.choice([1, 1, 1, 2, 12])
    return script


def outcome(rng, call, words=True):
    """All that a caller can see of it."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        warnings.simplefilter("ignore", RuntimeWarning)
        try:
            result = eval(f"rng.{call}", {"rng": rng, "np": np})
        except (ValueError, TypeError, OverflowError) as error:
            return type(error), words and str(error)
    array = np.asarray(result)
    notes = words and {str(warning.message) for warning in caught}
    return type(result), array.dtype, array.shape, array.tobytes(), notes
