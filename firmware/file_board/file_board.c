/* The file board's driver, for Kickstart from 1.3 on, AROS and the built-in ROM. It gives each of the host's
 * volumes a device node and a handler process, which passes packets on to the host. Source: the ROM Kernel
 * Reference Manual: Libraries, chapter 32. */
#include "drives/mounts.h"
#include "expansion/expansion.h"
#include "file_board/mount.h"
#include "support/any_rom.h"
#include "support/host.h"

enum {
    ADD_BOOT_NODE = 36,
    GET_CURRENT_BINDING = 138,
    MAKE_DOS_NODE = 144,
    ADD_DOS_NODE = 150,
    DOS_DATE_STAMP = 192
};
enum { ADNF_STARTPROC = 1, HANDLER_PRIORITY = 10, NOT_IN_BCPL = -1 };

/* Under release 1.3 any call of dos.library takes 1,500 bytes of it. */
enum { HANDLER_STACK_SIZE = 3072 };

struct description {
    int32_t priority;
    char device[DESCRIPTION_NAME_SIZE], volume[DESCRIPTION_NAME_SIZE];
};
_Static_assert(sizeof(struct description) == DESCRIPTION_SIZE, "a description");

/* Shared with entry.S. */
extern struct unit_segment segments[BOARD_UNITS];
extern const char driver_name[], dos_name[];
void add_drives(void);
NORETURN void run_handler(struct mount *mount);

static NOINLINE int32_t ask_board(uint8_t *board, enum board_operation operation, uint32_t a, const void *b)
{
    return host_request_at((volatile uint32_t *)(board + BOARD_REQUEST), operation, a, (uint32_t)b, 0, 0);
}

/* ---- The handler ---- */

static void serve(struct mount *mount, struct DosPacket *packet)
{
    call_exec(EXEC_FORBID, 0, 0, NULL, NULL);
    for (;;) {
        if (!mount->spare)
            mount->spare = call_exec(EXEC_ALLOC_MEM, LOCK_SIZE, MEMF_PUBLIC, NULL, NULL);
        if (ask_board(mount->board, BOARD_PACKET, (uint32_t)mount, packet) != BOARD_WANTS_DATE)
            break;
        call_dos(mount->dos, DOS_DATE_STAMP, (uint32_t)&mount->date, 0, 0, 0);
        mount->has_date = true;
    }
    if (mount->freed)
        call_exec(EXEC_FREE_MEM, LOCK_SIZE, 0, NULL, mount->freed);
    mount->freed = NULL;
    call_exec(EXEC_PERMIT, 0, 0, NULL, NULL);
}

static struct DosPacket *wait_for_packet(struct MsgPort *port)
{
    call_exec(EXEC_WAIT_PORT, 0, 0, port, NULL);
    return (struct DosPacket *)((struct Node *)call_exec(EXEC_GET_MSG, 0, 0, port, NULL))->ln_Name;
}

static void reply(struct MsgPort *port, struct DosPacket *packet)
{
    struct MsgPort *sender = packet->dp_Port;
    packet->dp_Port = port;
    call_exec(EXEC_PUT_MSG, 0, 0, sender, packet->dp_Link);
}

static void start(struct mount *mount, struct MsgPort *port)
{
    mount->port = port;
    mount->dos = call_exec(EXEC_OPEN_LIBRARY, 0, 0, NULL, dos_name);
    mount->volume = MKBADDR(&mount->node);
    mount->node.dol_Type = DLT_VOLUME;
    mount->node.dol_Task = mount->device->dol_Task = mount->port;
    mount->node.dol_VolumeDate.ds_Tick = mount->unit + 1; /* which tells volumes of one name apart */
    mount->node.dol_DiskType = ID_DOS_DISK;
    mount->node.dol_Name = MKBADDR(mount->name);
    dos_list_put_first(mount->dos, &mount->node);
}

void run_handler(struct mount *mount)
{
    struct MsgPort *port = &((struct Process *)EXEC->ThisTask)->pr_MsgPort;
    struct DosPacket *packet = wait_for_packet(port);
    start(mount, port);
    packet->dp_Res1 = DOSTRUE;
    packet->dp_Res2 = 0;
    for (;;) {
        reply(port, packet);
        packet = wait_for_packet(port);
        serve(mount, packet);
    }
}

