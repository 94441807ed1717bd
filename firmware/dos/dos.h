/* dos.h: dos.library's published structures, and its calls for files and processes.
 *
 * A call on a file or a name becomes a packet to the handler that serves it (handlers.h). Patterns,
 * arguments, variables and dates are in parsing.h. */
#ifndef DOS_DOS_H
#define DOS_DOS_H

#include "dos/errors.h"
#include "exec/exec.h"

/* AmigaDOS counts addresses in long words, and begins a string with its length. */
typedef uint32_t BPTR;
#define BADDR(pointer) ((void *)((pointer) << 2))
#define MKBADDR(address) ((BPTR)(address) >> 2)

enum { SIGBREAKF_CTRL_C = 1 << 12, SIGBREAKF_CTRL_D = 1 << 13, SIGBREAKF_ALL = 0xF000 };
enum { TICKS_PER_SECOND = 50, ENDSTREAMCH = -1, PATH_SIZE = 256 };
enum { LOCK_DIFFERENT = -1, LOCK_SAME, LOCK_SAME_VOLUME };

struct DateStamp {
    uint32_t ds_Days, ds_Minute, ds_Tick;
};

struct FileInfoBlock {
    uint32_t fib_DiskKey;
    int32_t fib_DirEntryType;
    char fib_FileName[108];
    uint32_t fib_Protection;
    int32_t fib_EntryType;
    uint32_t fib_Size, fib_NumBlocks;
    struct DateStamp fib_Date;
    char fib_Comment[80];
    uint16_t fib_OwnerUID, fib_OwnerGID;
    uint8_t fib_Reserved[32];
};
_Static_assert(sizeof(struct FileInfoBlock) == 260, "FileInfoBlock");

struct InfoData {
    uint32_t id_NumSoftErrors, id_UnitNumber, id_DiskState, id_NumBlocks, id_NumBlocksUsed, id_BytesPerBlock,
        id_DiskType;
    BPTR id_VolumeNode;
    uint32_t id_InUse;
};

struct FileHandle {
    void *fh_Link;
    int32_t fh_Interactive;
    struct MsgPort *fh_Type;
    BPTR fh_Buf;
    int32_t fh_Pos, fh_End;
    uint32_t stream_flags, stream_capacity, fh_Func3; /* Kickstart has routines in BCPL here */
    uint32_t fh_Arg1, fh_Arg2;
};

struct DosPacket {
    struct Message *dp_Link;
    struct MsgPort *dp_Port;
    int32_t dp_Type, dp_Res1, dp_Res2;
    uint32_t dp_Arg1, dp_Arg2, dp_Arg3, dp_Arg4, dp_Arg5, dp_Arg6, dp_Arg7;
};

struct CommandLineInterface {
    int32_t cli_Result2;
    BPTR cli_SetName, cli_CommandDir;
    int32_t cli_ReturnCode;
    BPTR cli_CommandName;
    int32_t cli_FailLevel;
    BPTR cli_Prompt, cli_StandardInput, cli_CurrentInput, cli_CommandFile;
    int32_t cli_Interactive, cli_Background;
    BPTR cli_CurrentOutput;
    uint32_t cli_DefaultStack; /* in long words */
    BPTR cli_StandardOutput, cli_Module;
};

struct Process {
    struct Task pr_Task;
    struct MsgPort pr_MsgPort;
    uint16_t pr_Pad;
    BPTR pr_SegList;
    uint32_t pr_StackSize;
    void *pr_GlobVec;
    int32_t pr_TaskNum;
    BPTR pr_StackBase;
    int32_t pr_Result2;
    BPTR pr_CurrentDir, pr_CIS, pr_COS;
    struct MsgPort *pr_ConsoleTask, *pr_FileSystemTask;
    BPTR pr_CLI;
    void *pr_ReturnAddr, *pr_PktWait;
    int32_t pr_WindowPtr;
    BPTR pr_HomeDir;
    uint32_t pr_Flags;
    const void *pr_ExitCode;
    uint32_t pr_ExitData;
    const char *pr_Arguments;
    struct MinList pr_LocalVars;
    struct shell *pr_ShellPrivate;
    BPTR pr_CES;
};
_Static_assert(offsetof(struct Process, pr_CLI) == 172 && sizeof(struct Process) == 228, "Process");

enum { PRF_FREESEGLIST = 1, PRF_FREECURRDIR = 2, PRF_FREECLI = 4, PRF_CLOSEINPUT = 8, PRF_CLOSEOUTPUT = 16 };
enum { NO_REQUESTERS = -1 }; /* for pr_WindowPtr */

/* An entry of cli_CommandDir. */
struct command_path {
    BPTR next, lock;
};

/* An entry of the resident list. */
struct Segment {
    BPTR seg_Next;
    int32_t seg_UC;
    BPTR seg_Seg;
    char seg_Name[];
};

