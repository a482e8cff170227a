#include "model/copula/tail.h"

#include "kernel/supply.h"
#include "math/elementary.h"
#include "math/exp.h"
#include "math/normal_tail.h"

#define LAST_R 8.7 /* From here on, the tail is within the first step of a uniform. */

/* The nodes' own rounding leaves terms of about this size. */
#define LEAST_GAUSSIAN_TERM 2e-16
#define LEAST_STUDENT_TERM 2e-15

enum { NODES = TAIL_MOST_TERMS, TOGETHER = 4 };
_Static_assert(TOGETHER *WIDEST_VECTOR <= BLOCK_SLACK, "the last vectors fall in the slack");

/* The smooth function at the r of each cosine. */
static void sample_nodes(const struct tail *tail, const variate_generator *law,
                         const double *cosines, double *values)
{
    double r[NODES], x[NODES + BLOCK_SLACK] = {0}, below[NODES + BLOCK_SLACK];

    for (size_t j = 0; j < NODES; j++)
        r[j] = tail->centre * (1 + cosines[2 * j + 1]) / (tail->stretch - cosines[2 * j + 1]);
    for (size_t j = 0; j < NODES; j += VLANES) {
        vf root = vf_load(r + j);
        if (law)
            vf_store(x + j, vf_sqrt(tail->df * elementary_expm1(root * root / tail->df)));
        else
            vf_store(values + j, normal_tail(root));
    }
    if (law)
        law->law->tails(law->plan.state,
                        &(struct block){.cancel = &(struct cancel){0}, .operands = &law->operands},
                        NODES, x, below, values);
    for (size_t j = 0; j < NODES; j += VLANES)
        vf_store(values + j,
                 vf_load(values + j) * vf_exp_moderate(0.5 * vf_load(r + j) * vf_load(r + j)));
}

void tail_fit(struct tail *tail, double df, const variate_generator *law)
{
    double cosines[4 * NODES], values[NODES + BLOCK_SLACK];

    /* A t's function has branch points where r^2 = 2 pi i df. */
    tail->df = df;
    tail->centre = law ? fmin(3 * sqrt(df), 5) : 4;
    tail->stretch = 1 + 2 * tail->centre / LAST_R;
    for (size_t i = 0; i < NODES; i += VLANES)
        vf_store(cosines + i,
                 elementary_sin((NODES - vf_from_index(vu_lane_numbers() + i)) * (M_PI_2 / NODES)));
    for (size_t i = NODES; i < (size_t)4 * NODES; i++)
        cosines[i] = i == NODES               ? 0
                     : i <= (size_t)2 * NODES ? -cosines[(size_t)2 * NODES - i]
                                              : cosines[(size_t)4 * NODES - i];
    sample_nodes(tail, law, cosines, values);

    tail->count = 1;
    for (size_t k = 0; k < NODES; k++) {
        double sum = 0;
        for (size_t j = 0; j < NODES; j++)
            sum += values[j] * cosines[k * (2 * j + 1) % ((size_t)4 * NODES)];
        tail->terms[k] = sum * (k ? 2 : 1) / NODES;
        if (fabs(tail->terms[k]) > (law ? LEAST_STUDENT_TERM : LEAST_GAUSSIAN_TERM))
            tail->count = k + 1;
    }
}

/* Clenshaw's recurrence, for several vectors at once, since each step waits for the last. */
static void sum_series(const struct tail *tail, size_t count, double *points)
{
    for (size_t i = 0; i < count; i += (size_t)TOGETHER * VLANES) {
        vf twice[TOGETHER], next[TOGETHER] = {0}, later[TOGETHER] = {0};

#pragma GCC unroll 4
        for (size_t v = 0; v < TOGETHER; v++)
            twice[v] = 2 * vf_load(points + i + v * VLANES);
#pragma GCC unroll 2
        for (size_t k = tail->count - 1; k > 0; k--) {
#pragma GCC unroll 4
            for (size_t v = 0; v < TOGETHER; v++) {
                vf sum = vf_fma(twice[v], next[v], tail->terms[k] - later[v]);
                later[v] = next[v];
                next[v] = sum;
            }
        }
#pragma GCC unroll 4
        for (size_t v = 0; v < TOGETHER; v++)
            vf_store(points + i + v * VLANES,
                     vf_fma(0.5 * twice[v], next[v], tail->terms[0] - later[v]));
    }
}

/* The stages have passes of their own, so that more vectors are under way. */
void tail_to_uniforms(const struct tail *tail, const double *shares, size_t count, double *values)
{
    const double centre = tail->centre, stretch = tail->stretch, df = tail->df;
    const size_t span = (size_t)TOGETHER * VLANES, whole = (count + span - 1) / span * span;
    SCRATCH(double, series);
    SCRATCH(double, bell);

    for (size_t i = 0; i < whole && df != 0; i += VLANES) {
        vf z = vf_load(values + i);
        vf_store(bell + i, df * vf_log1p(z * z * vf_load(shares + i)));
    }
    for (size_t i = 0; i < whole; i += VLANES) {
        vf r = df != 0 ? vf_sqrt(vf_load(bell + i)) : vf_abs(vf_load(values + i));
        r = vf_min(r, vf_all(LAST_R));
        vf_store(series + i, (stretch * r - centre) / (r + centre));
        vf_store(bell + i, vf_exp_moderate(-0.5 * r * r));
    }
    sum_series(tail, whole, series);

    /* The step that holds the nearer tail's chance, so that -z gives just 1 - U. */
    for (size_t i = 0; i < whole; i += VLANES) {
        vf step = vf_floor(vf_load(series + i) * vf_load(bell + i) * 0x1p52);
        vf nearer = (vf_clamp(step, 0, 0x1p51 - 1) + 0.5) * 0x1p-52;
        vf_store(values + i,
                 vf_select(vf_less(vf_load(values + i), vf_all(0)), nearer, 1 - nearer));
    }
}
