/*
 * A table as labelled JSON. Each of pandas' orientations, and jsonlite's data frame, is one of:
 *
 *     {"a":{"x":1,"y":2},"b":{"x":3,"y":4}}    columns
 *     {"x":1,"y":2}                            one column
 *     {"a":[1,2],"b":[3,4]}                    columns without labels
 *     [{"a":1,"b":3},{"a":2,"b":4}]            records
 *     {"columns":["a","b"],"index":["x","y"],"data":[[1,3],[2,4]]}
 */
#ifndef FILES_LABELLED_H
#define FILES_LABELLED_H

#include "files/table.h"

/* Whether `text` starts as an object does, or as an array of them. */
bool labelled_recognises(span text);

/* Whether `text` has the last of those forms, or the records with a schema of orient='table'. */
bool labelled_is_split(span text);

/* Reads the table's file. Members are taken in the order in which they stand. */
bool labelled_read(table *self);

/* [[1,3],[2,4]], whose cells alone are read: like text, it may or may not have headings. */
bool labelled_is_rows(span text);
bool labelled_read_rows(table *self);

#endif
