#include "request/request.h"

#include "request/list.h"

const char *request_format_name(request_format format)
{
    static const char *const names[] = {"json", "binary", "npy", "csv"};
    return format < sizeof names / sizeof *names ? names[format] : NULL;
}

void request_release(request *checked)
{
    while (checked->argument_count)
        list_release(&checked->arguments[--checked->argument_count], checked->limits.allocator);
}
