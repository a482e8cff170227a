"""bench.py BUILD [PART]...: prints the tables of docs/performance.md. ROUNDS sets the repeats."""
import importlib
import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import scipy

import mkl
from harness import CLIENT_CORE, ROUNDS, nginx_program, run

# Each module here may have PARTS: functions of the build folder and the instruction sets.
PARTS = {part.__name__: part for path in sorted(Path(__file__).parent.glob("*.py"))
         if path.stem != "bench"
         for part in getattr(importlib.import_module(path.stem), "PARTS", ())}


def usable_isas(build):
    """Best first."""
    return [isa for isa in ("avx512", "avx2", "portable")
            if subprocess.run([f"{build}/variated", "get", "--isa", isa, "/gaussian"],
                              capture_output=True).returncode == 0]


def processor():
    with open("/proc/cpuinfo") as info:
        found = dict(re.findall(r"^(model name|cpu family|model)\s*: (.*)$", info.read(), re.M))
    return ("{model name} (family {cpu family}, model {model})".format_map(found)
            if len(found) == 3 else os.uname().machine)


def versions(build, isas):
    nginx = subprocess.run([nginx_program(), "-v"], capture_output=True, text=True).stderr
    found = {"NumPy": np.__version__, "SciPy": scipy.__version__,
             "nginx": nginx.split("/")[1].split()[0],
             "GSL": run("pkg-config", "--modversion", "gsl").strip(),
             "jansson": run("pkg-config", "--modversion", "jansson").strip()}
    if mkl.LIBRARY.exists() and isas[0] != "portable":
        found["oneMKL"] = mkl.version(build, isas[0])
    return ", ".join(f"{name} {version}" for name, version in found.items())


def main(build, *chosen):
    if unknown := set(chosen) - set(PARTS):
        sys.exit(f"no such part: {', '.join(unknown)}; the parts are {', '.join(PARTS)}")
    isas = usable_isas(build)
    os.sched_setaffinity(0, [CLIENT_CORE])
    print(f"CPU: {processor()}. Instruction set: {isas[0]}. Medians of {ROUNDS} rounds.")
    print(f"Peers: {versions(build, isas)}.")
    for name in chosen or PARTS:
        PARTS[name](build, isas)


if __name__ == "__main__":
    main(*sys.argv[1:])
