/*
 * An epidemic among agents who are born, die and move between towns, and so between ranks. An agent
 * has no fixed position, so each event is drawn by the agent's id, under the event's name, with the
 * day as the stream. The result is then the same with any number of ranks.
 *
 * It also compares two scenarios. Under one seed each agent has the same luck in both, so their
 * difference is far less noisy than under two seeds.
 *
 *     mpicc -O2 agents.c -o agents -lcurl -lm
 *     mpirun -n 4 ./agents http://localhost:8080
 */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "fetch.h"

enum { TOWNS = 12, FOUNDERS = 1800, ROOM = 2 * FOUNDERS, DAYS = 20, SEEDS = 8, MOST_RANKS = 64 };
enum { WELL, ILL, IMMUNE };

/* The daily contacts of someone who is ill: as usual, and with some care. */
static const double CONTACTS[2] = {0.40, 0.38};

typedef struct agent {
    int64_t id;
    int town, health;
} agent;

/* A rank has the agents of the towns whose number leaves it as a remainder. */
typedef struct world {
    CURL *curl;
    const char *server;
    int rank, ranks, seed, day;
    int count;
    agent agents[ROOM];
    int64_t cases;
} world;

/* One value for each agent. `chances` is NULL, or has a `p` for each. */
static void draw(const world *mine, const char *request, const double *chances, int64_t *values)
{
    char url[1024], *body = NULL;
    size_t length = 0;
    FILE *json = open_memstream(&body, &length);

    if (!json)
        MPI_Abort(MPI_COMM_WORLD, 1);
    for (int i = 0; i < mine->count; i++)
        fprintf(json, "%s%" PRId64, i ? "," : "{\"id\":[", mine->agents[i].id);
    for (int i = 0; chances && i < mine->count; i++)
        fprintf(json, "%s%.17g", i ? "," : "],\"p\":[", chances[i]);
    fputs("]}", json);
    fclose(json);
    snprintf(url, sizeof url, "%s/%s&seed=%d&stream=%d&format=binary", mine->server, request,
             mine->seed, mine->day);
    curl_easy_setopt(mine->curl, CURLOPT_POSTFIELDS, body);
    if (mine->count)
        fetch(mine->curl, url, values, (size_t)mine->count * sizeof *values);
    free(body);
}

static void infect_and_heal(world *mine, double contacts)
{
    static double risks[ROOM];
    static int64_t infected[ROOM], healed[ROOM];
    int people[TOWNS] = {0}, ill[TOWNS] = {0};

    for (int i = 0; i < mine->count; i++) {
        people[mine->agents[i].town]++;
        ill[mine->agents[i].town] += mine->agents[i].health == ILL;
    }
    for (int i = 0; i < mine->count; i++)
        risks[i] = contacts * ill[mine->agents[i].town] / people[mine->agents[i].town];
    draw(mine, "bernoulli?name=infection", risks, infected);
    draw(mine, "bernoulli?name=recovery&p=0.2", NULL, healed);
    for (int i = 0; i < mine->count; i++) {
        agent *each = &mine->agents[i];
        if (each->health == WELL && infected[i]) {
            each->health = ILL;
            mine->cases++;
        } else if (each->health == ILL && healed[i]) {
            each->health = IMMUNE;
        }
    }
}

static void bear_and_die(world *mine)
{
    enum { BEARS = 1, DIES = 2 };
    static int64_t fates[ROOM], child_ids[ROOM];
    static agent next[2 * ROOM];
    int count = 0;

    /* A child's id must not depend on the rank either, so it is drawn by its parent's. */
    draw(mine, "categorical?name=fate&weights=990,5,5", NULL, fates);
    draw(mine, "integers?name=child&min=1e6&max=1e12", NULL, child_ids);
    for (int i = 0; i < mine->count; i++) {
        if (fates[i] != DIES)
            next[count++] = mine->agents[i];
        if (fates[i] == BEARS)
            next[count++] = (agent){child_ids[i], mine->agents[i].town, WELL};
    }
    if (count > ROOM)
        MPI_Abort(MPI_COMM_WORLD, 1);
    memcpy(mine->agents, next, (size_t)count * sizeof *next);
    mine->count = count;
}

