/* The kinds of value that a setting can have, each read from text and written back. */
#ifndef SETTINGS_KINDS_H
#define SETTINGS_KINDS_H

#include "settings/settings.h"

typedef struct setting setting;

typedef struct setting_kind {
    const char *placeholder;
    /* Gives NULL, or else what is wrong as words to follow the text, which may be "". */
    const char *(*read)(const setting *entry, span text, void *value);
    void (*write)(const void *value, FILE *out);
    size_t size;
    bool is_list; /* Reading adds to its value. */
} setting_kind;

struct setting {
    const char *name;
    const setting_kind *kind;
    size_t offset;        /* Of its member in `settings`. */
    const char *fallback; /* The default, as it would be written. */
    const char *summary;
    const char *allowed; /* To follow "must be". */
    double least, most;  /* Of a number. */
};

extern const setting_kind kind_addresses, kind_origins, kind_threads, kind_isa, kind_count,
    kind_size, kind_seconds, kind_path, kind_log_level, kind_log_target;

/* The number that a value begins with, if a unit follows; and else the value. */
span kinds_without_unit(span text);

#endif
