/*
 * /custom's set-up. The first byte picks the parameter, the method and the bounds, and the rest is
 * the formula. It is refused with a cause, or its values are within the bounds and rise with U.
 */
#include <math.h>
#include <string.h>

#include "fuzz/fuzz.h"
#include "support/rig.h"

/* About the milliseconds that a set-up gets, so that the fuzzer stays quick. */
enum { MOST_ASKINGS = 100, VALUES = 64 };

static bool out_of_patience(void *askings)
{
    return ++*(int *)askings > MOST_ASKINGS;
}

static void check_values(variate_generator *generator, double low, double high)
{
    bool rising = variate_method_of(generator)->quantile;
    double last = low, value;

    for (uint64_t i = 0; i <= VALUES; i++) {
        uint64_t draw = i == VALUES ? UINT64_MAX : i * (UINT64_MAX / VALUES);

        rig_draws(generator, draw, draw, 2);
        variate_seek(generator, 0, 1, NULL);
        if (variate_read(generator, &value, 1) == 0)
            return;
        REQUIRE(!rig_block_has_nan(generator) && isfinite(value) && value >= last && value <= high);
        last = rising ? value : low;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const names[] = {"pdf", "logpdf", "cdf"};
    static const double bounds[][2] = {{-INFINITY, INFINITY}, {0, INFINITY},    {0, 1}, {-0.3, 7},
                                       {1e-310, 1e308},       {1e9, 1e9 + 1e-6}};
    if (size == 0)
        return 0;

    char *text = strndup((const char *)data + 1, size - 1);
    const double *range = bounds[data[0] / 6 % 6];
    variate_argument arguments[] = {{names[data[0] % 3], VARIATE_FORMULA, .formula = text},
                                    {"low", .real = range[0]},
                                    {"high", .real = range[1]}};
    variate_spec spec = {"custom", data[0] / 3 % 2 ? "rejection" : "inverse", arguments,
                         .argument_count = 3};
    int askings = 0;
    variate_options options = {sizeof options, .cancelled = out_of_patience, .context = &askings};
    variate_generator *generator;
    variate_error error;

    REQUIRE(variate_init(NULL) == VARIATE_OK);
    variate_status status = variate_open_with(&spec, &options, &generator, &error);
    if (status == VARIATE_OK)
        check_values(generator, range[0], range[1]);
    else
        REQUIRE(status == VARIATE_CANCELLED || (status == VARIATE_INVALID && error.parameter[0]));
    variate_close(generator);
    free(text);
    return 0;
}
