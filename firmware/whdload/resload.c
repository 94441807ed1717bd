/* The slave's calls, by their offsets in the table. Each leaves every register but its results as it was. */
#include "whdload/files.h"

enum call_offset {
    resload_Abort = 0x04,
    resload_LoadFile = 0x08,
    resload_SaveFile = 0x0C,
    resload_SetCACR = 0x10,
    resload_ListFiles = 0x14,
    resload_Decrunch = 0x18,
    resload_LoadFileDecrunch = 0x1C,
    resload_FlushCache = 0x20,
    resload_GetFileSize = 0x24,
    resload_DiskLoad = 0x28,
    resload_DiskLoadDev = 0x2C,
    resload_CRC16 = 0x30,
    resload_Control = 0x34,
    resload_SaveFileOffset = 0x38,
    resload_ProtectRead = 0x3C,
    resload_ProtectReadWrite = 0x40,
    resload_ProtectWrite = 0x44,
    resload_ProtectRemove = 0x48,
    resload_LoadFileOffset = 0x4C,
    resload_Relocate = 0x50,
    resload_Delay = 0x54,
    resload_DeleteFile = 0x58,
    resload_ProtectSMC = 0x5C,
    resload_SetCPU = 0x60,
    resload_Patch = 0x64,
    resload_LoadKick = 0x68,
    resload_Delta = 0x6C,
    resload_GetFileSizeDec = 0x70,
    resload_PatchSeg = 0x74,
    resload_Examine = 0x78,
    resload_ExNext = 0x7C,
    resload_GetCustom = 0x80,
    resload_VSNPrintF = 0x84,
    resload_Log = 0x88,
    resload_ReadJoyPort = 0x8C
};

static uint32_t truth(bool is_true)
{
    return is_true ? DOSTRUE : DOSFALSE;
}

/* ---- Ending ---- */

static NORETURN void fail_for_file(enum reason reason, int32_t error, const char *name)
{
    const char *verb = reason == TDREASON_DOSWRITE     ? "written"
                       : reason == TDREASON_DELETEFILE ? "deleted"
                       : reason == TDREASON_DOSLIST    ? "listed"
                                                       : "read";
    fail(reason, "%s cannot be %s: %s", name, verb, error_words(error));
}

static const char *disk_name(uint8_t number)
{
    static char name[sizeof "Disk.255"];
    format_text(name, sizeof name, "Disk.%ld", (uint32_t)number);
    return name;
}

static NORETURN void abort_game(enum reason reason, uint32_t primary, uint32_t secondary)
{
    switch (reason) {
    case TDREASON_OK: quit_game();
    case TDREASON_DOSREAD:
    case TDREASON_DOSWRITE:
    case TDREASON_DOSLIST:
    case TDREASON_DELETEFILE: fail_for_file(reason, primary, (const char *)secondary);
    case TDREASON_DISKLOAD: fail_for_file(reason, primary, disk_name(secondary));
    case TDREASON_DISKLOADDEV:
        fail(reason, "the floppy cannot be read: trackdisk.device's error %ld", primary);
    case TDREASON_DEBUG: fail(reason, "the slave has stopped the game for debugging, at $%lx", primary);
    case TDREASON_WRONGVER:
        fail(reason, "the game's files are damaged, or of a version that the slave does not know");
    case TDREASON_OSEMUFAIL: fail(reason, "the slave's stand-in for %s lacks call %ld", primary, secondary);
    case TDREASON_REQ68020: fail(reason, "the game needs a 68020");
    case TDREASON_REQAGA: ask_host(HOST_WANTED, HOST_WANT_CHIPS, 2, 0, 0); fail(reason, "the game needs AGA");
    case TDREASON_MUSTNTSC: fail(reason, "the game needs NTSC");
    case TDREASON_MUSTPAL: fail(reason, "the game needs PAL");
    case TDREASON_MUSTREG: fail(reason, "the slave runs only under a registered copy of WHDLoad");
    case TDREASON_FAILMSG: fail(reason, "%s", primary);
    default: fail(reason, "the slave has ended the game for reason %ld", reason);
    }
}

