#include "support/lines.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/stats/check.h"

void lines_each(const char *pattern, void visit(char *line, void *context), void *context)
{
    glob_t found;
    char *line = NULL;
    size_t room = 0;

    REQUIRE(glob(pattern, GLOB_BRACE, NULL, &found) == 0, "no %s: run from the top folder",
            pattern);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        FILE *file = fopen(found.gl_pathv[i], "r");
        REQUIRE(file, "cannot read %s", found.gl_pathv[i]);
        while (getline(&line, &room, file) > 0) {
            line[strcspn(line, "\n")] = '\0';
            if (line[0] && line[0] != '#')
                visit(line, context);
        }
        fclose(file);
    }
    free(line);
    globfree(&found);
}
