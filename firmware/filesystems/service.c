/* Who does the file systems' work. Packets are done one at a time, on a stack kept for them, since programs
 * leave dos.library very little. The worker is a task that lives only while there are messages to answer or
 * changes to write. */
#include "dos/library.h"
#include "filesystems/handler.h"

enum { WORKER_PRIORITY = 10, WORKER_STACK_SIZE = 512, FLUSH_FIELDS = 25, SIGF_MESSAGE = SIGF_DOS };

struct call {
    struct handler *handler;
    struct DosPacket *packet;
};

struct file_systems *file_systems(void)
{
    return SysBase->dos->file_systems;
}

static void exclusively(int32_t (*function)(void *), void *argument)
{
    struct file_systems *all = file_systems();
    ObtainSemaphore(&all->semaphore);
    if (all->semaphore.ss_NestCount == 1 && !cpu_in_supervisor_mode())
        call_on_stack(function, argument, all->stack + COUNT(all->stack));
    else
        function(argument);
    ReleaseSemaphore(&all->semaphore);
}

static int32_t perform(void *argument)
{
    const struct call *call = argument;
    packet_perform(call->handler, call->packet);
    return 0;
}

static int32_t flush_all(void *unused)
{
    (void)unused;
    file_systems()->fields_until_flush = 0;
    for (struct handler *handler = file_systems()->handlers; handler; handler = handler->next)
        handler_flush(handler);
    return 0;
}

static int32_t look_in_all(void *unused)
{
    (void)unused;
    handlers_look();
    return 0;
}

void filesystems_flush(void)
{
    if (file_systems()->fields_until_flush)
        exclusively(flush_all, NULL);
}

void filesystems_look_for_disks(void)
{
    exclusively(look_in_all, NULL);
}

static void answer(struct handler *handler, struct Message *message)
{
    if (notify_take_reply(message))
        return;
    struct DosPacket *packet = (struct DosPacket *)message->mn_Node.ln_Name;
    struct MsgPort *sender = packet->dp_Port;
    filesystem_serve(&handler->port, packet);
    packet->dp_Port = &handler->port;
    PutMsg(sender, message);
}

static struct handler *handler_with_message(void)
{
    struct handler *handler = file_systems()->handlers;
    while (handler && !list_first(&handler->port.mp_MsgList))
        handler = handler->next;
    return handler;
}

static void answer_all(void)
{
    for (struct handler *handler; (handler = handler_with_message());) {
        struct Message *message = GetMsg(&handler->port);
        if (message)
            answer(handler, message);
    }
}

static void work(void)
{
    struct file_systems *all = file_systems();
    for (;;) {
        answer_all();
        Disable();
        if (!all->fields_until_flush && !handler_with_message())
            break;
        Enable();
        if (!(Wait(SIGF_MESSAGE | SIGF_FIELD) & SIGF_FIELD))
            continue;
        if (all->fields_until_flush > 1)
            all->fields_until_flush--;
        else
            filesystems_flush();
    }
    all->worker = NULL;
    task_exit();
}

/* False if no task can run: there is no memory for one, or the caller cannot be switched away from. */
static bool wake_worker(void)
{
    struct file_systems *all = file_systems();
    Forbid();
    if (!all->worker && !cpu_in_supervisor_mode() &&
        (all->worker = task_create("File System", WORKER_PRIORITY, sizeof(struct Task), WORKER_STACK_SIZE)))
        AddTask(all->worker, work, NULL);
    bool awake = all->worker;
    if (awake)
        Signal(all->worker, SIGF_MESSAGE);
    Permit();
    return awake;
}

/* A game may never close the file that it has saved, and is simply switched off. */
void handlers_flush_soon(void)
{
    struct file_systems *all = file_systems();
    bool was_due = all->fields_until_flush;
    all->fields_until_flush = FLUSH_FIELDS;
    if (!interrupts_are_ours() || (!was_due && !wake_worker()))
        flush_all(NULL);
}

static void take_message(struct MsgPort *port)
{
    (void)port;
    if (!wake_worker())
        answer_all();
}

bool filesystem_serve(struct MsgPort *port, struct DosPacket *packet)
{
    if (!port || port->mp_SigTask != take_message)
        return board_serve(port, packet);
    struct call call = { (struct handler *)port, packet };
    exclusively(perform, &call);
    for (uint32_t waited = 0; waited < record_patience(packet); waited++) {
        task_sleep_until_field();
        exclusively(perform, &call);
    }
    return true;
}

bool filesystem_is_host(const struct MsgPort *port)
{
    return port && port == file_systems()->host;
}

void handler_add(struct handler *handler, const struct file_system *system)
{
    port_setup(&handler->port, PA_CALL, 0, take_message);
    handler->system = system;
    handler->state = ID_NO_DISK_PRESENT;
    Forbid();
    struct handler **end = &file_systems()->handlers;
    while (*end)
        end = &(*end)->next;
    *end = handler;
    Permit();
}
