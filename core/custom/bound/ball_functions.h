/* Elementary functions of balls. Where one cannot be bounded, the radius is infinite. */
#ifndef CUSTOM_BOUND_BALL_FUNCTIONS_H
#define CUSTOM_BOUND_BALL_FUNCTIONS_H

#include "custom/bound/ball.h"

/* Below 2 to this power, an argument can be reduced by a whole multiple of ln 2 or pi / 2. */
enum { BALL_REDUCIBLE = 50 };

/* The largest argument of ball_erf. */
#define BALL_ERF_REACH 7.0

struct ball ball_exp(struct ball x);
struct ball ball_log(struct ball x);
struct ball ball_sin(struct ball x, int quarter_turns); /* Of x + quarter_turns pi / 2. */
struct ball ball_atan(struct ball x);
struct ball ball_erf(struct ball x);

#endif
