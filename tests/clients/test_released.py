"""What release 1.1.0 gave its users: values, saved states, pickles, and the package itself."""
import base64
import importlib
import json
import pickle
import subprocess
from pathlib import Path

import numpy as np
import pytest

import variated
from scripts import outcome, random_script

HERE = Path(__file__).parent
RELEASE = "2f8ac96"


def mixed_calls(rng):
    chances = [0.25, 0.25, 0.5]
    return [
        rng.normal(1, 2, 3), rng.poisson(4, 2), rng.uniform(-1, 3, 2), rng.poisson([0.5, 12, 3000]),
        rng.normal(), rng.poisson(4), rng.poisson(1000), rng.poisson(4, 2), rng.exponential(4, 2),
        rng.gamma(0.5, 4, 2), rng.gamma(0.5, 4, 2), rng.binomial([10, 10**6], 0.3),
        rng.beta(2, 3, 2), rng.chisquare(3, 2), rng.noncentral_chisquare(3, 1, 2),
        rng.standard_t(4, 2), rng.f(3, 9, 2), rng.lognormal(1, 0.5, 2), rng.logistic(1, 2, 2),
        rng.standard_cauchy(2), rng.weibull(1.5, 2), rng.geometric(0.2, 3),
        rng.negative_binomial(2.5, 0.3, 3), rng.hypergeometric(30, 50, 20, 3),
        rng.multinomial(9, chances, 2), rng.choice(9, 4), rng.permutation(6),
        rng.choice(3, 4, p=chances), rng.choice(3, 2, False, chances), rng.draw("sphere", 2),
        rng.draw("truncnorm", low=[1, 5]), rng.spawn(2)[1].normal(size=2),
        rng.spawn(2)[1].random(), rng.normal(size=2),
    ]


def printed(results):
    return "".join(" ".join(f"{x:.17g}" for x in np.ravel(result)) + "\n" for result in results)


def test_python_gives_the_pinned_values(way):
    assert printed(mixed_calls(variated.Generator(42, rank=3))) == (HERE / "mixed.txt").read_text()


def test_released_states_and_pickles_go_on(way):
    """The release wrote this file, after mixed_calls. It is never edited."""
    saved = json.loads((HERE / "released.json").read_text())
    restored = [pickle.loads(base64.b64decode(text)) for text in saved["pickles"]]
    restored.append(variated.Generator())
    restored[-1].state = saved["state"]
    for rng in restored:
        again = pickle.loads(pickle.dumps(rng))
        assert rng.state == saved["state"] and isinstance(again, np.random.Generator)
        assert printed(mixed_calls(rng)) == printed(mixed_calls(again)) == saved["next"]
    assert all(isinstance(rng, variated.Generator) for rng in restored[2:])


@pytest.fixture
def released(tmp_path, monkeypatch):
    archive = subprocess.run(["git", "archive", "--prefix=released/",
                              f"{RELEASE}:clients/python/src/variated"], capture_output=True)
    if archive.returncode:
        pytest.skip(f"this copy has no commit {RELEASE}")
    subprocess.run(["tar", "-x", "-C", tmp_path], input=archive.stdout, check=True)
    monkeypatch.syspath_prepend(tmp_path)
    return importlib.import_module("released")


def test_the_released_package_by_todays_daemon_agrees_with_this_one(released, url):
    then, now = released.Generator(9, url=url), variated.Generator(9)
    for call in random_script(9, 2000):
        old, new = outcome(then, call, words=False), outcome(now, call, words=False)
        # Only the sign of a lone zero may differ: there, NumPy's scalars were unlike Python's.
        lone_zero = old[0] is float and not np.frombuffer(old[3])[0]
        assert old == new or (lone_zero and not np.frombuffer(new[3])[0]), call
    assert then.state == now.state


def test_picks_from_a_large_population_are_the_released_ones(released, url, monkeypatch):
    monkeypatch.setattr(variated._sequences, "KEYS_AT_A_TIME", 300_000)
    then, now = released.Generator(1, url=url), variated.Generator(1)
    assert np.array_equal(*(rng.choice(3 * 10**6, 10**6 + 1, False) for rng in (then, now)))
    assert then.state == now.state
