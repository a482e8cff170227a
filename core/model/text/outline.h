/* All that a model's text says before its inputs are known: its statements, and its names. */
#ifndef MODEL_TEXT_OUTLINE_H
#define MODEL_TEXT_OUTLINE_H

#include "model/text/statement.h"

struct outline {
    struct model_source source;
    struct names names;
    struct statement *statements;
    size_t count;
};

/* Takes time in proportion to the text. All its memory is from the arena of `setup`. */
variate_status outline_read(struct outline *outline, struct setup *setup, const char *text);

/* The bytes of a column's or an input's name at `at` in a formula; 0 for anything else. */
size_t outline_name_at(const char *at);

/* Whether a name stands for a number, where nothing else has it. */
bool outline_is_constant(const char *name);

#endif
