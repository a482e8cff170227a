/* The names of a model's columns and inputs. A name's index is its variable in formulas. */
#ifndef MODEL_TEXT_NAMES_H
#define MODEL_TEXT_NAMES_H

#include "model/text/source.h"

enum { MODEL_MAX_COLUMNS = 1024, MODEL_MAX_INPUTS = 1024, MODEL_NAME_BYTES = 64 };

struct name {
    char text[MODEL_NAME_BYTES + 1];
    const char *at;         /* Where it is defined, or else first used. */
    variate_input_kind use; /* Of an input. */
};

/* The columns come first, in the order of the text. */
struct names {
    struct name *each;
    size_t columns, count;
    uint16_t *table; /* By hash: an index plus 1, or 0. */
    size_t mask;
};

/* Makes room for as many as the source can have. Takes one part of the arena. */
variate_status names_start(struct names *names, const struct model_source *source);

/* Gives the count if there is none. */
size_t names_find(const struct names *names, struct piece text);

/* `text` is new, and short enough. */
struct name *names_add(struct names *names, struct piece text);

/* Start from {.sent = ...}, and offer each valid name. */
struct nearest {
    struct piece sent;
    size_t distance;
    char hint[MODEL_NAME_BYTES + 24]; /* " (did you mean sigma?)", or "". */
};

void nearest_offer(struct nearest *search, const char *spelling, const char *name);

/* Among the first `count` names. */
struct nearest names_nearest(const struct names *names, size_t count, struct piece sent);

#endif
