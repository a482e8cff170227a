#include "indices.h"

#include <limits.h>

#include "plain.h"
#include "runs.h"

/* What follows the draw of a longer sample takes long enough to meet Ctrl-C. */
enum { LONGEST_SAMPLE = 1 << 16 };

/* For each kind of sample, its law and a list with the names of its parameters. */
static struct kind {
    SEXP law, parameters;
} kinds[2][2]; /* By whether it has weights, and whether it is with replacement. */

static void start_kind(struct kind *self, const char *law, const char **names)
{
    R_PreserveObject(self->law = Rf_mkString(law));
    R_PreserveObject(self->parameters = Rf_mkNamed(VECSXP, names));
}

void indices_start(void)
{
    start_kind(&kinds[0][0], "permutation", (const char *[]){"items", "take", ""});
    start_kind(&kinds[0][1], "integers", (const char *[]){"min", "max", ""});
    start_kind(&kinds[1][0], "sample", (const char *[]){"weights", "take", "replace", ""});
    start_kind(&kinds[1][1], "categorical", (const char *[]){"weights", ""});
}

static void fill(SEXP parameters, double items, double take, bool again, SEXP prob)
{
    bool weighted = prob != R_NilValue;
    SET_VECTOR_ELT(parameters, 0, weighted ? prob : Rf_ScalarReal(again ? 0 : items));
    if (XLENGTH(parameters) > 1)
        SET_VECTOR_ELT(parameters, 1, Rf_ScalarReal(again ? items - 1 : take));
    if (XLENGTH(parameters) > 2)
        SET_VECTOR_ELT(parameters, 2, Rf_ScalarLogical(FALSE));
}

SEXP indices_next(SEXP self, SEXP n, SEXP size, SEXP replace, SEXP prob)
{
    uint64_t items, take;
    if (!plain_count(n, &items) || !items || items > INT_MAX || !plain_count(size, &take) ||
        !take || take > LONGEST_SAMPLE || TYPEOF(replace) != LGLSXP || XLENGTH(replace) != 1 ||
        LOGICAL_ELT(replace, 0) == NA_LOGICAL ||
        (prob != R_NilValue && (uint64_t)Rf_xlength(prob) != items))
        return R_NilValue;

    bool again = LOGICAL_ELT(replace, 0);
    const struct kind *kind = &kinds[prob != R_NilValue][again];
    SEXP parameters = PROTECT(Rf_shallow_duplicate(kind->parameters));
    fill(parameters, (double)items, (double)take, again, prob);
    SEXP indices = runs_flat(self, kind->law, PROTECT(again ? size : Rf_ScalarReal(1)), parameters);
    for (R_xlen_t i = 0; i < Rf_xlength(indices); i++)
        INTEGER(indices)[i]++;
    UNPROTECT(2);
    return indices;
}
