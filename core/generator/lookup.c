/* The public view of the catalogue. */
#include "generator/dispatch.h"
#include "law/law.h"

bool variate_offers_dtype(const variate_distribution *distribution, variate_dtype dtype)
{
    variate_dtype own = distribution->dtype;
    return dtype == VARIATE_DTYPE_DEFAULT || dtype == own ||
           (own == VARIATE_F64 && dtype == VARIATE_F32) ||
           (own == VARIATE_I64 && dtype == VARIATE_F64) ||
           (law_of(distribution)->gives_indices && dtype == VARIATE_I64);
}

const variate_distribution *variate_distribution_at(size_t index)
{
    const struct kernels *kernels = dispatch_kernels(VARIATE_ISA_PORTABLE);
    return index < kernels->law_count ? &kernels->laws[index]->about : NULL;
}

const variate_method *variate_method_at(const variate_distribution *distribution, size_t index)
{
    const variate_method *methods = law_of(distribution)->methods;
    return index < LAW_MAX_METHODS && methods[index].name ? &methods[index] : NULL;
}

const variate_parameter *variate_parameter_at(const variate_distribution *distribution,
                                              size_t index)
{
    const struct parameter *parameters = law_of(distribution)->parameters;
    return index < LAW_MAX_PARAMETERS && parameters[index].about.name ? &parameters[index].about
                                                                      : NULL;
}

static bool answers_to(const char *name, const char *const *aliases, const char *wanted)
{
    if (variate_same_name(name, wanted))
        return true;
    for (; aliases && *aliases; aliases++)
        if (variate_same_name(*aliases, wanted))
            return true;
    return false;
}

const variate_distribution *variate_find_distribution(const char *name)
{
    const variate_distribution *entry;
    for (size_t i = 0; (entry = variate_distribution_at(i)); i++)
        if (answers_to(entry->name, entry->aliases, name))
            break;
    return entry;
}

const variate_method *variate_find_method(const variate_distribution *distribution,
                                          const char *name)
{
    const variate_method *entry;
    for (size_t i = 0; (entry = variate_method_at(distribution, i)); i++)
        if (answers_to(entry->name, entry->aliases, name))
            break;
    return entry;
}

const variate_parameter *variate_find_parameter(const variate_distribution *distribution,
                                                const char *name)
{
    const variate_parameter *entry;
    for (size_t i = 0; (entry = variate_parameter_at(distribution, i)); i++)
        if (answers_to(entry->name, entry->aliases, name))
            break;
    return entry;
}
