/* The continuous laws whose CDFs are special functions or integrals. */
#include <gsl/gsl_sf_bessel.h>
#include <gsl/gsl_sf_erf.h>
#include <math.h>

#include "law.h"
#include "rmath.h"

/* Below this, the first term of a CDF's series is exact, and R's arguments may underflow. */
#define TINY 1e-200

#define FAR 1e100

/* A density is left out where its logarithm is this far below its peak. */
#define NEGLIGIBLE 50

static double normal_cdf(double z)
{
    return pnorm(z, 0, 1, true, false);
}

static double gaussian_cdf(const law *self, double x)
{
    return normal_cdf(law_standardise(self, x));
}

law law_gaussian(double mu, double sigma)
{
    return (law){.cdf = gaussian_cdf,
                 .loc = mu,
                 .scale = sigma,
                 .low = sigma > 0 ? -INFINITY : mu,
                 .high = sigma > 0 ? INFINITY : mu,
                 .mean = mu,
                 .variance = sigma * sigma};
}

static law gaussian(const recipe *request)
{
    return law_gaussian(recipe_number(request, "mu", 0), recipe_number(request, "sigma", 1));
}

static double lognormal_cdf(const law *self, double x)
{
    /* plnorm rounds the logarithm, which at a large mu moves x by hundreds of ulps. */
    long double excess = logl((long double)x / self->a) - self->loc;

    return self->scale > 0 ? normal_cdf((double)(excess / self->scale)) : excess >= 0;
}

static law lognormal(const recipe *request)
{
    law result = gaussian(request);

    result.a = recipe_number(request, "value-mean", 1);
    if (recipe_find(request, "value-mean")) {
        long double spread = (long double)recipe_number(request, "value-sd", NAN) / result.a;

        result.scale = (double)sqrtl(log1pl(spread * spread));
        result.variance = (double)log1pl(spread * spread);
        result.loc = -result.variance / 2;
    }
    result.cdf = lognormal_cdf;
    result.low = 0;
    result.high = INFINITY;
    result.mean = result.a * exp(result.loc + result.variance / 2);
    result.variance = expm1(result.variance) * result.mean * result.mean;
    return result;
}

/* The Gaussian density at `peak` + t over that at `peak`, which cannot underflow however far. */
static double tilted_density(double t, void *peak)
{
    return exp(-t * (*(double *)peak + t / 2));
}

/* `loc` is the point of the interval nearest to mu, and `a` the same in standard units. */
static double truncated_cdf(const law *self, double x)
{
    double reach = fmin(sqrt(2 * NEGLIGIBLE), NEGLIGIBLE / fabs(self->a));
    double from = fmax(law_standardise(self, self->low), -reach);
    double to = fmin(law_standardise(self, self->high), reach);
    double t = fmin(fmax(law_standardise(self, x), from), to);

    return law_integrate(tilted_density, self->a, from, t) /
           law_integrate(tilted_density, self->a, from, to);
}

static law truncated_gaussian(const recipe *request)
{
    law parent = gaussian(request), result = parent;

    if (parent.scale == 0)
        return parent;
    result.cdf = truncated_cdf;
    result.low = recipe_number(request, "low", -INFINITY);
    result.high = recipe_number(request, "high", INFINITY);
    result.loc = fmin(fmax(parent.loc, result.low), result.high);

    /* Beyond FAR sigmas the law is exponential, and a smaller sigma at FAR gives the same one. */
    long double gap = ((long double)result.loc - parent.loc) / parent.scale;

    result.a = (double)fminl(fmaxl(gap, -FAR), FAR);
    result.scale = (double)(parent.scale * fminl(FAR / fabsl(gap), 1));

    double a = fmax(law_standardise(&parent, result.low), -40);
    double b = fmin(law_standardise(&parent, result.high), 40);
    double mass = normal_cdf(b) - normal_cdf(a);
    double left = dnorm(a, 0, 1, false) / mass, right = dnorm(b, 0, 1, false) / mass;

    result.mean += parent.scale * (left - right);
    result.variance *= 1 + a * left - b * right - (left - right) * (left - right);
    return result;
}

