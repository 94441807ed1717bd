/* any_rom.h: calls by offset, for code of ours that runs under other ROMs too. It links call_library.inc. */
#ifndef SUPPORT_ANY_ROM_H
#define SUPPORT_ANY_ROM_H

#include "dos/handlers.h"

enum { RELEASE_2 = 36 };
enum {
    EXEC_FORBID = 132,
    EXEC_PERMIT = 138,
    EXEC_ALLOC_MEM = 198,
    EXEC_FREE_MEM = 210,
    EXEC_AVAIL_MEM = 216,
    EXEC_ENQUEUE = 270,
    EXEC_PUT_MSG = 366,
    EXEC_GET_MSG = 372,
    EXEC_WAIT_PORT = 384,
    EXEC_CLOSE_LIBRARY = 414,
    EXEC_OPEN_LIBRARY = 552
};

/* How dos.library's base begins. */
struct dos_base {
    struct Library dl_lib;
    struct {
        uint32_t before[6];
        BPTR rn_Info;
    } * dl_Root;
};

uint32_t call_library(const void *base, uint32_t offset, uint32_t d0, uint32_t d1, uint32_t d2, uint32_t d3,
                      uint32_t d4, const void *a0, const void *a1);

#define EXEC (*(struct ExecBase **)4)

__attribute__((unused)) static NOINLINE void *call_exec(uint32_t offset, uint32_t d0, uint32_t d1,
                                                        const void *a0, const void *a1)
{
    return (void *)call_library(EXEC, offset, d0, d1, 0, 0, 0, a0, a1);
}

static inline uint32_t call_dos(const struct Library *dos, uint32_t offset, uint32_t d1, uint32_t d2,
                                uint32_t d3, uint32_t d4)
{
    return call_library(dos, offset, 0, d1, d2, d3, d4, NULL, NULL);
}

static inline void *allocate(uint32_t size)
{
    return call_exec(EXEC_ALLOC_MEM, size, MEMF_PUBLIC | MEMF_CLEAR, NULL, NULL);
}

/* di_DevInfo. */
static inline BPTR *dos_list_start(const struct Library *dos)
{
    return (BPTR *)BADDR(((const struct dos_base *)dos)->dl_Root->rn_Info) + 1;
}

/* Release 1.3 has no call for this, and in later ones the list's lock may be held by whoever waits for us. */
static inline void dos_list_put_first(const struct Library *dos, struct DosList *node)
{
    call_exec(EXEC_FORBID, 0, 0, NULL, NULL);
    node->dol_Next = *dos_list_start(dos);
    *dos_list_start(dos) = MKBADDR(node);
    call_exec(EXEC_PERMIT, 0, 0, NULL, NULL);
}

/* The length, the text and a zero. */
static inline void put_counted(uint8_t *to, const char *text)
{
    for (to[0] = 0; (to[1 + to[0]] = text[to[0]]);)
        to[0]++;
}

#endif
