/* What a law is given to judge the first rows of a reading. See variate_review. */
#ifndef LAW_REVIEW_H
#define LAW_REVIEW_H

#include "law/arena.h"
#include "law/notes.h"
#include "law/plan.h"

struct review {
    struct block block;  /* Its index is to be set. */
    uint64_t first, end; /* The rows of the reading, of which there is at least one. */
    double *scratch;     /* Room for a block. */
    struct arena *arena; /* A law must do without what this refuses. */
    struct notes *notes;
    double *block_cost; /* The plan's, which it may raise to what it saw. */
};

#endif
