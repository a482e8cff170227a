/*
 * A request written as in a URL, such as "gamma?shape=2&seed=7", for use through variate.h.
 * The reader is the tests' own, so that a fault in the daemon's cannot hide. It knows only plain
 * spellings; a mistake in a recipe fails the test.
 */
#ifndef TESTS_RECIPE_H
#define TESTS_RECIPE_H

#include "variate.h"

enum { RECIPE_ARGUMENTS = 12, RECIPE_TEXT = 12288 };

typedef struct recipe {
    char text[RECIPE_TEXT];
    char words[RECIPE_TEXT]; /* The text cut up; `spec` points into it. */
    const variate_distribution *distribution;
    variate_spec spec;
    variate_options options;
    variate_argument arguments[RECIPE_ARGUMENTS];
    variate_argument id, u, at_least, at_most; /* For `options` to point to. */
} recipe;

/* Without `seed`, the seed is a hash of the text: no two cases share draws, and none is chosen. */
recipe *recipe_new(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The catalogue's example for one method. */
recipe *recipe_example(const variate_distribution *distribution, const variate_method *method);

void recipe_free(recipe *request);

/* Adds a list, or a matrix of `length` rows, too long for text. Returns its entries, all 0. */
double *recipe_add_table(recipe *request, const char *name, size_t length, size_t columns);

/* Gives it `count` ids, or uniforms, in place of any that it had. Returns them, all 0. */
int64_t *recipe_set_ids(recipe *request, size_t count);
double *recipe_set_uniforms(recipe *request, size_t count);

/* NULL if the recipe does not give it. */
const variate_argument *recipe_find(const recipe *request, const char *name);

/* A real or whole argument. */
double recipe_number(const recipe *request, const char *name, double fallback);

/* Fails the test on a refusal. */
variate_generator *recipe_open(const recipe *request);

/* Fails the test unless the recipe is refused as invalid. */
variate_error recipe_refusal(const recipe *request);

/* Reads exactly `count` values of any type, as doubles. */
void recipe_read(variate_generator *generator, double *values, size_t count);

/* Turns `count` values of type `dtype`, packed at the start of `values`, into doubles. */
void recipe_widen(double *values, size_t count, variate_dtype dtype);

/* The first `rows` rows, as doubles. The caller frees them. */
double *recipe_draw(const recipe *request, size_t rows);

/* The same from row `offset` on. */
double *recipe_draw_at(const recipe *request, uint64_t offset, size_t rows);

#endif
