/* crunch.h: the forms in which games keep their data packed, and which WHDLoad's slaves expect to have
 * undone.
 *
 * They are Rob Northen's ProPack (RNC 1 and 2, and the first layout of 1), the File Imploder (IMP! and ATN!),
 * Crunch-Mania (CrM! and CrM2, and their sampled forms) and Turbo Packer (TPWM). */
#ifndef CRUNCH_CRUNCH_H
#define CRUNCH_CRUNCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CRUNCH_HEADER_SIZE = 18, CRUNCH_LARGEST = 16 << 20 };

struct crunch_sizes {
    uint32_t packed; /* with the header; no more than this is ever read */
    uint32_t plain;
};

/* False if these are not the first bytes of any of the forms. */
bool crunch_measure(const uint8_t header[CRUNCH_HEADER_SIZE], struct crunch_sizes *sizes);

/* The two buffers have the sizes that were measured. False if the data is damaged. */
bool crunch_undo(const uint8_t *packed, uint8_t *plain, struct crunch_sizes sizes);

/* ARC's, which is also ProPack's and WHDLoad's. It begins from 0. */
uint16_t crunch_crc16(uint16_t crc, const uint8_t *bytes, size_t size);

#endif
