/* The exponential, with density lambda e^(-lambda x): -ln(1 - U) / lambda, or times scale. */
#include "sampling/exponential.h"
#include "dist/catalogue.h"

enum { LAMBDA, MEAN };

static variate_status prepare(struct setup *setup)
{
    struct plan *plan = setup->plan;

    TRY(setup_either(setup, LAMBDA, MEAN));
    plan->sample = exponential_fill;
    plan->divisor = setup_number(setup, LAMBDA);
    plan->scale = setup->given[MEAN] ? setup_number(setup, MEAN) : 1;
    return setup_reach(setup, setup->given[MEAN] ? MEAN : LAMBDA,
                       RARE_EXPONENTIAL * plan->scale / plan->divisor);
}

const struct law dist_exponential = {
    .about = {.name = "exponential",
              .aliases = NAMES("expon", "exp", "standard-exponential"),
              .summary = "Waiting times, with mean 1/lambda",
              .dtype = VARIATE_F64},
    .methods = {INVERSE_METHOD("-ln(1 - U) / lambda")},
    .parameters = {[LAMBDA] = {PARAMETER("lambda", "The rate"), ALIASES("rate", "lam"), POSITIVE,
                               DEFAULT(1)},
                   [MEAN] = {PARAMETER("scale", "The mean, in place of lambda"), ALIASES("mean"),
                             NOT_NEGATIVE}},
    .prepare = prepare,
};
