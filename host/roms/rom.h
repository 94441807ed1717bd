/* rom.h: ROM images, as people have them.
 *
 * An image read from a chip, or made for burning one, may be repeated to fill it, have its bytes swapped, or
 * be one of two that share the data bus. Amiga Forever's are encrypted with a key file. A Kickstart begins
 * with a mark, a jump and its version, and its longwords add up to all ones. */
#ifndef HOST_ROMS_ROM_H
#define HOST_ROMS_ROM_H

#include <lorraine.h>

#define ROM_ENCRYPTED_MARK "AMIROMTYPE1"

/* The largest is the extension followed by the main ROM. */
enum {
    ROM_SMALL = 256 << 10,
    ROM_LARGE = 512 << 10,
    ROM_WITH_EXTENSION = 1 << 20,
    ROM_LARGEST_FILE = 2 << 20
};

enum rom_disguise { ROM_DOUBLED = 1, ROM_SWAPPED = 2, ROM_SPLIT = 4, ROM_ENCRYPTED = 8, ROM_PADDED = 16 };

/* These go by the size and the first 16 bytes alone. */
bool rom_is_whole(const uint8_t *bytes, size_t size);
bool rom_is_half(const uint8_t *bytes, size_t size);

/* Undoes swapping and doubling in place, and returns which of them it found. */
unsigned rom_make_plain(uint8_t *bytes, size_t *size);

/* Fills `whole` with twice `size` bytes. False unless the two, in either order, are a high and a low half. */
bool rom_join(const uint8_t *one, const uint8_t *other, size_t size, uint8_t *whole);

/* Decrypts in place. False, with the bytes spoilt, if what comes out is no sound ROM. */
bool rom_decrypt(uint8_t *bytes, size_t *size, const uint8_t *key, size_t key_size);

struct rom_facts {
    char name[64]; /* "Kickstart 1.3 (34.5)"; "a ROM" if nothing is known */
    uint32_t crc;
    unsigned version, revision; /* 0 unless it has a Kickstart's header */
    unsigned cpu;               /* the least that it needs, as for LOR_CPU */
    unsigned models;            /* a bit for each lor_model that it is a Kickstart for */
    bool known;                 /* by its CRC-32 */
    bool bad_checksum;
    bool extension; /* the half of AROS that goes at $E00000 */
};

/* The image must be plain. */
void rom_examine(const uint8_t *bytes, size_t size, struct rom_facts *facts);

/* The `models` of the ROM that a machine has. */
unsigned rom_fitted_models(const lor_machine *machine);

/* Whether a machine's own ROM is a Kickstart that can be counted on to start it. */
bool rom_suits_machine(const lor_machine *machine);

/* The version of the Kickstart that a machine has, or is about to load from DF0; 0 if it is none. */
unsigned rom_kickstart_version(lor_machine *machine);

/* How well a ROM suits some hardware as its Kickstart: higher is better, and 0 is not at all. */
unsigned rom_rank(const struct rom_facts *facts, lor_model model, unsigned cpu);

#endif
