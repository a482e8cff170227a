/*
 * A path, and on the following lines a body. Whatever jansson takes for an object is never called
 * invalid JSON; and an ASCII body reads the same in UTF-16.
 */
#include <jansson.h>

#include "fuzz/fuzz.h"
#include "request.h"
#include "support/ask.h"

/* The problem's detail, or "" if the request is read. */
static problem outcome(span path, span body)
{
    ask_meter meter;
    ask_meter_start(&meter);
    problem why = {0};
    request_release(request_read(&(request_input){.path = path, .body = body},
                                 &(request_host){.allocator = &meter.allocator}, &why));
    REQUIRE(meter.used == 0 && why.status != 500);
    return why;
}

static void compare_with_utf16(span path, span body, const problem *expected)
{
    char *wide = calloc(body.length + 1, 2);
    bool ascii = true;
    for (size_t i = 0; i < body.length; i++) {
        wide[2 * i] = body.start[i];
        ascii &= body.start[i] && !(body.start[i] & 0x80);
    }
    if (ascii)
        REQUIRE(strcmp(outcome(path, (span){wide, 2 * body.length}).detail, expected->detail) == 0);
    free(wide);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    span body = {(const char *)data, size};
    span path = span_split(&body, '\n');
    problem why = outcome(path, body);
    /* jansson lets a zero byte after a number pass. */
    json_t *object = span_has(body, '\0') ? NULL : json_loadb(body.start, body.length, 0, NULL);
    if (json_is_object(object))
        REQUIRE(strncmp(why.detail, "the body", strlen("the body")) != 0);
    json_decref(object);
    compare_with_utf16(path, body, &why);
    return 0;
}
