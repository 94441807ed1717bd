#include "host/whdload/hard_disk.h"

#include "amiga/whdload_options.h"
#include "host/archives/budget.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_BLOCKS_READ = 20000, LARGEST_TELLING_FILE = 512 << 10 };

struct look {
    volume_block_reader *read;
    void *user;
    unsigned blocks_read;
    struct volume volume;
    struct tree *files;
    bool has_slave;
};

static bool read_within_budget(void *user, uint64_t block, void *bytes)
{
    struct look *look = user;
    return look->blocks_read++ < MOST_BLOCKS_READ && look->read(look->user, block, bytes);
}

static bool tells_how_to_start(const char *name)
{
    return option_is_like_a_slave(name) || path_has_extension(name, ".info") ||
           option_is(name, "startup-sequence") || option_after(name, "kick");
}

static void note_slave(void *user, const struct volume_entry *entry)
{
    struct look *look = user;
    look->has_slave |= option_is_like_a_slave(entry->path);
}

static void add_entry(void *user, const struct volume_entry *entry)
{
    struct look *look = user;
    size_t size =
        tells_how_to_start(path_name(entry->path)) && entry->size <= LARGEST_TELLING_FILE ? entry->size : 0;
    struct bytes bytes = { malloc(size + 1), size };
    if (bytes.data && !entry->link && !(size && volume_read(&look->volume, entry, bytes.data)))
        tree_add(look->files, entry->path, entry->folder ? NULL : &bytes, &(struct attributes){ 0 });
    bytes_free(&bytes);
}

static void add_slaves(struct install *install, struct tree *tree)
{
    size_t count = 0;
    struct tree_file *files = tree_walk(tree, "", MOST_ENTRIES, &count);
    for (size_t i = 0; files && i < count; i++)
        if (!files[i].is_folder && option_is_like_a_slave(files[i].path))
            install_add_slave(install, tree, files[i].path);
    free(files);
}

static struct tree *look_through(struct look *look, const struct partition *partition,
                                 struct install *install)
{
    if (volume_open(&look->volume, read_within_budget, look, partition->first, partition->blocks))
        return NULL;
    volume_list(&look->volume, note_slave, look);
    if (!look->has_slave || look->blocks_read > MOST_BLOCKS_READ / 2 || !(look->files = tree_in_memory()))
        return NULL;
    volume_list(&look->volume, add_entry, look);
    add_slaves(install, look->files);
    return look->files;
}

struct tree *hard_disk_find_game(volume_block_reader *read, void *user, uint64_t sectors,
                                 struct install *install, char volume_name[VOLUME_NAME_SIZE])
{
    struct partition partitions[VOLUME_MOST_PARTITIONS];
    struct look look = { .read = read, .user = user };
    size_t count = volume_partitions(read, user, partitions);
    if (!count && sectors <= UINT32_MAX)
        partitions[count++] = (struct partition){ .blocks = volume_measure(read, user, (uint32_t)sectors) };
    for (size_t i = 0; i < count && !look.has_slave; i++) {
        if (look_through(&look, &partitions[i], install))
            memcpy(volume_name, look.volume.name, VOLUME_NAME_SIZE);
    }
    return look.files;
}
