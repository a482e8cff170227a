#!/usr/bin/python3
"""Writes ziggurat_table.c. Needs mpmath: python3 ziggurat_table.py > ziggurat_table.c

The numbers are part of the stream contract. This script records where they come from; it is no
step of the build.
"""
from mpmath import mp, mpf

mp.dps = 50
LAYERS = 1024


def density(x: mpf) -> mpf:
    return mp.exp(-x * x / 2)


def width_at(height: mpf) -> mpf:
    return mp.sqrt(-2 * mp.log(height)) if height < 1 else mpf(0)


def base_edge(r: mpf) -> mpf:
    """The width of a layer as high as the curve at r, with room for the tail beyond r."""
    return r + mp.sqrt(mp.pi / 2) * mp.erfc(r / mp.sqrt(2)) / density(r)


def pack(edge: mpf, inner: mpf) -> mpf:
    """A double just above `edge`, whose low 12 bits t keep t / 4096 of it below `inner`."""
    ulp = mpf(2) ** (mp.floor(mp.log(edge, 2)) - 52)
    threshold = mp.floor(4096 * inner / edge * (1 - mpf("1e-10")))
    return (4096 * mp.ceil(edge / ulp / 4096) + threshold) * ulp


def stack(rough_r: mpf) -> tuple[mpf, list[mpf], list[mpf]]:
    """Stacks layers on a base with r near `rough_r`: that r, the edges and the heights."""
    edges = [pack(base_edge(rough_r), rough_r)]
    r = mp.findroot(lambda x: base_edge(x) - edges[0], rough_r)
    heights = [mpf(0), density(r)]
    area = edges[0] * heights[1]
    while heights[-1] < 1 and len(edges) < LAYERS:
        width = width_at(heights[-1])
        edges.append(pack(width, width_at(heights[-1] + area / width)))
        heights.append(heights[-1] + area / edges[-1])
    return r, edges, heights


def solve() -> tuple[mpf, list[mpf], list[mpf]]:
    """Bisects for the largest r at which the last layer covers the peak."""
    low, high = mpf(3), mpf(5)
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
    print(f"const double ziggurat_tail_start = {float(r).hex()};\n\n// clang-format off")
    table("ziggurat_edges[ZIGGURAT_LAYERS]", edges)
    table("ziggurat_heights[ZIGGURAT_LAYERS + 1]", heights)
    print("// clang-format on")


if __name__ == "__main__":
    main()
