/* A file that a client sent, and what every reader of one needs. */
#ifndef FILES_FILE_H
#define FILES_FILE_H

#include "input/problem.h"

typedef struct file {
    span bytes;
    const char *parameter; /* The one that it is read for; NULL while it is only "the body". */
    const variate_allocator *allocator;
    problem *why;
    const char *note; /* A reader leaves here a sentence on a reading that may surprise. */
} file;

/* Sets a 400 whose detail starts with the file's name. Returns false. */
__attribute__((format(printf, 2, 3))) bool file_refuse(const file *self, const char *format, ...);

/* What it is, if it is a well-known binary file that we do not read: "a gzip file". Or NULL. */
const char *file_foreign_kind(span bytes);

/* Whether the parameter's entries are whole numbers, and whether they go into an `exact` array. */
static inline bool file_wants_whole(const variate_parameter *parameter)
{
    return parameter->kind == VARIATE_WHOLE || parameter->kind == VARIATE_WHOLE_LIST;
}

static inline bool file_wants_exact(const variate_parameter *parameter)
{
    return parameter->kind == VARIATE_WHOLE;
}

#endif
