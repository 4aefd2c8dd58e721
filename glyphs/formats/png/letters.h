/* Finds the alphabet in a grid, by the likeness of its cells to the bundled letters and digits. */
#ifndef LEDGLYPH_LETTERS_H
#define LEDGLYPH_LETTERS_H

#include "glyphs/font.h"
#include "glyphs/formats/png/grid.h"

enum { OUTLINE_WIDTH = 5, OUTLINE_HEIGHT = 7, LETTERS_END = 'z' + 1 };

/* A glyph's ink stretched to one size, with a mean of 0 and a length of 1, so that fonts of any
 * size and weight compare. All zeroes if it is solid. */
typedef struct {
    float parts[OUTLINE_WIDTH * OUTLINE_HEIGHT];
} Outline;

/* Two bundled fonts, which draw many letters differently. */
enum { LETTERS_FONTS = 2 };

typedef struct {
    Font fonts[LETTERS_FONTS];
    Outline outlines[LETTERS_FONTS][LETTERS_END];
} Letters;

void letters_load(Letters *letters);
void letters_free(Letters *letters);

typedef struct {
    uint32_t first; /* the code of the first cell, or NO_CODE if no alphabet stands out */
    float score;    /* grows with the number of letters, and with their likeness */
} Alphabet;

Alphabet letters_find(const Letters *letters, const Grid *grid);

/* The code page that the cells past ASCII look like, or NULL if they look like none. */
const char *letters_code_page(const Letters *letters, const Grid *grid, uint32_t first);

#endif
