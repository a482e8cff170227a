#include "wild.h"

#include <float.h>
#include <gsl/gsl_sort.h>
#include <math.h>
#include <string.h>

#include "check.h"
#include "law_custom.h"
#include "law_densities.h"
#include "wild_formula.h"

enum { LONGEST = 5 };

/* One request in the making. */
typedef struct draft {
    dice *chance;
    char text[RECIPE_TEXT];
    size_t length;    /* Of all its lists. */
    double rising[3]; /* For low, mode and high. */
} draft;

static double magnitude(dice *chance)
{
    static const double edges[] = {
        0,  DBL_TRUE_MIN, 1e-320, DBL_MIN, FLT_MIN, DBL_EPSILON, 0.5,     1,       2,
        10, 1e15,         0x1p53, FLT_MAX, 1e154,   1e308,       DBL_MAX, INFINITY};
    double edge = edges[dice_below(chance, LENGTH_OF(edges))];

    switch (dice_below(chance, 8)) {
    case 0:
        return edge;
    case 1:
        return nextafter(edge, dice_one_in(chance, 2) ? 0 : INFINITY);
    case 2:
        return 1 + (dice_one_in(chance, 2) ? 1 : -1) * pow(10, dice_between(chance, -16, 0));
    case 3:
    case 4:
        return pow(10, dice_between(chance, -320, 308));
    case 5:
        return pow(10, dice_between(chance, -20, 20));
    default:
        return pow(10, dice_between(chance, -2, 3));
    }
}

static double real(dice *chance, uint64_t odds_of_negative)
{
    double x = magnitude(chance);

    return dice_one_in(chance, odds_of_negative) ? -x : x;
}

static int64_t whole(dice *chance)
{
    static const int64_t edges[] = {
        INT64_MIN, -1, 0, 1, 2, INT32_MAX, UINT32_MAX, INT64_C(1) << 53, (INT64_C(1) << 53) + 1,
        INT64_MAX};

    if (dice_one_in(chance, 5))
        return edges[dice_below(chance, LENGTH_OF(edges))];
    return (int64_t)pow(2, dice_between(chance, 0, dice_one_in(chance, 2) ? 10 : 53));
}

static void add_list(draft *self, const variate_parameter *parameter)
{
    bool cdf = strcmp(parameter->name, "cdf") == 0, x = strcmp(parameter->name, "x") == 0;
    double list[LONGEST] = {0};

    for (size_t i = 0; i < self->length; i++) {
        list[i] = parameter->kind == VARIATE_WHOLE_LIST ? (double)whole(self->chance)
                                                        : real(self->chance, x ? 2 : 50);
        if (cdf)
            list[i] = i == 0 ? 1 : fmin(list[i], 1 / list[i]);
    }
    if (cdf || x)
        gsl_sort(list, 1, self->length);
    for (size_t i = 0; i < self->length; i++)
        check_append(self->text, RECIPE_TEXT, "%s%.17g", i ? "," : "", list[i]);
}

/* Wild variances, and the correlation rho^|i - j|, which is singular when rho is 1 or -1. */
static void add_matrix(draft *self)
{
    double sd[LONGEST] = {0}, rho = fmin(fmax(dice_between(self->chance, -1.5, 1.5), -1), 1);

    for (size_t i = 0; i < self->length; i++)
        sd[i] = sqrt(magnitude(self->chance));
    for (size_t i = 0; i < self->length; i++)
        for (size_t j = 0; j < self->length; j++)
            check_append(self->text, RECIPE_TEXT, "%s%.17g", j ? "," : (i ? ";" : ""),
                         sd[i] * sd[j] * pow(rho, fabs((double)i - (double)j)));
}

static double real_for(draft *self, const char *name)
{
    static const char *const ordered[] = {"low", "mode", "high"};
    bool location = strcmp(name, "mu") == 0 || strcmp(name, "loc") == 0;

    for (size_t i = 0; i < LENGTH_OF(ordered); i++)
        if (strcmp(name, ordered[i]) == 0)
            return self->rising[i];
    return real(self->chance, location ? 2 : 20);
}

/* Paths are mostly short, since the tests pass over wide rows. */
static int64_t whole_for(dice *chance, const char *name)
{
    if (strcmp(name, "steps") == 0 && !dice_one_in(chance, 10))
        return 1 + (int64_t)dice_below(chance, 40);
    return whole(chance);
}

static void add_parameter(draft *self, const variate_parameter *parameter)
{
    size_t choices = 1;

    check_append(self->text, RECIPE_TEXT, "&%s=", parameter->name);
    switch (parameter->kind) {
    case VARIATE_REAL:
        check_append(self->text, RECIPE_TEXT, "%.17g", real_for(self, parameter->name));
        break;
    case VARIATE_WHOLE:
        check_append(self->text, RECIPE_TEXT, "%jd",
                     (intmax_t)whole_for(self->chance, parameter->name));
        break;
    case VARIATE_CHOICE:
        while (parameter->choices[choices])
            choices++;
        check_append(self->text, RECIPE_TEXT, "%s",
                     parameter->choices[dice_below(self->chance, choices)]);
        break;
    case VARIATE_MATRIX:
        add_matrix(self);
        break;
    default:
        add_list(self, parameter);
    }
}

