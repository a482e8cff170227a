"""Hashes what one build's `variated get` writes, and holds other builds to those hashes.

    compare_builds.py record HASHES DAEMON GRID
    compare_builds.py check HASHES COMMAND...
"""
import hashlib
import itertools
import json
import subprocess
import sys
from pathlib import Path
from urllib.parse import quote

VALUES = 2100  # Several blocks.
SEED = f"seed={2**127 + 12345}"


def get(command, target, *flags):
    done = subprocess.run([*command, "get", target, *flags], capture_output=True, timeout=600)
    if done.returncode != 0:
        sys.exit(f"{target}: status {done.returncode}: {done.stderr.decode()}")
    return done.stdout


def digest(body):
    return hashlib.sha256(body).hexdigest()


def catalogue_targets(command):
    """Every law, method and engine: each dtype in binary, and as text at a large offset."""
    for law in json.loads(get(command, "/distributions"))["distributions"]:
        examples = "".join(f"&{each['name']}={quote(each['example'])}"
                           for each in law["parameters"] if each["example"] is not None)
        for method in law["methods"]:
            stem = f"/{law['name']}?{SEED}&method={method['name']}{examples}"
            for engine in ("chacha20", "aes"):
                yield f"{stem}&engine={engine}&format=binary"
            for dtype in law["dtypes"]:
                yield f"{stem}&dtype={dtype}&format=binary"
                yield f"{stem}&dtype={dtype}&format=json&stream=3&offset={2**52 + 7}"


def grid_targets(grid):
    """Every branch of every sampler. Text that reads back exactly holds the bits as well."""
    for line in "".join(file.read_text() for file in sorted(Path(grid).iterdir())).splitlines():
        law, _, query = line.partition("#")[0].strip().partition("?")
        fields = [field.split("=", 1) for field in query.split("&") if field]
        choices = [[f"&{name}={quote(value)}" for value in values.split("|")]
                   for name, values in fields]
        for chosen in itertools.product(*choices) if law else []:
            yield f"/{law}?{SEED}&format=json{''.join(chosen)}"


def record(path, daemon, grid):
    hashes = {}
    for target in [*catalogue_targets([daemon]), *grid_targets(grid)]:
        row = json.loads(get([daemon], target.replace("=binary", "=json")))["values"][0]
        target += f"&n={max(2, VALUES // (len(row) if isinstance(row, list) else 1))}"
        hashes[target] = digest(get([daemon], target))
    Path(path).write_text(json.dumps(hashes))


def check(path, *command):
    hashes = json.loads(Path(path).read_text())
    assert hashes
    for isa in ("portable", "avx2", "avx512"):
        trial = subprocess.run([*command, "check-config", "--isa", isa], capture_output=True)
        if trial.returncode != 0 and isa != "portable":
            print(f"        {isa}: skipped, since this CPU lacks it")
            continue
        wrong = [target for target, wanted in hashes.items()
                 if digest(get(command, target, "--isa", isa)) != wanted]
        print(f"        {isa}: {len(hashes) - len(wrong)} of {len(hashes)} answers are the same")
        if wrong:
            sys.exit("\n".join(wrong))


{"record": record, "check": check}[sys.argv[1]](*sys.argv[2:])
