/* A grid, and which parts of it are values, headings and labels. */
#ifndef FILES_TABLE_H
#define FILES_TABLE_H

#include "files/delimited.h"

typedef enum table_headings {
    TABLE_UNHEADED,
    TABLE_HEADED,
    TABLE_COMMENTED, /* They stand in a comment, so they count only if they name a parameter. */
} table_headings;

/* What the layout alone cannot settle. The shape that a parameter needs may. */
typedef enum table_doubt {
    TABLE_SURE,
    TABLE_VALUES_MAY_BE_HEADINGS, /* The first row is years, or 0,1,2 as pandas writes. */
    TABLE_HEADING_MAY_BE_VALUE,   /* It has another above it, and may be a mistyped number. */
} table_doubt;

/* Start from {.cells.file = ...}. */
typedef struct table {
    grid cells;
    dialect style;
    size_t top, bottom, left, right; /* The rows and columns below the headings; ends excluded. */
    table_headings headings;
    size_t heading_row;
    bool headings_skip_left; /* R writes no heading above the row names. */
    bool indexed;            /* Column `left` holds labels, even if they are numbers. */
    table_doubt doubt;

    /* The columns that were asked for; or else those that have a number in them. */
    uint32_t *numeric;
    size_t numeric_count, numeric_room;
} table;

/* Headings alone, as a rank that owns no agents writes. All its columns count as `numeric`. */
static inline bool table_is_bare(const table *self)
{
    return self->top == self->bottom;
}

/* Without quotes; empty if there is none. */
span table_heading(const table *self, size_t column);

static inline label table_label(const table *self, size_t column)
{
    return (label){table_heading(self, column), self->cells.json};
}

static inline bool table_is_headed_id(const table *self, size_t column)
{
    span heading = table_heading(self, column);
    return heading.length == 2 && variate_same_name(names_word_of(heading).text, "id");
}

/* Whether a column counts up in ones from 0 or 1, as an index does. */
bool table_column_counts(const table *self, size_t column);

/* The same for a row from `column` on, but from 0 only. */
bool table_row_counts(const table *self, size_t row, size_t column);

/* Whether any number from `row` down has a decimal point or comma. */
bool table_has_decimals(const table *self, size_t row);

/* Refuses a column that has neither numbers nor labels, and a last row of totals. */
bool table_find_numbers(table *self);

/* Its last step. */
bool table_check_last_label(const table *self);

/* Makes room for `count` in `numeric`. */
bool table_reserve(table *self, size_t count);

bool table_column_has_number(const table *self, size_t column);

/* "'id', 'expected'", cut short. Start from {""}. */
typedef struct table_names {
    char text[256];
} table_names;

/* False if there was no room, after which no more may be added. */
bool table_names_add(table_names *self, span heading);

/* The headings of the columns in `numeric`. */
table_names table_numeric_headings(const table *self);

void table_release(table *self);

#endif
