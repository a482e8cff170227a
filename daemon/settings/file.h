/* A settings file, in INI form. */
#ifndef SETTINGS_FILE_H
#define SETTINGS_FILE_H

#include "settings/settings.h"

/* `name` is for messages. */
bool file_apply(settings *self, const char *name, span text, settings_error *error);

#endif
