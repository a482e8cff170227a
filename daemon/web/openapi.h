/* /openapi.json: outline.json, with a path added for each law in the catalogue. */
#ifndef WEB_OPENAPI_H
#define WEB_OPENAPI_H

/* The caller frees it. NULL if memory runs out. */
char *web_openapi(void);

#endif
