"""Intel's oneMKL, an optional peer. MKL_ROOT names the folder that holds its lib/."""
import ctypes as c
import functools
import multiprocessing
import os
import re
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

from harness import BUFFER_VALUES, repeated
from library import buffer

LIBRARY = Path(os.environ.get("MKL_ROOT", ""), "lib/libmkl_rt.so")

# Every pseudo-random engine of mkl_vsl_defines.h.
ENGINES = {name: number << 20 for name, number in dict(
    MCG31=1, R250=2, MRG32K3A=3, MCG59=4, WH=5, MT19937=8, MT2203=9, SFMT19937=13, ARS5=15,
    PHILOX4X32X10=16).items()}


def isas_of(isas):
    """Those that it can be compared on. If none, this says so."""
    if not LIBRARY.exists():
        print("\nSkipped: oneMKL is not installed.")
        return []
    return [isa for isa in isas if isa != "portable"]


@functools.cache
def worker(build, isa):
    """oneMKL keeps to one instruction set for the life of a process."""
    return ProcessPoolExecutor(1, multiprocessing.get_context("fork"), start, (build, isa))


def start(build, isa):
    os.environ.update(MKL_THREADING_LAYER="SEQUENTIAL", MKL_ENABLE_INSTRUCTIONS=isa.upper())
    c.CDLL(os.path.abspath(f"{build}/tests/bench/any_vendor.so"), c.RTLD_GLOBAL)
    c.CDLL(str(LIBRARY)).vslNewStream(c.byref(c.c_void_p()), ENGINES["MCG31"], 1)
    if f"libmkl_vml_{isa}" not in Path("/proc/self/maps").read_text():
        raise RuntimeError(f"oneMKL did not load its code for {isa}")


def read_version():
    text = c.create_string_buffer(256)
    c.CDLL(str(LIBRARY)).MKL_Get_Version_String(text, len(text))
    return re.search(r"Version ([\d.]+)", text.value.decode())[1]


def version(build, isa):
    return worker(build, isa).submit(read_version).result()


def to_c(value):
    if isinstance(value, np.ndarray):
        return c.c_void_p(value.ctypes.data)
    return c.c_double(value) if isinstance(value, float) else value


def cost(function, engine, method, arguments, values, width, duration):
    library, stream = c.CDLL(str(LIBRARY)), c.c_void_p()
    out = buffer() if values == BUFFER_VALUES else np.ones(values)
    library.vslNewStream(c.byref(stream), engine, 1)
    work = functools.partial(getattr(library, function), method, stream, values // width,
                             *map(to_c, (out, *arguments)))
    time = np.inf if work() else repeated(work, values, duration)()
    library.vslDeleteStream(c.byref(stream))
    return time


def best(build, isa, function, methods, *arguments, values=BUFFER_VALUES, width=1):
    """The name of its quickest engine and method, and a measure of those in nanoseconds a value.

    `methods` gives numbers by name. `arguments` follow the output in a call of `function`: a float
    is passed as a double, an int as an int, and an array as a pointer.
    """
    def measure(engine, method, duration):
        return worker(build, isa).submit(cost, function, ENGINES[engine], methods[method],
                                         arguments, values, width, duration).result()

    choices = [(engine, method) for engine in ENGINES for method in methods]
    finalists = sorted(choices, key=lambda choice: measure(*choice, 0.002))[:4]
    trials = [(measure(*choice, 0.005), choice) for _ in range(3) for choice in finalists]
    engine, method = min(trials)[1]
    return f"oneMKL {engine} {method}", functools.partial(measure, engine, method, 0.03)
