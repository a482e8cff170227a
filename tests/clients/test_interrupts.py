"""Signals in the middle of calls: Ctrl-C, and a checkpoint at preemption."""
import contextlib
import pickle
import random
import signal

import numpy as np
import pytest

import variated

CALLS = [
    lambda rng: rng.normal(), lambda rng: rng.poisson(3.5), lambda rng: rng.normal(1, 2, 40000),
    lambda rng: rng.poisson(np.arange(900.0)), lambda rng: rng.poisson(np.arange(900) * 2),
    lambda rng: rng.multinomial([9, 5], [0.2, 0.3, 0.5]), lambda rng: rng.gamma(2, size=3),
    lambda rng: rng.spawn(1)[0].state["seed"],
]


@contextlib.contextmanager
def handling(handler):
    usual = signal.signal(signal.SIGALRM, handler)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, usual)


def after(seconds):
    signal.setitimer(signal.ITIMER_REAL, seconds)


@pytest.mark.parametrize("where", ["process", "daemon"])
@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
def test_thousands_of_interrupts_give_no_wrong_value_and_break_nothing(url, where):
    rng = variated.Generator(1, url=url if where == "daemon" else None)
    witness, dice, interrupts, armed = variated.Generator(1), random.Random(1), 0, []

    def interrupt(*_):
        if armed:
            raise KeyboardInterrupt

    with handling(interrupt):
        while interrupts < 2000:
            call, before, values = dice.choice(CALLS), witness.state, None
            expected = call(witness)
            try:
                armed.append(True)
                after(10**dice.uniform(-6, -3))
                values = call(rng)
                armed.clear()
            except KeyboardInterrupt:
                armed.clear()
                interrupts += 1
            after(0)
            if values is None and rng.state != witness.state:
                assert rng.state == before
                values = call(rng)
            assert values is None or np.array_equal(values, expected)
    assert rng.state == witness.state


LONG_CALLS = {
    "values": lambda rng: rng.draw("stable", 2 * 10**8, alpha=1.5),
    "chains": lambda rng: rng.draw("metropolis", 200, logpdf="-x^2", draws=1000, thin=10**4),
    "picks": lambda rng: rng.choice(10**11, 10**6 + 1, replace=False),
}


@pytest.mark.parametrize("name", LONG_CALLS)
def test_ctrl_c_stops_a_long_call_with_the_generator_where_it_was(name):
    rng = variated.Generator(1)
    rng.normal()
    before = rng.state
    with handling(signal.default_int_handler), pytest.raises(KeyboardInterrupt):
        after(0.1)
        LONG_CALLS[name](rng)
    assert rng.state == before and rng.normal() == variated.Generator(1).normal(size=2)[1]


def test_a_signal_handler_can_save_the_generator_but_not_draw_from_it(way):
    rng, saved, refused = variated.Generator(1), [], []
    before = rng.state

    def checkpoint(*_):
        saved.append(pickle.dumps(rng))
        try:
            rng.draw("stable", alpha=1.5)
        except RuntimeError as error:
            refused.append(str(error))
        raise SystemExit

    with handling(checkpoint), pytest.raises(SystemExit):
        after(0.1)
        rng.draw("stable", 9 * 10**7, alpha=1.5)
    assert pickle.loads(saved[0]).state == before and "signal handler" in refused[0]
