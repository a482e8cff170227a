/* The routes that are not distributions. */
#ifndef EXCHANGE_PAGES_H
#define EXCHANGE_PAGES_H

#include "exchange/exchange.h"

/* The site's page_bodies. NULL if memory runs out. */
char **pages_make(void);
void pages_free(char **bodies);

/* NULL if `path` is no page. */
const page *pages_find(span path, span accept);

bool pages_reply(exchange *current);

#endif
