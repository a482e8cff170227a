#include "settings/text_file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "text/unicode.h"

enum { MAX_SIZE = 1 << 20 };

char *text_file_decode(span bytes, const char **fault)
{
    unicode_encoding encoding = unicode_detect(bytes);
    size_t length = encoding.unit > 1 ? unicode_convert(bytes, encoding, NULL) : bytes.length;
    char *text = calloc(length + 1, 1);
    if (!text) {
        *fault = strerror(ENOMEM);
        return NULL;
    }
    if (encoding.unit > 1)
        unicode_convert(bytes, encoding, text);
    else if (length > 0)
        memcpy(text, bytes.start, length);
    if (strlen(text) < length) {
        *fault = "it is not text";
        free(text);
        return NULL;
    }
    span rest = {text, length};
    if (span_take(&rest, "\ufeff"))
        memmove(text, rest.start, rest.length + 1);
    return text;
}

char *text_file_read(const char *path, const char **fault)
{
    FILE *file = fopen(path, "re");
    char *bytes = file ? malloc(MAX_SIZE + 1) : NULL, *text = NULL;
    size_t length = bytes ? fread(bytes, 1, MAX_SIZE + 1, file) : 0;
    if (!bytes || ferror(file))
        *fault = strerror(errno);
    else if (length > MAX_SIZE)
        *fault = "it is longer than 1M";
    else
        text = text_file_decode((span){bytes, length}, fault);
    if (bytes)
        explicit_bzero(bytes, length); /* It may be a token or a key. */
    free(bytes);
    if (file)
        fclose(file);
    return text;
}
