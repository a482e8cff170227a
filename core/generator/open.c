/* From a variate_spec to a generator. */
#include <string.h>

#include "engine/clear.h"
#include "generator/bind.h"
#include "generator/dispatch.h"
#include "generator/generator.h"
#include "generator/lists.h"
#include "generator/lookup.h"
#include "generator/sampling.h"
#include "simd/float_mode.h"

static void start_setup(struct setup *setup, variate_generator *generator,
                        const variate_options *options, variate_error *error)
{
    clear_bytes(setup, sizeof *setup);
    setup->arguments = generator->arguments;
    setup->plan = &generator->plan;
    setup->operands = &generator->operands;
    setup->options = options;
    setup->arena = &generator->arena;
    setup->notes = &generator->notes;
    setup->cancel = &generator->cancel;
    setup->error = error;
}

static variate_status choose_options(struct setup *setup, const variate_spec *spec)
{
    const variate_distribution *about = &setup->law->about;
    const variate_method *method =
        spec->method ? variate_find_method(about, spec->method) : setup->law->methods;
    const char *dtype = variate_dtype_name(spec->dtype);

    if (spec->method && !method)
        return error_set(setup->error, VARIATE_INVALID, "method", "%s has no method \"%.60s\"",
                         about->name, spec->method);
    if (!variate_engine_name(spec->engine))
        return error_set(setup->error, VARIATE_INVALID, "engine", "there is no engine number %d",
                         (int)spec->engine);
    if (!variate_offers_dtype(about, spec->dtype))
        return error_set(setup->error, VARIATE_INVALID, "dtype",
                         "%s does not offer dtype %s; its own is %s", about->name,
                         dtype ? dtype : "(unknown)", variate_dtype_name(about->dtype));
    setup->method = (size_t)(method - setup->law->methods);
    setup->dtype = spec->dtype == VARIATE_DTYPE_DEFAULT ? about->dtype : spec->dtype;
    return VARIATE_OK;
}

static variate_status check_arguments(struct setup *setup, struct bounds *bounds)
{
    const struct law *law = setup->law;
    const variate_method *method = &law->methods[setup->method];

    if (law->choose)
        TRY(law->choose(setup));
    if (!setup->deferred || !setup->operands->entries) {
        if (bounds)
            TRY(bounds_check_law(bounds, setup));
        else if (law->check)
            TRY(law->check(setup));
        return setup->cancel->seen ? setup_go_on(setup) : VARIATE_OK;
    }
    if (method->tabulated && !method->quantile) /* A quantile's tables refuse for themselves. */
        return error_set(setup->error, VARIATE_INVALID, "method",
                         "method=%s makes tables, so it needs its parameters from the start",
                         method->name);
    return VARIATE_OK;
}

static void start_plan(struct setup *setup)
{
    struct plan *plan = setup->plan;

    clear_bytes(plan, sizeof *plan);
    plan->scale = plan->divisor = 1;
    plan->low = -setup->largest;
    plan->high = setup->largest;
    setup_rows(setup, 1);
}

static variate_status make_plan(struct setup *setup, struct bounds *bounds)
{
    TRY(check_arguments(setup, bounds));
    if (bounds && bounds->has_tails)
        setup->largest = INFINITY;
    start_plan(setup);
    return setup->law->prepare(setup);
}

/* For empty lists, which have no entry to check or to plan by. No block is ever made. */
static variate_status plan_nothing(struct setup *setup)
{
    const struct operands *operands = setup->operands;

    start_plan(setup);
    if (setup->law->about.rows && operands->columns)
        setup_rows(setup, least(operands->columns, LAW_MAX_LENGTH));
    return setup->law->choose ? setup->law->choose(setup) : VARIATE_OK;
}

static variate_status find_bounds(struct setup *setup, struct bounds *bounds)
{
    size_t entries = bounds->bounded.range.entries;

    bounds_take_plan(bounds, setup);
    return setup->deferred && entries ? VARIATE_OK : bounds_find(bounds, setup, entries);
}

/* What follows the law's name in the key's label. */
static const char *label_of(const variate_method *method, const variate_options *options)
{
    if (options->id)
        return "id";
    return method->quantile && !strcmp(method->name, "direct") ? "inverse" : method->name;
}

