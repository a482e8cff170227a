/* The lines of data files that are kept with the tests. */
#ifndef SUPPORT_LINES_H
#define SUPPORT_LINES_H

/*
 * Calls `visit` for each line, without its end, of the files that match `pattern`, which is a glob
 * from the top folder. Empty lines and comments are left out. Fails the test if no file matches.
 */
void lines_each(const char *pattern, void visit(char *line, void *context), void *context);

#endif
