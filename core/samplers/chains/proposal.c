/*
 * Bailey, "Polar generation of random variates with the t-distribution" (1994): t = R cos(angle),
 * where R^2 = df (U^(-2 / df) - 1). It rejects nothing, so any value can be made by itself.
 */
#include "samplers/chains/proposal.h"

#include "math/elementary.h"
#include "math/log.h"
#include "math/trig.h"

/* Beyond this, doubles cannot tell Student's law from the Gaussian. */
#define GAUSSIAN_DF 1e30

/* R, from the exponential -ln U. */
SIMD_INLINE vf radius(double df, vf exponential)
{
    return vf_sqrt(isinf(df) ? 2 * exponential : df * elementary_expm1(exponential * (2 / df)));
}

/* Of t's density at 0. For a large df the two ln gamma cancel, so a series takes their place. */
static double log_peak_of(double df)
{
    static const double series[] = {-1.0 / 4, 1.0 / 24, -1.0 / 20, 17.0 / 112, -31.0 / 36};

    if (df >= 32)
        return (POLYNOMIAL(series, vf_all(1 / (df * df))) / df - vf_log(vf_all(2 * M_PI)) / 2)[0];
    return (elementary_lgamma(vf_all((df + 1) / 2)) - elementary_lgamma(vf_all(df / 2)) -
            elementary_log(vf_all(df * M_PI)) / 2)[0];
}

variate_status proposal_prepare(struct setup *setup, const struct density *density,
                                struct proposal *proposal)
{
    double df = setup_number(setup, PROPOSAL_DF);

    proposal->df = df > GAUSSIAN_DF ? INFINITY : df;
    proposal->log_peak = (double)density->dimension * log_peak_of(proposal->df);
    TRY(density_list(setup, density, PROPOSAL_MU, proposal->mu));
    TRY(density_list(setup, density, PROPOSAL_SIGMA, proposal->sigma));

    double reach = radius(proposal->df, vf_all(RARE_EXPONENTIAL))[0];
    TRY(setup_reach(setup, PROPOSAL_DF, reach));
    for (size_t j = 0; j < density->dimension; j++) {
        TRY(setup_reach(setup, PROPOSAL_MU, fabs(proposal->mu[j])));
        TRY(setup_reach(setup, PROPOSAL_SIGMA, fabs(proposal->mu[j]) + proposal->sigma[j] * reach));
        proposal->log_peak -= elementary_log(vf_all(proposal->sigma[j]))[0];
    }
    return VARIATE_OK;
}

void proposal_draw(const struct proposal *proposal, const struct block *block, unsigned supply,
                   size_t first, size_t count, double *t)
{
    SCRATCH(uint64_t, sizes);
    SCRATCH(uint64_t, angles);

    supply_pairs(block, supply, first, count, sizes, angles);
    for (size_t i = 0; i < count; i += VLANES) {
        vu angle = vu_load(angles + i);
        vf size = radius(proposal->df, -vf_log(uniform_open(vu_load(sizes + i)))), sine, cosine;

        /* As in Box-Muller here, the two low bits choose the quarter of the circle. */
        vf_sincos_quarter(uniform_centred(angle), &sine, &cosine);
        vf_store(t + i, vf_flip(size * vf_select(vu_has_bit(angle, 1), sine, cosine), angle << 63));
    }
}

/* Each variable takes the same places, in an order of its own. */
void proposal_probes(const struct proposal *proposal, size_t dimension, double *points,
                     size_t stride)
{
    static const double exponentials[PROPOSAL_PROBES / 2] = {0.01, 0.1, 0.4, 1, 2, 4, 7, 10};
    double sizes[PROPOSAL_PROBES / 2];

    for (size_t i = 0; i < PROPOSAL_PROBES / 2; i += VLANES)
        vf_store(sizes + i, radius(proposal->df, vf_load(exponentials + i)));
    for (size_t j = 0; j < dimension; j++) {
        for (size_t i = 0; i < PROPOSAL_PROBES; i++) {
            size_t place = (i * (2 * j + 1) + j / 2) % PROPOSAL_PROBES;
            double t =
                place < PROPOSAL_PROBES / 2 ? sizes[place] : -sizes[place - PROPOSAL_PROBES / 2];
            points[j * stride + i] = proposal->mu[j] + proposal->sigma[j] * t;
        }
    }
}

vf proposal_fall(const struct proposal *proposal, vf t)
{
    double df = proposal->df;
    return isinf(df) ? t * t / 2 : (df + 1) / 2 * elementary_log1p(t * t / df);
}
