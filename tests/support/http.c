#include "support/http.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>
#include <curl/curl.h>

static pthread_key_t handle_key;

static void set_up(void)
{
    curl_global_init(CURL_GLOBAL_DEFAULT);
    pthread_key_create(&handle_key, curl_easy_cleanup);
}

static CURL *fresh_handle(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, set_up);
    CURL *curl = pthread_getspecific(handle_key);
    if (!curl)
        pthread_setspecific(handle_key, curl = curl_easy_init());
    assert_non_null(curl);
    curl_easy_reset(curl);
    curl_easy_setopt(curl, CURLOPT_NOPROXY, "*");
    curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(curl, CURLOPT_PATH_AS_IS, 1L);
    curl_easy_setopt(curl, CURLOPT_BUFFERSIZE, 256L * 1024);
    curl_easy_setopt(curl, CURLOPT_TIMEOUT, 5L * PATIENCE_SECONDS);
    return curl;
}

static void describe(CURL *curl, const http_call *call)
{
    if (call->body) {
        size_t size = call->body_size ? call->body_size : strlen(call->body);
        curl_easy_setopt(curl, CURLOPT_POSTFIELDSIZE_LARGE, (curl_off_t)size);
        curl_easy_setopt(curl, CURLOPT_POSTFIELDS, call->body);
    }
    if (call->method && strcmp(call->method, "HEAD") == 0)
        curl_easy_setopt(curl, CURLOPT_NOBODY, 1L);
    else
        curl_easy_setopt(curl, CURLOPT_CUSTOMREQUEST, call->method);
    curl_easy_setopt(curl, CURLOPT_REQUEST_TARGET, call->target);
    curl_easy_setopt(curl, CURLOPT_UNIX_SOCKET_PATH, call->unix_socket);
    if (call->trusted_certificate)
        curl_easy_setopt(curl, CURLOPT_CAINFO, call->trusted_certificate);
}

http_reply http_send(const test_daemon *daemon, http_call call)
{
    http_reply reply = {0};
    FILE *head = open_memstream(&reply.head, &reply.head_size);
    FILE *body = open_memstream(&reply.body, &reply.size);
    assert_true(head && body);
    struct curl_slist *headers = NULL;
    for (size_t i = 0; call.headers && call.headers[i]; i++)
        headers = curl_slist_append(headers, call.headers[i]);

    CURL *curl = fresh_handle();
    describe(curl, &call);
    curl_easy_setopt(curl, CURLOPT_URL, call.unix_socket ? "http://localhost" : daemon->url);
    curl_easy_setopt(curl, CURLOPT_HTTPHEADER, headers);
    curl_easy_setopt(curl, CURLOPT_HEADERDATA, head);
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, body);
    CURLcode result = curl_easy_perform(curl);
    curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &reply.status);
    curl_slist_free_all(headers);
    fclose(head);
    fclose(body);
    if (result != CURLE_OK)
        fail_msg("%.200s: %s", call.target, curl_easy_strerror(result));

    for (size_t i = 0; i < reply.head_size; i++)
        if (reply.head[i] == '\r' || reply.head[i] == '\n')
            reply.head[i] = '\0';
    return reply;
}

http_reply http_post(const test_daemon *daemon, const char *target, const char *body)
{
    return http_send(daemon, (http_call){.target = target, .body = body});
}

http_reply http_get(const test_daemon *daemon, const char *target_format, ...)
{
    char *target;
    va_list arguments;
    va_start(arguments, target_format);
    int length = vasprintf(&target, target_format, arguments);
    va_end(arguments);
    assert_true(length >= 0);
    http_reply reply = http_send(daemon, (http_call){.target = target});
    free(target);
    return reply;
}

const char *http_header(const http_reply *reply, const char *name)
{
    size_t length = strlen(name);
    for (const char *line = reply->head; line < reply->head + reply->head_size;
         line += strlen(line) + 1)
        if (strncasecmp(line, name, length) == 0 && line[length] == ':')
            return line + length + 1 + strspn(line + length + 1, " ");
    return NULL;
}

void http_expect(const http_reply *reply, long status)
{
    if (reply->status != status)
        fail_msg("status %ld, not %ld: %.600s", reply->status, status, reply->body);
}

void http_free(http_reply *reply)
{
    free(reply->head);
    free(reply->body);
    *reply = (http_reply){0};
}

double http_metric(const test_daemon *daemon, const char *series)
{
    char line_start[256];
    snprintf(line_start, sizeof line_start, "\n%s ", series);
    http_reply reply = http_get(daemon, "/metrics");
    http_expect(&reply, 200);
    const char *line = strstr(reply.body, line_start);
    double value = line ? strtod(line + strlen(line_start), NULL) : 0;
    http_free(&reply);
    return value;
}

void http_await_metric(const test_daemon *daemon, const char *series, double value)
{
    for (double start = seconds_now(); http_metric(daemon, series) != value;)
        keep_waiting(start, series);
}
