/* Any bytes as packets to the file board's handler, for a shared folder and for one whose changes are kept
 * apart. Nothing outside the folder may be read or changed, the second folder may not change at all, and what
 * a state carries must make the same files again.
 *
 * The first byte chooses the folder. Each packet is a byte for its type and four arguments. An argument is a
 * byte for its kind and a byte that picks a lock, gives a number, or says how long the name is that follows.
 */
#include "amiga/packets.h"
#include "host/base/folders.h"
#include "host/base/numbers.h"
#include "host/base/system.h"
#include "host/volumes/change_list.h"
#include "host/volumes/volume_keeper.h"
#include "machine/machine.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOUNT = 0x100000,
    PACKET = MOUNT + 0x100,
    HANDLE = MOUNT + 0x200,
    NAMES = MOUNT + 0x400,
    BUFFER = MOUNT + 0x1000
};
enum { LOCKS = MOUNT + 0x2000, MOST_PACKETS = 64, DP_TYPE = 8, DP_ARG1 = 20, LONGEST_LENGTH = 0x7FF };
enum { A_LOCK, A_NAME, A_NUMBER, THE_HANDLE, THE_BUFFER, THE_BLOCK, A_POKE, KINDS };

static const char secret[] = "not for the guest";

static const int32_t types[] = {
    ACTION_FINDINPUT,      ACTION_FINDOUTPUT,     ACTION_FINDUPDATE,  ACTION_END,
    ACTION_READ,           ACTION_WRITE,          ACTION_SEEK,        ACTION_SET_FILE_SIZE,
    ACTION_LOCATE_OBJECT,  ACTION_FREE_LOCK,      ACTION_COPY_DIR,    ACTION_PARENT,
    ACTION_EXAMINE_OBJECT, ACTION_EXAMINE_NEXT,   ACTION_CREATE_DIR,  ACTION_DELETE_OBJECT,
    ACTION_RENAME_OBJECT,  ACTION_SET_PROTECT,    ACTION_SET_COMMENT, ACTION_SET_DATE,
    ACTION_SET_OWNER,      ACTION_FH_FROM_LOCK,   ACTION_COPY_DIR_FH, ACTION_PARENT_FH,
    ACTION_EXAMINE_FH,     ACTION_SAME_LOCK,      ACTION_CHANGE_MODE, ACTION_INFO,
    ACTION_DISK_INFO,      ACTION_CURRENT_VOLUME, ACTION_RENAME_DISK, ACTION_INHIBIT,
    ACTION_WRITE_PROTECT,  ACTION_FLUSH,          ACTION_MORE_CACHE,  ACTION_IS_FILESYSTEM,
    ACTION_MAKE_LINK,
};

struct guest {
    lor_machine *m;
    const uint8_t *next, *end;
    uint32_t spares;
};

static void require(bool holds)
{
    if (!holds)
        abort();
}

/* ---- The folders ---- */

