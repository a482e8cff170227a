/* Paths of start + mu t + sigma W(t). samplers/paths/motion.c has the method. */
#include "distributions/catalogue.h"
#include "samplers/paths/motion.h"

static variate_status prepare(struct setup *setup)
{
    return motion_prepare(setup, false);
}

const struct law dist_brownian = {
    .about = {.name = "brownian",
              .aliases = NAMES("brownian-motion", "wiener"),
              .summary = "Paths of Brownian motion: start + mu t + sigma W",
              PATH_ABOUT},
    .methods = {MOTION_METHOD},
    .parameters = {MOTION_PARAMETERS, [MOTION_START] = {PARAMETER("start", "The value at time 0"),
                                                        ALIASES("x0"),
                                                        MOTION_LIST(-DBL_MAX, "a finite number"),
                                                        DEFAULT(0)}},
    .prepare = prepare,
};
