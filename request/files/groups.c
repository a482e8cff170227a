#include "files/groups.h"

static bool take_mark(span *text, char mark)
{
    static const char *const gaps[] = {" ", "'", "\u2019", "\u00A0", "\u202F", "\u2009", "\xA0"};
    if (mark != GROUPS_GAP)
        return span_take(text, (const char[]){mark, '\0'});
    for (size_t i = 0; i < sizeof gaps / sizeof *gaps; i++)
        if (span_take(text, gaps[i]))
            return true;
    return false;
}

static span take_digits(span *text)
{
    span digits = {text->start, 0};
    while (span_digit_at(*text, digits.length))
        digits.length++;
    *text = span_after(*text, digits.length);
    return digits;
}

typedef struct ungrouped {
    span text;
    size_t marks; /* 0 if it is not grouped by that mark. */
    bool has_fraction;
} ungrouped;

static ungrouped ungroup(span text, char mark, char room[GROUPS_LONGEST])
{
    const ungrouped none = {text, 0, false};
    if (!text.length || text.length > GROUPS_LONGEST)
        return none;
    span rest = text;
    bool is_signed = span_take(&rest, "-") || span_take(&rest, "+") || span_take(&rest, "\u2212");
    span group = take_digits(&rest);
    if (!group.length || group.length > 3 || group.start[0] == '0')
        return none;
    char *end = span_copy(room, is_signed ? (span){text.start, text.length - rest.length} : group);
    size_t marks = 0, width = 0; /* Of the groups between the first and the last. */
    for (; take_mark(&rest, mark); marks++) {
        if (marks && ((width && group.length != width) ||
                      (group.length != 3 && (group.length != 2 || mark != ','))))
            return none;
        width = marks ? group.length : 0;
        group = take_digits(&rest);
        end = span_copy(end, group);
    }
    span fraction = rest;
    bool has_fraction =
        (take_mark(&fraction, '.') || take_mark(&fraction, ',')) && take_digits(&fraction).length;
    if (!marks || group.length != 3 || fraction.length || (rest.length && !has_fraction))
        return none;
    return (ungrouped){{room, (size_t)(span_copy(end, rest) - room)}, marks, has_fraction};
}

char groups_sure_mark(span text)
{
    char room[GROUPS_LONGEST];
    for (const char *mark = " ,."; *mark; mark++) {
        ungrouped number = ungroup(text, *mark, room);
        if (number.marks > (*mark != GROUPS_GAP && !number.has_fraction))
            return *mark;
    }
    return 0;
}

span groups_remove(span text, char mark, char room[GROUPS_LONGEST])
{
    ungrouped number = ungroup(text, mark, room);
    return number.marks ? number.text : ungroup(text, GROUPS_GAP, room).text;
}
