/* The references of /custom: each formula that the tests know is a law that has another name. */
#ifndef TESTS_LAW_CUSTOM_H
#define TESTS_LAW_CUSTOM_H

#include "law.h"

/* A Gaussian, with its mean and deviation. */
#define LAW_CUSTOM_GAUSSIAN "-((x-(%.17g))/%.17g)^2/2"

struct custom_twin {
    const char *custom; /* A query that starts with its formula. */
    const char *twin;
};

/* Ends with NULLs. */
extern const struct custom_twin law_custom_twins[];

extern const law_entry law_custom_entries[];

#endif