static void put_file(const char *path, const char *text)
{
    FILE *file = fopen(path, "wb");
    require(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static void make_folders(void)
{
    require(mkdir("in", 0777) == 0 && mkdir("in/d", 0777) == 0 && mkdir("out", 0777) == 0);
    put_file("out/secret", secret);
    put_file("in/f", "a file");
    put_file("in/f.uaem", "-s--rwed 1993-03-01 14:30:59.50 a comment\n");
    put_file("in/d/g", "another");
    require(symlink("../out", "in/up") == 0 && symlink("../out/secret", "in/link") == 0 &&
            symlink("../out/new", "in/none") == 0 && symlink("../../out/secret", "in/d/g.uaem") == 0 &&
            symlink("../f", "in/d/near") == 0 && symlink("../out/secret", "in/d/moved") == 0);
}

/* Of the names, sizes and dates in and below a folder, but for one that is left out. */
static uint64_t print_of(const char *folder, const char *left_out)
{
    struct listing listing = folder_list(folder);
    uint64_t print = FIRST_HASH;
    for (size_t i = 0; i < listing.count; i++) {
        const char *path = listing.paths[i];
        if (strcmp(path, left_out) == 0)
            continue;
        struct file_facts facts = file_examine(path);
        print = hash_bytes(print + facts.size + system_modified(path), path, strlen(path));
        print += facts.link ? 0 : print_of(path, left_out);
    }
    listing_free(&listing);
    return print;
}

static void remove_all(const char *path)
{
    struct listing listing = file_examine(path).link ? (struct listing){ 0 } : folder_list(path);
    for (size_t i = 0; i < listing.count; i++)
        remove_all(listing.paths[i]);
    listing_free(&listing);
    remove(path);
}

/* ---- The packets ---- */

static uint8_t take_byte(struct guest *guest)
{
    return guest->next < guest->end ? *guest->next++ : 0;
}

static void poke(const struct guest *guest, uint32_t address, uint32_t value)
{
    uint8_t bytes[4];
    put_long(bytes, value);
    lor_write_memory(guest->m, address, bytes, sizeof bytes);
}

static uint32_t peek(const struct guest *guest, uint32_t address)
{
    uint8_t bytes[4];
    lor_read_memory(guest->m, address, bytes, sizeof bytes);
    return get_long(bytes);
}

static void take_text(struct guest *guest, uint32_t address, uint8_t length)
{
    for (uint32_t i = 0; i < length; i++)
        lor_write_memory(guest->m, address + i, &(uint8_t){ take_byte(guest) }, 1);
}

static uint32_t take_argument(struct guest *guest, uint32_t index)
{
    uint8_t kind = take_byte(guest) % KINDS, value = take_byte(guest);
    uint32_t name = NAMES + 0x100 * index, lock = LOCKS + LOCK_SIZE * (value - 1U);
    switch (kind) {
    case A_LOCK: return value ? lock >> 2 : 0;
    case A_NAME:
        lor_write_memory(guest->m, name, &value, 1);
        take_text(guest, name + 1, value);
        return name >> 2;
    case A_NUMBER: return (uint32_t)(int8_t)value * (value & 64 ? 1 : 5);
    case THE_HANDLE: return HANDLE >> 2;
    case THE_BUFFER: return BUFFER;
    case THE_BLOCK: return (BUFFER + 0x800) >> 2;
    default: /* a lock that the guest has written over */
        name = lock + take_byte(guest);
        take_text(guest, name, take_byte(guest) % 16);
        return lock >> 2;
    }
}

static void send_packet(struct guest *guest)
{
    int32_t type = types[take_byte(guest) % LENGTH_OF(types)];
    if (!peek(guest, MOUNT + MOUNT_SPARE))
        poke(guest, MOUNT + MOUNT_SPARE, LOCKS + LOCK_SIZE * guest->spares++);
    poke(guest, PACKET + DP_TYPE, (uint32_t)type);
    for (uint32_t i = 0; i < 4; i++) {
        uint32_t argument = take_argument(guest, i);
        bool is_length = (type == ACTION_WRITE && i == 2) || (type == ACTION_SET_FILE_SIZE && i == 1);
        poke(guest, PACKET + DP_ARG1 + 4 * i,
             is_length && argument <= INT32_MAX ? argument & LONGEST_LENGTH : argument);
    }
    if (handler_answer(guest->m, MOUNT, PACKET) == BOARD_WANTS_DATE) {
        poke(guest, MOUNT + MOUNT_HAS_DATE, true);
        require(handler_answer(guest->m, MOUNT, PACKET) == BOARD_ANSWERED);
    }
    char got[sizeof secret];
    lor_read_memory(guest->m, BUFFER, got, sizeof got);
    require(memcmp(got, secret, strlen(secret)) != 0);
}

static void check_recount(const struct volume_keeper *volume)
{
    struct buffer first = { 0 }, replayed = { 0 }, again = { 0 };
    struct tree *copy = tree_over(volume->original), *replay = step_files(volume->here, volume->original);
    require(copy && replay && !tree_recount(volume->files, change_list_add, &first) &&
            change_list_make((const uint8_t *)first.text, first.size, copy) &&
            !tree_recount(copy, change_list_add, &again) &&
            !tree_recount(replay, change_list_add, &replayed));
    require(first.size == again.size && first.size == replayed.size &&
            (!first.size || (!memcmp(first.text, again.text, first.size) &&
                             !memcmp(first.text, replayed.text, first.size))));
    tree_destroy(copy);
    tree_destroy(replay);
    buffer_free(&first);
    buffer_free(&replayed);
    buffer_free(&again);
}

static void run(struct guest *guest, bool is_shared)
{
    struct store store = { .machine = guest->m };
    struct volume_source source = { tree_of_folder("in"), "in",
                                    is_shared ? KEEPS_IN_FOLDER : KEEPS_FOR_A_RUN };
    struct volume_keeper volume;
    struct error error;
    require(source.files && volume_keeper_open(&volume, &store, &source, &error));
    volume.device[0] = volume.name[0] = 'V';
    require(volume_keeper_attach(&volume, 0, 0, &error));
    for (int i = 0; i < MOST_PACKETS && guest->next < guest->end; i++)
        send_packet(guest);
    check_recount(&volume);
    volume_keeper_close(&volume);
    tree_destroy(source.files);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static lor_machine *machine;
    static const uint8_t zeros[LOCKS + 256 * LOCK_SIZE - MOUNT];
    char folder[] = "/tmp/lorraine-fuzz-XXXXXX", *usual = getcwd(NULL, 0);
    machine = machine ? machine : lor_create(LOR_A1200);
    require(machine && usual && mkdtemp(folder) && chdir(folder) == 0);
    lor_write_memory(machine, MOUNT, zeros, sizeof zeros);
    make_folders();

    struct guest guest = { machine, data, data + size, 0 };
    bool is_shared = take_byte(&guest) & 1;
    const char *changeable = is_shared ? "./in" : "";
    uint64_t before = print_of(".", changeable);
    run(&guest, is_shared);
    require(print_of(".", changeable) == before && chdir(usual) == 0);
    remove_all(folder);
    free(usual);
    return 0;
}
