#!/usr/bin/python3
"""Writes elementary_terms.h, as coefficients.py does coefficients.h."""
from coefficients import fit, of_square, stirling_error, table
from mpmath import mp, mpf


def scaled_erfc(t: mpf) -> mpf:
    x = 3 * (1 + t) / (1 - t)
    return (x + 0.5) * mp.exp(x * x) * mp.erfc(x)


def log_gamma_rest(t: mpf) -> mpf:
    t = t if abs(t) > 1e-20 else mpf("1e-20")
    return (mp.loggamma(2 + t) - (1 - mp.euler) * t) / t**2


def pair(comment: str, name: str, value: mpf) -> None:
    table(f"{comment}, and what rounding it lost", name, [value, value - float(value)])


def two_over_pi(words: int) -> None:
    with mp.workprec(64 * words + 64):
        bits = int(mp.floor(mp.ldexp(2 / mp.pi, 64 * (words - 1))))
    print("\n/* 2 / pi in base 2^64, starting with its whole part */")
    print("static const uint64_t two_over_pi_words[] = {")
    for i in reversed(range(words)):
        print(f"    0x{bits >> 64 * i & 2**64 - 1:016x},")
    print("};")


def main() -> None:
    print("/* Made by elementary_terms.py. Polynomials start with their constant term. */")
    print("#ifndef MATH_ELEMENTARY_TERMS_H\n#define MATH_ELEMENTARY_TERMS_H\n")
    print("#include <stdint.h>\n\n// clang-format off")
    pair("ln 2", "ln2_parts", mp.log(2))
    pair("1 / ln 2", "log2e_parts", 1 / mp.log(2))
    pair("1 / ln 10", "log10e_parts", 1 / mp.log(10))
    pair("2 / 3", "two_thirds_parts", mpf(2) / 3)
    pair("1 - Euler's constant", "digamma_of_two_parts", 1 - mp.euler)
    pair("ln(2 pi) / 2", "log_root_two_pi_parts", mp.log(2 * mp.pi) / 2)
    two_over_pi(20)
    fit("(2 atanh(s) - 2s - 2s^3 / 3) / s^5, in s^2", "fine_atanh_terms",
        lambda z: 2 * mp.hyp2f1(1, 2.5, 3.5, z) / 5, 0, (3 - mp.sqrt(8)) ** 2, 9)
    fit("erf(x) / x - 1, in x^2", "erf_terms", of_square(lambda x: mp.erf(x) / x - 1), 0, 0.25, 9)
    fit("(x + 1/2) exp(x^2) erfc(x), in (x - 3) / (x + 3)", "erfc_terms",
        scaled_erfc, mpf(-5) / 7, mpf(25) / 31, 23)
    fit("(ln gamma(2 + t) - t digamma(2)) / t^2", "log_gamma_terms", log_gamma_rest, -0.5, 0.5, 19)
    fit("x (ln x! less Stirling's formula), in 1 / x^2", "stirling_terms",
        of_square(lambda r: stirling_error(1 / r) / r), 0, mpf(1) / 36, 7)
    print("// clang-format on\n\n#endif")


if __name__ == "__main__":
    main()
