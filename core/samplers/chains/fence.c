#include "samplers/chains/fence.h"

#include <stdio.h>

/* All of these are part of the stream contract. Distances are in a variable's own unit. */
#define FAR 0x1p36
#define NEAREST 0.25
#define STRIDE 1.1875
#define RUNAWAY 1e6    /* A level that no power of x with a finite integral has. */
#define NO_MASS 40.0   /* How far below the best level a point stops mattering. */
#define MOST_COST 1000 /* Nanoseconds for a point. Far out, every row of the data needs balls. */
enum { PLACES = FORMULA_BATCH };

struct ray {
    double x[PLACES], levels[PLACES + VLANES], rough[PLACES + VLANES];
    bool runs_away;
    size_t valley; /* The lowest place of a ray that runs away; otherwise PLACES. */
};

struct scout {
    const struct density *density;
    const double *centre;
    struct ray rays[2]; /* Down and up. */
    double points[];    /* PLACES for each variable. */
};

static void lay_points(struct scout *scout, size_t axis, const double *x, size_t count)
{
    for (size_t j = 0; j < scout->density->dimension; j++)
        for (size_t i = 0; i < count + VLANES - 1 && i < PLACES; i++)
            scout->points[j * PLACES + i] = j == axis && i < count ? x[i] : scout->centre[j];
}

static bool runs_away(struct scout *scout, size_t axis, double far)
{
    struct reading *reading = scout->density->reading;
    double level[VLANES];

    lay_points(scout, axis, &far, 1);
    formula_run(reading->balls.plain, scout->points, PLACES, 1);
    if (reading->balls.plain->result[0] < INFINITY && !scout->density->is_polynomial)
        return false;
    reading_levels(reading, scout->points, PLACES, 1, 0, level);

    /* A polynomial that is still positive so far out never dies away. */
    return level[0] > (scout->density->is_polynomial ? -INFINITY : RUNAWAY);
}

static void follow(struct scout *scout, size_t axis, double unit, struct ray *ray)
{
    double distance = NEAREST * unit;

    for (size_t i = 0; i < PLACES; i++) {
        double x = scout->centre[axis] + distance;
        bool passes_zero = i && ray->x[i - 1] != 0 && (x < 0) != (ray->x[i - 1] < 0);
        ray->x[i] = passes_zero ? 0 : x;
        distance *= STRIDE;
    }
    lay_points(scout, axis, ray->x, PLACES);
    reading_levels(scout->density->reading, scout->points, PLACES, PLACES, 0, ray->levels);
    reading_rough_levels(scout->density->reading, scout->points, PLACES, PLACES, ray->rough);
    ray->valley = ray->runs_away ? 0 : PLACES;
    for (size_t i = 0; i < PLACES && ray->runs_away; i++)
        ray->valley = ray->levels[i] < ray->levels[ray->valley] ? i : ray->valley;
}

/* The best level short of the valleys, or -inf if doubles misread no level that is near it. */
static double best_if_misread(const struct ray rays[2])
{
    double best = -INFINITY, best_misread = -INFINITY;

    for (const struct ray *ray = rays; ray < rays + 2; ray++) {
        for (size_t i = 0; i < ray->valley; i++) {
            best = fmax(best, ray->levels[i]);
            if (ray->levels[i] != ray->rough[i])
                best_misread = fmax(best_misread, ray->levels[i]);
        }
    }
    return best_misread > best - NO_MASS ? best : -INFINITY;
}

/* Returns whether the density runs away along this axis. */
static bool fence_axis(struct scout *scout, size_t axis, double sigma)
{
    double unit = fmax(sigma, fabs(scout->centre[axis]) * 0x1p-10);
    struct ray *rays = scout->rays;

    for (size_t up = 0; up < 2; up++)
        rays[up].runs_away = runs_away(scout, axis, scout->centre[axis] + (up ? FAR : -FAR) * unit);
    if (!rays[0].runs_away && !rays[1].runs_away)
        return false;
    for (size_t up = 0; up < 2; up++)
        follow(scout, axis, up ? unit : -unit, &rays[up]);

    double best = best_if_misread(rays);
    for (size_t up = 0; up < 2; up++)
        if (rays[up].runs_away && rays[up].levels[rays[up].valley] < best - NO_MASS)
            reading_fence(scout->density->reading, axis, up, rays[up].x[rays[up].valley]);
    return true;
}

static void note_runaway(const struct setup *setup, const struct scout *scout, size_t axis)
{
    bool up = !scout->rays[0].runs_away;
    double fence = scout->density->reading->fences[axis][up];
    char cut[96] = "";

    if (isfinite(fence))
        snprintf(cut, sizeof cut, ". It was cut off in its valley at x%zu=%s", axis + 1,
                 error_number(fence).text);
    setup_note(
        setup,
        "The density seems to grow without bound as x%zu goes to %s, and so to have no finite "
        "integral%s. Say where it holds with a comparison, as in pdf=x^2*exp(-x)*(x>0)",
        axis + 1, up ? "inf" : "-inf", cut);
}

variate_status fence_find(struct setup *setup, const struct density *density, const double *centre,
                          const double *sigma)
{
    bool noted = false;

    if ((density->is_polynomial && density->reading->is_log) ||
        !density->reading->balls.formula.variables || density->cost > MOST_COST)
        return VARIATE_OK;
    struct scout *scout =
        setup_allocate(setup, sizeof *scout / sizeof(double) + density->dimension * PLACES);
    if (!scout)
        return VARIATE_NO_MEMORY;
    scout->density = density;
    scout->centre = centre;
    for (size_t axis = 0; axis < density->dimension; axis++) {
        if (fence_axis(scout, axis, sigma[axis]) && !noted) {
            note_runaway(setup, scout, axis);
            noted = true;
        }
    }
    density->reading->reworked = density->reading->lost = 0;
    arena_release(setup->arena, scout);
    return setup_go_on(setup);
}