/* ---- Files ---- */

/* Most slaves leave errors to us. */
static void answer(struct call *call, int32_t error, uint32_t result, enum reason reason, const char *name)
{
    if (error && reason != TDREASON_OK && (whd.flags & WHDLF_NoError))
        fail_for_file(reason, error, name);
    call->d0 = error ? 0 : result;
    call->d1 = whd.io_error = error;
}

static void load_part(struct call *call, const char *name, uint32_t offset, struct range buffer,
                      enum reason reason)
{
    memory_check(buffer.start, buffer.size);
    answer(call, file_read(name, offset, buffer), DOSTRUE, reason, name);
}

static void load_file(struct call *call)
{
    struct range buffer = { .start = call->a1 };
    int32_t error = file_size(call->a0, &buffer.size);
    memory_check(buffer.start, buffer.size);
    answer(call, error ? error : file_read(call->a0, 0, buffer), buffer.size, TDREASON_DOSREAD, call->a0);
}

static void save(struct call *call, uint32_t offset, bool replaces)
{
    int32_t error = file_write(call->a0, offset, (struct range){ call->a1, call->d0 }, replaces);
    answer(call, error, DOSTRUE, TDREASON_DOSWRITE, call->a0);
}

/* A buffer that is too small is filled as far as it goes. */
static void list_files(struct call *call)
{
    uint32_t count;
    int32_t error = file_list(call->a0, (struct range){ call->a1, call->d0 }, &count);
    answer(call, error, count, error == ERROR_NO_FREE_STORE ? TDREASON_OK : TDREASON_DOSLIST, call->a0);
    call->d0 = count;
}

static void load_from_floppy(struct call *call)
{
    memory_check(call->a0, call->d1);
    call->d1 = floppy_read(call->d0, (struct range){ call->a0, call->d1 }, call->a1);
    call->d0 = truth(!call->d1);
    if (call->d1 && (whd.flags & WHDLF_NoError))
        abort_game(TDREASON_DISKLOADDEV, call->d1, 0);
}

/* ---- Packed data ---- */

/* Gives 0 if it is not packed. */
static uint32_t decrunch(const void *from, void *to)
{
    uint32_t size = host_bulk(HOST_MEASURE, NULL, from, 0);
    memory_check(to, size);
    if (size && host_bulk(HOST_DECRUNCH, to, from, 0) == HOST_FAILED)
        fail(REASON_DECRUNCH, "the packed data at $%lx is damaged", from);
    return size;
}

static void load_and_decrunch(struct call *call)
{
    load_file(call);
    uint32_t size = call->d0 ? decrunch(call->a1, call->a1) : 0;
    if (size)
        call->d0 = size;
}

static uint32_t size_of(const char *name, bool is_unpacked)
{
    uint8_t header[HOST_MEASURED_SIZE] = { 0 };
    uint32_t size;
    whd.io_error = file_size(name, &size);
    if (!is_unpacked || !size || file_read(name, 0, (struct range){ header, MIN(size, sizeof header) }))
        return size;
    uint32_t unpacked = host_bulk(HOST_MEASURE, NULL, header, 0);
    return unpacked ? unpacked : size;
}

/* ---- Text ---- */

struct printing {
    char *next;
    uint32_t room, length;
};

static void put_in_buffer(void *context, char c)
{
    struct printing *printing = context;
    if (++printing->length < printing->room)
        *printing->next++ = c;
}

static void print_to_buffer(struct call *call)
{
    struct printing printing = { call->a0, call->d0, 0 };
    format(call->a1, call->a2, put_in_buffer, &printing);
    if (printing.room)
        *printing.next = 0;
    call->d0 = printing.length;
    call->a0 = printing.next;
}

