"""One core and no socket: the Gaussian's methods and engines, and the writing of text."""
from harness import compare, comparisons, heading, medians, row, run, run_quietly, seconds
from library import reading

ENGINES = ("philox", "aes", "chacha20")


def get(build, request, values, isa="auto", width=1):
    """A measure, in nanoseconds a value. The program's start counts against us."""
    target = f"/{request}&seed=1&n={int(values) // width}"
    words = (f"{build}/variated", "get", "--threads", "1", "--isa", isa, target)
    return lambda: seconds(run_quietly, *words) * 1e9 / values


def peer(build, name, values):
    return lambda: float(run(f"{build}/tests/bench/peer", name, str(int(values))).split()[0])


def kernels(build, isas):
    heading("`/gaussian`", *(f"{engine}, ns" for engine in ENGINES))
    for isa in isas:
        for query in ("method=box-muller", "method=polar", "method=inverse", "method=ziggurat",
                      "mu=10&sigma=2", "dtype=f32"):
            row(f"`{query}`, {isa}", *medians(*(
                reading(build, f"gaussian?{query}", isa, engine=engine) for engine in ENGINES)))
    comparisons("`/gaussian`", "ns")
    compare("With the defaults", reading(build, "gaussian"), "GSL's ziggurat on taus2",
            peer(build, "gsl", 1e7))


def text(build, isas):
    jansson = peer(build, "jansson", 2e5)
    comparisons("Gaussians, generated and written", "ns")
    for isa in isas:
        compare(f"JSON, {isa}", get(build, "gaussian?", 3e6 if isa == "portable" else 1e7, isa),
                "jansson, writing only", jansson)
    compare("JSON", get(build, "gaussian?", 1e7), "Dragonbox, writing only",
            peer(build, "dragonbox", 3e6))
    compare("JSON, f32", get(build, "gaussian?dtype=f32", 1e7), "jansson, writing only", jansson)


PARTS = (kernels, text)
