#include "host/picture/picture.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef LORRAINE_HAVE_PNG
#include <png.h>
#endif

enum { PPM_HEADER_ROOM = 32, WEIGHT_ONE = 256 };

void frame_free(struct frame *frame)
{
    free(frame->pixels);
    *frame = (struct frame){ 0 };
}

bool frame_resize(struct frame *frame, int width, int height)
{
    if (frame->width == width && frame->height == height)
        return true;
    frame_free(frame);
    frame->pixels = calloc((size_t)width * height, sizeof *frame->pixels);
    if (!frame->pixels)
        return false;
    frame->width = width;
    frame->height = height;
    return true;
}

bool frame_weave(struct frame *frame, const lor_picture *field)
{
    /* Lines of a programmed 31 kHz beam are already as close as a frame's. */
    int rows = field->height > LOR_PICTURE_MAX_HEIGHT / 2 && !(field->flags & LOR_PICTURE_INTERLACED) ? 1 : 2;
    if (!frame_resize(frame, field->width, rows * field->height))
        return false;
    bool interlaced = field->flags & LOR_PICTURE_INTERLACED;
    bool keep_other_field = interlaced && frame->interlaced;
    int own_row = field->flags & LOR_PICTURE_LOWER_FIELD ? 1 : 0;
    for (int y = 0; y < frame->height; y++)
        if (!keep_other_field || y % 2 == own_row)
            memcpy(frame->pixels + (size_t)y * frame->width,
                   field->pixels + (size_t)(y / rows) * field->pitch, frame->width * sizeof *frame->pixels);
    frame->interlaced = interlaced;
    frame->aspect = field->aspect;
    return true;
}

static uint32_t average(const uint32_t *pixels, int width, int height, int pitch)
{
    uint32_t red = 0, green = 0, blue = 0, count = (uint32_t)(width * height);
    for (int y = 0; y < height; y++, pixels += pitch)
        for (int x = 0; x < width; x++) {
            red += pixels[x] >> 16 & 0xFF;
            green += pixels[x] >> 8 & 0xFF;
            blue += pixels[x] & 0xFF;
        }
    return 0xFF000000 | red / count << 16 | green / count << 8 | blue / count;
}

void picture_shrink(const uint32_t *pixels, int width, int height, int pitch, const struct frame *small)
{
    uint32_t *next = small->pixels;
    for (int y = 0; y < small->height; y++) {
        int top = y * height / small->height, rows = (y + 1) * height / small->height - top;
        for (int x = 0; x < small->width; x++) {
            int left = x * width / small->width, columns = (x + 1) * width / small->width - left;
            *next++ = average(pixels + (ptrdiff_t)top * pitch + left, columns ? columns : 1, rows ? rows : 1,
                              pitch);
        }
    }
}

static uint32_t blend(uint32_t a, uint32_t b, uint32_t weight_of_b)
{
    uint32_t weight_of_a = WEIGHT_ONE - weight_of_b;
    uint32_t red_blue = ((a & 0xFF00FF) * weight_of_a + (b & 0xFF00FF) * weight_of_b) / WEIGHT_ONE;
    uint32_t green = ((a & 0x00FF00) * weight_of_a + (b & 0x00FF00) * weight_of_b) / WEIGHT_ONE;
    return 0xFF000000 | (red_blue & 0xFF00FF) | (green & 0x00FF00);
}

/* Stretches a row or a column. Only a new pixel that straddles two old ones is a mixture, so edges stay
 * sharp. */
static void stretch(uint32_t *to, int to_count, const uint32_t *from, int from_count, size_t step)
{
    for (int i = 0; i < to_count; i++) {
        int first = i * from_count / to_count;
        int overlap = (i + 1) * from_count - (first + 1) * to_count;
        uint32_t pixel = from[first * step];
        if (overlap > 0)
            pixel = blend(pixel, from[(first + 1) * step], (uint32_t)(overlap * WEIGHT_ONE / from_count));
        to[i * step] = pixel;
    }
}

bool frame_square(struct frame *square, const struct frame *frame)
{
    int width = (int)((float)frame->height * frame->aspect + 0.5F), height = frame->height;
    if (width < frame->width) {
        width = frame->width;
        height = (int)((float)width / frame->aspect + 0.5F);
    }
    if (!frame_resize(square, width, height))
        return false;
    uint32_t *pixels = square->pixels;
    if (height > frame->height) {
        for (int x = 0; x < width; x++)
            stretch(pixels + x, height, frame->pixels + x, frame->height, width);
    } else {
        for (size_t y = 0; y < (size_t)height; y++)
            stretch(pixels + y * width, width, frame->pixels + y * frame->width, frame->width, 1);
    }
    return true;
}

bool frame_write_png(const struct frame *frame, const char *path, struct error *error)
{
    struct frame square = { 0 };
    bool ok = (frame_square(&square, frame) || FAIL(error, "%s: out of memory", path)) &&
              picture_write_png(path, square.pixels, square.width, square.height, square.width, error);
    frame_free(&square);
    return ok;
}

/* Takes every `step`th pixel of each row. */
static void pack_rgb(uint8_t *out, const uint32_t *pixels, int width, int height, int pitch, int step)
{
    for (int y = 0; y < height; y++, pixels += pitch) {
        for (int x = 0; x < width; x += step) {
            uint32_t pixel = pixels[x];
            *out++ = (uint8_t)(pixel >> 16);
            *out++ = (uint8_t)(pixel >> 8);
            *out++ = (uint8_t)pixel;
        }
    }
}

bool picture_write_png(const char *path, const uint32_t *pixels, int width, int height, int pitch,
                       struct error *error)
{
#ifdef LORRAINE_HAVE_PNG
    png_image image = {
        .version = PNG_IMAGE_VERSION, .width = width, .height = height, .format = PNG_FORMAT_RGB
    };
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    uint8_t *rgb = malloc((size_t)3 * width * height), *png = malloc(size);
    bool ok = (rgb && png) || FAIL(error, "%s: out of memory", path);
    if (ok) {
        pack_rgb(rgb, pixels, width, height, pitch, 1);
        ok = png_image_write_to_memory(&image, png, &size, 0, rgb, 0, NULL) ||
             FAIL(error, "%s: %s", path, image.message);
    }
    ok = ok && file_replace(path, png, size, error);
    free(rgb);
    free(png);
    return ok;
#else
    (void)pixels, (void)width, (void)height, (void)pitch;
    return FAIL(error, "%s: this build has no libpng; ask for a .ppm file", path);
#endif
}

bool picture_to_ppm(const lor_picture *field, struct bytes *ppm)
{
    int step = field->flags & LOR_PICTURE_SUPERHIRES ? 2 : 1;
    int width = (field->width + step - 1) / step;
    char header[PPM_HEADER_ROOM];
    size_t header_size = (size_t)snprintf(header, sizeof header, "P6\n%d %d\n255\n", width, field->height);
    size_t size = header_size + (size_t)3 * width * field->height;
    uint8_t *data = realloc(ppm->data, size);
    if (!data)
        return false;
    *ppm = (struct bytes){ data, size };
    memcpy(data, header, header_size);
    pack_rgb(data + header_size, field->pixels, field->width, field->height, field->pitch, step);
    return true;
}
