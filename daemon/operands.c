#include "operands.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

enum { FIRST_ROOM = 1 << 16 };

/* Returns 0 or an errno. `*bytes` is the caller's to free either way. */
static int read_all(int descriptor, char **bytes, size_t *length)
{
    for (size_t room = 0;;) {
        if (*length == room) {
            room = room ? 2 * room : FIRST_ROOM;
            char *larger = realloc(*bytes, room);
            if (!larger)
                return ENOMEM;
            *bytes = larger;
        }
        ssize_t count = read(descriptor, *bytes + *length, room - *length);
        if (count > 0)
            *length += (size_t)count;
        else if (count == 0 || errno != EINTR)
            return count ? errno : 0;
    }
}

static bool read_file(operands *self, const char *path, span *out, problem *why)
{
    bool is_input = strcmp(path, "-") == 0;
    if (is_input && self->read_input)
        return problem_set(why, 400, NULL, "standard input can be read only once");
    self->read_input |= is_input;
    int descriptor = is_input ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    char **bytes = &self->contents[self->file_count++];
    size_t length = 0;
    int error = descriptor < 0 ? errno : read_all(descriptor, bytes, &length);
    if (descriptor >= 0)
        close(descriptor);
    *out = (span){*bytes, length};
    return !error || problem_set(why, 400, NULL, "cannot read '%s': %s", quote(span_of(path)).text,
                                 strerror(error));
}

static bool read_word(operands *self, const char *word, request_input *input, problem *why)
{
    if (word[0] == '@') {
        if (input->body_is_file)
            return problem_set(why, 400, NULL, "only one file may come without a name");
        input->body_is_file = true;
        return read_file(self, word + 1, &input->body, why);
    }
    span value = span_of(word);
    if (!span_has(value, '='))
        return problem_set(why, 400, NULL, "'%s' must be NAME=VALUE, NAME=@FILE, @FILE or a flag",
                           quote(value).text);
    request_part *part = &self->parts[input->part_count++];
    part->name = span_split(&value, '=');
    part->value = value;
    if (!span_take(&value, "@"))
        return true;
    part->filename = value;
    return read_file(self, value.start, &part->value, why);
}

bool operands_read(operands *self, char *const *words, request_input *input, problem *why)
{
    *self = (operands){0};
    input->parts = self->parts;
    for (; *words; words++)
        if (!read_word(self, *words, input, why))
            return false;
    return true;
}

void operands_release(operands *self)
{
    while (self->file_count)
        free(self->contents[--self->file_count]);
}
