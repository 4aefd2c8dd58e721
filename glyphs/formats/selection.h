/* Chooses the glyphs of a table, and their order. */
#ifndef LEDGLYPH_SELECTION_H
#define LEDGLYPH_SELECTION_H

#include "glyphs/formats/export.h"

/* Starts as {0}. */
typedef struct {
    ExportEntry *entries;
    size_t count, capacity;
} Selection;

void selection_add(Selection *selection, ExportEntry entry);
void selection_free(Selection *selection);

/* The user's glyphs, or the bundled ones if there are none: by character, and then the rest in the
 * file's order, so that adding an icon moves no other glyph. */
void selection_of_font(Selection *selection, const Face *face);

/* Characters, ranges and {name}s, in that order and each once. A - at either end is itself. It is
 * an error if the face lacks any, since a gap would move all that follow. */
bool selection_of_chars(Selection *selection, const Face *face, const char *chars, Error *error);

/* Checks the form of such a list, with no font. */
bool selection_check_chars(const char *chars, Error *error);

#endif
