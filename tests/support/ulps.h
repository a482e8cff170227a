/* Errors in units of the last place, measured against MPFR. */
#ifndef TESTS_ULPS_H
#define TESTS_ULPS_H

#include <math.h>
#include <mpfr.h>

enum { BITS = 200 };

static inline double ulps_from(double got, const mpfr_t exact)
{
    MPFR_DECL_INIT(error, BITS);
    long exponent = mpfr_zero_p(exact) ? -1021 : mpfr_get_exp(exact);

    mpfr_sub_d(error, exact, got, MPFR_RNDN);
    mpfr_mul_2si(error, error, 53 - (exponent < -1021 ? -1021 : exponent), MPFR_RNDN);
    return isnan(got) ? INFINITY : fabs(mpfr_get_d(error, MPFR_RNDN));
}

#endif
