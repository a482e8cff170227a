#include "request/problem.h"

#include <stdarg.h>
#include <stdio.h>

#include "request/unicode.h"

bool problem_set(problem *out, unsigned status, const char *parameter, const char *format, ...)
{
    out->status = status;
    snprintf(out->parameter, sizeof out->parameter, "%s", parameter ? parameter : "");
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(out->detail, sizeof out->detail, format, arguments);
    va_end(arguments);
    return false;
}

bool problem_no_memory(problem *out)
{
    return problem_set(out, 503, NULL,
                       "there is not enough memory for this request now (see max-memory); "
                       "try again shortly");
}

bool problem_from_core(problem *out, variate_status status, const variate_error *error)
{
    if (status == VARIATE_NO_MEMORY)
        return problem_no_memory(out);
    return problem_set(out, status == VARIATE_INVALID ? 400 : 500, error->parameter, "%s",
                       error->message);
}

/* Controls, and the characters that are invisible, break a line or reorder what follows. */
static bool is_unprintable(uint32_t code)
{
    return code < 0x20 || (code >= 0x7F && code <= 0xA0) || code == 0xAD || code == 0xFEFF ||
           (code >= 0x200B && code <= 0x200F) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2060 && code <= 0x206F);
}

problem_quotation problem_quote(span text)
{
    problem_quotation quotation;
    char *out = quotation.text;
    const char *last = out + sizeof quotation.text - sizeof "\\xNN...";
    while (text.length && out <= last) {
        uint32_t code;
        size_t length = unicode_read(text, &code);
        if (length && !is_unprintable(code)) {
            out = mempcpy(out, text.start, length);
        } else {
            out += snprintf(out, sizeof "\\xNN", "\\x%02X", (unsigned char)text.start[0]);
            length = 1;
        }
        text = span_after(text, length);
    }
    stpcpy(out, text.length ? "..." : "");
    return quotation;
}

const char *problem_title(unsigned status)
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

/* jansson would allocate, and a refusal must also be possible when no memory is left. */
static char *write_string(char *out, const char *string)
{
    *out++ = '"';
    for (span text = span_of(string); text.length;) {
        uint32_t code;
        size_t length = unicode_read(text, &code);
        if (!length) {
            out = stpcpy(out, "\\ufffd");
        } else if (code < 0x20) {
            out += snprintf(out, sizeof "\\u0000", "\\u%04x", code);
        } else {
            if (code == '"' || code == '\\')
                *out++ = '\\';
            out = mempcpy(out, text.start, length);
        }
        text = span_after(text, length ? length : 1);
    }
    *out++ = '"';
    return out;
}

size_t problem_json(const problem *source, char out[PROBLEM_JSON_SIZE])
{
    char *end =
        out + snprintf(out, PROBLEM_JSON_SIZE,
                       "{\"title\":\"%s\",\"status\":%u,\"detail\":", problem_title(source->status),
                       source->status);
    end = write_string(end, source->detail);
    if (source->parameter[0])
        end = write_string(stpcpy(end, ",\"parameter\":"), source->parameter);
    return (size_t)(stpcpy(end, "}\n") - out);
}
