/* Any bytes as npy: what is read as whole numbers is read as the same reals. */
#include "files/npy.h"
#include "fuzz/fuzz.h"
#include "support/ask.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ask_meter meter;
    ask_meter_start(&meter);
    problem why;
    file source = {{(const char *)data, size}, "x", &meter.allocator, &why, .notes = NULL};
    if (!npy_has_magic(source.bytes))
        return 0;
    array reals = {0}, wholes = {0};
    bool read = npy_read(&source, &(variate_parameter){.name = "x", .kind = VARIATE_REAL}, &reals);
    REQUIRE(meter.peak <= sizeof(double) * size);
    if (npy_read(&source, &(variate_parameter){.name = "x", .kind = VARIATE_WHOLE}, &wholes)) {
        REQUIRE(read && shape_equal(&reals.shape, &wholes.shape));
        for (size_t i = 0; i < shape_product(&reals.shape, 0); i++)
            REQUIRE(reals.reals[i] == (double)wholes.integers[i]);
    }
    array_release(&reals, &meter.allocator);
    array_release(&wholes, &meter.allocator);
    REQUIRE(meter.used == 0);
    return 0;
}
