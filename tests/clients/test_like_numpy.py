"""Each sampling method of NumPy's Generator against the real one, with the same arguments."""
import inspect
import operator
import tracemalloc
import warnings

import numpy as np
import pytest
from scipy import stats

import variated

pytestmark = pytest.mark.usefixtures("way")

# At most 400 distinct comparisons at this level: a right client fails with a chance below 1e-4.
LEVEL = 2.5e-7
COUNT = 20000
INF = float("inf")

# Of each law of single values: good arguments by name, then bad ones.
LAWS = {
    "beta": ({"a": 2.0, "b": 0.5}, [(0, 1), (1, -1)]),
    "binomial": ({"n": 40, "p": 0.3}, [(-1, 0.5), (3, 1.5), (3, -0.1)]),
    "chisquare": ({"df": 3.0}, [(0,), (-1,)]),
    "exponential": ({"scale": 3.0}, [(-1,)]),
    "f": ({"dfnum": 3.0, "dfden": 9.0}, [(0, 1), (1, 0)]),
    "gamma": ({"shape": 0.7, "scale": 3.0}, [(-1, 1), (1, -1), (0, -1)]),
    "geometric": ({"p": 0.2}, [(0,), (1.5,)]),
    "gumbel": ({"loc": 2.0, "scale": 3.0}, [(0, -1)]),
    "hypergeometric": ({"ngood": 30, "nbad": 50, "nsample": 20}, [(-1, 5, 1), (2, 2, 5)]),
    "integers": ({"low": -3, "high": 8}, [(3, 3), (4, 3), (0,), (0, 2**63 + 1)]),
    "laplace": ({"loc": 2.0, "scale": 3.0}, [(0, -1)]),
    "logistic": ({"loc": 2.0, "scale": 3.0}, [(0, -1)]),
    "lognormal": ({"mean": 2.0, "sigma": 0.5}, [(0, -1)]),
    "logseries": ({"p": 0.8}, [(1,), (-0.1,)]),
    "negative_binomial": ({"n": 2.5, "p": 0.3}, [(0, 0.5), (1, 0), (1, 1.5)]),
    "noncentral_chisquare": ({"df": 3.0, "nonc": 4.0}, [(0, 1), (1, -1)]),
    "noncentral_f": ({"dfnum": 3.0, "dfden": 9.0, "nonc": 4.0}, [(0, 1, 1), (1, 1, -1)]),
    "normal": ({"loc": 2.0, "scale": 3.0}, [(0, -1)]),
    "pareto": ({"a": 3.0}, [(0,), (-1,)]),
    "poisson": ({"lam": 12.0}, [(-1,), (float("nan"),), (1e20,)]),
    "power": ({"a": 3.0}, [(0,)]),
    "random": ({}, []),
    "rayleigh": ({"scale": 3.0}, [(-1,)]),
    "standard_cauchy": ({}, []),
    "standard_exponential": ({}, []),
    "standard_gamma": ({"shape": 2.5}, [(-1,)]),
    "standard_normal": ({}, []),
    "standard_t": ({"df": 4.0}, [(0,)]),
    "triangular": ({"left": 1.0, "mode": 2.0, "right": 5.0}, [(2, 1, 3), (1, 4, 3), (1, 1, 1)]),
    "uniform": ({"low": 2.0, "high": 5.0}, [(0, INF), (-1e308, 1e308), (2, 1)]),
    "vonmises": ({"mu": 2.0, "kappa": 3.0}, [(0, -1)]),
    "wald": ({"mean": 2.0, "scale": 3.0}, [(0, 1), (1, 0)]),
    "weibull": ({"a": 1.5}, [(-1,)]),
    "zipf": ({"a": 2.5}, [(1,), (0.5,)]),
}
COV = [[2.0, 0.6], [0.6, 1.0]]
GRID = np.arange(12).reshape(3, 4)

