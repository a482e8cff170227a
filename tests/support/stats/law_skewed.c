/* The laws of extremes, and others with a long side. Their moments are left untested. */
#include <math.h>

#include "law.h"
#include "rmath.h"

static law located(double (*cdf)(const law *self, double x), const recipe *request,
                   const char *shape)
{
    return (law){.cdf = cdf,
                 .a = recipe_number(request, shape, NAN),
                 .loc = recipe_number(request, "loc", 0),
                 .scale = recipe_number(request, "scale", 1),
                 .low = -INFINITY,
                 .high = INFINITY,
                 .mean = NAN,
                 .variance = NAN};
}

/* ln(1 + xi z) / xi, which is a Gumbel or an exponential variable. */
static double unbent(const law *self, double x)
{
    long double z = ((long double)x - self->loc) / self->scale;

    return (double)(self->a == 0 ? z : log1pl(fmaxl(self->a * z, -1)) / self->a);
}

static double gev_cdf(const law *self, double x)
{
    return exp(-exp(-unbent(self, x)));
}

static law gev(const recipe *request)
{
    law result = located(gev_cdf, request, "xi");

    if (result.a != 0)
        *(result.a > 0 ? &result.low : &result.high) = result.loc - result.scale / result.a;
    return result;
}

static double generalized_pareto_cdf(const law *self, double x)
{
    return -expm1(-unbent(self, x));
}

static law generalized_pareto(const recipe *request)
{
    law result = gev(request);

    result.cdf = generalized_pareto_cdf;
    result.low = result.loc;
    return result;
}

static double lomax_cdf(const law *self, double x)
{
    return (double)-expm1l(-self->a * log1pl((long double)x / self->scale));
}

static law lomax(const recipe *request)
{
    law result = located(lomax_cdf, request, "shape");

    result.low = 0;
    return result;
}

static double inverse_gamma_cdf(const law *self, double x)
{
    return x > 0 ? 1 - law_standard_gamma_cdf((long double)self->scale / x, self->a) : 0;
}

static law inverse_gamma(const recipe *request)
{
    law result = located(inverse_gamma_cdf, request, "shape");

    result.low = 0;
    return result;
}

static double owen_integrand(double t, void *h)
{
    return exp(-*(double *)h * *(double *)h * (1 + t * t) / 2) / (1 + t * t) / (2 * M_PI);
}

/* Owen's T(h, a), for h and a of at least 0. Beyond a = 1 it comes from T(a h, 1 / a). */
static double owen(double h, double a)
{
    if (a <= 1)
        return law_integrate(owen_integrand, fmin(h, 40), 0, a);
    double p = pnorm(-h, 0, 1, true, false), q = pnorm(-a * h, 0, 1, true, false);

    return (p + q) / 2 - p * q - law_integrate(owen_integrand, fmin(a * h, 40), 0, 1 / a);
}

static double skew_normal_cdf(const law *self, double x)
{
    double z = law_standardise(self, x);

    return pnorm(z, 0, 1, true, false) - 2 * copysign(owen(fabs(z), fabs(self->a)), self->a);
}

static law skew_normal(const recipe *request)
{
    return located(skew_normal_cdf, request, "shape");
}

static double pert_cdf(const law *self, double x)
{
    long double length = (long double)self->high - self->low;

    return pbeta((double)((x - (long double)self->low) / length), self->a, 6 - self->a, true,
                 false);
}

static law pert(const recipe *request)
{
    law result = located(pert_cdf, request, "mode");
    long double low = result.low = recipe_number(request, "low", NAN);

    result.high = recipe_number(request, "high", NAN);
    result.a = (double)(1 + 4 * (result.a - low) / (result.high - low));
    return result;
}

/*
 * The stable CDF is an integral of exp(-g) over an angle, for a monotonic g: Nolan, "Numerical
 * calculation of stable densities and distribution functions" (1997), theorem 1.
 */
struct stable {
    double alpha, beta, x, from; /* x is standard in S1; the angle runs from `from` to pi / 2. */
};

#define STABLE_FAR 22.0

