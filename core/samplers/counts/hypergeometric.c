/*
 * The rejection method is the ratio of uniforms with the hat of Stadlober, "The ratio of uniforms
 * approach for generating discrete random variates" (1990).
 */
#include "samplers/counts/hypergeometric.h"

#include "samplers/counts/urn.h"

static vf log_mode_weight(const struct urn *urn)
{
    return urn_log_weight(urn, vf_floor((urn->marked + 1) * (urn->taken + 1) / (urn->total + 2)));
}

/* The width of the hat. */
SIMD_INLINE vf spread_of(const struct urn *urn)
{
    vf total = urn->total;
    vf variance = urn->mean * (1 - urn->marked / total) * (total - urn->taken) / (total - 1);

    /* 2 sqrt(2/e) and 3 - 2 sqrt(3/e), rounded up. */
    return 1.715528 * vf_sqrt(variance + 0.5) + 0.898917;
}

/* The candidate, less the whole part of the mean. */
SIMD_INLINE vf offset_of(const struct urn *urn, vf spread, vu even, vu odd)
{
    return vf_floor(urn->mean - vf_floor(urn->mean) + 0.5 +
                    spread * uniform_centred(odd) / uniform_open(even));
}

/* ln(mass / the mode's), at such an offset. */
SIMD_INLINE vf log_mass_at(const struct urn *urn, vf mode_weight, vf offset)
{
    vf whole = vf_floor(urn->mean), k = whole + offset;
    vmask possible = vf_at_most(vf_all(0), k) & vf_at_most(k, vf_min(urn->marked, urn->taken));
    vf log_mass = urn_log_weight(urn, vf_select(possible, k, whole)) - mode_weight;

    return vf_select(possible, log_mass, vf_all(-INFINITY));
}

SIMD_INLINE vf judge(const struct urn *urn, vf offset, vf log_mass, vu even)
{
    return rejection_mark(urn_good_drawn(urn, vf_floor(urn->mean) + offset),
                          vf_at_most(2 * vf_log(uniform_open(even)), log_mass));
}

/* One urn for a whole block. It keeps the masses of the offsets up to `reach` in size, if any. */
struct fixed_urn {
    struct urn urn;
    vf spread, mode_weight;
    double reach;
    BATCH_SCRATCH(double, log_masses);
};

SIMD_INLINE vf fixed_attempt(const void *state, vu even, vu odd)
{
    const struct fixed_urn *law = state;
    vf offset = offset_of(&law->urn, law->spread, even, odd);

    /* Past the ends of the table the masses are smaller still, so a rejection there stands. */
    if (law->reach > 0) {
        vu index = vf_to_index(vf_clamp(offset, -law->reach, law->reach) + law->reach);
        vf marked = judge(&law->urn, offset, vf_gather(law->log_masses, index), even);
        if (!vm_any(rejection_accepted(marked) & vf_less(vf_all(law->reach), vf_abs(offset))))
            return marked;
    }
    return judge(&law->urn, offset, log_mass_at(&law->urn, law->mode_weight, offset), even);
}

static void fill_by_rejection(const struct urn *urn, const struct block *block, size_t count,
                              double *out)
{
    struct fixed_urn law;

    law.urn = *urn;
    law.spread = spread_of(urn);
    law.mode_weight = log_mode_weight(urn);
    law.reach = ceil(3 * law.spread[0]); /* Five standard deviations. */
    if (2 * law.reach >= (double)least(count, REJECTION_BATCH))
        law.reach = 0;
    for (size_t i = 0; i < 2 * (size_t)law.reach + 1; i += VLANES) {
        vf offset = vf_from_index(vu_lane_numbers() + i) - law.reach;
        vf_store(law.log_masses + i, log_mass_at(urn, law.mode_weight, offset));
    }
    rejection_from_pairs(&law, block, count, out, fixed_attempt);
}

