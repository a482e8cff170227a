/* The catalogue as JSON: the body of /distributions. */
#ifndef ENCODE_CATALOGUE_H
#define ENCODE_CATALOGUE_H

/* It never changes, so make it once. The caller frees it; NULL if memory runs out. */
char *catalogue_json(void);

#endif
