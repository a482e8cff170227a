/* The public functions of models. */
#include <inttypes.h>

#include "model/setup/build.h"
#include "model/text/outline.h"
#include "simd/float_mode.h"

static const struct model_code *code_for(variate_isa isa)
{
    static const struct model_code *const copies[] = {
        [VARIATE_ISA_PORTABLE] = &model_code_portable,
#ifdef __x86_64__
        [VARIATE_ISA_AVX2] = &model_code_avx2,
        [VARIATE_ISA_AVX512] = &model_code_avx512,
#endif
    };
    return variate_isa_supported(isa) ? copies[isa ? isa : variate_isa_best()] : NULL;
}

variate_status variate_model_needs(const char *text, const variate_allocator *allocator,
                                   bool (*found)(void *context, const variate_need *need),
                                   void *context, variate_error *error)
{
    struct arena arena;
    struct setup setup = {.arena = &arena, .error = error};
    struct outline outline = {0};

    arena_start(&arena, allocator);
    variate_status status = outline_read(&outline, &setup, text);
    for (size_t i = outline.names.columns; status == VARIATE_OK && i < outline.names.count; i++) {
        const struct name *name = &outline.names.each[i];
        struct place place = source_place(&outline.source, name->at);
        const variate_need need = {name->text, name->use, !outline_is_constant(name->text),
                                   place.line, place.character};
        if (!found(context, &need))
            status = error_set(error, VARIATE_CANCELLED, "", "the caller gave up");
    }
    arena_release_all(arena);
    return status;
}

/* A later release's structure is longer. */
static variate_status check_size(const variate_model_spec *spec, variate_error *error)
{
    if (spec->size < sizeof *spec)
        return error_set(error, VARIATE_INVALID, "",
                         "spec.size must be sizeof(variate_model_spec)");
    for (size_t i = sizeof *spec; i < spec->size; i++)
        if (((const unsigned char *)spec)[i])
            return error_set(error, VARIATE_UNSUPPORTED, "",
                             "a member is set that libvariate %s does not have", VARIATE_VERSION);
    return VARIATE_OK;
}

variate_status variate_model_open(const variate_model_spec *spec, variate_model **model,
                                  variate_error *error)
{
    struct arena arena;

    *model = NULL;
    TRY(check_size(spec, error));
    const struct model_code *code = code_for(spec->isa);
    if (!code)
        return error_set(error, VARIATE_UNSUPPORTED, "isa",
                         "this CPU lacks that instruction set; its best is %s",
                         variate_isa_name(variate_isa_best()));
    arena_start(&arena, spec->allocator);
    variate_model *made = arena_allocate(&arena, sizeof *made);
    if (!made)
        return error_set(error, VARIATE_NO_MEMORY, "", "no memory for a model");
    *made = (variate_model){
        .code = code, .arena = arena, .cancelled = spec->cancelled, .context = spec->context};

    float_mode mode = float_mode_enter();
    variate_status status = code->build(made, spec, error);
    float_mode_restore(mode);
    if (status != VARIATE_OK) {
        variate_model_close(made);
        return status;
    }
    made->next_row = least(made->origin, made->limit);
    made->end = made->limit;
    *model = made;
    return VARIATE_OK;
}

void variate_model_close(variate_model *model)
{
    if (!model)
        return;
    for (size_t c = 0; c < model->names.columns; c++) {
        variate_close(model->columns[c].echo ? model->columns[c].law : NULL);
        variate_close(model->columns[c].dimension.sobol);
    }
    variate_close(model->shared.sobol);
    variate_close(model->copula.gamma);
    arena_release_all(model->arena);
}

const variate_column *variate_model_column_at(const variate_model *model, size_t index)
{
    return index < model->width ? &model->columns[model->served[index]].about : NULL;
}

size_t variate_model_width(const variate_model *model)
{
    return model->width;
}

const char *variate_model_text(const variate_model *model)
{
    return model->text;
}

bool variate_model_may_fail(const variate_model *model)
{
    return model->may_fail;
}

const char *variate_model_note_at(const variate_model *model, size_t index)
{
    return index < model->note_count ? model->notes[index] : NULL;
}

double variate_model_block_cost(const variate_model *model)
{
    return model->block_cost;
}

size_t variate_model_block_rows(const variate_model *model)
{
    return model->block_rows;
}

size_t variate_model_ready(const variate_model *model)
{
    return model->filled - model->used;
}

variate_status variate_model_seek(variate_model *model, uint64_t offset, uint64_t rows,
                                  variate_error *error)
{
    if (offset < model->origin || offset > model->limit || rows > model->limit - offset)
        return error_set(error, VARIATE_INVALID, "offset",
                         "offset=%" PRIu64 " with n=%" PRIu64 " is not allowed: the model's rows "
                         "are from %" PRIu64 " to below %" PRIu64 ", %s",
                         offset, rows, model->origin, model->limit, model->limit_cause);
    model->next_row = offset;
    model->end = offset + rows;
    model->used = model->filled = 0;
    model->stop = VARIATE_OK;
    model->cancel.seen = false;
    return VARIATE_OK;
}

variate_status variate_model_read(variate_model *model, void *values, size_t count, size_t *written,
                                  variate_error *error)
{
    float_mode mode = float_mode_enter();
    size_t done = 0;

    while (done < count) {
        if (model->used == model->filled) {
            if (model->stop != VARIATE_OK || model->next_row == model->end)
                break;
            model->code->make_block(model);
        }
        size_t part = least(count - done, model->filled - model->used);
        model->code->serve(model, model->used, part, (char *)values + done * sizeof(double));
        model->used += part;
        done += part;
    }
    float_mode_restore(mode);
    *written = done;
    if (done == count || model->stop == VARIATE_OK)
        return VARIATE_OK;
    if (error)
        *error = model->why;
    return model->stop;
}
