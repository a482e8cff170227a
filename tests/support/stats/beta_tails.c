#include "beta_tails.h"

#include <math.h>
#include <mpfr.h>
#include <string.h>

#include "check.h"

enum { BITS = 512, GAUSSIAN_BITS = 1280 };

#define ENDLESS 0x1p130 /* Stands for an infinite shape, beside those of up to 1e15. */
#define NEAR MPFR_RNDN
#define NUMBER(name, value)                                                                        \
    MPFR_DECL_INIT(name, BITS);                                                                    \
    mpfr_set_d(name, value, NEAR)

/* Multiplies the fraction by what its next term changes, in Lentz's way. */
static void lentz(mpfr_t change, mpfr_t c, mpfr_t d, const mpfr_t term)
{
    mpfr_mul(d, d, term, NEAR);
    mpfr_add_ui(d, d, 1, NEAR);
    mpfr_ui_div(d, 1, d, NEAR);
    mpfr_div(c, term, c, NEAR);
    mpfr_add_ui(c, c, 1, NEAR);
    mpfr_mul(change, change, c, NEAR);
    mpfr_mul(change, change, d, NEAR);
}

/* Term n of DLMF 8.17.22. */
static void fraction_term(mpfr_t term, const mpfr_t a, const mpfr_t b, const mpfr_t x, long n)
{
    NUMBER(t, 0);

    if (n % 2) {
        mpfr_add_si(t, a, n / 2, NEAR);
        mpfr_add(term, t, b, NEAR);
        mpfr_mul(term, term, t, NEAR);
        mpfr_neg(term, term, NEAR);
    } else {
        mpfr_sub_si(term, b, n / 2, NEAR);
        mpfr_mul_si(term, term, n / 2, NEAR);
    }
    mpfr_mul(term, term, x, NEAR);
    for (long i = n - 1; i <= n; i++) {
        mpfr_add_si(t, a, i, NEAR);
        mpfr_div(term, term, t, NEAR);
    }
}

static void add_log_gamma(mpfr_t sum, long sign, const mpfr_t x)
{
    NUMBER(t, 0);

    mpfr_lngamma(t, x, NEAR);
    mpfr_mul_si(t, t, sign, NEAR);
    mpfr_add(sum, sum, t, NEAR);
}

/* At x = 1 - w, which lies below the mean or not far above it. */
static struct beta_tails from_zero(const mpfr_t a, const mpfr_t b, const mpfr_t x, const mpfr_t w)
{
    const double tolerance = 1e-24 * fmin(mpfr_get_d(a, NEAR), 1); /* 1 - I is about a, or more. */
    NUMBER(t, 0);
    NUMBER(tail, 0);
    NUMBER(change, 1);
    NUMBER(c, 1);
    NUMBER(d, 0);

    mpfr_log(t, x, NEAR);
    mpfr_log(tail, w, NEAR);
    mpfr_fmma(tail, a, t, b, tail, NEAR);
    mpfr_add(t, a, b, NEAR);
    add_log_gamma(tail, 1, t);
    add_log_gamma(tail, -1, a);
    add_log_gamma(tail, -1, b);
    mpfr_exp(tail, tail, NEAR);
    mpfr_div(tail, tail, a, NEAR);
    for (long n = 1; fabs(mpfr_get_d(change, NEAR)) > tolerance; n += 2) {
        mpfr_set_ui(change, 1, NEAR);
        for (long i = n; i <= n + 1; i++) {
            fraction_term(t, a, b, x, i);
            lentz(change, c, d, t);
        }
        mpfr_div(tail, tail, change, NEAR);
        mpfr_sub_ui(change, change, 1, NEAR);
    }
    mpfr_ui_sub(t, 1, tail, NEAR);
    return (struct beta_tails){mpfr_get_d(tail, NEAR), mpfr_get_d(t, NEAR)};
}

static struct beta_tails swapped(struct beta_tails tails)
{
    return (struct beta_tails){tails.above, tails.below};
}

/* Of a beta, where its odds are top / bottom. */
static struct beta_tails at_odds(const mpfr_t a, const mpfr_t b, mpfr_t top, mpfr_t bottom)
{
    NUMBER(t, 0);
    NUMBER(pivot, 0);

    if (mpfr_sgn(top) < 0 || (mpfr_sgn(top) == 0 && mpfr_sgn(bottom) > 0))
        return (struct beta_tails){0, 1};
    if (mpfr_sgn(bottom) <= 0 || mpfr_inf_p(top))
        return (struct beta_tails){1, 0};
    mpfr_add(t, top, bottom, NEAR);
    mpfr_div(top, top, t, NEAR);
    mpfr_div(bottom, bottom, t, NEAR);
    mpfr_add_ui(t, b, 3, NEAR);
    mpfr_add_ui(pivot, a, 3, NEAR);
    mpfr_fmms(t, top, t, bottom, pivot, NEAR);
    return mpfr_sgn(t) < 0 ? from_zero(a, b, top, bottom) : swapped(from_zero(b, a, bottom, top));
}

