/* Loading the Kickstart that a slave boots inside the game's memory.
 *
 * It goes to the start of ExpMem, and a table (RTB) lists the addresses in it that must be changed. With no
 * table it stays as it is, and the host port lets that RAM answer in the ROM's place, where those addresses
 * lead. */
#include "whdload/whdload.h"

enum { DOS_OPEN = 30, DOS_CLOSE = 36, DOS_READ = 42 };

struct kickstart {
    char name[HOST_NAME_SIZE];
    uint32_t size, table_size;
    uint16_t crc;
    bool is_found;
};

/* ---- Finding it: among the host's ROMs, or where WHDLoad's users keep it ---- */

static uint32_t read_from_host(const char *folder, const struct kickstart *k, void *to, uint32_t size)
{
    char path[PATH_SIZE];
    format_text(path, sizeof path, "%s%lu/%lu/%s", folder, (uint32_t)k->crc, k->size, k->name);
    int32_t got = ask_host(HOST_READ, (uint32_t)path, 0, (uint32_t)to, size);
    return MAX(got, 0);
}

static uint32_t read_from_devs(const char *ending, const struct kickstart *k, void *to, uint32_t size)
{
    char path[PATH_SIZE];
    format_text(path, sizeof path, "DEVS:Kickstarts/kick%s%s", k->name, ending);
    BPTR file = call_dos(whd.dos, DOS_OPEN, (uint32_t)path, MODE_OLDFILE, 0, 0);
    if (!file)
        return 0;
    int32_t got = call_dos(whd.dos, DOS_READ, file, (uint32_t)to, size, 0);
    call_dos(whd.dos, DOS_CLOSE, file, 0, 0, 0);
    return MAX(got, 0);
}

static bool is_loaded(const struct kickstart *k, uint32_t size)
{
    return size == k->size && host_bulk(HOST_CRC16, NULL, whd.exp_mem.start, size) == k->crc;
}

static void look_in_devs(void *argument)
{
    struct kickstart *k = argument;
    struct Process *process = (struct Process *)EXEC->ThisTask;
    int32_t window = process->pr_WindowPtr;
    process->pr_WindowPtr = NO_REQUESTERS;
    if (!k->is_found)
        k->is_found = is_loaded(k, read_from_devs("", k, whd.exp_mem.start, k->size));
    if (k->is_found)
        k->table_size = read_from_devs(".RTB", k, whd.work->table, sizeof whd.work->table);
    process->pr_WindowPtr = window;
}

static bool find(struct kickstart *k)
{
    k->is_found = is_loaded(k, read_from_host(WHDLOAD_KICKSTART_PATH, k, whd.exp_mem.start, k->size));
    if (k->is_found)
        k->table_size = read_from_host(WHDLOAD_TABLE_PATH, k, whd.work->table, sizeof whd.work->table);
    if (!k->table_size && (whd.can_return || !whd.game_is_running))
        on_system(look_in_devs, k);
    return k->is_found;
}

/* ---- Its table ---- */

static bool add_at(const struct kickstart *k, uint32_t offset, uint32_t difference)
{
    if (offset % 2 || offset > k->size - 4)
        return false;
    *(uint32_t *)(whd.exp_mem.start + offset) += difference;
    return true;
}

/* After the ROM's checksum come steps from one address to the next: a byte, or a zero and then a word. A word
 * of 0 ends them. After a long word of -1 come the offsets of the pointers that count in long words. */
static bool apply_table(const struct kickstart *k)
{
    const uint8_t *next = whd.work->table + 4, *end = whd.work->table + k->table_size;
    uint32_t difference = (uint32_t)whd.exp_mem.start - (ROM_END - k->size);
    for (uint32_t offset = 0, step;;) {
        if (!(step = *next++)) {
            next += (uint32_t)next % 2 + 2;
            step = word_at(next - 2);
        }
        if (next > end || (step && !add_at(k, offset += step, difference)))
            return false;
        if (!step)
            break;
    }
    if (next + 4 > end || long_at(next) != UINT32_MAX)
        return true;
    while ((next += 4) + 4 <= end && long_at(next))
        if (!add_at(k, long_at(next), (int32_t)difference >> 2))
            return false;
    return true;
}

/* The system needs its own ROM, so this is in force only in the game's turns. */
static bool map_as_rom(const struct kickstart *k)
{
    enum { SLOW_RAM = 0xC00000, SLOW_RAM_END = 0xDC0000, CHIP_RAM_END = 0x200000 };
    uint32_t address = (uint32_t)whd.exp_mem.start;
    if (address < CHIP_RAM_END || (address >= SLOW_RAM && address < SLOW_RAM_END))
        return refuse("the game needs kick%s.RTB, or else fast RAM to run that Kickstart from", k->name);
    whd.mapped_rom = (struct range){ whd.exp_mem.start, k->size };
    if (whd.game_is_running)
        ask_host(HOST_MAP_ROM, address, k->size, 0, 0);
    return true;
}

static bool install(const struct kickstart *k)
{
    if (!k->table_size)
        return map_as_rom(k);
    return apply_table(k) || refuse("kick%s.RTB is damaged", k->name);
}

static bool try_loading(struct kickstart *k, const char *name, uint32_t size, uint16_t crc)
{
    *k = (struct kickstart){ .size = size, .crc = crc };
    text_copy(k->name, sizeof k->name, name);
    if (size < 4 || size > whd.exp_mem.size)
        return refuse("the slave leaves no room for its Kickstart");
    return find(k) || refuse("the game needs the Kickstart kick%s (%luK, CRC-16 $%04lx), which was not found",
                             name, size >> 10, (uint32_t)crc);
}

bool kickstart_load(const char *name, uint32_t size, uint16_t crc)
{
    struct kickstart k;
    return try_loading(&k, name, size, crc) && install(&k);
}

/* Of a list, the slave is told which one it has, and the user which is missing by the first. */
bool kickstart_load_named_by_slave(void)
{
    const char *name = slave_text(ws_kickname), *base = (const char *)whd.slave.start;
    uint32_t size = slave_field(ws_kicksize), crc = slave_field(ws_kickcrc);
    if (!name || !size)
        return true;
    if (crc != ANY_OF_A_LIST)
        return kickstart_load(name, size, crc);
    struct kickstart k;
    const uint16_t *first = (const uint16_t *)name;
    for (const uint16_t *pair = first; pair[0]; pair += 2) {
        if (try_loading(&k, base + pair[1], size, pair[0])) {
            *(uint16_t *)(whd.slave.start + ws_kickcrc) = pair[0];
            return install(&k);
        }
    }
    return kickstart_load(base + first[1], size, first[0]);
}
