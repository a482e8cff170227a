"""One core and no socket: Sobol points, and paths."""
import ctypes as c
import functools

import numpy as np
from scipy.stats import qmc

import mkl
from harness import BUFFER_VALUES, compare, comparisons, repeated
from library import Request, buffer, reading

MKL_SOBOL = 6 << 20  # From mkl_vsl_defines.h.
DIMENSIONS = 32


def scipy_cost(dimensions):
    """At its default of 30 bits, which ends at 2^30 points, so each measure starts afresh."""
    def measure():
        engine = qmc.Sobol(dimensions, seed=1)
        draw = functools.partial(engine.random, BUFFER_VALUES // dimensions)
        return repeated(draw, BUFFER_VALUES)()
    return measure


def mkl_cost(dimensions):
    library, stream, out = c.CDLL(str(mkl.LIBRARY)), c.c_void_p(), buffer()
    library.vslNewStream(c.byref(stream), MKL_SOBOL, dimensions)
    work = functools.partial(library.vdRngUniform, 0, stream, out.size,
                             *map(mkl.to_c, (out, 0.0, 1.0)))
    time = np.inf if work() else repeated(work, out.size)()
    library.vslDeleteStream(c.byref(stream))
    return time


def sobol(build, isas):
    def ours(dimensions, isa="auto"):
        return reading(build, "uniform?sampling=sobol", isa, point_rows=dimensions)

    comparisons("Scrambled Sobol uniforms", "ns")
    for dimensions in (2, DIMENSIONS, 1024):
        compare(f"{dimensions} dimensions", ours(dimensions), "SciPy's `qmc.Sobol`",
                scipy_cost(dimensions))
    points = np.empty((2**14, DIMENSIONS))
    request = Request(build, "uniform?sampling=sobol", point_rows=DIMENSIONS)
    compare(f"2^14 points in {DIMENSIONS} dimensions, with set-up",
            repeated(functools.partial(request.fill, points), points.size), "SciPy's `qmc.Sobol`",
            repeated(lambda: qmc.Sobol(DIMENSIONS, seed=1).random(len(points)), points.size))
    for isa in mkl.isas_of(isas):
        compare(f"{DIMENSIONS} dimensions, {isa}", ours(DIMENSIONS, isa), "oneMKL, unscrambled",
                lambda: mkl.worker(build, isa).submit(mkl_cost, DIMENSIONS).result())


def paths(build, isas):
    generator = np.random.default_rng(1)

    def walk(steps):
        return np.cumsum(generator.standard_normal(steps.shape, out=steps), axis=1, out=steps)

    def grow(steps):
        return np.exp(walk(steps), out=steps)

    comparisons("Paths, with set-up", "ns a step")
    for request, counts, peer in (("brownian?", (8, 64, 365, 10000), walk),
                                  ("ornstein-uhlenbeck?theta=2", (64,), walk),
                                  ("gbm?", (64,), grow), ("gbm?sampling=sobol", (64,), grow)):
        for steps in counts:
            rows = 2**20 // steps
            ours = functools.partial(Request(build, request, steps=steps).fill,
                                     np.empty((rows, steps + 1)))
            compare(f"`/{request.rstrip('?')}`, {steps} steps", repeated(ours, rows * steps),
                    "NumPy's `cumsum` of Gaussians" + (", and `exp`" if peer is grow else ""),
                    repeated(functools.partial(peer, np.empty((rows, steps))), rows * steps))


PARTS = (sobol, paths)
