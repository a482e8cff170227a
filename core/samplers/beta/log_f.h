/*
 * The law of y = ln((A / a) / (B / b)), for gammas A and B of shapes a and b: the logarithm of an
 * F.
 *
 * The gamma is a e^y with b infinite, the beta has the odds (a / b) e^y, and Student's t has the
 * square e^y with a = 1/2. So one pair of tails and one quantile serve them all. y is also what
 * gamma_tables.h tabulates: its density is log-concave at every shape, and has its mode at 0.
 */
#ifndef SAMPLERS_BETA_LOG_F_H
#define SAMPLERS_BETA_LOG_F_H

#include "kernel/tails.h"

/* A smaller shape counts as this one. */
#define LOG_F_LEAST_SHAPE 5e-61

/* And a larger one as this, which is infinite to every digit of e^y. */
#define LOG_F_ENDLESS 0x1p200

struct log_f {
    vf a, b;
    vf p, q;         /* Their shares in a + b. */
    vf nu;           /* a b / (a + b), the curvature of ln density at the mode. */
    vf factor, lift; /* The density there is factor * e^lift. */
};

void log_f_set(struct log_f *law, vf a, vf b) SIMD_SYMBOL(log_f_set);

/* The smaller tail at a point. */
struct log_f_tail {
    vmask upper;
    vf chance;
    vf factor, exponent; /* The same as factor * e^exponent, which does not underflow. */
    vf ratio;            /* The same over the density. */
    vf excess;           /* The slope of -ln density. */
};

/* y may be infinite. */
void log_f_tail_at(const struct log_f *law, vf y, struct log_f_tail *tail)
    SIMD_SYMBOL(log_f_tail_at);

struct tails log_f_tails(vf a, vf b, vf y) SIMD_SYMBOL(log_f_tails);

#endif
