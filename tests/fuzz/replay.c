/* Linked with fuzz_NAME.c in place of libFuzzer, this runs each file of inputs/NAME/ once. */
#include <errno.h>
#include <glob.h>
#include <sys/stat.h>

#include "fuzz/fuzz.h"
#include "support/expect.h"

static void replay(const char *path)
{
    print_message("%s\n", path);
    struct stat facts;
    assert_int_equal(stat(path, &facts), 0);
    size_t size = (size_t)facts.st_size;
    uint8_t *data = malloc(size ? size : 1);
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    assert_int_equal(fread(data, 1, size, file), size);
    fclose(file);
    LLVMFuzzerTestOneInput(data, size);
    free(data);
}

static void kept_inputs_show_no_fault(void **state)
{
    (void)state;
    char pattern[256];
    snprintf(pattern, sizeof pattern, "tests/fuzz/inputs/%s/*",
             program_invocation_short_name + strlen("replay_"));
    glob_t paths;
    if (glob(pattern, 0, NULL, &paths) != 0)
        fail_msg("there is no file %s", pattern);
    for (size_t i = 0; i < paths.gl_pathc; i++)
        replay(paths.gl_pathv[i]);
    globfree(&paths);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(kept_inputs_show_no_fault)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
