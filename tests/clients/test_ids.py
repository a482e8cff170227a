"""Ids, names, bounds, given uniforms and rows of weights, as Python passes them."""
import dask.array as da
import numpy as np
import pandas as pd
import pytest
from scipy import stats

import servers
import variated
from variated import sample

pytestmark = pytest.mark.usefixtures("way")

IDS = np.random.default_rng(1).integers(-2**63, 2**63, 3000)
RISKS = np.linspace(0.1, 0.9, len(IDS))
ROWS = np.random.default_rng(2).random((len(IDS), 3))
CALLS = [
    ("bernoulli", {"id": IDS, "p": RISKS, "name": "infection"}),
    ("weibull", {"id": IDS.reshape(50, 60), "shape": RISKS.reshape(50, 60)}),
    ("categorical", {"id": IDS, "weights": [1, 2, 3]}),
    ("brownian", {"id": IDS, "steps": 4}),
    ("weibull", {"shape": 5, "at_least": RISKS}),
    ("gamma", {"shape": 2, "u": RISKS}),
    ("categorical", {"row_weights": ROWS}),
    ("multinomial", {"id": IDS, "row_weights": ROWS, "trials": np.arange(len(IDS))}),
]


def uniforms(ids):
    return sample("uniform", seed=1, id=ids).tolist()


def test_a_value_follows_its_id_under_any_order_and_split():
    whole = sample("poisson", seed=1, id=IDS, lam=RISKS * 50)
    order = np.random.default_rng(3).permutation(len(IDS))
    for part in np.split(order, [0, 1, 2, 700]):
        assert np.array_equal(sample("poisson", seed=1, id=IDS[part], lam=RISKS[part] * 50),
                              whole[part])
    assert sample("poisson", seed=1, id=IDS[5], lam=RISKS[5] * 50) == whole[5]


def test_every_spelling_of_large_ids_keeps_all_their_bits():
    signed = [-1, -2**63 + 1, 2**53 + 1, 7]
    unsigned = [number % 2**64 for number in signed]
    expected = uniforms(np.array(signed))
    for ids in (signed, unsigned, [-1, *unsigned[1:]], np.array(unsigned, "u8"),
                np.array(unsigned, ">u8"), np.array(unsigned, object), pd.Series(signed),
                pd.Index(unsigned), pd.Series(signed, dtype="Int64")):
        assert uniforms(ids) == expected
    assert np.ravel(uniforms(2**64 - 1)) == expected[0] == np.ravel(uniforms(np.uint64(2**64 - 1)))
    assert uniforms(np.array([7], "u1")) == uniforms([7.0]) == expected[3:]
    assert uniforms([2**53]) != expected[2:3]


@pytest.mark.parametrize("ids, cause", [
    ([2**64], "64 bits"), (-2**63 - 1, "64 bits"), ([1.5], "whole"), ([1, np.nan], r"\[1\]"),
    (np.array([2.0**60]), r"2\^53"), (["a", "b"], "whole numbers")])
def test_what_is_no_id_is_refused(ids, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        uniforms(ids)


def test_ids_and_names_get_no_seed_of_the_clients_making():
    for given in ({"id": [1, 2]}, {"name": "x"}):
        with pytest.raises(ValueError, match="seed"):
            sample("uniform", **given)
        with pytest.raises(ValueError, match="seed"):
            variated.dask_array("uniform", 2, **given)


def test_a_generator_refuses_ids_and_stays_where_it_was():
    rng = variated.default_rng(1)
    for given in ({"id": [1, 2]}, {"id": 1}, {"u": 0.5}):
        with pytest.raises(TypeError, match="sample takes"):
            rng.draw("uniform", **given)
    assert rng.state == variated.default_rng(1).state


def test_given_uniforms_and_bounds_give_scipys_quantiles():
    assert np.allclose(sample("gamma", shape=2, u=RISKS), stats.gamma.ppf(RISKS, 2), 1e-11, 0)
    ages = np.array([30, 71, 95])
    law = stats.weibull_min(5, scale=80)
    assert np.allclose(sample("weibull", shape=5, scale=80, at_least=ages, u=[0.25] * 3),
                       law.isf(0.75 * law.sf(ages)), 1e-11, 0)


def test_a_generator_takes_bounds_and_rows_for_each_value():
    rng = variated.default_rng(1)
    lives = rng.draw("weibull", (2, 3), shape=5, scale=80, at_least=[30, 71, 95])
    assert (lives >= [30, 71, 95]).all() and (lives[0] != lives[1]).all()
    assert rng.draw("poisson", 500, lam=0.3, at_least=1).min() == 1
    for _ in range(3):
        assert rng.draw("categorical", row_weights=np.eye(3)[[2, 0]]).tolist() == [2, 0]
        assert rng.draw("categorical", row_weights=[[0, 1]]).tolist() == [1]
    flows = rng.draw("multinomial", row_weights=[[1, 0], [0, 1]], trials=[4, 9])
    assert flows.tolist() == [[4, 0], [0, 9]]
    nobody = rng.draw("multinomial", row_weights=np.empty((0, 2)), trials=4)
    assert (nobody.shape, nobody.dtype) == ((0, 2), flows.dtype)


def test_lists_that_pass_max_body_go_in_parts():
    with servers.daemon(flags=["--max-body", "16K"]) as small:
        for law, given in CALLS:
            assert np.array_equal(sample(law, seed=1, url=small, **given),
                                  sample(law, seed=1, **given))
        with pytest.raises(ValueError, match=r"\[2999\]"):
            sample("bernoulli", seed=1, url=small, id=IDS, p=np.append(RISKS[1:], 2))
        with pytest.raises(ValueError, match=r"\[2999\]\[1\]"):
            sample("categorical", seed=1, url=small, row_weights=[*ROWS[:-1], [1, -1, 1]])
        with pytest.raises(ValueError, match="offset"):
            sample("uniform", seed=1, url=small, id=IDS, offset=3)


@pytest.mark.parametrize("law, given", CALLS)
def test_dask_gives_the_values_of_sample(law, given):
    lists = {name: value for name, value in given.items() if isinstance(value, np.ndarray)}
    size = next(value.shape[:1] if value is ROWS else value.shape for value in lists.values())
    lazy = {name: da.from_array(value, (999, 2) if value is ROWS else 999)
            for name, value in lists.items()}
    for passed in (given, {**given, **lazy}):
        made = variated.dask_array(law, size, 700 if len(size) == 1 else (30, 40), seed=1, **passed)
        assert np.array_equal(made.compute(), sample(law, seed=1, **given))
