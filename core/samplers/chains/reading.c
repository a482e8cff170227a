#include "samplers/chains/reading.h"

#include "custom/bound/quick.h"
#include "formula/gates.h"
#include "math/classify.h"
#include "math/elementary.h"
#include "math/log.h"

/*
 * These say which levels are wrong, and so are part of the stream contract. The first grows with
 * the root of the data's rows, as rounding does. The second is a share of the level.
 */
#define TOLERANCE 1e-7
#define OWN_ROUNDING 0x1p-42

variate_status reading_start(struct setup *setup, struct formula formula,
                             const variate_argument *data, bool is_log, struct reading **reading)
{
    struct reading *self = *reading = setup_allocate(setup, sizeof *self / sizeof(double));
    struct formula_program *plain, *shaken;

    if (!self)
        return VARIATE_NO_MEMORY;
    TRY(gates_place(setup, &formula, is_log));
    TRY(formula_compile(setup, &formula, data, &plain));
    TRY(formula_compile_shaken(setup, &formula, plain, &shaken));
    *self = (struct reading){
        .balls = {.formula = formula, .plain = plain, .shaken = shaken, .terms = formula_terms},
        .is_log = is_log,
        .tolerance = TOLERANCE * sqrt(data ? (double)data->length : 1)};
    for (size_t j = 0; j < FORMULA_MAX_VARIABLES; j++) {
        self->fences[j][0] = -INFINITY;
        self->fences[j][1] = INFINITY;
    }
    return pointwise_start(setup, &self->balls);
}

SIMD_INLINE vf level_of(const struct reading *self, vf value)
{
    return vf_max(self->is_log ? value : elementary_log(value), vf_all(-INFINITY));
}

/* Whether a result shows no sign of trouble. */
SIMD_INLINE vmask is_usual(bool is_log, vf value)
{
    vmask finite = vf_at_most(vf_abs(value), vf_all(DBL_MAX));
    return is_log ? finite : finite & vf_at_most(vf_all(DBL_MIN), vf_abs(value));
}

SIMD_INLINE vmask agree(const struct reading *self, vf a, vf b)
{
    vf size = vf_min(vf_abs(a), vf_abs(b)), gap = vf_abs(a - b);
    return vf_equal(a, b) | vf_less(gap, self->tolerance + OWN_ROUNDING * size);
}

static bool is_sure(const struct reading *self, struct real level)
{
    wide room =
        wide_add(wide_of(self->tolerance), wide_times(wide_abs(level.ball.high), OWN_ROUNDING));

    if (level.special != 0)
        return !level.vast || level.special < 0;
    return wide_less(level.ball.radius, wide_shift(room, -1));
}

static struct real real_level(struct reading *self, const double *point, size_t stride, bool hasty)
{
    struct real value = pointwise_value(&self->balls, point, stride, hasty);
    return self->is_log ? value : quick_apply(FORMULA_LOG, value, value, 0);
}

/* Gives `rough` itself unless that is wrong. */
static double rework(struct reading *self, const double *point, size_t stride, double rough)
{
    bool sums = self->balls.formula.sums;

    for (size_t j = 0; j < self->balls.formula.variables; j++)
        if (!isfinite(point[j * stride]))
            return rough;
    self->reworked++;
    if (sums) {
        formula_run(self->balls.plain, point, stride, 1);
        formula_run(self->balls.shaken, point, stride, 1);
    }
    struct real level = real_level(self, point, stride, true);
    if (!is_sure(self, level))
        level = real_level(self, point, stride, false);
    if (!is_sure(self, level)) {
        /* Past e^-1e15, no mass is the likely truth. */
        self->lost += !(level.vast && level.special == 0 && rough == -INFINITY);
        return rough;
    }
    double value =
        level.special != 0 ? fmax(level.special, -INFINITY) : wide_to_double(level.ball.high);
    return vm_any(agree(self, vf_all(value), vf_all(rough))) ? rough : value;
}

/*
 * The lanes at i where neither program comes near its rival, whatever the sign of a density. The
 * shaken one takes an underflow for too much, and an overflow for too little.
 */
static unsigned hopeless(const struct reading *self, const struct rivals *rivals, size_t i)
{
    const double *results[] = {self->balls.plain->result, self->balls.shaken->result};
    vf bar = vf_load(rivals->levels + i) - READING_HOPELESS;
    unsigned lanes = rivals->set >> i;

    if (rivals->falls)
        bar -= vf_load(rivals->falls + i);
    for (size_t k = 0; k < 2; k++) {
        vf value = vf_load(results[k] + i);
        lanes &= vm_bits(vf_less(self->is_log ? value : elementary_log(vf_abs(value)), bar));
    }
    return lanes;
}