# Calls of the other methods, and the edges of those above.
CALLS = """
bytes(0); bytes(7)
gamma(0); gamma([0, 2], 3); standard_gamma(0, 3); weibull(0); weibull([0, 1]); normal(1, 0)
uniform(3, 3); exponential(0); poisson(); poisson(0); binomial(0, 0.5); geometric(1); rayleigh()
normal(np.float32(1), np.int8(2)); normal(np.array(1.0)); poisson(np.array(3)); normal(True)
normal("a"); poisson("a"); normal(size=2.5); normal(size=-1); poisson(1, (2, -1)); poisson(-1, 0)
poisson([]); poisson(np.ones((0, 3))); normal([]); poisson([1, 2], (0, 2)); poisson([4])
beta([], 1)
poisson(np.ones((1,) * 9 + (2,))); poisson(np.ones((4, 6))[::2, ::-3].T); poisson([True, False])
poisson(np.ones(3, ">f4")); poisson(np.ones(3, "f2")); binomial(np.array([3, 4], "u1"), 0.5)
random(dtype="f4"); random(3, np.float32); random(3, int); standard_normal((2, 1), dtype="f4")
standard_exponential(3, "f4", "inv"); standard_gamma([1, 2], dtype="f4"); standard_gamma(1, 2, "i8")
random(out=np.empty(3)); random(3, out=np.empty(3)); random(4, out=np.empty(3))
random(out=np.empty(3, "f4")); random(out=np.empty(6)[::2]); random(out=np.empty((2, 3)).T)
standard_normal(out=np.empty(2, "f4"), dtype="f4"); standard_gamma([1, 2], out=np.empty((3, 2)))
standard_exponential(out=np.empty((2, 2))); standard_gamma([1, 2], out=np.empty(3))
integers(5); integers(5, size=3); integers([3, 9]); integers(1, 1, endpoint=True); integers(0, 0, 0)
integers(2, dtype=bool); integers(2, size=3, dtype=bool); integers(3, dtype=bool); integers(5.0)
integers(256, dtype="u1"); integers(257, dtype="u1"); integers(-1, 3, dtype="u2")
integers(5, dtype=int); integers(5, dtype=float); integers(2**63); integers(-2**63, 2**63, 2)
integers(2**64, dtype="u8"); integers(2**63, 2**64, 3, "u8")
integers([1, 2], [2**63, 2**64], dtype="u8")
integers([[1], [2]], [5, 6, 7], dtype="i1"); integers([1, 5], 5); integers(5, size=())
dirichlet([1, 2, 3]); dirichlet([1, 2], (4, 3)); dirichlet([1, -1]); dirichlet([[1, 2]])
dirichlet(1)
multivariate_normal([0, 1], COV); multivariate_normal([0, 1], COV, (3, 4))
multivariate_normal([0], COV)
multivariate_normal([0], [[4]], 2); multivariate_normal(0, 1); multivariate_normal([0, 1], COV, 0)
multivariate_normal([0, 0], [[1, 2], [2, 1]], check_valid="raise")
multivariate_normal([0, 1], COV, method="cholesky"); multivariate_normal([0, 1], COV, method="lu")
multinomial(9, [0.2, 0.3, 0.5]); multinomial(9, [0.2, 0.3, 0], (2, 4)); multinomial(9, [1.0])
multinomial([9, 5], [0.5, 0.5]); multinomial([[9], [5]], [[0.5, 0.5], [0, 1], [1, 0]], (4, 2, 3))
multinomial(9, [0.8, 0.8, 0]); multinomial(9, [-0.1, 1.1]); multinomial(-1, [0.5, 0.5])
multinomial([9, 5], [0.5, 0.5], 3); multinomial(9, []); multinomial([1, -1], [0.5, 0.5])
multivariate_hypergeometric([3, 4, 5], 6); multivariate_hypergeometric([3, 4], 2, (2, 5), "count")
multivariate_hypergeometric([3, 4], 8); multivariate_hypergeometric([3, -4], 1)
multivariate_hypergeometric([3.5, 4], 1); multivariate_hypergeometric([3, 4], 1, method="x")
multinomial(12, np.empty((0, 3))); multinomial([], [0.5, 0.5]); multivariate_hypergeometric([], 0)
multivariate_hypergeometric([], 0, 3); multivariate_hypergeometric([], 1)
choice(5); choice(5, 3); choice(5, ()); choice(5, (2, 2), False); choice(5, 6, False); choice(0)
choice(0, 0); choice([], 0); choice([]); choice(["a", "bc"]); choice(["a", "bc"], 3); choice(2.5)
choice([1.5, 2.5], ()); choice(GRID); choice(GRID, 2, axis=1); choice(GRID, (2, 5), axis=1)
choice(3, p=[0.2, 0.3, 0.5]); choice(3, 2, False, [0.5, 0, 0.5]); choice(3, 3, False, [0.5, 0, 0.5])
choice(3, p=[0.5, 0.5]); choice(2, p=[0.5, 0.6]); choice(2, p=[-0.5, 1.5]); choice(2, p=[np.nan, 1])
choice(3, p=np.float32([0.1, 0.2, 0.7])); choice([None, {}])
choice(10**12, 3, False, shuffle=False)
permutation(5); permutation(0); permutation([1.5, 2.5]); permutation(GRID); permutation(GRID, 1)
permutation(GRID, 2); permutation("abc"); permutation(np.int8(3)); permutation([])
shuffle([1, 2, 3]); shuffle(GRID.copy(), 1); shuffle([]); shuffle(3); shuffle((1, 2))
shuffle([1], 1)
shuffle(np.broadcast_to(1, 3)); shuffle(GRID.copy(), 2)
permuted(GRID); permuted(GRID, axis=0); permuted(GRID, axis=-1, out=GRID.copy()); permuted([])
permuted(GRID, out=np.empty(3, int)); permuted(GRID, axis=2); permuted([1.5], out=np.empty(1, int))
"""

