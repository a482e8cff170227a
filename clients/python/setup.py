"""Builds the engine where there is a C compiler and make. The package installs without it too."""
from __future__ import annotations

import os
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ENGINE = Extension(
    "variated._engine",
    sources=sorted(path.as_posix() for path in Path("native").glob("*.c")),
    include_dirs=["engine", "engine/request", "engine/core"],
    libraries=["m"],
    extra_compile_args=["-std=gnu11", "-fno-fast-math", "-ffp-contract=off"],
    # Another copy of libvariate in the process must not stand in for ours.
    extra_link_args=["-fno-fast-math"] + ["-Wl,--exclude-libs,ALL"] * (sys.platform != "darwin"),
    py_limited_api=True,
    optional=True,
)


def make_archive(folder: str) -> str:
    if prebuilt := os.environ.get("VARIATED_PREBUILT"):
        return prebuilt
    compiler = os.environ.get("CC") or sysconfig.get_config_var("CC") or "cc"
    make = shutil.which("gmake") or "make"
    if sys.platform == "win32":
        raise OSError("it cannot be built on Windows")
    for program in (shlex.split(compiler)[0], make):
        if not shutil.which(program):
            raise OSError(f"there was no {program} when it was installed")
    flags = os.environ.get("CFLAGS", "")
    if " -O" not in f" {flags}":
        flags = f"-O2 {flags}"
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    apart = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}
    if subprocess.call([make, f"-j{cores or 1}", "-C", "engine", f"BUILD={folder}",
                        f"CC={compiler}", f"CFLAGS={flags}"], env=apart):
        raise OSError("compiling it failed; `pip install -v` shows how")
    return f"{folder}/engine.a"


class BuildEngine(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        product = Path(self.get_ext_fullpath(extension.name))
        excuse = product.with_name("no_engine.txt")  # For the error that misses a daemon.
        product.unlink(missing_ok=True)
        excuse.unlink(missing_ok=True)
        try:
            with tempfile.TemporaryDirectory() as folder:
                extension.extra_objects = [make_archive(folder)]
                super().build_extension(extension)
        except Exception as cause:  # setuptools has several kinds, which have moved about.
            self.warn(f"variated will need a daemon, since it has no engine: {cause}")
            excuse.parent.mkdir(parents=True, exist_ok=True)
            excuse.write_text(str(cause), encoding="utf-8")


setup(ext_modules=[ENGINE], cmdclass={"build_ext": BuildEngine},
      options={"bdist_wheel": {"py_limited_api": "cp39"}})
