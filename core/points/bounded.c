#include "points/bounded.h"

#include "kernel/mapping.h"
#include "points/listed.h"

SIMD_INLINE vf range_load(const struct bounded *self, size_t which, size_t i)
{
    return operand_load(self->range.of[which], i);
}

static void fill_steps(struct points *points, const struct block *block, size_t count,
                       uint64_t *draws)
{
    const struct bounded *self = (struct bounded *)points;

    (void)block;
    supply_uniforms(self->outer, count, draws);
    for (size_t i = 0; i < count; i += VLANES) {
        vu low, step = vu_mul_wide(listed_draw(vu_load(draws + i) >> 12),
                                   vf_to_index(range_load(self, RANGE_MASS, i) - 1) + 1, &low);
        vu_store(draws + i, listed_draw(vf_to_index(range_load(self, RANGE_BELOW, i)) + step));
    }
}

static void sample_by_steps(struct bounded *self, const struct block *block, size_t count,
                            double *out)
{
    struct block inner = *block;

    self->outer = block;
    self->points.fill = fill_steps;
    inner.points = &self->points;
    self->law.sample(self->state, &inner, count, out);
}

SIMD_INLINE vmask is_narrow(const struct bounded *self, size_t i)
{
    return vf_at_most(range_load(self, RANGE_MASS, i), vf_all(0));
}

OWN_FRAME void sample_by_tails(const struct bounded *self, const struct block *block, size_t count,
                               const double *uniforms, double *out)
{
    SCRATCH(double, below);
    SCRATCH(double, above);
    size_t i = 0;

    for (; i < count; i += VLANES) {
        vf u = vf_load(uniforms + i), mass = range_load(self, RANGE_MASS, i), half = vf_all(0.5);
        vf lower = range_load(self, RANGE_BELOW, i) + u * mass;
        vf upper = range_load(self, RANGE_ABOVE, i) + (1 - u) * mass;

        vf_store(below + i, vf_select(is_narrow(self, i), half, vf_clamp(lower, LEAST_CHANCE, 1)));
        vf_store(above + i, vf_select(is_narrow(self, i), half, vf_clamp(upper, LEAST_CHANCE, 1)));
    }
    for (; i < count + BLOCK_SLACK; i++)
        below[i] = above[i] = 0.5;
    self->quantile(self->state, block, count, below, above, out);
}

SIMD_INLINE vf narrow_share(const struct bounded *self, size_t i, vf u)
{
    vf bend = range_load(self, RANGE_BELOW, i) + range_load(self, RANGE_ABOVE, i) * (u - 0.5);

    return u - u * (1 - u) * bend;
}

void bounded_sample(struct bounded *self, const struct block *block, size_t count, double *out)
{
    const struct plan *law = &self->law;
    const struct mapping own = {vf_all(law->location), vf_all(law->scale), vf_all(law->divisor),
                                vf_all(law->low), vf_all(law->high)};
    SCRATCH(double, uniforms);

    operands_show_positions(&self->range, block->index * law->block_rows, count);
    if (self->quantile) {
        supply_open_uniforms(NULL, block, count, uniforms);
        sample_by_tails(self, block, count, uniforms, out);
    } else {
        sample_by_steps(self, block, count, out);
    }
    if (law->map)
        law->map(block->operands, self->dtype, count, out);
    for (size_t i = 0; i < count; i += VLANES) {
        vf value = mapping_apply(own, vf_load(out + i));
        struct mapping range = {
            .low = vf_max(range_load(self, RANGE_LOW, i), vf_all(-self->largest)),
            .high = vf_min(range_load(self, RANGE_HIGH, i), vf_all(self->largest))};

        if (self->quantile && vm_any(is_narrow(self, i))) {
            vf share = narrow_share(self, i, vf_load(uniforms + i));
            value =
                vf_select(is_narrow(self, i), range.low + (range.high - range.low) * share, value);
        }
        /* This mends only the rounding of a value that lies at a bound. */
        if (self->dtype == VARIATE_F32)
            range = mapping_in_type(range, VARIATE_F32);
        vf_store(out + i, vf_min(vf_max(value, range.low), range.high));
    }
}
