/* Makes an answer's values, as the bytes of its format. It can start at any row. */
#ifndef ENCODE_ENCODER_H
#define ENCODE_ENCODER_H

#include "encode/source.h"
#include "encode/values.h"

enum { ENCODER_SPILL_VALUES = 16 };

typedef struct encoder {
    source source; /* Its owner closes it. */
    uint64_t offset, rows;
    size_t width, value_size;
    bool sized;
    bool cancelled, broken; /* A bad row sets both. */
    uint64_t at, stop;      /* The next value, and where reading pauses. */
    values_writer text;
    span pending; /* Bytes that come first: in `spill`, or the owner's. */
    char spill[ENCODER_SPILL_VALUES * VALUES_LONGEST + VALUES_SLACK];
} encoder;

/* At the start of the whole answer, whose shape is `whole`. */
void encoder_start(encoder *self, const request *checked, source from, const shape *whole);

/* The most bytes that `count` items take. */
uint64_t encoder_longest(const encoder *self, uint64_t count);

/* Goes on with the rows from `first` to before `end`, counted from the answer's first. */
void encoder_select(encoder *self, uint64_t first, uint64_t end);

/* Within the first row that is selected: passes over bytes of a `sized` body. */
void encoder_skip(encoder *self, uint64_t bytes);

/* As answer_read, or answer_read_block, up to `stop`. */
size_t encoder_read(encoder *self, char *out, size_t size, bool one_block);

/* Whether all before `stop` has been read. */
bool encoder_is_spent(const encoder *self);

#endif
