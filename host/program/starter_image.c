#include "host/program/starter_image.h"

const uint8_t starter_image[] = {
#include "starter.exe.inc"
};
const size_t starter_image_size = sizeof starter_image;

static const uint8_t latest[] = {
#include "floppy_starter.exe.inc"
};

static const uint8_t first[] = {
#include "first_floppy_starter.exe.inc"
};

const struct bytes floppy_starters[FLOPPY_STARTERS] = { { (uint8_t *)latest, sizeof latest },
                                                        { (uint8_t *)first, sizeof first } };
