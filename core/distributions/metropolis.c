/* Metropolis-Hastings. A row is one whole chain, whose values do not depend on the block. */
#include <stdio.h>
#include <string.h>

#include "distributions/catalogue.h"
#include "law/review.h"
#include "samplers/chains/fence.h"
#include "samplers/chains/mixing.h"
#include "samplers/chains/tuning.h"

enum { START = PROPOSAL_END, DRAWS, BURN, THIN };
enum { RANDOM_WALK, INDEPENDENCE };
enum { MOST_VALUES = 4000000 }; /* In a chain. */

/*
 * In nanoseconds: a minute for a chain. At VARIABLE_COST, that is also fewer draws than the 2^33
 * of a supply.
 */
#define MOST_COST 6e10
#define STEP_COST 60.0
#define VARIABLE_COST 16.0

/* Fewer chains run together where a block would pass these. */
#define BLOCK_COST 1e9
enum { MOST_BLOCK_VALUES = 1 << 20 };

/* Steps from one look at the rounding to the next. A polynomial's is much alike everywhere. */
enum { SHAKE_INTERVAL = 64, POLYNOMIAL_SHAKE_INTERVAL = 512 };

#define POOR_R_HAT 1.05

struct metropolis {
    struct chains *chains;
    lanes *scratch;
    size_t draws, burn, thin, block_rows;

    /* The chains that a review made, from the start of a block on. */
    double *kept;
    uint64_t first_kept, kept_rows;
    size_t setup_notes;
};

static bool advance(struct chains *chains, size_t steps)
{
    for (size_t step = 0; step < steps; step++) {
        if (!chains_go_on(chains))
            return false;
        chains_step(chains);
    }
    return true;
}

static void run(const struct metropolis *law, const struct block *block, size_t rows, double *out)
{
    struct chains *chains = law->chains;
    size_t dimension = chains->density.dimension, width = law->draws * dimension;
    struct block first = *block;

    first.index *= law->block_rows;
    chains_start(chains, &first, rows);
    if (chains->independent) {
        chains_refine(chains);
        advance(chains, law->burn);
    } else {
        tuning_run(chains, law->burn, law->scratch);
    }
    for (size_t draw = 0; draw < law->draws && advance(chains, law->thin); draw++)
        for (size_t j = 0; j < dimension; j++)
            for (size_t row = 0; row < rows; row++)
                out[row * width + draw * dimension + j] = chains->x[j][row];
}

static void sample(const void *state, const struct block *block, size_t rows, double *out)
{
    const struct metropolis *law = state;
    size_t width = law->draws * law->chains->density.dimension;
    uint64_t first = block->index * law->block_rows;

    if (first >= law->first_kept && first + rows <= law->first_kept + law->kept_rows)
        memcpy(out, law->kept + (first - law->first_kept) * width, rows * width * sizeof *out);
    else
        run(law, block, rows, out);
}

static void note_mixing(const struct metropolis *law, const struct mixing *mixing,
                        struct notes *notes)
{
    size_t variable;
    double r_hat = mixing_worst(mixing, &variable);
    char whose[48] = "This chain has";

    if (r_hat < POOR_R_HAT || notes->count == LAW_MAX_NOTES)
        return;
    if (mixing->chains > 1)
        snprintf(whose, sizeof whose, "The first %zu chains have", mixing->chains);
    snprintf(notes->texts[notes->count++], NOTE_SIZE,
             "%s not mixed: the split R-hat of x%zu is %s, and should be below 1.01. %s", whose,
             variable + 1,
             error_number(r_hat < 100 ? floor(r_hat * 100 + 0.5) / 100 : floor(r_hat)).text,
             law->chains->independent
                 ? "Raise draws or thin, or fit mu and sigma to the density"
                 : "Raise burn, and then draws or thin; it also helps to fit start and sigma to "
                   "each variable");
}

/* For as many of the blocks up to row `end` as MOST_VALUES allows. Returns the rows. */
static size_t make_room(struct metropolis *law, const struct review *asked, uint64_t end)
{
    size_t width = law->draws * law->chains->density.dimension;
    size_t most = MOST_VALUES / width / law->block_rows * law->block_rows;

    arena_release(asked->arena, law->kept);
    law->first_kept = asked->first - asked->first % law->block_rows;
    law->kept_rows = 0;
    size_t rows = least(end - law->first_kept, most);
    law->kept = arena_allocate(asked->arena, rows * width * sizeof *law->kept);
    return law->kept ? rows : 0;
}

