/* The screen of usage that curl gets at /. */
#ifndef WEB_USAGE_H
#define WEB_USAGE_H

/* The caller frees it. NULL if memory runs out. */
char *web_usage(void);

#endif