# Laws of vectors, and picks: each gives COUNT numbers.
STATISTICS = """
dirichlet([0.5, 2, 3], COUNT) @ [1, 3, 9]; multivariate_normal([5, 1], COV, COUNT) @ [1, -2]
multinomial(9, [0.2, 0.3, 0], COUNT) @ [1, 10, 100]
multinomial(np.full(COUNT, 9), [0.2, 0.3, 0]) @ [1, 10, 100]
multivariate_hypergeometric([3, 4, 5], 6, COUNT) @ [1, 10, 100]
choice([3, 5, 9], COUNT); choice(3, COUNT, p=[0.1, 0, 0.9]); choice(10**6, COUNT, False)
choice(2 * COUNT, COUNT, False, np.repeat([0.2, 1.8], COUNT) / 2 / COUNT) // COUNT
permuted(np.tile([1, 2, 3], (COUNT, 1)), axis=1) @ [1, 10, 100]
permutation(2 * COUNT)[:COUNT] // COUNT; integers(2**63, 2**64, COUNT, "u8") / 2**64
random(COUNT, "f4"); standard_gamma(2, COUNT, "f4"); integers(1, 3, COUNT, endpoint=True)
"""


def calls_in(text):
    return [call.strip() for line in text.splitlines() for call in line.split(";") if call]


def both(seed=1):
    return variated.Generator(seed), np.random.default_rng(seed)


