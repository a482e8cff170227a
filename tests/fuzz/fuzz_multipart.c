/* Any bytes as a multipart body: its parts lie in it in order, and reading them leaks nothing. */
#include "files/multipart.h"
#include "fuzz/fuzz.h"
#include "request.h"
#include "support/ask.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    span body = {(const char *)data, size};
    multipart parts;
    if (!multipart_open(&parts, body))
        return 0;
    problem why = {0};
    const char *reached = body.start;
    for (request_part part; !parts.ended && multipart_take(&parts, &part, &why);) {
        REQUIRE(reached < part.name.start && part.name.start < part.value.start);
        reached = part.value.start + part.value.length;
        REQUIRE(reached < body.start + size);
    }
    ask_meter meter;
    ask_meter_start(&meter);
    request *checked = request_read(&(request_input){.path = span_of("/multinomial"), .body = body},
                                    &(request_host){.allocator = &meter.allocator}, &why);
    bool read = checked;
    request_release(checked);
    REQUIRE(meter.used == 0 && (read ? parts.ended : why.status == 400));
    return 0;
}
