/*
 * A request said back in canonical form: the start of a JSON body, the replay URL and the ETag.
 * Every small answer passes through here, so it uses neither jansson nor printf. Nothing needs
 * escaping: the only text is the catalogue's.
 */
#ifndef ENCODE_ECHO_H
#define ENCODE_ECHO_H

#include "request/request.h"

enum { ECHO_SEED_SIZE = 48, ECHO_ETAG_SIZE = 35, ECHO_URL_LONGEST = 2048, ECHO_URL_SIZE = 2560 };

void echo_seed(char out[ECHO_SEED_SIZE], variate_seed seed);

/* Room enough for echo_head. */
size_t echo_head_size(const variate_generator *generator);

/* A JSON body as far as `"values":`. Returns the end. */
char *echo_head(char *out, const request *checked, const variate_generator *generator,
                const char *seed);

/* `head` is what echo_head wrote, whatever the format. */
void echo_etag(char out[ECHO_ETAG_SIZE], const request *checked, span head);

/* False if the URL would be longer than ECHO_URL_LONGEST. */
bool echo_url(char out[ECHO_URL_SIZE], const request *checked, const char *seed);

#endif
