/* The catalogue as JSON: the body of /distributions. */
#ifndef WEB_CATALOGUE_H
#define WEB_CATALOGUE_H

/* It never changes, so make it once. The caller frees it; NULL if memory runs out. */
char *catalogue_json(void);

#endif
