/*
 * A long answer, cut into pieces of whole blocks for several threads. A piece is the same bytes
 * whoever makes it; and one that breaks off is made again by the reader, in its turn. So neither
 * the body nor its end depends on the threads.
 */
#ifndef ENCODE_SHARING_H
#define ENCODE_SHARING_H

#include "encode/encoder.h"

typedef struct sharing sharing;

/* What source_open was given, before it filled in the request; and how long it took. */
typedef struct sharing_origin {
    const variate_method *method;
    variate_dtype dtype;
    variate_seed seed;
    double began;
} sharing_origin;

sharing_origin sharing_origin_of(const request *checked, variate_seed seed);

/*
 * NULL if the answer is better made by one thread. Otherwise it holds on to the request, limits
 * `own` to the first piece, and for costly rows starts at once on those past the review.
 */
sharing *sharing_open(request *checked, const sharing_origin *origin, encoder *own);

/* Accepts NULL. */
void sharing_close(sharing *self);

/* Once `own` is spent: gives it the next piece, or false at the end. */
bool sharing_go_on(sharing *self, encoder *own);

/* Selects the rows from this one on. */
void sharing_move(sharing *self, encoder *own, uint64_t row);

/* As answer_fill, for light rows: `pour` is called on each thread, for what its encoder has
 * selected.
 */
typedef void sharing_pour_fn(encoder *from, const answer_sink *sink);
void sharing_fill(sharing *self, encoder *own, sharing_pour_fn *pour, const answer_sink *sink);

#endif
