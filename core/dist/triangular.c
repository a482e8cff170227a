/*
 * The triangular. On [0, 1] with its mode at c, the quantile is sqrt(U c) up to c, and
 * 1 - sqrt((1 - U)(1 - c)) from there on. Each side is measured from its own bound, for accuracy.
 */
#include "dist/catalogue.h"
#include "sampling/mapping.h"

enum { LOW, MODE, HIGH };

/* The bounds are halved where their distance would overflow. */
struct triangle {
    vf low, high, length;
    vf before, after; /* The shares of the length on each side of the mode. */
};

SIMD_INLINE struct triangle triangle_at(const struct block *block, size_t i)
{
    vf x[COLUMNS_MOST];

    entries_load(block->columns, i, x);
    vf divisor = mapping_divisor(x[LOW], x[HIGH]);
    vf low = x[LOW] * divisor, mode = x[MODE] * divisor, high = x[HIGH] * divisor;
    vf length = high - low, unit = vf_max(length, vf_all(DBL_TRUE_MIN));
    return (struct triangle){low, high, length, (mode - low) / unit, (high - mode) / unit};
}

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    struct triangle law = triangle_at(block, 0);
    SCRATCH(uint64_t, draws);

    (void)state;
    supply_uniforms(block, count, draws);
    for (size_t i = 0; i < count; i += VLANES) {
        if (block->columns->entries)
            law = triangle_at(block, i);
        vf u = uniform_open(vu_load(draws + i));
        vmask rising = vf_less(u, law.before);
        vf step = law.length * vf_sqrt(vf_select(rising, u * law.before, (1 - u) * law.after));
        vf_store(out + i, vf_select(rising, law.low + step, law.high - step));
    }
}

SIMD_INLINE struct mapping mapping(const vf x[])
{
    struct mapping m = mapping_of(vf_all(0), vf_all(1), mapping_divisor(x[LOW], x[HIGH]));
    return mapping_within(m, x[LOW], x[HIGH]);
}

MAPPER(map, mapping)

static variate_status prepare(struct setup *setup)
{
    FOR_ENTRIES (setup, x) {
        TRY(entries_ordered(setup, x, LOW, HIGH));
        TRY(entries_ordered(setup, x, LOW, MODE));
        TRY(entries_ordered(setup, x, MODE, HIGH));
        TRY(entries_reach(setup, LOW, vf_abs(x[LOW])));
        TRY(entries_reach(setup, HIGH, vf_abs(x[HIGH])));
        TRY(mapping_check(setup, HIGH, mapping(x)));
    }
    setup->plan->sample = sample;
    mapping_set(setup, mapping, map);
    return VARIATE_OK;
}

const struct law dist_triangular = {
    .about = {.name = "triangular",
              .aliases = NAMES("triangle"),
              .summary = "A density that rises straight from low to mode, and falls to high",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_EACH_METHOD("a square root on each side of the mode")},
    .parameters = {[LOW] = {PER_VALUE("low", "The lower bound"), ALIASES("left", "min"), FINITE,
                            REQUIRED("0")},
                   [MODE] = {PER_VALUE("mode", "The peak"), FINITE, REQUIRED("1")},
                   [HIGH] = {PER_VALUE("high", "The upper bound"), ALIASES("right", "max"), FINITE,
                             REQUIRED("4")}},
    .prepare = prepare,
};
