"""The four promises of a generator, and its rule as docs/streams.md gives it."""
import concurrent.futures
import copy
import json
import multiprocessing
import os
import pickle

import numpy as np
import pytest

import servers
import variated
from variated import Generator, sample

pytestmark = pytest.mark.usefixtures("way")

COUNT = 20000
# A correlation of independent samples passes 5.5 deviations with a chance of 4e-8.
MOST_CORRELATION = 5.5 / COUNT**0.5


def assert_unrelated(*samples):
    correlations = np.corrcoef(samples) - np.eye(len(samples))
    assert np.abs(correlations).max() < MOST_CORRELATION


def test_calls_ranks_children_and_plain_requests_are_unrelated():
    rng = Generator(7)
    first, second = rng.spawn(2)
    family = [rng, Generator(7, rank=1), Generator(8), first, second, *rng.spawn(1),
              *first.spawn(1), *Generator(7, rank=1).spawn(1)]
    plain = [sample("gaussian", COUNT, seed=7, stream=stream, method="ziggurat")
             for stream in range(3)]
    assert_unrelated(*(member.normal(size=COUNT) for member in family), *plain)
    assert_unrelated(rng.normal(size=COUNT), rng.normal(1, 2, COUNT), rng.gumbel(size=COUNT),
                     rng.gumbel(0, 2, COUNT), rng.gumbel(size=COUNT),
                     rng.gumbel(np.zeros(COUNT)), rng.gumbel(np.zeros(COUNT)),
                     rng.draw("gumbel", COUNT), rng.random(COUNT), rng.random(COUNT, "f4"))


def test_rates_that_alternate_give_unrelated_values():
    rng = Generator(7)
    values = np.array([[rng.poisson(12), rng.poisson(1000)] for _ in range(1500)])
    for later in (values[:-1, 1], values[1:, 0], values[1:, 1]):
        assert abs(np.corrcoef(values[:-1, 0], later)[0, 1]) < 5.5 / 1500**0.5


def test_calls_follow_the_written_rule():
    def seed_at(seed, stream, offset=0):
        row = sample("bytes", 16, seed=seed, stream=stream, offset=offset)
        return int.from_bytes(row, "little")

    rng, own = Generator(42, rank=3), seed_at(42, 2**63 + 3)
    calls = [
        (rng.poisson(4, 3), sample("poisson", 3, lam=4, seed=own, stream=0)),
        (rng.normal(1, 2, 3), 1 + 2 * sample("gaussian", 3, method="ziggurat", seed=own, stream=1)),
        (rng.poisson([4, 5]), sample("poisson", lam=[4, 5], seed=own, stream=2)),
        (rng.poisson(4.0, 2), sample("poisson", 2, lam=4, seed=own, stream=0, offset=3)),
        (rng.poisson(5, 9), sample("poisson", 9, lam=5, seed=own, stream=3)),
        (rng.poisson(4, 9), sample("poisson", 9, lam=4, seed=own, stream=4)),
        (rng.spawn(2)[1].random(2), Generator(seed_at(own, 2**64 - 1, 16)).random(2)),
    ]
    for ours, written in calls:
        assert np.array_equal(ours, written)


@pytest.mark.parametrize("method, arguments", [
    ("normal", (1.5, 2)), ("uniform", (1, 3)), ("exponential", (2,)), ("poisson", (30,)),
    ("gamma", (0.5, 2)), ("integers", (0, 7)), ("dirichlet", ([1, 2],)), ("choice", (9,)),
    ("multivariate_normal", ([0, 1], [[1, 0], [0, 4]])), ("draw", ("sphere",))])
def test_calls_in_a_row_give_what_one_joint_call_gives(method, arguments):
    rng, parts = Generator(5), []
    for size in [None] * 40 + [3, 0, 1, 700, None, 20000, None, 2] + [50] * 40:
        part = np.array(getattr(rng, method)(*arguments, size=size))
        parts.append(part[None] if size is None else part)
        rng.laplace(len(parts))
    joined = np.concatenate(parts)
    assert np.array_equal(joined, getattr(Generator(5), method)(*arguments, size=len(joined)))


def test_small_calls_are_served_from_few_requests_even_under_a_low_max_n(url):
    with servers.proxy(url) as proxy:
        rng = Generator(5, url=proxy.url)
        values = [rng.normal(step, 2.0) - step for step in range(5000)]
        assert len(proxy.seen) < 20
    with servers.daemon(flags=["--max-n", "16"]) as strict:
        rng = Generator(5, url=strict)
        assert [rng.normal(step, 2.0) - step for step in range(100)] == values[:100]


def some_calls(rng):
    return [rng.normal(), rng.poisson(3), *rng.poisson([1, 900]), *rng.dirichlet([1, 2]),
            rng.spawn(1)[0].random(), *rng.choice(5, 2, p=[0.2] * 5)]


def test_the_state_is_small_and_goes_on_elsewhere():
    rng = Generator()
    for _ in range(30):
        some_calls(rng)
    rng.poisson(np.ones(5000))
    rng.dirichlet(np.ones(5000))
    assert len(pickle.dumps(rng)) < 1000
    restored = Generator(1)
    restored.state = json.loads(json.dumps(rng.state))
    copies = [restored, pickle.loads(pickle.dumps(rng)), copy.copy(rng), copy.deepcopy(rng)]
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        elsewhere = pool.apply(some_calls, (rng,))
    assert some_calls(rng) == elsewhere
    assert all(some_calls(other) == elsewhere for other in copies)


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_forked_child_opens_its_own_connection():
    expected = [Generator(1, rank).gamma(2, size=10**5).sum() for rank in range(2)]
    child = os.fork()
    rank, right = int(child == 0), False
    try:
        right = all(Generator(1, rank).gamma(2, size=10**5).sum() == expected[rank]
                    for _ in range(20))
    finally:
        if child == 0:
            os._exit(not right)
    assert right and os.waitpid(child, 0)[1] == 0


def test_threads_share_a_generator_without_sharing_values():
    rng = Generator(3)
    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        parts = list(pool.map(lambda _: [rng.random() for _ in range(2000)], range(4)))
    assert sorted(np.ravel(parts)) == sorted(Generator(3).random(8000))


def test_lists_too_long_for_one_request_give_the_values_of_one(monkeypatch):
    rates = np.linspace(1, 99, 600).reshape(20, 30)
    whole = Generator(3).poisson(rates, (2, 20, 30))
    monkeypatch.setattr(variated._each, "MOST_ENTRIES", 109)
    assert np.array_equal(Generator(3).poisson(rates, (2, 20, 30)), whole)


@pytest.mark.parametrize("arguments, error", [
    ((-1,), ValueError), ((2**128,), ValueError), ((1.5,), TypeError), ((1, -1), ValueError)])
def test_a_bad_seed_or_rank_is_refused(arguments, error):
    with pytest.raises(error):
        Generator(*arguments)


def test_draw_takes_any_law_but_only_plain_sampling():
    rng = Generator(1)
    assert isinstance(rng.draw("truncated-normal", low=5), float)
    assert rng.draw("sphere", (4, 2), dim=5).shape == (4, 2, 5)
    assert np.all(rng.draw("truncnorm", (9, 2), low=[5, -9], high=[6, -8]) * [1, -1] > 5)
    with pytest.raises(ValueError, match="sample takes it"):
        rng.draw("gaussian", 8, sampling="sobol")
    with pytest.raises(TypeError, match="stream"):
        rng.draw("gaussian", stream=1)
    with pytest.raises(ValueError, match="did you mean"):
        rng.draw("gausian")