def outcome(call, rng):
    """What a caller can tell without looking at the values."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", RuntimeWarning)
            warnings.simplefilter("error", variated.NoteWarning)
            result = call(rng)
    except (ValueError, TypeError, OverflowError, NotImplementedError) as error:
        return next(kind for kind in type(error).__mro__ if kind.__module__ == "builtins")
    if isinstance(result, np.ndarray):
        return type(result), result.shape, result.dtype, result.flags.writeable
    return type(result) if isinstance(result, (int, float, bytes, np.generic)) else "an object"


def assert_alike(method, *arguments, **keywords):
    call = operator.methodcaller(method, *arguments, **keywords)
    ours, real = (outcome(call, rng) for rng in both())
    assert ours == real, (method, arguments, keywords)
    return real


def assert_same_law(ours, real):
    assert stats.ks_2samp(ours, real, method="asymp").pvalue > LEVEL


METHODS = [name for name in dir(np.random.Generator)
           if not name.startswith("_") and name not in ("bit_generator", "spawn")]


@pytest.mark.parametrize("method", METHODS)
def test_every_method_is_compared_and_has_numpys_arguments(method):
    assert method in LAWS or any(call.startswith(f"{method}(") for call in calls_in(CALLS))
    try:
        real = list(inspect.signature(getattr(np.random.default_rng(), method)).parameters)
    except ValueError:  # Older NumPy gives a signature only in words.
        words = getattr(np.random.Generator, method).__doc__.split("(", 1)[1].split(")")[0]
        real = [word.split("=")[0].strip() for word in words.split(",") if word.strip() != "*"]
    assert list(inspect.signature(getattr(variated.Generator(), method)).parameters) == real


@pytest.mark.parametrize("method", LAWS)
def test_types_shapes_and_broadcasting(method):
    good = LAWS[method][0]
    for size in (None, (), 0, 3, (2, 3), [1], np.int32(2)):
        assert_alike(method, **good, size=size)
    for name, value in good.items():
        for shape in ((1,), (3,), (2, 1), (2, 3)):
            for size in (None, (2, 3), (4, 2, 3), (3, 2), 1):
                # Given a size that is too small, NumPy's integers uses only the first bounds.
                if method != "integers" or size not in ((3, 2), 1):
                    assert_alike(method, **{**good, name: np.full(shape, value)}, size=size)
    columns = {name: np.full((2, 1) if i % 2 else 3, value)
               for i, (name, value) in enumerate(good.items())}
    assert_alike(method, **columns)


@pytest.mark.parametrize("method", LAWS)
def test_the_same_arguments_are_errors(method):
    good, bad = LAWS[method]
    for arguments in bad:
        assert assert_alike(method, *arguments) in (ValueError, OverflowError)
        if method != "integers":
            mixed = ([fine, wrong] for fine, wrong in zip(good.values(), arguments))
            assert assert_alike(method, *mixed) in (ValueError, OverflowError)
    assert assert_alike(method, **good, colour=1) is TypeError


@pytest.mark.parametrize("method", LAWS)
def test_the_same_law_alone_and_in_each_column(method):
    good = LAWS[method][0]
    assert_same_law(*(getattr(rng, method)(**good, size=COUNT) for rng in both()))
    if good:
        name = next(iter(good))
        other = good[name] - 1 if isinstance(good[name], int) else good[name] * 0.8
        columns = {**good, name: [good[name], other]}
        ours, real = (getattr(rng, method)(**columns, size=(COUNT, 2)) for rng in both())
        for column in range(2):
            assert_same_law(ours[:, column], real[:, column])


@pytest.mark.parametrize("call", calls_in(CALLS))
def test_other_calls_have_the_same_outcome(call):
    ours, real = (outcome(eval(f"lambda rng: rng.{call}"), rng) for rng in both())
    assert ours == real


@pytest.mark.parametrize("call", calls_in(STATISTICS))
def test_vectors_and_picks_have_the_same_law(call):
    assert_same_law(*(eval(f"lambda rng: rng.{call}")(rng) for rng in both()))


def test_the_comparison_tells_laws_apart():
    ours, real = both()
    with pytest.raises(AssertionError):
        assert_same_law(ours.normal(0.1, size=COUNT), real.normal(size=COUNT))


def test_a_shape_of_0_gives_0_and_out_is_filled():
    rng, out = variated.Generator(1), np.zeros((2, 3))
    assert rng.gamma(0) == 0 and list(rng.weibull([0, 1]) > 0) == [False, True]
    assert rng.random(out=out) is out and np.all(out > 0)


def test_shuffles_keep_their_items_and_move_them():
    rng, items, grid = variated.Generator(1), list(range(50)), np.arange(100).reshape(2, 50)
    rng.shuffle(items)
    rng.shuffle(grid, axis=1)
    assert sorted(items) == list(range(50)) != items
    assert sorted(grid[0]) == list(range(50)) != list(grid[0])
    assert np.array_equal(grid[1], grid[0] + 50)
    assert len(set(np.frombuffer(rng.bytes(10000), "u1"))) == 256


def test_sizes_past_the_daemons_longest_row():
    rng, items = variated.Generator(1), 1_000_001
    order = rng.permutation(items)
    assert np.array_equal(np.sort(order), np.arange(items))
    assert stats.kstest(order[:COUNT] / items, "uniform").pvalue > LEVEL
    chances = np.where(np.arange(items) % 2, 3.0, 0)
    chances[:items // 2] /= 3
    for replace in (True, False):
        picks = rng.choice(items, 2000, replace, chances / chances.sum())
        assert np.all(picks % 2) and (replace or len(set(picks)) == 2000)
        assert stats.binomtest(int(np.sum(picks < items // 2)), 2000, 0.25).pvalue > LEVEL


def test_shuffling_what_may_hold_views_gives_numpys_warning():
    class Rows:
        def __init__(self):
            self.grid = GRID.copy()

        def __len__(self):
            return len(self.grid)

        def __getitem__(self, index):
            return self.grid[index]

        def __setitem__(self, index, row):
            self.grid[index] = row

    for rng in both():
        with pytest.warns(UserWarning, match="shuffling a 'Rows' object"):
            rng.shuffle(Rows())


def test_picks_from_a_large_population_take_memory_in_proportion_to_the_picks():
    items = 4 * 10**7
    tracemalloc.start()
    try:
        picks = variated.Generator(1).choice(items, 10**6 + 1, replace=False)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 8 * items and len(np.unique(picks)) == len(picks)
    assert stats.kstest(picks[:COUNT] / items, "uniform").pvalue > LEVEL
