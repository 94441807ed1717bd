/* tree.h: files in folders as an Amiga sees them, from a folder of the host or from memory.
 *
 * A path is ISO 8859-1 names joined by '/', in any letter case, and "" is the top. It may come from the
 * guest, so a name such as ".." is spelt otherwise on the host. A link counts only if it stays inside. */
#ifndef HOST_TREES_TREE_H
#define HOST_TREES_TREE_H

#include "host/base/files.h"
#include "host/trees/attributes.h"

#include <lorraine.h>

enum { TREE_NAME_SIZE = 108, TREE_PATH_SIZE = 256 };

struct tree;

struct tree_entry {
    char name[TREE_NAME_SIZE];
    uint32_t size;
    bool is_folder, is_link;
    struct attributes attributes;
};

/* ---- The sources. Each gives NULL if memory runs out. ---- */

/* It shows the folder as it is at each moment. One that is not there is empty. */
struct tree *tree_of_folder(const char *path);

struct tree *tree_in_memory(void);

/* One in memory that shows another wherever it has not been changed itself. The other must outlive it. */
struct tree *tree_over(struct tree *base);

void tree_destroy(struct tree *tree);

/* Adds a file to a tree in memory and takes its bytes, or with NULL a folder. The name is an archive's, in
 * UTF-8; of two that an Amiga cannot tell apart the later counts. False if it has no place there. */
bool tree_add(struct tree *tree, const char *name, struct bytes *bytes, const struct attributes *attributes);

/* Once all are added: gives the attributes in each .uaem file to their owner, and removes it. */
void tree_take_uaem_files(struct tree *tree);

/* ---- A tree in memory whose files come when they are read ---- */

/* The first member of its owner's structure, which is from malloc(). */
struct tree_supplier {
    /* Gives tree_complete() the file of that ticket, and any others. It sets the error if it cannot. */
    void (*supply)(struct tree_supplier *supplier, struct tree *tree, unsigned ticket, struct error *error);
};

/* Takes the supplier. */
struct tree *tree_on_demand(struct tree_supplier *supplier);

/* As tree_add(), with only the start of a file of that size. */
bool tree_add_start(struct tree *tree, const char *name, struct bytes *start, uint32_t size, unsigned ticket,
                    const struct attributes *attributes);
/* Takes the bytes, if a file of their size waits for them. */
void tree_complete(struct tree *tree, unsigned ticket, struct bytes *bytes);

/* Why a file of any tree could not be supplied, or NULL. It is told once. */
const char *tree_take_fault(struct tree *tree);

/* ---- Reading ---- */

/* Makes one of the top's folders the top. False if the path to it is too long. */
bool tree_enter(struct tree *tree, const char *name);
/* The path of the top in the source. */
const char *tree_top(const struct tree *tree);

bool tree_examine(struct tree *tree, const char *path, struct tree_entry *entry);
bool tree_has_file(struct tree *tree, const char *folder, const char *name);
bool tree_has_folder(struct tree *tree, const char *folder, const char *name);

/* The entries of a folder in the order of the alphabet, counted from 0. False after the last. */
bool tree_list(struct tree *tree, const char *path, size_t index, struct tree_entry *entry);
/* The same by the name that comes before, which need not be there; "" for the first. */
bool tree_list_after(struct tree *tree, const char *path, const char *after, struct tree_entry *entry);

/* Returns the number of bytes read. */
size_t tree_read(struct tree *tree, const char *path, uint32_t offset, void *bytes, size_t size);
bool tree_read_whole(struct tree *tree, const char *path, size_t limit, struct bytes *bytes);

struct tree_file {
    char path[TREE_PATH_SIZE];
    uint32_t size;
    unsigned depth;
    bool is_folder;
};

/* What is in and below a folder, the nearest first, but for links and hidden names. The folder may well be
 * someone's home, so this stops at `most` and at a modest depth. To free(); NULL if memory runs out. */
struct tree_file *tree_walk(struct tree *tree, const char *folder, size_t most, size_t *count);

/* ---- Changing ---- */

/* As for a lor_file_changer. */
struct change {
    int kind; /* a lor_file_change, or CHANGE_SHOW */
    const char *path;
    int64_t number;
    const void *data;
    size_t size;
};

/* In a tree over another: the path is to show what that has at the path in `data`. */
enum { CHANGE_SHOW = 128 };

/* These all give 0 or AmigaDOS's error. */
typedef int change_taker(void *user, const struct change *change);

/* A folder of the host is changed on the host. A tree over another takes only what tree_plan() and
 * tree_recount() give, and never looks at the other for it, so the same changes can be made again whatever
 * has become of that. */
int tree_change(struct tree *tree, const struct change *change);

/* For a tree over another: gives the changes that do what a guest asks, each of which must be made before the
 * next. */
int tree_plan(struct tree *tree, const struct change *wish, change_taker *take, void *user);

/* For a tree over another: gives few changes that would make a new one the same. */
int tree_recount(const struct tree *tree, change_taker *take, void *user);

/* About how much memory a tree over another has taken. */
size_t tree_weight(const struct tree *tree);

/* Gives the changes that make a copy of a file, cut short at `most` bytes, or of a folder without its
 * entries. */
int tree_copy_entry(struct tree *tree, const char *path, uint32_t most, change_taker *take, void *user);

/* ---- Names ---- */

/* False if it does not fit. `path` may be neither of the others. */
bool tree_join(char path[TREE_PATH_SIZE], const char *folder, const char *name);

/* What follows the last '/', and what comes before it. */
const char *tree_last_name(const char *path);
size_t tree_folder_length(const char *path);
void tree_folder_of(char folder[TREE_PATH_SIZE], const char *path);

/* Whether `name` is the first `length` characters of `wanted`, as AmigaDOS compares them. */
bool tree_is_named(const char *name, const char *wanted, size_t length);

/* What an Amiga calls a file of the host. False if it cannot have such a name. */
bool tree_spell(char name[TREE_NAME_SIZE], const char *host_name);

/* The other way. What could mean something else on any host is written as % and two hexadecimal digits. */
enum { HOST_SPELLING_SIZE = 3 * TREE_NAME_SIZE };
void tree_spell_for_host(char host_name[HOST_SPELLING_SIZE], const char *name);

/* UTF-8 as ISO 8859-1. False if it does not fit, or has a character that is not there. */
bool amiga_text(char *amiga, size_t capacity, const char *utf8);

#endif
