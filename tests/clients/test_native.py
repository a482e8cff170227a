"""The engine as a guest in someone else's process."""
import ctypes
import ctypes.util
import gc
import glob
import os
import platform
import subprocess
import sys
import threading
import warnings

import numpy as np
import pytest

import variated
from scripts import outcome, random_script

PRINT = """
import variated
rng = variated.Generator(1)
print(variated.sample("custom", 2, pdf="exp(-0.5 * x^2.5)", low=0.25, seed=1).tolist(),
      rng.gamma(0.5, 1e-300), rng.normal(0.1, 0.3, 5000).tobytes().hex()[-99:])
try:
    rng.poisson(-2.5)
except ValueError as error:
    print(error)
"""


def run_python(program, **variables):
    return subprocess.run([sys.executable, "-c", program], env={**os.environ, **variables},
                          check=True, text=True, stdout=subprocess.PIPE).stdout


def test_a_german_locale_changes_nothing(german):
    switch = "import locale; locale.setlocale(locale.LC_ALL, ''); assert locale.str(0.5) == '0,5'"
    assert run_python(switch + PRINT, **german) == run_python(PRINT) and "-2.5" in run_python(PRINT)


def test_another_copy_of_the_library_cannot_stand_in_for_the_engines():
    engine = ctypes.CDLL(variated._engine.__file__)
    assert hasattr(engine, "PyInit__engine")
    assert not any(hasattr(engine, name) for name in ("variate_open", "request_read"))
    library = max(glob.glob(f"{os.environ['TEST_BUILD']}/libvariate.so.*"))
    loading = f"import ctypes; ctypes.CDLL({library!r}, ctypes.RTLD_GLOBAL)"
    assert run_python(loading + PRINT) == run_python(PRINT)


def test_the_rounding_mode_changes_nothing():
    upward = {"x86_64": 0x800, "aarch64": 0x400000}[platform.machine()]
    libm, third = ctypes.CDLL(ctypes.util.find_library("m")), 1 / 3
    tenths = np.array([0.1, 0.3, 0.6])

    def calls(rng):
        return np.hstack([rng.normal(0.1, third), rng.normal(0.1, third, 9000), rng.gamma(third),
                          rng.normal(tenths, third), rng.uniform(0.1, third), rng.gamma(tenths),
                          rng.uniform(-third, tenths), rng.lognormal(0.1, third, 9000),
                          rng.multinomial([10**15] * 2, tenths).ravel()])

    expected, one = calls(variated.Generator(1)), 1.0
    libm.fesetround(upward)
    try:
        values, still_upward = calls(variated.Generator(1)), one / 3
    finally:
        libm.fesetround(0)
    assert np.array_equal(values, expected) and still_upward > third


def test_it_runs_on_a_small_stack():
    script = [*random_script(1, 300), 'draw("custom", 2, pdf="exp(-x^4)")',
              'draw("metropolis", logpdf="-x^2")', 'draw("gamma", shape=2, method="inverse")']
    results = []

    def work():
        rng = variated.Generator(1)
        results.append([outcome(rng, call) for call in script])

    usual = threading.stack_size(256 * 1024)
    try:
        thread = threading.Thread(target=work)
        thread.start()
        thread.join()
    finally:
        threading.stack_size(usual)
    work()
    assert results[0] == results[1]


def test_long_work_lets_other_threads_run():
    """With this interval, the other thread gets a turn only if one is given up."""
    started, usual, turns = threading.Event(), sys.getswitchinterval(), []
    rng = variated.Generator(1)
    rng.gamma(2)
    other = threading.Thread(target=lambda: (started.wait(), turns.append(1)))
    other.start()
    sys.setswitchinterval(100)
    try:
        started.set()
        rng.gamma(2, size=2 * 10**7)
        assert turns
    finally:
        sys.setswitchinterval(usual)
        other.join()


class MallocInfo(ctypes.Structure):
    _fields_ = tuple((name, ctypes.c_size_t) for name in (
        "arena", "ordblks", "smblks", "hblks", "hblkhd", "usmblks", "fsmblks", "uordblks",
        "fordblks", "keepcost"))


def test_a_million_calls_leak_nothing():
    mallinfo = ctypes.CDLL(None).mallinfo2
    mallinfo.restype = MallocInfo
    rates, chances = np.array([1.0, 2.0]), np.array([0.5, 0.5])

    def calls(rounds):
        rng = variated.Generator(1)
        for step in range(rounds):
            for rate in range(1, 50):
                rng.poisson(np.float64(rate)), rng.normal(rate, np.int8(2)), rng.random(2)
                rng.choice(2, p=chances)
            rng.poisson(rates), rng.poisson([1, 2]), rng.normal(rates, rates)
            rng.draw("pareto", a=step + 1), rng.dirichlet([1, step + 1])
            for refused in (-1.0, -rates):
                with pytest.raises(ValueError):
                    rng.poisson(refused)
        gc.collect()
        return mallinfo().uordblks, sys.getallocatedblocks(), sys.getrefcount(rates)

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", variated.NoteWarning)
        before, after = calls(100), calls(5000)
    # One object lost in each round would be 5000 blocks, or 160 KB of the heap.
    assert after[0] - before[0] < 100_000 and after[1] - before[1] < 3000 and after[2] == before[2]
