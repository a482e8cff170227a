#include "web/explorer.h"

/* Only our own files, no inline code, and no way to turn a string into markup. */
static const char policy[] =
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
    "require-trusted-types-for 'script'; trusted-types 'none'";

/* Uncached, lest a browser mix the modules of two releases. */
/* clang-format off */
const char *const web_explorer_headers[] = {
    "Content-Security-Policy", policy,
    "Referrer-Policy", "no-referrer",
    "Cache-Control", "no-cache",
    NULL,
};
/* clang-format on */

char *web_explorer_page(void)
{
    return strdup(web_find_file(span_of("explorer/index.html"))->text);
}

const char *web_explorer_type(const web_file *file)
{
    static const struct {
        const char *ending, *type;
    } types[] = {
        {".js", "text/javascript; charset=utf-8"},
        {".css", "text/css; charset=utf-8"},
        {".svg", "image/svg+xml"},
    };
    for (size_t i = 0; i < sizeof types / sizeof *types; i++)
        if (strcmp(strrchr(file->name, '.'), types[i].ending) == 0)
            return types[i].type;
    return NULL;
}

const web_file *web_explorer_file(span path)
{
    span rest = path;
    if (!span_take(&rest, "/explorer/")) /* Every request for values comes this way. */
        return NULL;
    const web_file *file = web_find_file(span_after(path, 1));
    return file && web_explorer_type(file) ? file : NULL;
}
