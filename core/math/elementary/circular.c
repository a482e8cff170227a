/* Sine, cosine, tangent and arc tangent, in radians. */
#include "math/classify.h"
#include "math/elementary.h"
#include "math/elementary_terms.h"
#include "math/trig.h"

/* Below this, sin x and tan x round to x. */
#define LINEAR 0x1p-27

/* The 64 bits that start `shift` bits into `first`. */
SIMD_INLINE vu join(vu first, vu second, vu shift)
{
    return first << shift | second >> 1 >> (63 - shift);
}

/*
 * Payne and Hanek, "Radian reduction for trigonometric functions" (1983). For x = m 2^e >= 1/2,
 * writes x 2/pi = quadrant + rest (mod 4), with |rest| <= 1/2. Bits of 2/pi above 2^(1 - e) add
 * only multiples of 4, so m is multiplied by the 192 from there on. No double has a rest below
 * 2^-62, so the product's top 128 bits are enough.
 */
static vf reduce(vf x, vu *quadrant)
{
    const uint64_t unit = UINT64_C(1) << 52, part = (UINT64_C(1) << 42) - 1;
    vu m = ((vu)x & (unit - 1)) | unit, start = ((vu)x >> 52) - (1023 + 52) + 62;
    vu words[4], shift = start & 63, middle, unused;

    for (unsigned i = 0; i < 4; i++)
        words[i] = vu_gather(two_over_pi_words + i, start >> 6);
    vu top = m * join(words[0], words[1], shift) +
             vu_mul_wide(m, join(words[1], words[2], shift), &middle);
    vu bottom = middle + vu_mul_wide(m, join(words[2], words[3], shift), &unused);

    /* The carry, and a half, so that the quadrant is rounded to nearest. */
    top += vu_select(vu_less(bottom, middle), vu_all(1), vu_all(0)) + (UINT64_C(1) << 61);
    *quadrant = top >> 62;
    return (vf_from_index(top >> 20 & part) * 0x1p-42 - 0.5) +
           vf_from_index((top << 22 | bottom >> 42) & part) * 0x1p-84 +
           vf_from_index(bottom & part) * 0x1p-126;
}

/* Both are NaN unless x is finite. */
static void sine_and_cosine(vf x, vf *sine, vf *cosine)
{
    vmask small = vf_is_within(x, M_PI_4);
    vu quadrant;
    vf rest = reduce(vf_max(vf_abs(x), vf_all(0.5)), &quadrant), s, c, poison = x * 0 + 1;

    vf_sincos_quarter(vf_select(small, vf_abs(x) * M_2_PI, rest), &s, &c);
    quadrant = vu_select(small, vu_all(0), quadrant);
    vmask odd = vu_has_bit(quadrant, 0);
    *sine = vf_flip(vf_select(odd, c, s), quadrant << 62 ^ (vu)x) * poison;
    *sine = vf_select(vf_is_within(x, LINEAR), x, *sine);
    *cosine = vf_flip(vf_select(odd, s, c), (quadrant + 1) << 62) * poison;
}

vf elementary_sin(vf x)
{
    vf sine, cosine;
    sine_and_cosine(x, &sine, &cosine);
    return sine;
}

vf elementary_cos(vf x)
{
    vf sine, cosine;
    sine_and_cosine(x, &sine, &cosine);
    return cosine;
}

vf elementary_tan(vf x)
{
    vf sine, cosine;
    sine_and_cosine(x, &sine, &cosine);
    return sine / cosine;
}

vf elementary_atan(vf x)
{
    return vf_pass_nan(x, vf_atan(vf_clamp(x, -DBL_MAX, DBL_MAX)));
}
