/* How a driver describes a drive to dos.library, which may not have started yet. */
#include "drives/mounts.h"
#include "expansion/expansion.h"

struct DosList *MakeDosNode(const struct node_parameters *parameters)
{
    struct DosEnvec environment = { 0 };
    uint32_t count = MIN(parameters->environment.de_TableSize, sizeof environment / 4 - 1);
    memcpy(&environment, &parameters->environment, 4 * (count + 1));
    environment.de_TableSize = count;
    struct DosList *device =
        device_node_create(parameters->name, parameters->driver, parameters->unit, &environment);
    if (device && device->dol_Startup)
        ((struct FileSysStartupMsg *)BADDR(device->dol_Startup))->fssm_Flags = parameters->flags;
    return device;
}

/* The handler is started by its first use, whatever the flags. Only a drive with a board can be booted from.
 */
int32_t AddBootNode(int8_t priority, uint16_t flags, struct DosList *device, struct ConfigDev *board)
{
    if (SysBase->dos)
        return AddDosEntry(device) != 0;
    struct BootNode *node = NEW(struct BootNode);
    if (!node)
        return false;
    node->bn_Node.ln_Type = NT_BOOTNODE;
    node->bn_Node.ln_Pri = board ? priority : NOT_BOOTABLE;
    node->bn_Node.ln_Name = (const char *)board;
    node->bn_Flags = flags;
    node->bn_DeviceNode = device;
    list_publish(&SysBase->expansion->MountList, node);
    return true;
}

int32_t AddDosNode(int8_t priority, uint16_t flags, struct DosList *device)
{
    return AddBootNode(priority, flags, device, NULL);
}
