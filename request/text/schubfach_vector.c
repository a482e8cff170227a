/*
 * The choice of schubfach.c, for a vector of values at a time. It is compiled once for each
 * instruction set that has a fused multiply-add.
 *
 * For v = c * 2^q from 2^-14 up to where q is 0, the scale 10^-k is itself a double, so a product
 * and a fused multiply-add give v * 10^-k exactly, and no table of long powers is needed. There the
 * ends of the interval are never multiples of 10^(k+1), and powers of two need no special care.
 * Values outside that range go to the scalar code.
 */
#include "simd/simd.h"
#include "text/digits.h"
#include "text/schubfach.h"

typedef uint16_t shorts __attribute__((vector_size(sizeof(vu))));

/* The nine upper and eight lower digits of a 17-digit number, and the exponent of the first. */
typedef struct decimals {
    vf upper, lower;
    vu exponent;
} decimals;

typedef struct scaling {
    vu k;
    vf scale; /* 10^-k */
    vf reach; /* 2^(q-1) * 10^-k, half the interval: from 0.5 to below 5. */
} scaling;

/* floor(x / 10^8) for whole x below 10^10; the half keeps rounding from crossing a whole number. */
SIMD_INLINE vf groups_in(vf x)
{
    return vf_floor(vf_fma(x, vf_all(1e-8), vf_all(0.5e-8)));
}

SIMD_INLINE vf less_groups(vf x, vf groups)
{
    return vf_fma(groups, vf_all(-1e8), x);
}

SIMD_INLINE scaling scaling_of(vf size, unsigned fraction_bits)
{
    vu minus_q = (1023 + fraction_bits) - ((vu)size >> 52);
    vu minus_k = (vu_mul32(minus_q, vu_all(SCHUBFACH_LOG10_2)) + ((1 << SCHUBFACH_LOG_BITS) - 1)) >>
                 SCHUBFACH_LOG_BITS;
    vf scale = vf_power_of_ten(minus_k);
    return (scaling){-minus_k, scale, scale * (vf)((1022 - minus_q) << 52)};
}

/* The multiple of ten within `reach` of the exact sum x + error, or else its nearest integer. */
SIMD_INLINE vf choose(vf x, vf error, vf reach)
{
    vf tens = vf_round((x + error) * 0.1) * 10;
    vf beyond = (x - tens) + error; /* Exact: it is below 8, with at most 46 bits of fraction. */
    return tens + vf_select(vf_less(reach, vf_abs(beyond)), vf_round(beyond), vf_all(0));
}

/* Appends a zero where x < bound. */
SIMD_INLINE decimals widen(decimals number, vf x, double bound)
{
    vf factor = vf_select(vf_less(x, vf_all(bound)), vf_all(10), vf_all(1));
    /* The exponent field of 10 starts with a one, and that of 1 with a zero. */
    return (decimals){number.upper * factor, number.lower * factor,
                      number.exponent - ((vu)factor >> 62)};
}

SIMD_INLINE decimals decimals_f64(vf size, scaling by)
{
    vf product = size * by.scale, error = vf_fma(size, by.scale, -product);
    vf upper = vf_round(product * 1e-8);
    /* `lower` may be negative until the carry below. */
    decimals number = {upper, choose(less_groups(product, upper), error, by.reach), by.k + 16};
    number = widen(number, vf_fma(upper - 1e8, vf_all(1e8), number.lower), 0);
    vf carry = groups_in(number.lower);
    return (decimals){number.upper + carry, less_groups(number.lower, carry), number.exponent};
}

SIMD_INLINE decimals decimals_f32(vf size, scaling by)
{
    decimals number = {choose(size * by.scale, vf_all(0), by.reach), vf_all(0), by.k + 8};
    number = widen(number, number.upper, 1e8);
    return widen(number, number.upper, 1e8);
}

/* digits_spread in each lane. */
SIMD_INLINE vu spread(vf group)
{
    vu value = vf_to_index(group), high = vu_mul32(value, vu_all(109951163)) >> 40;
    shorts fours = (shorts)(high | (value - vu_mul32(high, vu_all(10000))) << 32);
    shorts hundreds = (shorts)vu_mul16_high((vu)fours, 5243) >> 3;
    shorts twos = hundreds | (shorts)((vu)(fours - hundreds * 100) << 16);
    shorts tens = (shorts)vu_mul16_high((vu)twos, 6554);
    return (vu)((twos << 8) - tens * ((10 << 8) - 1));
}

SIMD_INLINE void store(decimal_batch *batch, size_t index, vf values, decimals number)
{
    vf first = groups_in(number.upper);
    vu middle = spread(less_groups(number.upper, first)), low = spread(number.lower);
    vu count = 1 + vu_bytes_in_use(low) + vu_bytes_in_use(middle | (vu)(low != 0));
    vu heads =
        (vf_to_index(first) + '0') | (vu)values >> 63 << 8 | count << 16 | number.exponent << 32;
    memcpy(&batch->heads[index], &heads, sizeof heads);
    vf *rests = (vf *)&batch->rests[index];
    vf_interleave((vf)(middle | DIGITS_ASCII), (vf)(low | DIGITS_ASCII), rests, rests + 1);
}

SIMD_INLINE vf load_floats(const float *values)
{
    vf32 floats;
    memcpy(&floats, values, sizeof floats);
    return __builtin_convertvector(floats, vf);
}

SIMD_INLINE uint64_t lanes_outside(vf x, double low, double high)
{
    return vm_bits(vf_less(x, vf_all(low)) | vf_at_most(vf_all(high), x));
}

/* The values are doubles, or else floats. */
SIMD_INLINE void find(decimal_batch *batch, const void *values, size_t count, bool doubles)
{
    const double *f64 = values;
    const float *f32 = values;
    size_t vectors = count / VLANES;
    uint64_t others = ((UINT64_C(1) << count % VLANES) - 1) << vectors * VLANES % DECIMAL_BATCH;
    vf x[DECIMAL_BATCH / VLANES];
    decimals numbers[DECIMAL_BATCH / VLANES];
    /* Two short loops let the processor overlap more vectors than one long one would. */
    for (size_t i = 0; i < vectors; i++) {
        x[i] = doubles ? vf_load(f64 + i * VLANES) : load_floats(f32 + i * VLANES);
        vf size = vf_abs(x[i]);
        scaling by = scaling_of(size, doubles ? 52 : 23);
        numbers[i] = doubles ? decimals_f64(size, by) : decimals_f32(size, by);
        others |= lanes_outside(size, 0x1p-14, doubles ? 0x1p53 : 0x1p24) << i * VLANES;
    }
    for (size_t i = 0; i < vectors; i++)
        store(batch, i * VLANES, x[i], numbers[i]);
    for (; others; others &= others - 1) {
        size_t i = (size_t)__builtin_ctzll(others);
        if (doubles)
            schubfach_find_f64(batch, i, f64[i]);
        else
            schubfach_find_f32(batch, i, f32[i]);
    }
}

static void find_f64(decimal_batch *batch, const void *values, size_t count)
{
    find(batch, values, count, true);
}

static void find_f32(decimal_batch *batch, const void *values, size_t count)
{
    find(batch, values, count, false);
}

const schubfach_finders schubfach_vector SIMD_SYMBOL(schubfach) = {find_f64, find_f32};
