#include "health.h"

#include <errno.h>
#include <gnutls/gnutls.h>
#include <signal.h>
#include <sys/time.h>
#include <unistd.h>

enum { TIMEOUT_SECONDS = 3 };

static const char REQUEST[] = "GET /healthz HTTP/1.0\r\nHost: localhost\r\n\r\n";

/* Room for the whole answer, since leaving some unread would reset the connection. */
typedef struct response {
    char text[1024];
} response;

/* Each gives NULL, or else what went wrong. */
static const char *ask_plainly(int peer, response *out)
{
    if (send(peer, REQUEST, strlen(REQUEST), 0) >= 0 &&
        recv(peer, out->text, sizeof out->text - 1, MSG_WAITALL) >= 0)
        return NULL;
    return errno == EAGAIN ? "no answer in time" : strerror(errno);
}

/* The certificate is not checked: it names the public host, and no secret is sent. */
static ssize_t ask_in_session(gnutls_session_t session, int peer, response *out)
{
    gnutls_transport_set_int(session, peer);
    gnutls_handshake_set_timeout(session, TIMEOUT_SECONDS * 1000);
    ssize_t status;
    if ((status = gnutls_set_default_priority(session)) < 0 ||
        (status = gnutls_handshake(session)) < 0 ||
        (status = gnutls_record_send(session, REQUEST, strlen(REQUEST))) < 0)
        return status;
    return gnutls_record_recv(session, out->text, sizeof out->text - 1);
}

static const char *ask_with_tls(int peer, response *out)
{
    gnutls_certificate_credentials_t none;
    gnutls_session_t session;
    ssize_t status = gnutls_certificate_allocate_credentials(&none);
    if (status < 0)
        return gnutls_strerror((int)status);
    if ((status = gnutls_init(&session, GNUTLS_CLIENT | GNUTLS_NO_TICKETS)) >= 0) {
        if ((status = gnutls_credentials_set(session, GNUTLS_CRD_CERTIFICATE, none)) >= 0)
            status = ask_in_session(session, peer, out);
        gnutls_deinit(session);
    }
    gnutls_certificate_free_credentials(none);
    return status < 0 ? gnutls_strerror((int)status) : NULL;
}

static const char *ask(const address *where, bool tls, response *out)
{
    int peer = socket(where->any.sa_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (peer < 0)
        return strerror(errno);
    struct timeval timeout = {.tv_sec = TIMEOUT_SECONDS};
    setsockopt(peer, SOL_SOCKET, SO_SNDTIMEO, &timeout, sizeof timeout);
    setsockopt(peer, SOL_SOCKET, SO_RCVTIMEO, &timeout, sizeof timeout);
    const char *fault;
    if (connect(peer, &where->any, where->length) != 0)
        fault = strerror(errno == EINPROGRESS ? ETIMEDOUT : errno);
    else
        fault = tls ? ask_with_tls(peer, out) : ask_plainly(peer, out);
    close(peer);
    return fault;
}

bool health_probe(const settings *chosen)
{
    address where = chosen->listen.each[0];
    if (!address_is_unix(&where) && address_port(&where) == 0)
        return log_failure("port 0 cannot be probed; give the port that was picked in --listen");
    address_make_reachable(&where);
    signal(SIGPIPE, SIG_IGN);

    response answer = {0};
    const char *fault = ask(&where, *chosen->tls_cert, &answer);
    span status_line = span_of(answer.text);
    if (!fault && !span_take(&status_line, "HTTP/1.1 200 "))
        fault = "/healthz did not answer 200";
    return !fault || log_failure("%s is not healthy: %s", address_name(&where).text, fault);
}