/* It makes whole blocks, just as the reading would, so that keeping them spares all their work. */
static void review(void *state, const struct review *asked)
{
    struct metropolis *law = state;
    struct chains *chains = law->chains;
    struct mixing mixing = {.dimension = chains->density.dimension, .draws = law->draws};
    struct reading *reading = chains->density.reading;
    struct block block = asked->block;
    size_t width = law->draws * mixing.dimension, step = law->block_rows;
    uint64_t judged = least(asked->first + MIXING_CHAINS, asked->end);
    uint64_t end = least((judged + step - 1) / step * step, asked->end);
    double level = -INFINITY;

    asked->notes->count = law->setup_notes;
    if (law->draws < MIXING_LEAST_DRAWS) {
        density_note_rounding(&chains->density, chains->start_level, asked->notes);
        return;
    }
    size_t room = make_room(law, asked, end);
    reading->lost = reading->reworked = 0;
    for (uint64_t first = law->first_kept; first < end; first += step) {
        size_t rows = least(end - first, step), done = (size_t)(first - law->first_kept);
        double *out = done < room ? law->kept + done * width : asked->scratch;

        block.index = first / step;
        run(law, &block, rows, out);
        if (block.cancel->seen)
            return;
        law->kept_rows = least(done + rows, room);
        for (size_t row = 0; row < rows; row++) {
            if (first + row >= asked->first && first + row < judged) {
                mixing_add(&mixing, out + row * width);
                level = fmax(level, chains->level[row]);
            }
        }
    }
    double reworked = (double)reading->reworked * (double)step / (double)(end - law->first_kept);
    *asked->block_cost =
        fmax(*asked->block_cost, reworked * READING_REWORK_COST * chains->step_cost);
    note_mixing(law, &mixing, asked->notes);
    density_note_rounding(&chains->density, level, asked->notes);
}

static variate_status prepare_proposal(struct setup *setup, struct chains *chains)
{
    chains->independent = setup->method == INDEPENDENCE;
    if (chains->independent)
        return proposal_prepare(setup, &chains->density, &chains->proposal);
    if (setup->given[PROPOSAL_MU] || setup->given[PROPOSAL_DF])
        setup_note(setup, "mu and df have no effect on a random walk, which begins at start; "
                          "method=independence uses them");
    setup->arguments[PROPOSAL_MU].name = setup->arguments[PROPOSAL_DF].name = NULL;
    return density_list(setup, &chains->density, PROPOSAL_SIGMA, chains->proposal.sigma);
}

static variate_status prepare_start(struct setup *setup, struct chains *chains)
{
    const struct density *density = &chains->density;

    TRY(density_list(setup, density, START, chains->start));
    for (size_t j = 0; j < density->dimension; j++) {
        TRY(setup_reach(setup, START, fabs(chains->start[j])));
        chains->trial[j][0] = chains->start[j];
    }
    reading_levels(density->reading, *chains->trial, CHAIN_LANES, 1, READING_ALL, chains->level);
    chains->start_level = chains->level[0];
    reading_rough_levels(density->reading, *chains->trial, CHAIN_LANES, 1, chains->level);
    chains->starts_rough = chains->level[0] == chains->start_level;
    if (!chains->starts_rough)
        setup->plan->block_cost *= READING_REWORK_COST;
    TRY(setup_go_on(setup));
    if (isfinite(chains->start_level))
        return VARIATE_OK;
    return setup_refuse(setup, START,
                        "the density is %s at start%s; give a start where it is finite and above "
                        "0%s",
                        chains->start_level > 0 ? "infinite" : "0 or undefined",
                        setup->given[START] ? "" : ", which is 0 unless it is given",
                        density->reading->lost
                            ? ". Terms of the formula cancel too deeply there, or pass exp(1e15)"
                            : "");
}