/*
 * A path has one asset and sigma, or several and cov; a lognormal has one pair or the other. Gives
 * the names to leave out.
 */
static const char *const *choose_form(draft *self, const variate_distribution *distribution)
{
    static const char *const names[][2] = {{"row-weights", ""},
                                           {"mu", "sigma"},
                                           {"value-mean", "value-sd"},
                                           {"sigma", ""},
                                           {"cov", ""}};

    if (variate_find_parameter(distribution, "value-mean"))
        return names[1 + dice_below(self->chance, 2)];
    if (!variate_find_parameter(distribution, "steps"))
        return names[0];
    if (dice_one_in(self->chance, 2))
        return names[3];
    self->length = 1;
    return names[4];
}

static void add_custom(draft *self, const variate_distribution *distribution)
{
    double mu = real(self->chance, 2), sigma = magnitude(self->chance);

    (void)distribution;
    check_append(self->text, RECIPE_TEXT, "&logpdf=" LAW_CUSTOM_GAUSSIAN, mu, sigma);
}

static void add_importance(draft *self, const variate_distribution *distribution)
{
    static const char *const others[] = {"mu", "sigma", "df", "start"};
    bool sums = dice_one_in(self->chance, 3);

    check_append(self->text, RECIPE_TEXT, dice_one_in(self->chance, 3) ? "&pdf=" : "&logpdf=");
    wild_formula(self->text, self->chance, self->length, sums);
    if (sums)
        add_parameter(self, variate_find_parameter(distribution, "data"));
    for (size_t i = 0; i < LENGTH_OF(others); i++)
        if (variate_find_parameter(distribution, others[i]) && dice_one_in(self->chance, 2))
            add_parameter(self, variate_find_parameter(distribution, others[i]));
}

/* Chains are kept short. Some have a Gaussian target of any place and scale, whose law is known. */
static void add_metropolis(draft *self, const variate_distribution *distribution)
{
    bool known = dice_one_in(self->chance, 6);
    double scale = pow(10, dice_between(self->chance, -200, 200));
    double place = scale * dice_between(self->chance, -1e6, 1e6);

    if (known)
        check_append(self->text, RECIPE_TEXT,
                     "&logpdf=" LAW_CHAIN_TARGET "&start=%.17g&mu=%.17g&sigma=%.17g", place, scale,
                     place, place, scale);
    else
        add_importance(self, distribution);
    check_append(self->text, RECIPE_TEXT, "&draws=%d&burn=%d&thin=%d", known ? 1 : 30,
                 (int)dice_below(self->chance, 60), known ? LAW_CHAIN_THIN : 1);
}

/* False unless the law has a formula, which its other parameters must suit. */
static bool add_formula_law(draft *self, const variate_distribution *distribution)
{
    static const struct {
        const char *name;
        void (*add)(draft *self, const variate_distribution *distribution);
    } laws[] = {
        {"custom", add_custom}, {"importance", add_importance}, {"metropolis", add_metropolis}};

    for (size_t i = 0; i < LENGTH_OF(laws); i++) {
        if (strcmp(laws[i].name, distribution->name) == 0) {
            laws[i].add(self, distribution);
            return true;
        }
    }
    return false;
}

size_t wild_tries(const variate_distribution *distribution, size_t usual)
{
    return check_scaled(variate_method_at(distribution, 0)->tabulated ? usual / 20 : usual);
}

recipe *wild_recipe(const variate_distribution *distribution, dice *chance)
{
    draft self = {.chance = chance, .length = 1 + dice_below(chance, LONGEST)};
    const variate_parameter *parameter;
    size_t methods = 1;

    for (size_t i = 0; i < LENGTH_OF(self.rising); i++)
        self.rising[i] = real(chance, 3);
    gsl_sort(self.rising, 1, LENGTH_OF(self.rising));
    while (variate_method_at(distribution, methods))
        methods++;
    check_append(self.text, RECIPE_TEXT, "%s?method=%s", distribution->name,
                 variate_method_at(distribution, dice_below(chance, methods))->name);
    if (add_formula_law(&self, distribution))
        return recipe_new("%s", self.text);
    const char *const *left_out = choose_form(&self, distribution);

    for (size_t i = 0; (parameter = variate_parameter_at(distribution, i)); i++)
        if (parameter->required ||
            (strcmp(parameter->name, left_out[0]) != 0 &&
             strcmp(parameter->name, left_out[1]) != 0 && !dice_one_in(chance, 3)))
            add_parameter(&self, parameter);
    return recipe_new("%s", self.text);
}
