/* The Gaussian: mu + sigma z, with four ways to make the standard z. */
#include "distributions/catalogue.h"
#include "kernel/logs.h"
#include "kernel/mapping.h"
#include "kernel/rejection.h"
#include "kernel/tails.h"
#include "math/log.h"
#include "math/trig.h"
#include "samplers/continuous/gaussian_quantile.h"
#include "samplers/continuous/ziggurat.h"

enum { MU, SIGMA };

/* Serves a[0], b[0], a[1], b[1], ... */
SIMD_INLINE void store_both(double *out, vf a, vf b)
{
    vf_interleave(a, b, &a, &b);
    vf_store(out, a);
    vf_store(out + VLANES, b);
}

/*
 * Box and Muller (1958): r cos t and r sin t, where r = sqrt(-2 ln U) comes from draw 2j.
 * Draw 2j + 1 gives t: its uniform V makes an angle (V - 1/2) pi/2; its bit 1 reflects that to
 * pi/2 - t, which swaps sine and cosine; and its bit 0 adds pi, which negates both.
 */
static void box_muller(const void *state, const struct block *block, size_t count, double *out)
{
    BATCH_SCRATCH(uint64_t, radii);
    BATCH_SCRATCH(uint64_t, angles);
    size_t pairs = (count + 1) / 2;
    _Static_assert(2 * REJECTION_BATCH >= BLOCK_VALUES, "a block's pairs fit in a batch");

    (void)state;
    supply_pairs(block, 0, 0, pairs, radii, angles);
    logs_of(radii, pairs, uniform_open, -2, (double *)radii);
    for (size_t j = 0; j < pairs; j += VLANES) {
        vu w = vu_load(angles + j);
        vf r = vf_flip(vf_sqrt((vf)vu_load(radii + j)), w << 63), sine, cosine;
        vmask swap = vu_has_bit(w, 1);
        vf_sincos_quarter(uniform_centred(w), &sine, &cosine);
        store_both(out + 2 * j, r * vf_select(swap, sine, cosine),
                   r * vf_select(swap, cosine, sine));
    }
}

/*
 * Marsaglia and Bray (1964): a point (W1, W2) in the square, from draws 2j and 2j + 1, is kept if
 * s = W1^2 + W2^2 is below 1, and gives W1 f and W2 f, where f = sqrt(-2 ln(s) / s).
 * W = 2U - 1 is never 0, so s is above 0.
 */
static void polar(const void *state, const struct block *block, size_t count, double *out)
{
    BATCH_SCRATCH(uint64_t, even);
    BATCH_SCRATCH(uint64_t, odd);
    BATCH_SCRATCH(double, first);
    BATCH_SCRATCH(double, second);
    size_t pairs = (count + 1) / 2;

    (void)state;
    for (struct rejection r = rejection_start(pairs); rejection_next(&r);) {
        supply_pairs(block, 0, r.first, r.batch, even, odd);
        for (size_t j = 0; j < r.batch; j += VLANES) {
            vf w1 = 2 * uniform_centred(vu_load(even + j));
            vf w2 = 2 * uniform_centred(vu_load(odd + j));
            vmask inside = vf_less(w1 * w1 + w2 * w2, vf_all(1));
            vf_keep(second + r.kept, w2, inside);
            rejection_keep(&r, first, w1, inside);
        }
    }
    for (size_t j = 0; j < pairs; j += VLANES) {
        vf w1 = vf_load(first + j), w2 = vf_load(second + j), s = w1 * w1 + w2 * w2;
        vf f = vf_sqrt(-2 * vf_log(s) / s);
        store_both(out + 2 * j, w1 * f, w2 * f);
    }
}

static void ziggurat(const void *state, const struct block *block, size_t count, double *out)
{
    (void)state;
    ziggurat_fill(block, 0, count, out);
}

SIMD_INLINE struct tails tails_at(const vf x[], vf value)
{
    return tails_gaussian(tails_standardize(value, x[MU], x[SIGMA]));
}

SIMD_INLINE vf value_at(const vf x[], struct tails chance)
{
    (void)x;
    return tails_gaussian_quantile(chance);
}

TAILS_FUNCTION(tails, tails_at)
QUANTILE_FUNCTION(quantile, value_at)

static variate_status check(struct setup *setup)
{
    return mapping_check_location_scale(setup, RARE_GAUSSIAN);
}

static variate_status prepare(struct setup *setup)
{
    static sample_fn *const samplers[] = {box_muller, polar, gaussian_quantile_fill, ziggurat};

    setup->plan->sample = samplers[setup->method];
    mapping_set_location_scale(setup);
    mapping_skip_identity(setup);
    return VARIATE_OK;
}

const struct law dist_gaussian = {
    .about = {.name = "gaussian",
              .aliases = NAMES("normal", "norm", "gauss", "standard-normal"),
              .summary = "The Gaussian, or normal, distribution",
              .dtype = VARIATE_F64},
    .methods = {{.name = "box-muller", .summary = "Two values from a radius and an angle", IS_EACH},
                {.name = "polar",
                 .aliases = NAMES("marsaglia", "marsaglia-polar"),
                 .summary = "Marsaglia's polar method: two values from a point in the unit disc",
                 .each = true},
                INVERSE_METHOD("the normal quantile of U"),
                {.name = "ziggurat",
                 .summary = "Marsaglia and Tsang's ziggurat, of 1024 layers",
                 .each = true}},
    .parameters = {[MU] = GAUSSIAN_MU, [SIGMA] = GAUSSIAN_SIGMA},
    .check = check,
    .prepare = prepare,
    .tails = tails,
    .quantile = quantile,
};
