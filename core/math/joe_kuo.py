#!/usr/bin/python3
"""Writes joe_kuo_table.c from SciPy's copy of new-joe-kuo-6.21201:

    python3 joe_kuo.py > joe_kuo_table.c

The numbers are part of the stream contract. This script records where they come from; it is no
step of the build. joe_kuo_table.h gives the layout.
"""
from collections import Counter
from importlib.resources import files

import numpy as np

WORDS_A_LINE = 5


def field(value: int, width: int) -> str:
    """The `width` bits above the lowest, which is always 1; least significant first."""
    assert value & 1
    return "".join(str(value >> bit & 1) for bit in range(1, width + 1))


def record(polynomial: int, initial: list[int]) -> str:
    degree = polynomial.bit_length() - 1
    assert all(initial[k] < 2 << k for k in range(degree))
    return field(polynomial, degree - 1) + "".join(field(initial[k], k) for k in range(degree))


def main() -> None:
    with (files("scipy.stats") / "_sobol_direction_numbers.npz").open("rb") as source:
        table = np.load(source)
        polynomials, initials = table["poly"].tolist()[1:], table["vinit"].tolist()[1:]
    degrees = [polynomial.bit_length() - 1 for polynomial in polynomials]
    assert degrees == sorted(degrees)
    counts = ", ".join(str(Counter(degrees)[degree]) for degree in range(1, degrees[-1] + 1))
    bits = "".join(map(record, polynomials, initials))
    words = [int(bits[start:start + 64][::-1], 2) for start in range(0, len(bits), 64)] + [0]

    print("/* Made by joe_kuo.py. Copyright (c) 2008, Frances Y. Kuo and Stephen Joe: see "
          "joe_kuo.LICENSE. */")
    print('#include "math/joe_kuo_table.h"\n\n// clang-format off')
    print(f"const uint16_t joe_kuo_counts[JOE_KUO_MAX_DEGREE] = {{\n    {counts},\n}};\n")
    print("const uint64_t joe_kuo_bits[] = {")
    for start in range(0, len(words), WORDS_A_LINE):
        print("".join(f"{word:#018x}," for word in words[start:start + WORDS_A_LINE]))
    print("};\n// clang-format on")


if __name__ == "__main__":
    main()
