/* Finds the alphabet in a grid, by the likeness of its cells to the bundled letters and digits. */
#ifndef LEDGLYPH_LETTERS_H
#define LEDGLYPH_LETTERS_H

#include "glyphs/formats/png/grid.h"

enum { OUTLINE_WIDTH = 5, OUTLINE_HEIGHT = 7, LETTERS_END = 'z' + 1 };

/* A glyph's ink stretched to one size, with a mean of 0 and a length of 1, so that fonts of any
 * size and weight compare. All zeroes if it is solid. */
typedef struct {
    float parts[OUTLINE_WIDTH * OUTLINE_HEIGHT];
} Outline;

typedef struct {
    Outline outlines[LETTERS_END];
} Letters;

void letters_load(Letters *letters);

typedef struct {
    uint32_t first; /* the code of the first cell, or NO_CODE if no alphabet stands out */
    float score;    /* grows with the number of letters, and with their likeness */
} Alphabet;

Alphabet letters_find(const Letters *letters, const Grid *grid);

#endif
