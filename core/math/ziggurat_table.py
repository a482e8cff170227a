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


def stack(r: mpf) -> tuple[list[mpf], mpf]:
    """The edges of layers as large as the base whose tail starts at r, and the height reached."""
    area = r * density(r) + mp.sqrt(mp.pi / 2) * mp.erfc(r / mp.sqrt(2))
    edges = [area / density(r), r]
    while True:
        height = density(edges[-1]) + area / edges[-1]
        if height >= 1 or len(edges) == LAYERS:
            return edges, height
        edges.append(mp.sqrt(-2 * mp.log(height)))


def solve() -> list[mpf]:
    """Bisects for the r at which the last layer ends at the peak."""
    low, high = mpf(3), mpf(5)
    for _ in range(120):
        middle = (low + high) / 2
        low, high = (middle, high) if stack(middle)[1] >= 1 else (low, middle)
    return stack(high)[0] + [mpf(0)]


def table(name: str, values: list[mpf]) -> None:
    print(f"const double {name}[ZIGGURAT_LAYERS + 1] = {{")
    for start in range(0, len(values), 4):
        print("    " + " ".join(f"{float(x).hex()}," for x in values[start:start + 4]))
    print("};")


def main() -> None:
    edges = solve()
    print('/* Made by ziggurat_table.py. */\n#include "math/ziggurat_table.h"\n')
    print("// clang-format off")
    table("ziggurat_edges", edges)
    table("ziggurat_heights", [density(x) for x in edges])
    print("// clang-format on")


if __name__ == "__main__":
    main()
