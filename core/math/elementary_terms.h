/* Made by elementary_terms.py. Polynomials start with their constant term. */
#ifndef MATH_ELEMENTARY_TERMS_H
#define MATH_ELEMENTARY_TERMS_H

#include <stdint.h>

// clang-format off

/* ln 2, and what rounding it lost */
static const double ln2_parts[] = {
    0x1.62e42fefa39efp-1,
    0x1.abc9e3b39803fp-56,
};

/* 1 / ln 2, and what rounding it lost */
static const double log2e_parts[] = {
    0x1.71547652b82fep+0,
    0x1.777d0ffda0d24p-56,
};

/* 1 / ln 10, and what rounding it lost */
static const double log10e_parts[] = {
    0x1.bcb7b1526e50ep-2,
    0x1.95355baaafad3p-57,
};

/* 2 / 3, and what rounding it lost */
static const double two_thirds_parts[] = {
    0x1.5555555555555p-1,
    0x1.5555555555555p-55,
};

/* 1 - Euler's constant, and what rounding it lost */
static const double digamma_of_two_parts[] = {
    0x1.b0ee6072093cep-2,
    0x1.6cb90701fbfabp-58,
};

/* ln(2 pi) / 2, and what rounding it lost */
static const double log_root_two_pi_parts[] = {
    0x1.d67f1c864beb5p-1,
    -0x1.65b5a1b7ff5dfp-55,
};

/* 2 / pi in base 2^64, starting with its whole part */
static const uint64_t two_over_pi_words[] = {
    0x0000000000000000,
    0xa2f9836e4e441529,
    0xfc2757d1f534ddc0,
    0xdb6295993c439041,
    0xfe5163abdebbc561,
    0xb7246e3a424dd2e0,
    0x06492eea09d1921c,
    0xfe1deb1cb129a73e,
    0xe88235f52ebb4484,
    0xe99c7026b45f7e41,
    0x3991d639835339f4,
    0x9c845f8bbdf9283b,
    0x1ff897ffde05980f,
    0xef2f118b5a0a6d1f,
    0x6d367ecf27cb09b7,
    0x4f463f669e5fea2d,
    0x7527bac7ebe5f17b,
    0x3d0739f78a5292ea,
    0x6bfb5fb11f8d5d08,
    0x56033046fc7b6bab,
};

/* (2 atanh(s) - 2s - 2s^3 / 3) / s^5, in s^2 on [0.0, 0.029437], to 1.3e-20 */
static const double fine_atanh_terms[] = {
    0x1.999999999999ap-2,
    0x1.2492492492491p-2,
    0x1.c71c71c71cfd7p-3,
    0x1.745d17451376fp-3,
    0x1.3b13b1bc64d9dp-3,
    0x1.1110dfb2433c1p-3,
    0x1.e1f7f8b33879dp-4,
    0x1.ac4ab12e9f860p-4,
    0x1.b8d2ce0baf5e8p-4,
};

/* erf(x) / x - 1, in x^2 on [0.0, 0.25], to 4.3e-18 */
static const double erf_terms[] = {
    0x1.06eba8214db68p-3,
    -0x1.812746b0379b5p-2,
    0x1.ce2f21a03d814p-4,
    -0x1.b82ce30f2b28fp-6,
    0x1.565bcbf8e0365p-8,
    -0x1.c02d4f6e4921ap-11,
    0x1.f98db34e8872ep-14,
    -0x1.f224dfc5409afp-17,
    0x1.8b4b60851826bp-20,
};

/* (x + 1/2) exp(x^2) erfc(x), in (x - 3) / (x + 3) on [-0.71429, 0.80645], to 7.6e-19 */
static const double erfc_terms[] = {
    0x1.40c522d7e4987p-1,
    -0x1.15c084bb9e8f3p-4,
    -0x1.85a15c58aa5cdp-6,
    0x1.098366a5b469fp-4,
    -0x1.e88b803a49382p-5,
    0x1.17ca2877f1b96p-5,
    -0x1.8574c40bc9d50p-7,
    0x1.4b884e42861a1p-10,
    0x1.ef1bdd40858dcp-11,
    -0x1.98db50d1c3287p-12,
    -0x1.b9126ebf84e73p-15,
    0x1.065a30a9dc77bp-14,
    0x1.4c221e37ce053p-19,
    -0x1.513a75424fdccp-17,
    -0x1.87f201dede497p-22,
    0x1.d1f3d7398a3e1p-20,
    0x1.7ab395aca8d21p-23,
    -0x1.49fabdaa96324p-22,
    -0x1.2074eb1cf44dfp-24,
    0x1.a83b948563730p-25,
    0x1.260f24933a2cep-26,
    -0x1.6e43162995cb2p-28,
    -0x1.293cb9f5749fcp-29,
};

/* (ln gamma(2 + t) - t digamma(2)) / t^2 on [-0.5, 0.5], to 2.9e-19 */
static const double log_gamma_terms[] = {
    0x1.4a34cc4a60fa6p-2,
    -0x1.13e001a557607p-4,
    0x1.51322ac7d8485p-6,
    -0x1.e404fc218ecffp-8,
    0x1.7add6eadb6389p-9,
    -0x1.38ac5c2c96006p-10,
    0x1.0b36af86d0638p-11,
    -0x1.d3fd4bda4f97bp-13,
    0x1.a127b05b7ec3ep-14,
    -0x1.78de85fa0bf74p-15,
    0x1.580df73ab3cadp-16,
    -0x1.3cb5f201754a6p-17,
    0x1.2591496220310p-18,
    -0x1.125408d7ee6ebp-19,
    0x1.00fed55c3d5a5p-20,
    -0x1.d06b46182e294p-22,
    0x1.b642c88f0d68ap-23,
    -0x1.1be56b7e101c6p-23,
    0x1.0e07bd15933d8p-24,
};

/* x (ln x! less Stirling's formula), in 1 / x^2 on [0.0, 0.027778], to 2.7e-17 */
static const double stirling_terms[] = {
    0x1.5555555555553p-4,
    -0x1.6c16c16be0245p-9,
    0x1.a019ffb0c2950p-11,
    -0x1.3811d8c21b009p-11,
    0x1.b8a296ee4c83cp-11,
    -0x1.e3a7d2251545cp-10,
    0x1.19b316dd154d5p-8,
};
// clang-format on

#endif
