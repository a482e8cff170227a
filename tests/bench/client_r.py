"""The R package, in process and on one core, against stats. client.R does the measuring."""
from pathlib import Path

from harness import ROUNDS, comparisons, row, run

TABLES = {"array": ("R, arrays", "ns a value"), "memory": ("R, peak memory", "MB"),
          "loop": ("R, loops with new parameters", "µs a step")}


def client_r(build, _isas):
    printed = run("env", "-u", "VARIATED_URL", "-u", "VARIATED_IN_PROCESS",
                  f"R_LIBS={build}/clients/r", "Rscript", "--vanilla",
                  Path(__file__).with_name("client.R"), str(ROUNDS))
    lines = [line.split("\t") for line in printed.splitlines()]
    for kind, title in TABLES.items():
        comparisons(*title)
        for _, work, ours, theirs in (line for line in lines if line[0] == kind):
            row(work, float(ours), "`stats`", float(theirs), f"{float(theirs) / float(ours):.3g}x")


PARTS = (client_r,)
