/* What the writers of C, Arduino headers and sketches share. */
#ifndef LEDGLYPH_C_SOURCE_H
#define LEDGLYPH_C_SOURCE_H

#include "glyphs/formats/firmware/listing.h"

extern const Syntax C_SYNTAX;

/* Goes before a definition, so that the file compiles alone without a warning. */
extern const char C_MAY_BE_UNUSED[];

/* Gives PROGMEM its meaning on any board, and none on a machine that lacks it. */
extern const char C_PROGMEM[];

/* The constants and both arrays of a stream. `flash` keeps the arrays in PROGMEM. */
void c_add_stream(Buffer *out, const ExportTable *table, bool flash);

/* Warns of a table that an 8-bit AVR cannot hold. */
void c_note_size(const ExportTable *table, Buffer *notes);

#endif
