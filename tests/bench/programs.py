"""Whole simulations, written as for NumPy. Each takes a generator, and has fixed steps."""
import importlib.util

import numpy as np

STEPS = 20_000


def gillespie(rng):
    """Infection, recovery and loss of immunity."""
    moves = np.array([[-1, 1, 0], [0, -1, 1], [1, 0, -1]])
    state, time = np.array([9000, 1000, 0]), 0.0
    for _ in range(STEPS):
        rates = np.array([0.3 * state[0] * state[1] / 10000, 0.1 * state[1], 0.02 * state[2]])
        total = rates.sum()
        time += rng.exponential(1 / total)
        state += moves[rng.choice(3, p=rates / total)]
    return time


def chain_binomial(rng):
    for _ in range(STEPS // 100):
        well, ill = 99_900, 100
        for _ in range(100):
            infected = rng.binomial(well, 1 - (1 - 2.5e-6)**ill)
            well, ill = well - infected, ill + infected - rng.binomial(ill, 0.1)
    return well


def queue(rng):
    import simpy

    def customer(world, desks):
        with desks.request() as turn:
            yield turn
            yield world.timeout(rng.gamma(2.0, 0.8))

    def arrivals(world, desks):
        for _ in range(STEPS):
            yield world.timeout(rng.exponential(1.0))
            world.process(customer(world, desks))

    world = simpy.Environment()
    world.process(arrivals(world, simpy.Resource(world, 2)))
    world.run()
    return world.now


def particle_filter(rng):
    particles = rng.normal(size=1000)
    for seen in np.sin(np.arange(STEPS // 20) / 9):
        particles = rng.normal(0.9 * particles, 0.5)
        weights = np.exp(-(particles - seen)**2 / 2)
        particles = particles[rng.choice(1000, 1000, p=weights / weights.sum())]
    return particles.mean()


def available():
    """By label, each with its number of steps."""
    programs = {"Gillespie's algorithm, with `choice(p=)`": (gillespie, STEPS),
                "A chain-binomial epidemic": (chain_binomial, STEPS),
                "A filter of 1000 particles": (particle_filter, STEPS // 20)}
    if importlib.util.find_spec("simpy"):
        return {**programs, "A SimPy queue": (queue, STEPS)}
    print("This Python has no SimPy, so its row is skipped.")
    return programs
