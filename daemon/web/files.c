#include "web/files.h"

const web_file *web_find_file(span name)
{
    for (const web_file *file = web_files; file->name; file++)
        if (span_is(name, file->name))
            return file;
    return NULL;
}
