/* Both asymptotic series err by less than the first term that is left out (DLMF 7.12, 5.11). */
#include "custom/bound/special.h"

#include "custom/bound/ball_functions.h"
#include "custom/bound/functions.h"

/* Here 1 - erf and the asymptotic series of erfc both keep about 45 bits. */
#define FAR_ERFC 5.75
#define LAST_TERM 0x1p-56

#define LOG_ROOT_TWO_PI ball_constant(0x1.d67f1c864beb5p-1, -0x1.65b5a1b7ff5dfp-55)

/* From SPECIAL_STIRLING_FROM on, Stirling's series with these terms is right to LAST_TERM. */
enum { STIRLING_SHIFT = 14 };
static const double stirling_terms[] = {1.0 / 12,   -1.0 / 360,      1.0 / 1260, -1.0 / 1680,
                                        1.0 / 1188, -691.0 / 360360, 1.0 / 156};

static struct enclosure give_or_take(double error)
{
    return enclosure_within(range_of(-error, error));
}

static struct enclosure plus(struct enclosure a, double b)
{
    return enclosure_add(a, enclosure_of(b));
}

/* e^(-z^2) / (z sqrt(pi)) (1 - y (1 - 3y (1 - 5y ...))) with y = 1 / (2 z^2), for z >= FAR_ERFC. */
static struct scaled far_erfc(struct enclosure z)
{
    struct enclosure inverse = enclosure_reciprocal(z), sum = enclosure_of(1);
    struct enclosure y = enclosure_multiply(enclosure_square(inverse), enclosure_of(0.5));
    double most = wide_to_double(y.range.high), term = most;
    int odd = 1;

    for (; term > LAST_TERM && (odd + 2) * most < 1; odd += 2)
        term *= (odd + 2) * most;
    for (odd -= 2; odd >= 1; odd -= 2)
        sum = plus(enclosure_multiply(enclosure_multiply(y, enclosure_of(-odd)), sum), 1);
    sum = enclosure_multiply(enclosure_add(sum, give_or_take(term + DBL_MIN)), inverse);
    return (struct scaled){
        .exponent = enclosure_negate(enclosure_square(z)),
        .factor = enclosure_multiply(sum, enclosure_constant(ball_shift(BALL_2_BY_ROOT_PI, -1)))};
}

struct scaled special_erf(struct enclosure z)
{
    if (range_above(z.range, FAR_ERFC))
        return scaled_subtract(scaled_of(1), far_erfc(z));
    if (range_below(z.range, -FAR_ERFC))
        return scaled_subtract(far_erfc(enclosure_negate(z)), scaled_of(1));
    return scaled_from(enclosure_erf(z));
}

struct scaled special_erfc(struct enclosure z)
{
    if (range_above(z.range, FAR_ERFC))
        return far_erfc(z);
    return scaled_subtract(scaled_of(1), special_erf(z));
}

/* ln gamma(w) = (w - 1/2) (ln w - 1) + (ln(2 pi) - 1) / 2 + 1 / (12 w) - ... */
static struct enclosure stirling(struct enclosure w)
{
    struct enclosure inverse = enclosure_reciprocal(w), square = enclosure_square(inverse);
    struct enclosure sum = enclosure_of(0);
    struct ball constant = ball_shift(ball_add(ball_log(ball_shift(BALL_PI, 1)), ball_of(-1)), -1);

    for (size_t k = sizeof stirling_terms / sizeof *stirling_terms; k-- > 0;)
        sum = plus(enclosure_multiply(sum, square), stirling_terms[k]);
    sum = enclosure_add(enclosure_multiply(sum, inverse),
                        enclosure_constant(ball_widen(constant, wide_of(LAST_TERM))));
    return enclosure_add(enclosure_multiply(plus(w, -0.5), plus(enclosure_log(w), -1)), sum);
}

/* The series is below 2^-7, so doubles add it up to within LAST_TERM. */
struct ball special_stirling_at(struct ball w)
{
    struct ball inverse = ball_reciprocal(w);
    double at = wide_to_double(inverse.high), sum = 0;

    for (size_t k = sizeof stirling_terms / sizeof *stirling_terms; k-- > 0;)
        sum = sum * at * at + stirling_terms[k];
    struct ball rest =
        ball_widen(ball_of(sum * at), wide_add(inverse.radius, wide_of(2 * LAST_TERM)));
    struct ball lead = ball_multiply(ball_add(w, ball_of(-0.5)), ball_log(w));
    return ball_add(ball_add(ball_subtract(lead, w), rest), LOG_ROOT_TWO_PI);
}

/* gamma(z) = gamma(z + n) / (z (z + 1) ... (z + n - 1)), where z + STIRLING_SHIFT is large enough.
 */
static struct scaled shifted_gamma(struct enclosure z)
{
    int shift = range_above(z.range, SPECIAL_STIRLING_FROM) ? 0 : STIRLING_SHIFT;
    struct enclosure product = enclosure_of(1);

    for (int i = 0; i < shift; i++)
        product = enclosure_multiply(product, plus(z, i));
    return (struct scaled){.exponent = stirling(plus(z, shift)),
                           .factor = enclosure_reciprocal(product)};
}

/* To the left, gamma(z) = pi / (sin(pi z) gamma(1 - z)). */
struct scaled special_gamma(struct enclosure z)
{
    struct enclosure pi = enclosure_constant(BALL_PI);

    if (range_above(z.range, SPECIAL_STIRLING_FROM - STIRLING_SHIFT))
        return shifted_gamma(z);
    if (!range_below(z.range, 0))
        return scaled_from(enclosure_within(RANGE_ALL));
    struct scaled sine = scaled_from(enclosure_sin(enclosure_multiply(pi, z), 0));
    struct scaled below = scaled_multiply(sine, shifted_gamma(plus(enclosure_negate(z), 1)));
    return scaled_multiply(scaled_from(pi), scaled_reciprocal(below));
}
