/* Giving each drive its node in the DOS list, and its handler. */
#include "boot/boot.h"
#include "dos/library.h"
#include "drives/floppy.h"
#include "expansion/expansion.h"
#include "ffs/ffs.h"
#include "file_board/mount.h"
#include "filesystems/memory.h"

/* More buffers save seeks among many small files, but a game for a machine of 1M may need every byte. */
enum { FEW_BUFFERS = 5, MANY_BUFFERS = 30, SMALL_MACHINE = 1 << 20, FLOPPY_RESERVED = 2 };

static struct MsgPort *port_of(struct handler *handler)
{
    return handler ? &handler->port : NULL;
}

/* The process answers the packet once it is ready. It puts its port in the node itself, unless it wants to be
 * started anew for each file. */
static struct MsgPort *start_process(struct DosList *device)
{
    struct MsgPort reply_port;
    struct Message message = { .mn_Length = sizeof message };
    struct DosPacket packet = { .dp_Link = &message,
                                .dp_Port = &reply_port,
                                .dp_Type = ACTION_STARTUP,
                                .dp_Arg1 = device->dol_Name,
                                .dp_Arg2 = device->dol_Startup,
                                .dp_Arg3 = MKBADDR(device) };
    Forbid();
    struct MsgPort *port = CreateProc(COUNTED(BADDR(device->dol_Name))->text, device->dol_Priority,
                                      device->dol_SegList, device->dol_StackSize);
    SysBase->dos->busy_processes++; /* during the boot there is no other, and yet all is not over */
    if (port)
        process_set_idle(port->mp_SigTask);
    SysBase->dos->busy_processes--;
    Permit();
    if (!port)
        return NULL;
    message.mn_Node.ln_Name = (const char *)&packet;
    port_setup(&reply_port, PA_SIGNAL, SIGB_DOS, SysBase->ThisTask);
    PutMsg(port, &message);
    WaitPort(&reply_port);
    return !packet.dp_Res1 ? NULL : device->dol_Task ? device->dol_Task : port;
}

static BPTR load_handler(const struct counted *name)
{
    char path[LONGEST_NAME + 1];
    text_copy(path, MIN(name->length, LONGEST_NAME) + 1, name->text);
    return LoadSeg(path, 0, 0);
}

/* The ROM's own file system also stands in for the one that a mount list names in L:. */
static bool is_for_standard_file_system(const struct DosList *device)
{
    const struct FileSysStartupMsg *startup = BADDR(device->dol_Startup);
    if (!TypeOfMem(startup) || !TypeOfMem(BADDR(startup->fssm_Environ)))
        return false;
    const struct DosEnvec *de = BADDR(startup->fssm_Environ);
    bool has_code = device->dol_SegList || device->dol_Handler;
    return !has_code || (de->de_TableSize >= DE_DOSTYPE && is_standard_dos_type(de->de_DosType));
}

struct MsgPort *filesystem_start_handler(struct DosList *device)
{
    if (!device->dol_Task && board_mount_of(device))
        return board_start(board_mount_of(device));
    if (!device->dol_Task && is_for_standard_file_system(device))
        return device->dol_Task = port_of(disk_handler_create(BADDR(device->dol_Startup)));
    if (!device->dol_Task && !device->dol_SegList && device->dol_Handler)
        device->dol_SegList = load_handler(BADDR(device->dol_Handler));
    return device->dol_Task || !device->dol_SegList ? device->dol_Task : start_process(device);
}

static struct handler *mount_memory(const char *name, const char *volume_name, bool over_host)
{
    struct DosList *device = device_node_create(name, NULL, 0, NULL);
    struct handler *handler = device ? memory_handler_create(volume_name, over_host) : NULL;
    if (handler) {
        device->dol_Task = &handler->port;
        dos_list_add(device);
    }
    return handler;
}

static struct MsgPort *mount(struct DosList *device)
{
    if (!device)
        return NULL;
    dos_list_add(device);
    return filesystem_start_handler(device);
}

