#include "generator/sampling.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "points/sources.h"

const char *variate_sampling_name(variate_sampling sampling)
{
    const struct kernels *kernels = &kernels_portable;
    return (size_t)sampling < kernels->source_count ? kernels->sources[sampling]->name : NULL;
}

const variate_method *sampling_quantile_of(const variate_distribution *distribution)
{
    const variate_method *method;
    for (size_t i = 0; (method = variate_method_at(distribution, i)); i++)
        if (method->quantile)
            break;
    return method;
}

static variate_status refuse_law(const struct setup *setup, const char *sampling)
{
    char names[sizeof setup->error->message] = "";
    const variate_distribution *other;

    for (size_t i = 0, used = 0; (other = variate_distribution_at(i)); i++, used = strlen(names))
        if (!other->rows && !sampling_quantile_of(other))
            snprintf(names + used, sizeof names - used, "%s%s", used ? ", " : "", other->name);
    return error_set(setup->error, VARIATE_INVALID, "sampling",
                     "sampling=%s needs a quantile, which %s lacks. Of the laws of single values, "
                     "all have one but %s",
                     sampling, setup->law->about.name, names);
}

variate_status sampling_choose_method(struct setup *setup, const struct kernels *kernels,
                                      bool named)
{
    const variate_options *options = setup->options;
    const variate_method *chosen = &setup->law->methods[setup->method];

    if ((size_t)options->sampling >= kernels->source_count)
        return error_set(setup->error, VARIATE_INVALID, "sampling",
                         "there is no sampling number %d", (int)options->sampling);

    const struct source *source = kernels->sources[options->sampling];
    const char *sampling = source->name;
    if (options->first_dimension && !source->dimensions)
        return error_set(setup->error, VARIATE_INVALID, "first-dimension",
                         "first-dimension=%" PRIu64 " needs sampling=sobol; with sampling=%s, "
                         "give each input its own stream",
                         options->first_dimension, sampling);
    if (options->points && !source->sized)
        return error_set(setup->error, VARIATE_INVALID, "points",
                         "points is the size of a design for sampling=latin, but sampling is %s; n "
                         "says how many values to serve",
                         sampling);
    if (!source->prepare || (named && chosen->quantile))
        return VARIATE_OK;

    const variate_method *quantile = sampling_quantile_of(&setup->law->about);
    if (!quantile)
        return refuse_law(setup, sampling);
    if (named)
        return error_set(setup->error, VARIATE_INVALID, "method",
                         "sampling=%s needs a quantile, which method=%s is not; leave method out, "
                         "or send method=%s",
                         sampling, chosen->name, quantile->name);
    setup->method = (size_t)(quantile - setup->law->methods);
    return VARIATE_OK;
}

variate_status sampling_start(struct setup *setup, const struct kernels *kernels,
                              const struct key *key, struct points **points)
{
    const variate_options *options = setup->options;
    const struct source *source = kernels->sources[options->sampling];
    struct points layout = {.point_rows = options->point_rows ? options->point_rows : 1,
                            .block_rows = setup->plan->block_rows,
                            .row_uniforms = setup->plan->uniforms,
                            .stream_rows = VARIATE_STREAM_ROWS};

    *points = NULL;
    return source->prepare ? source->prepare(setup, key, layout, points) : VARIATE_OK;
}
