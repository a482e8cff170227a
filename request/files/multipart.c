#include "files/multipart.h"

static bool take_word(span *text, const char *word)
{
    size_t length = strlen(word);
    if (text->length < length || !ascii_equal(text->start, word, length))
        return false;
    *text = span_after(*text, length);
    return true;
}

bool multipart_open(multipart *self, span body)
{
    span rest = span_trim_start(body), dashes = rest;
    if (!span_take(&dashes, "--"))
        return false;
    span line = span_split(&rest, '\n'), boundary = span_trim(line), header = rest;
    if (boundary.length >= sizeof self->delimiter || !take_word(&header, "Content-"))
        return false;
    *self = (multipart){.rest = rest,
                        .delimiter = "\n",
                        .delimiter_length = boundary.length + 1,
                        .crlf = line.start[line.length - 1] == '\r'};
    memcpy(self->delimiter + 1, boundary.start, boundary.length);
    return true;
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
    for (span line; (line = span_trim(span_split(text, '\n'))).length;) {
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
