/* The file board's drives. Under other ROMs each has a handler process, whose memory a game may need. Here
 * the sender of a packet does the little that there is to do. */
#include "drives/mounts.h"
#include "file_board/mount.h"
#include "filesystems/handler.h"

static struct mount *mount_at(struct MsgPort *port)
{
    return (struct mount *)((uint8_t *)port - offsetof(struct mount, spare_port));
}

static void take_messages(struct MsgPort *port)
{
    for (struct Message *message; (message = GetMsg(port));) {
        struct DosPacket *packet = (struct DosPacket *)message->mn_Node.ln_Name;
        struct MsgPort *sender = packet->dp_Port;
        board_serve(port, packet);
        packet->dp_Port = port;
        PutMsg(sender, message);
    }
}

bool board_serve(struct MsgPort *port, struct DosPacket *packet)
{
    if (!port || port->mp_SigTask != take_messages)
        return false;
    mount_at(port)->serve(mount_at(port), packet);
    return true;
}

struct mount *board_mount_of(const struct DosList *device)
{
    const struct FileSysStartupMsg *startup = BADDR(device->dol_Startup);
    if (!device->dol_SegList || !TypeOfMem(startup) || !TypeOfMem(BADDR(startup->fssm_Environ)) ||
        ((const struct DosEnvec *)BADDR(startup->fssm_Environ))->de_DosType != BOARD_DOS_TYPE)
        return NULL;
    return ((const struct unit_segment *)((const uint8_t *)BADDR(device->dol_SegList) -
                                          offsetof(struct unit_segment, next)))
        ->mount;
}

struct MsgPort *board_start(struct mount *mount)
{
    port_setup(&mount->spare_port, PA_CALL, 0, take_messages);
    mount->start(mount, &mount->spare_port);
    return mount->port;
}