enum {
    SYS_Input = 0x80000021,
    SYS_Output,
    SYS_Asynch,
    NP_Seglist = 0x800003E9,
    NP_FreeSeglist,
    NP_Entry,
    NP_Input,
    NP_Output,
    NP_CloseInput,
    NP_CloseOutput,
    NP_Error,
    NP_CloseError,
    NP_CurrentDir,
    NP_StackSize,
    NP_Name,
    NP_Priority,
    NP_ConsoleTask,
    NP_WindowPtr,
    NP_HomeDir,
    NP_CopyVars,
    NP_Cli,
    NP_Path,
    NP_CommandName,
    NP_Arguments,
    NP_NotifyOnDeath,
    NP_Synchronous,
    NP_ExitCode,
    NP_ExitData
};

struct InputEvent;
struct TagItem;

/* ---- base.c ---- */

/* Opening the library does not start it: that it fails is how a program knows that a boot block has loaded
 * it. */
struct DosLibrary *dos_start(void);
/* Whether the host has a program to run in place of a disk. */
bool dos_host_has_program(void);
/* Mounts the system volume, starts the first shell and ends the calling task. */
NORETURN void dos_boot(void);
void Delay(int32_t ticks);
void *AllocDosObject(uint32_t type);
void FreeDosObject(uint32_t type, void *object);

/* ---- process.c ---- */

/* Makes a process as CreateNewProc() does, for one of the next two to start. */
struct Process *process_create(const struct TagItem *tags);
void process_start(struct Process *process);
/* Returns when it has ended, with its result. */
int32_t process_start_and_wait(struct Process *process);
/* For a process that has no end, such as a handler: the host is not to wait for it. */
void process_set_idle(struct Process *process);
struct Process *CreateNewProc(const struct TagItem *tags);
struct MsgPort *CreateProc(const char *name, int8_t priority, BPTR segments, uint32_t stack_size);
int32_t RunCommand(BPTR segments, uint32_t stack_size, const char *arguments, uint32_t length);
void Exit(int32_t result);

/* ---- process_fields.c ---- */

/* A plain task is lent one. */
struct Process *this_process(void);
int32_t IoErr(void);
int32_t SetIoErr(int32_t error);
/* Sets IoErr() and returns DOSTRUE if there is no error. */
int32_t dos_result(int32_t error);
/* Cleared memory for FreeVec(). A failure sets IoErr(). */
void *dos_allocate(uint32_t size);
char *dos_copy_text(const char *text);
BPTR Input(void);
BPTR Output(void);
BPTR SelectInput(BPTR file);
BPTR SelectOutput(BPTR file);
BPTR CurrentDir(BPTR lock);
BPTR GetProgramDir(void);
BPTR SetProgramDir(BPTR lock);
struct MsgPort *GetConsoleTask(void);
struct MsgPort *SetConsoleTask(struct MsgPort *port);
struct MsgPort *GetFileSysTask(void);
struct MsgPort *SetFileSysTask(struct MsgPort *port);
const char *GetArgStr(void);
const char *SetArgStr(const char *arguments);
/* Sets pr_WindowPtr, and returns what it was. */
int32_t dos_set_window(int32_t window);
uint32_t CheckSignal(uint32_t signals);

/* ---- cli.c ---- */

struct CommandLineInterface *Cli(void);
struct Process *FindCliProc(uint32_t number);
uint32_t MaxCli(void);
int32_t SetCurrentDirName(const char *name);
int32_t GetCurrentDirName(char *buffer, int32_t capacity);
int32_t SetProgramName(const char *name);
int32_t GetProgramName(char *buffer, int32_t capacity);
int32_t SetPrompt(const char *prompt);
int32_t GetPrompt(char *buffer, int32_t capacity);
/* Adds a lock to the end of a command path, which then owns it. */
bool command_path_add(BPTR *path, BPTR lock);
void command_path_free(BPTR *path);

/* ---- files.c ---- */

BPTR Open(const char *name, int32_t mode);
/* The same for a file that may well be absent, which the host is not told of. */
BPTR file_open(const char *name, int32_t mode);
BPTR OpenFromLock(BPTR lock);
int32_t Close(BPTR file);
int32_t Read(BPTR file, void *buffer, int32_t size);
int32_t Write(BPTR file, const void *buffer, int32_t size);
int32_t Seek(BPTR file, int32_t offset, int32_t from);
int32_t SetFileSize(BPTR file, int32_t offset, int32_t from);
int32_t ExamineFH(BPTR file, struct FileInfoBlock *info);
BPTR DupLockFromFH(BPTR file);
BPTR ParentOfFH(BPTR file);
int32_t NameFromFH(BPTR file, char *buffer, int32_t capacity);
int32_t ChangeMode(int32_t type, BPTR object, int32_t mode);
int32_t IsInteractive(BPTR file);
int32_t WaitForChar(BPTR file, uint32_t microseconds);
int32_t SetMode(BPTR file, int32_t raw);
/* The whole of a file with a NUL after it, for FreeVec(). */
char *file_read_whole(const char *name, int32_t *size);

