"""Values made in process, by the short cut or the request floor, against a daemon's."""
import json

import numpy as np
import pytest

import variated
from scripts import outcome, random_script


@pytest.mark.parametrize("seed", range(3))
def test_any_script_has_the_same_values_refusals_notes_and_state_both_ways(url, seed):
    here, there = variated.Generator(seed), variated.Generator(seed, url=url)
    assert "in process" in repr(here) and url in str(there)
    for step, call in enumerate(random_script(seed, 1500)):
        assert outcome(here, call) == outcome(there, call), call
        if step % 100 == 0:
            assert here.state == there.state, call
            here.state, there.state = (json.loads(json.dumps(rng.state)) for rng in (there, here))


@pytest.mark.parametrize("call", [
    'draw("pareto", a=3)', 'draw("multinomial", trials=3, p=[1, 2])', "poisson([[1], [-1]])",
    'draw("gausian")', 'draw("gaussian", sigmaa=[1, 2])', 'draw("sphere", dim=[1, 2])',
    "binomial([1.5, 2], 0.5)", 'draw("custom", pdf="1 +")', 'draw("gaussian", mu="ä\\0")'])
def test_notes_and_refusals_have_the_same_words_both_ways(url, call):
    ours = outcome(variated.Generator(1), call)
    assert ours == outcome(variated.Generator(1, url=url), call) and ours[-1]


def test_a_long_loop_crosses_blocks_as_one_call_does():
    rng = variated.Generator(2)
    looped = [(rng.gamma(0.5), rng.uniform(1, np.float32(3))) for _ in range(5000)]
    other = variated.Generator(2)
    joint = np.column_stack([other.gamma(0.5, size=5000), other.uniform(1, 3, 5000)])
    assert np.array_equal(looped, joint)


def test_the_environment_chooses_where_values_are_made(monkeypatch, url):
    rng = variated.Generator(1)
    assert variated.has_engine() and "in process" in repr(rng)
    monkeypatch.setenv("VARIATED_IN_PROCESS", "0")
    assert "http://127.0.0.1:8080" in repr(rng)
    monkeypatch.setenv("VARIATED_URL", url)
    assert url in repr(rng)


def test_a_daemons_limits_do_not_apply_in_process():
    rates = np.broadcast_to(0.0, 10**7)  # As a body, this is above the default max-body.
    assert not variated.sample("poisson", lam=rates, seed=1).any()
    with pytest.raises(MemoryError):
        variated.Generator(1).normal(size=2**50)
