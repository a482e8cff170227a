/* Prints 1000 Gaussian values, fetched with libcurl on a little-endian machine. */
#include <curl/curl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { N = 1000 };

typedef struct sample {
    double values[N];
    size_t bytes;
} sample;

/* A piece may end in the middle of a value. */
static size_t take(char *piece, size_t size, size_t count, void *context)
{
    sample *into = context;
    size_t length = size * count;
    if (length > sizeof into->values - into->bytes)
        return 0;
    memcpy((char *)into->values + into->bytes, piece, length);
    into->bytes += length;
    return length;
}

int main(void)
{
    static sample got;
    const char *server = getenv("VARIATED_URL");
    char url[1024], error[CURL_ERROR_SIZE] = "";
    snprintf(url, sizeof url, "%s/gaussian?mu=10&sigma=2&n=%d&seed=42&format=binary",
             server ? server : "http://localhost:8080", N);

    CURL *curl = curl_easy_init();
    curl_easy_setopt(curl, CURLOPT_URL, url);
    curl_easy_setopt(curl, CURLOPT_FAILONERROR, 1L);
    curl_easy_setopt(curl, CURLOPT_ERRORBUFFER, error);
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, take);
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, &got);
    CURLcode code = curl_easy_perform(curl);
    curl_easy_cleanup(curl);
    if (code != CURLE_OK || got.bytes != sizeof got.values) {
        fprintf(stderr, "%s: %s\n", url, *error ? error : "the answer is too short");
        return EXIT_FAILURE;
    }

    for (int i = 0; i < N; i++)
        printf("%.17g\n", got.values[i]);
    return EXIT_SUCCESS;
}
