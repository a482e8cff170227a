#include "files/multipart.h"

#include "basics.h"

static bool take_word(span *text, const char *word)
{
    size_t length = strlen(word);
    if (text->length < length || !ascii_equal(text->start, word, length))
        return false;
    *text = span_after(*text, length);
    return true;
}

/* With the lines that continue it, which start with a space or a tab. */
static span take_header(span *text)
{
    span header = span_split(text, '\n');
    while (span_trim(header).length && text->length && ascii_is_space(text->start[0])) {
        span rest = *text, line = span_split(&rest, '\n');
        if (!span_trim(line).length)
            break;
        header.length = (size_t)(line.start + line.length - header.start);
        *text = rest;
    }
    return span_trim(header);
}

/* Whether the lines up to an empty one are headers, of which one starts with `needed`. */
static bool starts_with_headers(span text, const char *needed)
{
    text.length = least(text.length, MULTIPART_MAX_HEADERS);
    for (span line; (line = take_header(&text)).length;) {
        if (take_word(&line, needed))
            return true;
        if (!span_has(line, ':'))
            break;
    }
    return false;
}

/* --name--, but no rule of dashes. */
static bool is_last_boundary(span line)
{
    span inside = span_unwrap(span_unwrap(line, '-', '-'), '-', '-');
    bool named = false;
    for (size_t i = 0; i < inside.length; i++)
        named |= ascii_is_letter_or_digit(inside.start[i]);
    return named && inside.length + strlen("----") == line.length;
}

/* What has no digit beside its boundaries can be no table. */
static bool has_no_parts(span body, span last)
{
    span first = {last.start, last.length - strlen("--")};
    if (body.length > MULTIPART_MAX_PREAMBLE)
        return false;
    while (body.length) {
        span line = span_trim(span_split(&body, '\n'));
        if ((line.length == first.length || line.length == last.length) &&
            !memcmp(line.start, last.start, line.length))
            continue;
        for (size_t at = 0; at < line.length; at++)
            if (span_digit_at(line, at))
                return false;
    }
    return true;
}

bool multipart_open(multipart *self, span body)
{
    for (span rest = span_trim_start(body);
         rest.length && rest.start - body.start <= MULTIPART_MAX_PREAMBLE;) {
        span line = span_split(&rest, '\n'), boundary = span_trim(line), dashes = line;
        if (!span_take(&dashes, "--") || boundary.length >= sizeof self->delimiter)
            continue;
        /* Further down, a table may have a rule of dashes, and a label such as Content-Type. */
        bool is_first = line.start == span_trim_start(body).start;
        bool has_parts = starts_with_headers(rest, is_first ? "Content-" : "Content-Disposition:");
        if (!has_parts && !(is_last_boundary(boundary) && has_no_parts(body, boundary)))
            continue;
        *self = (multipart){.rest = rest,
                            .delimiter = "\n",
                            .delimiter_length = boundary.length + 1,
                            .crlf = line.start[line.length - 1] == '\r',
                            .ended = !has_parts};
        memcpy(self->delimiter + 1, boundary.start, boundary.length);
        return true;
    }
    return false;
}

/* form-data; name="cov"; filename="a;b.csv" */
static void read_disposition(span text, request_part *part)
{
    span_split(&text, ';');
    while (text.length) {
        span key = span_trim(span_split(&text, '=')), value;
        text = span_trim_start(text);
        if (span_take(&text, "\"")) {
            value = span_split(&text, '"');
            span_split(&text, ';');
        } else {
            value = span_trim(span_split(&text, ';'));
        }
        if (span_is(key, "name"))
            part->name = value;
        else if (span_is(key, "filename") || span_is(key, "filename*"))
            part->filename = value;
    }
}

static bool is_unencoded(span encoding)
{
    return span_is(encoding, "binary") || span_is(encoding, "8bit") || span_is(encoding, "7bit");
}

/* Leaves the part's value in `text`. */
static bool read_headers(span *text, request_part *part, problem *why)
{
    const char *start = text->start;
    for (span line; (line = take_header(text)).length;) {
        if (text->start - start > MULTIPART_MAX_HEADERS)
            return problem_set(why, 400, NULL,
                               "a part of the multipart body has more than %d bytes of headers",
                               MULTIPART_MAX_HEADERS);
        if (take_word(&line, "Content-Disposition:"))
            read_disposition(line, part);
        else if (take_word(&line, "Content-Transfer-Encoding:") && !is_unencoded(span_trim(line)))
            return problem_set(why, 400, NULL,
                               "a part of the multipart body is encoded as '%s'; send it as it is",
                               quote(span_trim(line)).text);
    }
    return part->name.length ||
           problem_set(why, 400, NULL, "a part of the multipart body has no name");
}

/* Gives what comes before the next delimiter, and moves past that; false if there is none. */
static bool take_content(multipart *self, span *content)
{
    for (span rest = self->rest; rest.length;) {
        const char *found =
            memmem(rest.start, rest.length, self->delimiter, self->delimiter_length);
        if (!found)
            break;
        rest = span_after(rest, (size_t)(found - rest.start) + self->delimiter_length);
        self->ended = span_take(&rest, "--");
        while (span_take(&rest, " ") || span_take(&rest, "\t"))
            continue;
        /* Otherwise the line only starts as the delimiter does. */
        if (self->ended || span_take(&rest, "\r\n") || span_take(&rest, "\n")) {
            *content = (span){self->rest.start, (size_t)(found - self->rest.start)};
            content->length -= self->crlf && content->length && found[-1] == '\r';
            self->rest = rest;
            return true;
        }
    }
    return false;
}

bool multipart_take(multipart *self, request_part *part, problem *why)
{
    *part = (request_part){0};
    if (!take_content(self, &part->value))
        return problem_set(why, 400, NULL, "the multipart body ends before its last boundary");
    return read_headers(&part->value, part, why);
}