/* Not inlined, so that none of its arithmetic can move outside the floating-point mode. */
static __attribute__((noinline)) variate_status build(variate_generator *generator,
                                                      const variate_spec *spec,
                                                      const variate_options *options, bool deferred,
                                                      variate_error *error)
{
    const struct kernels *kernels = dispatch_kernels(spec->isa);
    const char *name = spec->distribution ? spec->distribution : "";
    struct plan *plan = &generator->plan;
    bool extras = extras_wanted(options);
    struct setup setup;

    start_setup(&setup, generator, options, error);
    setup.deferred = deferred;
    if (!kernels)
        return error_set(error, VARIATE_UNSUPPORTED, "isa",
                         "this CPU lacks that instruction set; its best is %s",
                         variate_isa_name(variate_isa_best()));
    size_t place = lookup_law(name);
    if (place == kernels->law_count)
        return error_set(error, VARIATE_INVALID, "", "there is no distribution \"%.60s\"", name);
    generator->distribution = variate_distribution_at(place);
    setup.law = kernels->laws[place];
    TRY(choose_options(&setup, spec));
    TRY(sampling_choose_method(&setup, kernels, spec->method != NULL));
    if (options->name)
        TRY(extras_check_name(&setup));
    if (extras)
        TRY(extras_choose_method(&setup, spec->method != NULL));
    TRY(bind_arguments(&setup, spec->arguments, spec->argument_count));
    TRY(lists_bind(&setup, spec->method || options->sampling || extras));
    generator->extras = NULL;
    if (extras)
        TRY(extras_bind(&setup, &generator->extras));
    if (!spec->dtype && setup.law->gives_indices && setup.law->gives_indices(&setup))
        setup.dtype = VARIATE_I64;
    setup.largest = law_largest(setup.law, setup.dtype);
    if (extras)
        TRY(extras_start_bounds(&setup, kernels, &generator->key, generator->extras));
    TRY(extras && generator->extras->empty && lists_first(&setup)
            ? plan_nothing(&setup)
            : make_plan(&setup, generator_bounds(generator)));

    size_t values = plan->block_rows * plan->width;
    generator->block =
        values <= BLOCK_VALUES ? generator->usual_block : setup_allocate(&setup, values);
    if (!generator->block)
        return VARIATE_NO_MEMORY;
    generator->method = variate_method_at(generator->distribution, setup.method);
    generator->law = setup.law;
    memcpy(generator->given, setup.given, sizeof setup.given);
    generator->dtype = setup.dtype;
    generator->finish = kernels->finish;
    engine_start(dispatch_engine(spec->engine, spec->isa), &generator->key, spec,
                 setup.law->about.name, label_of(generator->method, options),
                 options->sampling ? variate_sampling_name(options->sampling) : NULL,
                 options->name);
    TRY(sampling_start(&setup, kernels, &generator->key, &generator->points));
    if (extras && !generator->points)
        generator->points = extras_source(&setup, kernels, generator->extras);
    if (generator_bounds(generator))
        TRY(find_bounds(&setup, generator_bounds(generator)));
    return variate_seek(generator, 0, generator_rows(generator), error);
}

/* A caller's structure may be an earlier release's, which is shorter, or a later one's. */
static variate_status read_options(const variate_options *given, variate_options *options,
                                   variate_error *error)
{
    if (given && given->size == sizeof *options) {
        *options = *given;
        return VARIATE_OK;
    }
    clear_bytes(options, sizeof *options);
    if (!given)
        return VARIATE_OK;
    if (given->size < sizeof given->size)
        return error_set(error, VARIATE_INVALID, "",
                         "options.size must be sizeof(variate_options)");
    for (size_t i = sizeof *options; i < given->size; i++)
        if (((const unsigned char *)given)[i])
            return error_set(error, VARIATE_UNSUPPORTED, "",
                             "an option is set that libvariate %s does not have", VARIATE_VERSION);
    memcpy(options, given, least(given->size, sizeof *options));
    return VARIATE_OK;
}

static variate_status open_generator(const variate_spec *spec, const variate_options *options,
                                     bool deferred, variate_generator **generator,
                                     variate_error *error)
{
    variate_options chosen;
    struct arena arena;

    *generator = NULL;
    TRY(read_options(options, &chosen, error));
    chosen.borrow |= deferred;
    arena_start(&arena, spec->allocator);
    *generator = arena_allocate(&arena, sizeof **generator);
    if (!*generator)
        return error_set(error, VARIATE_NO_MEMORY, "", "no memory for a generator");
    (*generator)->arena = arena;
    (*generator)->notes.count = 0;
    (*generator)->cancel = (struct cancel){chosen.cancelled, chosen.context, false};

    float_mode mode = float_mode_enter();
    variate_status status = build(*generator, spec, &chosen, deferred, error);
    float_mode_restore(mode);
    if (status != VARIATE_OK) {
        variate_close(*generator);
        *generator = NULL;
    }
    return status;
}

variate_status generator_open_deferred(const variate_spec *spec, const variate_options *options,
                                       variate_generator **generator, variate_error *error)
{
    return open_generator(spec, options, true, generator, error);
}

variate_status variate_open_with(const variate_spec *spec, const variate_options *options,
                                 variate_generator **generator, variate_error *error)
{
    return open_generator(spec, options, false, generator, error);
}

variate_status variate_open(const variate_spec *spec, variate_generator **generator,
                            variate_error *error)
{
    return open_generator(spec, NULL, false, generator, error);
}

void variate_close(variate_generator *generator)
{
    if (generator)
        arena_release_all(generator->arena);
}
