#include "filling.h"

#include <limits.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 1 << 21 };

/* Faulting in small pages takes longer than making their values. */
static void ask_for_huge_pages(void *memory, size_t size)
{
#ifdef MADV_HUGEPAGE
    size_t skipped = -(uintptr_t)memory % HUGE_PAGE;
    if (size >= skipped + HUGE_PAGE)
        madvise((char *)memory + skipped, (size - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)memory, (void)size;
#endif
}

static SEXP new_vector(bool reals, R_xlen_t count)
{
    SEXP vector = Rf_allocVector(reals ? REALSXP : INTSXP, count);
    if (reals)
        ask_for_huge_pages(REAL(vector), (size_t)count * sizeof(double));
    else
        ask_for_huge_pages(INTEGER(vector), (size_t)count * sizeof(int));
    return vector;
}

void filling_start(filling *self, variate_dtype dtype, uint64_t count)
{
    if (count > R_XLEN_T_MAX)
        Rf_errorcall(R_NilValue, "%.0f values are more than a vector of R can hold", (double)count);
    self->dtype = dtype;
    self->done = 0;
    self->vector = new_vector(dtype == VARIATE_F64 || dtype == VARIATE_F32, (R_xlen_t)count);
    PROTECT_WITH_INDEX(self->vector, &self->index);
}

void *filling_room(filling *self)
{
    return self->dtype == VARIATE_F64 ? (void *)(REAL(self->vector) + self->done) : &self->piece;
}

/* False if one does not fit. INT_MIN is R's NA. */
static bool narrow(const int64_t *wholes, size_t count, int *out)
{
    bool fit = true;
    for (size_t i = 0; i < count; i++) {
        fit &= (uint64_t)wholes[i] + INT_MAX <= 2 * (uint64_t)INT_MAX;
        out[i] = (int)wholes[i];
    }
    return fit;
}

static void widen(filling *self)
{
    SEXP wide = new_vector(true, XLENGTH(self->vector));
    const int *from = INTEGER(self->vector);
    double *to = REAL(wide);
    for (R_xlen_t i = 0; i < self->done; i++)
        to[i] = from[i];
    REPROTECT(self->vector = wide, self->index);
}

static bool take_wholes(filling *self, size_t count)
{
    const int64_t *wholes = self->piece.i64, most = INT64_C(1) << 53;
    if (TYPEOF(self->vector) == INTSXP) {
        if (narrow(wholes, count, INTEGER(self->vector) + self->done))
            return true;
        widen(self);
    }
    double *out = REAL(self->vector) + self->done;
    for (size_t i = 0; i < count; i++) {
        if (wholes[i] > most || wholes[i] < -most)
            return false;
        out[i] = (double)wholes[i];
    }
    return true;
}

bool filling_take(filling *self, size_t count)
{
    if (self->dtype == VARIATE_I64 && !take_wholes(self, count))
        return false;
    if (self->dtype == VARIATE_F32) {
        double *out = REAL(self->vector) + self->done;
        for (size_t i = 0; i < count; i++)
            out[i] = self->piece.f32[i];
    }
    if (self->dtype == VARIATE_U8) {
        int *out = INTEGER(self->vector) + self->done;
        for (size_t i = 0; i < count; i++)
            out[i] = self->piece.u8[i];
    }
    self->done += (R_xlen_t)count;
    return true;
}
