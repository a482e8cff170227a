/* `variated health`: a probe that needs no other program, for a container's HEALTHCHECK. */
#ifndef HEALTH_H
#define HEALTH_H

#include "settings/settings.h"

/* Whether /healthz at the first address of `listen` says 200. Logs the reason if not. */
bool health_probe(const settings *chosen);

#endif
