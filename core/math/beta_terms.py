#!/usr/bin/python3
"""Writes beta_terms.h, as coefficients.py does coefficients.h.

samplers/beta/log_f.c defines zeta, the excess e and the skew s; w is e / nu.
"""
from coefficients import fit, stirling_error, table
from mpmath import mp, mpf

TERMS = 24
Series = list[mpf]


def over(f: Series, g: Series) -> Series:
    result: Series = []
    for n in range(min(len(f), len(g))):
        result.append((f[n] - mp.fdot(result, reversed(g[1:n + 1]))) / g[0])
    return result


def slope(s: mpf) -> Series:
    """dy / dzeta = zeta / w, where w w' = zeta (1 + s w - (1 - s^2) w^2 / 4)."""
    w, square = [mpf(0), mpf(1)], [mpf(0), mpf(0), mpf(1)]
    for k in range(2, TERMS + 2):
        square.append(2 * (s * w[k - 1] - (1 - s * s) / 4 * square[k - 1]) / (k + 1))
        w.append((square[k + 1] - mp.fdot(w[2:], reversed(w[2:]))) / 2)
    return over([mpf(1)] + [mpf(0)] * TERMS, w[1:])


def slope_terms() -> Series:
    """The term of zeta^n has the degree n in s, and is even or odd as that is."""
    nodes = [mpf(i + 1) / TERMS for i in range(TERMS)]
    values = [slope(s) for s in nodes]
    terms = []
    for n in range(1, TERMS + 1):
        powers = range(n % 2, n + 1, 2)
        system = mp.matrix([[s**power for power in powers] for s in nodes[:len(powers)]])
        terms += list(mp.lu_solve(system, [value[n] for value in values[:len(powers)]]))
    return terms


def scaled_mills_ratio(t: mpf) -> mpf:
    z = 4 * (1 + t) / max(1 - t, mpf("1e-20"))
    return (z + 1) * mp.ncdf(-z) / mp.npdf(z)


def shortfall(v: mpf) -> mpf:
    r = 1 / v**2
    return r - mp.findroot(lambda z: mp.log(mp.ncdf(-z)) + r * r / 2, r - 1 / r)


def main() -> None:
    print("/* Made by beta_terms.py. Polynomials start with their constant term. */")
    print("#ifndef MATH_BETA_TERMS_H\n#define MATH_BETA_TERMS_H\n\n// clang-format off")
    fit("(z + 1) Q(z) / phi(z), in (z - 4) / (z + 4)", "mills_terms", scaled_mills_ratio, -1, 1, 25)
    fit("r - z, where Q(z) = exp(-r^2 / 2), in 1 / sqrt(r)", "shortfall_terms",
        shortfall, mpf("0.16"), mpf("0.922"), 7)
    fit("(ln x! less Stirling's formula) / v, in v = 1 / (x + 1/2)", "stirling_rest_terms",
        lambda v: stirling_error(1 / v - 0.5) / v, mpf("1e-12"), mpf(2) / 3, 19)
    fit("ln(1 + f) / f", "rough_log_terms", lambda f: mp.hyp2f1(1, 1, 2, -f),
        mp.sqrt(0.5) - 1, mp.sqrt(2) - 1, 9)
    table("dy / dzeta: for zeta, zeta^2 and so on, a polynomial in s^2", "slope_terms",
          slope_terms())
    print("// clang-format on\n\n#endif")


if __name__ == "__main__":
    main()
