/*
 * P(X <= k) is I_p(r, k + 1), for r successes. The quantile takes that tail at a guess, and walks
 * from there by the masses. If it is too far to walk, it jumps by Newton's method and tries again,
 * within a bracket that in the end is halved.
 */
#include "samplers/counts/waiting.h"

#include "samplers/beta/incomplete.h"
#include "samplers/beta/log_f_quantile.h"

/* A walk subtracts from a tail, so it may lead only to chances above this power of e of that. */
#define DEEPEST_WALK (-4.0)

enum { MOST_PACES = 32, MOST_JUMPS = 12, MOST_ROUNDS = MOST_JUMPS + 54 };

SIMD_INLINE vf y_of(const struct waiting *law, vf k)
{
    return incomplete_log_quotient(k + 1, law->success, law->failure, law->successes) - law->lost;
}

struct tails waiting_tails(const struct waiting *law, vf count)
{
    vmask negative = vf_less(count, vf_all(0));

    return log_f_tails(law->successes, count + 1,
                       vf_select(negative, vf_all(-INFINITY), y_of(law, count)));
}

/* The quantile of a moved gamma that has the same mean, variance and skewness. */
static vf guess(const struct waiting *law, vf q, struct tails chance)
{
    vf mean = law->successes * law->failure / law->success;
    vf y = log_f_guess(4 * law->successes * q / ((1 + q) * (1 + q)), vf_all(INFINITY), chance);

    return mean + 2 * mean / (1 + q) * vf_expm1(vf_min(y, vf_all(EXP_MODERATE)));
}

/* Chances are in units of the tail from which the walk starts. */
struct walk {
    vmask up;
    vf k;
    vf left; /* Between P(X <= k) and the chance that is sought. */
    vf mass; /* Of k + 1 going up, and of k going down. */
};

/* Returns the lanes that have arrived, whose k is then the quantile. */
static vmask walk_on(struct walk *walk, vf successes, vf q, vmask going)
{
    vmask started = going;
    vf pace = vf_select(walk->up, vf_all(1), vf_all(-1)), k = walk->k;
    vf left = walk->left, mass = walk->mass;

    for (int i = 0; i < MOST_PACES; i++) {
        going &= (walk->up & vf_less(mass, left)) |
                 (vm_not(walk->up) & vf_at_most(mass, left) & vf_less(vf_all(0), k));
        if (!vm_any(going))
            break;
        left -= mass;
        k = vf_select(going, k + pace, k);
        vf top = (k + successes) * q;
        mass *= vf_select(walk->up, top, k + 1) / vf_select(walk->up, k + 1, top);
    }
    walk->k = vf_select(walk->up, k + 1, k);
    return started & vm_not(going);
}

/* Newton's step on the tail's logarithm. Downwards it is in ln(k + 1), lest it pass 0. */
static vf jump(vf k, vf miss, vmask upper, vf inner_mass)
{
    vf step = vf_select(upper, -miss, miss) / vf_log1p(vf_clamp(inner_mass, 0x1p-200, 0x1p200));
    return k + vf_select(vf_less(step, vf_all(0)),
                         (k + 1) * vf_expm1(vf_min(step / (k + 1), vf_all(0))), step);
}

vf waiting_quantile(const struct waiting *law, struct tails chance)
{
    const vf r = law->successes, q = law->failure / (law->failure + law->success);
    const struct tails logs = {tails_log_below(chance), tails_log_above(chance)};
    vmask going = vf_less(vf_all(0), law->failure);
    vf low = vf_all(0), high = vf_select(going, vf_all(WHOLE_LIMIT), low);
    vf k = guess(law, q, chance);

    for (int round = 0; round < MOST_ROUNDS && vm_any(going); round++) {
        struct log_f beta;
        struct log_f_tail tail;

        k = round < MOST_JUMPS ? k + 0.5 : low + (high - 1 - low) / 2;
        k = vf_max(vf_min(vf_floor(k), high - 1), low);
        log_f_set(&beta, r, k + 1);
        log_f_tail_at(&beta, y_of(law, k), &tail);

        vf log_tail = tail.exponent + vf_log(tail.factor);
        vf miss = vf_select(tail.upper, logs.above, logs.below) - log_tail;
        vf next = 1 / (tail.ratio * (k + 1)), own = 1 / (tail.ratio * (k + r) * q);
        vmask up = vf_less(vf_all(0), vf_select(tail.upper, -miss, miss));
        struct walk walk = {up, k, vf_abs(vf_expm1(vf_min(miss, vf_all(EXP_MODERATE)))),
                            vf_select(up, next, own)};
        vmask near = vf_less(log_tail + DEEPEST_WALK, vf_min(logs.below, logs.above)) &
                     vf_less(miss, vf_all(EXP_MODERATE)) &
                     vf_less(walk.left, MOST_PACES * walk.mass);
        vmask arrived = walk_on(&walk, r, q, going & near);

        low = vf_select(going & up, k + 1, low);
        high = vf_select(arrived, walk.k, vf_select(going & vm_not(up), k, high));
        going &= vm_not(arrived) & vf_less(low, high);
        if (vm_any(going))
            k = jump(k, miss, tail.upper, vf_select(tail.upper, own, next));
    }
    return vf_select(vf_less(high, vf_all(WHOLE_LIMIT)), high, vf_all(INFINITY));
}
