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

static SEXP new_vector(filling *self, bool reals, R_xlen_t count)
{
    SEXP vector = Rf_allocVector(reals ? REALSXP : INTSXP, count);
    self->items = reals ? (void *)REAL(vector) : INTEGER(vector);
    self->reals = reals;
    atomic_init(&self->spoilt, false);
    ask_for_huge_pages(self->items, (size_t)count * (reals ? sizeof(double) : sizeof(int)));
    return vector;
}

void filling_start(filling *self, variate_dtype dtype, uint64_t count)
{
    if (count > R_XLEN_T_MAX)
        Rf_errorcall(R_NilValue, "%.0f values are more than a vector of R can hold", (double)count);
    self->dtype = dtype;
    self->done = 0;
    self->vector = new_vector(self, dtype == VARIATE_F64 || dtype == VARIATE_F32, (R_xlen_t)count);
    PROTECT_WITH_INDEX(self->vector, &self->index);
}

/* False if one does not fit. INT_MIN is R's NA. */
static bool put_integers(const int64_t *wholes, size_t count, int *out)
{
    bool fit = true;
    for (size_t i = 0; i < count; i++) {
        fit &= (uint64_t)wholes[i] + INT_MAX <= 2 * (uint64_t)INT_MAX;
        out[i] = (int)wholes[i];
    }
    return fit;
}

bool filling_doubles(const int64_t *wholes, size_t count, double *out)
{
    const uint64_t most = UINT64_C(1) << 53;
    bool fit = true;
    for (size_t i = 0; i < count; i++) {
        fit &= (uint64_t)wholes[i] + most <= 2 * most;
        out[i] = (double)wholes[i];
    }
    return fit;
}

void filling_put(filling *self, const void *values, uint64_t first, size_t count)
{
    double *reals = self->items;
    int *integers = self->items;
    if (self->dtype == VARIATE_I64 &&
        !(self->reals ? filling_doubles(values, count, reals + first)
                      : put_integers(values, count, integers + first)))
        self->spoilt = true;
    if (self->dtype == VARIATE_F32)
        for (size_t i = 0; i < count; i++)
            reals[first + i] = ((const float *)values)[i];
    if (self->dtype == VARIATE_U8)
        for (size_t i = 0; i < count; i++)
            integers[first + i] = ((const uint8_t *)values)[i];
}

bool filling_widen(filling *self)
{
    if (self->reals)
        return false;
    SEXP wide = new_vector(self, true, XLENGTH(self->vector));
    const int *from = INTEGER(self->vector);
    for (R_xlen_t i = 0; i < self->done; i++)
        ((double *)self->items)[i] = from[i];
    REPROTECT(self->vector = wide, self->index);
    return true;
}

void *filling_room(filling *self)
{
    return self->dtype == VARIATE_F64 ? (void *)((double *)self->items + self->done) : &self->piece;
}

bool filling_take(filling *self, size_t count)
{
    do
        filling_put(self, &self->piece, (uint64_t)self->done, count);
    while (self->spoilt && filling_widen(self));
    self->done += (R_xlen_t)count;
    return !self->spoilt;
}
