/* bridge.c: the host code that the page shares with the other front ends, in a form that JavaScript can call.
 *
 * Each player has a wasm instance to itself, so there is one screen and one stream of sound. The library's
 * own calls are exported as they are; page/core.js is the other side of both. */
#include "host/input/key_caps.h"
#include "host/media/identify.h"
#include "host/picture/crop.h"
#include "host/picture/picture.h"
#include "host/program/report.h"
#include "host/roms/rom.h"
#include "host/sound/rate_control.h"
#include "host/sound/resampler.h"

#define EXPORT(name) __attribute__((export_name(#name))) name

/* ---- Picture ---- */

static struct frame frame;
static struct crop crop;

void EXPORT(screen_clear)(void)
{
    frame_free(&frame);
    crop = (struct crop){ 0 };
}

bool EXPORT(screen_take_field)(const lor_machine *machine)
{
    const lor_picture *field = lor_get_picture(machine);
    crop_watch(&crop, field);
    return frame_weave(&frame, field);
}

/* The cropped frame, with its bytes in a canvas's order. Call it after screen_take_field(). */
const lor_picture *EXPORT(screen_draw)(const lor_machine *machine)
{
    static uint32_t pixels[LOR_PICTURE_MAX_WIDTH * 2 * LOR_PICTURE_MAX_HEIGHT];
    static lor_picture shown = { .pixels = pixels };
    const lor_picture *field = lor_get_picture(machine);
    struct rect area = crop_area(&crop, field->width, field->height);
    int rows = frame.height / field->height;
    shown.width = shown.pitch = area.width;
    shown.height = rows * area.height;
    shown.aspect = frame.aspect * (float)(area.width * field->height) / (float)(area.height * field->width);
    for (int y = 0; y < shown.height; y++) {
        const uint32_t *from = frame.pixels + (rows * area.y + y) * frame.width + area.x;
        uint32_t *to = pixels + y * area.width;
        for (int x = 0; x < area.width; x++)
            to[x] = (from[x] & 0xFF00FF00) | (from[x] >> 16 & 0xFF) | (from[x] & 0xFF) << 16;
    }
    return &shown;
}

/* ---- Sound ---- */

static struct resampler resampler;
static struct rate_control rate_control;

void EXPORT(sound_restart)(void)
{
    resampler_init(&resampler);
    rate_control = (struct rate_control){ 0 };
}

/* Stretches `interval` seconds of sound to bring a queue that is `excess` seconds too long back to length. */
size_t EXPORT(sound_stretch)(const int16_t *in, size_t pairs, float *out, double excess, double interval)
{
    return resampler_run(&resampler, rate_control_update(&rate_control, excess, interval), in, pairs, out);
}

/* ---- Keys ---- */

int EXPORT(key_for_usage)(int usage)
{
    return key_at_usage(usage);
}

const struct key_cap *EXPORT(key_cap)(int index)
{
    return index < KEY_CAP_COUNT ? &key_caps[index] : NULL;
}

/* ---- The title ---- */

static bool rom_suits_model(void *user, lor_machine *machine)
{
    (void)user;
    return rom_suits_machine(machine);
}

/* The page has one ROM at a time, so a Kickstart limits the models. Under any other ROM of the user's, such
 * as AROS, nothing is tried. */
lor_status EXPORT(title_choose_machine)(lor_machine *machine, const char *name, bool keeps_video,
                                        bool has_own_rom)
{
    if (has_own_rom && !rom_fitted_models(machine))
        return LOR_OK;
    return lor_choose_machine(machine, name, keeps_video ? LOR_KEEP_VIDEO : 0,
                              has_own_rom ? rom_suits_model : NULL, NULL);
}

/* Why it has crashed or was not loaded, in the command line's words. */
const char *EXPORT(title_report)(lor_machine *machine)
{
    static struct error text;
    if (lor_get_program(machine, LOR_PROGRAM_STATE) == LOR_PROGRAM_NOT_LOADED)
        report_load_error(machine, &text);
    else if (!report_crash(machine, &(struct elf_layout){ 0 }, &text))
        error_set(&text, "%s; it may need a Kickstart ROM", text.text);
    return text.text;
}

/* ---- Files ---- */

enum media_format EXPORT(file_format)(const uint8_t *bytes, size_t size)
{
    return identify(bytes, size, size);
}

const char *EXPORT(file_format_tag)(enum media_format format)
{
    return format_tag(format);
}

const char *EXPORT(file_format_name)(enum media_format format)
{
    return format_name(format);
}

static struct rom_facts facts;

/* Makes a ROM plain in place and returns its size, or 0 if the key is wrong. Only an encrypted one has a key.
 */
size_t EXPORT(rom_open)(uint8_t *bytes, size_t size, const uint8_t *key, size_t key_size)
{
    if (key_size && !rom_decrypt(bytes, &size, key, key_size))
        return 0;
    rom_make_plain(bytes, &size);
    rom_examine(bytes, size, &facts);
    return size;
}

/* These describe the ROM that was opened last. */

const char *EXPORT(rom_title)(void)
{
    return facts.version ? facts.name : "";
}

unsigned EXPORT(rom_cpu)(void)
{
    return facts.cpu;
}

/* The first that it is a Kickstart for, or the A1200. */
lor_model EXPORT(rom_model)(void)
{
    return facts.models ? (lor_model)__builtin_ctz(facts.models) : LOR_A1200;
}

bool EXPORT(rom_is_extension)(void)
{
    return facts.extension;
}

bool EXPORT(rom_is_damaged)(void)
{
    return facts.bad_checksum;
}