static struct MsgPort *mount_floppy(const struct floppy *drive)
{
    const char name[] = { 'D', 'F', '0' + drive->number, 0 };
    const struct DosEnvec de = { .de_TableSize = DE_DOSTYPE,
                                 .de_SizeBlock = SECTOR_SIZE / 4,
                                 .de_Surfaces = 2,
                                 .de_SectorPerBlock = 1,
                                 .de_BlocksPerTrack = DD_SECTORS,
                                 .de_Reserved = FLOPPY_RESERVED,
                                 .de_HighCyl = TRACKS / 2 - 1,
                                 .de_NumBuffers = AvailMem(0) > SMALL_MACHINE ? MANY_BUFFERS : FEW_BUFFERS,
                                 .de_BufMemType = MEMF_PUBLIC,
                                 .de_MaxTransfer = INT32_MAX,
                                 .de_Mask = UINT32_MAX,
                                 .de_BootPri = floppy_boot_priority(drive),
                                 .de_DosType = ID_DOS_DISK };
    return mount(device_node_create(name, "trackdisk.device", drive->number, &de));
}

static struct MsgPort *mount_partition(struct DosList *device)
{
    const struct FileSysStartupMsg *startup = BADDR(device->dol_Startup);
    uint32_t dos_type = ((const struct DosEnvec *)BADDR(startup->fssm_Environ))->de_DosType;
    const struct FileSysEntry *entry = is_standard_dos_type(dos_type) ? NULL : file_system_entry(dos_type);
    for (int i = 0; entry && i < PATCH_COUNT; i++)
        if (entry->fse_PatchFlags & 1 << i)
            ((uint32_t *)&device->dol_Type)[i] = entry->patches[i];
    return mount(device);
}

/* Another file system is taken at its word, since it may still be reading its volume. */
static bool has_volume(struct MsgPort *port)
{
    struct DosPacket packet = { .dp_Type = ACTION_CURRENT_VOLUME };
    return port && (!filesystem_serve(port, &packet) || packet.dp_Res1);
}

/* Its files are the file board's first unit, or else behind the host port. */
static struct MsgPort *mount_host_program(void)
{
    FOR_EACH(struct BootNode, node, &SysBase->expansion->MountList) {
        const struct mount *mount = board_mount_of(node->bn_DeviceNode);
        if (mount && !mount->unit && node->bn_Node.ln_Pri != NOT_BOOTABLE)
            return mount->port;
    }
    return port_of(mount_memory("HOST", "Host", true));
}

/* Returns the first that can be booted from. */
static struct MsgPort *mount_partitions(void)
{
    struct MsgPort *boot = NULL;
    rigid_disks_load_file_systems();
    FOR_EACH(struct BootNode, node, &SysBase->expansion->MountList) {
        struct MsgPort *port = mount_partition(node->bn_DeviceNode);
        if (!boot && node->bn_Node.ln_Pri != NOT_BOOTABLE && has_volume(port))
            boot = port;
    }
    return boot;
}

struct MsgPort *filesystems_start(void)
{
    struct file_systems *all = SysBase->dos->file_systems = NEW(struct file_systems);
    InitSemaphore(&all->semaphore);
    NewList(&all->notifications);
    NewList(&all->records);

    struct MsgPort *ram = port_of(mount_memory("RAM", "RAM Disk", false)), *floppy = NULL;
    FOR_EACH_FLOPPY(drive) {
        struct MsgPort *port = mount_floppy(drive);
        if (drive == SysBase->trackdisk->boot_drive && has_volume(port))
            floppy = port;
    }
    struct MsgPort *partition = mount_partitions();
    all->host = dos_host_has_program() ? mount_host_program() : NULL;
    return all->host ? all->host : floppy ? floppy : partition ? partition : ram;
}

bool filesystems_boot_block_was_valid(void)
{
    return !SysBase->trackdisk->boot_drive || SysBase->trackdisk->boot_block_was_valid;
}