double law_standard_gamma_cdf(long double z, double shape)
{
    if (shape == 0)
        return 1;
    if (z < TINY)
        return exp(shape * (double)logl(z) - lgamma1p(shape));
    if (shape > FAR) /* Narrower than a double's spacing; R overflows at the very top. */
        return normal_cdf((double)((z - shape) / sqrt(shape)));
    return pgamma((double)z, shape, 1, true, false);
}

static double gamma_cdf(const law *self, double x)
{
    return law_standard_gamma_cdf((long double)x * self->b / self->scale, self->a);
}

static law gamma_law(const recipe *request)
{
    double shape = recipe_number(request, "shape", NAN);
    double rate = recipe_number(request, "rate", 1), scale = recipe_number(request, "scale", 1);

    return (law){.cdf = gamma_cdf,
                 .a = shape,
                 .b = rate,
                 .scale = scale,
                 .high = INFINITY,
                 .mean = shape * scale / rate,
                 .variance = shape * pow(scale / rate, 2)};
}

static double standard_beta_cdf(long double z, double a, double b)
{
    if (fmin(a, b) > FAR) /* As for the gamma. */
        return normal_cdf((double)((z * b - (1 - z) * a) / sqrtl(a / (1 + (long double)a / b))));
    /* R's series overflow where one shape dwarfs the other. The law is then a gamma's. */
    if (b > 1e18 * (a + 1))
        return law_standard_gamma_cdf(-b * log1pl(-z), a);
    if (a > 1e18 * (b + 1))
        return 1 - law_standard_gamma_cdf(-a * logl(z), b);
    if (z * fmax(b, 1) < TINY)
        return a > 2 ? 0 : exp(a * (double)logl(z) - log(a) - lbeta(a, b));
    return pbeta((double)z, a, b, true, false);
}

static double beta_cdf(const law *self, double x)
{
    return standard_beta_cdf(law_standardise(self, x), self->a, self->b);
}

law law_beta(double a, double b)
{
    return (law){.cdf = beta_cdf,
                 .a = a,
                 .b = b,
                 .scale = 1,
                 .low = b == 0,
                 .high = a > 0,
                 .mean = a / (a + b),
                 .variance = a / (a + b) * (b / (a + b)) / (a + b + 1)};
}

static law beta_law(const recipe *request)
{
    return law_beta(recipe_number(request, "a", NAN), recipe_number(request, "b", NAN));
}

static law power(const recipe *request)
{
    return law_beta(recipe_number(request, "a", NAN), 1);
}

/*
 * The noncentral laws are Poisson mixtures of the central ones. R's own versions are good to only
 * about 1e-9, and underflow for small degrees of freedom.
 */
static double poisson_mixture(const law *self, double x,
                              double (*central)(const law *self, double x, double shape))
{
    /* Both factors are smooth on the scale of sqrt(mean), so a stride of a third loses nothing. */
    double mean = self->c / 2, stride = fmax(floor(sqrt(mean) / 3), 1), sum = 0, total = 0;

    for (int i = -50; i <= 60; i++) {
        double k = floor(mean) + i * stride, weight = k < 0 ? 0 : dpois(k, mean, false);

        if (weight * stride > 1e-17) {
            sum += weight * central(self, x, self->a / 2 + k);
            total += weight;
        }
    }
    return sum / total;
}

static double central_chi_squared(const law *self, double x, double shape)
{
    (void)self;
    return law_standard_gamma_cdf(x / 2.0L, shape);
}

static double chi_squared_cdf(const law *self, double x)
{
    return poisson_mixture(self, x, central_chi_squared);
}

static law chi_squared(const recipe *request)
{
    double freedom = recipe_number(request, "df", NAN);
    double shift = recipe_number(request, "noncentrality", 0);

    return (law){.cdf = chi_squared_cdf,
                 .a = freedom,
                 .c = shift,
                 .high = INFINITY,
                 .mean = freedom + shift,
                 .variance = 2 * freedom + 4 * shift};
}

static double central_f(const law *self, double x, double shape)
{
    long double odds = (long double)x * self->a / self->b;

    if (odds > 1)
        return 1 - standard_beta_cdf(1 / (1 + odds), self->b / 2, shape);
    return standard_beta_cdf(odds / (1 + odds), shape, self->b / 2);
}

