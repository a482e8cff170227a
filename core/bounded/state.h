/* What a generator keeps for its bounds. */
#ifndef BOUNDED_STATE_H
#define BOUNDED_STATE_H

#include "law/setup.h"
#include "points/bounded.h"

struct bounds {
    struct bounded bounded;
    bounded_sample_fn *sample;
    finish_fn *finish;
    const struct key *key;
    const variate_argument *sent;  /* at-least and at-most; a missing one has no name. */
    double *found[RANGE_OPERANDS]; /* The lists of bounded.range. */
    bool has_tails, whole, tabulated;
    bool gapped; /* The law may have no mass between two of its values. */
    bool noted;  /* Only the first entry that deserves a note gets one. */
    bool roomy;  /* The law would not overflow even without its bounds. */
};

#endif
