/*
 * The triangular. On [0, 1] with its mode at c, the quantile is sqrt(U c) up to c, and
 * 1 - sqrt((1 - U)(1 - c)) from there on. Each side is measured from its own bound, for accuracy.
 */
#include "distributions/catalogue.h"
#include "samplers/continuous/triangle.h"

static void sample(const void *state, const struct block *block, size_t count, double *out)
{
    struct triangle law = triangle_at(block, 0);
    SCRATCH(uint64_t, draws);

    (void)state;
    supply_uniforms(block, count, draws);
    for (size_t i = 0; i < count; i += VLANES) {
        if (block->operands->entries)
            law = triangle_at(block, i);
        vf u = uniform_open(vu_load(draws + i));
        vmask rising = vf_less(u, law.before);
        vf step = law.length * vf_sqrt(vf_select(rising, u * law.before, (1 - u) * law.after));
        vf_store(out + i, vf_select(rising, law.low + step, law.high - step));
    }
}

static variate_status prepare(struct setup *setup)
{
    return triangle_prepare(setup, sample);
}

const struct law dist_triangular = {
    .about = {.name = "triangular",
              .aliases = NAMES("triangle"),
              .summary = "A density that rises straight from low to mode, and falls to high",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_EACH_METHOD("a square root on each side of the mode")},
    .parameters = TRIANGLE_PARAMETERS,
    .check = triangle_check,
    .prepare = prepare,
};
