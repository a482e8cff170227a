#include "request/request.h"

const char *request_format_name(request_format format)
{
    static const char *const names[] = {"json", "binary", "npy", "csv"};
    return format < sizeof names / sizeof *names ? names[format] : NULL;
}

void request_release(request *checked)
{
    while (checked->argument_count) {
        holding held = checked->held[--checked->argument_count];
        memory_return(checked->limits.allocator, held.memory, held.size);
    }
}
