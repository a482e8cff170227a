/* How many processors this process may keep busy. */
#ifndef SETTINGS_CPUS_H
#define SETTINGS_CPUS_H

/* By its affinity and its control group's quota. At least 1. */
unsigned cpus_available(void);

/*
 * The least quota, in processors, of the groups that `membership` lists (as /proc/self/cgroup does)
 * and of those above them, with the hierarchies under `root`. Infinite if there is none.
 */
double cpus_quota(const char *membership, const char *root);

#endif
