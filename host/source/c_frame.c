/* c_frame.c: frames come from the calls that the debugger has seen, and need no unwinding tables. */
#include "host/source/c_variables.h"

bool c_frame_at(lor_machine *machine, const struct debug_info *info, int depth, struct c_frame *frame)
{
    uint32_t caller, registers[C_REGISTERS] = { 0 };
    *frame = (struct c_frame){ .machine = machine, .info = info };
    frame->has_base = lor_debug_get_caller(machine, depth, &caller, registers);
    frame->base = registers[C_REGISTERS - 1];
    if (depth)
        return lor_debug_get_caller(machine, depth - 1, &frame->pc, frame->registers);
    for (int n = 0; n < C_REGISTERS; n++) {
        char name[] = { n < 8 ? 'd' : 'a', (char)('0' + n % 8), '\0' };
        lor_debug_evaluate(machine, name, &frame->registers[n]);
    }
    return lor_debug_evaluate(machine, "pc", &frame->pc) == LOR_OK;
}