static bool comes_near(const struct rivals *rivals, size_t i, double level)
{
    return level + (rivals->falls ? rivals->falls[i] : 0) > rivals->levels[i] - READING_HOPELESS;
}

/* The plain program has just run on this batch. */
static __attribute__((noinline)) unsigned review(struct reading *self, const double *points,
                                                 size_t stride, size_t count, unsigned shaken,
                                                 const struct rivals *rivals, size_t first,
                                                 double *levels)
{
    const struct formula_program *plain = self->balls.plain;
    uint8_t doubts[FORMULA_BATCH];
    size_t doubted = 0;
    unsigned wrong = 0;
    bool has_twins = shaken;

    if (shaken)
        formula_run(self->balls.shaken, points, stride, count);
    for (size_t i = 0; i < count; i += VLANES) {
        vf value = vf_load(plain->result + i);
        unsigned lanes = vm_bits(vm_not(is_usual(self->is_log, value)));
        lanes &= ~formula_walled(plain, i);
        if (shaken) {
            vf twin = level_of(self, vf_load(self->balls.shaken->result + i));
            lanes |= vm_bits(vm_not(agree(self, twin, vf_load(levels + i)))) &
                     shaken >> (first + i) % READING_SET_BITS;
        }
        lanes &= (1U << least(count - i, VLANES)) - 1;
        if (lanes && rivals) {
            if (!has_twins)
                formula_run(self->balls.shaken, points, stride, count);
            has_twins = true;
            lanes &= ~hopeless(self, rivals, i);
        }
        for (; lanes; lanes &= lanes - 1)
            doubts[doubted++] = (uint8_t)(i + (size_t)__builtin_ctz(lanes));
    }
    for (size_t k = 0; k < doubted; k++) {
        size_t i = doubts[k];
        double rough = levels[i];
        levels[i] = rework(self, points + i, stride, rough);
        bool matters = isfinite(rough) || (rivals && comes_near(rivals, i, levels[i]));
        wrong |= (unsigned)(matters && levels[i] != rough) << (first + i) % READING_SET_BITS;
    }
    return wrong;
}

/* Says whether any result, a spare lane's included, is unusual. */
SIMD_INLINE bool store_levels(const struct reading *self, size_t count, double *levels)
{
    const double *results = self->balls.plain->result;
    vf least_usual = vf_all(self->is_log ? -DBL_MAX : DBL_MIN);
    unsigned unusual = 0;

    for (size_t i = 0; i < count; i += VLANES) {
        vf value = vf_load(results + i);
        vmask usual = vf_at_most(least_usual, value) & vf_at_most(value, vf_all(DBL_MAX));

        unusual |= vm_bits(vm_not(usual));
        if (self->is_log || vm_any(vm_not(usual) & vf_less(vf_all(0), value)))
            value = level_of(self, value);
        else
            value = vf_select(usual, vf_log(vf_select(usual, value, vf_all(1))), vf_all(-INFINITY));
        vf_store(levels + i, value);
    }
    return unusual;
}

static __attribute__((noinline)) void fence_off(const struct reading *self, const double *points,
                                                size_t stride, size_t count, double *levels)
{
    for (size_t j = 0; j < self->balls.formula.variables; j++) {
        for (size_t i = 0; i < count; i++) {
            double x = points[j * stride + i];
            levels[i] = x > self->fences[j][0] && x < self->fences[j][1] ? levels[i] : -INFINITY;
        }
    }
}

unsigned reading_trials(struct reading *reading, const double *points, size_t stride, size_t count,
                        unsigned shaken, const struct rivals *rivals, double *levels)
{
    unsigned wrong = 0;

    for (size_t done = 0; done < count; done += FORMULA_BATCH) {
        size_t batch = least(count - done, FORMULA_BATCH);
        formula_run(reading->balls.plain, points + done, stride, batch);
        if (store_levels(reading, batch, levels + done) || shaken)
            wrong |=
                review(reading, points + done, stride, batch, shaken, rivals, done, levels + done);
    }
    if (reading->fenced)
        fence_off(reading, points, stride, count, levels);
    return wrong;
}

void reading_rough_levels(const struct reading *reading, const double *points, size_t stride,
                          size_t count, double *levels)
{
    formula_evaluate(reading->balls.plain, points, stride, count, levels);
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(levels + i, level_of(reading, vf_load(levels + i)));
    if (reading->fenced)
        fence_off(reading, points, stride, count, levels);
}
