#include "formula/evaluate.h"

#include <string.h>

#include "formula/operate.h"
#include "formula/pace.h"
#include "math/classify.h"

/* Row r is added to partial sum r mod PARTS, whatever the vector width. */
enum { PARTS = 8 };

static void fill(double *to, double value, size_t count)
{
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(to + i, vf_all(value));
}

static void copy(double *to, const double *from, size_t count)
{
    for (size_t i = 0; i < count; i += VLANES)
        vf_store(to + i, vf_load(from + i));
}

static void operate_all(const struct formula_steps *steps, size_t count)
{
    for (size_t i = 0; i < steps->count; i++)
        operate_step(&steps->at[i], count);
}

/* Takes the steps that need only the data: for `count` rows from `row` on, or for that one row. */
static void read_rows(const struct formula_step *sum, size_t row, size_t count, bool many_rows)
{
    for (size_t i = 0; i < sum->of_rows.count; i++) {
        const struct formula_step *step = &sum->of_rows.at[i];
        if (step->op != FORMULA_COLUMN)
            operate_step(step, count);
        else if (many_rows)
            copy(step->to, step->a + row, count);
        else
            fill(step->to, step->a[row], count);
    }
}

/* For the vector at i. A negative operand that has underflowed or overflowed does not count. */
SIMD_INLINE unsigned walls_met(const struct formula_step *wall, size_t i)
{
    unsigned lanes = 0;

    for (; wall; wall = wall->next_wall) {
        vf result = vf_load(wall->to + i), a = vf_load(wall->a + (wall->a_varies ? i : 0));
        if (wall->wall == WALL_OF_GATE) {
            lanes |= vm_bits(vf_equal(result, vf_all(0)));
            continue;
        }
        if (wall->wall == WALL_OF_CLIP)
            a += vf_load(wall->b + (wall->b_varies ? i : 0));
        lanes |= vm_bits(vf_at_most(vf_all(-DBL_MAX), a) & vf_at_most(a, vf_all(-DBL_MIN))) &
                 (wall->wall == WALL_OF_CLIP ? ~0U : ~vm_bits(vf_at_most(result, result)));
    }
    return lanes;
}

/* Whether a row met a wall, among those whose terms have just been added to `parts`. */
static bool rows_meet_wall(const struct formula_step *sum, const double parts[PARTS], size_t count)
{
    vf total = vf_all(0);

    for (size_t lane = 0; lane < PARTS; lane += VLANES)
        total += vf_load(parts + lane) * 0;
    if (!vm_any(vm_not(vf_at_most(total, total))))
        return false;
    for (size_t i = 0; i < count; i += VLANES)
        if (walls_met(sum->of_both.walls, i) & ((1U << least(count - i, VLANES)) - 1))
            return true;
    return false;
}

static bool terms_go_on(const struct formula_step *sum, size_t count, struct pace *pace)
{
    return pace_go_on(pace, (double)count * (sum->of_rows.cost + sum->of_both.cost));
}

/* Here and below, `walled` is NULL unless the sum has walls. */
static void sum_few_rows(const struct formula_step *sum, size_t rows, size_t points, double *walled,
                         struct pace *pace)
{
    fill(sum->to, 0, points);
    for (size_t row = 0; row < rows && terms_go_on(sum, points, pace); row++) {
        read_rows(sum, row, points, false);
        operate_all(&sum->of_both, points);
        for (size_t i = 0; i < points; i += VLANES) {
            vf term = vf_load(sum->a + i);
            vf_store(sum->to + i, vf_load(sum->to + i) + term);
            if (walled && vm_any(vm_not(vf_is_within(term, INFINITY)) &
                                 vf_equal(vf_load(walled + i), vf_all(0))))
                for (unsigned lanes = walls_met(sum->of_both.walls, i); lanes; lanes &= lanes - 1)
                    walled[i + (size_t)__builtin_ctz(lanes)] = 1;
        }
    }
}

static void add_to_parts(double parts[PARTS], const double *terms, size_t count)
{
    size_t whole = count - count % PARTS;

    for (size_t lane = 0; lane < PARTS; lane += VLANES) {
        vf part = vf_load(parts + lane);
#pragma GCC unroll 4
        for (size_t i = lane; i < whole; i += PARTS)
            part += vf_load(terms + i);
        vf_store(parts + lane, part);
    }
    for (size_t i = whole; i < count; i++)
        parts[i - whole] += terms[i];
}

