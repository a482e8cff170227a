/* Writes every direction number, in binary, for check_sampling.py. */
#include <stdio.h>

#include "math/joe_kuo.h"

int main(void)
{
    uint64_t directions[SOBOL_BITS];

    for (size_t dimension = 0; dimension < SOBOL_DIMENSIONS; dimension++) {
        joe_kuo_directions(dimension, directions);
        if (fwrite(directions, sizeof directions, 1, stdout) != 1)
            return 1;
    }
    return fflush(stdout) != 0;
}