static double f_cdf(const law *self, double x)
{
    return poisson_mixture(self, x, central_f);
}

static law f_law(const recipe *request)
{
    /* A mean square with more degrees of freedom than FAR is 1 in any double. */
    double m = recipe_number(request, "df1", NAN),
           n = fmin(recipe_number(request, "df2", NAN), FAR);

    m = isinf(m) ? FAR : m;
    double shift = recipe_number(request, "noncentrality", 0);
    double mean = n > 24 ? n * (m + shift) / (m * (n - 2)) : NAN;
    double ratio = (n - 2) * (m + 2 * shift) / pow(m + shift, 2);

    return (law){.cdf = f_cdf,
                 .a = m,
                 .b = n,
                 .c = shift,
                 .high = INFINITY,
                 .mean = mean,
                 .variance = 2 * mean * mean * (1 + ratio) / (n - 4)};
}

static double student_cdf(const law *self, double x)
{
    return pt(x, fmin(self->a, FAR), true, false);
}

static law student_t(const recipe *request)
{
    double freedom = recipe_number(request, "df", NAN);

    return (law){.cdf = student_cdf,
                 .a = freedom,
                 .low = -INFINITY,
                 .high = INFINITY,
                 .mean = freedom > 12 ? 0 : NAN,
                 .variance = 1 / (1 - 2 / freedom)};
}

static double von_mises_density(double t, void *kappa)
{
    return exp(-2 * (*(double *)kappa * sin(t / 2)) * sin(t / 2));
}

/* The mass from the mode to `angle`, counting whole turns. */
static double von_mises_turns(double kappa, double angle)
{
    double reach = M_PI * fmin(1, sqrt(NEGLIGIBLE / 2.0 / kappa));
    double rest = remainder(angle, 2 * M_PI);
    double part = law_integrate(von_mises_density, kappa, 0, fmin(fabs(rest), reach));
    double half = law_integrate(von_mises_density, kappa, 0, reach);

    return round((angle - rest) / (2 * M_PI)) + copysign(part / half / 2, rest);
}

static double von_mises_cdf(const law *self, double x)
{
    return von_mises_turns(self->a, x - self->loc) - von_mises_turns(self->a, -M_PI - self->loc);
}

static law von_mises(const recipe *request)
{
    double mu = recipe_number(request, "mu", 0), kappa = recipe_number(request, "kappa", NAN);
    law result = {.cdf = von_mises_cdf, .a = kappa, .low = -M_PI, .high = M_PI};

    result.loc = atan2(sin(mu), cos(mu));
    result.mean = mu == 0 && kappa < 20 ? 0 : NAN;
    /* From the Fourier series of x^2. */
    result.variance = M_PI * M_PI / 3;
    for (int k = 1; k < 50 && result.mean == 0; k++)
        result.variance += (k % 2 ? -4.0 : 4.0) / (k * k) * gsl_sf_bessel_In_scaled(k, kappa) /
                           gsl_sf_bessel_I0_scaled(kappa);
    return result;
}

/* The usual second term, exp(2 shape / mean) Phi(-far), is written so as not to overflow. */
static double wald_cdf(const law *self, double x)
{
    if (x == 0)
        return 0;
    long double root = sqrtl((long double)self->a / x) / self->mean;
    double near = (double)(root * (x - self->mean)), far = (double)(root * x + root * self->mean);

    return normal_cdf(near) + dnorm(near, 0, 1, false) / (far > 1e8 ? far : gsl_sf_hazard(far));
}

static law wald(const recipe *request)
{
    double mean = recipe_number(request, "mean", NAN), shape = recipe_number(request, "shape", NAN);

    return (law){.cdf = wald_cdf,
                 .a = shape,
                 .high = INFINITY,
                 .mean = mean,
                 .variance = mean * mean * mean / shape};
}

const law_entry law_special_entries[] = {
    {"gaussian", gaussian},
    {"lognormal", lognormal},
    {"truncated-gaussian", truncated_gaussian},
    {"gamma", gamma_law},
    {"beta", beta_law},
    {"power", power},
    {"chi-squared", chi_squared},
    {"f", f_law},
    {"student-t", student_t},
    {"von-mises", von_mises},
    {"wald", wald},
    {NULL, NULL},
};
