#include "law_custom.h"

#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "rmath.h"

const struct custom_twin law_custom_twins[] = {
    {"pdf=1&low=2&high=3", "uniform?low=2&high=3"},
    {"pdf=1/(1+x^2)", "cauchy"},
    {"pdf=exp(-abs(x-3)/2)", "laplace?loc=3&scale=2"},
    {"pdf=max(0,1-abs(x))", "triangular?low=-1&mode=0&high=1"},
    {"pdf=exp(3*cos(x))&low=-3.141592653589793&high=3.141592653589793", "von-mises?kappa=3"},
    {"logpdf=2*log(x)-x&low=0", "gamma?shape=3"},
    {"logpdf=log(x>0)-x", "exponential"},

    /* Poles, and heavy tails. */
    {"pdf=(x>=0)*exp(-x)/sqrt(x)", "gamma?shape=0.5"},
    {"pdf=x^-0.9*exp(-x)&low=0", "gamma?shape=0.1"},
    {"pdf=x*(1-x)^-0.99&low=0&high=1", "beta?a=2&b=0.01"},
    {"pdf=x^-1.25&low=1", "pareto?shape=0.25"},
    {"pdf=exp(-log(x)^2/50)/x&low=0", "lognormal?sigma=5"},

    /* Typed from the textbook, with parts that overflow a double. */
    {"pdf=x^999*exp(-x)/gamma(1000)&low=0", "gamma?shape=1000"},
    {"pdf=x^1e8*exp(-x)&low=0", "gamma?shape=100000001"},
    {"pdf=gamma(1200)/gamma(500)/gamma(700)*x^499*(1-x)^699&low=0&high=1", "beta?a=500&b=700"},
    {"pdf=gamma(3)/(sqrt(5*pi)*gamma(2.5))*(1+x^2/5)^-3", "student-t?df=5"},
    {"pdf=sqrt(1/(2*pi*x^3))*exp(-(x-1)^2/(2*x))&low=0", "wald?mean=1&shape=1"},
    {"pdf=exp(-x)*exp(-exp(-x))", "gumbel"},
    {"pdf=x^49*exp(-x^50)&low=0", "weibull?shape=50"},
    {"pdf=exp(-x^2/2)&low=30", "truncated-gaussian?low=30"},

    /* Cancellation. */
    {"pdf=1-tanh(x)^2", "logistic?scale=0.5"},
    {"pdf=1/(1+exp(-x))*(1-1/(1+exp(-x)))", "logistic"},
    {"pdf=x^2-2*x^3+x^4&low=0&high=1", "beta?a=3&b=3"},
    {"pdf=exp(-(x^2-2000*x+1e6)/2)", "gaussian?mu=1000"},
    {"pdf=(1-cos(x))/sin(x/2)^2&low=-1&high=2", "uniform?low=-1&high=2"},
    {"pdf=sin(2*(x-1/3))/sin(x-1/3)/cos(x-1/3)&low=0&high=1", "uniform"},
    {"pdf=(x+sqrt(x^2+1))*(sqrt(x^2+1)-x)/(1+x^2)", "cauchy"},

    /* Inverse functions, steps and branches. */
    {"pdf=sech(x/2)^2", "logistic"},
    {"pdf=if(x<0,exp(x),exp(-x*sign(x)))", "laplace"},
    {"pdf=2^-abs(log2(exp(x)))", "laplace"},
    {"pdf=(floor(x)==2)*ceil(x)", "uniform?low=2&high=3"},
    {"pdf=round(x)==2", "uniform?low=1.5&high=2.5"},
    {"pdf=exp(-sinh(asinh(x))^2/2)", "gaussian"},
    {"pdf=exp(-cosh(acosh(x+1)))&low=0", "exponential"},
    {"cdf=2/pi*asin(sqrt(x))&low=0&high=1", "beta?a=0.5&b=0.5"},
    {"cdf=acos(1-2*x)/pi&low=0&high=1", "beta?a=0.5&b=0.5"},
    {"pdf=exp(-2*atanh(x))*(1+x)&low=0&high=1", "beta?a=1&b=2"},
    {"cdf=floor(x)/6&low=0&high=6", "integers?low=1&high=7"},

    {"cdf=1-exp(-2*x)&low=0", "exponential?lambda=2"},
    {"cdf=0.5+atan(x)/pi", "cauchy"},
    {"cdf=exp(x/3)/(1+exp(x/3))", "logistic?scale=3"},
    {"cdf=(1+erf(x/sqrt(2)))/2&low=10", "truncated-gaussian?low=10"},
    {"cdf=min(1,max(0,x))", "uniform"},
    {"cdf=0.25*(x>=0)+0.75*(x>=1)", "bernoulli?p=0.75"},
    {NULL, NULL},
};

static double quartic_cdf(const law *self, double x)
{
    double tail = pgamma(x * x * x * x, 0.25, 1, false, false) / 2;

    (void)self;
    return x < 0 ? tail : 1 - tail;
}

static law twin_law(const char *text)
{
    recipe *twin = recipe_new("%s", text);
    law reference = law_of(twin);

    recipe_free(twin);
    return reference;
}

static law custom(const recipe *request)
{
    const variate_argument *logpdf = recipe_find(request, "logpdf");
    const char *const start = "-((x-(", *const between = "))/";

    if (strstr(request->text, "pdf=exp(-x^4)"))
        return (law){.cdf = quartic_cdf,
                     .scale = 1,
                     .low = -INFINITY,
                     .high = INFINITY,
                     .variance = tgamma(0.75) / tgamma(0.25)};
    if (logpdf && strncmp(logpdf->formula, start, strlen(start)) == 0) {
        char *end;
        double mu = strtod(logpdf->formula + strlen(start), &end);
        return law_gaussian(mu, strtod(end + strlen(between), NULL));
    }
    for (const struct custom_twin *known = law_custom_twins; known->custom; known++)
        if (strstr(request->text, known->custom))
            return twin_law(known->twin);
    check_stop("%s has no reference law", request->text);
}

const law_entry law_custom_entries[] = {{"custom", custom}, {NULL, NULL}};
