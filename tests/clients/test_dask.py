"""variated.dask_array, against one plain request."""
import dask.array as da
import numpy as np
import pytest

import variated
from variated import dask_array, sample

pytestmark = pytest.mark.usefixtures("way")

CHUNKINGS = ["auto", (4, 9, 11), (3, 4, 11), (6, 9, 2), (2, 4, 5), ((0, 6), (1, 8), (11,))]
RATES = np.arange(99).reshape(9, 11) * 3.5


@pytest.mark.parametrize("law, parameters", [
    ("gamma", {"shape": 2}), ("sphere", {"dtype": "f32"}), ("poisson", {"lam": RATES})])
@pytest.mark.parametrize("chunks", CHUNKINGS)
def test_values_do_not_depend_on_the_chunks(law, parameters, chunks):
    lazy = dask_array(law, (6, 9, 11), chunks, seed=4, stream=2, **parameters)
    expected = sample(law, (6, 9, 11), seed=4, stream=2, **parameters)
    assert lazy.shape == expected.shape and lazy.dtype == expected.dtype
    assert np.array_equal(lazy.compute(), expected)


def test_runs_that_lie_far_apart_are_fetched_apart(monkeypatch):
    expected = sample("gamma", (6, 9, 11), seed=4, shape=2)
    for limit, value in (("LONGEST_SPAN", 30), ("LONGEST_GAP", 3)):
        monkeypatch.setattr(variated._dask, limit, value)
        lazy = dask_array("gamma", (6, 9, 11), (2, 4, 5), seed=4, shape=2)
        assert np.array_equal(lazy.compute(), expected)


def test_a_parameter_may_be_lazy_and_a_bad_one_is_refused_at_once():
    lazy = dask_array("poisson", (9, 11), (4, 5), seed=1, lam=da.from_array(RATES, chunks=3))
    assert np.array_equal(lazy.compute(), sample("poisson", seed=1, lam=RATES))
    with pytest.raises(ValueError, match="lambda"):
        dask_array("poisson", 10**12, 10**6, lam=-1)


def test_arrays_of_other_seeds_do_not_share_a_name():
    first, second = (dask_array("uniform", 5, 2) for _ in range(2))
    assert np.all((first != second).compute()) and np.all(first.compute() == first.compute())


def test_a_parameter_that_changes_later_changes_nothing():
    weights, rates = np.array([1.0, 0, 0]), np.zeros(9)
    lazy = [dask_array("categorical", 9, 4, seed=1, weights=weights),
            dask_array("poisson", 9, 4, seed=1, lam=rates)]
    weights[:], rates[:] = [0, 0, 1], 100
    assert not np.any(da.compute(*lazy))


@pytest.mark.parametrize("size, rate", [
    ((), 3), (4, np.array(3.0)), (4, da.from_array(np.array(3.0))), ((), np.array(3.0)),
    ((2, 0), np.empty(0)), ((0, 3), np.empty((0, 3))), (0, 3)])
def test_no_axes_or_no_entries_give_what_numpy_gives(size, rate):
    lazy = dask_array("poisson", size, seed=1, lam=rate)
    expected = np.random.default_rng(1).poisson(np.asarray(rate), size)
    assert (lazy.compute().shape, lazy.dtype) == (expected.shape, expected.dtype)
    assert np.array_equal(lazy.compute().ravel(), sample("poisson", expected.size, lam=3, seed=1))