/* ---- streams.c ---- */

int32_t FGetC(BPTR file);
int32_t UnGetC(BPTR file, int32_t c);
int32_t FPutC(BPTR file, uint8_t c);
int32_t FRead(BPTR file, void *buffer, uint32_t size, uint32_t count);
int32_t FWrite(BPTR file, const void *buffer, uint32_t size, uint32_t count);
char *FGets(BPTR file, char *buffer, uint32_t capacity);
int32_t FPuts(BPTR file, const char *text);
int32_t Flush(BPTR file);
int32_t SetVBuf(BPTR file, void *buffer, int32_t type, int32_t size);

/* ---- printing.c ---- */

int32_t VFPrintf(BPTR file, const char *pattern, const void *data);
int32_t VFWritef(BPTR file, const char *pattern, const uint32_t *values);
int32_t WriteChars(const char *text, uint32_t length);
int32_t PutStr(const char *text);
int32_t VPrintf(const char *pattern, const void *data);
void dos_print(const char *pattern, ...);

/* ---- locks.c ---- */

BPTR Lock(const char *name, int32_t mode);
void UnLock(BPTR lock);
BPTR DupLock(BPTR lock);
BPTR ParentDir(BPTR lock);
int32_t SameLock(BPTR first, BPTR second);
int32_t SameDevice(BPTR first, BPTR second);
int32_t Examine(BPTR lock, struct FileInfoBlock *info);
int32_t ExNext(BPTR lock, struct FileInfoBlock *info);
int32_t Info(BPTR lock, struct InfoData *info);
int32_t NameFromLock(BPTR lock, char *buffer, int32_t capacity);
/* What fib_DirEntryType is for a name, or 0 if there is no such thing. */
int32_t dos_entry_type(const char *name);

/* ---- objects.c ---- */

BPTR CreateDir(const char *name);
int32_t DeleteFile(const char *name);
int32_t Rename(const char *from, const char *to);
int32_t SetComment(const char *name, const char *comment);
int32_t SetProtection(const char *name, uint32_t bits);
int32_t SetFileDate(const char *name, const struct DateStamp *date);
int32_t SetOwner(const char *name, uint32_t owner);
int32_t MakeLink(const char *name, uint32_t target, int32_t soft);
int32_t ReadLink(struct MsgPort *port, BPTR lock, const char *name, char *buffer, uint32_t capacity);
int32_t IsFileSystem(const char *name);
int32_t Format(const char *drive, const char *name, uint32_t type);
int32_t Relabel(const char *drive, const char *name);
int32_t Inhibit(const char *drive, int32_t inhibited);
int32_t AddBuffers(const char *drive, int32_t count);

/* ---- names.c ---- */

const char *FilePart(const char *name);
const char *PathPart(const char *name);
int32_t AddPart(char *path, const char *name, uint32_t capacity);
int32_t SplitName(const char *name, char separator, char *buffer, int16_t position, int32_t capacity);
/* Stores as much as fits, with its length before it and a NUL after. */
BPTR bstr_store(void *place, size_t capacity, const char *text);
bool bstr_copy(char *buffer, size_t capacity, BPTR string);
bool bstr_same(BPTR string, const char *text);

/* ---- dates.c ---- */

struct DateStamp *DateStamp(struct DateStamp *date);
int32_t CompareDates(const struct DateStamp *first, const struct DateStamp *second);

/* ---- loader.c and segments.c ---- */

/* With no name, it loads an overlay from an open file into a table of hunks. */
BPTR LoadSeg(const char *name, BPTR table, BPTR file);
BPTR NewLoadSeg(const char *name);
/* The same for a file that may well be absent, which the host is not told of. */
BPTR segments_load(const char *name);
int32_t UnLoadSeg(BPTR segments);
int32_t InternalLoadSeg(BPTR file, BPTR table, const void *const routines[3]);
int32_t InternalUnLoadSeg(BPTR segments, const void *free_routine);
int32_t AddSegment(const char *name, BPTR segments, int32_t use_count);
struct Segment *FindSegment(const char *name, const struct Segment *after, int32_t system);
int32_t RemSegment(struct Segment *segment);

/* ---- The shell's console ---- */

void console_print(const char *pattern, ...);
void console_take_key(const struct InputEvent *event);

/* ---- shell/processes.c ---- */

int32_t Execute(const char *command, BPTR input, BPTR output);
int32_t SystemTagList(const char *command, const struct TagItem *tags);

#endif
