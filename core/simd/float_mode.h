/*
 * The floating-point mode that the stream contract assumes: round to nearest, subnormals kept, no
 * traps. The control register is read directly, since fegetenv costs more than a short read.
 */
#ifndef SIMD_FLOAT_MODE_H
#define SIMD_FLOAT_MODE_H

#include <stdint.h>

#if defined(__x86_64__)

typedef uint32_t float_mode;

static inline void float_mode_restore(float_mode mode)
{
    __asm__ volatile("ldmxcsr %0" : : "m"(mode) : "memory");
}

/* Sets the standard mode, and returns the caller's. */
static inline float_mode float_mode_enter(void)
{
    const float_mode standard = 0x1f80, sticky_flags = 0x3f;
    float_mode mode;
    __asm__ volatile("stmxcsr %0" : "=m"(mode) : : "memory");
    if ((mode & ~sticky_flags) != standard)
        float_mode_restore(standard);
    return mode;
}

#elif defined(__aarch64__)

typedef uint64_t float_mode;

static inline void float_mode_restore(float_mode mode)
{
    __asm__ volatile("msr fpcr, %0" : : "r"(mode) : "memory");
}

static inline float_mode float_mode_enter(void)
{
    float_mode mode;
    __asm__ volatile("mrs %0, fpcr" : "=r"(mode) : : "memory");
    if (mode != 0)
        float_mode_restore(0);
    return mode;
}

#else

#include <fenv.h>

typedef fenv_t float_mode;

static inline void float_mode_restore(float_mode mode)
{
    fesetenv(&mode);
}

static inline float_mode float_mode_enter(void)
{
    float_mode mode;
    fegetenv(&mode);
    fesetenv(FE_DFL_ENV);
    return mode;
}

#endif
#endif
