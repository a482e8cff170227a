"""Long calls in process, on several threads."""
import multiprocessing
import os
import pickle
import threading
import time

import numpy as np
import pytest

import variated

RATES = np.linspace(0.1, 300, 10**6)


def calls(rng):
    return [rng.normal(3, 2, 3 * 10**6), rng.gamma(2.5, size=(1000, 999)), rng.poisson(RATES),
            rng.random(2 * 10**6, "f4"), rng.draw("metropolis", 40, logpdf="-x^2", draws=4000),
            rng.gamma(2.5)]


def threads_now():
    return len(os.listdir("/proc/self/task"))


def helpers_during(call):
    """The most threads that it adds."""
    most, done = 0, threading.Event()

    def watch():
        nonlocal most
        while not done.wait(0.0005):
            most = max(most, threads_now())

    watcher = threading.Thread(target=watch)
    watcher.start()
    before = threads_now()
    call()
    done.set()
    watcher.join()
    return max(0, most - before)


def long_call(**given):
    return lambda: variated.Generator(1, **given).draw("stable", 10**7, alpha=1.5)


@pytest.mark.filterwarnings("ignore::variated.NoteWarning")
def test_values_and_states_do_not_depend_on_threads():
    alone = variated.Generator(1, threads=1)
    expected = calls(alone)
    for threads in (2, 7):
        rng = variated.default_rng(1, threads=threads)
        assert all(map(np.array_equal, calls(rng), expected)) and rng.state == alone.state


def test_the_argument_comes_before_the_variable_and_that_before_the_cpus(monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "3,1")
    assert helpers_during(long_call()) == 2
    assert helpers_during(long_call(threads=1)) == 0
    assert helpers_during(lambda: variated.sample("stable", 10**7, alpha=1.5, threads=4)) == 3
    monkeypatch.setenv("OMP_NUM_THREADS", "")
    allowed = os.sched_getaffinity(0)
    assert helpers_during(long_call()) < len(allowed)
    try:
        os.sched_setaffinity(0, {min(allowed)})
        assert helpers_during(long_call()) == 0
    finally:
        os.sched_setaffinity(0, allowed)


def test_small_calls_start_no_thread():
    rng = variated.Generator(1, threads=8)
    assert helpers_during(lambda: [rng.gamma(1 + k, size=50000) for k in range(200)]) == 0


def test_children_and_pickles_keep_the_argument():
    rng = variated.Generator(1, threads=3)
    for other in (rng.spawn(1)[0], pickle.loads(pickle.dumps(rng))):
        assert helpers_during(lambda other=other: other.draw("stable", 10**7, alpha=1.5)) == 2


@pytest.mark.parametrize("threads, error", [(0, ValueError), (-1, ValueError), (2.5, TypeError)])
def test_what_is_no_count_of_threads_is_refused(threads, error):
    with pytest.raises(error, match=r"threads|integer"):
        variated.default_rng(1, threads=threads)


def last_value(_):
    return variated.sample("gamma", 10**6, shape=2, seed=1, threads=3)[-1]


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_fork_in_the_middle_of_a_call_can_use_threads_too():
    busy = threading.Thread(target=long_call(threads=3))
    before = threads_now()
    busy.start()
    while busy.is_alive() and threads_now() < before + 2:
        time.sleep(0.0005)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(last_value, range(2)).get(120) == [last_value(0)] * 2
    busy.join()
