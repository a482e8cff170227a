/* What the steps of a model's set-up share. */
#ifndef MODEL_SETUP_BUILDER_H
#define MODEL_SETUP_BUILDER_H

#include "model/rows/model.h"
#include "model/text/outline.h"

struct builder {
    struct setup *setup; /* It has no law: only memory, errors, and the caller's say. */
    const variate_model_spec *spec;
    variate_model *model;
    struct outline outline;
    const variate_input **inputs; /* By name; NULL for one that was not given. */
    double *feed_lists;           /* The columns take turns with them. */
    size_t echoed, echo_room;
    uint64_t spare_askings; /* How much more work the laws' set-up may take. */
};

#define REFUSE(builder, at, ...) source_refuse(&(builder)->outline.source, at, __VA_ARGS__)

/* Adds to the text as it was understood. */
void builder_echo(struct builder *builder, const char *format, ...) SIMD_SYMBOL(builder_echo)
    __attribute__((format(printf, 2, 3)));

/* One that is `urgent` comes first. The last is dropped if there is no room. */
void builder_note(struct builder *builder, bool urgent, const char *format, ...)
    SIMD_SYMBOL(builder_note) __attribute__((format(printf, 3, 4)));

/* Zeros, for the life of the model; or NULL. */
void *builder_allocate(struct builder *builder, size_t count, size_t size)
    SIMD_SYMBOL(builder_allocate);

/* A generator of quantiles, with the model's memory and its caller's say. Its lists are deferred.
 */
variate_status builder_open(struct builder *builder, variate_spec spec, variate_options options,
                            const double *uniforms, variate_generator **generator,
                            variate_error *error) SIMD_SYMBOL(builder_open);

#endif
