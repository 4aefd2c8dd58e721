/* Where a display's cell lies over a font of any size. */
#ifndef LEDGLYPH_PLACEMENT_H
#define LEDGLYPH_PLACEMENT_H

#include "glyphs/font.h"

/* The window for cells of this height: the one that the file pins, else the font's own cell if it
 * is that size, else the one that loses the fewest dots, and of those the most central. */
Box placement_find(const Font *font, uint8_t height);

/* The window that puts the font's top-left corner x dots right of the cell's, and y dots down. */
Box placement_shifted(const Font *font, uint8_t height, int32_t x, int32_t y);

/* Records the window in the font, so that later changes to the glyphs cannot move it. */
void placement_pin(Font *font, Box window);

#endif
