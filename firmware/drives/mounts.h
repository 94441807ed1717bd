/* mounts.h: device nodes, which describe a part of a drive and the file system for it. */
#ifndef DRIVES_MOUNTS_H
#define DRIVES_MOUNTS_H

#include "dos/handlers.h"

struct DosEnvec {
    uint32_t de_TableSize; /* how many long words follow */
    uint32_t de_SizeBlock; /* of a sector, in long words */
    uint32_t de_SecOrg, de_Surfaces, de_SectorPerBlock, de_BlocksPerTrack, de_Reserved, de_PreAlloc,
        de_Interleave;
    uint32_t de_LowCyl, de_HighCyl, de_NumBuffers, de_BufMemType, de_MaxTransfer, de_Mask;
    int32_t de_BootPri;
    uint32_t de_DosType, de_Baud, de_Control, de_BootBlocks;
};
enum { DE_BUFMEMTYPE = 12, DE_MAXTRANSFER, DE_MASK, DE_BOOTPRI, DE_DOSTYPE };

/* For MakeDosNode(). */
struct node_parameters {
    const char *name, *driver;
    uint32_t unit, flags;
    struct DosEnvec environment; /* only as much of it as de_TableSize says */
};

struct FileSysStartupMsg {
    uint32_t fssm_Unit;
    BPTR fssm_Device, fssm_Environ;
    uint32_t fssm_Flags;
};

/* In expansion.library's MountList, by priority. */
enum { NT_BOOTNODE = 16, NOT_BOOTABLE = -128 };
struct BootNode {
    struct Node bn_Node;
    uint16_t bn_Flags;
    struct DosList *bn_DeviceNode;
};

/* A bit of fse_PatchFlags for each long word of a device node from dol_Type on says whether it is replaced.
 */
enum { PATCH_COUNT = 9, PATCH_SEG_LIST = 7 };
struct FileSysEntry {
    struct Node fse_Node;
    uint32_t fse_DosType, fse_Version, fse_PatchFlags;
    uint32_t patches[PATCH_COUNT];
};

/* ---- mounts.c ---- */

/* With no driver's name it has no start-up message. NULL if there is no memory. */
struct DosList *device_node_create(const char *name, const char *driver, uint32_t unit,
                                   const struct DosEnvec *de);
/* The partition that comes first in the order of booting, or NULL. */
const struct BootNode *boot_node_first(void);
/* FileSystem.resource's list; NULL if there is no memory. */
struct List *file_system_entries(void);
/* The newest of this type, or NULL. */
struct FileSysEntry *file_system_entry(uint32_t dos_type);

/* ---- rigid_disk.c ---- */

/* Puts the partitions of the hard disks in the MountList. */
void rigid_disks_find_partitions(void);
/* Adds the file systems that they carry to FileSystem.resource. This needs dos.library. */
void rigid_disks_load_file_systems(void);

#endif
