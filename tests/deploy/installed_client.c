/* Writes /gaussian?mu=10&sigma=2&seed=42&n=1000&format=binary, from the installed library. */
#include <stdio.h>
#include <variate.h>

enum { COUNT = 1000 };

int main(void)
{
    variate_argument arguments[] = {{.name = "mu", .real = 10}, {.name = "sigma", .real = 2}};
    variate_spec spec = {.distribution = "gaussian",
                         .seed = {.low = 42},
                         .arguments = arguments,
                         .argument_count = 2};
    variate_generator *generator;
    variate_error error;
    if (variate_init(&error) || variate_open(&spec, &generator, &error)) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    double values[COUNT];
    size_t count = variate_read(generator, values, COUNT);
    variate_close(generator);
    return fwrite(values, sizeof *values, count, stdout) != COUNT;
}
