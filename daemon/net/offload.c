#include "net/offload.h"

static bool is_unwanted(connection *client)
{
    if (client->loop->service->phase == SERVICE_STOPPING)
        client->abandoned = true;
    return client->abandoned;
}

bool offload_is_cancelled(void *context)
{
    connection *client = context;
    if (!client->suspended)
        return false;
    if (!is_unwanted(client))
        lanes_give_way(&client->loop->service->lanes, &client->standing);
    connection_note_work(client, client->standing.turn_began);
    return is_unwanted(client);
}

void offload_resume(connection *client)
{
    client->suspended = false;
    connection_expect(client, EXPECT_READING);
    MHD_resume_connection(client->handle);
}

static void resume_on_loop(void *client)
{
    offload_resume(client);
}

static void work_and_return(void *context)
{
    connection *client = context;
    lanes *shared = &client->loop->service->lanes;
    lanes_enter(shared, &client->standing);
    if (!is_unwanted(client))
        client->work(client->room);
    lanes_leave(shared, &client->standing);
    client->task.run = resume_on_loop;
    loop_post(client->loop, &client->task);
}

void offload_run(connection *client, void (*work)(void *room))
{
    connection_expect(client, EXPECT_NOTHING);
    client->suspended = true;
    MHD_suspend_connection(client->handle);
    client->work = work;
    client->task = (task){.run = work_and_return, .context = client};
    background_submit(client->loop->service->background, &client->task);
}
