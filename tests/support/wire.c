#include "support/wire.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "basics.h"
#include "support/ask.h"
#include "support/expect.h"

int wire_connect(int port, int receive_buffer)
{
    int peer = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0), on = 1;
    assert_true(peer >= 0);
    setsockopt(peer, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    if (receive_buffer)
        setsockopt(peer, SOL_SOCKET, SO_RCVBUF, &receive_buffer, sizeof receive_buffer);
    struct sockaddr_in where = {.sin_family = AF_INET,
                                .sin_port = htons((uint16_t)port),
                                .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    if (connect(peer, (struct sockaddr *)&where, sizeof where) == 0)
        return peer;
    close(peer);
    return -1;
}

wire wire_around(int connected_socket)
{
    assert_true(connected_socket >= 0);
    struct timeval patience = {.tv_sec = PATIENCE_SECONDS};
    setsockopt(connected_socket, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    setsockopt(connected_socket, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
    wire self = {.socket = connected_socket, .input = fdopen(connected_socket, "r")};
    assert_non_null(self.input);
    return self;
}

wire wire_open(const test_daemon *daemon)
{
    return wire_around(wire_connect(daemon->port, 0));
}

wire wire_open_narrow(const test_daemon *daemon)
{
    return wire_around(wire_connect(daemon->port, 64 * 1024));
}

void wire_close(wire *self)
{
    fclose(self->input);
}

bool wire_send(wire *self, const char *text)
{
    size_t length = strlen(text);
    return send(self->socket, text, length, MSG_NOSIGNAL) == (ssize_t)length;
}

bool wire_get(wire *self, const char *target_format, ...)
{
    char target[1024], text[sizeof target + 64];
    va_list arguments;
    va_start(arguments, target_format);
    vsnprintf(target, sizeof target, target_format, arguments);
    va_end(arguments);
    snprintf(text, sizeof text, "GET %s HTTP/1.1\r\nHost: test\r\n\r\n", target);
    return wire_send(self, text);
}

bool wire_post(wire *self, const char *target, const char *body)
{
    char head[1024];
    snprintf(head, sizeof head, "POST %s HTTP/1.1\r\nHost: test\r\nContent-Length: %zu\r\n\r\n",
             target, strlen(body));
    return wire_send(self, head) && wire_send(self, body);
}

/* Silence is never what a test waits for. */
static void check_patience(const wire *self)
{
    if (ferror(self->input) && errno == EAGAIN)
        fail_msg("the server sent nothing for %d s", PATIENCE_SECONDS);
}

static bool read_line(wire *self, char *line, size_t size)
{
    bool whole = fgets(line, (int)size, self->input) && strchr(line, '\n');
    check_patience(self);
    return whole;
}

int wire_read_head(wire *self)
{
    *self = (wire){.socket = self->socket, .input = self->input, .ended = true};
    for (char *line = self->head;; line += strlen(line)) {
        if (!read_line(self, line, sizeof self->head - (size_t)(line - self->head)))
            return 0;
        if (strcmp(line, "\r\n") == 0)
            break;
    }
    assert_memory_equal(self->head, "HTTP/1.1 ", 9);
    const char *length = strstr(self->head, "\nContent-Length: ");
    self->chunked = strstr(self->head, "\nTransfer-Encoding: chunked");
    self->until_close = !length && !self->chunked;
    self->left = length ? strtoull(strchr(length, ' '), NULL, 10) : self->chunked ? 0 : UINT64_MAX;
    self->ended = self->complete = length && self->left == 0;
    return self->status = (int)strtol(self->head + 9, NULL, 10);
}

static void begin_chunk(wire *self)
{
    char line[32], *end;
    self->ended = (self->length > 0 && !read_line(self, line, sizeof line)) ||
                  !read_line(self, line, sizeof line);
    if (self->ended)
        return;
    self->left = strtoull(line, &end, 16);
    assert_true(end > line && *end == '\r');
    self->ended = self->left == 0;
    self->complete = self->ended && read_line(self, line, sizeof line);
}

static size_t read_piece(wire *self, uint64_t most)
{
    char piece[64 * 1024];
    size_t wanted = least(least(most, self->left), sizeof piece);
    size_t size = fread(piece, 1, wanted, self->input);
    check_patience(self);
    if (self->length < sizeof self->start)
        memcpy(self->start + self->length, piece,
               least(size, sizeof self->start - 1 - self->length));
    self->digest = wire_digest(self->digest, piece, size);
    self->length += size;
    self->left -= size;
    self->complete = self->until_close ? feof(self->input) : !self->chunked && self->left == 0;
    self->ended = self->complete || size < wanted;
    return size;
}

bool wire_read(wire *self, uint64_t most)
{
    while (most > 0 && !self->ended)
        if (self->chunked && self->left == 0)
            begin_chunk(self);
        else
            most -= read_piece(self, most);
    return !self->ended;
}

bool wire_finish(wire *self)
{
    wire_read(self, UINT64_MAX);
    return self->complete;
}

void wire_expect(wire *self, int status, const char *text)
{
    wire_read_head(self);
    if (!wire_finish(self) || self->status != status || !strstr(self->start, text))
        fail_msg("wanted a whole answer %d with \"%s\", but got\n%s%s", status, text, self->head,
                 self->start);
}

void wire_expect_end(wire *self)
{
    assert_int_equal(fgetc(self->input), EOF);
    check_patience(self);
}

bool wire_has_input(const wire *self)
{
    return poll(&(struct pollfd){self->socket, POLLIN, 0}, 1, 0) > 0;
}

/* FNV-1a, whose whole state is its value, so that a resumed download can carry it on. */
__attribute__((no_sanitize("address", "thread", "undefined"))) uint64_t
wire_digest(uint64_t digest, const void *bytes, size_t size)
{
    const uint64_t basis = 0xcbf29ce484222325, prime = 0x100000001b3;
    digest ^= basis;
    for (size_t i = 0; i < size; i++)
        digest = (digest ^ ((const unsigned char *)bytes)[i]) * prime;
    return digest ^ basis;
}

uint64_t wire_digest_of(const char *target, const char *body)
{
    request_input input = ask_input(target);
    input.body = span_of(body);
    answer *expected = ask_open_input(&input, VARIATE_ISA_AUTO);

    uint64_t digest = 0;
    char piece[64 * 1024];
    for (size_t size; (size = answer_read(expected, piece, sizeof piece)) > 0;)
        digest = wire_digest(digest, piece, size);
    answer_close(expected);
    return digest;
}
