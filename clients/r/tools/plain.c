#include "plain.h"

#include <math.h>
#include <string.h>

enum { LONGEST_COMPARED = 1024 }; /* As in R/streams.R. */

static bool is_numeric(SEXP x)
{
    return (TYPEOF(x) == REALSXP || TYPEOF(x) == INTSXP) && !Rf_isObject(x);
}

static double number_at(SEXP x, R_xlen_t index)
{
    if (TYPEOF(x) == REALSXP)
        return REAL_ELT(x, index);
    int whole = INTEGER_ELT(x, index);
    return whole == NA_INTEGER ? NA_REAL : whole;
}

bool plain_number(SEXP x, double *number)
{
    if (!is_numeric(x) || XLENGTH(x) != 1)
        return false;
    *number = number_at(x, 0);
    return !isnan(*number);
}

bool plain_count(SEXP x, uint64_t *count)
{
    double number;
    if (!plain_number(x, &number) || number < 0 || number >= 0x1p53)
        return false;
    *count = (uint64_t)number;
    return true;
}

/* Always a copy, since compiled code such as data.table's writes over the vectors that it lends. */
static SEXP plain_value(SEXP x, bool single)
{
    if (TYPEOF(x) == STRSXP || TYPEOF(x) == LGLSXP)
        return single || XLENGTH(x) != 1 || Rf_isObject(x) || Rf_isArray(x) ? R_NilValue
                                                                            : Rf_duplicate(x);
    if (!is_numeric(x))
        return R_NilValue;
    R_xlen_t length = XLENGTH(x);
    if (single ? length != 1 : length == 0 || length > LONGEST_COMPARED || Rf_isArray(x))
        return R_NilValue;
    SEXP copy = PROTECT(Rf_allocVector(REALSXP, length));
    double *numbers = REAL(copy);
    for (R_xlen_t i = 0; i < length; i++)
        numbers[i] = number_at(x, i) + 0; /* The sum turns -0 to 0. */
    UNPROTECT(1);
    return copy;
}

SEXP plain_parameters(SEXP given, bool singles)
{
    SEXP names = Rf_getAttrib(given, R_NamesSymbol);
    R_xlen_t count = XLENGTH(given);
    if (count > PLAIN_MOST_ARGUMENTS || (count && names == R_NilValue))
        return R_NilValue;
    SEXP parameters = PROTECT(Rf_shallow_duplicate(given));
    for (R_xlen_t i = 0; i < count && parameters != R_NilValue; i++) {
        SEXP value = plain_value(VECTOR_ELT(given, i), singles);
        if (value == R_NilValue)
            parameters = R_NilValue;
        else
            SET_VECTOR_ELT(parameters, i, value);
    }
    UNPROTECT(1);
    return parameters;
}

static const char *word_of(SEXP value)
{
    if (TYPEOF(value) == LGLSXP && LOGICAL_ELT(value, 0) != NA_LOGICAL)
        return LOGICAL_ELT(value, 0) ? "true" : "false";
    return TYPEOF(value) == STRSXP ? CHAR(STRING_ELT(value, 0)) : "";
}

static bool read_choice(SEXP value, const variate_parameter *parameter, variate_argument *out)
{
    for (const char *const *choice = parameter->choices; *choice; choice++)
        if (strcmp(*choice, word_of(value)) == 0)
            out->choice = *choice;
    return out->choice;
}

static bool read_argument(SEXP value, const variate_parameter *parameter, variate_argument *out)
{
    double number;
    *out = (variate_argument){.name = parameter->name, .kind = parameter->kind};
    switch (parameter->kind) {
    case VARIATE_REAL:
        return plain_number(value, &out->real);
    case VARIATE_WHOLE:
        if (!plain_number(value, &number) || fabs(number) > 0x1p53)
            return false;
        out->whole = (int64_t)number;
        return (double)out->whole == number;
    case VARIATE_LIST:
    case VARIATE_WHOLE_LIST:
        if (TYPEOF(value) != REALSXP)
            return false;
        out->values = REAL(value);
        out->length = (size_t)XLENGTH(value);
        return out->length <= parameter->max_length;
    case VARIATE_CHOICE:
        return read_choice(value, parameter, out);
    default:
        return false;
    }
}

static const variate_parameter *parameter_named(const variate_distribution *law, const char *name)
{
    const variate_parameter *parameter;
    for (size_t i = 0; (parameter = variate_parameter_at(law, i)); i++)
        if (strcmp(parameter->name, name) == 0)
            break;
    return parameter;
}

bool plain_arguments(const variate_distribution *law, SEXP parameters,
                     variate_argument arguments[PLAIN_MOST_ARGUMENTS], variate_spec *spec)
{
    SEXP names = Rf_getAttrib(parameters, R_NamesSymbol);

    spec->distribution = law->name; /* The library knows its own names by their address. */
    spec->arguments = arguments;
    for (R_xlen_t i = 0; i < XLENGTH(parameters); i++) {
        const char *name = CHAR(STRING_ELT(names, i));
        SEXP value = VECTOR_ELT(parameters, i);
        if (strcmp(name, "method") == 0) {
            const variate_method *method = variate_find_method(law, word_of(value));
            /* Making a table may take long enough to need Ctrl-C. */
            if (!method || method->tabulated || spec->method)
                return false;
            spec->method = method->name;
        } else {
            const variate_parameter *parameter = parameter_named(law, name);
            if (!parameter || !read_argument(value, parameter, &arguments[spec->argument_count++]))
                return false;
        }
    }
    return true;
}
