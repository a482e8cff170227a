#!/usr/bin/env python3
"""Prints powers_of_ten.c:  ./powers_of_ten.py > powers_of_ten.c"""

from fractions import Fraction
from math import ceil

LEAST, MOST = -292, 324


def leading_bits(exponent: int) -> int:
    """10^exponent, scaled by a power of two into [2^127, 2^128) and rounded up."""
    power = Fraction(10) ** exponent
    while power >= 2**128:
        power /= 2
    while power < 2**127:
        power *= 2
    return ceil(power)


def entry(exponent: int) -> str:
    high, low = divmod(leading_bits(exponent), 2**64)
    return f"{{0x{high:016X}, 0x{low:016X}}},"


def main() -> None:
    print("/* Made by powers_of_ten.py. */")
    print('#include "text/powers_of_ten.h"\n')
    print("const power_of_ten powers_of_ten[] = {")
    entries = [entry(exponent) for exponent in range(LEAST, MOST + 1)]
    for start in range(0, len(entries), 2):
        print("    " + " ".join(entries[start:start + 2]))
    print("};")


if __name__ == "__main__":
    main()