/* Where the odds are (t1 t2) / (b1 b2). */
static struct beta_tails at_products(double shape_a, double shape_b, double t1, double t2,
                                     double b1, double b2)
{
    NUMBER(a, shape_a);
    NUMBER(b, shape_b);
    NUMBER(top, t1);
    NUMBER(bottom, b1);

    mpfr_mul_d(top, top, t2, NEAR);
    mpfr_mul_d(bottom, bottom, b2, NEAR);
    return at_odds(a, b, top, bottom);
}

/* Of a beta on [low, high]. With a mode, it is the PERT's. */
static struct beta_tails between(double shape_a, double shape_b, double low, const double *mode,
                                 double high, double value)
{
    NUMBER(a, shape_a);
    NUMBER(b, shape_b);
    NUMBER(top, value);
    NUMBER(bottom, high);

    if (mode) {
        mpfr_set_d(a, *mode, NEAR);
        mpfr_sub_d(a, a, low, NEAR);
        mpfr_sub_d(b, bottom, low, NEAR);
        mpfr_div(a, a, b, NEAR);
        mpfr_mul_ui(a, a, 4, NEAR);
        mpfr_ui_sub(b, 5, a, NEAR);
        mpfr_add_ui(a, a, 1, NEAR);
    }
    mpfr_sub_d(top, top, low, NEAR);
    mpfr_sub_d(bottom, bottom, value, NEAR);
    return at_odds(a, b, top, bottom);
}

/* P(from < Z < to), by the tails on the side where they are small. */
static void gaussian_mass(mpfr_t mass, const double x[], double from, double to)
{
    MPFR_DECL_INIT(other, GAUSSIAN_BITS);
    MPFR_DECL_INIT(unit, GAUSSIAN_BITS);
    mpfr_ptr ends[] = {mass, other};

    mpfr_sqrt_ui(unit, 2, NEAR);
    mpfr_mul_d(unit, unit, to < x[0] ? -x[1] : x[1], NEAR);
    for (int i = 0; i < 2; i++) {
        mpfr_set_d(ends[i], i ? to : from, NEAR);
        mpfr_sub_d(ends[i], ends[i], x[0], NEAR);
        mpfr_div(ends[i], ends[i], unit, NEAR);
        mpfr_erfc(ends[i], ends[i], NEAR);
    }
    mpfr_sub(mass, mass, other, NEAR);
    mpfr_abs(mass, mass, NEAR);
}

static struct beta_tails truncated(const double x[], double value)
{
    MPFR_DECL_INIT(below, GAUSSIAN_BITS);
    MPFR_DECL_INIT(above, GAUSSIAN_BITS);
    NUMBER(sum, 0);

    mpfr_set_emin(mpfr_get_emin_min());
    value = fmin(fmax(value, x[2]), x[3]);
    gaussian_mass(below, x, x[2], value);
    gaussian_mass(above, x, value, x[3]);
    mpfr_add(sum, below, above, NEAR);
    mpfr_div(below, below, sum, NEAR);
    mpfr_div(above, above, sum, NEAR);
    return (struct beta_tails){mpfr_get_d(below, NEAR), mpfr_get_d(above, NEAR)};
}

static struct beta_tails student(double df, double value)
{
    double outer = at_products(0.5, df / 2, value, value, df, 1).above / 2;
    struct beta_tails left = {outer, 1 - outer};

    return value < 0 ? left : swapped(left);
}

static struct beta_tails negative_binomial(const double x[], double count)
{
    if (count < 0)
        return (struct beta_tails){0, 1};
    return x[1] > 0 ? between(x[0], count + 1, 0, NULL, 1, x[1])
                    : at_products(x[0], count + 1, x[0], 1, x[2], 1);
}

struct beta_tails beta_tails_of(const char *name, const double x[], double value)
{
    const double first = fmin(x[0], ENDLESS), second = fmin(x[1], ENDLESS);

    if (strcmp(name, "gamma") == 0)
        return at_products(x[0], ENDLESS, value, x[2], x[1], ENDLESS);
    if (strcmp(name, "chi-squared") == 0)
        return at_products(x[0] / 2, ENDLESS, value, 1, 2, ENDLESS);
    if (strcmp(name, "inverse-gamma") == 0)
        return at_products(ENDLESS, x[0], value, ENDLESS, x[1], 1);
    if (strcmp(name, "f") == 0)
        return at_products(first / 2, second / 2, value, first, second, 1);
    if (strcmp(name, "student-t") == 0)
        return student(first, value);
    if (strcmp(name, "beta") == 0)
        return between(x[0], x[1], 0, NULL, 1, value);
    if (strcmp(name, "pert") == 0)
        return between(0, 0, x[0], x + 1, x[2], value);
    if (strcmp(name, "negative-binomial") == 0)
        return negative_binomial(x, value);
    REQUIRE(strcmp(name, "truncated-gaussian") == 0, "%s has no tails in MPFR", name);
    return truncated(x, value);
}
