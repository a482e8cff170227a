/* Paths of start exp((mu - sigma^2 / 2) t + sigma W(t)). samplers/paths/motion.c has the method. */
#include "distributions/catalogue.h"
#include "samplers/paths/motion.h"

static variate_status prepare(struct setup *setup)
{
    return motion_prepare(setup, true);
}

const struct law dist_geometric_brownian = {
    .about = {.name = "geometric-brownian",
              .aliases = NAMES("gbm", "geometric-brownian-motion"),
              .summary = "Paths of geometric Brownian motion, whose mean is start e^(mu t)",
              PATH_ABOUT},
    .methods = {MOTION_METHOD},
    .parameters = {MOTION_PARAMETERS, [MOTION_START] = {PARAMETER("start", "The value at time 0"),
                                                        ALIASES("s0", "x0"),
                                                        MOTION_LIST(
                                                            0, "a finite number of at least 0"),
                                                        DEFAULT(1)}},
    .prepare = prepare,
};
