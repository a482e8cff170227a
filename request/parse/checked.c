#include "parse/checked.h"

const char *request_format_name(request_format format)
{
    static const char *const names[] = {"json", "binary", "npy", "csv"};
    return format < sizeof names / sizeof *names ? names[format] : NULL;
}

bool request_has_seed(const request *checked)
{
    return checked->seeded;
}

request *request_hold(request *checked)
{
    checked->holds++;
    return checked;
}

void request_model_release(request_model *model, const variate_allocator *allocator)
{
    if (!model)
        return;
    for (const model_input *kept = model->kept; kept < model->kept + model->count; kept++) {
        memory_return(allocator, kept->entries.memory, kept->entries.size);
        memory_return(allocator, kept->labels.memory, kept->labels.size);
    }
    memory_return(allocator, model->text.memory, model->text.size);
    memory_return(allocator, model, model->size);
}

void request_release(request *checked)
{
    if (!checked || checked->holds--)
        return;
    const variate_allocator *allocator = checked->host.allocator;
    for (size_t i = 0; i < checked->argument_count; i++)
        memory_return(allocator, checked->held[i].memory, checked->held[i].size);
    request_model_release(checked->model, allocator);
    memory_return(allocator, checked, sizeof *checked);
}