static void put_on_host(void *context, char c)
{
    (void)context;
    host_print(c);
}

static void write_log(const struct call *call)
{
    if (!whd.options.file_log)
        return;
    format(call->a0, call->stack + 1, put_on_host, NULL);
    host_print('\n');
}

/* ---- The rest ---- */

static uint32_t relocate_or_fail(uint8_t *file, struct tag *tags)
{
    int32_t size = relocate(file, tags);
    if (size < 0)
        fail(REASON_RELOCATION, "what is at $%lx cannot be relocated: it is no sound executable", file);
    return size;
}

static void load_kickstart(const struct call *call)
{
    if (kickstart_load(call->a0, call->d0, call->d1))
        return;
    whd.reason = REASON_KICKSTART;
    end_game();
}

void resload(uint32_t offset, struct call *call)
{
    struct range part = { call->a1, call->d0 };
    switch ((enum call_offset)offset) {
    case resload_Abort: abort_game(call->stack[0], call->stack[1], call->stack[2]);
    case resload_LoadFile: load_file(call); break;
    case resload_LoadFileDecrunch: load_and_decrunch(call); break;
    case resload_LoadFileOffset: load_part(call, call->a0, call->d1, part, TDREASON_DOSREAD); break;
    case resload_DiskLoad:
        load_part(call, disk_name(call->d2), call->d0, (struct range){ call->a0, call->d1 },
                  TDREASON_DISKLOAD);
        break;
    case resload_DiskLoadDev: load_from_floppy(call); break;
    case resload_SaveFile: save(call, 0, true); break;
    case resload_SaveFileOffset: save(call, call->d1, false); break;
    case resload_DeleteFile:
        answer(call, file_delete(call->a0), DOSTRUE, TDREASON_DELETEFILE, call->a0);
        break;
    case resload_GetFileSize: call->d0 = size_of(call->a0, false); break;
    case resload_GetFileSizeDec: call->d0 = size_of(call->a0, true); break;
    case resload_ListFiles: list_files(call); break;
    case resload_Examine: answer(call, file_examine(call->a0, call->a1), DOSTRUE, TDREASON_OK, NULL); break;
    case resload_ExNext: answer(call, file_examine_next(call->a0), DOSTRUE, TDREASON_OK, NULL); break;
    case resload_Decrunch: call->d0 = decrunch(call->a0, call->a1); break;
    case resload_CRC16: call->d0 = (uint16_t)host_bulk(HOST_CRC16, NULL, call->a0, call->d0); break;
    case resload_Relocate: call->d0 = relocate_or_fail(call->a0, call->a1); break;
    case resload_Patch: patch(call->a0, call->a1, 0); break;
    case resload_PatchSeg: patch(call->a0, NULL, (BPTR)call->a1); break;
    case resload_Delta: apply_delta(call->a0, call->a1, call->a2); break;
    case resload_LoadKick: load_kickstart(call); break;
    case resload_SetCACR: call->d0 = caches_set_register(call->d0, call->d1); break;
    case resload_SetCPU: call->d0 = caches_set_properties(call->d0, call->d1); break;
    case resload_Control: call->d0 = truth(obey_tags(call->a0)); break;
    case resload_GetCustom: call->d0 = truth(text_copy(call->a0, call->d0, whd.options.custom_text)); break;
    case resload_VSNPrintF: print_to_buffer(call); break;
    case resload_Log: write_log(call); break;
    case resload_ReadJoyPort: call->d0 = read_joy_port(call->d0); break;
    case resload_Delay: /* entry.S has seen to it */
    case resload_FlushCache: break;
    /* These watch memory with an MMU, to help a slave's author. */
    case IGNORED(resload_ProtectRead):
    case IGNORED(resload_ProtectReadWrite):
    case IGNORED(resload_ProtectWrite):
    case IGNORED(resload_ProtectRemove):
    case IGNORED(resload_ProtectSMC): break;
    }
    caches_flush();
}
