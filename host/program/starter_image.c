#include "host/program/starter_image.h"

const uint8_t starter_image[] = {
#include "starter.exe.inc"
};
const size_t starter_image_size = sizeof starter_image;

const uint8_t floppy_starter_image[] = {
#include "floppy_starter.exe.inc"
};
const size_t floppy_starter_image_size = sizeof floppy_starter_image;
