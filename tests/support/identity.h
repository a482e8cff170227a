/* A new self-signed certificate for 127.0.0.1 and its key, as scratch files of these names. */
#ifndef TESTS_SUPPORT_IDENTITY_H
#define TESTS_SUPPORT_IDENTITY_H

typedef struct identity {
    const char *certificate, *key;
} identity;

identity identity_make(const char *certificate_name, const char *key_name);

#endif
