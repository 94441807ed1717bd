#include "apps/desktop/lettering.h"

#include "host/base/names.h"

#include <stdlib.h>
#include <string.h>

#ifdef LORRAINE_HAVE_FRIBIDI
#include <fribidi.h>
#endif

enum { FIRST_FROM_THE_RIGHT = 0x590 };

size_t lettering_arrange(const char *text, const char *end, uint32_t *characters, size_t capacity)
{
    size_t count = 0;
    bool may_turn = false;
    while (text < end && count < capacity) {
        characters[count] = name_next_character(&text);
        may_turn |= characters[count++] >= FIRST_FROM_THE_RIGHT;
    }
#ifdef LORRAINE_HAVE_FRIBIDI
    FriBidiChar *visual = may_turn ? malloc((count + 1) * sizeof *visual) : NULL;
    if (visual && fribidi_log2vis(characters, (FriBidiStrIndex)count, &(FriBidiParType){ FRIBIDI_PAR_LTR },
                                  visual, NULL, NULL, NULL)) {
        count = (size_t)fribidi_remove_bidi_marks(visual, (FriBidiStrIndex)count, NULL, NULL, NULL);
        memcpy(characters, visual, count * sizeof *visual);
    }
    free(visual);
#else
    (void)may_turn;
#endif
    return count;
}

#ifdef LORRAINE_HAVE_SYSTEM_FONTS

#include <fontconfig/fontconfig.h>
#include <ft2build.h>
#include FT_FREETYPE_H

struct system_fonts {
    FT_Library freetype;
    FcConfig *config;
    FcFontSet *sorted; /* the best for plain text first */
    FT_Face *faces;    /* for each of those that has been needed */
};

static struct system_fonts *open_fonts(void)
{
    struct system_fonts *fonts = calloc(1, sizeof *fonts);
    if (!fonts || FT_Init_FreeType(&fonts->freetype) != 0 || !(fonts->config = FcInitLoadConfigAndFonts()))
        return fonts;
    FcPattern *wanted = FcNameParse((const FcChar8 *)"sans-serif:outline=true:color=false");
    if (!wanted)
        return fonts;
    FcConfigSubstitute(fonts->config, wanted, FcMatchPattern);
    FcDefaultSubstitute(wanted);
    fonts->sorted = FcFontSort(fonts->config, wanted, FcTrue, NULL, &(FcResult){ FcResultMatch });
    fonts->faces = fonts->sorted ? calloc((size_t)fonts->sorted->nfont + 1, sizeof(FT_Face)) : NULL;
    FcPatternDestroy(wanted);
    return fonts;
}

void lettering_close(struct lettering *lettering)
{
    struct system_fonts *fonts = lettering->fonts;
    if (!fonts)
        return;
    if (fonts->sorted)
        FcFontSetDestroy(fonts->sorted);
    if (fonts->config)
        FcConfigDestroy(fonts->config);
    FT_Done_FreeType(fonts->freetype);
    free(fonts->faces);
    free(fonts);
    lettering->fonts = NULL;
}

static FT_Face face_with(struct system_fonts *fonts, uint32_t character)
{
    for (int i = 0; fonts && fonts->faces && i < fonts->sorted->nfont; i++) {
        const FcPattern *font = fonts->sorted->fonts[i];
        FcCharSet *characters;
        FcChar8 *file;
        int index = 0;
        if (FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) != FcResultMatch ||
            !FcCharSetHasChar(characters, character) ||
            FcPatternGetString(font, FC_FILE, 0, &file) != FcResultMatch)
            continue;
        FcPatternGetInteger(font, FC_INDEX, 0, &index);
        if (fonts->faces[i] || FT_New_Face(fonts->freetype, (const char *)file, index, &fonts->faces[i]) == 0)
            return fonts->faces[i];
    }
    return NULL;
}

/* NULL if the character is our own typeface's, or nobody's. */
static FT_GlyphSlot load_glyph(struct lettering *lettering, struct font font, uint32_t character, int flags)
{
    if (font_has(character))
        return NULL;
    if (!lettering->fonts)
        lettering->fonts = open_fonts();
    FT_Face face = face_with(lettering->fonts, character);
    bool loaded = face && FT_Set_Pixel_Sizes(face, 0, (FT_UInt)font.size) == 0 &&
                  FT_Load_Char(face, character, flags | FT_LOAD_NO_BITMAP | FT_LOAD_NO_HINTING) == 0;
    return loaded ? face->glyph : NULL;
}

int lettering_advance(struct lettering *lettering, struct font font, uint32_t character)
{
    enum { ONE_PIXEL = 64 };
    FT_GlyphSlot glyph = load_glyph(lettering, font, character, FT_LOAD_DEFAULT);
    return glyph ? (int)((glyph->advance.x + ONE_PIXEL / 2) / ONE_PIXEL) : font_advance(font, character);
}

bool lettering_draw(struct lettering *lettering, struct font font, uint32_t character,
                    struct glyph_image *image)
{
    FT_GlyphSlot glyph = load_glyph(lettering, font, character, FT_LOAD_RENDER);
    if (!glyph)
        return font_draw(font, character, image);
    const FT_Bitmap *bitmap = &glyph->bitmap;
    *image = (struct glyph_image){ calloc(bitmap->rows + 1, bitmap->width + 1), (int)bitmap->width,
                                   (int)bitmap->rows, glyph->bitmap_left, -glyph->bitmap_top };
    for (ptrdiff_t y = 0; image->coverage && y < image->height; y++)
        memcpy(image->coverage + y * image->width, bitmap->buffer + y * bitmap->pitch, bitmap->width);
    return image->coverage != NULL;
}

#else

void lettering_close(struct lettering *lettering)
{
    (void)lettering;
}

int lettering_advance(struct lettering *lettering, struct font font, uint32_t character)
{
    (void)lettering;
    return font_advance(font, character);
}

bool lettering_draw(struct lettering *lettering, struct font font, uint32_t character,
                    struct glyph_image *image)
{
    (void)lettering;
    return font_draw(font, character, image);
}

#endif
