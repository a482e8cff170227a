/*
 * Prices a European call by Monte Carlo. Path i always takes value i of one seeded stream, so the
 * result is the same, to the last bit, with any number of ranks.
 *
 *     mpicc -O2 price_option.c -o price_option -lcurl -lm
 *     mpirun -n 4 ./price_option http://localhost:8080
 */
#include <inttypes.h>
#include <math.h>

#include "fetch.h"

enum { SEED = 42, BATCHES = 50, BATCH_PATHS = 100000 };

static const double SPOT = 100, STRIKE = 105, RATE = 0.03, VOLATILITY = 0.2, YEARS = 1;

typedef struct batch {
    double z[BATCH_PATHS];
} batch;

static void fetch_batch(CURL *curl, const char *server, int index, batch *out)
{
    char url[1024];
    snprintf(url, sizeof url, "%s/gaussian?seed=%d&offset=%" PRId64 "&n=%d&format=binary", server,
             SEED, (int64_t)index * BATCH_PATHS, BATCH_PATHS);
    fetch(curl, url, out->z, sizeof out->z);
}

static double discounted_payoff(double z)
{
    double drift = (RATE - VOLATILITY * VOLATILITY / 2) * YEARS;
    double price = SPOT * exp(drift + VOLATILITY * sqrt(YEARS) * z);
    return exp(-RATE * YEARS) * fmax(price - STRIKE, 0);
}

/* Sums are kept batch by batch, since the order of additions would change their rounding. */
typedef struct tally {
    double sum[BATCHES], squares[BATCHES];
    uint64_t checksum; /* Of each value's bits and position, to show which were drawn. */
} tally;

static void simulate(const batch *values, int index, tally *out)
{
    for (size_t i = 0; i < BATCH_PATHS; i++) {
        double payoff = discounted_payoff(values->z[i]);
        out->sum[index] += payoff;
        out->squares[index] += payoff * payoff;

        uint64_t bits, position = (uint64_t)index * BATCH_PATHS + i;
        memcpy(&bits, &values->z[i], sizeof bits);
        out->checksum += bits * (2 * position + 1);
    }
}

static void report(const tally *all)
{
    double paths = (double)BATCHES * BATCH_PATHS, sum = 0, squares = 0;
    for (int index = 0; index < BATCHES; index++) {
        sum += all->sum[index];
        squares += all->squares[index];
    }
    double mean = sum / paths, error = sqrt((squares / paths - mean * mean) / (paths - 1));
    printf("price %.17g error %.2g paths %.0f checksum %016" PRIx64 "\n", mean, error, paths,
           all->checksum);
}

int main(int argc, char **argv)
{
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    const char *server = argc > 1 ? argv[1] : "http://localhost:8080";
    CURL *curl = curl_easy_init();
    if (!curl)
        MPI_Abort(MPI_COMM_WORLD, 1);

    static batch values;
    tally mine = {0}, all = {0};
    for (int index = rank; index < BATCHES; index += ranks) {
        fetch_batch(curl, server, index, &values);
        simulate(&values, index, &mine);
    }
    curl_easy_cleanup(curl);

    MPI_Reduce(mine.sum, all.sum, BATCHES, MPI_DOUBLE, MPI_SUM, 0, MPI_COMM_WORLD);
    MPI_Reduce(mine.squares, all.squares, BATCHES, MPI_DOUBLE, MPI_SUM, 0, MPI_COMM_WORLD);
    MPI_Reduce(&mine.checksum, &all.checksum, 1, MPI_UINT64_T, MPI_SUM, 0, MPI_COMM_WORLD);
    if (rank == 0)
        report(&all);
    MPI_Finalize();
    return 0;
}
