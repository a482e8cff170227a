/* The body of a refusal: a problem as JSON (RFC 9457). */
#include "request.h"

static const char *title_of(unsigned status)
{
    static const struct {
        unsigned status;
        const char *title;
    } titles[] = {
        {400, "Bad Request"},
        {401, "Unauthorized"},
        {404, "Not Found"},
        {405, "Method Not Allowed"},
        {408, "Request Timeout"},
        {412, "Precondition Failed"},
        {413, "Content Too Large"},
        {414, "URI Too Long"},
        {415, "Unsupported Media Type"},
        {416, "Range Not Satisfiable"},
        {431, "Request Header Fields Too Large"},
        {500, "Internal Server Error"},
        {501, "Not Implemented"},
        {503, "Service Unavailable"},
    };
    for (size_t i = 0; i < sizeof titles / sizeof *titles; i++)
        if (titles[i].status == status)
            return titles[i].title;
    return "Error";
}

size_t refusal_json(const problem *source, char out[REFUSAL_SIZE])
{
    char *end = put_json_string(put(out, "{\"title\":"), title_of(source->status));
    end = put_unsigned(put(end, ",\"status\":"), source->status);
    end = put_json_string(put(end, ",\"detail\":"), source->detail);
    if (source->parameter[0])
        end = put_json_string(put(end, ",\"parameter\":"), source->parameter);
    return (size_t)(put(end, "}\n") - out);
}
