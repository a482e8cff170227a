#include "model/text/source.h"

#include <string.h>

#include "model/text/characters.h"

enum { MOST_OPEN = 128 }; /* More than a formula's depth. */

struct place source_place(struct model_source *source, const char *at)
{
    size_t offset = (size_t)(at - source->plain);

    if (offset < source->cursor || !source->place.line) {
        source->cursor = 0;
        source->place = (struct place){1, 1};
    }
    while (source->cursor < offset) {
        const char *next = source->sent + source->cursor;
        size_t line_end = character_line_end(next);
        struct character passed = character_at(next);

        source->place.character += passed.code != 0xFEFF;
        if (line_end)
            source->place = (struct place){source->place.line + 1, 1};
        source->cursor += line_end ? line_end : passed.length;
    }
    return source->place;
}

variate_status source_refuse(struct model_source *source, const char *at, const char *format, ...)
{
    struct place place = source_place(source, at);
    char cause[sizeof(variate_error)];
    va_list arguments;

    va_start(arguments, format);
    error_print_list(cause, sizeof cause, format, arguments);
    va_end(arguments);
    return error_set(source->setup->error, VARIATE_INVALID, "model", "line %zu, character %zu: %s",
                     place.line, place.character, cause);
}

/* What is open at a place in the text. */
struct nesting {
    const char *brackets[MOST_OPEN], *quote;
    size_t depth;
    bool comment, statement;
};

static variate_status pass_bracket(struct model_source *source, struct nesting *open, char *at)
{
    if (*at == '(' || *at == '[') {
        if (open->depth == MOST_OPEN)
            return source_refuse(source, at, "the brackets are nested too deeply");
        open->brackets[open->depth++] = at;
    } else if (*at == ')' || *at == ']') {
        if (!open->depth)
            return source_refuse(source, at, "this %c closes no bracket", *at);
        const char *first = open->brackets[--open->depth];
        if ((*first == '(') != (*at == ')'))
            return source_refuse(source, first, "this %c is closed by a %c", *first, *at);
    }
    return VARIATE_OK;
}

static void end_statement(struct model_source *source, struct nesting *open, char *at)
{
    *at = '\n';
    source->statements += open->statement;
    open->statement = false;
}

/* Writes the plain form of a character that is no line end, over spaces. */
static variate_status pass(struct model_source *source, struct nesting *open, char *at,
                           struct character next)
{
    char plain = character_plain(next.code);

    open->comment |= plain == '#' && !open->quote;
    if (open->comment || plain == ' ')
        return VARIATE_OK;
    if (next.code == NO_CHARACTER)
        return source_refuse(source, at, "this byte is not UTF-8; save the text as that");
    if (plain == ';' && !open->quote && !open->depth) {
        end_statement(source, open, at);
        return VARIATE_OK;
    }
    open->statement = true;
    if (!plain)
        memcpy(at, source->sent + (at - source->plain), next.length);
    else
        *at = (char)(plain == '\'' ? '"' : plain);
    if (*at == '"')
        open->quote = open->quote ? NULL : at;
    return open->quote ? VARIATE_OK : pass_bracket(source, open, at);
}

static variate_status make_plain(struct model_source *source)
{
    struct nesting open = {0};

    memset(source->plain, ' ', source->length);
    for (size_t i = 0, length; i < source->length; i += length) {
        length = character_line_end(source->sent + i);
        if (!length) {
            struct character next = character_at(source->sent + i);
            TRY(pass(source, &open, source->plain + i, next));
            length = next.length;
            continue;
        }
        open.comment = false;
        if (!open.quote && !open.depth)
            end_statement(source, &open, source->plain + i);
    }
    if (open.quote)
        return source_refuse(source, open.quote, "this quote is never closed");
    if (open.depth)
        return source_refuse(source, open.brackets[open.depth - 1], "this %c is never closed",
                             *open.brackets[open.depth - 1]);
    end_statement(source, &open, source->plain + source->length);
    source->plain[source->length + 1] = '\0';
    return VARIATE_OK;
}

variate_status source_read(struct model_source *source, struct setup *setup, const char *text)
{
    *source = (struct model_source){
        .setup = setup, .sent = text, .length = strnlen(text, MODEL_MAX_BYTES + 1)};
    if (source->length > MODEL_MAX_BYTES)
        return error_set(setup->error, VARIATE_INVALID, "model",
                         "the model is too long; its text may take at most %d bytes",
                         MODEL_MAX_BYTES);
    source->plain = setup_allocate(setup, source->length / sizeof(double));
    return source->plain ? make_plain(source) : VARIATE_NO_MEMORY;
}

struct piece piece_trim(struct piece text)
{
    while (text.start < text.end && *text.start == ' ')
        text.start++;
    while (text.start < text.end && text.end[-1] == ' ')
        text.end--;
    return text;
}

bool piece_is(struct piece text, const char *word)
{
    return piece_length(text) == strlen(word) && !memcmp(text.start, word, piece_length(text));
}

bool piece_take(struct piece *text, char mark)
{
    if (text->start == text->end || *text->start != mark)
        return false;
    *text = piece_trim((struct piece){text->start + 1, text->end});
    return true;
}

struct piece piece_until(struct piece *text, char mark)
{
    char *start = text->start;
    size_t depth = 0;

    for (bool quoted = false; text->start < text->end; text->start++) {
        char next = *text->start;
        if (next == mark && !quoted && !depth)
            break;
        quoted ^= next == '"';
        depth += !quoted && (next == '(' || next == '[');
        depth -= !quoted && (next == ')' || next == ']');
    }
    return piece_trim((struct piece){start, text->start});
}
