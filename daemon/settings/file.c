#include "settings/file.h"

#include <ini.h>

#include "settings/table.h"
#include "text/quote.h"

typedef struct reading {
    settings *out;
    settings_error *error;
    const char *name;
    span rest;
    span value; /* Of the line in hand, with no comment. */
    int line;
    char place[1024];
    bool failed;
} reading;

static span take_line(span *text)
{
    size_t length = 0;
    while (length < text->length && text->start[length] != '\n' && text->start[length] != '\r')
        length++;
    span line = {text->start, length};
    *text = span_after(*text, length);
    span_take(text, "\r");
    span_take(text, "\n");
    return line;
}

/* Drops one pair of quotes, and leaves in `text` what follows. Word processors curl them. */
static bool take_quoted(span *text, span *inside)
{
    static const char *const pairs[][2] = {
        {"\"", "\""}, {"'", "'"}, {"\u201c", "\u201d"}, {"\u2018", "\u2019"}};
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++) {
        span rest = *text;
        const char *end;
        if (span_take(&rest, pairs[i][0]) &&
            (end = memmem(rest.start, rest.length, pairs[i][1], strlen(pairs[i][1])))) {
            *inside = (span){rest.start, (size_t)(end - rest.start)};
            *text = span_after(rest, inside->length + strlen(pairs[i][1]));
            return true;
        }
    }
    return false;
}

/* A comment starts at a '#' or ';' outside quotes, unless that is in the middle of a word. */
static span without_comment(span line)
{
    bool between_words = true, value_may_start = false;
    for (span rest = line, inside; rest.length > 0;) {
        char next = *rest.start;
        if (between_words && (next == '#' || next == ';'))
            return (span){line.start, line.length - rest.length};
        if ((between_words || value_may_start) && take_quoted(&rest, &inside)) {
            between_words = true;
            continue;
        }
        between_words = next == ' ' || next == '\t';
        value_may_start = next == '=' || next == ':';
        rest = span_after(rest, 1);
    }
    return line;
}

static bool fail(reading *state, const char *what, span line)
{
    state->failed = true;
    return table_refuse(state->error, state->place, "'%s' %s", quote(line).text, what);
}

static bool check_line(reading *state, span line, size_t room)
{
    if (line.length >= room)
        return fail(state, "is too long for a file; give it as a flag or a variable", line);
    if (line.length == 0)
        return true;
    if (*line.start == '[')
        return span_is(line, "[variated]") || span_is(line, "[server]") ||
               fail(state, "is no section; use [variated], or none", line);
    return memchr(line.start, '=', line.length) || memchr(line.start, ':', line.length) ||
           fail(state, "is not of the form NAME = VALUE", line);
}

/*
 * libinih gets lines that are already clean. It would take an indented line to continue the one
 * before, keep a '#' comment as part of a value, and cut a long line in two without a word.
 */
static char *next_line(char *out, int room, void *context)
{
    reading *state = context;
    if (state->failed || state->rest.length == 0)
        return NULL;
    snprintf(state->place, sizeof state->place, "%.1000s:%d", state->name, ++state->line);
    span line = span_trim(without_comment(span_trim(take_line(&state->rest))));
    if (!check_line(state, line, (size_t)room - 1))
        return NULL;
    state->value = line;
    while (state->value.length > 0 && !span_take(&state->value, "=") &&
           !span_take(&state->value, ":"))
        state->value = span_after(state->value, 1);
    state->value = span_trim(state->value);
    snprintf(out, (size_t)room, "%.*s", (int)line.length, line.length ? line.start : "");
    return out;
}

static bool assign(reading *state, span name, span value)
{
    const setting *entry = table_find(name);
    if (!entry)
        return table_refuse_name(name, state->place, state->error);
    /* libinih ends a value at " ;", even between quotes. */
    bool shortened = value.length < state->value.length;
    if (value.length > 0 && strchr("\"'", *value.start)) {
        value = state->value;
        shortened = false;
    }
    span rest = value, inside;
    if (take_quoted(&rest, &inside) && rest.length == 0)
        value = inside;
    else if (value.length > 0 && strchr("\"'", *value.start))
        return fail(state, "must have its quotes around the whole value", value);
    if (!table_assign(state->out, entry, value, (table_origin){FROM_FILE, state->place},
                      state->error))
        return false;
    if (shortened)
        table_doubt(
            state->out, entry, state->place, value,
            "ends where ' ;' starts a comment; straight quotes around it all keep the rest");
    return true;
}

static int on_pair(void *context, const char *section, const char *name, const char *value)
{
    (void)section;
    reading *state = context;
    state->failed = !assign(state, span_trim(span_of(name)), span_trim(span_of(value)));
    return !state->failed;
}

bool file_apply(settings *self, const char *name, span text, settings_error *error)
{
    reading state = {.out = self, .error = error, .name = name, .rest = text};
    int bad_line = ini_parse_stream(next_line, &state, on_pair, &state);
    if (bad_line == 0 || state.failed)
        return !state.failed;
    snprintf(state.place, sizeof state.place, "%.1000s:%d", name, bad_line);
    return table_refuse(error, state.place, "this line is not of the form NAME = VALUE");
}