/* The towns lie on a ring. Agents arrive in an order that depends on the number of ranks. */
static void migrate(world *mine)
{
    static int64_t steps[ROOM];
    static agent leaving[ROOM];
    int sent[MOST_RANKS], sent_at[MOST_RANKS], got[MOST_RANKS], got_at[MOST_RANKS];
    int size = sizeof(agent), count = 0, bytes = 0;

    draw(mine, "categorical?name=move&weights=2,96,2", NULL, steps);
    for (int i = 0; i < mine->count; i++)
        mine->agents[i].town = (mine->agents[i].town + TOWNS + (int)steps[i] - 1) % TOWNS;
    for (int rank = 0; rank < mine->ranks; rank++) {
        sent_at[rank] = count * size;
        for (int i = 0; i < mine->count; i++)
            if (mine->agents[i].town % mine->ranks == rank)
                leaving[count++] = mine->agents[i];
        sent[rank] = count * size - sent_at[rank];
    }
    MPI_Alltoall(sent, 1, MPI_INT, got, 1, MPI_INT, MPI_COMM_WORLD);
    for (int rank = 0; rank < mine->ranks; bytes += got[rank++])
        got_at[rank] = bytes;
    mine->count = bytes / size;
    if (mine->count > ROOM)
        MPI_Abort(MPI_COMM_WORLD, 1);
    MPI_Alltoallv(leaving, sent, sent_at, MPI_BYTE, mine->agents, got, got_at, MPI_BYTE,
                  MPI_COMM_WORLD);
}

/* Gives all the cases. Rank 0 prints them, with a checksum of who ended where and how. */
static double run(world *mine, int seed, double contacts)
{
    mine->seed = seed;
    mine->count = 0;
    mine->cases = 0;
    for (int id = 0; id < FOUNDERS; id++)
        if (id % TOWNS % mine->ranks == mine->rank)
            mine->agents[mine->count++] = (agent){id, id % TOWNS, id < 3 * TOWNS ? ILL : WELL};
    for (mine->day = 0; mine->day < DAYS; mine->day++) {
        infect_and_heal(mine, contacts);
        bear_and_die(mine);
        migrate(mine);
    }
    int64_t sums[3] = {mine->cases, mine->count, 0}, all[3] = {0};
    for (const agent *each = mine->agents; each < mine->agents + mine->count; each++)
        sums[2] += each->id % 1000003 * (1 + each->town + TOWNS * each->health);
    MPI_Allreduce(sums, all, 3, MPI_INT64_T, MPI_SUM, MPI_COMM_WORLD);
    if (mine->rank == 0)
        printf("seed %d contacts %.2f cases %" PRId64 " alive %" PRId64 " checksum %" PRId64 "\n",
               seed, contacts, all[0], all[1], all[2]);
    return (double)all[0];
}

/* The cases that care averts, when it is run under the seed that is `shift` further on. */
static void compare(const char *label, double cases[2][SEEDS], int shift)
{
    double sum = 0, squares = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
        double averted = cases[0][seed] - cases[1][(seed + shift) % SEEDS];
        sum += averted;
        squares += averted * averted;
    }
    printf("%s averted %.1f deviation %.1f\n", label, sum / SEEDS,
           sqrt((squares - sum * sum / SEEDS) / (SEEDS - 1)));
}

int main(int argc, char **argv)
{
    static world mine;
    double cases[2][SEEDS];

    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &mine.rank);
    MPI_Comm_size(MPI_COMM_WORLD, &mine.ranks);
    mine.server = argc > 1 ? argv[1] : "http://localhost:8080";
    mine.curl = curl_easy_init();
    if (!mine.curl || mine.ranks > MOST_RANKS)
        MPI_Abort(MPI_COMM_WORLD, 1);

    for (int seed = 0; seed < SEEDS; seed++)
        for (int scenario = 0; scenario < 2; scenario++)
            cases[scenario][seed] = run(&mine, seed, CONTACTS[scenario]);
    if (mine.rank == 0) {
        compare("paired", cases, 0);
        compare("unpaired", cases, 1);
    }
    curl_easy_cleanup(mine.curl);
    MPI_Finalize();
    return 0;
}
