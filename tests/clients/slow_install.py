"""pip installs the package, in each way, into an environment outside the checkout."""
import os
import shutil
import subprocess

import pytest

import variated

USE = """import variated as v
print(v.__file__, v.has_engine(), v.default_rng(1).normal(0.1, 0.3), v.Generator(1).gamma(0.7))"""
OFFLINE = ("-q", "--no-index", "--no-deps", "--no-build-isolation", "--no-cache-dir")

# The flags that fix the bits must win over these.
COMPILER = {"CC": "ccache gcc", "CFLAGS": "-O0 -ffast-math", "CCACHE_NOHASHDIR": "1",
            "CCACHE_DIR": os.getenv("CCACHE_DIR", f"{os.environ['TEST_BUILD']}/clients/ccache")}


@pytest.fixture
def run(tmp_path):
    def run(*words, folder=".", check=True, **variables):
        alone = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        done = subprocess.run(words, cwd=tmp_path / folder, env={**alone, **COMPILER, **variables},
                              text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        assert not check or done.returncode == 0, done.stdout
        return done.stdout

    for folder in ("clients", "core", "request"):
        shutil.copytree(folder, tmp_path / "repository" / folder, symlinks=True)
    run("/usr/bin/python3", "-m", "venv", "--system-site-packages", "--without-pip", "venv")
    return run


def assert_works(run, engine, **variables):
    path, *printed = run("venv/bin/python", "-c", USE, **variables).split()
    assert "/venv/" in path
    assert printed == [str(engine), repr(variated.Generator(1).normal(0.1, 0.3)),
                       repr(variated.Generator(1).gamma(0.7))]


def test_from_a_git_url(run, tmp_path):
    run("git", "init", "-q", folder="repository")
    run("git", "add", ".", folder="repository")
    run("git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "All",
        folder="repository")
    run("venv/bin/python", "-m", "pip", "install", *OFFLINE,
        f"git+file://{tmp_path}/repository#subdirectory=clients/python")
    assert_works(run, True)


def test_from_an_sdist_by_way_of_a_wheel(run, tmp_path):
    run("/usr/bin/python3", "-c", f"import setuptools.build_meta as m; m.build_sdist('{tmp_path}')",
        folder="repository/clients/python")
    shutil.rmtree(tmp_path / "repository")
    run("venv/bin/python", "-m", "pip", "wheel", *OFFLINE, *tmp_path.glob("*.tar.gz"))
    wheel, = tmp_path.glob("*-cp39-abi3-*.whl")
    run("venv/bin/python", "-m", "pip", "install", *OFFLINE, wheel, CC="no-such-compiler")
    assert_works(run, True)


@pytest.mark.parametrize("compiler, excuse", [("no-such-compiler", "there was no no-such-compiler"),
                                              ("false", "compiling it failed")])
def test_from_a_folder_with_no_compiler(run, url, tmp_path, compiler, excuse):
    run("venv/bin/python", "-m", "pip", "install", *OFFLINE, "./repository/clients/python",
        CC=compiler)
    assert_works(run, False, VARIATED_URL=url)
    assert excuse in run("venv/bin/python", "-c", USE, check=False, VARIATED_RETRY_SECONDS="0",
                         VARIATED_URL=f"unix:{tmp_path}/nothing")
