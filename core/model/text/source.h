/* A model's text, made plain, and the places in it. */
#ifndef MODEL_TEXT_SOURCE_H
#define MODEL_TEXT_SOURCE_H

#include "law/setup.h"

enum { MODEL_MAX_BYTES = 256 * 1024 };

/* A stretch of the plain text. */
struct piece {
    char *start, *end;
};

struct place {
    size_t line, character; /* From 1. */
};

struct model_source {
    struct setup *setup;
    const char *sent;

    /*
     * Byte for byte with `sent`. Comments and all white space are spaces, each statement ends with
     * '\n', quotes are '"' and paired, and brackets outside them are paired too.
     */
    char *plain;
    size_t length, statements;

    size_t cursor; /* The offset that `place` is of. */
    struct place place;
};

/* `text` must outlast the source. Takes one part of the arena. */
variate_status source_read(struct model_source *source, struct setup *setup, const char *text);

/* It goes on from the last, so asking in the order of the text takes one pass. */
struct place source_place(struct model_source *source, const char *at);

/* The message starts with "line 3, character 12: ". */
variate_status source_refuse(struct model_source *source, const char *at, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

static inline size_t piece_length(struct piece text)
{
    return (size_t)(text.end - text.start);
}

/* For "%.*s", of a name. */
#define PIECE(text) (int)piece_length(text), (text).start

struct piece piece_trim(struct piece text);
bool piece_is(struct piece text, const char *word);

/* If `text` starts with `mark`, drops that and the spaces after it. */
bool piece_take(struct piece *text, char mark);

/* Gives what stands before the first `mark` outside brackets and quotes, and leaves it in `text`.
 */
struct piece piece_until(struct piece *text, char mark);

#endif