/* After read_rows. */
SIMD_INLINE void make_terms(const struct formula_step *sum, size_t point, size_t count)
{
    for (size_t i = 0; i < sum->spreads.count; i++) {
        const struct formula_step *spread = &sum->spreads.at[i];
        fill(spread->to, spread->a[point], spread->to == sum->a ? count : 1);
    }
    operate_all(&sum->of_both, count);
}

static void sum_many_rows(const struct formula_step *sum, size_t rows, size_t points,
                          double *walled, struct pace *pace)
{
    double parts[FORMULA_BATCH][PARTS];

    memset(parts, 0, points * sizeof *parts);
    for (size_t row = 0; row < rows && !pace->cancel->seen; row += FORMULA_BATCH) {
        size_t count = least(rows - row, FORMULA_BATCH);
        read_rows(sum, row, count, true);
        for (size_t point = 0; point < points && terms_go_on(sum, count, pace); point++) {
            make_terms(sum, point, count);
            add_to_parts(parts[point], sum->a, count);
            if (walled && walled[point] == 0)
                walled[point] = rows_meet_wall(sum, parts[point], count);
        }
    }
    for (size_t point = 0; point < points; point++) {
        double total = 0;
        for (size_t i = 0; i < PARTS; i++)
            total += parts[point][i];
        sum->to[point] = total;
    }
}

static void add_up(const struct formula_program *program, const struct formula_step *sum,
                   size_t points, struct pace *pace)
{
    (program->rows < FORMULA_MANY_ROWS ? sum_few_rows : sum_many_rows)(
        sum, program->rows, points, sum->of_both.walls ? program->walled : NULL, pace);
}

const double *formula_terms(const struct formula_step *sum, size_t rows, size_t row)
{
    bool many_rows = rows >= FORMULA_MANY_ROWS;
    size_t count = many_rows ? least(rows - row, FORMULA_BATCH) : 1;

    read_rows(sum, row, count, many_rows);
    make_terms(sum, 0, count);
    return sum->a;
}

void formula_run(const struct formula_program *program, const double *points, size_t stride,
                 size_t count)
{
    struct pace pace = {.cancel = program->cancel};
    const struct formula_step *step = program->each.at;

    if (program->walled)
        fill(program->walled, 0, count);
    for (size_t left = program->each.count; left; left--, step++) {
        if (step->op == FORMULA_VARIABLE)
            copy(step->to, points + (size_t)(int)step->number * stride, count);
        else if (step->op == FORMULA_SUM)
            add_up(program, step, count, &pace);
        else
            operate_step(step, count);
    }
}

unsigned formula_walled(const struct formula_program *program, size_t i)
{
    unsigned in_sums =
        program->walled ? vm_bits(vf_less(vf_all(0), vf_load(program->walled + i))) : 0;
    return in_sums | walls_met(program->each.walls, i);
}

void formula_evaluate(const struct formula_program *program, const double *points, size_t stride,
                      size_t count, double *out)
{
    for (size_t done = 0; done < count; done += FORMULA_BATCH) {
        size_t batch = least(count - done, FORMULA_BATCH);
        formula_run(program, points + done, stride, batch);
        copy(out + done, program->result, batch);
    }
}

static variate_status run_once(struct setup *setup, const struct formula_program *program)
{
    struct pace pace = {.cancel = setup->cancel};

    for (size_t i = 0; i < program->once.count; i++) {
        const struct formula_step *step = &program->once.at[i];
        if (step->op == FORMULA_SUM)
            add_up(program, step, 1, &pace);
        else if (step->op != FORMULA_NUMBER)
            operate_step(step, 1);
        fill(step->to, step->op == FORMULA_NUMBER ? step->number : step->to[0], FORMULA_BATCH);
    }
    return setup_go_on(setup);
}

variate_status formula_compile(struct setup *setup, const struct formula *formula,
                               const variate_argument *data, struct formula_program **program)
{
    TRY(formula_lay_out(setup, formula, data, program));
    return run_once(setup, *program);
}

variate_status formula_compile_shaken(struct setup *setup, const struct formula *formula,
                                      const struct formula_program *plain,
                                      struct formula_program **program)
{
    TRY(formula_lay_out_shaken(setup, formula, plain, program));
    return run_once(setup, *program);
}
