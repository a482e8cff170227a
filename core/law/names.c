/* The names of the enumerations, and when two names are the same. */
#include "variate.h"

const char *variate_isa_name(variate_isa isa)
{
    static const char *const names[] = {"auto", "portable", "avx2", "avx512"};
    return (unsigned)isa <= VARIATE_ISA_AVX512 ? names[isa] : NULL;
}

const char *variate_engine_name(variate_engine engine)
{
    static const char *const names[] = {"philox", "chacha20", "aes"};
    return (unsigned)engine <= VARIATE_AES ? names[engine] : NULL;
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
