#include "model/setup/builder.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

void builder_echo(struct builder *builder, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    builder->echoed += (size_t)vsnprintf(builder->model->text + builder->echoed,
                                         builder->echo_room - builder->echoed, format, arguments);
    va_end(arguments);
    assert(builder->echoed < builder->echo_room);
}

void builder_note(struct builder *builder, bool urgent, const char *format, ...)
{
    variate_model *model = builder->model;
    va_list arguments;

    if (model->note_count == MODEL_MAX_NOTES && !urgent)
        return;
    model->note_count -= model->note_count == MODEL_MAX_NOTES;
    char *note = model->notes[urgent ? 0 : model->note_count];
    if (urgent)
        memmove(note + NOTE_SIZE, note, model->note_count * NOTE_SIZE);
    model->note_count++;
    va_start(arguments, format);
    error_print_list(note, NOTE_SIZE, format, arguments);
    va_end(arguments);
}

void *builder_allocate(struct builder *builder, size_t count, size_t size)
{
    void *memory = setup_allocate(builder->setup, count * size / sizeof(double));
    return memory ? memset(memory, 0, count * size) : NULL;
}

variate_status builder_open(struct builder *builder, variate_spec spec, variate_options options,
                            const double *uniforms, variate_generator **generator,
                            variate_error *error)
{
    variate_model *model = builder->model;
    const variate_argument u = {.kind = VARIATE_LIST, .values = uniforms, .length = model->stride};

    spec.dtype = VARIATE_F64;
    spec.isa = builder->spec->isa;
    spec.allocator = builder->spec->allocator;
    options.size = sizeof options;
    options.u = &u;
    options.cancelled = model->cancel.asked;
    options.context = model;
    return generator_open_deferred(&spec, &options, generator, error);
}
