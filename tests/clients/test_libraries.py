"""Other people's libraries, given our generator."""
import copy
import json
import pickle

import dask.array as da
import networkx
import numba
import numpy as np
import pandas
import pytest
import scipy.optimize
import scipy.stats
import sklearn.model_selection

import variated

DATA = np.arange(40.0)**2


@numba.njit
def compiled_walk(rng):
    return np.array([rng.random() for _ in range(5)])


def dask_normal(rng):
    if not hasattr(da.random, "default_rng"):  # Before 2023, Dask took only a number.
        return da.random.RandomState(rng.integers(2**32)).normal(size=6, chunks=2).compute()
    return da.random.default_rng(rng).normal(size=6, chunks=2).compute()


def evolve(rng):
    return scipy.optimize.differential_evolution(scipy.optimize.rosen, [(0, 2)] * 2, maxiter=2,
                                                 polish=False, seed=rng).x


def split(rng):
    legacy = np.random.RandomState(rng.bit_generator)
    return sklearn.model_selection.train_test_split(DATA, random_state=legacy)[0]


USES = {
    "rvs": lambda rng: scipy.stats.gamma.rvs(2, size=4, random_state=rng),
    "rvs by ppf": lambda rng: scipy.stats.genpareto.rvs(0.2, size=4, random_state=rng),
    "rvs of rows": lambda rng: scipy.stats.wishart.rvs(3, np.eye(2), random_state=rng),
    "bootstrap": lambda rng: scipy.stats.bootstrap((DATA,), np.mean, n_resamples=99,
                                                   random_state=rng).standard_error,
    "qmc Sobol": lambda rng: scipy.stats.qmc.Sobol(2, seed=rng).random(4),
    "qmc Latin": lambda rng: scipy.stats.qmc.LatinHypercube(2, seed=rng).random(4),
    "optimize": evolve,
    "pandas": lambda rng: pandas.Series(DATA).sample(9, weights=DATA + 900, random_state=rng),
    "networkx": lambda rng: networkx.to_numpy_array(networkx.gnp_random_graph(12, 0.5, seed=rng)),
    "numba": compiled_walk,
    "dask": dask_normal,
    "scikit-learn": split,
}


@pytest.mark.parametrize("name", USES)
def test_it_repeats_with_the_seed_differs_between_ranks_and_resumes(way, name):
    use, rng = USES[name], variated.default_rng(42)
    first = use(rng)
    assert np.array_equal(first, use(variated.default_rng(42)))
    assert not np.array_equal(first, use(variated.default_rng(42, rank=1)))
    restored = variated.default_rng()
    restored.state = json.loads(json.dumps(rng.state))
    copies = [restored, pickle.loads(pickle.dumps(rng)), copy.deepcopy(rng)]
    second = use(rng)
    assert not np.array_equal(first, second)
    assert all(np.array_equal(second, use(other)) for other in copies)


def test_scipy_calls_our_methods():
    values = scipy.stats.norm.rvs(size=4, random_state=variated.default_rng(1))
    assert np.array_equal(values, variated.default_rng(1).standard_normal(4))


def test_the_bit_generator_follows_its_written_rule_and_is_restored_in_place():
    rng = variated.default_rng(2**100 + 42, rank=3)
    start, legacy = rng.state, np.random.RandomState(rng.bit_generator)
    words = [42, 0, 0, 16, *np.frombuffer(b"variated", "<u4").tolist(), 3, 0]
    expected = np.random.RandomState(np.random.Philox(np.random.SeedSequence(words))).rand(3)
    assert "bit_generator" not in start and np.array_equal(legacy.rand(3), expected)
    rng.state = variated.default_rng(5).state
    rng.state = start
    assert np.array_equal(legacy.rand(3), expected)


def test_seeds_are_taken_as_numpy_takes_them():
    words = np.random.SeedSequence([4, 2]).generate_state(4)
    number = sum(int(word) << 32 * i for i, word in enumerate(words))
    for seed in ([4, 2], (4, 2), np.array([4, 2]), np.random.SeedSequence([4, 2])):
        assert variated.default_rng(seed).state == variated.default_rng(number).state
    rng = variated.default_rng(1)
    assert variated.default_rng(rng) is rng is np.random.default_rng(rng)
    for seed in (np.random.default_rng(1), np.random.PCG64(1), "42"):
        with pytest.raises(TypeError):
            variated.default_rng(seed)


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_a_pickle_is_still_ours(protocol):
    again = pickle.loads(pickle.dumps(variated.default_rng(1), protocol))
    assert type(again) is variated.Generator and again.random() == variated.default_rng(1).random()
