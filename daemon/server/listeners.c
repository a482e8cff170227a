#include "server/listeners.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/stat.h>
#include <systemd/sd-daemon.h>
#include <unistd.h>

#include "base/log.h"

static bool learn_address(listener *self)
{
    self->address = (address){.length = sizeof self->address.storage};
    return getsockname(self->socket, &self->address.any, &self->address.length) == 0;
}

static bool inherit(listeners *out, int count)
{
    out->inherited = true;
    if (count > SETTINGS_MAX_LISTEN)
        return log_failure("systemd passed %d sockets; at most %d are allowed", count,
                           SETTINGS_MAX_LISTEN);
    for (int socket = SD_LISTEN_FDS_START; socket < SD_LISTEN_FDS_START + count; socket++) {
        listener *next = &out->each[out->count++];
        next->socket = socket;
        if (sd_is_socket(socket, AF_UNSPEC, SOCK_STREAM, 1) <= 0)
            return log_failure("descriptor %d from systemd is not a listening stream socket: the "
                               "unit needs ListenStream= and Accept=no",
                               socket);
        if (fcntl(socket, F_SETFL, fcntl(socket, F_GETFL) | O_NONBLOCK) != 0 ||
            !learn_address(next))
            return log_failure("cannot use the socket from systemd: %s", strerror(errno));
    }
    return true;
}

static int new_socket(const address *where)
{
    return socket(where->any.sa_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
}

/* A socket file that refuses connections was left by a server that died. */
static void remove_if_stale(const address *where)
{
    struct stat file;
    if (lstat(where->local.sun_path, &file) != 0 || !S_ISSOCK(file.st_mode))
        return;
    int probe = new_socket(where);
    if (probe < 0)
        return;
    if (connect(probe, &where->any, where->length) != 0 && errno == ECONNREFUSED)
        unlink(where->local.sun_path);
    close(probe);
}

static ino_t inode_of(const address *where)
{
    struct stat file;
    return address_is_unix(where) && lstat(where->local.sun_path, &file) == 0 ? file.st_ino : 0;
}

/* [::] takes IPv4 as well, unless that is listed by itself. */
static bool has_ipv4_twin(const address *where, const address_list *all)
{
    for (size_t i = 0; i < all->count; i++)
        if (all->each[i].any.sa_family == AF_INET &&
            address_port(&all->each[i]) == address_port(where))
            return true;
    return false;
}

static bool set_option(int socket, int level, int name, int value)
{
    return setsockopt(socket, level, name, &value, sizeof value) == 0;
}

static bool start_listening(listener *self, const address *where, const address_list *all)
{
    if (address_is_unix(where))
        remove_if_stale(where);
    else if (!set_option(self->socket, SOL_SOCKET, SO_REUSEADDR, 1))
        return false;
    if (where->any.sa_family == AF_INET6 &&
        !set_option(self->socket, IPPROTO_IPV6, IPV6_V6ONLY, has_ipv4_twin(where, all)))
        return false;
    if (bind(self->socket, &where->any, where->length) != 0)
        return false;
    self->inode = inode_of(where);
    return learn_address(self) && listen(self->socket, INT_MAX) == 0;
}

bool listeners_open(listeners *out, const settings *chosen)
{
    *out = (listeners){0};
    int passed = sd_listen_fds(true);
    if (passed < 0)
        return log_failure("cannot take the sockets from systemd: %s", strerror(-passed));
    if (passed > 0)
        return inherit(out, passed);

    for (size_t i = 0; i < chosen->listen.count; i++) {
        const address *where = &chosen->listen.each[i];
        listener *next = &out->each[out->count++];
        next->socket = new_socket(where);
        if (next->socket < 0 || !start_listening(next, where, &chosen->listen)) {
            const char *reason = strerror(errno);
            return log_failure("cannot listen on %s: %s (--listen sets another address)",
                               address_name(where).text, reason);
        }
    }
    return true;
}

void listeners_close(listeners *self)
{
    for (listener *each = self->each; each < self->each + self->count; each++) {
        if (each->inode && inode_of(&each->address) == each->inode)
            unlink(each->address.local.sun_path);
        if (each->socket >= 0)
            close(each->socket);
    }
    self->count = 0;
}
