#include "web/usage.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "variate.h"

enum { SCREEN_WIDTH = 80 };

static const char introduction[] =
    "variated " VARIATE_VERSION ": random variates, the same on every machine\n"
    "\n"
    "  /gaussian?mu=10&sigma=2&n=5               five values as JSON, and their seed\n"
    "  /gamma?shape=2&n=1e6&seed=1&format=npy    a million, the same every time\n"
    "  /poisson?lambda=4&n=9&seed=1&stream=3     one of a seed's independent streams\n"
    "  /model?model=x~gamma(shape=2)&n=5         many inputs; try -F model=@study.txt\n"
    "\n"
    "Put the URL in quotes for the shell. Send a file with curl -F cov=@cov.csv.\n"
    "Pick a table's column as in lambda.column=births. Every law takes n, seed,\n"
    "stream, offset, name, method, engine, dtype, format (json, csv, binary, npy) and\n"
    "header. Most take id, at-least, at-most, u, sampling, first-dimension, points.\n"
    "Laws:";

static const char routes[] =
    "\n\n"
    "  /distributions has each law's parameters, and /openapi.json the interface\n"
    "  /healthz, /readyz, /metrics; and / in a browser plots any law\n";

static void list_laws(FILE *out)
{
    size_t column = strlen(strrchr(introduction, '\n') + 1);
    const variate_distribution *law;
    for (size_t i = 0; (law = variate_distribution_at(i)); i++) {
        size_t length = 1 + strlen(law->name);
        if (column + length > SCREEN_WIDTH) {
            fputs("\n ", out);
            column = 1;
        }
        fprintf(out, " %s", law->name);
        column += length;
    }
}

char *web_usage(void)
{
    char *text = NULL;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        return NULL;
    fputs(introduction, out);
    list_laws(out);
    fputs(routes, out);
    bool failed = ferror(out);
    if (fclose(out) == 0 && !failed)
        return text;
    free(text);
    return NULL;
}
