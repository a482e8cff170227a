/* A file that a client sent, and what every reader of one needs. */
#ifndef FILES_FILE_H
#define FILES_FILE_H

#include "files/order.h"
#include "input/notes.h"
#include "input/problem.h"

typedef struct file {
    span bytes;
    const char *parameter; /* The one that it is read for; NULL while it is only "the body". */
    const variate_allocator *allocator;
    problem *why;
    note_list *notes;   /* May be NULL. */
    span columns;       /* The value of PARAMETER.column; empty if none was sent. */
    order labels;       /* Of the entries that were last read from it. */
    bool has_id_column; /* An entry for each value was read from a table that has one. */
} file;

/* Sets a 400 whose detail starts with the file's name. Returns false. */
__attribute__((format(printf, 2, 3))) bool file_refuse(const file *self, const char *format, ...);

/* For a reading that may surprise. The note starts with the file's name. */
__attribute__((format(printf, 2, 3))) void file_note(const file *self, const char *format, ...);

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

static inline bool file_wants_ids(const variate_parameter *parameter)
{
    return strcmp(parameter->name, "id") == 0;
}

/* Whether the parameter is a square matrix, as all are but tables of data and of weights. */
static inline bool file_wants_square(const variate_parameter *parameter)
{
    return parameter->kind == VARIATE_MATRIX && !parameter->per_row &&
           strcmp(parameter->name, "data") != 0;
}

#endif
