#include "threads/cpus.h"

#include <limits.h>
#include <math.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "request.h"

/* The first two numbers in a file; 0 for those that it lacks. */
static void read_numbers(const char *folder, const char *name, double numbers[2])
{
    char path[PATH_MAX + 32], line[64] = "", *rest;
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "re");
    if (file) {
        if (!fgets(line, sizeof line, file))
            *line = '\0';
        fclose(file);
    }
    numbers[0] = strtod(line, &rest);
    numbers[1] = strtod(rest, NULL);
}

static double quota_in(const char *folder)
{
    double limit[2], period[2];
    read_numbers(folder, "cpu.max", limit);
    if (limit[1] <= 0) { /* The first version of control groups has two files. */
        read_numbers(folder, "cpu.cfs_quota_us", limit);
        read_numbers(folder, "cpu.cfs_period_us", period);
        limit[1] = period[0];
    }
    return limit[0] > 0 && limit[1] > 0 ? limit[0] / limit[1] : INFINITY;
}

/* A container may see its own group at the top, so folders that do not exist are passed over. */
static double quota_along(const char *root, const char *hierarchy, span group)
{
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%s%s%.*s", root, hierarchy, (int)group.length, group.start);
    double least = INFINITY;
    for (char *slash = folder + strlen(folder); slash && slash >= folder + strlen(root);
         slash = strrchr(folder, '/')) {
        *slash = '\0';
        least = fmin(least, quota_in(folder));
    }
    return least;
}

static bool lists_cpu(span controllers)
{
    while (controllers.length > 0)
        if (span_is(span_split(&controllers, ','), "cpu"))
            return true;
    return false;
}

double cpus_quota(const char *membership, const char *root)
{
    double least = INFINITY;
    FILE *file = fopen(membership, "re");
    if (!file)
        return least;
    for (char line[PATH_MAX]; fgets(line, sizeof line, file);) {
        span group = span_trim(span_of(line));
        span_split(&group, ':');
        span controllers = span_split(&group, ':');
        if (group.length > 0 && (controllers.length == 0 || lists_cpu(controllers)))
            least = fmin(least, quota_along(root, controllers.length ? "/cpu" : "", group));
    }
    fclose(file);
    return least;
}

unsigned request_cpus(void)
{
    double count = (double)sysconf(_SC_NPROCESSORS_ONLN);
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        count = CPU_COUNT(&allowed);
#endif
    return (unsigned)fmax(1, fmin(count, ceil(cpus_quota("/proc/self/cgroup", "/sys/fs/cgroup"))));
}
