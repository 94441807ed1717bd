/* memory.c: the editor's views of memory, as bytes and as instructions. */
#include "host/base/numbers.h"
#include "host/dap/adapter.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_BYTES = 2 << 20, MOST_INSTRUCTIONS = 4096, LONGEST_INSTRUCTION = 22 };

static const int64_t address_space = 1LL << 32;

/* ---- Bytes, which travel in base 64 ---- */

static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

static void encode(const uint8_t *bytes, size_t size, struct buffer *text)
{
    for (size_t at = 0; at < size; at += 3) {
        uint8_t group[4] = { 0 };
        size_t count = size - at < 3 ? size - at : 3;
        memcpy(group + 1, bytes + at, count);
        for (size_t n = 0; n < 4; n++)
            buffer_add(text, n <= count ? &digits[get_long(group) >> (18 - 6 * n) & 63] : "=", 1);
    }
}

static bool decode(const char *text, struct buffer *bytes)
{
    size_t length = strspn(text, digits);
    unsigned bits = 0, count = 0;
    for (size_t n = 0; n < length; n++) {
        bits = bits << 6 | (unsigned)(strchr(digits, text[n]) - digits);
        count += 6;
        if (count >= 8) {
            count -= 8;
            buffer_add(bytes, &(uint8_t){ (uint8_t)(bits >> count) }, 1);
        }
    }
    return length % 4 != 1 && !text[length + strspn(text + length, "=")] && !bytes->failed;
}

bool handle_read_memory(struct request *r)
{
    int64_t address, count = NEEDED;
    if (!read_address(r->arguments, "memoryReference", &address, &r->error) ||
        !read_number(r->arguments, "count", 0, INT64_MAX, &count, &r->error))
        return false;
    if (address < 0 || address >= address_space)
        return FAIL(&r->error, "there is no such address");
    count = count < MOST_BYTES ? count : MOST_BYTES;
    count = count < address_space - address ? count : address_space - address;
    struct buffer text = { 0 };
    uint8_t *bytes = malloc((size_t)count + 1);
    if (bytes) {
        lor_debug_read_memory(machine_of(r->dap), (uint32_t)address, bytes, (uint32_t)count);
        encode(bytes, (size_t)count, &text);
    }
    bool ok = bytes && !text.failed;
    put_address(r->body, "address", (uint32_t)address);
    put_text(r->body, "data", text.text ? text.text : "");
    free(bytes);
    buffer_free(&text);
    return ok || FAIL(&r->error, "out of memory");
}

bool handle_write_memory(struct request *r)
{
    int64_t address;
    const char *text = NULL;
    struct buffer bytes = { 0 };
    if (!read_address(r->arguments, "memoryReference", &address, &r->error) ||
        !read_text(r->arguments, "data", &text, &r->error))
        return false;
    bool ok =
        (decode(text, &bytes) || FAIL(&r->error, "'data' must be in base 64")) &&
        ((address >= 0 && address + (int64_t)bytes.size <= address_space) ||
         FAIL(&r->error, "there is no such address")) &&
        console_poke(r->dap->console, (uint32_t)address, (const uint8_t *)bytes.text, bytes.size, &r->error);
    put_number(r->body, "bytesWritten", (int64_t)bytes.size);
    r->event = r->dap->takes_invalidation ? "invalidated" : NULL;
    buffer_free(&bytes);
    return ok;
}

/* ---- Instructions ---- */

struct instruction {
    uint32_t size;
    char label[MESSAGE_SIZE], text[MESSAGE_SIZE];
};

static bool take_instruction(void *user, const char *label, uint32_t address, uint32_t size, const char *text)
{
    struct instruction *instruction = user;
    (void)address;
    instruction->size = size;
    snprintf(instruction->label, sizeof instruction->label, "%s", label);
    snprintf(instruction->text, sizeof instruction->text, "%s", text);
    return false;
}

/* A label, or the start of another line. */
static bool begins_something(lor_machine *machine, uint32_t address)
{
    uint32_t offset;
    int line, line_before;
    const char *file = lor_debug_line_at(machine, address, &line);
    return (lor_debug_symbol_at(machine, address, &offset) && !offset) ||
           (file && (lor_debug_line_at(machine, address - 2, &line_before) != file || line_before != line));
}

/* Instructions cannot be read backwards. Those before the `anchor` are read from further back, and one that
 * would run over it, or over another known beginning, is taken for data. */
static struct instruction instruction_at(lor_machine *machine, int64_t address, int64_t anchor)
{
    struct instruction instruction = { .size = 2 };
    lor_debug_list(machine, LOR_LIST_CODE, (uint32_t)address, take_instruction, &instruction);
    for (int64_t at = address + 2; address < anchor && at < address + instruction.size; at += 2) {
        if (at != anchor && !begins_something(machine, (uint32_t)at))
            continue;
        uint8_t word[2];
        lor_debug_read_memory(machine, (uint32_t)address, word, sizeof word);
        snprintf(instruction.text, sizeof instruction.text, "dc.w    $%04X", get_word(word));
        instruction.size = sizeof word;
    }
    return instruction;
}

/* The address so many instructions from the anchor. Below 0 there is one in every word. */
static int64_t pass_instructions(lor_machine *machine, int64_t anchor, int64_t count)
{
    int64_t address = anchor, ring[MOST_INSTRUCTIONS], seen = 0;
    for (int64_t n = 0; n < count; n++)
        address += instruction_at(machine, address, anchor).size;
    if (count >= 0)
        return address;
    for (address = anchor + count * LONGEST_INSTRUCTION; address < anchor;
         address += address < 0 ? 2 : instruction_at(machine, address, anchor).size)
        ring[seen++ % -count] = address;
    return seen >= -count ? ring[seen % -count] : anchor;
}

static uint32_t describe_instruction(const struct dap *dap, int64_t address, int64_t anchor, json_t *object)
{
    if (address < 0 || address >= address_space) {
        put_text(object, "address", "-1");
        put_text(object, "instruction", "");
        put_text(object, "presentationHint", "invalid");
        return 2;
    }
    struct instruction instruction = instruction_at(machine_of(dap), address, anchor);
    struct buffer words = { 0 };
    for (uint32_t at = 0; at < instruction.size; at += 2) {
        uint8_t word[2];
        lor_debug_read_memory(machine_of(dap), (uint32_t)address + at, word, sizeof word);
        buffer_print(&words, at ? " %04X" : "%04X", get_word(word));
    }
    put_address(object, "address", (uint32_t)address);
    put_text(object, "instruction", instruction.text);
    put_text(object, "instructionBytes", words.text ? words.text : "");
    if (instruction.label[0])
        put_text(object, "symbol", instruction.label);
    put_source_line(dap, object, "location", (uint32_t)address);
    buffer_free(&words);
    return instruction.size;
}

bool handle_disassemble(struct request *r)
{
    int64_t anchor, passed = 0, count = NEEDED;
    if (!read_address(r->arguments, "memoryReference", &anchor, &r->error) ||
        !read_number(r->arguments, "instructionOffset", -MOST_INSTRUCTIONS, MOST_INSTRUCTIONS, &passed,
                     &r->error) ||
        !read_number(r->arguments, "instructionCount", 0, MOST_INSTRUCTIONS, &count, &r->error))
        return false;
    anchor &= ~(int64_t)1;
    json_t *list = put_list(r->body, "instructions");
    for (int64_t address = pass_instructions(machine_of(r->dap), anchor, passed); count > 0; count--)
        address += describe_instruction(r->dap, address, anchor, add_object(list));
    return true;
}
