/* exec_layout.h: the few places in the system's published structures that the guard looks at. */
#ifndef DEBUG_GUARD_EXEC_LAYOUT_H
#define DEBUG_GUARD_EXEC_LAYOUT_H

enum { ABS_EXEC_BASE = 4, FIRST_VECTOR = 8, CPU_VECTORS_END = 0x100, LOW_MEMORY_END = 0x400 };

enum {
    EXEC_SYS_STK_UPPER = 54,
    EXEC_SYS_STK_LOWER = 58,
    EXEC_INT_VECTS = 84,
    EXEC_THIS_TASK = 276,
    EXEC_ID_NEST_CNT = 294,
    EXEC_TD_NEST_CNT = 295,
    EXEC_MEM_LIST = 322,
    EXEC_TASK_READY = 406,
    EXEC_TASK_WAIT = 420
};

enum { INT_VECTORS = 16, IV_SIZE = 12, IV_CODE = 4 };
enum { LN_NAME = 10, IO_DEVICE = 20, GB_ACTI_VIEW = 34, LIBRARY_VECTOR_SIZE = 6 };
enum { MH_FIRST = 16, MC_BYTES = 4, MEM_BLOCKSIZE = 8 };
enum {
    TC_SP_LOWER = 58,
    TC_SP_UPPER = 62,
    TC_SIZE = 92,
    PR_MSG_PORT = 92,
    PR_CLI = 172,
    PR_RETURN_ADDR = 176,
    CLI_MODULE = 60
};

/* Before a hunk lie its length, which counts these two, and a link to the next. */
enum { SEGMENT_LENGTH = -4, SEGMENT_CODE = 4, SEGMENT_HEADER = 8 };

#endif
