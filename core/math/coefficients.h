/* Made by coefficients.py. Polynomials start with their constant term. */
#ifndef MATH_COEFFICIENTS_H
#define MATH_COEFFICIENTS_H

// clang-format off

/* (2 atanh(s) - 2s) / s^3, in s^2 on [0.0, 0.029437], to 3.1e-16 */
static const double atanh_terms[] = {
    0x1.5555555555558p-1,
    0x1.99999999952e2p-2,
    0x1.2492492df148dp-2,
    0x1.c71c62e5800a1p-3,
    0x1.7462b4ab2ef6bp-3,
    0x1.39fe606542ddep-3,
    0x1.2b584aae78a57p-3,
};

/* (e^r - 1 - r) / r^2 on [-0.3466, 0.3466], to 1.4e-18 */
static const double exp_terms[] = {
    0x1.0000000000000p-1,
    0x1.5555555555557p-3,
    0x1.5555555555556p-5,
    0x1.11111111100dcp-7,
    0x1.6c16c16c162d5p-10,
    0x1.a01a01abe78f9p-13,
    0x1.a01a01a6d84aap-16,
    0x1.71de0232f4775p-19,
    0x1.27e4db653346ep-22,
    0x1.af4de6a36d4fcp-26,
    0x1.1f7301a8efa5cp-29,
};

/* sin(pi x / 2) / x, in x^2 on [0.0, 0.25], to 4.9e-18 */
static const double sin_terms[] = {
    0x1.921fb54442d18p+0,
    -0x1.4abbce625be41p-1,
    0x1.466bc677587f8p-4,
    -0x1.32d2cce2e5b19p-8,
    0x1.50782fda12d96p-13,
    -0x1.e30071afc3e59p-19,
    0x1.e3f38399551bfp-25,
};

/* (cos(pi x / 2) - 1) / x^2, in x^2 on [0.0, 0.25], to 4.9e-19 */
static const double cos_terms[] = {
    -0x1.3bd3cc9be45dep+0,
    0x1.03c1f081b5ac0p-2,
    -0x1.55d3c7e3cb241p-6,
    0x1.e1f5068688d5bp-11,
    -0x1.a6d1eef479be1p-16,
    0x1.f9ce245cada0bp-22,
    -0x1.b2f3eb054afcdp-28,
};

/* (atan(x) - x) / x^3, in x^2 on [0.0, 0.17157], to 3.2e-17 */
static const double atan_terms[] = {
    -0x1.5555555555555p-2,
    0x1.999999999934cp-3,
    -0x1.2492492436201p-3,
    0x1.c71c71853d7fap-4,
    -0x1.745d0b28a7e37p-4,
    0x1.3b1263064f6b9p-4,
    -0x1.10fa77b1a6d57p-4,
    0x1.dfe6497e96323p-5,
    -0x1.a0999c632b6edp-5,
    0x1.4162c02b1dda3p-5,
    -0x1.3a31b1c0fd3b7p-6,
};

/* The quantile ratio, in w - 3.125 on [-3.125, 3.125], to 1.9e-17 */
static const double quantile_centre_terms[] = {
    0x1.2b57ec65a8009p+2,
    0x1.5bc94440cc7ecp-1,
    -0x1.179b257405d9cp-6,
    -0x1.12994fbb846d5p-9,
    0x1.14e8fc42825bcp-11,
    -0x1.49627602929bfp-15,
    -0x1.032ee39d34b4dp-18,
    0x1.4186be851f364p-20,
    -0x1.6125ad059a6f7p-24,
    -0x1.8faf52d5f9efap-27,
    0x1.98a60007fd0b6p-29,
    -0x1.50c1f186ec7bdp-33,
    -0x1.42e6ae9abf4b1p-35,
    0x1.05c7d862c3c21p-37,
    -0x1.010d750819b5ap-42,
    -0x1.fdc77fabf457cp-44,
    0x1.4c471617e7dfcp-46,
    -0x1.00f9b9141b235p-53,
    -0x1.8e58ab670cd8ap-52,
    0x1.94a3c7528cea0p-55,
    0x1.fb25dac98f775p-60,
    -0x1.21f7b27b2f56ep-60,
    0x1.0b09de3300716p-64,
    0x1.554be03161704p-67,
    -0x1.33294645ba9c7p-70,
};

/* The quantile ratio, in sqrt(w) - 3.25 on [-0.75, 0.75], to 1.1e-17 */
static const double quantile_tail_terms[] = {
    0x1.171f182e77876p+3,
    0x1.6bf14fa6fc348p+1,
    0x1.f1c95c5e738b2p-7,
    -0x1.5bab4c3ae05a7p-7,
    0x1.cdd2bb96b03ccp-8,
    -0x1.38f1f694bddc1p-8,
    0x1.616921a7eed6ep-9,
    -0x1.073ea049a167ap-10,
    0x1.1d17b77257dcfp-14,
    0x1.950e013ca3297p-13,
    -0x1.18b07725c54acp-13,
    0x1.27c09809b887cp-15,
    0x1.1651f01905727p-17,
    -0x1.7a44ba43d4e40p-17,
    0x1.1939cfc0eeb21p-18,
    -0x1.4f7e4baafd004p-24,
    -0x1.74c9fffd25861p-21,
    0x1.8fa0f14b2bea5p-22,
    -0x1.fc23bbe64d3b3p-25,
    -0x1.73dc29a025003p-25,
    0x1.753244da71d59p-26,
};

/* The quantile ratio, in sqrt(w) - 5 on [-1.0, 1.0], to 7.1e-17 */
static const double quantile_far_terms[] = {
    0x1.b6f6a292f51bfp+3,
    0x1.6dc49111d6ddap+1,
    -0x1.9b6aa8e9e5001p-12,
    -0x1.3eded29afa0aep-11,
    0x1.c2c6d94944890p-13,
    -0x1.d2fb185e0261fp-15,
    0x1.ad8cfe1042280p-17,
    -0x1.78fa8e4f75751p-19,
    0x1.5bd0ebeda17d1p-21,
    -0x1.9a57915bccac2p-23,
    0x1.6088738e3b9bbp-24,
    -0x1.7298ac824f9a5p-25,
    0x1.7bf7b8cfe3bd8p-26,
    -0x1.5185da61485c0p-27,
    0x1.00204cad061ddp-28,
    -0x1.537c953184491p-30,
    0x1.ab4117751dc8bp-33,
    0x1.0963bd2886787p-33,
    -0x1.f6ba6749d9ab7p-35,
};

/* ln k! less Stirling's formula, for k below 16; entry 0 is unused */
static const double stirling_errors[] = {
    0x0.0p+0,
    0x1.4c071bcda0a5bp-4,
    0x1.52a9b923ea649p-5,
    0x1.c579a268d80b3p-6,
    0x1.54a2662fd78a9p-6,
    0x1.10b4e513fcbedp-6,
    0x1.c6b167bebdf36p-7,
    0x1.85d4d612e4a86p-7,
    0x1.552805e7b3076p-7,
    0x1.2f4871b12ab64p-7,
    0x1.10f9d4c0743a7p-7,
    0x1.f0593088014f8p-8,
    0x1.c7018733aa9c6p-8,
    0x1.a40514700f36cp-8,
    0x1.86076c002d4a7p-8,
    0x1.6c08f6f194a10p-8,
};
// clang-format on

#endif
