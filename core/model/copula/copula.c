#include "model/copula/copula.h"

#include <string.h>

#include "formula/pace.h"
#include "kernel/supply.h"
#include "math/elementary_terms.h"
#include "math/exp.h"
#include "math/normal_quantile.h"
#include "matrix/products.h"

static double member_cost(const struct copula *copula, const struct copula_group *group)
{
    return (copula->student ? 100 : 8) + (double)group->size / 16;
}

double copula_cost(const struct copula *copula)
{
    double cost = 0;

    for (const struct copula_group *group = copula->groups; group; group = group->next)
        cost += (double)group->size * member_cost(copula, group);
    return cost;
}

/* Here and below, the stages have passes of their own, so that more vectors are under way. */
static void to_gaussians(const double *u, size_t count, double *z)
{
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(z + i, -vf_log(vf_normal_quantile_centrality(vf_load(u + i))));
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(z + i, vf_normal_quantile_at_depth(vf_load(u + i), vf_load(z + i)));
}

/* The uniform whose step holds the chance of the nearer tail, so that -x gives just 1 - U. */
SIMD_INLINE vf uniform_of(vf x, vf tail)
{
    vf nearer = (vf_clamp(vf_floor(tail * 0x1p52), 0, 0x1p51 - 1) + 0.5) * 0x1p-52;
    return vf_select(vf_less(x, vf_all(0)), nearer, 1 - nearer);
}

/*
 * As normal_tail, with no care for the rounding of z^2: that is at most 2^-53 z^2 / 2 of the tail,
 * which is less than a step. Past Z_END, the tail is within the first step.
 */
#define Z_CENTRE (0.5 * M_SQRT2)
#define Z_END 9.0

OWN_FRAME void from_gaussians(double *z, size_t count)
{
    SCRATCH(double, scaled);
    SCRATCH(double, bell);

    for (size_t i = 0; i < count; i += VLANES) {
        vf x = vf_clamp(vf_abs(vf_load(z + i)), Z_CENTRE, Z_END) * M_SQRT1_2;
        vf over = 1 / ((x + 3) * (2 * x + 1));
        vf_store(scaled + i, (x - 3) * (2 * x + 1) * over);
        vf_store(bell + i, (x + 3) * over);
    }
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(scaled + i, POLYNOMIAL(erfc_terms, vf_load(scaled + i)) * vf_load(bell + i));
    for (size_t i = 0; i < count; i += VLANES) {
        vf size = vf_min(vf_abs(vf_load(z + i)), vf_all(Z_END));
        vf_store(scaled + i, vf_load(scaled + i) * vf_exp_moderate(-0.5 * size * size));
    }
    for (size_t i = 0; i < count; i += VLANES) {
        vf value = vf_load(z + i), x = vf_abs(value) * M_SQRT1_2;
        vf centre = 0.5 - 0.5 * vf_fma(x, POLYNOMIAL(erf_terms, x * x), x);
        vf tail = vf_select(vf_less(vf_abs(value), vf_all(Z_CENTRE)), centre, vf_load(scaled + i));
        vf_store(z + i, uniform_of(value, tail));
    }
}

OWN_FRAME void from_students(const struct copula *copula, double *z, size_t count,
                             struct cancel *cancel)
{
    const variate_generator *student = copula->student;
    const struct block block = {.cancel = cancel, .operands = &student->operands};
    SCRATCH(double, below);
    SCRATCH(double, above);

    for (size_t i = 0; i < count; i += VLANES)
        vf_store(z + i, vf_load(z + i) * vf_load(copula->shared + i));
    memset(z + count, 0, BLOCK_SLACK * sizeof *z);
    student->law->tails(student->plan.state, &block, count, z, below, above);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(z + i, uniform_of(vf_load(z + i), vf_min(vf_load(below + i), vf_load(above + i))));
}

/* Turns the t copula's own uniforms into the factors sqrt(df / chi-squared). */
static bool make_factors(const struct copula *copula, size_t count)
{
    variate_seek(copula->gamma, 0, count, NULL);
    if (variate_read(copula->gamma, copula->shared, count) < count)
        return false;
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(copula->shared + i, vf_sqrt(copula->df / 2 / vf_load(copula->shared + i)));
    return true;
}

static void mix(const struct copula *copula, const struct copula_group *group, size_t index,
                size_t count, double *out)
{
    struct products terms = {copula->gaussians, group->upper + index, copula->stride, group->size,
                             index + 1};

    memset(out, 0, supply_round_up(count) * sizeof *out);
    products_subtract(terms, supply_round_up(count), out);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, -vf_load(out + i));
}

static bool join_group(const struct copula *copula, const struct copula_group *group, double *table,
                       size_t count, struct pace *pace)
{
    for (size_t k = 0; k < group->size; k++) {
        const struct copula_member *member = &group->members[k];
        const double *twin = table + member->twin * copula->stride;
        double *u = table + member->column * copula->stride;

        if (!pace_go_on(pace, (double)count * member_cost(copula, group)))
            return false;
        to_gaussians(u, count, copula->gaussians + k * copula->stride);
        if (member->kind == MEMBER_TWIN || member->kind == MEMBER_OPPOSITE) {
            for (size_t i = 0; i < count; i++)
                u[i] = member->kind == MEMBER_TWIN ? twin[i] : 1 - twin[i];
        } else if (copula->student) {
            mix(copula, group, k, count, u);
            from_students(copula, u, count, pace->cancel);
        } else if (member->kind == MEMBER_MIXED) {
            mix(copula, group, k, count, u);
            from_gaussians(u, count);
        }
    }
    return !pace->cancel->seen;
}

bool copula_join(const struct copula *copula, double *table, size_t count, struct cancel *cancel)
{
    struct pace pace = {.cancel = cancel};

    if (copula->student && !make_factors(copula, count))
        return false;
    for (const struct copula_group *group = copula->groups; group; group = group->next)
        if (!join_group(copula, group, table, count, &pace))
            return false;
    return true;
}
