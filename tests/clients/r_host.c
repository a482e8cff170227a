/* What other compiled code in R's process might do, for .C and .Call. */
#include <fenv.h>
#include <malloc.h>
#include <stdlib.h>
#ifdef __SSE__
#include <xmmintrin.h>
#endif

void set_mode(const int *mode);
void heap_in_use(double *bytes);
void variate_open(void);
void *write_over(void *to, void *from);
void Rf_copyVector(void *to, void *from);

/* 0 is the standard mode, 1 to 3 round otherwise, and 4 drops subnormals as -ffast-math does. */
void set_mode(const int *mode)
{
    static const int roundings[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    fesetenv(FE_DFL_ENV);
    fesetround(roundings[*mode % 4]);
#ifdef __SSE__
    if (*mode == 4)
        _mm_setcsr(_mm_getcsr() | 0x8040);
#endif
}

void heap_in_use(double *bytes)
{
    struct mallinfo2 heap = mallinfo2();
    *bytes = (double)(heap.uordblks + heap.hblkhd);
}

/* As data.table does from one group to the next. Both are vectors of R. */
void *write_over(void *to, void *from)
{
    Rf_copyVector(to, from);
    return to;
}

/* Stands for another copy of libvariate, which the package must never call. */
void variate_open(void)
{
    abort();
}
