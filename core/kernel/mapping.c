#include "kernel/mapping.h"

enum { LOC, SPREAD };

SIMD_INLINE struct mapping mapping(const vf x[])
{
    return mapping_of(x[LOC], x[SPREAD], vf_all(1));
}

MAPPER(map, mapping)

variate_status mapping_check_location_scale(struct setup *setup, double reach)
{
    FOR_ENTRIES (setup, x) {
        TRY(entries_reach(setup, LOC, vf_abs(x[LOC])));
        TRY(entries_reach(setup, SPREAD, vf_abs(x[LOC]) + x[SPREAD] * reach));
    }
    return VARIATE_OK;
}

void mapping_set_location_scale(struct setup *setup)
{
    mapping_set(setup, mapping, map);
}