/* At the share 1 / (1 + e^-t) of the angle's range. */
static double log_g(const struct stable *s, double t)
{
    double range = M_PI_2 - s->from, past = range / (1 + exp(-t)), angle = s->from + past;
    double cosine = sin(range / (1 + exp(t))), alpha = s->alpha, lean = M_PI_2 + s->beta * angle;

    if (alpha == 1)
        return (lean * sin(angle) / cosine - M_PI_2 * s->x) / s->beta +
               log(fmax(M_2_PI * lean / cosine, 1e-300));
    return (alpha * log(s->x * cosine / fmax(sin(alpha * past), 1e-300)) +
            log(cos(alpha * s->from))) /
               (alpha - 1) +
           log(fmax(cos(alpha * past - angle), 1e-300) / cosine);
}

/* At t, what a step from 1 to 0 where g is 1 misses of exp(-g), times the share's derivative. */
static double missed(const struct stable *s, double t, bool before_step)
{
    return fabs(t) > STABLE_FAR ? 0 : (exp(-exp(log_g(s, t))) - before_step) / (2 + 2 * cosh(t));
}

/* That step, and the trapezoid rule on each side of it, with nodes that crowd towards it. */
static double stable_integral(const struct stable *s)
{
    const double step = 0.25, first = log(s->alpha == 1 ? 1e-7 : fabs(s->alpha - 1) * 1e-5);
    double side = s->alpha > 1 ? -1 : 1, t = 0; /* g rises with side * t. */

    for (int halving = 1; halving <= 32; halving++)
        t += ldexp(log_g(s, t) < 0 ? side * STABLE_FAR : -side * STABLE_FAR, -halving);
    double sum = 1 / (1 + exp(-side * t));

    for (int i = 0; first + step * i < STABLE_FAR; i++) {
        double u = exp(first + step * i), distance = 2 * log1p(u);

        sum += 2 * step * u / (1 + u) *
               (missed(s, t - side * distance, true) + missed(s, t + side * distance, false));
    }
    return sum * (M_PI_2 - s->from) / M_PI;
}

/* So near 1, alpha is taken for 1 in S0, and a beta so near 0 for 0. */
#define STABLE_NEAR 1e-5

static double stable_cdf(const law *self, double x)
{
    double z = (double)(((long double)x - self->loc) / self->scale - self->c);
    bool at_one = fabs(self->a - 1) < STABLE_NEAR, mirrored = at_one ? self->b < 0 : z < 0;
    struct stable s = {at_one ? 1 : self->a, mirrored ? -self->b : self->b, mirrored ? -z : z,
                       -M_PI_2};
    double p;

    if (at_one && s.beta < STABLE_NEAR)
        return pcauchy(z, 0, 1, true, false);
    if (!at_one)
        s.from = -atan(s.beta * tan(M_PI_2 * s.alpha)) / s.alpha;
    if (s.alpha < 1 && s.beta == -1)
        p = 1;
    else
        p = s.alpha > 1 ? 1 - stable_integral(&s) : 0.5 + s.from / M_PI + stable_integral(&s);
    p = p < 0 ? 0 : p > 1 ? 1 : p;
    return mirrored ? 1 - p : p;
}

/* The law's c is what the standard value exceeds the formula's by. */
static law stable(const recipe *request)
{
    const variate_argument *form = recipe_find(request, "form");
    law result = located(stable_cdf, request, "alpha");
    bool s0 = form && variate_same_name(form->choice, "s0");

    result.b = recipe_number(request, "beta", 0);
    double zeta = result.a == 1 ? M_2_PI * result.b * log(result.scale)
                                : (double)(result.b / tanl(M_PI_2l * (1 - result.a)));

    if (fabs(result.a - 1) < STABLE_NEAR)
        result.c = s0 ? 0 : zeta;
    else
        result.c = s0 ? -zeta : 0;
    return result;
}

const law_entry law_skewed_entries[] = {
    {"gev", gev},
    {"generalized-pareto", generalized_pareto},
    {"lomax", lomax},
    {"inverse-gamma", inverse_gamma},
    {"skew-normal", skew_normal},
    {"pert", pert},
    {"stable", stable},
    {NULL, NULL},
};
