"""Running R for the tests. Keyword arguments are added to its environment."""
import os
import subprocess
from pathlib import Path

HERE = Path(__file__).parent
PATIENCE = 600


def start_r(*words, **variables):
    if "TEST_R_PRELOAD" in os.environ:
        variables["LD_PRELOAD"] = os.environ["TEST_R_PRELOAD"]
    return subprocess.Popen(["Rscript", "--vanilla", *words], text=True, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, env={**os.environ, **variables})


def finish(process):
    try:
        return process.communicate(timeout=PATIENCE)[0]
    finally:
        process.kill()


def run_r(*words, **variables):
    """All that it printed."""
    return finish(start_r(*words, **variables))


def check_script(name, *words, **variables):
    """Runs a script of testthat's tests."""
    process = start_r(HERE / name, *words, **variables)
    output = finish(process)
    assert process.returncode == 0 and "Test passed" in output, output


def build_host(folder):
    """r_host.c, as a library for dyn.load."""
    library = folder / "r_host.so"
    subprocess.run(["gcc", "-shared", "-fPIC", HERE / "r_host.c", "-o", library, "-lm"], check=True)
    return library
