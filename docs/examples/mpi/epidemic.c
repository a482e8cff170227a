/*
 * An epidemic on a grid of towns. Each day, a town's new cases are a Poisson count at a rate of its
 * own. A rank sends only the rates of its rows, with their offset, so the result is the same with
 * any number of ranks up to ROWS.
 *
 *     mpicc -O2 epidemic.c -o epidemic -lcurl
 *     mpirun -n 4 ./epidemic http://localhost:8080
 */
#include <inttypes.h>

#include "fetch.h"

enum { SEED = 42, ROWS = 50, COLUMNS = 64, DAYS = 60, PEOPLE = 1000, FIRST_CASES = 10 };

/* The contacts of a case, who is infectious for one day: at home, and in each town next door. */
static const double HOME = 1.2, NEXT_DOOR = 0.2;

/* A rank's rows are `first` to `end` - 1. The border of `cases` is empty. */
typedef struct region {
    int first, end;
    int64_t cases[1 + ROWS + 1][1 + COLUMNS + 1], immune[ROWS][COLUMNS];
} region;

typedef struct npy {
    char head[128];
    double rates[ROWS * COLUMNS];
} npy;

static void exchange_edges(region *mine, int rank, int ranks)
{
    int above = rank > 0 ? rank - 1 : MPI_PROC_NULL;
    int below = rank < ranks - 1 ? rank + 1 : MPI_PROC_NULL;

    MPI_Sendrecv(mine->cases[mine->first + 1] + 1, COLUMNS, MPI_INT64_T, above, 0,
                 mine->cases[mine->end + 1] + 1, COLUMNS, MPI_INT64_T, below, 0, MPI_COMM_WORLD,
                 MPI_STATUS_IGNORE);
    MPI_Sendrecv(mine->cases[mine->end] + 1, COLUMNS, MPI_INT64_T, below, 0,
                 mine->cases[mine->first] + 1, COLUMNS, MPI_INT64_T, above, 0, MPI_COMM_WORLD,
                 MPI_STATUS_IGNORE);
}

static double rate_of(const region *mine, int row, int column)
{
    const int64_t *above = mine->cases[row], *here = mine->cases[row + 1];
    const int64_t *below = mine->cases[row + 2];
    int64_t near = above[column + 1] + below[column + 1] + here[column] + here[column + 2];
    double contacts = HOME * (double)here[column + 1] + NEXT_DOOR * (double)near;

    return contacts * (double)(PEOPLE - mine->immune[row][column]) / PEOPLE;
}

/* The magic, version 1.0, the length of the rest, and that rest, padded to end in a line end. */
static void write_head(npy *file, int towns)
{
    static const char start[10] = {'\x93', 'N', 'U', 'M', 'P', 'Y', 1, 0, sizeof file->head - 10,
                                   0};
    char text[80];
    int length = snprintf(text, sizeof text,
                          "{'descr': '<f8', 'fortran_order': False, 'shape': (%d,)}", towns);

    memset(file->head, ' ', sizeof file->head);
    memcpy(file->head, start, sizeof start);
    memcpy(file->head + sizeof start, text, (size_t)length);
    file->head[sizeof file->head - 1] = '\n';
}

static void infect(CURL *curl, const char *server, int day, region *mine)
{
    static npy file;
    static int64_t counts[ROWS * COLUMNS];
    int towns = (mine->end - mine->first) * COLUMNS;
    char url[1024];

    write_head(&file, towns);
    for (int i = 0; i < towns; i++)
        file.rates[i] = rate_of(mine, mine->first + i / COLUMNS, i % COLUMNS);
    snprintf(url, sizeof url, "%s/poisson?method=each&seed=%d&stream=%d&offset=%d&format=binary",
             server, SEED, day, mine->first * COLUMNS);
    curl_easy_setopt(curl, CURLOPT_POSTFIELDS, &file);
    curl_easy_setopt(curl, CURLOPT_POSTFIELDSIZE,
                     (long)(sizeof file.head + (size_t)towns * sizeof *file.rates));
    fetch(curl, url, counts, (size_t)towns * sizeof *counts);

    for (int i = 0; i < towns; i++) {
        int row = mine->first + i / COLUMNS, column = i % COLUMNS;
        int64_t susceptible = PEOPLE - mine->immune[row][column];
        int64_t cases = counts[i] < susceptible ? counts[i] : susceptible;
        mine->cases[row + 1][column + 1] = cases;
        mine->immune[row][column] += cases;
    }
}

/* All cases so far, and a checksum that shows where they were. */
static void report(const region *mine, int rank)
{
    int64_t sums[2] = {0}, all[2] = {0};

    for (int town = mine->first * COLUMNS; town < mine->end * COLUMNS; town++) {
        int64_t cases = mine->immune[town / COLUMNS][town % COLUMNS];
        sums[0] += cases;
        sums[1] += cases * town;
    }
    MPI_Reduce(sums, all, 2, MPI_INT64_T, MPI_SUM, 0, MPI_COMM_WORLD);
    if (rank == 0)
        printf("cases %" PRId64 " checksum %" PRId64 "\n", all[0], all[1]);
}

int main(int argc, char **argv)
{
    static region mine;
    int rank, ranks;

    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    const char *server = argc > 1 ? argv[1] : "http://localhost:8080";
    CURL *curl = curl_easy_init();
    if (!curl || ranks > ROWS)
        MPI_Abort(MPI_COMM_WORLD, 1);

    mine.first = ROWS * rank / ranks;
    mine.end = ROWS * (rank + 1) / ranks;
    mine.cases[1 + ROWS / 2][1 + COLUMNS / 2] = mine.immune[ROWS / 2][COLUMNS / 2] = FIRST_CASES;
    for (int day = 0; day < DAYS; day++) {
        exchange_edges(&mine, rank, ranks);
        infect(curl, server, day, &mine);
    }
    curl_easy_cleanup(curl);
    report(&mine, rank);
    MPI_Finalize();
    return 0;
}
