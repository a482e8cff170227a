"""Each way of installing the R package, release 1.1.0's package, and what takes R a minute."""
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from rscript import HERE, build_host, check_script, run_r

PACKAGE = Path("clients/r").resolve()
PINS = (HERE / "mixed.txt").read_text()
RELEASE = "2f8ac96"
BUILD = Path(os.environ["TEST_BUILD"])


def r_command(folder, *words, makevars="", **variables):
    (folder / "Makevars").write_text(makevars)
    done = subprocess.run([shutil.which("R"), "CMD", *words], cwd=folder, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          env={**os.environ, "R_MAKEVARS_USER": folder / "Makevars", **variables})
    assert done.returncode == 0, done.stdout
    return done.stdout


def install(folder, source, **options):
    """Gives the environment that loads it."""
    (folder / "library").mkdir()
    r_command(folder, "INSTALL", "--library=library", source, **options)
    return {"R_LIBS": str(folder / "library")}


@pytest.fixture(scope="module")
def tarball(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tarball")
    r_command(folder, "build", PACKAGE)
    return next(folder.glob("variated_*.tar.gz"))


@pytest.mark.parametrize("source", ["folder", "tarball"])
def test_r_compiles_its_engine_with_our_flags_winning(source, tarball, tmp_path):
    before = sorted(PACKAGE.rglob("*"))
    installed = install(tmp_path, PACKAGE if source == "folder" else tarball,
                        makevars="CC = ccache gcc\nCFLAGS = -O0 -ffast-math\n",
                        CCACHE_DIR=os.environ.get("CCACHE_DIR", BUILD / "clients/ccache"),
                        CCACHE_NOHASHDIR="1")
    assert run_r("-e", "cat(variated::rv_has_engine())", **installed) == "TRUE"
    assert run_r(HERE / "mixed.R", **installed) == PINS
    assert sorted(PACKAGE.rglob("*")) == before


@pytest.mark.parametrize("options, reason", [
    ({"makevars": "CC = no-such-compiler"}, "no C compiler"),
    ({"makevars": "CC = false"}, "could not build"),
    ({"MAKE": "no-such-make"}, "no no-such-make"),
])
def test_without_its_tools_r_installs_and_uses_a_daemon(options, reason, tarball, tmp_path, url):
    installed = install(tmp_path, tarball, **options)
    assert run_r("-e", "cat(variated::rv_has_engine())", **installed) == "FALSE"
    assert run_r(HERE / "mixed.R", **installed, VARIATED_URL=url) == PINS
    check_script("released.R", HERE / "released_1_1_0.rds", **installed, VARIATED_URL=url)
    refusal = run_r("-e", "variated::rv_generator(1)$rnorm(1)", **installed,
                    VARIATED_URL=f"unix:{tmp_path}/socket", VARIATED_RETRY_SECONDS="0")
    assert "no engine" in refusal and reason in refusal


def test_r_cmd_check(tarball, tmp_path):
    # An empty repository, or the check would ask CRAN about dependencies.
    (tmp_path / "src/contrib").mkdir(parents=True)
    (tmp_path / "src/contrib/PACKAGES").touch()
    (tmp_path / "profile").write_text(f'options(repos = c(CRAN = "{tmp_path.as_uri()}"))\n')
    printed = r_command(tmp_path, "check", "--no-manual", tarball,
                        R_PROFILE_USER=tmp_path / "profile",
                        VARIATED_PREBUILT=BUILD / "engine.a")
    assert "\nStatus: OK\n" in printed and "https:" not in printed, printed
    assert (tmp_path / "variated.Rcheck/variated/libs/variated.so").exists()


def test_the_released_r_package_has_todays_values_by_todays_daemon(tmp_path, url):
    archive = subprocess.run(["git", "archive", RELEASE, "clients/r"], capture_output=True)
    if archive.returncode:
        pytest.skip(f"this checkout lacks the commit {RELEASE}")
    subprocess.run(["tar", "-x", "-C", tmp_path], input=archive.stdout, check=True)
    released = {**install(tmp_path, "clients/r"), "VARIATED_URL": url}
    assert run_r(HERE / "mixed.R", **released) == PINS
    then, today = (run_r(HERE / "random_calls.R", "3000", **way) for way in (released, {}))
    assert "next_stream" in today
    assert [line.split("Refused:")[0] for line in then.splitlines()] == [
        line.split("Refused:")[0] for line in today.splitlines()]


def test_a_million_calls_leak_nothing_in_r(tmp_path):
    check_script("leaks.R", build_host(tmp_path), "1e6")


def test_r_picks_from_a_large_population_in_little_memory():
    code = """invisible(mem.maxVSize(300))
        picks <- variated::rv_generator(1)$sample.int(3e8, 1e6 + 1)
        cat(length(unique(picks)), max(picks) > 2.99e8)"""
    assert run_r("-e", code) == "1000001 TRUE"
