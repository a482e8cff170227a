#include "frame.h"

#include <stdatomic.h>
#include <string.h>

#include "filling.h"

typedef struct table {
    const variate_model *model;
    size_t width;
    double **columns;
    atomic_bool spoilt;
} table;

static bool is_whole(const variate_model *model, size_t column)
{
    return variate_model_column_at(model, column)->dtype == VARIATE_I64;
}

SEXP frame_wholes(const variate_model *model)
{
    SEXP wholes = Rf_allocVector(LGLSXP, (R_xlen_t)variate_model_width(model));
    for (R_xlen_t j = 0; j < XLENGTH(wholes); j++)
        LOGICAL(wholes)[j] = is_whole(model, (size_t)j);
    return wholes;
}

/* On any thread. */
static void deal(void *context, void *values, uint64_t first, size_t count)
{
    table *self = context;
    const int64_t *cells = values;
    for (size_t start = 0; start < self->width && start < count; start++) {
        size_t column = (first + start) % self->width;
        double *out = self->columns[column] + (first + start) / self->width;
        bool whole = is_whole(self->model, column);
        for (size_t i = start; i < count; i += self->width, out++) {
            if (!whole)
                memcpy(out, cells + i, sizeof *out);
            else if (!filling_doubles(cells + i, 1, out))
                self->spoilt = true;
        }
    }
}

SEXP frame_read(answer *body)
{
    const answer_facts *facts = answer_describe(body);
    size_t width = variate_model_width(facts->model);
    table self = {facts->model, width, (double **)R_alloc(width, sizeof(double *)), false};
    SEXP columns = PROTECT(Rf_allocVector(VECSXP, (R_xlen_t)width));
    SEXP names = PROTECT(Rf_allocVector(STRSXP, (R_xlen_t)width));

    for (size_t j = 0; j < width; j++) {
        const char *name = variate_model_column_at(facts->model, j)->name;
        SET_STRING_ELT(names, (R_xlen_t)j, Rf_mkCharCE(name, CE_UTF8));
        SET_VECTOR_ELT(columns, (R_xlen_t)j,
                       Rf_allocVector(REALSXP, (R_xlen_t)(facts->values / width)));
        self.columns[j] = REAL(VECTOR_ELT(columns, (R_xlen_t)j));
    }
    Rf_setAttrib(columns, R_NamesSymbol, names);
    answer_fill(body, &(answer_sink){NULL, deal, &self});
    UNPROTECT(2);
    return self.spoilt ? R_NilValue : columns;
}
