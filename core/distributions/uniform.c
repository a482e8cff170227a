/* The uniform on [low, high): low + (high - low) U, kept below high if low is. */
#include "distributions/catalogue.h"
#include "kernel/mapping.h"

enum { LOW, HIGH };

/* The next double down. */
SIMD_INLINE vf below(vf x)
{
    vu size = (vu)vf_abs(x);
    return (vf)vu_select(vf_less(vf_all(0), x), size - 1, (size + 1) | SIGN_BIT);
}

SIMD_INLINE struct mapping mapping(const vf x[])
{
    struct mapping m = mapping_within(mapping_span(x[LOW], x[HIGH]), x[LOW], x[HIGH]);

    m.high = vf_select(vf_less(x[LOW], x[HIGH]), below(x[HIGH]), m.high);
    return m;
}

MAPPER(map, mapping)

static variate_status check(struct setup *setup)
{
    FOR_ENTRIES (setup, x) {
        TRY(entries_ordered(setup, x, LOW, HIGH));
        TRY(entries_reach(setup, LOW, vf_abs(x[LOW])));
        TRY(entries_reach(setup, HIGH, vf_abs(x[HIGH])));
        TRY(mapping_check(setup, HIGH, mapping(x)));
    }
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    setup->plan->sample = supply_open_uniforms;
    mapping_set(setup, mapping, map);
    mapping_skip_identity(setup);
    return VARIATE_OK;
}

const struct law dist_uniform = {
    .about = {.name = "uniform",
              .aliases = NAMES("random", "unif"),
              .summary = "Uniform on [low, high)",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_EACH_METHOD("low + (high - low) U")},
    .parameters = {[LOW] = {PER_VALUE("low", "The lower bound, included"), ALIASES("min"), FINITE,
                            DEFAULT(0)},
                   [HIGH] = {PER_VALUE("high", "The upper bound, excluded"), ALIASES("max"), FINITE,
                             DEFAULT(1)}},
    .check = check,
    .prepare = prepare,
};
