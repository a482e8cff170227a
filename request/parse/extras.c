#include "parse/extras.h"

#include "parse/common.h"
#include "text/unicode.h"

static bool is_plain_text(span text)
{
    uint32_t code;
    for (size_t length; text.length; text = span_after(text, length))
        if (!(length = unicode_read(text, &code)) || code < ' ' || code == 0x7f)
            return false;
    return true;
}

bool extras_read_name(span text, bool in_json, char name[REQUEST_NAME_SIZE], problem *why)
{
    span boxed = span_unwrap(text, '[', ']'), inside = span_unwrap(boxed, '"', '"');
    /* R sends "a" as ["a"]. */
    if (in_json && inside.length < boxed.length && boxed.length < text.length &&
        !span_has(inside, '"'))
        text = inside;
    if (!text.length)
        return common_refuse_empty(common_parameter_at(COMMON_NAME), why);
    if (text.length >= REQUEST_NAME_SIZE)
        return problem_set(why, 400, "name", "name='%s' has %zu bytes; the most is %d",
                           quote(text).text, text.length, REQUEST_NAME_SIZE - 1);
    if (!is_plain_text(text))
        return problem_set(why, 400, "name",
                           "name='%s' must be UTF-8, with no line end or other control character",
                           quote(text).text);
    *span_copy(name, text) = '\0';
    return true;
}

bool extras_settle(request *out, const bool sent[COMMON_COUNT], problem *why)
{
    bool by_id = common_argument(out, COMMON_ID), given = common_argument(out, COMMON_U);
    if ((by_id || given) && sent[COMMON_OFFSET])
        return problem_set(why, 400, "offset",
                           "offset is not allowed with %s, since no value then depends on its "
                           "position; send just the %s that are wanted",
                           by_id ? "id" : "u", by_id ? "ids" : "uniforms");
    /* Nothing is left to chance, so a fresh seed would only keep the answer out of caches. */
    out->seeded |= given;
    if (out->seeded)
        return true;
    const char *needy = sent[COMMON_STREAM]   ? "stream"
                        : sent[COMMON_OFFSET] ? "offset"
                        : by_id               ? "id"
                        : sent[COMMON_NAME]   ? "name"
                                              : NULL;
    return !needy || problem_set(why, 400, needy,
                                 "%s was sent without seed; it needs one, since each request "
                                 "without a seed gets unrelated values",
                                 needy);
}

void extras_note_unused_ids(request *out)
{
    if (!common_argument(out, COMMON_ID) && !common_argument(out, COMMON_U))
        notes_add(&out->notes,
                  "A table's column headed id was passed over, so the values go by position. For "
                  "values that follow the ids, send that column as id, with a seed");
}
