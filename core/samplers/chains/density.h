/* A density in several variables, given by a formula and known but for a constant factor. */
#ifndef SAMPLERS_CHAINS_DENSITY_H
#define SAMPLERS_CHAINS_DENSITY_H

#include "samplers/chains/reading.h"

/* A law that has one lists these parameters first, by DENSITY_PARAMETERS. */
enum { DENSITY_PDF, DENSITY_LOGPDF, DENSITY_DATA, DENSITY_END };

#define DENSITY_FORMULA .about.kind = VARIATE_FORMULA, .about.domain = "a formula in x1 to x32"
#define DENSITY_PARAMETERS(logpdf_example)                                                         \
    [DENSITY_PDF] = {PARAMETER("pdf", "The density, which need not be normalised"),                \
                     ALIASES("density"), DENSITY_FORMULA},                                         \
    [DENSITY_LOGPDF] = {PARAMETER("logpdf", "The density's logarithm, in place of pdf"),           \
                        ALIASES("log-density"), DENSITY_FORMULA,                                   \
                        .about.example = (logpdf_example)},                                        \
    [DENSITY_DATA] = {                                                                             \
        PARAMETER("data", "The rows that sum(...) adds over; y1 is the first column"),             \
        DOMAIN(VARIATE_MATRIX, -DBL_MAX, DBL_MAX,                                                  \
               "a list of finite numbers, or a table of up to 8 columns"),                         \
        .about.max_length = 100000}

/* Pieces of a parameter that has an entry for each variable. */
#define EACH_VARIABLE(low_, number, default_)                                                      \
    DOMAIN(VARIATE_LIST, low_, DBL_MAX, number ", or a list with one for each variable"),          \
        .about.max_length = FORMULA_MAX_VARIABLES, DEFAULT(default_)

struct density {
    struct reading *reading;
    size_t dimension;
    size_t parameter;   /* DENSITY_PDF or DENSITY_LOGPDF. */
    bool is_polynomial; /* In the variables. */
    double cost;        /* Nanoseconds for one point of many. */
};

variate_status density_prepare(struct setup *setup, struct density *density)
    SIMD_SYMBOL(density_prepare);

/* Copies a parameter that is EACH_VARIABLE, repeating a single number. */
variate_status density_list(struct setup *setup, const struct density *density, size_t parameter,
                            double *entries) SIMD_SYMBOL(density_list);

/*
 * Says if points were lost since `lost` was last cleared, or if doubles are too coarse for `level`,
 * which is one where the mass is.
 */
void density_note_rounding(const struct density *density, double level, struct notes *notes)
    SIMD_SYMBOL(density_note_rounding);

#endif
