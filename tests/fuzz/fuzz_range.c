/* Range against a regular expression and wide arithmetic, and the headers that hold ETags. */
#include <regex.h>

#include "fuzz/fuzz.h"
#include "net/range.h"

typedef unsigned __int128 wide;

static wide number_at(const char *text, regmatch_t digits)
{
    wide value = 0;
    for (regoff_t i = digits.rm_so; i < digits.rm_eo; i++)
        value = value * 10 + ((unsigned char)text[i] - (wide)'0');
    return value;
}

static void compare_with_grammar(const char *header, uint64_t size, range got)
{
    static regex_t grammar;
    if (grammar.re_nsub == 0)
        REQUIRE(regcomp(&grammar, "^bytes=([0-9]{0,30})-([0-9]{0,30})$", REG_EXTENDED) == 0);
    regmatch_t part[3];
    if (regexec(&grammar, header, 3, part, 0) != 0 || size == 0)
        return;
    bool has_first = part[1].rm_eo > part[1].rm_so, has_last = part[2].rm_eo > part[2].rm_so;
    wide first = number_at(header, part[1]), last = number_at(header, part[2]);
    if ((!has_first && !has_last) || (has_first && has_last && last < first)) {
        REQUIRE(got.status != RANGE_PART);
    } else if (has_first ? first >= size : last == 0) {
        REQUIRE(got.status == RANGE_UNSATISFIABLE);
    } else {
        wide end = has_first && has_last && last < size ? last + 1 : size;
        wide start = has_first ? first : last < size ? size - last : 0;
        REQUIRE(got.status == RANGE_PART && got.first == start && got.length == end - start);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const uint64_t sizes[] = {0, 1, 1000, UINT64_C(1) << 56, UINT64_MAX};
    span header = {(const char *)data, size};
    char *text = strndup(header.start, size);
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        range got = range_read(header, sizes[i]);
        if (got.status == RANGE_WHOLE)
            REQUIRE(got.first == 0 && got.length == sizes[i]);
        if (got.status == RANGE_PART)
            REQUIRE(got.length > 0 && got.first < sizes[i] && got.length <= sizes[i] - got.first);
        if (strlen(text) == size)
            compare_with_grammar(text, sizes[i], got);
    }
    free(text);

    bool named = memmem(data, size, "\"ab\"", 4);
    REQUIRE(named || !range_is_current(header, "\"ab\""));
    REQUIRE(named || memchr(data, '*', size) || !range_is_known(header, "\"ab\""));
    return 0;
}
