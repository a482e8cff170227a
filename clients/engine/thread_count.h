/* How many threads a package's long call may use. */
#ifndef ENGINE_THREAD_COUNT_H
#define ENGINE_THREAD_COUNT_H

/*
 * For request_host: `argument`, or if that is 0 then OMP_NUM_THREADS, or else all CPUs. Call it
 * while no other thread can change the environment.
 */
unsigned threads_chosen(unsigned argument);

#endif
