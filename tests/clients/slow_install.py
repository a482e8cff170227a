"""pip installs the package from a git URL, into an environment outside the checkout."""
import os
import shutil
import subprocess

import variated


def test_pip_installs_from_a_git_url(tmp_path):
    def run(*words):
        alone = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        return subprocess.run(words, cwd=tmp_path, env=alone, check=True, text=True,
                              stdout=subprocess.PIPE).stdout

    shutil.copytree("clients", tmp_path / "repository/clients")
    run("git", "init", "-q", "repository")
    run("git", "-C", "repository", "add", ".")
    run("git", "-C", "repository", "-c", "user.name=test", "-c", "user.email=test@example.org",
        "commit", "-qm", "The clients")
    run("/usr/bin/python3", "-m", "venv", "--system-site-packages", "--without-pip", "venv")
    python = tmp_path / "venv/bin/python"
    run(python, "-m", "pip", "install", "-q", "--no-index", "--no-build-isolation",
        "--no-cache-dir", f"git+file://{tmp_path}/repository#subdirectory=clients/python")
    printed = run(python, "-c", "import variated as v; print(v.__file__, v.Generator(1).normal())")
    path, value = printed.split()
    assert path.startswith(str(tmp_path / "venv"))
    assert float(value) == variated.Generator(1).normal()