/* ---- Before dos.library starts ---- */

static uint32_t call_expansion(const struct ExpansionBase *expansion, uint32_t offset, uint32_t d0,
                               const void *a0, const void *a1)
{
    return call_library(expansion, offset, d0, ADNF_STARTPROC, 0, 0, 0, a0, a1);
}

/* There are no blocks, but the boot and some programs look at the geometry. */
static struct DosList *make_node(const struct ExpansionBase *expansion, uint32_t unit,
                                 const struct description *description)
{
    struct node_parameters *parameters = allocate(sizeof *parameters);
    if (!parameters)
        return NULL;
    struct DosEnvec *de = &parameters->environment;
    parameters->name = description->device;
    parameters->driver = driver_name;
    parameters->unit = unit;
    de->de_TableSize = DE_DOSTYPE;
    de->de_SizeBlock = 128;
    de->de_Surfaces = de->de_SectorPerBlock = de->de_BufMemType = de->de_NumBuffers = 1;
    de->de_BlocksPerTrack = de->de_HighCyl = 1024;
    de->de_MaxTransfer = de->de_Mask = INT32_MAX;
    de->de_BootPri = description->priority;
    de->de_DosType = BOARD_DOS_TYPE;
    struct DosList *node = (struct DosList *)call_expansion(expansion, MAKE_DOS_NODE, 0, parameters, NULL);
    call_exec(EXEC_FREE_MEM, sizeof *parameters, 0, NULL, parameters);
    return node;
}

/* Release 1.3 has no call for a node that can be booted from. */
static void add_node(struct ExpansionBase *expansion, struct ConfigDev *board, struct DosList *node,
                     int8_t priority)
{
    struct BootNode *boot;
    if (priority == NOT_BOOTABLE) {
        call_expansion(expansion, ADD_DOS_NODE, priority, node, NULL);
    } else if (expansion->LibNode.lib_Version >= RELEASE_2) {
        call_expansion(expansion, ADD_BOOT_NODE, priority, node, board);
    } else if ((boot = allocate(sizeof *boot))) {
        boot->bn_Node.ln_Type = NT_BOOTNODE;
        boot->bn_Node.ln_Pri = priority;
        boot->bn_Node.ln_Name = (const char *)board;
        boot->bn_DeviceNode = node;
        call_exec(EXEC_FORBID, 0, 0, NULL, NULL);
        call_exec(EXEC_ENQUEUE, 0, 0, &expansion->MountList, boot);
        call_exec(EXEC_PERMIT, 0, 0, NULL, NULL);
    }
}

static void add_drive(struct ExpansionBase *expansion, struct ConfigDev *board, uint32_t unit)
{
    struct description description;
    if (ask_board(board->cd_BoardAddr, BOARD_DESCRIBE, unit, &description) == HOST_FAILED)
        return;
    struct mount *mount = segments[unit].mount = allocate(sizeof *mount);
    struct DosList *node = mount ? make_node(expansion, unit, &description) : NULL;
    if (!node)
        return;
    mount->unit = unit;
    mount->board = board->cd_BoardAddr;
    mount->start = start;
    mount->serve = serve;
    mount->device = node;
    put_counted(mount->name, description.volume);
    node->dol_StackSize = HANDLER_STACK_SIZE;
    node->dol_Priority = HANDLER_PRIORITY;
    node->dol_SegList = MKBADDR(&segments[unit].next);
    node->dol_GlobVec = NOT_IN_BCPL;
    add_node(expansion, board, node, description.priority);
}

void add_drives(void)
{
    struct ExpansionBase *expansion = call_exec(EXEC_OPEN_LIBRARY, 0, 0, NULL, "expansion.library");
    struct CurrentBinding binding;
    if (!expansion)
        return;
    call_expansion(expansion, GET_CURRENT_BINDING, sizeof binding, &binding, NULL);
    struct ConfigDev *board = binding.cb_ConfigDev;
    if (board) {
        board->cd_Flags &= ~CDF_CONFIGME;
        for (uint32_t unit = 0; unit < BOARD_UNITS; unit++)
            add_drive(expansion, board, unit);
    }
    call_exec(EXEC_CLOSE_LIBRARY, 0, 0, NULL, expansion);
}
