/* One answer of a known length, for the MPI examples. */
#ifndef FETCH_H
#define FETCH_H

#include <curl/curl.h>
#include <mpi.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { ATTEMPTS = 5 };

typedef struct buffer {
    char *next;
    size_t room;
} buffer;

static size_t append(char *data, size_t size, size_t count, void *context)
{
    buffer *out = context;
    size_t length = size * count;
    if (length > out->room)
        return 0;
    memcpy(out->next, data, length);
    out->next += length;
    out->room -= length;
    return length;
}

/* Asking again gives the same values, from any replica, so a failure costs only time. */
static void fetch(CURL *curl, const char *url, void *values, size_t bytes)
{
    curl_easy_setopt(curl, CURLOPT_URL, url);
    curl_easy_setopt(curl, CURLOPT_FAILONERROR, 1L);
    curl_easy_setopt(curl, CURLOPT_TIMEOUT, 60L);
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, append);
    for (unsigned attempt = 0; attempt < ATTEMPTS; attempt++) {
        buffer out = {values, bytes};
        sleep(attempt);
        curl_easy_setopt(curl, CURLOPT_WRITEDATA, &out);
        CURLcode status = curl_easy_perform(curl);
        if (status == CURLE_OK && out.room == 0)
            return;
        fprintf(stderr, "%s: %s\n", url, status ? curl_easy_strerror(status) : "a short answer");
    }
    MPI_Abort(MPI_COMM_WORLD, 1);
}

#endif