static variate_status plan_rows(struct setup *setup, struct metropolis *law)
{
    struct plan *plan = setup->plan;
    struct chains *chains = law->chains;
    double dimension = (double)chains->density.dimension;
    double steps = (double)law->burn + (double)law->draws * (double)law->thin;

    plan->last_axis = chains->density.dimension;
    plan->width = law->draws * plan->last_axis;
    if (plan->width > MOST_VALUES)
        return setup_refuse(setup, DRAWS,
                            "draws=%zu of %zu variables is not allowed: a chain may hold at most "
                            "%d values. Use thin, or more chains",
                            law->draws, plan->last_axis, MOST_VALUES);

    /* A walk multiplies by half a matrix. */
    chains->step_cost =
        STEP_COST + chains->density.cost + dimension * (VARIABLE_COST + dimension / 2);
    if (steps * chains->step_cost > MOST_COST) {
        size_t blamed = 2 * (double)law->burn > steps ? BURN : law->thin > 1 ? THIN : DRAWS;
        return setup_refuse(setup, blamed,
                            "burn + draws * thin is %.0f steps; with this formula%s a chain may "
                            "take at most %.0f, which is about a minute",
                            steps, setup->given[DENSITY_DATA] ? " and data" : "",
                            floor(MOST_COST / chains->step_cost));
    }
    double cost = (CHAINS_SCATTER_TRIES + steps) * chains->step_cost;
    size_t rows = CHAIN_LANES;
    while (rows > 1 && ((double)rows * cost > BLOCK_COST || rows * plan->width > MOST_BLOCK_VALUES))
        rows /= 2;
    plan->block_rows = law->block_rows = rows;
    plan->block_cost = (double)rows * cost;
    return VARIATE_OK;
}

static variate_status prepare(struct setup *setup)
{
    struct metropolis *law = SETUP_STATE(setup, struct metropolis);
    struct density density;

    TRY(density_prepare(setup, &density));
    size_t entries = triangle_at(density.dimension, 0);
    size_t size = sizeof *law->chains + 2 * entries * sizeof(lanes);
    struct chains *chains = law->chains = setup_allocate(setup, size / sizeof(double));
    if (!chains)
        return VARIATE_NO_MEMORY;
    memset(chains, 0, size);
    chains->density = density;
    chains->factor = (lanes *)(chains + 1);
    law->scratch = chains->factor + entries;
    law->draws = (size_t)setup->arguments[DRAWS].whole;
    law->burn = (size_t)setup->arguments[BURN].whole;
    law->thin = (size_t)setup->arguments[THIN].whole;
    chains->shake_interval = density.is_polynomial ? POLYNOMIAL_SHAKE_INTERVAL : SHAKE_INTERVAL;
    setup->plan->sample = sample;
    setup->plan->review = review;

    TRY(plan_rows(setup, law));
    TRY(prepare_proposal(setup, chains));
    TRY(prepare_start(setup, chains));
    TRY(fence_find(setup, &chains->density, chains->start, chains->proposal.sigma));
    law->setup_notes = setup->notes->count;
    return VARIATE_OK;
}

const struct law dist_metropolis = {
    .about = {.name = "metropolis",
              .aliases = NAMES("metropolis-hastings", "mcmc"),
              .summary = "Rows that are Markov chains for your density. Their error has no stated "
                         "bound: check that they agree",
              .dtype = VARIATE_F64,
              .rows = true},
    .methods = {[RANDOM_WALK] = {.name = "random-walk",
                                 .revision = 1,
                                 .summary = "Gaussian steps, whose size and covariance are tuned "
                                            "during burn"},
                [INDEPENDENCE] = {.name = "independence",
                                  .revision = 1,
                                  .aliases = NAMES("independent"),
                                  .summary = "Student t proposals, with Hastings's correction"}},
    .parameters =
        {DENSITY_PARAMETERS("-(x1^2-x1*x2+x2^2)"),
         PROPOSAL_PARAMETERS("The proposal's scale, a walk's first step, and the "
                             "scatter about start"),
         [START] = {PARAMETER("start", "A point of positive density, near which chains begin"),
                    ALIASES("init", "initial"), EACH_VARIABLE(-DBL_MAX, "a finite number", 0)},
         [DRAWS] = {PARAMETER("draws", "The points kept in each chain; n counts chains"), ROW_WIDTH,
                    DEFAULT(1000)},
         [BURN] = {PARAMETER("burn", "The steps before the first point is kept"),
                   ALIASES("burn-in", "warmup", "tune"), COUNT, DEFAULT(1000)},
         [THIN] = {PARAMETER("thin", "The steps from one kept point to the next"),
                   DOMAIN(VARIATE_WHOLE, 1, 0x1p53, "a whole number from 1 to 2^53"), DEFAULT(1)}},
    .prepare = prepare,
};
