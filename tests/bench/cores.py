"""One request on two cores against one core, and what that costs a crowd of other clients."""
import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

from client import package
from harness import CORES, ROUNDS, heading, medians, on_cores, row, run_quietly, seconds, variated
from served import curl, load

RELEASE = "2f8ac96"  # 1.1.0, the last in which a request had one thread.

CHAINS = "/metropolis?logpdf=-(x1^2-x1*x2%2Bx2^2)&draws=10000&thin=100&format=binary"
MODEL = ("/model?model=a~beta(a=2,b=5);b~lognormal(mu=7,sigma=0.25);c~poisson(lambda=b/300);"
         "d=a*b*c;spearman(a,b)=-0.6&format=binary")
GETS = {"Binary Gaussians": ("/gaussian?format=binary", 2 * 10**8),
        "JSON Gaussians": ("/gaussian?format=json", 4 * 10**7),
        "32 long chains": (CHAINS, 32),
        "A model of four columns": (MODEL, 10**7)}
STABLE_VALUES = 3 * 10**7


def has_two_cores(part):
    if len(CORES) < 2:
        print(f"\nThere is only one core, so the part `{part}` is skipped.")
    return len(CORES) > 1


def speed_up(work, *measures):
    """Measures in seconds: of one thread, of two, and of the part that threads cannot share.

    Amdahl's law also gives a serial share from the ratio (Karp and Flatt, 1990). That one counts
    all that a second core loses, to the machine too, but misses sending that overlaps the making.
    """
    one, two, serial = medians(*measures)
    row(work, one, two, f"{one / two:.3g}x", f"{100 * serial / one:.2g}%",
        f"{max(2 * two / one - 1, 0):.1%}")


def getting(build, request, rows, threads):
    words = (f"{build}/variated", "get", "--config", os.devnull, "--threads", str(threads),
             f"{request}&seed=1&n={rows}")
    return on_cores(CORES[:threads], lambda: seconds(run_quietly, *words))


def gammas(build, size, threads):
    generator = package(build).default_rng(1, threads=threads)

    def measure():
        np.ones(size)  # A virtual machine's host may have taken back memory that lay idle.
        return seconds(lambda: generator.gamma(2.5, size=size))
    return on_cores(CORES[:threads], measure)


def cores(build, _isas):
    if not has_two_cores("cores"):
        return
    heading("One request", "One thread, s", "Two, s", "Ratio", "Serial share, timed alone",
            "Serial share, by the ratio")
    for name, (request, rows) in GETS.items():
        speed_up(f"`get`: {name}", getting(build, request, rows, 1),
                 getting(build, request, rows, 2), getting(build, request, 0, 1))
    speed_up("Python's `gamma(2.5, size=10**8)`", gammas(build, 10**8, 1), gammas(build, 10**8, 2),
             gammas(build, 1, 1))

    # One thread does all the sending. That is timed with as many bytes that cost almost nothing.
    stable = f"/stable?alpha=1.5&beta=0.5&format=binary&n={STABLE_VALUES}"
    with (variated(f"{build}/variated", CORES[:2], threads=1) as one,
          variated(f"{build}/variated", CORES[:2]) as two):
        speed_up("`/stable` to curl, on the same two cores", *(
            on_cores(CORES[:2], curl(url, 1e9))
            for url in (one.url + stable, two.url + stable,
                        f"{one.url}/bytes?engine=aes&n={8 * STABLE_VALUES}")))


def released_daemon(build):
    """RELEASE_DAEMON, or else one built from git. None if this copy lacks that commit."""
    if given := os.environ.get("RELEASE_DAEMON"):
        return given
    folder = Path(build) / "peers" / RELEASE
    if not (folder / "build/variated").exists():
        source = subprocess.run(f"git archive {RELEASE}", shell=True, capture_output=True)
        if source.returncode:
            return None
        print(f"\nBuilding {RELEASE} in {folder}.", flush=True)
        folder.mkdir(parents=True, exist_ok=True)
        subprocess.run(["tar", "-x", "-C", folder], input=source.stdout, check=True)
        on_cores(CORES, run_quietly)("make", f"-j{len(CORES)}", "-C", folder, "BUILD=build",
                                     "build/variated")
    return str(folder / "build/variated")


def crowded(url):
    """Small answers a second, megabytes of long ones, and a small one's 99th percentile in ms."""
    with ThreadPoolExecutor() as pool:
        long = pool.submit(load, f"{url}/gaussian?format=binary&n=2e6", 8)
        small = load(f"{url}/gaussian", 56)
    return small.rate, long.result().megabytes, small.slowest_percent


def crowd(build, _isas):
    if not has_two_cores("crowd"):
        return
    if not (release := released_daemon(build)):
        print(f"\nThe part `crowd` is skipped: git has no commit {RELEASE} here, and "
              "RELEASE_DAEMON names no build of release 1.1.0.")
        return
    with variated(f"{build}/variated", CORES[:2]) as now, variated(release, CORES[:2]) as then:
        rounds = [[on_cores(CORES[:2], crowded)(server.url) for server in (now, then)]
                  for _ in range(ROUNDS)]
    small, long, wait = np.median(rounds, axis=0).T
    heading("64 clients on the server's two cores", "variated", "Release 1.1.0", "Ratio")
    row("56 ask for one value: thousands of answers a second", small[0] / 1000, small[1] / 1000,
        f"{small[0] / small[1]:.3g}x")
    row("The 99th percentile of their wait, ms", *wait, f"{wait[1] / wait[0]:.3g}x")
    row("8 ask for two million: GB a second", long[0] / 1000, long[1] / 1000,
        f"{long[0] / long[1]:.3g}x")


PARTS = (cores, crowd)
