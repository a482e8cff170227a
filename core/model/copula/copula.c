#include "model/copula/copula.h"

#include <string.h>

#include "formula/pace.h"
#include "kernel/logs.h"
#include "kernel/supply.h"
#include "math/normal_quantile.h"
#include "matrix/products.h"

static double member_cost(const struct copula *copula, const struct copula_group *group)
{
    return 5 + (double)copula->tail.count / 8 + (double)group->size / 16;
}

double copula_cost(const struct copula *copula)
{
    double cost = 0;

    for (const struct copula_group *group = copula->groups; group; group = group->next)
        cost += (double)group->size * member_cost(copula, group);
    return cost;
}

SIMD_INLINE vf centrality(vu uniform)
{
    return vf_normal_quantile_centrality((vf)uniform);
}

static void to_gaussians(const double *u, size_t count, double *z)
{
    logs_of((const uint64_t *)u, count, centrality, -1, z);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(z + i, vf_normal_quantile_at_depth(vf_load(u + i), vf_load(z + i)));
}

/* Turns the t copula's own uniforms into 1 / chi-squared. */
static bool make_shares(const struct copula *copula, size_t count)
{
    variate_seek(copula->gamma, 0, count, NULL);
    if (variate_read(copula->gamma, copula->shared, count) < count)
        return false;
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(copula->shared + i, 0.5 / vf_load(copula->shared + i));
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
        } else if (copula->gamma || member->kind == MEMBER_MIXED) {
            mix(copula, group, k, count, u);
            tail_to_uniforms(&copula->tail, copula->shared, count, u);
        }
    }
    return !pace->cancel->seen;
}

bool copula_join(const struct copula *copula, double *table, size_t count, struct cancel *cancel)
{
    struct pace pace = {.cancel = cancel};

    if (copula->gamma && !make_shares(copula, count))
        return false;
    for (const struct copula_group *group = copula->groups; group; group = group->next)
        if (!join_group(copula, group, table, count, &pace))
            return false;
    return true;
}
