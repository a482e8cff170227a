/* Refusals of unknown names. No suggestion is better than one that changes the meaning. */
#ifndef PARSE_HINTS_H
#define PARSE_HINTS_H

#include "input/problem.h"

/* `word` is the name as names_word_of gives it. Each returns false. */
bool hints_refuse_route(span path, const char *word, problem *why);
bool hints_refuse_parameter(const variate_distribution *law, span name, const char *word,
                            problem *why);

#endif
