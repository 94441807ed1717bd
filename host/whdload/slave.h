/* slave.h: what a WHDLoad slave says of its game and of what that needs. */
#ifndef HOST_WHDLOAD_SLAVE_H
#define HOST_WHDLOAD_SLAVE_H

#include "amiga/whdload.h"
#include "host/trees/tree.h"

enum { SLAVE_HEAD_SIZE = 128, MOST_KICKSTARTS = 8, KICKSTART_NAME_SIZE = 32 };

/* The name is what follows "kick" in WHDLoad's name for the file, such as "34005.A500". */
struct kickstart_name {
    char name[KICKSTART_NAME_SIZE];
    uint32_t size;
    uint16_t crc;
};

/* The texts lie in `file`, are in ISO 8859-1, and are "" where there is none. */
struct slave {
    struct bytes file;
    const uint8_t *code;
    size_t code_size;
    unsigned version, flags, quit_key;
    const char *name, *copyright, *data_folder, *config;
    struct kickstart_name kickstarts[MOST_KICKSTARTS]; /* any one will do */
    size_t kickstart_count;
};

struct slave_memory {
    uint32_t base, expansion;
    bool is_optional; /* the expansion */
};

/* A slave has the form of an executable, but only WHDLoad can start it. SLAVE_HEAD_SIZE bytes are enough. */
bool is_whdload_slave(const uint8_t *bytes, size_t size);

/* Each returns NULL, or what is wrong. The first takes the bytes. The slave is to be closed either way. */
const char *slave_parse(struct slave *slave, struct bytes *file);
const char *slave_open(struct slave *slave, struct tree *files, const char *path);
void slave_close(struct slave *slave);

/* `number` is the option MemConfig. False if the slave has no such. */
bool slave_memory(const struct slave *slave, uint32_t number, struct slave_memory *memory);

#endif
