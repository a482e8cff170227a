/*
 * Gammas of shapes alpha, divided by their sum. At tiny shapes all of a row would underflow, so
 * their boosts (see samplers/continuous/gamma.h) are taken relative to the row's largest.
 */
#include <string.h>

#include "distributions/catalogue.h"
#include "samplers/continuous/gamma.h"

enum { ALPHA };
enum { CORE_SUPPLY, BOOST_SUPPLY };

struct dirichlet {
    size_t width;
    double *alpha; /* Repeated for each row of a block. */
    double *logs;  /* Scratch for a block; NULL if no shape is below 1. */
    double *sums;  /* Scratch: for each value of a block, the sum of its row. */
    double unit;   /* Logarithms are in units of 1 / unit, which keeps one in each row finite. */
    double part;   /* Keeps the sum of huge shapes finite. */
};

static void apply_boosts(const struct dirichlet *law, const struct block *block, size_t count,
                         double *out)
{
    double *logs = law->logs;

    supply_draws(block, BOOST_SUPPLY, 0, count, (uint64_t *)logs);
    for (size_t i = 0; i < count; i += VLANES) {
        vf alpha = vf_load(law->alpha + i);
        vf boost = vf_log(uniform_open((vu)vf_load(logs + i))) * (law->unit / alpha);
        vf_store(logs + i, vf_select(vf_less(alpha, vf_all(1)), boost, vf_all(0)));
    }
    for (double *row = logs; row < logs + count; row += law->width) {
        double largest = row[0];
        for (size_t i = 1; i < law->width; i++)
            largest = row[i] > largest ? row[i] : largest;
        for (size_t i = 0; i < law->width; i++)
            row[i] -= largest;
    }
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, vf_times_exp(vf_load(out + i), vf_load(logs + i) / law->unit));
}

static void sample(const void *state, const struct block *block, size_t rows, double *out)
{
    const struct dirichlet law = *(const struct dirichlet *)state;
    size_t count = rows * law.width;

    gamma_cores_from_pairs(law.alpha, block, CORE_SUPPLY, count, out);
    if (law.logs)
        apply_boosts(&law, block, count, out);
    for (size_t start = 0; start < count; start += law.width) {
        double sum = 0;
        for (size_t i = start; i < start + law.width; i++)
            sum += law.part * out[i];
        for (size_t i = start; i < start + law.width; i += VLANES)
            vf_store(law.sums + i, vf_all(sum));
    }
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, law.part * vf_load(out + i) / vf_load(law.sums + i));
}

static variate_status prepare(struct setup *setup)
{
    struct dirichlet *law = SETUP_STATE(setup, struct dirichlet);
    const variate_argument *alpha = &setup->arguments[ALPHA];
    double largest;
    bool boosted = false;

    TRY(setup_largest(setup, ALPHA, &largest));
    law->width = alpha->length;
    law->unit = fmin(largest, 1);
    law->part = largest > 0x1p1000 ? 0x1p-21 : 1;
    setup->plan->sample = sample;
    setup_rows(setup, law->width);

    size_t count = setup->plan->block_rows * law->width;
    law->alpha = setup_allocate(setup, count);
    law->sums = setup_allocate(setup, count);
    if (!law->alpha || !law->sums)
        return VARIATE_NO_MEMORY;
    for (size_t i = 0; i < law->width; i++) {
        law->alpha[i] = fabs(alpha->values[i]); /* -0 would turn its boost upside down. */
        boosted |= law->alpha[i] < 1;
    }
    for (size_t done = law->width; done < count + VLANES; done *= 2)
        memcpy(law->alpha + done, law->alpha, least(done, count + VLANES - done) * sizeof(double));
    law->logs = boosted ? setup_allocate(setup, count) : NULL;
    return boosted && !law->logs ? VARIATE_NO_MEMORY : VARIATE_OK;
}

const struct law dist_dirichlet = {
    .about = {.name = "dirichlet",
              .summary = "Rows of shares that add up to 1",
              .dtype = VARIATE_F64,
              .rows = true},
    .methods = {{.name = "gamma-ratio", .summary = "Gammas, divided by their sum"}},
    .parameters = {[ALPHA] = {PARAMETER("alpha", "The concentration of each share"),
                              ALIASES("alphas"), WEIGHTS, REQUIRED("2,3,5")}},
    .prepare = prepare,
};
