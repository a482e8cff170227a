#include "law.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>
#include <math.h>
#include <string.h>

#include "check.h"
#include "law_custom.h"

law law_of(const recipe *request)
{
    const law_entry *tables[] = {law_elementary_entries, law_special_entries, law_whole_entries,
                                 law_skewed_entries,     law_custom_entries,  NULL};

    /* GSL would abort on an underflow, where 0 is the answer wanted. */
    gsl_set_error_handler_off();
    if (recipe_number(request, "scale", 1) == 0)
        return law_gaussian(recipe_number(request, "loc", 0), 0);
    for (size_t i = 0; tables[i]; i++)
        for (const law_entry *entry = tables[i]; entry->name; entry++)
            if (strcmp(entry->name, request->distribution->name) == 0)
                return entry->make(request);
    check_stop("%s has no reference law", request->distribution->name);
}

double law_cdf(const law *self, double x)
{
    if (x < self->low || x == -INFINITY)
        return 0;
    if (x >= self->high)
        return 1;
    double p = self->cdf(self, self->whole ? floor(x) : x);

    REQUIRE(p > -1e-9 && p < 1 + 1e-9, "a reference CDF (%g, %g, %g) is %g at %.17g", self->a,
            self->b, self->c, p, x);
    return fmin(fmax(p, 0), 1);
}

bool law_allows(const law *self, double x)
{
    return isfinite(x) && x >= self->low && x <= self->high && (!self->whole || x == floor(x));
}

double law_standardise(const law *self, double x)
{
    return (double)(((long double)x - self->loc) / self->scale);
}

double law_integrate(double (*density)(double t, void *shape), double shape, double from, double to)
{
    enum { INTERVALS = 100 };
    gsl_integration_workspace *space = gsl_integration_workspace_alloc(INTERVALS);
    gsl_function function = {density, &shape};
    double result, error;

    gsl_integration_qag(&function, from, to, 0, 1e-12, INTERVALS, GSL_INTEG_GAUSS31, space, &result,
                        &error);
    gsl_integration_workspace_free(space);
    return result;
}
