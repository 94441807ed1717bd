/* handlers.h: the published means by which dos.library and handlers talk: packets, locks and the DOS list. */
#ifndef DOS_HANDLERS_H
#define DOS_HANDLERS_H

#include "dos/dos.h"

struct FileLock {
    BPTR fl_Link;
    uint32_t fl_Key;
    int32_t fl_Access;
    struct MsgPort *fl_Task;
    BPTR fl_Volume;
};

enum { DLT_PRIVATE = -1, DLT_DEVICE, DLT_DIRECTORY, DLT_VOLUME, DLT_LATE, DLT_NONBINDING };

struct DosList {
    BPTR dol_Next;
    int32_t dol_Type;
    struct MsgPort *dol_Task;
    BPTR dol_Lock;
    union {
        struct {
            BPTR dol_Handler;
            uint32_t dol_StackSize;
            int32_t dol_Priority;
            BPTR dol_Startup, dol_SegList, dol_GlobVec;
        };
        struct {
            struct DateStamp dol_VolumeDate;
            BPTR dol_LockList;
            uint32_t dol_DiskType;
        };
        struct {
            char *dol_AssignName;
            struct AssignList *dol_List;
        };
    };
    BPTR dol_Name;
};
_Static_assert(sizeof(struct DosList) == 44, "DosList");

enum { LDF_READ = 1, LDF_WRITE = 2, LDF_DEVICES = 4, LDF_VOLUMES = 8, LDF_ASSIGNS = 16, LDF_ALL = 28 };

struct AssignList {
    struct AssignList *al_Next;
    BPTR al_Lock;
};

enum { DVPF_UNLOCK = 1, DVPF_ASSIGN = 2 };

struct DevProc {
    struct MsgPort *dvp_Port;
    BPTR dvp_Lock;
    uint32_t dvp_Flags;
    struct DosList *dvp_DevNode;

    /* This ROM's own. */
    uint16_t tried; /* how many of an assign's further folders */
    bool stands_in; /* the host's folder, for a volume that is not there */
};

struct NotifyRequest {
    const char *nr_Name;
    char *nr_FullName;
    uint32_t nr_UserData, nr_Flags;
    void *nr_Target; /* a port or a task */
    uint8_t nr_SignalNum, nr_pad[3];
    uint32_t nr_Reserved[4], nr_MsgCount;
    struct MsgPort *nr_Handler;
};

struct RecordLock;

/* ---- packets.c ---- */

int32_t DoPkt(struct MsgPort *port, int32_t action, uint32_t first, uint32_t second, uint32_t third,
              uint32_t fourth, uint32_t fifth);
void SendPkt(struct DosPacket *packet, struct MsgPort *port, struct MsgPort *reply_port);
struct DosPacket *WaitPkt(void);
void ReplyPkt(struct DosPacket *packet, int32_t result, int32_t error);
int32_t ErrorReport(int32_t error, int32_t type, uint32_t subject);

/* ---- device_proc.c ---- */

struct DevProc *GetDeviceProc(const char *name, struct DevProc *previous);
void FreeDeviceProc(struct DevProc *place);
struct MsgPort *DeviceProc(const char *name);

/* ---- dos_list.c ---- */

struct DosList *LockDosList(uint32_t flags);
struct DosList *AttemptLockDosList(uint32_t flags);
void UnLockDosList(uint32_t flags);
struct DosList *NextDosEntry(const struct DosList *entry, uint32_t flags);
struct DosList *FindDosEntry(const struct DosList *from, const char *name, uint32_t flags);
struct DosList *MakeDosEntry(const char *name, int32_t type);
void FreeDosEntry(struct DosList *entry);
int32_t AddDosEntry(struct DosList *entry);
int32_t RemDosEntry(struct DosList *entry);
/* FindDosEntry() over the whole list. */
struct DosList *dos_list_find(const char *name, uint32_t flags);

/* ---- assigns.c ---- */

int32_t AssignLock(const char *name, BPTR lock);
int32_t AssignLate(const char *name, const char *path);
int32_t AssignPath(const char *name, const char *path);
int32_t AssignAdd(const char *name, BPTR lock);
int32_t RemAssignList(const char *name, BPTR lock);

/* ---- sharing.c ---- */

int32_t LockRecord(BPTR file, uint32_t offset, uint32_t length, uint32_t mode, uint32_t ticks);
int32_t UnLockRecord(BPTR file, uint32_t offset, uint32_t length);
int32_t LockRecords(const struct RecordLock *records, uint32_t ticks);
int32_t UnLockRecords(const struct RecordLock *records);
int32_t StartNotify(struct NotifyRequest *request);
void EndNotify(struct NotifyRequest *request);

#endif
