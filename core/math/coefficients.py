#!/usr/bin/python3
"""Writes coefficients.h. Needs mpmath: python3 coefficients.py > coefficients.h

The numbers are part of the stream contract. This script records where they come from; it is no
step of the build.
"""
from typing import Callable, Iterable

from mpmath import mp, mpf

mp.dps = 60
Function = Callable[[mpf], mpf]


def table(comment: str, name: str, values: Iterable[mpf]) -> None:
    print(f"\n/* {comment} */\nstatic const double {name}[] = {{")
    for value in values:
        print(f"    {float(value).hex()},")
    print("};")


def fit(what: str, name: str, f: Function, low: mpf, high: mpf, terms: int) -> None:
    """Interpolates at Chebyshev nodes, which comes within a bit or so of the minimax fit."""
    coefficients, error = mp.chebyfit(f, [low, high], terms, error=True)
    span = f"[{mp.nstr(mpf(low), 5)}, {mp.nstr(mpf(high), 5)}]"
    table(f"{what} on {span}, to {mp.nstr(error, 2)}", name, reversed(coefficients))


def of_square(f: Function) -> Function:
    """f as a function of its argument's square, kept off the removable singularity at 0."""
    return lambda z: f(mp.sqrt(max(z, mpf("1e-25"))))


def quantile_ratio(w: mpf) -> mpf:
    """z / c, where z is the normal quantile of 1/2 + c, and w = -ln(1 - 4c^2)."""
    t = mp.sqrt(-mp.expm1(-max(w, mpf("1e-40"))))
    return 2 * mp.sqrt(2) * mp.erfinv(t) / t


def stirling_error(k: int) -> mpf:
    return mp.loggamma(k + 1) - (k + mpf(0.5)) * mp.log(k) + k - mp.log(2 * mp.pi) / 2


def main() -> None:
    print("/* Made by coefficients.py. Polynomials start with their constant term. */")
    print("#ifndef MATH_COEFFICIENTS_H\n#define MATH_COEFFICIENTS_H\n\n// clang-format off")
    fit("(2 atanh(s) - 2s) / s^3, in s^2", "atanh_terms",
        of_square(lambda s: (2 * mp.atanh(s) - 2 * s) / s**3), 0, (3 - mp.sqrt(8)) ** 2, 7)
    fit("(e^r - 1 - r) / r^2", "exp_terms",
        lambda r: mp.hyp1f1(1, 3, r) / 2, mpf("-0.3466"), mpf("0.3466"), 11)
    fit("sin(pi x / 2) / x, in x^2", "sin_terms",
        of_square(lambda x: mp.sinpi(x / 2) / x), 0, 0.25, 7)
    fit("(cos(pi x / 2) - 1) / x^2, in x^2", "cos_terms",
        of_square(lambda x: (mp.cospi(x / 2) - 1) / x**2), 0, 0.25, 7)
    fit("(atan(x) - x) / x^3, in x^2", "atan_terms",
        of_square(lambda x: (mp.atan(x) - x) / x**3), 0, (mp.sqrt(2) - 1) ** 2, 11)
    fit("The quantile ratio, in w - 3.125", "quantile_centre_terms",
        lambda x: quantile_ratio(x + 3.125), -3.125, 3.125, 25)
    fit("The quantile ratio, in sqrt(w) - 3.25", "quantile_tail_terms",
        lambda x: quantile_ratio((x + 3.25) ** 2), -0.75, 0.75, 21)
    fit("The quantile ratio, in sqrt(w) - 5", "quantile_far_terms",
        lambda x: quantile_ratio((x + 5) ** 2), -1, 1, 19)
    table("ln k! less Stirling's formula, for k below 16; entry 0 is unused", "stirling_errors",
          [mpf(0)] + [stirling_error(k) for k in range(1, 16)])
    print("// clang-format on\n\n#endif")


if __name__ == "__main__":
    main()
