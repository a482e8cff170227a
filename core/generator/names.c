/* The public view of the catalogue, and the names of the enumerations. */
#include "generator/law.h"
#include "simd/dispatch.h"

const char *variate_version(void)
{
    return VARIATE_VERSION;
}

const char *variate_isa_name(variate_isa isa)
{
    static const char *const names[] = {"auto", "portable", "avx2", "avx512"};
    return (unsigned)isa <= VARIATE_ISA_AVX512 ? names[isa] : NULL;
}

const char *variate_engine_name(variate_engine engine)
{
    static const char *const names[] = {"philox", "chacha20"};
    return (unsigned)engine <= VARIATE_CHACHA20 ? names[engine] : NULL;
}

const char *variate_dtype_name(variate_dtype dtype)
{
    static const char *const names[] = {"default", "f64", "f32", "i64", "u8"};
    return (unsigned)dtype <= VARIATE_U8 ? names[dtype] : NULL;
}

size_t variate_dtype_size(variate_dtype dtype)
{
    static const size_t sizes[] = {0, 8, 4, 8, 1};
    return (unsigned)dtype <= VARIATE_U8 ? sizes[dtype] : 0;
}

bool variate_offers_dtype(const variate_distribution *distribution, variate_dtype dtype)
{
    variate_dtype own = distribution->dtype;
    return dtype == VARIATE_DTYPE_DEFAULT || dtype == own ||
           (own == VARIATE_F64 && dtype == VARIATE_F32) ||
           (own == VARIATE_I64 && dtype == VARIATE_F64);
}

const variate_distribution *variate_distribution_at(size_t index)
{
    const struct kernels *kernels = simd_kernels(VARIATE_ISA_PORTABLE);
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

/* The next letter that counts, in lower case whatever the locale. */
static int next_letter(const char **name)
{
    while (**name == '-' || **name == '_')
        ++*name;
    int letter = (unsigned char)*(*name)++;
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

bool variate_same_name(const char *a, const char *b)
{
    for (;;) {
        int letter = next_letter(&a);
        if (letter != next_letter(&b))
            return false;
        if (letter == '\0')
            return true;
    }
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
