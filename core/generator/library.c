/*
 * What concerns the library as a whole: starting it, its version, and fresh seeds. No other file
 * needs these, or libsodium, so a host with seeds of its own may leave this one out.
 */
#include <sodium.h>

#include "law/error.h"

variate_status variate_init(variate_error *error)
{
    if (sodium_init() == -1)
        return error_set(error, VARIATE_UNSUPPORTED, "", "libsodium could not start");
    return VARIATE_OK;
}

variate_seed variate_fresh_seed(void)
{
    variate_seed seed;
    randombytes_buf(&seed, sizeof seed);
    return seed;
}

const char *variate_version(void)
{
    return VARIATE_VERSION;
}
