#!/usr/bin/python3
"""Writes a ziggurat's table. Needs mpmath.

    python3 ziggurat_table.py gaussian > ziggurat_table.c
    python3 ziggurat_table.py exponential > ziggurat_exponential_table.c

The numbers are part of the stream contract. This script records where they come from; it is no
step of the build.
"""
import sys
from typing import Callable, NamedTuple

from mpmath import mp, mpf

mp.dps = 50
LAYERS = 1024


class Curve(NamedTuple):
    prefix: str
    density: Callable[[mpf], mpf]
    inverse: Callable[[mpf], mpf]
    tail_area: Callable[[mpf], mpf]
    rough_r: int  # Within 1 of where the tail starts.


CURVE = {
    "gaussian": Curve("ziggurat", lambda x: mp.exp(-x * x / 2), lambda y: mp.sqrt(-2 * mp.log(y)),
                      lambda r: mp.sqrt(mp.pi / 2) * mp.erfc(r / mp.sqrt(2)), 4),
    "exponential": Curve("ziggurat_exponential", lambda x: mp.exp(-x), lambda y: -mp.log(y),
                         lambda r: mp.exp(-r), 9),
}[sys.argv[1]]


def width_at(height: mpf) -> mpf:
    return CURVE.inverse(height) if height < 1 else mpf(0)


def base_edge(r: mpf) -> mpf:
    """The width of a layer as high as the curve at r, with room for the tail beyond r."""
    return r + CURVE.tail_area(r) / CURVE.density(r)


def pack(edge: mpf, inner: mpf) -> mpf:
    """A double just above `edge`, whose low 12 bits t keep t / 4096 of it below `inner`."""
    ulp = mpf(2) ** (mp.floor(mp.log(edge, 2)) - 52)
    threshold = mp.floor(4096 * inner / edge * (1 - mpf("1e-10")))
    return (4096 * mp.ceil(edge / ulp / 4096) + threshold) * ulp


def stack(rough_r: mpf) -> tuple[mpf, list[mpf], list[mpf]]:
    """Stacks layers on a base with r near `rough_r`: that r, the edges and the heights."""
    edges = [pack(base_edge(rough_r), rough_r)]
    r = mp.findroot(lambda x: base_edge(x) - edges[0], rough_r)
    heights = [mpf(0), CURVE.density(r)]
    area = edges[0] * heights[1]
    while heights[-1] < 1 and len(edges) < LAYERS:
        width = width_at(heights[-1])
        edges.append(pack(width, width_at(heights[-1] + area / width)))
        heights.append(heights[-1] + area / edges[-1])
    return r, edges, heights


def solve() -> tuple[mpf, list[mpf], list[mpf]]:
    """Bisects for the largest r at which the last layer covers the peak."""
    low, high = mpf(CURVE.rough_r - 1), mpf(CURVE.rough_r + 1)
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (middle, high) if stack(middle)[2][-1] >= 1 else (low, middle)
    return stack(low)


def table(declaration: str, values: list[mpf]) -> None:
    print(f"const double {declaration} = {{")
    for start in range(0, len(values), 4):
        print("    " + " ".join(f"{float(x).hex()}," for x in values[start:start + 4]))
    print("};")


def main() -> None:
    r, edges, heights = solve()
    print('/* Made by ziggurat_table.py. */\n#include "math/ziggurat_table.h"\n')
    print(f"const double {CURVE.prefix}_tail_start = {float(r).hex()};\n\n// clang-format off")
    table(f"{CURVE.prefix}_edges[ZIGGURAT_LAYERS]", edges)
    table(f"{CURVE.prefix}_heights[ZIGGURAT_LAYERS + 1]", heights)
    print("// clang-format on")


if __name__ == "__main__":
    main()
