/* What request_cpus reads of control groups. */
#ifndef THREADS_CPUS_H
#define THREADS_CPUS_H

/*
 * The least quota, in processors, of the groups that `membership` lists (as /proc/self/cgroup does)
 * and of those above them, with the hierarchies under `root`. Infinite if there is none.
 */
double cpus_quota(const char *membership, const char *root);

#endif