void hypergeometric_fill(double draws, double good, double bad, const struct block *block,
                         size_t count, double *out)
{
    struct urn urn = urn_of(vf_all(draws), vf_all(good), vf_all(bad));

    if (urn.mean[0] >= COUNTING_SWITCH) {
        fill_by_rejection(&urn, block, count, out);
        return;
    }
    counting_search_fill(&urn, urn_mass_at_zero(&urn), urn_ratio, block, count, out);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(out + i, urn_good_drawn(&urn, vf_load(out + i)));
}

/* A split gains a parameter: the costly part of its set-up, which equal urns share. */
enum { SPLIT_CONSTANT = SPLIT_PARAMETERS };

/* Keeps the hashes of near urns apart: about 256 over the golden ratio, and odd. */
enum { HASH_STEP = 157 };

SIMD_INLINE struct urn urn_of_split(const vf x[])
{
    return urn_of(x[SPLIT_COUNT], x[SPLIT_BEFORE], x[SPLIT_AFTER]);
}

SIMD_INLINE vmask searches(const vf x[])
{
    return vf_less(urn_of_split(x).mean, vf_all(COUNTING_SWITCH));
}

/* The mass at 0 for a search, and the weight of the mode for rejection. */
static vf split_constant(const vf x[])
{
    struct urn urn = urn_of_split(x);
    vmask searching = searches(x);
    vf constant = vm_any(searching) ? urn_mass_at_zero(&urn) : vf_all(0);

    return vm_any(vm_not(searching)) ? vf_select(searching, constant, log_mode_weight(&urn))
                                     : constant;
}

/* Its lanes all search, or none does. */
SIMD_INLINE vf split_attempt(const vf x[], vu even, vu odd)
{
    struct urn urn = urn_of_split(x);

    if (vm_any(searches(x)))
        return urn_good_drawn(
            &urn, counting_search(&urn, uniform_open(even), x[SPLIT_CONSTANT], urn_ratio));
    vf offset = offset_of(&urn, spread_of(&urn), even, odd);
    return judge(&urn, offset, log_mass_at(&urn, x[SPLIT_CONSTANT], offset), even);
}

vf hypergeometric_attempt(const vf x[], vu even, vu odd)
{
    return split_attempt((const vf[]){x[0], x[1], x[2], split_constant(x)}, even, odd);
}

/* The rows of a narrow tree meet the same few urns, so a small hash table finds the repeats. */
static __attribute__((noinline)) void find_constants(const struct operand x[], size_t count,
                                                     double *constants)
{
    SCRATCH(uint64_t, fresh);
    uint16_t latest[UINT8_MAX + 1] = {0}, model[BLOCK_VALUES];
    size_t found = 1;

    fresh[0] = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t sum = 0;
        bool same = true;
#pragma GCC unroll 3
        for (size_t p = SPLIT_PARAMETERS; p--;)
            sum = sum * HASH_STEP + (uint64_t)(int64_t)x[p].values[i & x[p].mask];
        uint16_t *earlier = &latest[sum & UINT8_MAX];
#pragma GCC unroll 3
        for (size_t p = 0; p < SPLIT_PARAMETERS; p++)
            same &= x[p].values[i & x[p].mask] == x[p].values[*earlier & x[p].mask];
        if (!same)
            fresh[found++] = *earlier = (uint16_t)i;
        model[i] = *earlier;
    }
    vu_store(fresh + found, vu_all(0));
    for (size_t i = 0; i < found; i += VLANES) {
        vf urns[SPLIT_PARAMETERS];
        operands_gather(x, SPLIT_PARAMETERS, vu_load(fresh + i), urns);
        vf_scatter(constants, vu_load(fresh + i), split_constant(urns));
    }
    for (size_t i = 0; i < count; i++)
        constants[i] = constants[model[i]];
}

void hypergeometric_split(const struct operand x[SPLIT_PARAMETERS], const struct block *block,
                          unsigned supply, size_t first, size_t count, double *out)
{
    SCRATCH(double, constants);
    const struct operand operands[] = {x[0], x[1], x[2], [SPLIT_CONSTANT] = {constants, SIZE_MAX}};

    find_constants(x, count, constants);
    settle_sorted(operands, SPLIT_CONSTANT + 1, split_attempt, searches, block, supply, first,
                  count, out);
}
