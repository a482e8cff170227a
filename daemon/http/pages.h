/* The routes that are not distributions. */
#ifndef HTTP_PAGES_H
#define HTTP_PAGES_H

#include "request/span.h"

struct exchange;

typedef struct page {
    const char *name; /* The path without its slash; "index" stands for "/". */
    const char *content_type;
    char *(*make)(void);              /* Makes a fixed body, once. NULL if memory runs out. */
    bool (*reply)(struct exchange *); /* Instead of `make`, for a body that changes. */
    const char *const *headers;       /* Names and values in turn, ended by NULL. */
    const char *only_for;             /* A media type that the Accept header must name. */
    bool no_token;
    bool for_operators; /* Served past max-connections, and while draining. */
} page;

typedef char **page_bodies;

/* NULL if memory runs out. */
page_bodies pages_make(void);
void pages_free(page_bodies bodies);

/* NULL if `path` is no page. */
const page *pages_find(span path, span accept);

bool pages_reply(struct exchange *current);

#endif
