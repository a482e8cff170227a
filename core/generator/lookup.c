#include "generator/lookup.h"

#include "generator/kernels.h"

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
    const struct kernels *kernels = &kernels_portable;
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

/* Most names differ in their first letter, whatever its case. None of ours starts with a sign. */
static inline bool is_name(const char *ours, const char *wanted)
{
    return (*ours | ' ') == (*wanted | ' ') && (ours == wanted || variate_same_name(ours, wanted));
}

static inline bool answers_to(const char *name, const char *const *aliases, const char *wanted)
{
    while (*wanted == '-' || *wanted == '_')
        wanted++;
    if (is_name(name, wanted))
        return true;
    for (; aliases && *aliases; aliases++)
        if (is_name(*aliases, wanted))
            return true;
    return false;
}

size_t lookup_law(const char *name)
{
    const struct law *const *laws = kernels_portable.laws;
    size_t count = kernels_portable.law_count, i;

#pragma GCC unroll 4
    for (i = 0; i < count; i++)
        if (laws[i]->about.name == name)
            return i;
    for (i = 0; i < count; i++)
        if (answers_to(laws[i]->about.name, laws[i]->about.aliases, name))
            break;
    return i;
}

const variate_distribution *variate_find_distribution(const char *name)
{
    return variate_distribution_at(lookup_law(name));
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
