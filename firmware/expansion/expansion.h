/* expansion.h: expansion.library, which gives each Zorro II or III board an address and keeps the list of
 * them. */
#ifndef EXPANSION_EXPANSION_H
#define EXPANSION_EXPANSION_H

#include "exec/exec.h"

/* Addresses are given out in slots of 64K. */
enum { E_SLOTSHIFT = 16, E_EXPANSIONBASE = 0xE80000, SLOT_COUNT = 256, NO_SLOT = -1 };
enum {
    ERT_TYPEMASK = 0xC0,
    ERT_ZORROII = 0xC0,
    ERT_ZORROIII = 0x80,
    ERTF_MEMLIST = 0x20,
    ERTF_DIAGVALID = 0x10,
    ERT_MEMMASK = 7
};
enum { ERFF_MEMSPACE = 0x80, ERFF_EXTENDED = 0x20, CDF_SHUTUP = 1, CDF_CONFIGME = 2 };
enum { EE_OK, EE_NOEXPANSION = 41, EE_NOMEMORY, EE_NOBOARD };

struct ExpansionRom {
    uint8_t er_Type, er_Product, er_Flags, er_Reserved03;
    uint16_t er_Manufacturer;
    uint32_t er_SerialNumber;
    uint16_t er_InitDiagVec;
    struct DiagArea *er_DiagCopy; /* er_Reserved0c to er_Reserved0f */
};

struct ConfigDev {
    struct Node cd_Node;
    uint8_t cd_Flags, cd_Pad;
    struct ExpansionRom cd_Rom;
    uint8_t *cd_BoardAddr;
    uint32_t cd_BoardSize;
    uint16_t cd_SlotAddr, cd_SlotSize;
    void *cd_Driver;
    struct ConfigDev *cd_NextCD;
    uint32_t cd_Unused[4];
};
_Static_assert(sizeof(struct ConfigDev) == 68, "ConfigDev");

struct CurrentBinding {
    struct ConfigDev *cb_ConfigDev;
    const char *cb_FileName, *cb_ProductString, **cb_ToolTypes;
};

struct ExpansionBase {
    struct Library LibNode;
    uint8_t Flags, eb_Private01;
    struct SignalSemaphore *binding_lock; /* made when it is first wanted */
    uint32_t eb_Private03;
    struct CurrentBinding binding;
    struct List boards, MountList;
    uint8_t slots_taken[SLOT_COUNT / 8];
};
_Static_assert(offsetof(struct ExpansionBase, MountList) == 74, "ExpansionBase");

/* ---- base.c ---- */

struct ConfigDev *AllocConfigDev(void);
void FreeConfigDev(struct ConfigDev *board);
void AddConfigDev(struct ConfigDev *board);
struct ConfigDev *FindConfigDev(struct ConfigDev *after, int32_t manufacturer, int32_t product);
void ObtainConfigBinding(void);
void ReleaseConfigBinding(void);
void SetCurrentBinding(const struct CurrentBinding *binding, uint16_t size);
uint32_t GetCurrentBinding(struct CurrentBinding *binding, uint16_t size);

/* ---- boards.c ---- */

int32_t AllocExpansionMem(uint32_t count, uint32_t offset);
void FreeExpansionMem(uint32_t first, uint32_t count);
int32_t AllocBoardMem(uint8_t type);
void FreeBoardMem(uint32_t first, uint8_t type);
uint32_t ReadExpansionByte(const volatile uint8_t *space, uint32_t offset);
void WriteExpansionByte(volatile uint8_t *space, uint32_t offset, uint8_t byte);
int32_t ReadExpansionRom(const volatile uint8_t *space, struct ConfigDev *board);
int32_t ConfigBoard(volatile uint8_t *space, struct ConfigDev *board);
int32_t ConfigChain(volatile uint8_t *space);

/* ---- dos_nodes.c ---- */

struct node_parameters;
struct DosList *MakeDosNode(const struct node_parameters *parameters);
int32_t AddBootNode(int8_t priority, uint16_t flags, struct DosList *device, struct ConfigDev *board);
int32_t AddDosNode(int8_t priority, uint16_t flags, struct DosList *device);

/* ---- board_roms.c ---- */

/* Copies a board's ROM to RAM, and keeps the copy if its own test passes. */
void board_rom_load(struct ConfigDev *board);
/* Starts the driver in each copy. */
void board_roms_start(void);

#endif
